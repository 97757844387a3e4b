package netfile

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tripart-go/tripart/data"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"
)

func TestShippedNetworks(t *testing.T) {
	want := map[string][3]int{ // nodes, edges, known groups
		"adjnoun": {112, 425, 2}, "dolphins": {62, 159, 0}, "football": {115, 613, 12}, "karate": {34, 78, 0},
		"lesmis": {77, 254, 0}, "netscience": {379, 914, 0}, "polbooks": {105, 441, 3}, "senate109": {101, 5049, 0},
		"abilities": {9, 36, 3}, "coleman": {139, 506, 0}, // copies of 70 nodes
	}
	for _, name := range data.Names() {
		net := testkit.Must(Read("data:" + name))
		if got := [3]int{net.Nodes(), net.Edges(), network.PartitionBy(net.Attribute("group")).Count()}; got != want[name] {
			t.Errorf("%s has %v, want %v", name, got, want[name])
		}
	}
	for _, n := range []int{1, 2, 3, 4, 20, 2000} {
		if got := testkit.Must(Read(fmt.Sprint("data:path", n))); draw(got) != draw(network.Path(n)) {
			t.Errorf("data:path%d is %s", n, draw(got))
		}
	}
	for name, words := range map[string]string{
		"data:kar": "karate … pathN", "karate": "data:karate", "data:path0": "from 1", "data:path99999999999": "from 1",
		"absent.csv": "absent.csv: ", ".": ".: ",
	} {
		_, err := Read(name)
		fails(t, err, words)
	}
}

func TestResearchersFiles(t *testing.T) {
	for name, want := range map[string]struct {
		nodes, edges int
		weight       float64
	}{
		"karate.gml": {34, 78, 78}, "netscience.gml": {1589, 2742, 1190}, "celegansneural.gml": {297, 2345, 8819},
		"celegansneu.gexf": {297, 2345, 8819}, "got-network.graphml": {107, 352, 4324}, "got-edges.csv": {107, 352, 4324},
		"karate.net": {34, 78, 78}, "USAir97.net": {332, 2126, 153.3864}, "USAir97.mtx": {332, 2126, 153.3864},
		"chesapeake.mtx": {39, 170, 170}, "lesmis.graph": {77, 254, 820}, "CA-GrQc.txt": {5242, 14496, 14496},
		"out.moreno_train_train": {64, 243, 282},
	} {
		path := testkit.Shared(t, "data/outside/graphs/"+name)
		file := testkit.Must(source.Open(path))
		defer file.Close()
		unnamed, _, err := Decode(file, "-", usual)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		net := testkit.Must(Read(path))
		if net.Nodes() != want.nodes || net.Edges() != want.edges || math.Abs(net.TotalWeight()-want.weight) > 1e-3 ||
			net.Directed() != strings.HasPrefix(name, "celegans") || draw(net) != draw(unnamed) {
			t.Errorf("%s has %d nodes, %d edges and weight %v, or differs without its name", name, net.Nodes(),
				net.Edges(), net.TotalWeight())
		}
	}
	for name, want := range map[string][2]int{
		"house85.csv": {444, 193}, "house85.ord": {444, 193}, "S102_votes.ord": {102, 550},
		"H116_votes.ord": {440, 808}, "S114_votes.csv": {100, 502},
	} {
		votes := testkit.Must(ReadVotes(testkit.Shared(t, "data/outside/rollcall/"+name), usual))
		if got := [2]int{votes.Network().Nodes(), votes.RollCalls()}; got != want {
			t.Errorf("%s has %v members and roll calls, want %v", name, got, want)
		}
	}
	got, summary, err := Load(testkit.Shared(t, "data/outside/graphs/got-edges.csv"),
		Settings{Nodes: testkit.Shared(t, "data/outside/graphs/got-nodes.csv")})
	if err != nil || summary.Notes != nil || !slices.Equal(got.Attribute("Label"), got.Labels()) {
		t.Errorf("with the table of nodes: %v, %v", summary, err)
	}
}

func allExamples() []example {
	return slices.Concat(edgeLists, matrices, gmlFiles, xmlFiles, pajekFiles, matrixMarketFiles, metisFiles[:6],
		voteFiles, awkwardKinds, neighbourFiles, nodeLinkFiles)
}

func packed(s string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	io.WriteString(w, s)
	w.Close()
	return b.String()
}

