package assess

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
)

// pairList is a network as the randomisations see it: pairs of nodes that are
// joined, each with a weight in either direction. An undirected edge has the
// same weight in both. So edges that run both ways move as one, and a network is
// not called modular merely for having many of them.
type pairList struct {
	net     *network.Network // for the labels, the direction and the loops, which stay
	side    []bool           // of each node, if the network is two-mode
	pairs   []pair           // in order of kind
	weights []weights        // of each pair
	kinds   []kind
}

// pair is two joined nodes. In a two-mode network, from is on the side that is true.
type pair struct{ from, to int32 }

func (p pair) reversed() pair { return pair{p.to, p.from} }

// weights are those of the edge along a pair, and of the edge back. Zero is no edge.
type weights struct{ along, back float64 }

func (w weights) reversed() weights { return weights{w.back, w.along} }

// signs numbers the combinations of the two weights' signs.
func (w weights) signs() int { return 3*cmp.Compare(w.along, 0) + cmp.Compare(w.back, 0) }

// logSize is log₂ of the sum of the two weights, without their signs.
func (w weights) logSize() float64 {
	larger := max(math.Abs(w.along), math.Abs(w.back))
	smaller := min(math.Abs(w.along), math.Abs(w.back))
	return math.Log2(larger) + math.Log2(1+smaller/larger) // the sum itself may overflow
}

// kind is a run of pairs whose weights have the same signs, and sizes within a
// factor of two. Only they are swapped with each other. That keeps the nodes'
// strengths, roughly: heavy edges that left the hubs would each make a community,
// and give the random networks a higher Q than a real, modular one.
type kind struct {
	start, end int

	// turnable says that a pair may be turned round: its nodes then still keep
	// their sides and their numbers of edges.
	turnable bool
}

// link is a pair with its weights.
type link struct {
	pair
	weights
}

func newPairList(net *network.Network, side []bool) *pairList {
	const rounding = 1e-9 // twice the lightest weight begins the second octave
	w := &pairList{net: net, side: side}
	links := w.links()
	lightest := math.Inf(1)
	for _, l := range links {
		lightest = min(lightest, l.logSize())
	}
	type class struct{ signs, octave int }
	members := map[class][]link{}
	var classes []class // in order of appearance
	for _, l := range links {
		c := class{signs: l.signs(), octave: int(l.logSize() - lightest + rounding)}
		if members[c] == nil {
			classes = append(classes, c)
		}
		members[c] = append(members[c], l)
	}
	for _, c := range classes {
		start := len(w.pairs)
		for _, l := range members[c] {
			w.pairs = append(w.pairs, l.pair)
			w.weights = append(w.weights, l.weights)
		}
		symmetric := c.signs == w.weights[start].reversed().signs()
		w.kinds = append(w.kinds, kind{start: start, end: len(w.pairs), turnable: symmetric && w.side == nil})
	}
	return w
}

// links lists each joined pair once, turned so that mirror images are alike.
func (w *pairList) links() (all []link) {
	a := sparse.Of(w.net)
	for e := range w.net.AllEdges() {
		l := link{pair{from: int32(e.From), to: int32(e.To)}, weights{along: e.Weight, back: e.Weight}}
		if w.net.Directed() {
			l.back = a.At(e.To, e.From)
		}
		metAlready := e.From > e.To && l.back != 0
		if e.From == e.To || metAlready {
			continue
		}
		turn := l.along < l.back
		if w.side != nil {
			turn = !w.side[e.From]
		}
		if turn {
			l = link{l.pair.reversed(), l.weights.reversed()}
		}
		all = append(all, l)
	}
	return all
}

// nodes lists those that are in some pair.
func (w *pairList) nodes() (nodes []int) {
	for i, strength := range strengthsOf(w.net) {
		if strength > 0 {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

// density is the share of the pairs that could be joined which are. Nodes without
// edges do not count: they stay alone in every randomised network.
func (w *pairList) density() float64 {
	var n, first float64
	for _, i := range w.nodes() {
		n++
		if w.side != nil && w.side[i] {
			first++
		}
	}
	possible := n * (n - 1) / 2
	if w.side != nil {
		possible = first * (n - first)
	}
	return float64(len(w.pairs)) / max(possible, 1)
}

// surplus is the number of pairs beyond those of a forest with the same
// components, as a share of the forest's. So it is 0 if there is no cycle.
func (w *pairList) surplus() float64 {
	forest := w.net.Nodes() - w.net.Components().Count()
	return ratio(float64(len(w.pairs)-forest), float64(forest))
}

// signed reports whether a weight is negative.
func (w *pairList) signed() bool {
	return slices.ContainsFunc(w.weights, func(x weights) bool { return min(x.along, x.back) < 0 })
}

// weighted reports whether the edges differ in weight or sign.
func (w *pairList) weighted() bool {
	first := 0.0
	for _, x := range w.weights {
		for _, weight := range []float64{x.along, x.back} {
			first = cmp.Or(first, weight)
			if weight != 0 && weight != first {
				return true
			}
		}
	}
	return false
}

// build returns the network with these pairs in place of its own.
func (w *pairList) build(ctx context.Context, pairs []pair, dealt []weights) (*network.Network, error) {
	b := nodesOf(w.net, w.side)
	for i, loop := range sparse.Of(w.net).Diag {
		if !w.net.Directed() {
			loop /= 2 // the diagonal holds an undirected loop twice
		}
		b.Edge(i, i, loop)
	}
	for k, p := range pairs {
		b.Edge(int(p.from), int(p.to), dealt[k].along)
		if w.net.Directed() {
			b.Edge(int(p.to), int(p.from), dealt[k].back)
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return b.Build()
}
