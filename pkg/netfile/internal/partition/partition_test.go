package partition

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

// pathOf returns a path through the nodes named.
func pathOf(labels ...string) *network.Network {
	var b network.Builder
	for k := 1; k < len(labels); k++ {
		b.Edge(b.Node(labels[k-1]), b.Node(labels[k]), 1)
	}
	return testkit.Must(b.Build())
}

// check reads each text. What is wanted is the partition and words of its warnings,
// or words of the error, with " … " for a gap. A partition alone wants no warning.
// A text may begin with what would follow # in its name, and then " # ".
func check(t *testing.T, r Reader, cases map[string]string) {
	t.Helper()
	for content, want := range cases {
		r := r
		column, body, chosen := strings.Cut(content, " # ")
		if !chosen {
			column, body = "", content
		}
		r.Select = reading.SelectIn("f", column)
		p, err := r.Read(text.Of([]byte(body)))
		_, warnings := r.Notes.Split()
		got := fmt.Sprint(p) + strings.Join(warnings, "; ")
		if err != nil {
			got = err.Error()
		}
		ok := strings.HasPrefix(want, "[") == (err == nil) && (got == want || err != nil || strings.Contains(want, " … "))
		for words := range strings.SplitSeq(want, " … ") {
			ok = ok && strings.Contains(got, words)
		}
		if !ok {
			t.Errorf("%q gives %s, want %s", content, got, want)
		}
	}
}

func TestTablesAndNetworks(t *testing.T) {
	check(t, Reader{Network: network.Path(3)}, map[string]string{
		"3 b\n1 a\n2 b\n": "[1 0 0]",
		"Groups\nCOMMUNITY;Note;Node\nx;;1\nx;;2\ny;;3\n":                    "[0 0 1]",
		"Id,Label,modularity_class\n1,a,4\n2,b,4\n3,c,0\n":                   "[0 0 1]",
		",node,community\n0,3,1\n1,2,0\n2,1,0\n":                             "[0 0 1]",
		"\"\",\"x\"\n\"1\",1\n\"2\",1\n\"3\",2\n":                            "[0 0 1]",
		`{"labels": ["3", "1", "2"], "membership": [5, 7, 7], "later": [1]}`: "[0 0 1]",

		"node,community\n1,EU\n2,EU\n3,NA\n":                                                            "[0 0 1]",
		"node,community\n1.0,0\n2.0,0.0\n3.0,1\n":                                                       "[0 0 1]",
		"*Network n\n*Vertices 3\n*Edges\n1 2\n*Partition p\n*Vertices 3\n1\n1\n0\n":                    "[0 0 1]",
		`{"nodes": [{"id": 1, "group": 4}, {"id": 2, "group": 4}, {"id": 3, "group": 5}], "links": []}`: "[0 0 1]",

		"node,community\n1,red\n2,blue\n3,NA\n":                "line 4 … no community",
		"node,community\n1,0\n2,nan\n3,1\n":                    "line 3 … no community",
		"*Vertices 3\n1\n1\n":                                  "2 numbers",
		"node,community\n1,0\n2,0\n":                           `1 missing node ("3")`,
		"1,0\n2,0\n3,1\n4,1\n01,1\n":                           `2 unknown nodes ("4", "01")`,
		"4,1\n1,0\n2,0\n3,1\n":                                 `1 unknown node ("4")`,
		"node,community\n1,0\n2,0\n3,1\n1,0\n":                 `1 repeated node ("1")`,
		"node,community\n1,0\n2,\n3,1\n":                       "line 3 … no community",
		"0\n0\n":                                               "2 values … two columns",
		"1,a,0\n2,b,0\n3,c,1\n":                                "cannot tell",
		`{"format_version": 3, "membership": {"other": true}}`: "format_version is 3 … later release",
		`{"labels": ["1"], "membership": [0, 1]}`:              "has 2 and 1",
		"{\"labels\":\n[\"1\",":                                "line 2",
		"{\"labels\": [],\n\"membership\": [0.5]}":             `line 2 … "membership"`,
		`<graphml><graph><node id="1"/></graph></graphml>`:     `no attribute "community"`,
	})
}

