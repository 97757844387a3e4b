package netfile

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile/internal/nodetable"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/votes"
	"github.com/tripart-go/tripart/pkg/network"
)

// TestMutations is a quick, seeded stand-in for the fuzz tests.
func TestMutations(t *testing.T) {
	rng, examples := rand.New(rand.NewPCG(1, 2)), slices.Concat(allExamples(), metisFiles, packedFiles())
	for range tablesToTry(3000) {
		content, other := []byte(examples[rng.IntN(len(examples))].content), examples[rng.IntN(len(examples))].content
		for range 1 + rng.IntN(3) {
			at, from := rng.IntN(len(content)+1), rng.IntN(len(other)+1)
			content = slices.Replace(content, at, min(at+rng.IntN(4), len(content)),
				[]byte(other[from:min(from+rng.IntN(6), len(other))])...)
		}
		survives(t, content, rng.IntN(2)*rng.IntN(1<<16))
	}
}

// survives checks that any content, under the settings that choice stands for,
// gives an error that names the file or else a sound network.
func survives(t *testing.T, content []byte, choice int) {
	defer func() {
		if r := recover(); r != nil {
			t.Errorf("%q with choice %d panics", content, choice)
			panic(r)
		}
	}()
	bit := func(k int) bool { return choice>>(k+1)&1 == 1 }
	s := Settings{Directed: bit(4), Undirected: bit(5) && !bit(4), Unweighted: bit(6), Header: bit(7) &&
		bit(8), NoHeader: bit(7) && !bit(8), LargestComponent: bit(9)}
	if k := choice % 32; 0 < k && k <= len(Formats()) {
		s.Format = Formats()[k-1]
	}
	if s.TwoMode = bit(10) && bit(11); bit(12) && bit(13) {
		s.Source, s.Target = "3", "1"
	}
	if bit(14) {
		s.Since, s.Select = "2", "1"
	}
	if bit(2) && bit(3) {
		s.Layers, s.Window = []string{"parts", "1", "3", ""}[choice%4], []string{"", "", "", "2"}[choice%4]
	}
	net, summary, err := Decode(bytes.NewReader(content), "fuzz", s)
	if err != nil {
		if !strings.HasPrefix(err.Error(), "fuzz: ") {
			t.Errorf("%q: the error does not name the file: %v", content, err)
		}
		net = network.Path(2)
	} else if len(table.SetOf(net.Labels())) != summary.Nodes || summary.Repeats < 0 ||
		strings.Count(summary.String(), "\n") > 3+len(summary.Warnings) {
		t.Errorf("%q: %s", content, summary)
	}
	for e := range net.AllEdges() {
		if e.Weight == 0 || e.Weight-e.Weight != 0 {
			t.Errorf("%q has the edge %v", content, e)
		}
	}
	if net.Layers() != nil {
		net = net.Layer(0) // the rest is for one layer at a time
	}
	if p, err := decodePartition(bytes.NewReader(content), net); err == nil && len(p) != net.Nodes() {
		t.Errorf("%q is a partition of %d nodes", content, len(p))
	}
	if in, err := text.Open(bytes.NewReader(content), ""); err == nil {
		if s, err := table.ReadSheet(in, votes.IsVoteviewHeader); err == nil {
			if joined, err := nodetable.Join(net, s, new(reading.Notes)); err == nil && joined.Edges() != net.Edges() {
				t.Errorf("%q as a table of nodes changes the edges", content)
			}
		}
	}
}

// fuzz starts from some examples, each as it is recognised and as some formats.
func fuzz(f *testing.F, examples []example, formats ...Format) {
	for k, e := range examples {
		f.Add([]byte(e.content), uint16(0))
		if len(formats) > 0 {
			f.Add([]byte(e.content), uint16(1+slices.Index(Formats(), formats[k%len(formats)])))
		}
	}
	f.Fuzz(func(t *testing.T, content []byte, choice uint16) { survives(t, content, int(choice)) })
}

func FuzzTables(f *testing.F) {
	fuzz(f, slices.Concat(edgeLists, matrices, awkwardKinds), EdgeList, Matrix, Incidence)
}

func FuzzAdjacency(f *testing.F) {
	fuzz(f, slices.Concat(metisFiles, neighbourFiles), AdjacencyList, LGL, SIF, METIS)
}

func FuzzDocuments(f *testing.F) { fuzz(f, slices.Concat(gmlFiles, xmlFiles, nodeLinkFiles)) }

func FuzzPajekAndMatrixMarket(f *testing.F) { fuzz(f, slices.Concat(pajekFiles, matrixMarketFiles)) }

func FuzzVotes(f *testing.F) { fuzz(f, voteFiles, VoteMatrix, Ord, Voteview) }

func FuzzPacked(f *testing.F) { fuzz(f, packedFiles()) }

// FuzzMembers changes a member of a workbook or a sparse matrix, and packs it
// again, so that no checksum stands in the way.
func FuzzMembers(f *testing.F) {
	workbook, sparse := book("x"), csrFile(1, 0)
	members := [][2]string{
		{workbook, "sheet2.xml"}, {workbook, "sharedStrings"}, {workbook, "xl/workbook.xml"},
		{sparse, "format"}, {sparse, "shape"}, {sparse, "indptr"}, {sparse, "indices"}, {sparse, "data"},
	}
	for k, m := range members {
		rewritten(m[0], m[1], func(content string) string {
			f.Add(content, uint8(k))
			return content
		})
	}
	f.Fuzz(func(t *testing.T, content string, k uint8) {
		m := members[int(k)%len(members)]
		survives(t, []byte(rewritten(m[0], m[1], func(string) string { return content })), 0)
	})
}
