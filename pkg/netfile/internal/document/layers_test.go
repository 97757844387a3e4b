package document

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// layerCase is a file, and its layers as drawn or the end of its error.
type layerCase struct {
	name, content string
	options       reading.Options
	want          string
}

func checkLayers(t *testing.T, read func(*text.Reader, reading.Options) (*reading.Result, error), cases []layerCase) {
	t.Helper()
	for _, c := range cases {
		file, err := read(text.Of([]byte(c.content)), c.options)
		if err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %v, want %s", c.name, err, c.want)
		}
		if err == nil && drawn(file) != c.want {
			t.Errorf("%s: got %s, want %s", c.name, drawn(file), c.want)
		}
	}
}

// drawn gives each layer's name, nodes and edges, as in "work[a b] a-b:1".
func drawn(file *reading.Result) string {
	layers := file.Layers
	if layers == nil {
		layers = []reading.Layer{{Result: file}}
	}
	var words []string
	for _, layer := range layers {
		net, link := layer.Network, "-"
		if net.Directed() {
			link = ">"
		}
		words = append(words, fmt.Sprint(layer.Name, net.Labels()))
		for e := range net.AllEdges() {
			words = append(words, fmt.Sprintf("%s%s%s:%v", net.Label(e.From), link, net.Label(e.To), e.Weight))
		}
	}
	return strings.Join(words, " ")
}

func TestMPX(t *testing.T) {
	const plain = "#ACTORS\na\n#EDGES\na,b,work\nb,a,work\nb, c, lunch\n"
	var usual reading.Options
	checkLayers(t, ReadMPX, []layerCase{
		{"each edge once", plain, usual, "work[a b] a-b:1 lunch[b c] b-c:1"},
		{"one relation", plain, reading.Options{Select: reading.Select("lunch")}, "[a b c] b-c:1"},
		{"added up", plain, reading.Options{Select: reading.Select("all")}, "[a b c] a-b:1 b-c:1"},
		{"some layers", plain, reading.Options{Select: reading.Select("work"), Layers: "parts"}, "work[a b] a-b:1"},
		{"no such layer", plain, reading.Options{Select: reading.Select("golf")}, `"golf" is none`},
		{"declared layers", "-- a comment\n#TYPE multiplex\n#LAYERS\ny,DIRECTED\nx,UNDIRECTED,LOOPS\nz,UNDIRECTED\n" +
			"#EDGES\na,b,x\na,b,y\n", usual, "y[a b] a>b:1 x[a b] a>b:1 b>a:1 z[]"},
		{"vertices", "#VERTICES\nc,x\n#EDGES\na,b,x\n", usual, "x[a b c] a-b:1"},
		{"weights", "#EDGE ATTRIBUTES\nweight,NUMERIC\nx,note,STRING\n#EDGES\na,b,x,7,2\na,b,y,3\n", usual,
			"x[a b] a-b:2 y[a b] a-b:3"},
		{"padded by a spreadsheet", "#LAYERS,,\nx,UNDIRECTED,\n,,\n#EDGES,,\na,b,x\n", usual, "x[a b] a-b:1"},
		{"multilayer", "#TYPE\nmultilayer\n#LAYERS\nx,x,DIRECTED\nx,y,UNDIRECTED\n#EDGES\na,x,b,x\n", usual,
			"x[a b] a>b:1"},
		{"between layers", "#TYPE\nmultilayer\n#EDGES\na,x,b,y\n", usual, `line 4: edges between layers cannot be ` +
			`read: remove them, for --omega couples the layers (this one runs from "x" to "y")`},
		{"no layer", "#ACTORS\na\n#EDGES\na,b,\n", usual, "line 4: an edge needs two actors and the name of its layer"},
		{"an undeclared value", "#ACTORS\na\n#EDGES\na,b,x,2\n", usual, `line 4: the value "2" belongs to no attribute`},
		{"no edges", "#ACTORS\na\n", usual, "truncated"},
	})
}

func TestAnEdgeListIsNotTakenForMPX(t *testing.T) {
	for content, want := range map[string]bool{
		"#ACTOR ATTRIBUTES\nrole,STRING\n":     true,
		"#LAYERS\nx,DIRECTED\n#EDGES\n":        true,
		"#EDGES\na,b,x\n":                      false,
		"#TYPE\nmultilayer\n#EDGES\na,x,b,x\n": true,
		"#TYPE multiplex\n#EDGES\na,b,x\n":     false,
		"#layers\na b\n":                       false,
		"#NODES 5\n#EDGES 7\n1 2\n":            false,
	} {
		if IsMPX([]byte(content), ".txt", reading.Options{}) != want {
			t.Errorf("IsMPX(%q) is not %v", content, want)
		}
	}
}

func TestLayersFromAnAttribute(t *testing.T) {
	graph := func(edges string) string {
		return `graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 type "x" n 5 ] ` + edges + "]"
	}
	two := graph(`edge [ source 2 target 3 type "y" n 6 ]`)
	checkLayers(t, ReadGML, []layerCase{
		{"relations", two, reading.Options{Layers: "parts"}, "x[1 2] 1-2:5 y[2 3] 2-3:6"},
		{"the layer is no weight", two, reading.Options{Layers: "N"}, "5[1 2] 1-2:1 6[2 3] 2-3:1"},
		{"one relation through time", two, reading.Options{Layers: "n", Select: reading.Select("y")}, "6[2 3] 2-3:1"},
		{"no such attribute", two, reading.Options{Layers: "year"}, `they have "type", "n"`},
		{"an edge in no layer", graph(`edge [ source 2 target 3 ]`), reading.Options{Layers: "type"},
			`the edge has no "type"`},
	})
}
