package netfile

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

func awkwardFile(name string) string { return filepath.Join("testdata", "awkward", name) }

// Each of these files is easy to read as the wrong network, or to refuse.
func TestAwkwardFiles(t *testing.T) {
	const pairs, triangle = "1-2:2 3-4:2", "a-b a-c b-c"
	for _, c := range []struct {
		file, want string
		settings   Settings
	}{
		{"tij.dat", "error: --source 2 --target 3 --time-column 1", usual},
		{"tij.dat", pairs + " // looks like times", Settings{Source: "2", Target: "3"}},
		{"tij.dat", pairs, Settings{TimeColumn: "1"}},
		{"tij-unix.dat", pairs + " // Unix times", usual},
		{"ijt.edges", "error: --time-column 3 … --weight 3", usual},
		{"ijt.edges", pairs, Settings{TimeColumn: "3"}},
		{"out.amounts", "1>2:7e+08 2>3:1.5e+09 3>1:9e+08", usual},
		{"pandas-default.csv", "a-b:2 c-d:2", usual},
		{"pandas-noindex.csv", "a-b:2 c-d:2", usual},
		{"r-rownames.txt", "error: --source 2 --target 3", usual},
		{"r-rownames.txt", "10-20 30-40", Settings{Source: "2", Target: "3"}},
		{"knn.adjlist", "1-2 1-3 2-3 4-5 4-6 5-6", usual},
		{"multi.adjlist", "a-b c-d", usual},
		{"g.lgl", "a-b:2 c-d:2", usual},
		{"dict.csv", "a-b:3 c-d", usual},
		{"tuple.edgelist", "(0, 0)-(0, 1) (0, 1)-(1, 1)", usual},
		{"cytoscape-edges.csv", "error: Cytoscape … SIF", usual},
		{"votes-order.csv", "Ann-Bob Cy-Di", usual},
		{"votes-extra.csv", "Ann-Bob Cy-Di", usual},
		{"nodetable.csv", "error: a table of nodes", usual},
		{"nz-nodes.csv", "error: a table of nodes", usual},
		{"H1_rollcalls.csv", "error: list of roll calls", usual},
		{"floatid.csv", "1-2 1-3 2-3 // spelt in two ways", usual},
		{"sci.csv", "100000-7 100000-8 // spelt in two ways", usual},
		{"relations.net", `1-2 1-3 1-4 2-3 2-4 3-4 // warning: 2 relations ("likes", ` +
			`"dislikes") … --select likes … --select all`, usual},
		{"relations.net", "1-2 3-4", Settings{Select: "likes"}},
		{"relations.net", "1-3 1-4 2-3 2-4", Settings{Select: "2"}},
		{"time.net", "a-b a-e // times", usual},
		{"static-wins.gexf", "a-b:9 b-c:2", usual},
		{"some-static.gexf", "a-b:5 b-c:9", usual},
		{"two-times.gexf", "a-b:12 b-c:2 // added up", usual},
		{"ulp.mtx", "1-2:0.3", usual},
		{"nr.mtx", "1-2 3-4", usual},
		{"g.sif", triangle, usual},
		{"multi.sif", "a-b a-c b-c c-d d-e d-f e-f", usual},
		{"nx.adjlist", triangle + " c-d", usual},
		{"fisher.csv", "error: --diagonal drop", usual},
		{"fisher.csv", "1-2:0.5 1-3:0.1 2-3:0.2", Settings{Diagonal: "drop"}},
		{"nxquote.net", `say "hi"-b b-c`, usual},
		{"nz-edges.csv", "0-1 2-3", Settings{Nodes: awkwardFile("nz-nodes.csv")}},
	} {
		e := example{c.file, string(testkit.Must(os.ReadFile(awkwardFile(c.file)))), c.want, c.settings}
		e.check(t, c.file)
		e.check(t, "without its name")
	}
}

