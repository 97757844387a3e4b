package relaxation

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"
)

// optimum returns the highest Inside, by enumeration.
func optimum(q *quality.Function) float64 {
	best := testkit.Must(community.Optimum(context.Background(), q, 0)).Partition
	return matrix.Of(q).B.Inside(matrix.Narrow(best), len(best))
}

// fromNothing starts from one group, so that the search must find the optimum itself.
func fromNothing(m *matrix.Matrix, work int64) Settings {
	return Settings{Start: make([]int32, m.Len()), Gap: 1e-7 * Magnitude(m), Work: work}
}

const plenty = 1e9 // steps

// frustrated draws a full matrix with random signs, on which stars alone often leave a gap.
func frustrated(n int, seed uint64) *quality.Function {
	rng := rand.New(rand.NewPCG(seed, 0))
	b := mat.NewSymDense(n, nil)
	for i := range n {
		for j := range i {
			b.SetSym(i, j, (1+rng.Float64()/4)*float64(2*rng.IntN(2)-1))
		}
	}
	return quality.FromMatrix(b)
}

// checkSearch stops a search at a random point, and lets another finish.
func checkSearch(t rapid.TB, q *quality.Function, rng *rand.Rand) Result {
	m, best := matrix.Of(q).B, optimum(q)
	if ceiling := Ceiling(m); ceiling < best {
		t.Fatalf("the ceiling is %v and the optimum %v", ceiling, best)
	}
	s, last, spent := fromNothing(m, plenty), infinity, int64(0)
	s.Progress = func(value, bound float64, work int64) {
		if bound < best || bound > last || value > best+m.Tolerance() {
			t.Fatalf("the bound went from %v to %v with a value of %v; the optimum is %v", last, bound, value, best)
		}
		last = bound
	}
	r := testkit.Must(New(context.Background(), m)).Search(context.Background(), s)
	if value := m.Inside(r.Group, m.Len()); !r.Closed || r.Bound < best || r.Bound-value > s.Gap {
		t.Fatalf("finished at %+v with a value of %v; the optimum is %v", r, value, best)
	}
	for range 3 {
		spent = int64(math.Exp2(24 * rng.Float64()))
		early := testkit.Must(New(context.Background(), m)).Search(context.Background(), fromNothing(m, spent))
		if early.Bound < best || early.Closed && early.Bound > best+s.Gap {
			t.Fatalf("stopped after %d steps at %+v; the optimum is %v", spent, early, best)
		}
	}
	return r
}

func TestSearchMeetsTheOptimum(t *testing.T) {
	zoo.CheckAll(t, 10, func(t *rapid.T, s zoo.Specimen) { checkSearch(t, s.Function(), s.Rand) })
}

func TestBranchingMeetsTheOptimum(t *testing.T) {
	testkit.Slow(t)
	branches := 0
	for seed := range uint64(150) {
		branches += checkSearch(t, frustrated(11, seed), rand.New(rand.NewPCG(seed, 1))).Branches
	}
	if branches < 5 {
		t.Errorf("only %d branches were tested", branches)
	}
}

// TestEveryPartitionIsInACase forces splits at random, with and without room
// to save points, and checks the books after each step.
func TestEveryPartitionIsInACase(t *testing.T) {
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 2))
		m := matrix.Of(frustrated(6, seed)).B
		s := fromNothing(m, plenty)
		whole := testkit.Must(newComponent(t.Context(), m, []int32{0, 1, 2, 3, 4, 5}))
		p := newProver(whole, s, s.Gap, 1, &budget{ctx: t.Context(), limit: s.Work})
		p.savedRoom *= rng.IntN(2)
		for !p.finished() {
			p.step()
			if p.current != nil && p.splits < 8 && rng.IntN(2) == 0 {
				pair := int32(rng.IntN(len(p.pairs.c)))
				if !slices.ContainsFunc(p.current.decisions, func(d decision) bool { return d.pair == pair }) {
					p.split(pair, &p.dual.point, p.savedRoom)
				}
			}
			for group := range partitions(m.Len()) {
				value := valueOf(m, group) - roundingMargin(m)
				covers := func(b *branch) bool { return b != nil && b.bound >= value && obeys(p.pairs, group, b.decisions) }
				if value > p.closed && !covers(p.current) && !slices.ContainsFunc(p.open.items, covers) ||
					value > p.bound() {
					t.Fatalf("seed %d: no case covers %v", seed, group)
				}
			}
			if p.budget.over() {
				t.Fatalf("seed %d: the proof does not end", seed)
			}
		}
		if p.saved != 0 {
			t.Errorf("seed %d: %d bytes are still counted as saved", seed, p.saved)
		}
	}
}

