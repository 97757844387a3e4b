package community

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// predictsHidden hides some of the joined pairs, finds communities in the rest,
// and reports whether clearly more of the hidden pairs lie within them than the
// degrees explain. Communities fitted to noise cannot do that.
//
// If so, one community is not the briefest description after all: a reader who is
// sent the rest first can find those communities too, so they cost nothing to name.
func predictsHidden(ctx context.Context, q *quality.Function, d *description, s Settings) bool {
	// Chance saves this much about once in a thousand networks, as it reaches z = 3.
	const leastSaving = 4.5
	rest, hidden := hide(q.Network(), d, s.Seed)
	r, err := Detect(ctx, q.Model().On(rest), s)
	if err != nil { // no edges are left
		return false
	}
	inside := 0.0
	for _, pair := range hidden {
		if r.Partition[pair[0]] == r.Partition[pair[1]] {
			inside++
		}
	}
	_, between := d.blocks(r.Partition)
	count := float64(len(hidden))
	expected := count * (1 - between.expected/d.whole.expected)
	if !(inside > expected) {
		return false
	}
	saving := inside * math.Log(inside/expected)
	if outside := count - inside; outside > 0 {
		saving += outside * math.Log(outside/(count-expected))
	}
	return saving > leastSaving
}

// hide returns the network without a tenth of the described pairs, and those pairs.
func hide(net *network.Network, d *description, seed uint64) (rest *network.Network, hidden [][2]int) {
	const oneIn = 10
	b := network.Builder{Directed: net.Directed()}
	for _, label := range net.Labels() {
		b.Node(label)
	}
	rng := rand.New(rand.NewPCG(seed, oneIn))
	arcs := sparse.Of(net)
	for _, i := range d.nodes {
		neighbours, _ := d.pairs.Row(i)
		for _, neighbour := range neighbours {
			switch j := int(neighbour); {
			case j < i: // met before
			case rng.IntN(oneIn) == 0:
				hidden = append(hidden, [2]int{i, j})
			case net.Directed():
				b.Edge(i, j, arcs.At(i, j))
				b.Edge(j, i, arcs.At(j, i))
			default:
				b.Edge(i, j, arcs.At(i, j))
			}
		}
	}
	rest, _ = b.Build() // its edges are those of a network
	return rest, hidden
}
