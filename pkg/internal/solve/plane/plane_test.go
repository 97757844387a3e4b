package plane

import (
	"context"
	"math"
	"runtime"
	"slices"
	"sort"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/solve/eigen"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"pgregory.net/rapid"
)

func planeOf(q *quality.Function) *Plane {
	return testkit.Must(New(context.Background(), matrix.Of(q).B, eigen.Precise))
}

// bestOf scores, from scratch, every three cuts of the positions that place gives the nodes.
func bestOf(positions int, place []int, twoWay bool, score func(group []int32) float64) float64 {
	best, group := math.Inf(-1), make([]int32, len(place))
	for c := range positions {
		for b := range c {
			for a := 0; a < b || a == b && twoWay; a++ {
				for i, at := range place {
					group[i] = cuts{a, b, c}.wedge(at)
				}
				best = max(best, score(group))
			}
		}
	}
	return best
}

func places(p *Plane) []int {
	order, _ := sortByAngle(p.angle)
	place := make([]int, len(order))
	for at, i := range order {
		place[i] = at
	}
	return place
}

func TestSearchesAgreeWithSlowOnes(t *testing.T) {
	zoo.CheckAll(t, 18, func(t *rapid.T, s zoo.Specimen) {
		p := planeOf(s.Function())
		gain := func(group []int32) float64 { return p.m.Gain(group, 3) }
		exhaustive := testkit.Must(p.exhaustive(t.Context()))
		zoo.Close(t, "exhaustive", exhaustive.Gain, bestOf(s.Nodes, places(p), true, gain))

		grid := testkit.Must(p.Grid(t.Context(), Options{Threshold: -1, Literal: s.Rand.IntN(2) == 0}))
		for _, l := range grid.Levels {
			sector := make([]int, s.Nodes)
			for i, angle := range p.angle {
				sector[i] = sort.SearchFloat64s(l.Grid, angle+sameAngle) - 1
			}
			zoo.Close(t, "grid", l.Gain, bestOf(len(l.Grid), sector, false, gain))
		}

		line, best := p.Line(), math.Inf(-1)
		for _, angle := range p.angle {
			side := make([]int32, s.Nodes)
			for i, other := range p.angle {
				if math.Sin(other-angle-2*sameAngle) > 0 {
					side[i] = 1
				}
			}
			best = max(best, gain(side))
		}
		zoo.Close(t, "line", line.Gain, best)

		if top := max(exhaustive.Gain, 0) + 1e-9; grid.Gain > top || line.Gain > top || p.Sign().Gain > top {
			t.Fatalf("exhaustive %v, grid %v, line %v", exhaustive.Gain, grid.Gain, line.Gain)
		}
	})
}

func TestPredictedGainIsTheRealOne(t *testing.T) {
	zoo.CheckAll(t, 40, func(t *rapid.T, s zoo.Specimen) {
		m, n := matrix.Of(s.Function()).B, s.Nodes
		table := make([][]float64, n)
		newArcs(m, 0).sweep(span{0, n}, span{0, n}, 0, func(x int, row []float64) { table[x] = slices.Clone(row) })
		c, group := cuts{s.Rand.IntN(n), s.Rand.IntN(n), s.Rand.IntN(n)}, make([]int32, n)
		slices.Sort(c[:])
		for i := range group {
			group[i] = c.wedge(i)
		}
		zoo.Close(t, "gain", table[c[0]][c[1]]+table[c[1]][c[2]]+table[c[0]][c[2]], m.Gain(group, 3))
	})
}

func TestApproximationMaximisesTheGroupVectors(t *testing.T) {
	zoo.CheckAll(t, 12, func(t *rapid.T, s zoo.Specimen) {
		p := planeOf(s.Function())
		lengths := func(group []int32) (sum float64) {
			var x, y [3]float64
			for i, g := range group {
				x[g], y[g] = x[g]+p.X[i], y[g]+p.Y[i]
			}
			for g := range x {
				sum += x[g]*x[g] + y[g]*y[g]
			}
			return sum
		}
		found := testkit.Must(p.Search(t.Context(), "pruned", Options{Approximate: true}))
		zoo.Close(t, "Σ|R|²", lengths(found.Group), bestOf(s.Nodes, places(p), true, lengths))
		zoo.Close(t, "gain", found.Gain, p.m.Gain(found.Group, 3))
	})
}

func prunedIsExhaustive(t rapid.TB, q *quality.Function) {
	p := planeOf(q)
	want, got := testkit.Must(p.exhaustive(context.Background())), testkit.Must(p.pruned(context.Background()))
	if !slices.Equal(got.Group, want.Group) || got.Scored > want.Scored {
		t.Fatalf("pruned gains %v from %d triples, exhaustive %v from %d", got.Gain, got.Scored, want.Gain, want.Scored)
	}
}

func TestPrunedFindsTheSameSplit(t *testing.T) {
	zoo.CheckAll(t, 200, func(t *rapid.T, s zoo.Specimen) { prunedIsExhaustive(t, s.Function()) })
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	for _, net := range []*network.Network{network.Ring(400), network.Path(513), network.Lattice(20, 20),
		network.Star(70), planted(900)} {
		prunedIsExhaustive(t, quality.Modularity(net))
	}
}

func planted(n int) *network.Network {
	net, _, _ := network.Planted{Nodes: n, Groups: 5, Degree: 8, Mixing: 0.3}.Generate()
	return net
}

// BenchmarkWedges gives the rate of enumeration; with -cpu 1, that of one core.
func BenchmarkWedges(b *testing.B) {
	p := planeOf(quality.Modularity(planted(5000)))
	for _, search := range []string{"grid", "pruned", "exhaustive"} {
		b.Run(search, func(b *testing.B) {
			var scored int64
			for b.Loop() {
				scored += testkit.Must(p.Search(b.Context(), search, Options{})).Scored
			}
			b.ReportMetric(float64(scored)/b.Elapsed().Seconds(), "triples/s")
		})
	}
}
