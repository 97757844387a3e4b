package community

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/internal/parallel"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/solve/multilevel"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Step k of the ladder is the resolution √2 to the power k.
const (
	lowestStep, highestStep = -2.0, 10.0 // 0.5 and 32, before the ladder is extended
	farthestStep            = 40         // about a million, or a millionth
)

// littleEffort is that on a huge network, where a scan of every step would cost as much as the last run.
const littleEffort = 2

func resolutionAt(step float64) float64 { return threeDigits(math.Exp2(step / 2)) }

// threeDigits rounds a chosen value, so that the one printed is the one used.
func threeDigits(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return rounded
}

// ladder is the search for a resolution. It searches many steps briefly and one
// or two in full, which together costs less than three runs of Best.
type ladder struct {
	q           *quality.Function
	settings    Settings
	description *description
	effort      int     // of Best in the last run, which the rest of the work is measured by
	stride      float64 // between the steps of the scan

	trials map[float64]trial // by step
	beaten bool              // some partition was shorter than one community
	count  func()            // reports that a short search is done
}

// trial is a partition found at one step.
type trial struct {
	*Result
	length float64
}

// newLadder tries resolution 1, so that there is a partition however soon the context ends.
func newLadder(ctx context.Context, q *quality.Function, s Settings) *ladder {
	l := &ladder{q: q, settings: s, description: newDescription(q), trials: map[float64]trial{}}
	l.description.addWeights()
	l.effort = cmp.Or(s.Effort, multilevel.DefaultEffort(matrix.Of(q).B))
	if s.Method == Quick {
		l.effort = 1 // which leaves no time for probes
	}
	l.stride = 1
	if l.effort <= littleEffort {
		l.stride = 2
	}
	l.count = parallel.Counter(0, func(done, _ int) {
		if s.Progress != nil {
			s.Progress(Progress{Stage: "resolution", Done: done})
		}
	})
	l.keep(0, l.search(ctx, 0, Settings{Method: Quick}))
	return l
}

// search is a short search at one step. It returns nil if the function cannot be
// built there, which only an extreme resolution or divisor can cause.
func (l *ladder) search(ctx context.Context, step float64, s Settings) *Result {
	defer l.count()
	s.Seed = l.settings.Seed
	r, _ := Detect(ctx, l.q.WithResolution(resolutionAt(step)), s)
	if r != nil {
		r.Function = nil // each may hold a copy of the network
	}
	return r
}

// keep makes a result its step's trial, unless it is unfinished and not the first.
func (l *ladder) keep(step float64, r *Result) {
	if r == nil || r.Stopped && len(l.trials) > 0 {
		return
	}
	t := trial{r, l.description.length(r.Partition)}
	l.trials[step] = t
	l.beaten = l.beaten || t.length < 0
}

// shortest returns the step of the shortest partition, or step 0 if none beats
// one community. A tie goes to the step nearest to resolution 1.
func (l *ladder) shortest() float64 {
	best, least := 0.0, 0.0
	for _, step := range slices.Sorted(maps.Keys(l.trials)) {
		length := l.trials[step].length
		if length < least || length == least && least < 0 && step <= -best {
			best, least = step, length
		}
	}
	return best
}

// scan makes runs of Quick up the ladder, and goes on past either end for as
// long as that shortens the description.
func (l *ladder) scan(ctx context.Context) {
	const atOnce = 4 // each run needs memory for the network's contractions
	quick := Settings{Method: Quick}
	var steps []float64
	for step := lowestStep; step <= highestStep; step += l.stride {
		if step != 0 {
			steps = append(steps, step)
		}
	}
	for batch := range slices.Chunk(steps, atOnce) {
		found := make([]*Result, len(batch))
		parallel.Each(ctx, len(batch), func(k int) { found[k] = l.search(ctx, batch[k], quick) })
		for k, step := range batch {
			l.keep(step, found[k])
		}
	}
	for step := highestStep; step < farthestStep && l.leadsOn(ctx, step-l.stride, step); step += l.stride {
		l.keep(step+l.stride, l.search(ctx, step+l.stride, quick))
	}
	for step := lowestStep; step > -farthestStep && l.leadsOn(ctx, step+l.stride, step); step -= l.stride {
		l.keep(step-l.stride, l.search(ctx, step-l.stride, quick))
	}
}

// leadsOn reports whether the step after an end of the ladder may be shorter
// still: the end is no longer than its neighbour, and can be divided or merged.
func (l *ladder) leadsOn(ctx context.Context, inner, end float64) bool {
	t, tried := l.trials[end]
	if !tried || ctx.Err() != nil || t.length > l.trials[inner].length {
		return false
	}
	if end > inner {
		return t.Partition.Count() < len(t.Partition)
	}
	return t.Partition.Count() > l.q.Network().Components().Count()
}