func TestWhichColumnHoldsTheNodes(t *testing.T) {
	check(t, Reader{Network: network.Path(3)}, map[string]string{
		",v,cluster\n1,3,x\n2,1,y\n3,2,y\n":      `[0 0 1] … from column "v"`,
		",node,cluster\n1,2,x\n2,0,y\n3,1,y\n":   "[0 0 1] … from 0",
		"id,rank,cluster\n1,3,x\n2,1,y\n3,2,y\n": `[1 0 0] … may be in "rank"`,
		"x 1\nx 2\ny 3\n":                        "[0 0 1]",
		"[{1, 2}, {3}]":                          "what Python prints",
		"[frozenset({'1', '2'}), {'3'}]":         "what Python prints",
		"[['1', '2'], ['3']]":                    "what Python prints",
	})
}

func TestAChosenColumn(t *testing.T) {
	const meta = ",reads,res.1,seurat_clusters\nc,9,0,7\nb,8,1,7\na,9,1,2\n"
	check(t, Reader{Network: pathOf("a", "b", "c")}, map[string]string{
		"seurat_clusters # " + meta:                         "[1 0 0]",
		"res.1 # " + meta:                                   "[0 0 1]",
		"3 # " + meta:                                       "[0 0 1]",
		"k # k,,n\n0,a,1\n0,b,1\n1,c,1\n":                   "[0 0 1]",
		"3 # a,x,1\nb,y,1\nc,y,2\n":                         "[0 0 1]",
		"layer # id,layer,depth\na,L1,1\nb,L1,2\nc,L4,3\n":  "[0 0 1]",
		"party # id,community,party\na,0,x\nb,1,x\nc,1,y\n": "[0 0 1]",
		`p # {"nodes": [{"id": "a", "p": 1}, {"id": "b", "p": 1}, {"id": "c", "p": 2}], "links": []}`: "[0 0 1]",

		meta:                           "cannot tell … f#seurat_clusters",
		"leiden # " + meta:             `no column "leiden" … "res.1"`,
		`x # {"a": 0, "b": 0, "c": 1}`: `"x"`,
	})
	// The network of a matrix has no names to match those of the cells.
	check(t, Reader{Network: network.Path(3)}, map[string]string{
		"seurat_clusters # " + meta:                        "[0 0 1] … by position",
		"k # cell,layer,k\nAAC,L1,x\nAAG,L1,x\nAAT,L4,y\n": "[0 0 1] … by position",
		"k # cell,n,k\nAAC,3,x\nAAG,3,x\nAAT,1,y\n":        "[0 0 1] … by position",
		",n,k\nAAC,1,1\nAAG,2,1\nAAT,3,2\nAAA,3,2\n":       "cannot tell … f#k",
		"k # cell,k\nAAC,x\nAAG,x\n":                       "3 missing nodes",
	})
}

func TestACommunityOnEachLine(t *testing.T) {
	check(t, Reader{Network: pathOf("a", "b c", "d", "e")}, map[string]string{
		"e\na,b c,d\n":               "[0 0 0 1]",
		"a\td\nb c\te\n":             "[0 1 0 1]",
		"# two\na \"b c\"\nd e\n":    "[0 0 1 1]",
		"a;d;e\nb c;;\n":             "[0 1 0 0]",
		`[["a", "e"], ["d", "b c"]]`: "[0 1 1 0]",

		"a,b c,d\nd,e\n": `1 repeated node ("d")`,
		"a,d,e\nb c,z\n": `1 unknown node ("z")`,
		"a,d\nb c\n":     `1 missing node ("e")`,
	})
	check(t, Reader{Network: network.Path(4)}, map[string]string{
		"1 2\n3 4\n":           "[0 0 1 1]",
		"0 3\n1 2\n":           "[0 1 1 0] … from 0",
		"1 2\n2 2\n3 4\n4 4\n": "[0 0 1 1]", // a table
	})
}

