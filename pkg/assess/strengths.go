package assess

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
)

const (
	// A network is dense if most of the weight that the strengths expect lies on
	// pairs that are joined, so small counts may well be zero. As a randomised network has all
	// pairs, the joined ones must not be too few either.
	denseWeight = 0.5
	densePairs  = 0.1

	// A run has at most this many pairs, which expect the same within this factor.
	runLength = 60
	runFactor = 2.0

	// restorings is how often a randomised network gets the real ratios back after it is scaled.
	restorings = 2
)

// flows is a dense network, split into what the strengths explain and the rest.
type flows struct {
	pairList           // with all pairs, run after run, and the weights in units
	unit     float64   // the largest weight, so that sums cannot overflow
	out, in  []float64 // the strengths, without loops

	outSlack, inSlack []float64 // how far exchanges may take each strength

	expected []weights // of each pair, from the strengths alone
	runs     []run
}

// run is some pairs that exchange their ratios of real to expected weight.
type run struct {
	start, end  int
	along, back []float64 // the ratios, each in rising order
}

// keptStrengths is the model Strengths. The weight expected from i to j is
// x_i y_j, with x and y such that every node has its strengths. The model shuffles
// the ratios of the real weights to those, multiplies back, and scales rows and
// columns to the strengths. Ratios move only among pairs that expect about as
// much, as a small count is noisier for its size than a large one.
//
// It cannot rule out distance: near places trade more, without forming groups.
func (w *pairList) keptStrengths() (model, error) {
	switch {
	case !w.weighted():
		return model{}, errUnweighted
	case w.signed():
		return model{}, unsuited("strengths cannot be kept with negative weights")
	case !w.isDense():
		return model{}, unsuited("it is for dense networks, and here most pairs of nodes are not joined")
	}
	f := newFlows(w.withAbsentPairs())
	return model{
		kind:        Strengths,
		name:        "strength-preserving shuffles",
		scope:       scope{null: "weights that follow only from how strong their two nodes are"},
		draw:        f.shuffled,
		ifTriangles: triangleCaution,
	}, nil
}

func (w *pairList) isDense() bool {
	if w.density() <= densePairs {
		return false
	}
	share := strengthsOf(w.net)
	floats.Scale(1/floats.Max(share), share) // the sum itself may overflow
	floats.Scale(1/floats.Sum(share), share)
	joined, possible := 0.0, (1-floats.Dot(share, share))/2
	if w.side != nil {
		possible = 0.5 * 0.5 // each side has half of the strength
	}
	for _, p := range w.pairs {
		joined += share[p.from] * share[p.to]
	}
	return joined > denseWeight*possible
}

// newFlows takes over a list that has all pairs.
func newFlows(w *pairList) *flows {
	f := &flows{pairList: *w}
	for _, x := range f.weights {
		f.unit = max(f.unit, x.along, x.back)
	}
	for k, x := range f.weights {
		f.weights[k] = x.over(weights{f.unit, f.unit})
	}
	f.out, f.in = f.sums(f.weights, false), f.sums(f.weights, true)
	f.outSlack, f.inSlack = f.slack(f.out, false), f.slack(f.in, true)
	f.expected = slices.Repeat([]weights{{1, 1}}, len(f.pairs))
	f.balance(f.expected)
	f.formRuns()
	return f
}

// formRuns turns each pair the way that expects more, and sorts the pairs into runs.
func (f *flows) formRuns() {
	type flow struct {
		link
		expected weights
		band     [2]float64 // equal for pairs that may share a run
	}
	band := func(x float64) float64 { return math.Floor(math.Log(x) / math.Log(runFactor)) }
	all := make([]flow, len(f.pairs))
	for k, p := range f.pairs {
		l, x := link{p, f.weights[k]}, f.expected[k]
		if x.along < x.back && f.net.Directed() {
			l, x = link{p.reversed(), l.weights.reversed()}, x.reversed()
		}
		all[k] = flow{l, x, [2]float64{band(x.along), band(x.back)}}
	}
	slices.SortStableFunc(all, func(a, b flow) int {
		return cmp.Or(slices.Compare(a.band[:], b.band[:]), cmp.Compare(a.expected.along, b.expected.along))
	})
	for k, x := range all {
		f.pairs[k], f.weights[k], f.expected[k] = x.pair, x.weights, x.expected
		if k == 0 || x.band != all[k-1].band || k-f.runs[len(f.runs)-1].start == runLength {
			f.runs = append(f.runs, run{start: k})
		}
		r, ratios := &f.runs[len(f.runs)-1], x.weights.over(x.expected)
		r.end, r.along, r.back = k+1, append(r.along, ratios.along), append(r.back, ratios.back)
	}
	for _, r := range f.runs {
		slices.Sort(r.along)
		slices.Sort(r.back)
	}
}

