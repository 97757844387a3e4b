package assess

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tripart-go/tripart/pkg/network"
)

var (
	// dense is the share of pairs that are joined, beyond which strengths are kept.
	dense = 0.5

	// runLength is how many pairs exchange their ratios with each other.
	runLength = 60
)

// flows is a dense network, split into what the strengths explain and the rest.
type flows struct {
	*wiring           // with all pairs, by rising expected weight
	unit    float64   // the largest weight; the following are in this unit
	out, in []float64 // the strengths, without loops

	expected []weights // of each pair, from the strengths alone
	ratios   []weights // of its weights to those
}

// keptStrengths is the model Strengths. The weight expected from i to j is
// x_i y_j, with x and y such that every node has its strengths. A copy shuffles
// the ratios of the real weights to those, multiplies back, and scales rows and
// columns to the strengths. Ratios move only among pairs that expect about as
// much, as a small count is noisier for its size than a large one.
//
// It cannot rule out distance: near places trade more, without forming groups.
func (w *wiring) keptStrengths() (model, error) {
	switch {
	case !w.weighted():
		return model{}, errUnweighted
	case w.signed():
		return model{}, unsuited("strengths cannot be kept with negative weights")
	case w.density() <= dense:
		return model{}, unsuited("it is for dense networks, in which more than half of all pairs are joined")
	}
	f := newFlows(w.withAbsentPairs())
	return model{name: "strength-preserving shuffles", null: "weights that follow only from how strong their two nodes are", draw: f.shuffled, breaksTriangles: true}, nil
}

func newFlows(w *wiring) *flows {
	n := w.net.Nodes()
	f := &flows{wiring: w, out: make([]float64, n), in: make([]float64, n)}
	for _, x := range w.weights {
		f.unit = max(f.unit, x.along, x.back)
	}
	for k, p := range w.pairs {
		x := w.weights[k].times(weights{1 / f.unit, 1 / f.unit})
		f.out[p.from] += x.along
		f.in[p.to] += x.along
		f.out[p.to] += x.back
		f.in[p.from] += x.back
	}
	expected := slices.Repeat([]weights{{1, 1}}, len(w.pairs))
	f.balance(context.Background(), expected)

	type flow struct {
		link
		expected weights
	}
	var all []flow
	for k, p := range w.pairs {
		x := flow{link{p, w.weights[k]}, expected[k]}
		if x.expected.along < x.expected.back {
			x = flow{link{p.reversed(), x.weights.reversed()}, x.expected.reversed()}
		}
		if x.expected.along > 0 {
			all = append(all, x)
		}
	}
	slices.SortStableFunc(all, func(a, b flow) int { return cmp.Compare(a.expected.along, b.expected.along) })
	if w.net.Directed() {
		runs := int(math.Ceil(math.Sqrt(float64(len(all)/runLength + 1))))
		for band := range slices.Chunk(all, runs*runLength) {
			slices.SortStableFunc(band, func(a, b flow) int { return cmp.Compare(a.expected.back, b.expected.back) })
		}
	}
	f.wiring = &wiring{net: w.net, side: w.side}
	for _, x := range all {
		f.pairs = append(f.pairs, x.pair)
		f.expected = append(f.expected, x.expected)
		f.ratios = append(f.ratios, weights{ratio(x.along/f.unit, x.expected.along), ratio(x.back/f.unit, x.expected.back)})
	}
	return f
}

// ratio is a / b, or 0 if b is.
func ratio(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}

func (w weights) times(x weights) weights { return weights{w.along * x.along, w.back * x.back} }

// shuffled draws a copy.
func (f *flows) shuffled(ctx context.Context, rng *rand.Rand) (*network.Network, error) {
	dealt := slices.Clone(f.ratios)
	for run := range slices.Chunk(dealt, runLength) {
		deal(run, false, rng)
	}
	for k := range dealt {
		dealt[k] = dealt[k].times(f.expected[k])
	}
	f.balance(ctx, dealt)
	for k := range dealt {
		dealt[k] = dealt[k].times(weights{f.unit, f.unit})
	}
	return f.build(ctx, f.pairs, dealt)
}

// balance scales the rows and the columns in turn until they add up to the
// strengths (Sinkhorn, 1964). Where zeros forbid that, it comes as close as it can.
func (f *flows) balance(ctx context.Context, all []weights) {
	const rounds, tolerance = 200, 1e-6
	for range rounds {
		rows := f.scale(all, f.out, func(p pair) pair { return p })
		columns := f.scale(all, f.in, pair.reversed)
		if max(rows, columns) < tolerance || ctx.Err() != nil {
			return
		}
	}
}

// scale makes each node's weights add up to its strength, and returns the largest
// relative change. Of a pair that turn has seen, from owns along and to owns back.
func (f *flows) scale(all []weights, strength []float64, turn func(pair) pair) (change float64) {
	factor := make([]float64, len(strength))
	for k, p := range f.pairs {
		p = turn(p)
		factor[p.from] += all[k].along
		factor[p.to] += all[k].back
	}
	for i, sum := range factor {
		if sum > 0 {
			factor[i] = strength[i] / sum
			change = max(change, math.Abs(factor[i]-1))
		}
	}
	for k, p := range f.pairs {
		p = turn(p)
		all[k] = all[k].times(weights{factor[p.from], factor[p.to]})
	}
	return change
}