func TestBareLists(t *testing.T) {
	const byPosition = `[0 0 1] … by position … "a", "b", "c"`
	check(t, Reader{Network: pathOf("a", "b", "c")}, map[string]string{
		"0\n0\n1\n":                   byPosition,
		"\"x\"\n1\n1\n2\n":            byPosition,
		"x # x\n1\n1\n2\n":            byPosition,
		"kind\nred\nred\nblue\n":      byPosition,
		"4 4 2\n":                     byPosition,
		"[4, 4, 2]":                   byPosition,
		"0.000e+00\n0.0\n1.000e+00\n": byPosition,
		",0\n0,5\n1,5\n2,6\n":         byPosition,
		"order # 0\n0\n1\n":           "[0 0 1]",
		"*Vertices 3\n1\n1\n2\n":      "[0 0 1]",
		`{"c": 1, "a": 0, "b": 0}`:    "[0 0 1]",

		"0\n0\n1\n1\n":    "4 values … 3 nodes",
		"x\n0\n1\n":       "2 values",
		"0\nNA\n1\n":      `value 2 is "NA"`,
		"id # 0\n0\n1\n":  "whole numbers",
		"[0, [1], 1]":     "a list in JSON",
		"x,0\ny,0\nz,1\n": "3 unknown nodes",
	})
}

func TestAListForNodesNumberedOutOfOrder(t *testing.T) {
	const clu = "*Vertices 4\n1\n1\n2\n2\n"
	check(t, Reader{Network: pathOf("1", "30", "2", "4")}, map[string]string{
		clu:                         "[0 0 1 1] … f#id … Q = -0.500000 in place of 0.166667",
		"id # " + clu:               "[0 1 0 1]",
		"order # " + clu:            "[0 0 1 1]",
		"*Vertices 4\n2\n1\n1\n1\n": "[1 0 0 0]", // the same either way
	})
}

func TestNodesFromZero(t *testing.T) {
	const table = "node,community\n2,1\n0,0\n1,0\n"
	check(t, Reader{Network: network.Path(3)}, map[string]string{table: "[0 0 1] … from 0"})
	check(t, Reader{Network: pathOf("2", "1", "0")}, map[string]string{table: "[1 0 0]"})
	check(t, Reader{Network: pathOf("2", "1", "3")}, map[string]string{table: `1 unknown node ("0")`})
}

func TestGroupsKnownForSomeNodes(t *testing.T) {
	check(t, Reader{Network: pathOf("a", "b", "c", "d"), Partial: true}, map[string]string{
		"node,group\nd,x\nb,y\nc,y\n":      "[-1 0 0 1]",
		"node,group\na,NA\nb,\nc,3\nd,4\n": "[-1 -1 0 1]",
		"b c\na\n":                         "[1 0 0 -1]",
		"a,1\nb,2\nz,2\n":                  `[0 1 -1 -1] … "z"`,

		"a,1\n0,2\n": "[0 -1 -1 -1] … add 1",

		"y,1\nz,2\n":                   "2 unknown nodes",
		"a,1\na,2\n":                   "1 repeated node",
		"node,group\na,\nb,\nc,\nd,\n": "no node has a community",
	})
}

func TestLayers(t *testing.T) {
	net := testkit.Must(network.Stack([]network.Layer{
		{Name: "1", Network: pathOf("a", "b")}, {Name: "2", Network: pathOf("b", "c")},
	}, network.Ordinal))
	const table = "layer,node,community\n2,c,x\n1,a,y\n1.0,b,y\n2,b,x\n"
	const result = `{"format_version": 2, "labels": ["b", "c", "a", "b"], "membership": [0, 0, 1, 1], "layers": ` +
		`["2", "1"], "layer": `
	check(t, Reader{Network: net}, map[string]string{
		table:                             "[0 0 1 1]",
		"a 1 0\nb 1 0\nb 2 1\nc 2 1\n":    "[0 0 1 1]",
		result + "[0, 0, 1, 1]}":          "[0 0 1 1]",
		"node,community\na,0\nb,0\nc,1\n": "[0 0 0 1] … in all layers",

		table + "1,c,x\n": `1 unknown node ("c in layer 1") … --all-nodes`,
		table + "3,c,x\n": `"c in layer 3"`,
		table + "2,b,y\n": `1 repeated node ("b in layer 2")`,
		"node,layer,community\na,1,0\nb,1,0\nc,2,1\n":       `1 missing node ("b in layer 2")`,
		"node,year,community\na,1,0\nb,1,0\nb,2,0\nc,2,1\n": `name that "layer"`,
		result + "[0, 0, 1, 2]}":                            `a position in "layers"`,
	})
	check(t, Reader{Network: pathOf("a", "b", "c")}, map[string]string{result + "[0, 0, 1, 1]}": "repeated … --layers"})
}
