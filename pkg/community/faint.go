package community

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/tripart-go/tripart/pkg/internal/solve/inertia"
	"github.com/tripart-go/tripart/pkg/internal/triangles"
	"github.com/tripart-go/tripart/pkg/network"
)

// faintCandidates returns a full run if there are faint groups, and else none.
// If the context ends first, it returns the best so far.
func (l *ladder) faintCandidates(ctx context.Context) ([]trial, error) {
	step, found := l.faintGroups(ctx)
	if !found && l.effort > littleEffort {
		step, found = 0, l.spectrumShowsGroups(ctx)
	}
	if !found && ctx.Err() == nil {
		return nil, nil
	}
	t, err := l.run(ctx, step)
	return []trial{t}, err
}

// faintGroups looks for groups that are too faint to pay for naming their members.
// It hides some of the joined pairs, and searches the rest. Communities predict the
// hidden pairs only if they are more than noise. That is a description too, in two
// parts: a reader who is sent the rest first can find the same communities, so they
// cost nothing to name.
//
// It returns the step that predicts best, and whether that is beyond chance. While
// the best of the steps is in doubt, it tries that again on other pairs.
func (l *ladder) faintGroups(ctx context.Context) (best float64, found bool) {
	const (
		promising, beyondChance = 0.5, 4.5 // nats saved, which are z = 1 and z = 3
		mostTries               = 8
	)
	steps := l.faintSteps()
	forecasts := map[float64]forecast{}
	for try := range min(l.effort, mostTries) {
		step := best
		if try < len(steps) {
			step = steps[try]
		} else if saving := forecasts[best].saving(); saving < promising || saving > beyondChance {
			break
		}
		forecasts[step] = forecasts[step].plus(l.predict(ctx, step, try))
		if forecasts[step].saving() > forecasts[best].saving() {
			best = step
		}
	}
	return best, forecasts[best].saving() > beyondChance
}

// faintSteps returns three steps at which to look for faint groups. Most such groups are
// large, or Quick would have seen them, and suit resolution 1 or less. Small ones betray
// themselves by triangles, which a finer partition explains in full. It does not explain
// those of nearest neighbours, unless it is much finer still.
func (l *ladder) faintSteps() []float64 {
	const coarsest, finest = 1, 2 // steps for small groups: resolutions 1.41 and 2
	d, large := l.description, []float64{0, -1, -1.5}
	if l.effort == 1 { // only the first is tried
		return large
	}
	oneCommunity := make(network.Partition, d.pairs.Len())
	if !triangles.Sample(d.pairs, oneCommunity, d.nodes).Unexplained() {
		return large
	}
	for _, t := range l.trials {
		if t.step < coarsest || t.step > finest {
			continue
		}
		if count := triangles.Sample(d.pairs, t.Partition, d.nodes); count.Closed <= count.Expected {
			return []float64{0, t.step, -1}
		}
	}
	return large
}

// spectrumShowsGroups is a second look for faint groups. Hidden edges miss a few
// clear groups in a network that is otherwise noise, and the Bethe Hessian sees them.
func (l *ladder) spectrumShowsGroups(ctx context.Context) (shows bool) {
	// Without a margin, up to a tenth of sparse random networks show a second group.
	// With this one, about one in a hundred does.
	const beyondNoise = 1.1
	h, err := inertia.BetheHessian(l.description.pairs, beyondNoise)
	if err != nil {
		return false
	}
	ctx, enough := context.WithCancel(ctx)
	defer enough()
	count, _ := inertia.Negative(ctx, h, func(found int) {
		if found > 1 {
			shows = true
			enough()
		}
	})
	return shows || count.Negative > 1
}

// forecast counts hidden pairs: all, those within communities, and those that the degrees put there.
type forecast struct{ all, inside, expected float64 }

func (f forecast) plus(g forecast) forecast {
	return forecast{f.all + g.all, f.inside + g.inside, f.expected + g.expected}
}

// saving returns the nats saved in saying which of the pairs lie within communities.
func (f forecast) saving() float64 {
	if f.inside <= f.expected {
		return 0
	}
	saving := f.inside * math.Log(f.inside/f.expected)
	if outside := f.all - f.inside; outside > 0 {
		saving += outside * math.Log(outside/(f.all-f.expected))
	}
	return saving
}

// predict makes one try at a step. It counts nothing if the context ends, or if no edge is left.
func (l *ladder) predict(ctx context.Context, step float64, try int) forecast {
	if ctx.Err() != nil {
		return forecast{}
	}
	defer l.count()
	d, s := l.description, l.probing()
	rest, hidden := hide(l.q.Network(), d, rand.New(rand.NewPCG(s.Seed, uint64(try))))
	model := l.q.Model()
	model.Resolution = resolutionAt(step)
	r, err := Detect(ctx, model.On(rest), s)
	if err != nil || r.Stopped {
		return forecast{}
	}
	_, between := d.blocks(r.Partition)
	f := forecast{all: float64(len(hidden))}
	f.expected = f.all * (1 - between.expected/d.whole.expected)
	for _, pair := range hidden {
		if r.Partition[pair[0]] == r.Partition[pair[1]] {
			f.inside++
		}
	}
	return f
}

// hide returns the network without a tenth of the described pairs, and those pairs.
func hide(net *network.Network, d *description, rng *rand.Rand) (rest *network.Network, hidden [][2]int) {
	const oneIn = 10
	rest = d.subnetwork(net, func(i, j, _ int) bool {
		if rng.IntN(oneIn) == 0 {
			hidden = append(hidden, [2]int{i, j})
			return false
		}
		return true
	})
	return rest, hidden
}