// TestAWrongInequalityIsCaught shows that comparing with the optimum has teeth. It
// takes the stars of a finished proof, and counts one's right side as 0.9 and not 1.
func TestAWrongInequalityIsCaught(t *testing.T) {
	q := quality.Modularity(network.Path(8))
	m := matrix.Of(q).B
	problem, s := testkit.Must(New(t.Context(), m)), fromNothing(m, plenty)
	p := problem.provers(s, &budget{ctx: t.Context(), limit: s.Work})[0]
	for !p.finished() {
		p.step()
	}
	right := problem.trace + certify(p.pairs, p.dual.all(t.Context()), nil) + problem.margin
	wrong := right - 0.1*p.dual.list[0].y
	if best := optimum(q); right < best || wrong >= best {
		t.Errorf("the optimum is %v, the bound %v, and with a wrong star %v", best, right, wrong)
	}
}

func TestOnlyPairsInUseAreStored(t *testing.T) {
	const n = 2000
	m := matrix.Of(quality.Modularity(network.Ring(n))).B
	p := testkit.Must(New(t.Context(), m))
	p.Search(t.Context(), fromNothing(m, 1e7))
	if stored := len(p.components[0].pairs.c); stored < n || stored > n*n/20 {
		t.Errorf("%d pairs are stored for a ring of %d nodes", stored, n)
	}
}

func TestComponents(t *testing.T) {
	var b network.Builder
	for _, edge := range []string{"ab", "bc", "de", "ef", "gg"} {
		b.Edge(b.Node(edge[:1]), b.Node(edge[1:]), 1)
	}
	q := quality.Modularity(testkit.Must(b.Build()))
	if p := testkit.Must(New(t.Context(), matrix.Of(q).B)); len(p.components) != 2 {
		t.Errorf("%d components, want 2", len(p.components))
	}
	// Here the null model draws the nodes of different pieces together.
	attracting := quality.New(q.Network(), quality.Signed).WithSelfLoops(-5)
	if p := testkit.Must(New(t.Context(), matrix.Of(attracting).B)); len(p.components) != 1 {
		t.Errorf("%d components under a null model that attracts, want 1", len(p.components))
	}
	checkSearch(t, attracting, rand.New(rand.NewPCG(0, 0)))
}

func TestAFullComponentTakesNoMore(t *testing.T) {
	q := frustrated(11, 0)
	m := matrix.Of(q).B
	problem, s := testkit.Must(New(t.Context(), m)), fromNothing(m, 1e7)
	provers := problem.provers(s, &budget{ctx: t.Context(), limit: s.Work})
	p := provers[0]
	full := room{pairs: len(p.pairs.c) + 5, terms: 30}
	p.separator.room = full
	for !p.finished() && !p.budget.over() {
		p.step()
		const oneNode = 100 // the terms that one node's turn can add here
		if len(p.pairs.c) > full.pairs+mostLeaves || len(p.dual.terms) > full.terms+oneNode {
			t.Fatalf("%d pairs and %d terms in %+v", len(p.pairs.c), len(p.dual.terms), full)
		}
	}
	if _, bound := problem.sum(provers); bound < optimum(q) {
		t.Errorf("the bound %v is below the optimum", bound)
	}
}