// probe searches by Best at low effort, which sees faint groups that Quick does
// not: at resolution 1, and then beside the shortest step until that stays put.
// Each search starts from the shortest partition so far.
func (l *ladder) probe(ctx context.Context) {
	const effortPerProbe = 2 // so that the probes take at most half the time of the last run
	probed := map[float64]bool{}
	for len(probed) < l.effort/effortPerProbe && ctx.Err() == nil {
		best := l.shortest()
		wanted := []float64{0, best - 1, best + 1, best}
		if !l.beaten {
			wanted = []float64{0, -1, -2, 1}
		}
		wanted = slices.DeleteFunc(wanted, func(step float64) bool { return probed[step] })
		if len(wanted) == 0 {
			return
		}
		probed[wanted[0]] = true
		s := l.probing()
		s.Start = l.trials[best].Partition
		l.keep(wanted[0], l.search(ctx, wanted[0], s))
	}
}

// probing returns the settings of a search for faint groups: Best at low effort,
// unless the user has asked for Quick.
func (l *ladder) probing() Settings {
	const timesLess = 16 // effort than in the last run
	if l.settings.Method == Quick {
		return Settings{Method: Quick, Seed: l.settings.Seed}
	}
	return Settings{Effort: max(1, l.effort/timesLess), Seed: l.settings.Seed}
}

// refine fills in the steps that the scan skipped beside the shortest. It goes on
// halving them where the number of communities leaps: in a dense network all that
// matters may lie between resolutions 1 and 1.2.
func (l *ladder) refine(ctx context.Context) {
	const leap, finestGap = 2, 1.0 / 16
	for gap := l.stride / 2; gap >= finestGap && ctx.Err() == nil; gap /= 2 {
		best := l.shortest()
		for _, step := range []float64{best - gap, best + gap} {
			coarse, below := l.trials[step-gap]
			fine, above := l.trials[step+gap]
			if !below || !above {
				continue
			}
			if few := coarse.Partition.Count(); gap == 1 || few > 1 && fine.Partition.Count() > leap*few {
				l.keep(step, l.search(ctx, step, Settings{Method: Quick, Start: fine.Partition}))
			}
		}
	}
}

// finish runs the user's method at the shortest step and at its rival, and takes the shorter.
func (l *ladder) finish(ctx context.Context) (*Result, error) {
	step, found := l.shortest(), l.beaten
	if !found && ctx.Err() == nil {
		step, found = l.faintGroups(ctx)
	}
	if !found && l.effort > littleEffort {
		step, found = 0, l.spectrumShowsGroups(ctx)
	}
	if !found && ctx.Err() == nil {
		return l.oneCommunity(), nil
	}
	if err := l.run(ctx, step); err != nil {
		return nil, err
	}
	if other := l.rival(step); l.beaten && other != step && l.settings.Time == 0 {
		if err := l.run(ctx, other); err != nil {
			return nil, err
		}
		if l.trials[other].length < l.trials[step].length {
			step = other
		}
	}
	if _, tried := l.trials[step]; !tried { // stopped before it got there
		step = 0
	}
	r := l.trials[step].Result
	r.Stopped = ctx.Err() != nil
	if r.Function == nil { // stopped, with only a short search, which no settings repeat
		r.Function = l.q.WithResolution(resolutionAt(step))
		r.Settings = Settings{Method: r.Settings.Method, Seed: r.Settings.Seed}
	}
	return r, nil
}

// rival returns the step that may yet beat one that has had a full run, or else
// that one. It is the shortest now, or resolution 1 if that is near and the effort
// allows: there a short search may have missed large, weak groups.
func (l *ladder) rival(step float64) float64 {
	const near = 2 // steps
	other := l.shortest()
	if other == step && math.Abs(step) <= near && l.effort > littleEffort {
		return 0
	}
	return other
}

// run is Detect at one step, as the user would call it.
func (l *ladder) run(ctx context.Context, step float64) error {
	if ctx.Err() != nil {
		return nil
	}
	r, err := Detect(ctx, l.q.WithResolution(resolutionAt(step)), l.settings)
	l.keep(step, r)
	return err
}

// oneCommunity returns the whole network, with settings that repeat the result.
// Resolution 0 alone would give each component a community.
func (l *ladder) oneCommunity() *Result {
	net := l.q.Network()
	r := &Result{Function: l.q.WithResolution(0), Settings: Settings{Method: Best, Seed: l.settings.Seed}}
	if net.Components().Count() > 1 {
		r.Settings.Communities = 1
	}
	r.set(make([]int32, net.Nodes()))
	return r
}
