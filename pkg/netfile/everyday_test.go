package netfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// everyday is a folderCase whose one warning is known too, or that has none.
type everyday struct {
	name          string
	files         []string // the first is read, unless the layers are the parts
	settings      Settings
	want, warning string
}

func checkEveryday(t *testing.T, cases []everyday) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			for files := c.files; len(files) > 0; files = files[2:] {
				save(t, ".", files[0], files[1])
			}
			name := c.files[0]
			if c.settings.Layers == "parts" {
				name = "."
			}
			net, summary, err := Load(name, c.settings)
			if words, ok := strings.CutPrefix(c.want, "error: "); ok {
				fails(t, err, words)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			got := draw(net)
			if net.Layers() != nil {
				got = drawLayers(net)
			}
			want, words, _ := strings.Cut(c.want, " // ")
			if got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			mentions(t, "the summary", summary.String(), words)
			warnsOnlyOf(t, "the summary", summary, c.warning)
		})
	}
}

// lines returns the name and the content of a file whose lines are set apart by " / ".
func lines(name, content string) []string {
	return []string{name, strings.ReplaceAll(content, " / ", "\n") + "\n"}
}

func TestASecondColumnOfLayers(t *testing.T) {
	const header = "node_from,layer_from,node_to,layer_to"
	muxViz := Settings{Source: "1", Target: "3", Layers: "2", Weight: "5"}
	const within = "1 x 2 x 3 / 2 x 3 x 4 / 1 y 3 y 5"
	checkEveryday(t, []everyday{
		{"named", lines("f", header+" / a,x,b,x / a,x,c,y / b,y,c,y"), Settings{Layers: "layer_from"},
			"error: line 3 … 1 of the 3 rows join two layers", ""},
		{"named, and the same", lines("f", header+" / a,x,b,x / b,y,c,y"), Settings{Layers: "layer_to"},
			"categorical | x: a-b | y: b-c", ""},
		{"numbered", lines("f", "u,v,layer1,layer2 / a,b,1,2 / b,c,2,1"), Settings{Layers: "layer1"},
			"error: 2 of the 2 rows", ""},
		{"unnamed", lines("f", "1 1 2 1 3 / 2 2 3 2 4 / 1 1 3 2 5"), muxViz, "error: line 3 … column 2 and column 4", ""},
		{"mostly couplings", lines("f", "1 1 2 1 3 / 1 1 1 2 1 / 2 1 2 2 1"), muxViz, "error: 2 of the 3 rows", ""},
		{"the same twice", lines("f", within), muxViz, "categorical | x: 1-2:3 2-3:4 | y: 1-3:5", ""},
		{"a kind of edge", lines("f", "1 x 2 p 3 / 2 x 3 q 4 / 1 y 3 p 5"), muxViz,
			"categorical | x: 1-2:3 2-3:4 | y: 1-3:5", "2 relations"},
		{"weights like the layers", lines("f", "a b 1 1 / b c 1 1 / a b 2 1"), Settings{Layers: "3"},
			"ordinal | 1: a-b b-c | 2: a-b", ""},
		{"facts about the ends", lines("f", "from,to,from_team,to_team / a,b,x,x / a,c,x,y / c,b,y,x"),
			Settings{Layers: "from_team"}, "categorical | x: a-b a-c | y: c-b", "in 2 of the 3 rows"},
	})
}

func TestNumberedLayersAndTheirNames(t *testing.T) {
	const advice = "subjects or samples need --coupling categorical"
	parts := Settings{Layers: "parts"}
	subjects := []string{"sub-01.txt", "a b\n", "sub-02.txt", "a b\n"}
	checkEveryday(t, []everyday{
		{"numbered files", []string{"n1.txt", "a b\n", "n2.txt", "a b\n"}, parts,
			"ordinal | n1: a-b | n2: a-b // " + advice, ""},
		{"subjects", subjects, parts, "ordinal | sub-01: a-b | sub-02: a-b", advice},
		{"a coupling given", subjects, Settings{Layers: "parts", Coupling: network.Ordinal},
			"ordinal | sub-01: a-b | sub-02: a-b", ""},
		{"a column of subjects", lines("f", "from,to,patient_id / a,b,1 / a,b,2"), Settings{Layers: "patient_id"},
			"ordinal | 1: a-b | 2: a-b", advice},
		{"two cases", lines("f", "from,to,kind / a,b,work / a,b,Work"), Settings{Layers: "kind"},
			"categorical | work: a-b | Work: a-b", `layers that look alike … "work" and "Work"`},
	})
}

func TestCommunitiesThatDifferInCase(t *testing.T) {
	path := save(t, t.TempDir(), "groups.csv", "node,community\n1,red\n2,Red\n3,blue\n")
	p, warnings, err := LoadPartition(path, network.Path(3))
	if err != nil || p.Count() != 3 {
		t.Fatal(p, err)
	}
	mentions(t, "the warnings", fmt.Sprint(warnings), `communities that look alike … "red" and "Red"`)
}

