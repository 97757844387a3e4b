package assess

import (
	"math"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
)

// commonEdges counts the edges that two networks share.
func commonEdges(a, b *network.Network) (count float64) {
	for e := range a.AllEdges() {
		if sparse.Of(b).At(e.From, e.To) != 0 {
			count++
		}
	}
	return count
}

// A swap moves the far end of an edge, so by itself it leaves each weight at its source.
func TestWeightsAreDealtOutAnew(t *testing.T) {
	rng := seeded(1)
	weightFrom := func(i int) float64 { return 1 + float64(i%2)/2 }
	net := fromWeights(200, true, func(i, j int) float64 { return float64(rng.IntN(50)/49) * weightFrom(i) })
	stayed := 0.0
	for e := range testkit.Must(newPairList(net, nil).swapped(t.Context(), rng)).AllEdges() {
		if e.Weight == weightFrom(e.From) {
			stayed++
		}
	}
	if share := stayed / float64(net.Edges()); math.Abs(share-0.5) > 0.1 {
		t.Errorf("%.2f of the edges have their source's weight, want half", share)
	}
}

// Chance alone leaves about two edges of a ring. With one try for each, an eighth would stay.
func TestOneRunOfSwapsMovesEveryEdge(t *testing.T) {
	ring := network.Ring(5000)
	random := testkit.Must(newPairList(ring, nil).swapped(t.Context(), seeded(1)))
	if stayed := commonEdges(ring, random); stayed > 10 {
		t.Errorf("%v edges stayed", stayed)
	}
}

// Nearly every swap fails in this network, so its copies remember it. Even so it
// must be no closer to them, or further, than they are to each other.
func TestTheNetworkIsAsFarFromItsSwapsAsTheyAreFromEachOther(t *testing.T) {
	slow(t)
	const nodes, chains = 80, 20
	// all pairs but a matching
	net := fromWeights(nodes, false, func(i, j int) float64 { return float64(min(j-i-1+i%2, 1)) })
	holes := float64(nodes*(nodes-1)/2 - net.Edges())
	commonHoles := func(a, b *network.Network) float64 { return holes - float64(net.Edges()) + commonEdges(a, b) }
	var withNetwork, withCopy float64
	rng := seeded(1)
	for range chains {
		m := testkit.Must(newPairList(net, nil).swaps(t.Context(), rng))
		first, second := testkit.Must(m.draw(t.Context(), rng)), testkit.Must(m.draw(t.Context(), rng))
		withNetwork += commonHoles(net, first)
		withCopy += commonHoles(first, second)
	}
	byChance := chains * holes / (nodes - 1)
	if withNetwork < 3*byChance || math.Abs(withNetwork-withCopy) > 3*math.Sqrt(withNetwork+withCopy) {
		t.Errorf("copies share %v missing pairs with the network and %v with each other; chance gives %.0f",
			withNetwork, withCopy, byChance)
	}
}
