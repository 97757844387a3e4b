package relaxation

import (
	"context"
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"pgregory.net/rapid"
)

// partitions yields every partition of n nodes, in one slice that it reuses.
func partitions(n int) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		group := make([]int32, n)
		var place func(i int, k int32) bool
		place = func(i int, k int32) bool {
			if i == n {
				return yield(group)
			}
			for g := range k + 1 {
				group[i] = g
				if !place(i+1, max(k, g+1)) {
					return false
				}
			}
			return true
		}
		place(0, 0)
	}
}

func obeys(table *pairs, group []int32, decisions []decision) bool {
	return !slices.ContainsFunc(decisions, func(d decision) bool {
		ends := table.ends[d.pair]
		return d.together != (group[ends.i] == group[ends.j])
	})
}

// valueOf returns c·x from the matrix, without the table.
func valueOf(m *matrix.Matrix, group []int32) float64 { return m.Inside(group, len(group)) - trace(m) }

// multiplied is a star, or what claims to be one, with its multiplier.
type multiplied struct {
	nodes []int32
	y     float64
}

func each(list []multiplied) iter.Seq2[[]int32, float64] {
	return func(yield func([]int32, float64) bool) {
		for _, s := range list {
			if !yield(s.nodes, s.y) {
				return
			}
		}
	}
}

// randomCase draws stars, multipliers and decisions that no search would choose.
func randomCase(m *matrix.Matrix, rng *rand.Rand) (*pairs, []multiplied, []decision) {
	n := m.Len()
	table := testkit.Must(newComponent(context.Background(), m, nil)).pairs
	var list []multiplied
	for range rng.IntN(6) {
		nodes := matrix.Narrow(rng.Perm(n))[:2+rng.IntN(n-1)]
		slices.Sort(nodes[1:])
		new(stars).add(table, nodes)
		list = append(list, multiplied{nodes, rng.ExpFloat64() / 3})
	}
	var decisions []decision
	for _, id := range rng.Perm(len(table.c))[:min(len(table.c), rng.IntN(4))] {
		decisions = append(decisions, decision{int32(id), rng.IntN(2) == 0})
	}
	return table, list, decisions
}

func TestAnyMultipliersGiveABound(t *testing.T) {
	zoo.CheckAll(t, 6, func(t *rapid.T, s zoo.Specimen) {
		m := matrix.Of(s.Function()).B
		table, list, decisions := randomCase(m, s.Rand)
		bound := certify(table, each(list), decisions) + roundingMargin(m)
		for group := range partitions(m.Len()) {
			if value := valueOf(m, group); value > bound && obeys(table, group, decisions) {
				t.Fatalf("%v has %v, above the bound %v", group, value, bound)
			}
		}
	})
}

// exactBound is the package comment's formula, in exact arithmetic.
func exactBound(table *pairs, list []multiplied, decisions []decision) *big.Rat {
	exact := func(v float64) *big.Rat { return new(big.Rat).SetFloat64(v) }
	bound := new(big.Rat)
	for _, s := range list {
		bound.Add(bound, exact(s.y))
	}
	for id, ends := range table.ends {
		r := exact(table.c[id])
		for _, s := range list {
			switch {
			case !slices.Contains(s.nodes, ends.i) || !slices.Contains(s.nodes, ends.j):
			case s.nodes[0] == ends.i || s.nodes[0] == ends.j:
				r.Sub(r, exact(s.y))
			default:
				r.Add(r, exact(s.y))
			}
		}
		together := slices.Contains(decisions, decision{int32(id), true})
		apart := slices.Contains(decisions, decision{int32(id), false})
		if together || !apart && r.Sign() > 0 {
			bound.Add(bound, r)
		}
	}
	return bound
}

func TestCertifyRoundsUp(t *testing.T) {
	zoo.CheckAll(t, 7, func(t *rapid.T, s zoo.Specimen) {
		table, list, decisions := randomCase(matrix.Of(s.Function()).B, s.Rand)
		got, want := certify(table, each(list), decisions), exactBound(table, list, decisions)
		nearest, _ := want.Float64()
		zoo.Close(t, "the bound", got, nearest)
		if new(big.Rat).SetFloat64(got).Cmp(want) < 0 {
			t.Fatalf("%v is below the exact %v", got, want.FloatString(20))
		}
	})
}

func TestCertifyTrustsNoStar(t *testing.T) {
	table := testkit.Must(newComponent(context.Background(),
		matrix.Of(zoo.New("modularity", 5, 1).Function()).B, nil)).pairs
	new(stars).add(table, []int32{0, 1, 2, 3, 4})
	without := certify(table, each(nil), nil)
	for _, s := range []multiplied{
		{[]int32{0, 1, 1}, 0.1},
		{[]int32{0, 1, 2, 1}, 0.1},
		{[]int32{0, 0, 1}, 0.1},
		{[]int32{0, 1, 2}, -0.1},
		{[]int32{0, 1, 2}, math.NaN()},
		{[]int32{0, 1, 2}, infinity},
	} {
		if got := certify(table, each([]multiplied{s}), nil); got != without && got < math.MaxFloat64 {
			t.Errorf("%v changes the bound from %v to %v", s, without, got)
		}
	}
}