func TestAwkwardCompanions(t *testing.T) {
	net, _, err := Load(awkwardFile("nz-edges.csv"), Settings{Nodes: awkwardFile("nz-nodes.csv")})
	if err != nil || strings.Join(net.Attribute("name"), " ") != "ann bob cy di" {
		t.Errorf("the table with a commented header: %v", err)
	}
	two := testkit.Must(Read(awkwardFile("two.net")))
	if p, err := ReadPartition(awkwardFile("two.clu"), two); err != nil || !p.Equal(network.Partition{0, 0, 1, 1}) {
		t.Errorf("two.clu is %v, %v", p, err)
	}
	_, err = ReadPartition(awkwardFile("part-na.csv"), two)
	fails(t, err, "line 4 … no community")
	_, err = ReadPartition(awkwardFile("two.clu"), network.Path(5))
	fails(t, err, "the network has 5")
}

func TestGraphMLKeepsTypes(t *testing.T) {
	dir := t.TempDir()
	table := Settings{Nodes: save(t, dir, "nodes.csv", "id,ok,p,zip\na,True,2e-05,007\nb,FALSE,1,12\nc,true,3,1\n")}
	for _, c := range []struct {
		content  string
		settings Settings
		want     string // names and types, in order
	}{
		{string(testkit.Must(os.ReadFile(awkwardFile("types.graphml")))), usual, "type boolean p double"},
		{`<graphml><key id="s" attr.type="string"/><key id="d" attr.type="double"/><key id="l" attr.type="long"/><key id="bad" attr.type="int"/><graph>
			<node id="a"><data key="s">12</data><data key="d">1</data><data key="l">2</data><data key="bad">x</data></node></graph></graphml>`, Settings{LargestComponent: true}, "s string d double l long bad string"},
		{`graph [ node [ id 1 s "12" d 1.50 i 3 ] node [ id 2 d 2 ] ]`, usual, "s string d double i int"},
		{`{"nodes": [{"id": "a", "s": "12", "b": true, "d": 1e-7}], "links": []}`, usual, "s string b boolean d double"},
		{`<gexf><graph><attributes class="node"><attribute id="0" title="s" type="string"/></attributes><nodes><node ` +
			`id="a"><attvalues><attvalue for="0" value="1"/></attvalues></node></nodes></graph></gexf>`, usual, "s string"},
		{"a b\n", table, "ok boolean p double zip string"},
	} {
		net, _, err := Decode(strings.NewReader(c.content), "-", c.settings)
		if err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(dir, "out.graphml")
		if err := WritePartition(path, net, make(network.Partition, net.Nodes())); err != nil {
			t.Fatal(err)
		}
		written := string(testkit.Must(os.ReadFile(path)))
		for words := strings.Fields(c.want); len(words) > 0; words = words[2:] {
			mentions(t, c.want, written, `attr.name="`+words[0]+`" attr.type="`+words[1]+`"`)
		}
	}
}

func TestTheHospitalsContacts(t *testing.T) {
	net := testkit.Must(Read(testkit.Shared(t, "data/outside/graphs/hospital.dat.gz")))
	found := testkit.Must(community.Detect(t.Context(), quality.Modularity(net), community.Settings{}))
	if net.Nodes() != 75 || net.Edges() != 1139 || math.Abs(net.TotalWeight()-32424) > 0 || found.Quality < 0.3686 {
		t.Errorf("%d nodes, %d edges of weight %v, Q = %v", net.Nodes(), net.Edges(), net.TotalWeight(), found.Quality)
	}
}

const (
	calls     = "when,caller,callee\n2024-01-05,a,b\n2024-02-01T09:30,a,b\n2024-03-01,b,c\n"
	unixCalls = "1704412800 a b\n1706779800 a b\n1709251200 b c\n1709251300 a b\n"
)

