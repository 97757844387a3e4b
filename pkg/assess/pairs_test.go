package assess

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/rollcall"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"
)

var fromWeights = synthetic.Weighted

// degrees counts each node's partners by the signs of the edges there and back.
func degrees(net *network.Network) map[string]int {
	count, a := map[string]int{}, sparse.Of(net)
	for i := range net.Nodes() {
		for j := range net.Nodes() {
			there, back := a.At(i, j), a.At(j, i)
			count[fmt.Sprint(i, there > 0, there < 0, back > 0, back < 0)]++
		}
	}
	return count
}

func strengths(net *network.Network) []float64 {
	sum := make([]float64, net.Nodes())
	for e := range net.AllEdges() {
		sum[e.From] += math.Abs(e.Weight)
		sum[e.To] += math.Abs(e.Weight)
	}
	return sum
}

func sortedWeights(net *network.Network) []float64 {
	return slices.Sorted(slices.Values(sparse.Of(net).Val))
}

func defaultModel(ctx context.Context, q *quality.Function, rng *rand.Rand) (model, error) {
	return modelFor(ctx, testkit.Must(subjectsOf(q, Settings{})), "", rng)
}

func TestRandomisationsKeepWhatTheyClaim(t *testing.T) {
	changed, drawn := 0, 0
	zoo.Check(t, 14, func(t *rapid.T, s zoo.Specimen) {
		q := s.Function()
		m, err := defaultModel(t.Context(), q, s.Rand)
		if errors.Is(err, ErrNotApplicable) {
			return
		}
		if err != nil {
			t.Fatalf("the model %q, with the error %v", m.name, err)
		}
		net, random := q.Network(), testkit.Must(m.draw(t.Context(), s.Rand))
		keepsWeights := strings.Contains(m.name, "swaps") || m.name == "shuffled weights"
		if keepsWeights && !slices.Equal(sortedWeights(net), sortedWeights(random)) ||
			!slices.Equal(sparse.Of(net).Diag, sparse.Of(random).Diag) {
			t.Fatalf("%s change the weights or the loops", m.name)
		}
		if random.Directed() != net.Directed() || !slices.Equal(random.Labels(), net.Labels()) {
			t.Fatalf("%s change the direction or the labels", m.name)
		}
		if strings.Contains(m.name, "swaps") && !maps.Equal(degrees(net), degrees(random)) {
			t.Fatalf("%s change the degrees", m.name)
		}
		before, after := strengths(net), strengths(random)
		for i := range before {
			if strings.Contains(m.name, "swaps") && max(before[i], after[i]) > 2*min(before[i], after[i]) {
				t.Fatalf("%s take the strength of node %d from %v to %v", m.name, i, before[i], after[i])
			}
		}
		for e := range random.AllEdges() {
			if s.Kind == "bipartite" && e.From%2 == e.To%2 {
				t.Fatalf("%s join %d and %d, of one side", m.name, e.From, e.To)
			}
		}
		if got := functionLike(q, random, 1); got.String() != q.String() && m.name != "rotations" {
			t.Fatalf("the sample has %s, want %s", got, q)
		}
		drawn++
		if !sparse.Of(net).Equal(sparse.Of(random)) {
			changed++
		}
	})
	if changed < drawn*2/3 || drawn == 0 {
		t.Errorf("only %d of %d samples differ from their network", changed, drawn)
	}
}

func TestTheModelSuitsTheData(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	sometimes := func(weight func() float64, share float64) func(i, j int) float64 {
		return func(i, j int) float64 {
			if rng.Float64() < share {
				return weight()
			}
			return 0
		}
	}
	one := func() float64 { return 1 }
	weightedStar := fromWeights(8, false, func(i, j int) float64 { return float64(max(0, 1-i) * j) })
	lattice := network.Lattice(5, 5)
	chequered := testkit.Must(lattice.WithAttribute("type", slices.Repeat([]string{"a", "b"}, 13)[:25]))
	for _, c := range []struct {
		q    *quality.Function
		want string
	}{
		{quality.Modularity(lattice), "degree-preserving swaps"},
		{quality.New(lattice, quality.Bipartite), "degree-preserving swaps that keep sides"},
		{quality.Modularity(chequered), "degree-preserving swaps that keep sides"},
		{quality.Modularity(fromWeights(20, false, sometimes(one, 0.9))), "degree-preserving swaps"},
		{quality.Modularity(fromWeights(20, true, sometimes(rng.NormFloat64, 0.1))),
			"degree-preserving swaps that keep direction and signs"},
		{quality.Modularity(fromWeights(20, false, sometimes(rng.ExpFloat64, 1))), "strength-preserving shuffles"},
		{quality.Modularity(fromWeights(20, false, sometimes(rng.NormFloat64, 0.95))), "shuffled weights"},
		{quality.Modularity(weightedStar), ""},
		{quality.Modularity(network.Star(8)), ""},
		{quality.Modularity(network.Clique(8)), ""},
	} {
		m, err := defaultModel(t.Context(), c.q, rng)
		if m.name != c.want || errors.Is(err, ErrNotApplicable) != (c.want == "") {
			t.Errorf("%s on %d edges: %q and %v, want %q", c.q, c.q.Network().Edges(), m.name, err, c.want)
		}
	}
}