func TestAStoredResultIsNoLayer(t *testing.T) {
	for _, name := range []string{"r.csv", "r.tsv", "r.json", "r.clu", "r.graphml", "r.xlsx", "r.csv.gz"} {
		dir := t.TempDir()
		save(t, dir, "t1.csv", "a,b\nb,c\n")
		save(t, dir, "t2.csv", "a,b\na,c\n")
		read := func() (*network.Network, Summary) {
			net, summary, err := Load(dir, Settings{Layers: "parts"})
			if err != nil {
				t.Fatal(name, err)
			}
			return net, summary
		}
		before, _ := read()
		found := testkit.Must(community.Detect(t.Context(), quality.Modularity(before), community.Settings{}))
		if err := testkit.Must(NewRecord(found)).Save(dir + "/" + name); err != nil {
			t.Fatal(err)
		}
		after, summary := read()
		if drawLayers(after) != drawLayers(before) {
			t.Errorf("%s: got %s", name, drawLayers(after))
		}
		mentions(t, name, summary.String(), `"`+name+`" left out, being a stored result`)
	}
	const members = "node,community\na,x\nb,x\n"
	checkEveryday(t, []everyday{{"unless all are", []string{"p.csv", members, "q.csv", members},
		Settings{Layers: "parts", Source: "1", Target: "2"}, "categorical | p: a-x x-b | q: a-x x-b", ""}})
}

func TestTablesOfNodes(t *testing.T) {
	matrix, edges := lines("m.txt", "0 1 0 / 1 0 1 / 0 1 0"), lines("e.csv", "from,to / DE,FR")
	with := Settings{Nodes: "n.csv"}
	checkEveryday(t, []everyday{
		{"from 1", append(matrix, lines("n.csv", "id,label / 1,a / 2,b / 3,c")...), with, "1-2 2-3", ""},
		{"with a background of 0", append(matrix, lines("n.csv", "id,label / 0,none / 1,a / 2,b / 3,c")...), with,
			"1-2 2-3 0", ""},
		{"rows without a key", append(edges, lines("n.csv", "who,code / t, / p,DE / q,NA / r,FR / s,NA")...), with,
			"DE-FR // 3 rows of the table of nodes left out", ""},
		{"Namibia", append(edges, lines("n.csv", "who,code / p,DE / q,NA / r,FR")...), with, "DE-FR NA",
			"may mark missing"},
	})
	for _, table := range []string{"index,label / 0,a / 1,b / 2,c", ",label / 2,c / ,none / 0,a / 1,b"} {
		nodes := lines("n.csv", table)
		with.Nodes = save(t, t.TempDir(), nodes[0], nodes[1])
		net, summary, err := Decode(strings.NewReader(matrix[1]), "m.txt", with)
		if err != nil || fmt.Sprint(net.Captions()) != "[a b c]" {
			t.Errorf("%s: got %v, %v", table, net.Captions(), err)
		}
		warnsOnlyOf(t, table, summary, "numbers the nodes from 0")
	}
	with.Nodes = save(t, t.TempDir(), "n.csv", "index,label\n0,a\n1,b\n2,c\nTotal,3\n")
	mentions(t, "a stray row", said(matrix[1], with), "warning: the table of nodes has a node 0 … misplaced")
}

func TestTheStrongestOfTwoModes(t *testing.T) {
	for _, attribute := range []string{"bipartite", "type", "side"} {
		gml := "graph ["
		for i := range 4 {
			gml += fmt.Sprintf(" node [ id %d %s %d ]", i, attribute, i/2)
		}
		for k := range 4 {
			gml += fmt.Sprintf(" edge [ source %d target %d weight %d ]", k/2, 2+k%2, k+1)
		}
		example{attribute, gml + " ]", "1-2:3 1-3:4 0 // across the two sides", Settings{Strongest: 0.5}}.check(t, "f.gml")
	}
	checkEveryday(t, []everyday{{"in layers",
		lines("f", "from,to,weight,wave / a,x,1,1 / a,y,2,1 / b,x,3,1 / b,y,4,1 / b,y,4,2 / a,y,1,2"),
		Settings{TwoMode: true, Layers: "wave", Strongest: 0.5},
		"ordinal | 1: column x-row b:3 column y-row b:4 row a | 2: row b-column y:4 row a", ""}})
}