// awkwardKinds are other files of the same kinds.
var awkwardKinds = []example{
	// Times.
	{"dates first", calls, "a-b:2 b-c", usual},
	{"a window of dates", calls, "a-b // 2 rows outside",
		Settings{TimeColumn: "when", Since: "2024-02-01", Until: "2024-03-01"}},
	{"dates against Unix times", unixCalls, "a-b:2", Settings{Until: "2024-03-01"}},
	{"a window of numbers", "t,i,j,w\n1,a,b,2\n2,a,b,3\n3,b,c,1\n", "a-b:3 b-c", Settings{Since: "2"}},
	{"dates against small numbers", "t,i,j\n1,a,b\n", "error: line 2 … in numbers", Settings{Since: "2024-01-01"}},
	{"an empty window", unixCalls, "error: none of the 4 rows", Settings{Until: "5"}},
	{"a window without times", "a b\n", "error: --time-column", Settings{Since: "5"}},
	{"a faulty time", "time,from,to\nsoon,a,b\n", `error: line 2 … "soon"`, Settings{Since: "5"}},
	{"times and then weights", "a b 1082040961 2\na b 1082155839 3\nb c 1082414391 1\n", "a-b:5 b-c", usual},
	{"weights as large as Unix times", "a b 700000000\nb c 1500000000\n",
		"a-b:7e+08 b-c:1.5e+09 // --time-column 3", usual},
	{"times that fall", "1 2 90\n1 2 50\n3 4 40\n3 4 20\n", "error: --time-column 3", usual},
	{"a short sorted list with weights and times",
		"1 2 1 1082040961\n1 3 1 1082155839\n2 3 1 1082414391\n3 4 2 1082414399\n", "1-2 1-3 2-3 3-4:2", usual},
	{"weights first", "0.5 a b\n0.25 b c\n0.75 c a\n", "a-b:0.5 a-c:0.75 b-c:0.25", usual},
	{"two triangles with small weights", "0 1 3\n0 2 1\n1 2 1\n2 3 2\n3 4 2\n3 5 2\n4 5 3\n",
		"0-1:3 0-2 1-2 2-3:2 3-4:2 3-5:2 4-5:3", usual},
	{"a clique with small weights", "0 1 3\n0 2 1\n0 3 2\n1 2 3\n1 3 2\n2 3 2\n",
		"0-1:3 0-2 0-3:2 1-2:3 1-3:2 2-3:2", usual},
	{"two modes with small weights", "1 102 3\n2 10 1\n2 104 3\n3 11 4\n3 12 1\n3 13 2\n4 102 3\n",
		"1-102:3 102-4:3 2-10 2-104:3 3-11:4 3-12 3-13:2", usual},
	{"a path with small weights", "1 2 4\n2 3 1\n3 4 1\n4 5 4\n5 6 4\n6 7 4\n7 8 2\n",
		"1-2:4 2-3 3-4 4-5:4 5-6:4 6-7:4 7-8:2", usual},
	{"dates before two modes", "2024-01-05 a x\n2024-01-06 b y\n2024-01-07 a y\n", "a-x a-y b-y", usual},
	{"times sorted within each pair", lineByLine(24, func(i int) string {
		return fmt.Sprint("n", i/8, " n", (i/8+1)%3, " ", i%8*30)
	}), "error: --time-column 3", usual},
	{"such times first", lineByLine(24, func(i int) string { return fmt.Sprint(i%8*30, " n", i/8, " n", (i/8+1)%3) }),
		"n0-n1:8 n0-n2:8 n1-n2:8", Settings{Source: "2", Target: "3"}},
	{"decades of times after weights", "a b 2 700000000\nb c 3 1500000000\n", "b-c:3", Settings{Since: "800000000"}},
	{"decades of times, told unweighted", "a b 700000000\nb c 1500000000\n", "b-c",
		Settings{Since: "800000000", Unweighted: true}},
	{"a word of its own between the nodes", "a likes b\nb hates c\n", "a-b b-c // 2 relations",
		Settings{Source: "1", Target: "3"}},
	{"a word between the nodes, and weights", "a x b 2\nb y c 3\n", "a-b:2 b-c:3", Settings{Source: "1", Target: "3"}},
	{"a start and an end", "1385982020 1385982080 a b\n1385982040 1385982060 a b\n" + lineByLine(40, func(i int) string {
		return fmt.Sprint(1385982060+20*i, 1385982100+20*i, " b ", []string{"a", "c"}[i%2])
	}), "a-b:22 b-c:20", usual},

	// Row numbers and made-up headers.
	{"pandas' two names above numbers", "0,1\n7,6\n3,9\n0,3\n1,7\n",
		"0-1 0-3 1-7 7-6 3-9 // warning: the first row … pandas … --header", usual},
	{"nodes numbered as they appear", "0,1\n2,3\n4,0\n1,2\n3,4\n", "0-1 0-4 1-2 2-3 3-4 // --header", usual},
	{"row numbers with gaps", lineByLine(12, func(i int) string {
		return fmt.Sprint(3*i+i%2, 100+i/3, 102+i%3*2+i/3*20)
	}), "error: --source 2 --target 3", usual},
	{"one row under id", "id,giver,taker\n1,a,b\n", "a-b", usual},
	{"one row with its weight first", "weight,giver,taker\n2,a,b\n", "a-b:2", usual},
	{"nodes after many other columns", "id,index,no,key,label,date,time,year,giver,taker\n1,1,1,1,x,3,4,5,a,b\n" +
		"2,2,2,2,y,3,4,5,b,c\n", "a-b b-c", usual},
	{"two named times before two modes", "starttime,endtime,shop,good\n1,2,a,x\n3,4,b,x\n2,3,b,y\n4,5,a,y\n",
		"a-x a-y x-b b-y", usual},
	{"twins beside Cytoscape's key", "suid,gene1,gene2\n1,a,b\n2,b,c\n", "a-b b-c", usual},
	{"no name that suits nodes", "id,type,count\n1,a,2\n2,b,3\n1,b,4\n", "1-a:2 1-b:4 2-b:3", usual},
	{"nodes with labels and weights", "id,label,weight\n1,a,2\n2,b,3\n", "error: table of nodes", usual},
	{"nodes under id", "id,parent,km\n1,2,80\n1,3,35\n2,3,52\n3,4,77\n4,1,90\n2,4,61\n", "1-2 1-3 1-4 2-3 2-4 3-4", usual},
	{"row numbers under id", "id,kid,mum\n1,2,1\n2,3,1\n3,4,2\n4,5,2\n5,6,4\n", "2-1 2-4 2-5 1-3 4-6", usual},
	{"R's weights", `"","V1","V2","V3"` + "\n\"1\",\"a\",\"b\",2\n\"2\",\"b\",\"c\",3\n", "a-b:2 b-c:3", usual},
	{"pandas' index and a last comma", ",0,1,2,\n0,a,b,2,\n1,b,c,3,\n", "a-b:2 b-c:3", usual},
	{"pandas' index, saved twice", "Unnamed: 0,0,1,2\n0,a,b,2\n1,b,c,3\n", "a-b:2 b-c:3", usual},
	{"pandas' index above numbers", ",0,1,2\n0,1,2,5\n1,2,3,6\n2,3,1,7\n3,3,4,8\n", "1-2:5 1-3:7 2-3:6 3-4:8", usual},
	{"pandas' header above numbers", "0,1,2\n5,6,1\n6,7,3\n7,5,1\n7,8,2\n", "error: pandas … --header", usual},
	{"pandas' header above other numbers", "0,1\n5,6\n6,7\n7,5\n", "error: --header", usual},
	{"pandas' shuffled index", ",0,1,2\n3,1,2,5\n0,2,3,6\n2,3,1,7\n1,3,4,8\n", "1-2:5 1-3:7 2-3:6 3-4:8", usual},
	{"an edge like pandas' header", "0,1,2\n0,2,1\n1,2,3\n2,3,1\n3,4,1\n", "0-1:2 0-2 1-2:3 2-3 3-4 // --header", usual},

	// Python's values.
	{"a dict with commas in CSV", "a,b,{'weight': 3, 'year': 1999}\nb,c,{}\n", "a-b:3 b-c", usual},
	{"a dict first", "{'weight': 3},a,b\n{},b,c\n", "a-b:3 b-c", usual},
	{"a dict before a remark", "a,b,{'weight': 3},x\n", "a-b:3", usual},
	{"a quoted dict", ",0,1,2\n0,a,b,\"{'year': 1, 'value': 3}\"\n", "a-b:3", usual},
	{"tuples with weights", "('a', 1) ('b)', 2) 2.5\n('b)', 2) ('c', (3, 4)) 1\n",
		"('a', 1)-('b)', 2):2.5 ('b)', 2)-('c', (3, 4))", usual},
	{"tuples in CSV", "(0, 0),(0, 1)\n(0, 1),(1, 1)\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)", usual},
	{"brackets in names", "source,target\n(R)-a,b (x\nb (x,c)\n", "(R)-a-b (x b (x-c)", usual},

	// Tables that are no networks, and some that are.
	{"nodes with attributes", "name,party,age\nann,D,41\nbo,R,52\ncy,D,38\n", "error: table of nodes", usual},
	{"nodes with coordinates", "place,x,y\nann,0.5,1.5\nbo,2.5,0.25\n", "error: --source", usual},
	{"nodes under a key of any name", "pupil,house,age\n" + lineByLine(50, func(i int) string {
		return fmt.Sprint(i, ",h", i%2, ",", 60+i%3)
	}), "error: table of nodes", usual},
	{"nodes with small numbers", "pupil,siblings\n" +
		lineByLine(50, func(i int) string { return fmt.Sprint(i, ",", (i+1)%4) }), "error: table of nodes", usual},
	{"rounded measurements", "height,mass\n1.5,2.25\n2.25,1.75\n1.25,0.5\n", "error: measurements", usual},
	{"a partition", "node,community\n0,1\n1,0\n2,1\n3,0\n", "error: table of nodes", usual},
	{"pairs alone", lineByLine(10, func(i int) string {
		return "p" + string(rune('a'+i)) + " q" + string(rune('a'+i))
	}), "error: no node is in two rows", usual},
	{"a row for each person", "person,city\n" +
		lineByLine(10, func(i int) string { return fmt.Sprint("p", i, ",d", i%2) }), "error: table of nodes", usual},
	{"a tree", "name,boss\nann,bo\ncy,bo\nbo,di\n", "ann-bo bo-cy bo-di", usual},
	{"two modes with row numbers", "id,author,paper\n1,ann,p\n2,bo,p\n3,bo,q\n", "ann-p p-bo bo-q", usual},
	{"two modes with unusual names", "shop,customer,count\nx,ann,2\ny,ann,1\nx,bo,4\n", "x-ann:2 x-bo:4 ann-y", usual},

	// Spellings.
	{"leading zeros", "01 1\n1 2.0\n2 3\n", "01-1 1-2 2-3", usual},
	{"floats throughout", "1.0 2.0\n2.0 3.0\n", "1.0-2.0 2.0-3.0", usual},
	{"sections", "1 1.0\n1.0 1.1\n1.1 1.10\n", "1-1.0 1.0-1.1 1.1-1.10", usual},

	// Relations.
	{"a column of relations", "from,to,relation\na,b,likes\nb,c,hates\n",
		`a-b b-c // "likes", "hates" … --select likes`, usual},
	{"one of them", "from,to,layer\na,b,1\nb,c,2\nc,d,3\n", "a-b c-d", Settings{Select: "1,3"}},
	{"none of them", "from,to,type\na,b,likes\n", `error: "kin" is none … "likes"`, Settings{Select: "kin"}},
	{"no relations", "a b\n", "error: no part or relation", Settings{Select: "kin"}},
	{"relations in GML", `graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 type "x" ] edge [ source 1 ` +
		`target 2 type "y" ] ]`, "1-2", Settings{Select: "y"}},
	{"relations on Pajek's lines", "*Vertices 3\n*Arcs :2 \"b c\"\n*Arcs\n1: 1 2\n2: 2 3 5\n", "2>3:5 1",
		Settings{Select: "b c"}},
	{"two of Pajek's matrices", "*Vertices 2\n*Matrix\n0 1\n1 0\n*Matrix\n0 2\n2 0\n",
		"1-2:3 // warning: 2 relations", usual},
	{"a project", "*Network a\n*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 3\n*Edges :1 x\n1 3\n*Edges :2 y\n2 3\n",
		"2-3 1", Settings{Select: "b,y"}},
	{"advice within a project", "*Network a\n*Vertices 2\n*Edges\n*Network b\n*Vertices 3\n*Edges :1 x\n1 3\n" +
		"*Edges :2 y\n2 3\n", "1-3 2-3 // --select b,x", Settings{Select: "b"}},

	// Matrices.
	{"rounding in Pajek", "*Vertices 2\n*Matrix\n0 0.3\n0.30000000000000004 0\n", "1-2:0.3", usual},
	{"rounding about zero", "0,1,1e-17\n1,0,1\n0,1,0\n", "1-2 1-3:1e-17 2-3", usual},
	{"more than rounding", "%%MatrixMarket matrix array real general\n2 2\n0\n0.31\n0.3\n0\n", "1>2:0.3 2>1:0.31", usual},
	{"a commented size and weights", "%MatrixMarket matrix coordinate real symmetric\n% 3 3 2\n2 1 5\n3 2 6\n",
		"1-2:5 2-3:6", usual},
	{"a size both ways", "%%MatrixMarket matrix coordinate real symmetric\n% 9 9 9\n2 2 1\n2 1 5\n", "1-2:5", usual},
	{"an infinite loop in a list", "a a inf\na b 2\n", "a-b:2", Settings{Diagonal: "drop"}},
	{"votes without names", "Vote 1,Vote 2,Vote 3,party\n1,1,0,D\n1,1,0,R\n", "1-2", usual},
	{"votes with names last and ages", "tax,war,road,age,Senator\nyea,yea,nay,51,a\nyea,nay,nay,62,b\n",
		"a-b:0.6666666666666666 // \"age\"", usual},
}