func TestAsPeopleSaveThem(t *testing.T) {
	skipIfShort(t)
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) func(string) string {
		return func(s string) string { return testkit.Must(unicode.UTF16(order, bom).NewEncoder().String(s)) }
	}
	for how, change := range map[string]func(string) string{
		"a byte-order mark": func(s string) string { return "\ufeff" + s },
		"CRLF":              func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
		"CR":                func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
		"UTF-16LE":          utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":          utf16(unicode.BigEndian, unicode.UseBOM),
		"unmarked UTF-16":   utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"gzip":              packed,
		"Windows-1252": func(s string) string {
			if legacy, err := charmap.Windows1252.NewEncoder().String(s); err == nil {
				return legacy
			}
			return s
		},
	} {
		for _, e := range allExamples() {
			if !strings.HasPrefix(e.want, "error: ") && e.name != "a declared encoding" {
				e.name, e.content = e.name+", with "+how, change(e.content)
				e.check(t, "file")
			}
		}
	}
	net, _, err := Decode(iotest.OneByteReader(strings.NewReader("\ufeff\xe9 é\r\né €\r\n")), "slow", usual)
	if err != nil || draw(net) != "é-é é-€" {
		t.Errorf("a byte at a time: %v", err)
	}
	example{"a named encoding", "\xa3 b\n", "Ł-b", Settings{Encoding: "windows-1250"}}.check(t, "file")
	example{"an assumed encoding", "\xa3 b\n", "£-b // --encoding", usual}.check(t, "file")
}

// A random list, longer than the part that is sampled or not, equals the same
// edges given to a Builder.
func TestEdgeListsAgreeWithABuilder(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		delimiter := rapid.SampledFrom([]string{" ", "\t", ",", ";", ", "}).Draw(t, "delimiter")
		name := rapid.SampledFrom([]string{"%d", "n%d", "0%d", "9000000%d", "a-rather-long-name-%d"}).Draw(t, "names")
		header, weighted := rapid.Bool().Draw(t, "header"), rapid.Bool().Draw(t, "weighted")
		rows := rapid.SampledFrom([]int{6, 30, 200, 9000}).Draw(t, "rows")
		var content strings.Builder
		write := func(fields ...string) {
			if !weighted {
				fields = fields[:2]
			}
			content.WriteString(strings.Join(fields, delimiter) + "\n")
		}
		if header {
			write("from", "to", "weight")
		}
		b := network.Builder{Directed: true}
		for range rows {
			from, to, w := fmt.Sprintf(name, 10+rng.IntN(rows)), fmt.Sprintf(name, 10+rng.IntN(rows)), 1.0
			if weighted {
				w = float64(1+rng.IntN(2000)) / 100
			}
			write(from, to, fmt.Sprint(w))
			b.Edge(b.Node(from), b.Node(to), w)
		}
		got, _, err := Decode(strings.NewReader(content.String()), "list", usual)
		if err != nil || draw(got) != draw(testkit.Must(b.Build()).Undirected()) {
			t.Fatalf("%.300s: %v", content.String(), err)
		}
	})
}

// Wherever these formats are cut, the result is an error or the whole network.
func TestTruncationIsNoticed(t *testing.T) {
	for _, whole := range []string{
		packed("a b\nb c\nc a\n"), gmlFiles[0].content[20:], xmlFiles[1].content, matrixMarketFiles[0].content,
		metisFiles[0].content,
		"% sym unweighted\n% 3 3 3\n1 2\n2 3\n3 1\n", ",a,b,c,d\na,0,1,0,1\nb,1,0,1,0\nc,0,1,0,1\nd,1,0,1,0\n",
	} {
		want, summary, err := Decode(strings.NewReader(whole), "-", usual)
		if err != nil {
			t.Fatal(err)
		}
		for end := range whole {
			got, _, err := Decode(strings.NewReader(whole[:end]), "-", Settings{Format: summary.Format})
			if err == nil && draw(got) != draw(want) {
				t.Errorf("%q gave %s", whole[:end], draw(got))
			}
		}
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i], e.at = e.text[e.at], (e.at+1)%len(e.text)
	}
	return len(p), nil
}