// Without an attribute the sides come from colouring, each component on its own.
// A sample must keep the ones that the quality function chose, or its Q means another thing.
func TestSidesAreThoseOfTheQualityFunction(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		hidden := rng.Perm(12)
		net := fromWeights(12, rng.IntN(2) == 0, func(i, j int) float64 {
			return float64((hidden[i] + hidden[j]) % 2 * (rng.IntN(6) / 5))
		})
		q := quality.New(net, quality.Bipartite)
		if q.Err() != nil {
			return
		}
		w := newPairList(net, sides(q))
		rebuilt := functionLike(q, testkit.Must(w.build(t.Context(), w.pairs, w.weights)), 1)
		p := zoo.Specimen{Nodes: 12, Rand: rng}.Partition(3)
		zoo.Close(t, "Q", testkit.Must(rebuilt.Score(p)), testkit.Must(q.Score(p)))
	})
}

// Six nodes of degree two make 60 hexagons, and 10 pairs of triangles, which
// allow more swaps. A chain that skipped its failures would favour those.
func TestSwapsReachEveryNetworkEquallyOften(t *testing.T) {
	slow(t)
	const networks, each = 70, 60
	w := newPairList(network.Ring(6), nil)
	seen, triangles := map[string]float64{}, 0.0
	for k := range networks * each {
		net := testkit.Must(w.swapped(t.Context(), stream(1, forChance, k)))
		seen[fmt.Sprint(sparse.Of(net).Col)]++
		triangles += float64(net.Components().Count() - 1)
	}
	chiSquared := 0.0
	for _, count := range seen {
		chiSquared += (count - each) * (count - each) / each
	}
	if len(seen) != networks || (distuv.ChiSquared{K: networks - 1}).Survival(chiSquared) < 0.001 {
		t.Errorf("%d networks, with χ² = %.1f", len(seen), chiSquared)
	}
	if expected := (distuv.Binomial{N: networks * each, P: 10.0 / networks}); triangles > expected.Mean()+
		3*expected.StdDev() {
		t.Errorf("%v pairs of triangles, want about %v", triangles, expected.Mean())
	}
}

// randomVotes draws a chamber without blocs, whose members are absent now and then.
func randomVotes(members, rollCalls int, rng *rand.Rand) *rollcall.Votes {
	all, cast := make([]rollcall.Member, members), make([][]rollcall.Vote, members)
	for i := range all {
		all[i].Label = strconv.Itoa(i)
	}
	for range rollCalls {
		yeas := rng.Float64()
		for i := range cast {
			vote := rollcall.Nay
			if rng.IntN(members) < i/2 {
				vote = rollcall.Absent
			} else if rng.Float64() < yeas {
				vote = rollcall.Yea
			}
			cast[i] = append(cast[i], vote)
		}
	}
	return testkit.Must(rollcall.New(all, cast))
}

func TestShuffledVotesKeepTalliesAndAbsences(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	votes := randomVotes(15, 40, rng)
	cast := testkit.Must((fromVotes{votes: votes}).castBy(subject{net: votes.Network()})).dealt(rng)
	changed := 0
	for k := range votes.RollCalls() {
		margin := 0
		for i, row := range cast {
			if (row[k] == rollcall.Absent) != (votes.Vote(i, k) == rollcall.Absent) {
				t.Fatalf("member %d's absence from roll call %d changed", i, k)
			}
			if row[k] != votes.Vote(i, k) {
				changed++
			}
			margin += int(row[k] - votes.Vote(i, k))
		}
		if margin != 0 {
			t.Errorf("the tally of roll call %d changed by %d", k, margin)
		}
	}
	if changed < 100 {
		t.Errorf("only %d of 600 votes changed", changed)
	}
}

func TestVotesMustBeThoseOfTheNetwork(t *testing.T) {
	votes := randomVotes(8, 30, rand.New(rand.NewPCG(1, 3)))
	if _, err := (fromVotes{votes: votes}).castBy(subject{net: testkit.Must(votes.Network().Subnetwork([]int{1, 4,
		6}))}); err != nil {
		t.Errorf("some of the members: %v", err)
	}
	for _, net := range []*network.Network{votes.Network().Unweighted(), network.Path(9)} {
		if _, err := (fromVotes{votes: votes}).castBy(subject{net: net}); err == nil {
			t.Errorf("another network, of %d nodes, is accepted", net.Nodes())
		}
	}
}