var neighbourFiles = []example{
	{"with commas", "a,b,c\nb,c\nc,d\nd\n", "a-b a-c b-c c-d", usual},
	{"with colons", "a: b c\nb: d\n", "a-b a-c b-d", usual},
	{"nearest neighbours", "1 2 3\n2 1 3\n3 1 4\n4 3 5\n5 4 6\n6 5 1\n", "error: --format adjlist", usual},
	{"told directed", "a b c\nb a\nc\n", "a>b a>c b>a", Settings{Directed: true}},
	{"of several lines, with weights", "a 2\nb {'weight': 2.5}\nc {}\nb 0\nc 0\n", "a-b:2.5 a-c", usual},
	{"of several lines, cut", "a 2\nb {}\n", "error: truncated", usual},
	{"LGL without weights", "# 1\n2\n3\n# 2\n3\n# 4\n", "1-2 1-3 2-3 4", usual},
	{"edges in sections", "# first\n1 2\n# second\n2 3\n", "1-2 2-3 // edge list", usual},
	{"SIF with tabs and a lone node", "a x\tpp\tb\tc\nb\tpp\ta x\nd\n", "a x-b a x-c d", usual},
	{"SIF of two types", "a pp b\nb pd c\n", `error: "pp", "pd" … --select pp`, usual},
	{"both types", "a pp b\na pd b\na pp b\n", "a-b:2 // added up", Settings{Select: "all"}},
}