// shuffled draws a randomised network.
//
// Scaling to the strengths also smooths the ratios, and a smoother network has a
// lower Q, so that noise would beat it. So it gets the real ratios back,
// each in the place of the one with its rank, and is scaled again (as Schreiber and
// Schmitz, 1996, do for time series).
func (f *flows) shuffled(ctx context.Context, rng *rand.Rand) (*network.Network, error) {
	dealt := slices.Clone(f.weights)
	combine(dealt, f.expected, weights.over)
	if err := f.exchange(ctx, dealt, rng); err != nil {
		return nil, err
	}
	combine(dealt, f.expected, weights.times)
	f.balance(dealt)
	for range restorings {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		combine(dealt, f.expected, weights.over)
		for _, r := range f.runs {
			restore(r.along, func(k int) *float64 { return &dealt[r.start+k].along })
			restore(r.back, func(k int) *float64 { return &dealt[r.start+k].back })
		}
		combine(dealt, f.expected, weights.times)
		f.balance(dealt)
	}
	for k, x := range dealt {
		dealt[k] = x.times(weights{f.unit, f.unit})
	}
	return f.build(ctx, f.pairs, dealt)
}

// restore puts sorted values in the places of those that have their ranks.
func restore(sorted []float64, place func(k int) *float64) {
	values, order := make([]float64, len(sorted)), make([]int, len(sorted))
	for k := range values {
		values[k] = *place(k)
	}
	floats.Argsort(values, order)
	for rank, k := range order {
		*place(k) = sorted[rank]
	}
}

// balance scales the rows and the columns in turn until they add up to the
// strengths (Sinkhorn, 1964). Where zeros forbid that, it comes as close as it can.
func (f *flows) balance(all []weights) {
	const rounds, tolerance = 100, 1e-4
	for range rounds {
		rows, change := factors(f.out, f.sums(all, false))
		for k, p := range f.pairs {
			all[k] = all[k].times(weights{rows[p.from], rows[p.to]})
		}
		columns, _ := factors(f.in, f.sums(all, true))
		for k, p := range f.pairs {
			all[k] = all[k].times(weights{columns[p.to], columns[p.from]})
		}
		if change < tolerance {
			return
		}
	}
}

// sums adds up the weights that leave each node, or those that reach it.
func (f *flows) sums(all []weights, reaching bool) []float64 {
	sums := make([]float64, f.net.Nodes())
	for k, p := range f.pairs {
		if reaching {
			p = p.reversed()
		}
		sums[p.from] += all[k].along
		sums[p.to] += all[k].back
	}
	return sums
}

// factors returns what takes each sum to its target, and how far from 1 that gets.
func factors(targets, sums []float64) (factor []float64, change float64) {
	factor = make([]float64, len(sums))
	for i, sum := range sums {
		if sum > 0 {
			factor[i] = targets[i] / sum
			change = max(change, math.Abs(factor[i]-1))
		}
	}
	return factor, change
}

// combine replaces each pair's weights by op of them and the pair's others.
func combine(all, others []weights, op func(weights, weights) weights) {
	for k := range all {
		all[k] = op(all[k], others[k])
	}
}

func (w weights) times(x weights) weights { return weights{w.along * x.along, w.back * x.back} }
func (w weights) over(x weights) weights {
	return weights{ratio(w.along, x.along), ratio(w.back, x.back)}
}

// ratio is a / b, or 0 if b is.
func ratio(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}
