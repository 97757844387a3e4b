package netfile

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"pgregory.net/rapid"
)

// awkward is the network of the files in testdata.
func awkward() (*network.Network, network.Partition) {
	var b network.Builder
	for _, label := range []string{"=1+1", `Lee, "A" & <b>`, "01", "1", "é"} {
		b.SetAttribute(b.Node(label), "age", fmt.Sprint(len(label)))
	}
	b.SetAttribute(1, "team", "red")
	b.Edge(0, 1, 0.1)
	b.Edge(2, 3, 2)
	b.Edge(3, 3, 1)
	b.Edge(1, 2, 1)
	return testkit.Must(b.Build()), network.Partition{0, 0, 1, 1, 2}
}

// Every release must open these files, so never change them.
func TestStoredFormatsStillOpen(t *testing.T) {
	net, p := awkward()
	for name, want := range map[string]network.Partition{"v1.csv": p, "v1.tsv": p, "v1.graphml": p,
		"v1.json": {0, 0, 0, 1, 2}} {
		if got, err := ReadPartition(filepath.Join("testdata", name), net); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: %v, %v", name, got, err)
		}
	}
	if got := testkit.Must(Read("testdata/v1.graphml")); draw(got) != draw(net) ||
		!slices.Equal(got.AttributeNames(), []string{"community", "age", "team"}) {
		t.Errorf("got %s with %v", draw(got), got.AttributeNames())
	}
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	dir := t.TempDir()
	pieces := []string{"=", "+", "-", "@", "'", `"`, `\`, ",", ";", "|", " ", "\t", "\n", "#", "%", "//", "<", "&", "é",
		"1", "0", "NA", "node", "community", "graph [", "_x0041_", "\u00a0", "😀"}
	word := rapid.Custom(func(t *rapid.T) string {
		return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 4).Draw(t, "pieces"), "")
	})
	testkit.Check(t, func(t *rapid.T) {
		labels := rapid.SliceOfNDistinct(word, 1, 6, rapid.ID).Draw(t, "labels")
		b, p := network.Builder{Directed: rapid.Bool().Draw(t, "directed")}, make(network.Partition, len(labels))
		attribute := rapid.SampledFrom([]string{"team", "label", "name", "id", "a <b>"}).Draw(t, "attribute")
		for i, label := range labels {
			b.SetAttribute(b.Node(label), attribute, "x"+word.Draw(t, "value"))
			b.Edge(i, rapid.IntRange(0, i).Draw(t, "to"), rapid.Float64Range(-9, 9).Draw(t, "weight"))
			p[i] = rapid.IntRange(0, 2).Draw(t, "community")
		}
		b.Edge(0, 0, 100)
		net := testkit.Must(b.Build())
		for _, name := range []string{"p.csv", "p.TSV", "p.csv.gz", "p.graphml", "p.xlsx", "p.clu"} {
			path := filepath.Join(dir, name)
			if err := WritePartition(path, net, p); err != nil {
				t.Fatal(err)
			}
			if got, err := ReadPartition(path, net); err != nil || !slices.Equal(got, p.Canonical()) {
				t.Fatalf("%s: %v, %v", name, got, err)
			}
		}
		got := testkit.Must(Read(filepath.Join(dir, "p.graphml")))
		if draw(got) != draw(net) || !slices.Equal(got.Attribute(attribute), net.Attribute(attribute)) {
			t.Fatalf("got %s with %q, want %s", draw(got), got.Attribute(attribute), draw(net))
		}
	})
}

func TestFormulasStayText(t *testing.T) {
	net, p := awkward()
	path := filepath.Join(t.TempDir(), "p.csv")
	if err := WritePartition(path, net, p); err != nil {
		t.Fatal(err)
	}
	rows := testkit.Must(csv.NewReader(strings.NewReader(string(testkit.Must(os.ReadFile(path))))).ReadAll())
	if got := table.Column(rows, 0); !slices.Equal(got, []string{"node", "'=1+1", `Lee, "A" & <b>`, "01", "1", "é"}) {
		t.Errorf("got %q", got)
	}
}

func TestAccentsMatchHoweverComposed(t *testing.T) {
	var b network.Builder
	b.Edge(b.Node("\u00e9"), b.Node("o\u0308"), 1)
	if _, err := decodePartition(strings.NewReader("node,community\ne\u0301,0\n\u00f6,1\n"),
		testkit.Must(b.Build())); err != nil {
		t.Error(err)
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	var b network.Builder
	b.Node("bell\a")
	net, dir := testkit.Must(b.Build()), t.TempDir()
	path := save(t, dir, "p.graphml", "old")
	fails(t, WritePartition(path, net, network.Partition{0}), "XML cannot")
	fails(t, WritePartition(path, net, nil), "0 nodes")
	fails(t, WritePartition(filepath.Join(dir, "p.xls"), net, network.Partition{0}), ".csv, .tsv, .xlsx, .clu or .graphml")
	if string(testkit.Must(os.ReadFile(path))) != "old" || len(testkit.Must(os.ReadDir(dir))) != 1 {
		t.Error("the folder has changed")
	}
}

// TestIgraph has igraph read our GraphML, and write the network again in its formats.
func TestIgraph(t *testing.T) {
	awkwardNet, awkwardPartition := awkward()
	lesmis := testkit.Must(Read("data:lesmis"))
	thirds := make(network.Partition, lesmis.Nodes())
	for i := range thirds {
		thirds[i] = i % 3
	}
	for _, c := range []struct {
		net   *network.Network
		p     network.Partition
		files []string
	}{
		{awkwardNet, awkwardPartition, []string{"g.graphml", "g.graphmlz", "g.net"}},
		{lesmis, thirds, []string{"g.graphml", "g.gml", "g.net", "g.ncol"}},
	} {
		dir := t.TempDir()
		if err := WritePartition(filepath.Join(dir, "ours.graphml"), c.net, c.p); err != nil {
			t.Fatal(err)
		}
		out := python(t, dir, append([]string{"-c", `
import sys, igraph
g = igraph.Graph.Read_GraphML("ours.graphml")
print(g.modularity([int(c) for c in g.vs["community"]], weights="weight"))
g.vs["id"] = g.vs["name"]
for name in sys.argv[1:]:
    g.write(name)
`}, c.files...)...)
		var theirs float64
		if _, err := fmt.Sscan(out, &theirs); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		if ours := testkit.Must(quality.Modularity(c.net).Score(c.p)); math.Abs(ours-theirs) > 1e-12 {
			t.Errorf("Q is %v, and igraph's %v", ours, theirs)
		}
		for _, name := range c.files {
			if got := testkit.Must(Read(filepath.Join(dir, name))); !slices.Equal(sortedEdges(got),
				sortedEdges(c.net)) || got.Nodes() != c.net.Nodes() {
				t.Errorf("igraph's %s is %.300s", name, draw(got))
			}
		}
	}
}

func sortedEdges(net *network.Network) (edges []string) {
	for e := range net.AllEdges() {
		a, b := net.Label(e.From), net.Label(e.To)
		edges = append(edges, fmt.Sprint(min(a, b), "-", max(a, b), ":", e.Weight))
	}
	slices.Sort(edges)
	return edges
}
