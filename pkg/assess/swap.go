package assess

import (
	"context"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/network"
)

const (
	// triesPerPair is how many swaps are tried for each joined pair of a sparse
	// network. A swap takes two, so all but e⁻¹⁰ of the pairs are picked.
	triesPerPair = 5

	// leastRoom caps the further tries for a dense network, where most fail.
	leastRoom = 0.1

	// leastTries lets a tiny network find the few swaps that it has.
	leastTries = 1000

	triesBetweenChecks = 1 << 14 // of the context
)

// nearlyForest is the surplus of edges under which being connected is no small
// thing: randomised networks fall to pieces, and crowd their edges into what is left.
const nearlyForest = 1.0 / 3

const forestCaution = "The network is nearly a forest, and one that grew branch by branch passes this test even " +
	"without groups."

// swaps is the model Swaps. It cannot rule out triangles or a tree's growth.
//
// Swaps are a Markov chain, and no one can say when it has forgotten its start.
// So it is run once from the real network to a centre, and then from the centre
// to each sample. The chain is the same backwards, so under the null hypothesis
// the real network is one more such sample, and p is exact however slowly the
// chain mixes (Besag and Clifford, 1989).
func (w *pairList) swaps(ctx context.Context, rng *rand.Rand) (model, error) {
	centre := *w
	centre.pairs = slices.Clone(w.pairs)
	swaps, err := centre.swap(ctx, rng)
	switch {
	case err != nil:
		return model{}, err
	case swaps == 0:
		return model{}, unsuited("no swap of edges changes the network, so there is nothing to randomise")
	}
	m := model{
		kind:        Swaps,
		name:        w.describeSwaps(),
		scope:       scope{null: "edges that fall at random among nodes with these degrees"},
		draw:        centre.swapped,
		ifTriangles: triangleCaution,
	}
	if w.surplus() < nearlyForest {
		m.caution = forestCaution
	}
	return m, nil
}

// describeSwaps names the swaps by what they keep.
func (w *pairList) describeSwaps() string {
	var kept []string
	if w.net.Directed() {
		kept = append(kept, "direction")
	}
	if w.side != nil {
		kept = append(kept, "sides")
	}
	if w.signed() {
		kept = append(kept, "signs")
	}
	if kept == nil {
		return "degree-preserving swaps"
	}
	return "degree-preserving swaps that keep " + words.And(kept)
}

// swapped draws a network by swaps. Weights are dealt out anew within each kind.
func (w *pairList) swapped(ctx context.Context, rng *rand.Rand) (*network.Network, error) {
	sample := *w
	sample.pairs = slices.Clone(w.pairs)
	if _, err := sample.swap(ctx, rng); err != nil {
		return nil, err
	}
	dealt := slices.Clone(w.weights)
	for _, k := range w.kinds {
		deal(dealt[k.start:k.end], k.turnable, rng)
	}
	return w.build(ctx, sample.pairs, dealt)
}

// swap turns pairs (a, b) and (c, d) of one kind into (a, d) and (c, b), again and
// again, and returns how often it could. A swap that would make a loop or join
// two nodes twice still counts as a try: skipping those would favour the networks
// that allow many swaps.
func (w *pairList) swap(ctx context.Context, rng *rand.Rand) (swaps int, err error) {
	joined := newPairSet(w.pairs)
	free := func(p pair) bool { return p.from != p.to && !joined.has(p) }
	tries := max(int64(triesPerPair*float64(len(w.pairs))/max(1-w.density(), leastRoom)), leastTries)
	for try := int64(0); try < tries && len(w.pairs) > 0; try++ {
		if try%triesBetweenChecks == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		x := rng.IntN(len(w.pairs))
		k := w.kinds[sort.Search(len(w.kinds), func(k int) bool { return x < w.kinds[k].end })]
		y := k.start + rng.IntN(k.end-k.start)
		first, second := w.pairs[x], w.pairs[y]
		if k.turnable && rng.IntN(2) == 0 {
			second = second.reversed()
		}
		newFirst, newSecond := pair{first.from, second.to}, pair{second.from, first.to}
		if !free(newFirst) || !free(newSecond) {
			continue
		}
		joined.remove(first)
		joined.remove(second)
		joined.add(newFirst)
		joined.add(newSecond)
		w.pairs[x], w.pairs[y] = newFirst, newSecond
		swaps++
	}
	return swaps, nil
}
