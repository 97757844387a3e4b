package assess

import (
	"context"
	"math"
	"math/rand/v2"
)

const (
	// exchangesPerPair is how often each pair of flows tries to exchange its ratio.
	exchangesPerPair = 10

	// leastSlack is the share of a strength by which exchanges may always move it.
	leastSlack = 0.05
)

// slack is how far exchanges may take the sum of the weights that leave each node,
// or that reach it: as far as the second heaviest of them. So any weight can move
// but one that stands alone, and a group of three can be taken apart.
func (f *flows) slack(strengths []float64, reaching bool) []float64 {
	heaviest, second := make([]float64, f.net.Nodes()), make([]float64, f.net.Nodes())
	meet := func(i int32, weight float64) {
		second[i] = max(second[i], min(heaviest[i], weight))
		heaviest[i] = max(heaviest[i], weight)
	}
	for k, p := range f.pairs {
		if reaching {
			p = p.reversed()
		}
		meet(p.from, f.weights[k].along)
		meet(p.to, f.weights[k].back)
	}
	slack := make([]float64, len(strengths))
	for i, strength := range strengths {
		slack[i] = max(second[i], leastSlack*strength)
	}
	return slack
}

// exchange shuffles the real ratios within their runs, two at a time, and refuses
// a step that takes a strength beyond its slack.
//
// A free shuffle fails where weights scatter several-fold. One outsized weight then
// makes most of its nodes' strengths. Moved to other nodes, it would be scaled away,
// and the real network would beat the randomised ones by that weight alone.
func (f *flows) exchange(ctx context.Context, ratios []weights, rng *rand.Rand) error {
	out, in := make([]float64, f.net.Nodes()), make([]float64, f.net.Nodes()) // the changes so far
	set := func(k int, to weights) {
		p := f.pairs[k]
		change := weights{to.along - ratios[k].along, to.back - ratios[k].back}.times(f.expected[k])
		out[p.from] += change.along
		in[p.to] += change.along
		out[p.to] += change.back
		in[p.from] += change.back
		ratios[k] = to
	}
	near := func(i int32) bool { return math.Abs(out[i]) <= f.outSlack[i] && math.Abs(in[i]) <= f.inSlack[i] }
	allowed := func(k int) bool { return near(f.pairs[k].from) && near(f.pairs[k].to) }

	for range exchangesPerPair {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, r := range f.runs {
			for a := r.start; a < r.end; a++ {
				b := r.start + rng.IntN(r.end-r.start)
				first, second := ratios[a], ratios[b]
				set(a, second)
				set(b, first)
				if !allowed(a) || !allowed(b) {
					set(a, first)
					set(b, second)
				}
			}
		}
	}
	return nil
}
