package multilevel

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"pgregory.net/rapid"
)

func newWorker(m *matrix.Matrix) *worker {
	return &worker{ctx: context.Background(), tol: leastGain(m.Tolerance())}
}

func TestBestMoveIsTheBestAndGainsWhatItSays(t *testing.T) {
	zoo.CheckAll(t, 30, func(t *rapid.T, s zoo.Specimen) {
		m, p := matrix.Of(s.Function()).B, s.Partition(6)
		w, group, n := newWorker(m), matrix.Narrow(p), s.Nodes
		w.fixed = p.Count() * s.Rand.IntN(2)
		w.prepare(m, group)
		w.listUnused()
		for i := range int32(n) {
			from, before, most := group[i], m.Inside(group, n), 0.0
			for g := range int32(cmp.Or(w.fixed, n)) {
				if w.fixed == 0 || w.size[from] > 1 {
					group[i] = g
					most = max(most, m.Inside(group, n)-before)
				}
			}
			group[i] = from
			to, gain := w.bestMove(m, group, i)
			zoo.Close(t, "the best gain", max(2*gain, 0), most)
			if !math.IsInf(gain, -1) {
				w.transfer(group, i, to)
				zoo.Close(t, "the real gain", m.Inside(group, n)-before, 2*gain)
			}
		}
	})
}

func TestNoStepLoses(t *testing.T) {
	zoo.CheckAll(t, 300, func(t *rapid.T, s zoo.Specimen) {
		m := matrix.Of(s.Function()).B
		w, group := newWorker(m), matrix.Narrow(s.Partition(6))
		for k, step := range []func(){
			func() { w.move(m, group) },
			func() { w.cycle(m, group) },
			func() { w.climb(m, group, 0, func() {}) },
			func() {
				if y := newLayering(m); y != nil {
					w.rematch(y, group)
				}
			},
			func() { group = new(search).finish(m, group) },
		} {
			before := m.Inside(group, s.Nodes)
			step()
			if after := m.Inside(group, s.Nodes); after < before-1e-9 {
				t.Fatalf("step %d went from %v to %v", k, before, after)
			}
		}
	})
}

func TestFitMakesTheNumberAndMovesKeepIt(t *testing.T) {
	zoo.CheckAll(t, 300, func(t *rapid.T, s zoo.Specimen) {
		m, want := matrix.Of(s.Function()).B, 1+s.Rand.IntN(s.Nodes)
		w, group := newWorker(m), matrix.Narrow(s.Partition(1+s.Rand.IntN(s.Nodes)))
		for k, step := range []func(){
			func() { w.fit(m, group, want) },
			func() { w.anneal(m, group) },
			func() { w.cycle(m, group) },
		} {
			step()
			if got := network.Partition(matrix.Widen(group)).Count(); got != want || int(slices.Max(group)) != want-1 {
				t.Fatalf("step %d left %d groups, not %d: %v", k, got, want, group)
			}
		}
	})
}

// Two cliques in one group come apart whole, though a single node is a smaller cut.
func TestFitPeelsAtTheBestLevel(t *testing.T) {
	var b network.Builder
	for e := range network.Clique(20).AllEdges() {
		if e.From/10 == e.To/10 || e.To-e.From == 10 {
			b.Edge(b.Node(fmt.Sprint(e.From)), b.Node(fmt.Sprint(e.To)), 1)
		}
	}
	m, group := matrix.Of(quality.Modularity(testkit.Must(b.Build()))).B, make([]int32, 20)
	newWorker(m).fit(m, group, 2)
	if sizes := network.Partition(matrix.Widen(group)).Sizes(); sizes[0] != 10 {
		t.Errorf("sizes %v", sizes)
	}
}

// stack returns the modularity matrix of some ordinal layers.
func stack(omega float64, nets ...*network.Network) *matrix.Matrix {
	var layers []network.Layer
	for l, net := range nets {
		layers = append(layers, network.Layer{Name: fmt.Sprint(l), Network: net})
	}
	return matrix.Of(quality.Modularity(testkit.Must(network.Stack(layers, network.Ordinal))).WithOmega(omega)).B
}

func TestRematchTradesTheGroupsOfALayer(t *testing.T) {
	m := stack(0.1, network.Path(4), network.Path(4), network.Path(4))
	group := []int32{0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1}
	newWorker(m).rematch(newLayering(m), group)
	if fmt.Sprint(group) != "[0 0 1 1 0 0 1 1 0 0 1 1]" {
		t.Errorf("got %v", group)
	}
}

// In order of size, each group's neighbours are in its own layer, but for one pair.
func TestFitMergesGroupsThatShareNoLayer(t *testing.T) {
	const arcs, short, long = 40, 60, 90 // each ring is cut into arcs of one length
	m := stack(0, network.Ring(arcs*short), network.Ring(arcs*long))
	var group []int32
	for g := range int32(arcs) {
		group = append(group, slices.Repeat([]int32{g}, short)...)
	}
	for g := range int32(arcs) {
		group = append(group, slices.Repeat([]int32{arcs + g}, long)...)
	}
	before := m.Inside(group, 2*arcs)
	newWorker(m).fit(m, group, arcs)
	if after := m.Inside(group, arcs); after < before-m.Tolerance() {
		t.Errorf("the mergers went from %v to %v", before, after)
	}
}

func TestDefaultEffortFallsWithSize(t *testing.T) {
	for edges, want := range map[int]int{10: 200, 100_000: 8, 1_000_000: 8, 3_000_000: 3, 10_000_000: 1, 30_000_000: 1} {
		if got := defaultEffort(edges/10, 2*edges); got != want {
			t.Errorf("%d edges: effort %d, want %d", edges, got, want)
		}
	}
}

func TestAgreedKeepsWhatAllShare(t *testing.T) {
	m := matrix.Of(quality.Modularity(network.Path(7))).B
	got, k := agreed(m, [][]int32{{0, 0, 0, 1, 1, 0, 0}, {4, 4, 2, 2, 2, 2, 2}, {1, 1, 1, 1, 1, 1, 6}})
	if fmt.Sprint(got, k) != "[0 0 1 2 2 3 4] 5" {
		t.Errorf("got %v, %d", got, k)
	}
}

// Large networks take other paths, for the sake of the cache.
func TestLargeNetworkFindsThePlantedGroups(t *testing.T) {
	testkit.Slow(t)
	net, truth, _ := network.Planted{Nodes: cachedNodes + 5000, Groups: 40, Degree: 10, Mixing: 0.2}.Generate()
	q := quality.Modularity(net)
	problem := matrix.Of(q)
	group, _ := Search(t.Context(), problem.B, Settings{Effort: 1})
	if got, want := problem.Quality(group, len(group)), testkit.Must(q.Score(truth)); got < want {
		t.Errorf("Q = %v, and the planted groups have %v", got, want)
	}
}