var nodeLinkFiles = []example{
	{"NetworkX", `{"directed": true, "nodes": [{"id": 5, "x": NaN}, {"id": [0, 1]}], "edges": [{"source": [0, 1], ` +
		`"target": 5, "weight": 2}]}`, "[0,1]>5:2", usual},
	{"D3 by position", `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 3}]}`,
		"a-b:3", usual},
	{"D3 by name", `{"links": [{"source": "b", "target": "a"}], "nodes": [{"name": "a"}, {"name": "b"}]}`, "a-b", usual},
	{"ids before positions", `{"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1}]}`,
		"0-1 2", usual},
	{"an unknown node in JSON", "{\"nodes\": [{\"id\": \"a\"}],\n\"links\": [{\"source\": \"a\", \"target\": \"b\"}]}",
		`error: line 2 … "b"`, usual},
	{"truncated JSON", `{"nodes": [{"id": "a"}], "links": [`, "error: truncated", usual},
	{"a result", `{"format_version": 1, "nodes": 2}`, "error: a result", usual},
}

func TestAwkwardKinds(t *testing.T) { checkAll(t, "file", awkwardKinds) }

func TestNumberedRowsWithAFewLoopsAreNoTableOfNodes(t *testing.T) {
	content := "id,giver,taker\n" +
		lineByLine(60, func(i int) string { return fmt.Sprint(i, ",", 100+i%30, ",", 100+(i%30+min(i, 1+i/30))%30) })
	if _, summary, err := Decode(strings.NewReader(content), "-", usual); err != nil || summary.Nodes != 30 ||
		summary.Loops != 1 {
		t.Errorf("%v, %v", summary, err)
	}
}

func TestListsOfNeighbours(t *testing.T) { checkAll(t, "file", neighbourFiles) }

func TestNodeLink(t *testing.T) { checkAll(t, "file", nodeLinkFiles) }
