package releases

import (
	"flag"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// testdata/record copies this file and tables_test.go into a release, so they use
// only what the first release has.

var recordTo = flag.String("record", "", "write this version's readings to a `file`")

// refused is the reading of a file that gives an error.
const refused = "refused"

// reading returns the numbers of nodes and edges, and Q. The partition is three
// groups by a hash of the labels, so that Q depends on every label and weight, and
// on no method of detection.
func reading(net *network.Network, err error) string {
	if err != nil {
		return refused
	}
	groups := make([]string, net.Nodes())
	for i := range groups {
		groups[i] = fmt.Sprint(crc32.ChecksumIEEE([]byte(net.Label(i))) % 3)
	}
	q, err := quality.Modularity(net).Score(network.PartitionBy(groups))
	if err != nil {
		return refused
	}
	const offRounding = 1e-10 // a Q of 0 or 1/128 is rounded alike, whatever the order of its sums
	return fmt.Sprintf("%d %d %.6f", net.Nodes(), net.Edges(), q+offRounding)
}

func decode(text string) (*network.Network, error) {
	net, _, err := netfile.Decode(strings.NewReader(text), "-", netfile.Settings{})
	return net, err
}

// checksum tells a table from the one that another generator would give.
func checksum(text string) string { return fmt.Sprintf("%02x", crc32.ChecksumIEEE([]byte(text))&0xff) }

// TestRecord writes a line for each table and for each shared file: a checksum or a
// name, a tab, and the reading.
func TestRecord(t *testing.T) {
	if *recordTo == "" {
		t.Skip("testdata/record runs this")
	}
	var b strings.Builder
	for seed := range tables {
		text := ordinaryTable(seed).text()
		fmt.Fprintf(&b, "%s\t%s\n", checksum(text), reading(decode(text)))
	}
	data := filepath.Join(os.Getenv("TRIPART_SHARED"), "data")
	err := fs.WalkDir(os.DirFS(data), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && filepath.Ext(path) != ".md" {
			fmt.Fprintf(&b, "%s\t%s\n", path, reading(netfile.Read(filepath.Join(data, path))))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(*recordTo, []byte(b.String()), 0o666); err != nil {
		t.Fatal(err)
	}
}
