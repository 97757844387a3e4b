package netfile_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile"
)

func ExampleDecode_layers() {
	const ties = "from,to,year\nAnn,Bob,2021\nAnn,Bob,2020\nBob,Cy,2021\n"
	net, summary, err := netfile.Decode(strings.NewReader(ties), "ties.csv", netfile.Settings{Layers: "year"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(summary.Layers)
	fmt.Println(net.Labels())
	// Output:
	// 2 layers: "2020", "2021"; 5 copies of nodes; 2 ordinal couplings; no node skips a layer
	// [Ann Bob Ann Bob Cy]
}
