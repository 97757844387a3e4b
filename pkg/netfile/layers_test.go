package netfile

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/layering"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"pgregory.net/rapid"
)

// drawLayers is draw for each layer, after the coupling.
func drawLayers(net *network.Network) string {
	parts := []string{string(net.Coupling())}
	for l, name := range net.Layers() {
		parts = append(parts, name+": "+draw(net.Layer(l)))
	}
	return strings.Join(parts, " | ")
}

// folderCase is some files, given as names and contents in turn, and the one to read.
// What is wanted is as in an example, but as drawLayers has it.
type folderCase struct {
	name     string
	files    []string
	read     string
	settings Settings
	want     string
}

func (c folderCase) check(t *testing.T) {
	t.Chdir(t.TempDir())
	for files := c.files; len(files) > 0; files = files[2:] {
		save(t, ".", files[0], files[1])
	}
	net, summary, err := Load(c.read, c.settings)
	if words, ok := strings.CutPrefix(c.want, "error: "); ok {
		fails(t, err, words)
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	want, words, _ := strings.Cut(c.want, " // ")
	if got := drawLayers(net); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	mentions(t, "the summary", summary.String(), words)
}

func TestLayers(t *testing.T) {
	const header = "source,target,weight,wave\n"
	waves := []string{"w.csv", header + "a,b,1,10\nb,c,1,9\nx,y,1,9\na,b,1,8\n", "people.csv",
		"id,age\na,1\nb,2\nc,3\nx,4\ny,5\nz,6\n"}
	kinds := []string{"k.csv", header + "a,b,2,work\nb,c,1,golf\nb,c,2,lunch\n"}
	multiplex := []string{"m_multiplex.edges", "2 1 2 1\n1 2 3 1\n1 3 3 1\n2 3 3 1\n"}
	named := append([]string{
		"m_layers.txt", "layerID layerLabel\n1 work\n2 golf\n", "m_nodes.txt", "nodeID nodeLabel\n1 Ann\n2 Bob\n3 Cy\n",
	}, multiplex...)
	files := []string{
		"t10.csv", "from,to\na,b\n", "t9.txt.gz", packed("b c\n"), "nodes.csv", "id\na\n", "README.txt", "Hello",
	}
	ord := func(congress int, name string) string {
		return fmt.Sprintf("%3d    741 0ALABAMA 100  %-11s116\n%3d    841 0ALABAMA 100  LEE        116\n", congress,
			name, congress)
	}
	congresses := []string{"b.ord", ord(9, "HILL"), "a.ord", ord(10, "HILL  J")}
	byWave, byParts := Settings{Layers: "wave"}, Settings{Layers: "parts"}
	for _, c := range []folderCase{
		{"numbers", waves, "w.csv", byWave,
			`ordinal | 8: a-b | 9: b-c x-y | 10: a-b // 5 nodes, 4 edges … 2 components … 3 layers: "8", "9", "10"; ` +
				`8 copies of nodes; 2 ordinal couplings; a node skips a layer 1 time … --all-nodes`},
		{"words", kinds, "k.csv", byWave, "categorical | work: a-b:2 | golf: b-c | lunch: " +
			"b-c:2 // 4 categorical couplings … missing from a layer 3 times"},
		{"the user's coupling", kinds, "k.csv", Settings{Layers: "wave", Coupling: network.Ordinal},
			"ordinal | work: a-b:2 | golf: b-c | lunch: b-c:2"},
		{"all nodes", kinds, "k.csv", Settings{Layers: "wave", AllNodes: true},
			"categorical | work: a-b:2 c | golf: b-c a | lunch: b-c:2 a // 9 copies of nodes, 3 without edges"},
		{"a node in no layer", waves, "w.csv", Settings{Layers: "wave", Nodes: "people.csv"},
			`ordinal | 8: a-b | 9: b-c x-y | 10: a-b // 1 node in no layer left out ("z")`},
		{"it is kept", waves, "w.csv", Settings{Layers: "wave", Nodes: "people.csv", AllNodes: true},
			"ordinal | 8: a-b z c x y | 9: b-c x-y a z | 10: a-b z c x y // 1 isolated node"},
		{"the largest component", waves, "w.csv", Settings{Layers: "wave", LargestComponent: true, AllNodes: true},
			"ordinal | 8: a-b c | 9: b-c a | 10: a-b c // 3 of the file's 5 nodes"},
		{"an empty layer", kinds, "k.csv", Settings{Layers: "wave", MinWeight: 2},
			`categorical | work: a-b:2 | lunch: b-c:2 // 1 layer without edges left out ("golf")`},
		{"only empty layers", kinds, "k.csv", Settings{Layers: "wave", MinWeight: 3}, "error: no layer has any edges"},
		{"nothing coupled", []string{"k.csv", header + "a,b,1,1\nA,B,1,2\n"}, "k.csv", byWave,
			"ordinal | 1: a-b | 2: A-B // warning: no node is coupled"},
		{"--all-nodes alone", kinds, "k.csv", Settings{AllNodes: true}, "error: --all-nodes needs layers"},
		{"--coupling alone", kinds, "k.csv", Settings{Coupling: network.Ordinal}, "error: --coupling needs layers"},
		{"windows of a stack", []string{"x.npy", npyFile("1, 2, 2", 0, 1, 1, 0)}, "x.npy", Settings{Window: "2"},
			"error: --window"},
		{"a column of a stack", []string{"x.npy", npyFile("1, 2, 2", 0, 1, 1, 0)}, "x.npy", byWave, "error: --layers"},
		{"a format without layers", []string{"g.lgl", "# a\nb\n"}, "g.lgl", byParts, "error: --layers"},

		{"a multiplex", multiplex, multiplex[0], Settings{Layers: "1"}, "categorical | 1: 2-3 3-3 | 2: 1-2 3-3"},
		{"its loops dropped", multiplex, multiplex[0], Settings{Layers: "1", Diagonal: "drop"},
			"categorical | 1: 2-3 | 2: 1-2"},
		{"its names", named, multiplex[0], Settings{Layers: "1"},
			"categorical | work: Bob-Cy Cy-Cy | golf: Ann-Bob Cy-Cy // m_layers.txt … m_nodes.txt"},
		{"Infomap's", []string{"x.net", "*Intra\n2 1 2 1\n1 2 3 1\n"}, "x.net", usual, "categorical | 1: 2-3 | 2: 1-2"},
		{"multinet's edges alone", []string{"x.mpx", "#EDGES\na,b,1\nb,c,2\n"}, "x.mpx", byParts,
			"categorical | 1: a-b | 2: b-c"},
		{"their flag", []string{"x.mpx", "#EDGES\na,b,1\nb,c,2\n"}, "x.mpx", usual, " // --layers parts"},
		{"multinet's", []string{"x.txt", "#LAYERS\n2,UNDIRECTED\n1,UNDIRECTED\n#EDGES\na,b,1\nb,c,2\n"}, "x.txt", usual,
			"categorical | 1: a-b | 2: b-c // multinet"},

		{"a folder", files, ".", byParts, `ordinal | t9: b-c | t10: a-b // "nodes.csv" left out`},
		{"a folder without the flag", files, ".", usual, "error: folder … --layers parts"},
		{"an empty folder", nil, ".", byParts, "error: no files"},
		{"an empty file", append(files, "t11.csv", ""), ".", byParts,
			`ordinal | t9: b-c | t10: a-b // without edges left out ("t11")`},
		{"a faulty file", append(files, "t11.csv", "from,to,weight\na,b,x\n"), ".", byParts, "error: t11.csv: line 2"},
		{"layers in a layer", append(files, "t11.mpx", "#ACTORS\na\n#EDGES\na,b,x\n"), ".", byParts,
			"error: t11.mpx … layers of its own"},
		{"one is directed", []string{
			"x.gml", "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]", "y.txt", "1 2\n",
		}, ".", byParts, `categorical | x: 1>2 | y: 1>2 2>1 // "y" run both ways`},
		{"matrices of two sizes", []string{
			"1.npy", npyFile("2, 2", 0, 1, 1, 0), "2.npy", npyFile("3, 3", 0, 1, 0, 1, 0, 0, 0, 0, 0),
		}, ".", byParts, "ordinal | 1: 1-2 | 2: 1-2 3 // warning: … from 2 to 3 rows"},
		{"Congresses in a folder", congresses, ".", Settings{Layers: "congress"},
			"ordinal | 9: HILL (7)-LEE (8) | 10: HILL (7)-LEE (8)"},
		{"the same as parts", congresses, ".", byParts,
			"categorical | a: HILL  J (D AL)-LEE (D AL) | b: HILL (D AL)-LEE (D AL) // warning: … --layers congress"},
		{"an archive", []string{"x.zip", zipped("b.txt", "a b\n", "a.txt", "b c\n")}, "x.zip", byParts,
			"categorical | b: a-b | a: b-c"},
		{"sheets", []string{"x.xlsx", book("Notes", "2021", "2020")}, "x.xlsx", byParts,
			"ordinal | 2020: #a-b, c:4 | 2021: #a-b, c:3"},
	} {
		t.Run(c.name, c.check)
	}
}

func TestEachCopyHasItsNodesAttributes(t *testing.T) {
	people := save(t, t.TempDir(), "people.csv", "id,label\nc,Cy\nb,Bob\na,Ann\n")
	net, _, err := Decode(strings.NewReader("from,to,t\na,b,1\nb,c,2\n"), "x.csv",
		Settings{Layers: "t", Nodes: people, AllNodes: true})
	if want := []string{"Ann", "Bob", "Cy", "Ann", "Bob", "Cy"}; err != nil || !slices.Equal(net.Captions(), want) {
		t.Errorf("got %q, %v", net.Captions(), err)
	}
}

func TestEachCongressHasItsVotes(t *testing.T) {
	dir := t.TempDir()
	save(t, dir, "S_members.csv", "congress,chamber,icpsr,bioname,party_code\n2,Senate,8,B,100\n2,Senate,7,A,200\n"+
		"2,Senate,9,C,100\n1,Senate,7,A,100\n1,Senate,8,B,100\n")
	votes := save(t, dir, "S_votes.csv", "congress,chamber,rollnumber,icpsr,cast_code\n2,Senate,1,7,1\n"+
		"1,Senate,1,7,1\n1,Senate,1,8,1\n2,Senate,1,8,1\n2,Senate,2,7,1\n2,Senate,2,8,6\n")
	net, summary, err := Load(votes, Settings{Layers: "congress"})
	if err != nil {
		t.Fatal(err)
	}
	if got := drawLayers(net); got != "ordinal | 1: A (7)-B (8) | 2: B (8)-A (7):0.5 C (9)" {
		t.Errorf("got %s", got)
	}
	for l, name := range net.Layers() {
		if got := draw(summary.LayerVotes[name].Network()); got != draw(net.Layer(l)) {
			t.Errorf("the votes of Congress %s give %s", name, got)
		}
	}
	if got := net.Attribute("party"); !slices.Equal(got, []string{"D", "D", "D", "R", "D"}) {
		t.Errorf("the parties are %q", got)
	}
}

func TestLayeredResultsReadBack(t *testing.T) {
	dir := t.TempDir()
	words := []string{"a", "1", "01", "=x", "NA", "#b", "c, d", `"`, "layer", "node", "<é>"}
	names := rapid.SliceOfNDistinct(rapid.SampledFrom(words), 2, 3, rapid.ID)
	testkit.Check(t, func(t *rapid.T) {
		var layers []network.Layer
		for _, name := range names.Draw(t, "layers") {
			var b network.Builder
			for _, label := range names.Draw(t, "nodes") {
				b.SetAttribute(b.Node(label), "layer", "x")
			}
			b.Edge(0, 1, 2)
			layers = append(layers, network.Layer{Name: name, Network: testkit.Must(b.Build())})
		}
		net := testkit.Must(network.Stack(layers,
			rapid.SampledFrom([]network.Coupling{network.Ordinal, network.Categorical}).Draw(t, "coupling")))
		p := network.Partition(rapid.SliceOfN(rapid.IntRange(0, 2), net.Nodes(), net.Nodes()).Draw(t, "partition"))
		record := testkit.Must(NewRecord(&community.Result{Function: quality.Modularity(net), Partition: p}))
		path := filepath.Join(dir,
			"p"+rapid.SampledFrom([]string{".csv", ".tsv", ".xlsx", ".json", ".graphml", ".clu"}).Draw(t, "format"))
		if err := record.Save(path); err != nil {
			t.Fatal(err)
		}
		if got, warnings, err := LoadPartition(path, net); err != nil || warnings != nil ||
			!slices.Equal(got, p.Canonical()) {
			t.Fatalf("%s: %v, %q, %v", path, got, warnings, err)
		}
		if filepath.Ext(path) != ".graphml" {
			return
		}
		if got := drawLayers(testkit.Must(Read(path))); got != drawLayers(net) {
			t.Fatalf("the GraphML holds %s, want %s", got, drawLayers(net))
		}
	})
}

// Every release must open these files, so never change them.
func TestStoredLayersStillOpen(t *testing.T) {
	net := testkit.Must(Read("testdata/v2.graphml"))
	if got := drawLayers(net); got != "ordinal | fall: a-b c-d | spring: a-c b-d:3" {
		t.Fatalf("got %s", got)
	}
	for _, name := range []string{"v2.csv", "v2.json", "v2.graphml"} {
		if got, err := ReadPartition(filepath.Join("testdata", name), net); err != nil ||
			!slices.Equal(got, network.Partition{0, 0, 1, 1, 1, 1, 0, 0}) {
			t.Errorf("%s: %v, %v", name, got, err)
		}
	}
}

func TestOnlyALayeredRecordIsVersion2(t *testing.T) {
	net := testkit.Must(Read("testdata/v2.graphml"))
	found := &community.Result{
		Function: quality.Modularity(net).WithOmega(0), Partition: network.Partition{0, 0, 1, 1, 1, 1, 0, 0},
	}
	path := filepath.Join(t.TempDir(), "p.json")
	if err := testkit.Must(NewRecord(found)).Save(path); err != nil {
		t.Fatal(err)
	}
	mentions(t, "the record", string(testkit.Must(os.ReadFile(path))),
		`"format_version":2 … "omega":0,"coupling":"ordinal" … `+
			`"layers":["fall","spring"],"layer":[0,0,0,0,1,1,1,1],"persistence":0.5,"flexibility":{"a":1,"b":0,"c":0,"d":1}`)

	found = &community.Result{Function: quality.Modularity(net.Layer(0)), Partition: network.Partition{0, 0, 1, 1}}
	plain := string(testkit.Must(json.Marshal(testkit.Must(NewRecord(found)))))
	if !strings.Contains(plain, `"format_version":1`) || strings.Contains(plain, "layer") ||
		strings.Contains(plain, "omega") {
		t.Errorf("a record without layers is %s", plain)
	}
}

func TestLayeredFilesOfResearchers(t *testing.T) {
	if testing.Short() {
		t.Skip("the Senates have four million votes")
	}
	for _, c := range []struct {
		file     string
		settings Settings
		coupling network.Coupling
		want     [5]int // layers, copies, edges, couplings, and copies without edges
	}{
		{"Sall_votes.csv.gz", Settings{Layers: "congress"}, network.Ordinal, [5]int{110, 9064, 387_364, 7050, 88}},
		{"primaryschool.csv.gz", Settings{Window: "3600", AllNodes: true}, network.Ordinal,
			[5]int{19, 4598, 26_603, 4356, 648}},
		{"asoiaf-books1-5-edges.csv", Settings{Layers: "book"}, network.Ordinal, [5]int{5, 1340, 3909, 419, 0}},
		{"aucs.mpx", Settings{AllNodes: true}, network.Categorical, [5]int{5, 305, 620, 610, 81}},
		{"CS-Aarhus_multiplex.edges", Settings{Layers: "1", AllNodes: true}, network.Categorical,
			[5]int{5, 305, 620, 610, 81}},
		{"EUAirTransportation_multiplex.edges", Settings{Layers: "1"}, network.Categorical,
			[5]int{37, 2034, 3588, 11_611, 0}},
		{"Lazega-Law-Firm_multiplex.edges", Settings{Layers: "1", Directed: true, AllNodes: true}, network.Categorical,
			[5]int{3, 213, 2571, 213, 2}},
		{"homo_genetic_multiplex.edges.gz", Settings{Layers: "1", Unweighted: true, Diagonal: "drop"},
			network.Categorical, [5]int{7, 35_946, 153_922, 26_959, 0}},
		{"hcp101309_windows.npy", usual, network.Ordinal, [5]int{12, 1128, 12 * 94 * 93 / 2, 11 * 94, 0}},
	} {
		net, _, err := Load(testkit.Shared(t, "data/outside/layers/"+c.file), c.settings)
		if err != nil {
			t.Error(err)
			continue
		}
		counts := layering.Count(net)
		if got := [5]int{len(net.Layers()), net.Nodes(), net.Edges(), counts.Couplings, counts.Idle}; got != c.want ||
			net.Coupling() != c.coupling {
			t.Errorf("%s has %v and %s coupling, want %v", c.file, got, net.Coupling(), c.want)
		}
	}
}

func TestTwoFormsOfOneMultiplexScoreAlike(t *testing.T) {
	multinet := testkit.Must(Read(testkit.Shared(t, "data/outside/layers/aucs.mpx")))
	numbered, _, err := Load(testkit.Shared(t, "data/outside/layers/CS-Aarhus_multiplex.edges"), Settings{Layers: "1"})
	if err != nil {
		t.Fatal(err)
	}
	found := testkit.Must(community.Detect(t.Context(), quality.Modularity(multinet),
		community.Settings{Method: community.Quick}))
	path := filepath.Join(t.TempDir(), "p.csv")
	if err := WritePartition(path, multinet, found.Partition); err != nil {
		t.Fatal(err)
	}
	if got := testkit.Must(quality.Modularity(numbered).Score(testkit.Must(ReadPartition(path,
		numbered)))); math.Abs(got-found.Quality) > 1e-12 {
		t.Errorf("Q is %v in one form and %v in the other", found.Quality, got)
	}
}
