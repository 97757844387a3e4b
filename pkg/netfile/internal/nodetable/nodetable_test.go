package nodetable

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

func TestJoin(t *testing.T) {
	for content, want := range map[string]string{
		"Id,Label\n2,Bob\n1,Ann\n":         "[1 2] shown as [Ann Bob]",
		"id,name\n2,Bob\n1,Ann\n":          "[1 2] shown as [Ann Bob]",
		"nodeID nodeLabel\n1 Ann\n2 Bob\n": "[1 2] shown as [Ann Bob]",
		"id,name,label\n1,x,Ann\n2,y,\n":   "[1 2] shown as [Ann 2]",
		"age,name\n30,1\n40,2\n":           "[1 2] shown as [1 2]",
		"id,label\n1,Ann\n2.0,Bob\n3,Cy\n": "[1 2 3] shown as [Ann Bob Cy]",
		"id,label\n1,Ann\n":                "[1 2] shown as [Ann 2]the table of nodes lacks 1 node of the network",
		"id,label\n1,Ann\n1,Bob\n":         `line 3: the node "1" is on line 2 too`,
		"id,label\nx,Ann\n":                `none of the columns "id", "label" names the network's nodes, such as "1"`,
	} {
		var notes reading.Notes
		sheet := testkit.Must(table.ReadSheet(text.Of([]byte(content)), func([]string) bool { return true }))
		net, err := Join(network.Path(2), sheet, &notes)
		_, warnings := notes.Split()
		got := fmt.Sprintf("%v shown as %v%s", net.Labels(), net.Captions(), strings.Join(warnings, "; "))
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q gives %s, want %s", content, got, want)
		}
	}
}