func TestAMemberWithTwoICPSRIds(t *testing.T) {
	const members = "congress,chamber,icpsr,party_code,bioname,bioguide_id / " +
		"1,Senate,7,200,SPECTER,S1 / 1,Senate,8,100,LEE, / 2,Senate,7,200,SPECTER,S1 / 2,Senate,97,100,SPECTER,S1 / " +
		"2,Senate,8,100,LEE, / 3,Senate,97,100,SPECTER,S1 / 3,Senate,8,100,LEE, / 3,Senate,9,100,HILL,"
	const votes = "congress,chamber,rollnumber,icpsr,cast_code / 1,Senate,1,7,1 / 1,Senate,1,8,1 / " +
		"2,Senate,1,7,6 / 2,Senate,1,8,1 / 2,Senate,2,97,1 / 2,Senate,2,8,1 / 3,Senate,1,97,1 / 3,Senate,1,8,1 / " +
		"3,Senate,1,9,6"
	dir := t.TempDir()
	save(t, dir, "S_members.csv", lines("", members)[1])
	_, summary, err := Load(save(t, dir, "S_votes.csv", lines("", votes)[1]), Settings{Layers: "congress"})
	if err != nil || summary.Nodes != 3 {
		t.Fatal(summary, err)
	}
	mentions(t, "the summary", summary.String(), `bioguide_id: "SPECTER"`)
	both := summary.LayerVotes["2"]
	m := both.Members()[0]
	if m.Label != "SPECTER (7)" || m.Party != "D" || both.Vote(0, 0) != rollcall.Nay || both.Vote(0, 1) != rollcall.Yea {
		t.Errorf("in the Congress of the change, the members are %v", both.Members())
	}
}

func TestOtherToolsHabits(t *testing.T) {
	const mpx = "#LAYERS / w,UNDIRECTED / #EDGE ATTRIBUTES / w,weight,numeric / #EDGES / a,b,w,1 / b,c,w,2 / " +
		"b,a,w,5 / a,b,w,9"
	const vertices = `*Vertices / 0 "A" / 1 "B" / 5 "C" / `
	checkEveryday(t, []everyday{
		{"multinet keeps the last weight", lines("f.mpx", mpx), usual,
			"categorical | w: a-b:9 b-c:2 // 2 edges listed again", "no node is coupled"},
		{"Infomap's edges", lines("f.net", vertices+"*Edges / 0 1 / 1 5 2"), usual, "A-B B-C:2", ""},
		{"Infomap's arcs", lines("f.net", vertices+"*Arcs / 0 1 / 5 1"), usual, "A>B C>B", ""},
		{"repeats", lines("f", "a b / a b"), usual, "a-b:2 // weights from repeats", ""},
		{"repeats without weights", lines("f", "a b / a b"), Settings{Unweighted: true}, "a-b // 1 edge, unweighted", ""},
	})
}

func TestAbsentRespondents(t *testing.T) {
	checkEveryday(t, []everyday{
		{"a row", lines("f", ",a,b,c / a,0,1,1 / b,NA,NA,NA / c,1,0,0"), usual, "a>b a>c c>a", `1 node … "b"`},
		{"the first row", lines("f", ",a,b,c / a,0,NA,NA / b,1,0,1 / c,1,0,0"), usual, "b>a b>c c>a", `1 node … "a"`},
		{"a column", lines("f", ",a,b,c / a,0,NA,1 / b,1,NA,0 / c,1,NA,0"), usual, "a>c b>a c>a", `1 node … "b"`},
		{"a stray gap too", lines("f", ",a,b,c,d / a,0,1,NA,1 / b,NA,NA,NA,NA / c,1,0,0,0 / d,1,0,0,0"), usual,
			"error: line 2 … entry 3", ""},
		{"a triangle", lines("f", ",a,b,c / a,0,NA,NA / b,1,0,NA / c,0,1,0"), usual, "a-b b-c // mirrored", ""},
		{"two modes", lines("f", ",x,y / a,1,0 / b,NA,NA / c,1,1"), Settings{Format: Incidence}, "a-x c-x c-y b", `"b"`},
	})
}

func TestUnweightedWarnsOfLostSigns(t *testing.T) {
	const warning, table = "made negative edges positive", "x,y,z / 5,3,2 / 2,1,3 / 6,4,0"
	plain := Settings{Unweighted: true}
	signed := lines("f", "from,to,sign / a,b,2 / b,c,-1")
	checkEveryday(t, []everyday{
		{"a column", signed, plain, "a-b b-c", warning},
		{"a dict", lines("f", "a b {'weight': -2}"), plain, "a-b", warning},
		{"layers", lines("f", "from,to,sign,wave / a,b,1,1 / a,b,-1,2"), Settings{Unweighted: true, Layers: "wave"},
			"ordinal | 1: a-b | 2: a-b", warning},
		{"a matrix", lines("f", ",a,b / a,0,-1 / b,-1,0"), plain, "a-b", warning},
		{"Pajek", lines("f", "*Vertices 2 / *Edges / 1 2 -1"), plain, "1-2", warning},
		{"GML", lines("f", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight -1 ] ]"), plain,
			"1-2", warning},
		{"correlations", lines("f", table), Settings{Unweighted: true, Correlate: "pearson"}, "x-y x-z y-z", warning},
		{"after a threshold", signed, Settings{Unweighted: true, MinWeight: 1}, "a-b b-c", warning},
		{"none is left", signed, Settings{Unweighted: true, MinWeight: 2}, "a-b c", ""},
		{"dropped", signed, Settings{Unweighted: true, Negative: "drop"}, "a-b c", ""},
		{"on purpose", signed, Settings{Unweighted: true, Negative: "absolute"}, "a-b b-c", ""},
		{"no signs", lines("f", "from,to,weight / a,b,2 / b,c,-"), plain, "a-b b-c", ""},
	})
}