func TestLimitsStopAFileEarly(t *testing.T) {
	skipIfShort(t)
	for _, c := range [][3]string{
		{"", "a", "longer than the limit"},
		{"a b\n", "c", "line 2 … longer than the limit"},
		{"a,b\nc,d\ne,\"", "a line, of a field that never ends\n", "line 3 … quote"},
		{"graph [ ", "a [ ", "nested deeper"},
		{"graph [ a \"", "b", "limit"},
		{"<graphml>", "<a>", "nested deeper"},
		{"<gexf><a b='", "c", "longer than the limit"},
		{"*Vertices 90000000\n*Edges\n1 2\n", "", "claims"},
		{"%%MatrixMarket matrix coordinate real general\n90000000 90000000 900000000\n1 2 3\n", "", "truncated"},
		{"# Nodes: 9000000000 Edges: 1\n1 2\n", "", "limit"},
		{packed("a b\n"), packed(strings.Repeat("#"+strings.Repeat(" ", 40_000)+"\n", 25)), "400 times"},
	} {
		r := io.Reader(strings.NewReader(c[0]))
		if c[1] != "" {
			r = io.MultiReader(r, io.LimitReader(&endless{text: c[1]}, 20<<20))
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, err := Decode(r, "-", usual)
		runtime.ReadMemStats(&after)
		fails(t, err, c[2])
		if allocated := (after.TotalAlloc - before.TotalAlloc) >> 20; allocated > 150 {
			t.Errorf("%q took %d MiB", c[0], allocated)
		}
	}
}

// Weights that are read count in Q, and loops count alike on both sides of it.
func TestQOfWhatIsRead(t *testing.T) {
	for content, want := range map[string]float64{
		"a b\nb c\nc d\n":             1.0 / 6,
		"a b 4\nb c 1\nc d 4\n":       8.0/9 - 0.5,
		"a b\nb c\nc d\na a\nd d\n":   0.3,
		"a b 1\nb c -1\nc d 1\n":      0.5,
		"# Directed\na b\nb c\nc d\n": 2.0 / 9,
	} {
		net, _, err := Decode(strings.NewReader(content), "-", usual)
		if err != nil {
			t.Fatal(err)
		}
		q := quality.Modularity(net)
		halves, one := testkit.Must(q.Score(network.Partition{0, 0, 1, 1})),
			testkit.Must(q.Score(make(network.Partition, 4)))
		if math.Abs(halves-want) > 1e-12 || math.Abs(one) > 1e-12 {
			t.Errorf("%q scores %v in halves and %v whole, want %v and 0", content, halves, one, want)
		}
	}
}

func TestAttributes(t *testing.T) {
	dir := t.TempDir()
	table := func(content string) Settings {
		return Settings{Nodes: save(t, dir, "nodes"+fmt.Sprint(len(content)), content)}
	}
	for _, c := range []struct {
		content   string
		settings  Settings
		attribute string
		want      []string
	}{
		{"a b\n", table("Members\nGROUP;Id\nx;b\ny;a\nz;c\n"), "GROUP", []string{"y", "x", "z"}},
		{"a b\n", table("id,name\n1,b\n"), "id", []string{"", "1"}},
		{"1 2\n", table(",id,age\n0,2,30\n1,1,40\n"), "age", []string{"40", "30"}},
		{"% bip\n1 1\n2 1\n", usual, "side", []string{"row", "column", "row"}},
		{"*Vertices 2 1\n*Edges\n1 2\n", usual, "side", []string{"row", "column"}},
		{`graph [ node [ id 5 label "a" graphics [ x 1.5 ] ] ]`, usual, "graphics.x", []string{"1.5"}},
		{`graph [ node [ id 5 label "a" ] ]`, usual, "id", []string{"5"}},
		{`<graphml><key id="k" for="node" attr.name="team"><default>red</default></key><graph><node id="a"/><node ` +
			`id="b"><data key="k">blue</data></node></graph></graphml>`, usual, "team", []string{"red", "blue"}},
		{`<gexf><graph><attributes class="node"><attribute id="0" title="team"/></attributes><nodes><node ` +
			`id="a"><attvalues><attvalue for="0" value="red"/></attvalues></node></nodes></graph></gexf>`, usual,
			"team", []string{"red"}},
		{ordHouse, usual, "state", []string{"AL", "CT", "VT"}},
	} {
		net, _, err := Decode(strings.NewReader(c.content), "-", c.settings)
		if err != nil {
			t.Errorf("%q: %v", c.content, err)
		} else if got := net.Attribute(c.attribute); !slices.Equal(got, c.want) {
			t.Errorf("%q has %s %q, want %q", c.content, c.attribute, got, c.want)
		}
	}
	checkAll(t, "edges", []example{
		{"an isolated node", "a b\n", "a-b c // only in the table", table("id\na\nb\nc\n")},
		{"a repeated node", "a b\n", "error: line 3 … line 2 too", table("id,g\na,1\na,2\n")},
		{"other nodes", "a b\n", "error: names the network's nodes", table("id,g\nx,1\ny,22\n")},
		{"no header", "a b\n", "error: needs a header", table("a,1\nb,2\n")},
	})
}

// BenchmarkEdgeList reads 10⁷ edges on 10⁶ shuffled nodes, three quarters of
// them within groups of 1,000. With -short it reads a tenth of that.
func BenchmarkEdgeList(b *testing.B) {
	nodes := 1_000_000
	if testing.Short() {
		nodes /= 10
	}
	for _, c := range []struct{ name, header, row string }{
		{"numbers", "", "%[1]d %[2]d\n"},
		{"gzip", "", "%[1]d %[2]d\n"},
		{"weights", "source,target,weight\n", "%d,%d,%.4f\n"},
		{"names", "source,target\n", "n%[1]d,n%[2]d\n"},
		{"long names and weights", "source,target,weight\n", "\"Author, %d\",\"Author, %d\",%.4f\n"},
	} {
		b.Run(c.name, func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 2))
			label, content := rng.Perm(nodes), []byte(c.header)
			for range 10 * nodes {
				i, j := rng.IntN(nodes), rng.IntN(nodes)
				if rng.IntN(4) > 0 {
					j = i/1000*1000 + j%1000
				}
				content = fmt.Appendf(content, c.row, label[i], label[j], 0.01+rng.Float64())
			}
			if c.name == "gzip" {
				content = []byte(packed(string(content)))
			}
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := Decode(bytes.NewReader(content), "edges", usual); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(10*nodes*b.N)/b.Elapsed().Seconds()/1e6, "Medges/s")
		})
	}
}
