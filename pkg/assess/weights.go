package assess

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tripart-go/tripart/pkg/network"
)

// nearlyComplete is the share of pairs that are joined, beyond which a weighted
// network's structure is in its weights, and swaps have little room.
const nearlyComplete = 0.75

const errUnweighted = unsuited("all the weights are equal, so shuffling them changes nothing")

// shuffledWeights is the model Weights. In a nearly complete network zero is a
// value like any other, and is shuffled too; in any other the pairs stay. Nodes
// do not keep their strengths, so a network with heavy hubs falls below chance.
func (w *pairList) shuffledWeights() (model, error) {
	if !w.weighted() {
		return model{}, errUnweighted
	}
	if w.density() > nearlyComplete {
		w = w.withAbsentPairs()
	}
	return model{
		kind:        Weights,
		name:        "shuffled weights",
		scope:       scope{null: "these weights falling on the pairs at random"},
		draw:        w.shuffled,
		ifTriangles: triangleCaution,
	}, nil
}

// withAbsentPairs lists every pair that could be joined, with weights of zero
// where it is not. The result has no kinds.
func (w *pairList) withAbsentPairs() *pairList {
	all := &pairList{net: w.net, side: w.side, pairs: slices.Clone(w.pairs), weights: slices.Clone(w.weights)}
	joined := newPairSet(w.pairs)
	nodes := w.nodes()
	for _, i := range nodes {
		for _, j := range nodes {
			p := pair{int32(i), int32(j)}
			possible := w.side == nil && i < j || w.side != nil && w.side[i] && !w.side[j]
			if possible && !joined.has(p) {
				all.pairs = append(all.pairs, p)
				all.weights = append(all.weights, weights{})
			}
		}
	}
	return all
}

// shuffled draws a network with the same pairs, whose weights are dealt out anew.
func (w *pairList) shuffled(ctx context.Context, rng *rand.Rand) (*network.Network, error) {
	dealt := slices.Clone(w.weights)
	deal(dealt, w.side == nil, rng)
	return w.build(ctx, w.pairs, dealt)
}

// deal puts weights in a random order, and if it may, turns each round or not.
func deal(all []weights, turn bool, rng *rand.Rand) {
	rng.Shuffle(len(all), func(a, b int) { all[a], all[b] = all[b], all[a] })
	for k, x := range all {
		if turn && rng.IntN(2) == 0 {
			all[k] = x.reversed()
		}
	}
}
