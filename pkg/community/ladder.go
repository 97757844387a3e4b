package community

import (
	"cmp"
	"context"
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
	longStride              = 2          // between the steps of a scan that must be cheap
)

// littleEffort is that on a huge network, where a scan of every step would cost as much as the last run.
const littleEffort = 2

func resolutionAt(step float64) float64 { return threeDigits(math.Exp2(step / 2)) }

// threeDigits rounds a chosen value, so that the one printed is the one used.
func threeDigits(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return rounded
}

// ladder is the search for a resolution on one network. It searches many steps briefly
// and one or two in full, which together costs less than three runs of Best.
type ladder struct {
	q           *quality.Function // what is searched
	basis       Basis             // of q's network, if it is not the user's
	description *description      // of the user's network
	settings    Settings
	effort      int     // of Best in the last run, which the rest of the work is measured by
	stride      float64 // between the steps of the scan

	trials []trial // the latest at each step, by rising step
	pays   bool    // some partition was shorter than one community
	count  func()  // reports that a short search is done
}

// trial is a partition found at one step of a ladder.
type trial struct {
	*Result
	ladder       *ladder
	step, length float64
}

func newLadder(q *quality.Function, s Settings) *ladder {
	l := &ladder{q: q, settings: s, description: newDescription(q)}
	l.description.addWeights()
	l.effort = cmp.Or(s.Effort, multilevel.DefaultEffort(matrix.Of(q).B))
	if s.Method == Quick {
		l.effort = 1 // which leaves no time for probes
	}
	l.stride = 1
	if l.effort <= littleEffort {
		l.stride = longStride
	}
	l.count = parallel.Counter(0, func(done, _ int) {
		if s.Progress != nil {
			s.Progress(Progress{Stage: "resolution", Done: done})
		}
	})
	return l
}

// explore makes the short searches. It tries resolution 1 first, so that there is a
// partition however soon the context ends.
func (l *ladder) explore(ctx context.Context, probes int) {
	l.keep(0, l.search(ctx, 0, Settings{Method: Quick}))
	l.scan(ctx)
	l.probe(ctx, probes)
	l.refine(ctx)
}

// search is a short search at one step. It returns nil if the function cannot be
// built there, which only an extreme resolution or divisor can cause.
func (l *ladder) search(ctx context.Context, step float64, s Settings) *Result {
	defer l.count()
	s.Seed = l.settings.Seed
	r, _ := Detect(ctx, l.q.WithResolution(resolutionAt(step)), s)
	if r != nil {
		r.Function = nil // each may hold its own matrix
	}
	return r
}

// keep makes a result its step's trial, unless it is unfinished and not the first.
func (l *ladder) keep(step float64, r *Result) {
	if r == nil || r.Stopped && len(l.trials) > 0 {
		return
	}
	t := trial{Result: r, ladder: l, step: step, length: l.description.length(r.Partition)}
	l.trials = slices.DeleteFunc(l.trials, func(old trial) bool { return old.step == step })
	l.trials = append(l.trials, t)
	slices.SortFunc(l.trials, func(a, b trial) int { return cmp.Compare(a.step, b.step) })
	l.pays = l.pays || t.length < 0
}

// at returns the trial at a step, if there is one.
func (l *ladder) at(step float64) (t trial, tried bool) {
	k := slices.IndexFunc(l.trials, func(t trial) bool { return t.step == step })
	if k < 0 {
		return trial{}, false
	}
	return l.trials[k], true
}

// shortest returns the shortest trial, or that at resolution 1 if none beats one
// community. A tie goes to the step nearest to resolution 1, and then to the higher.
func (l *ladder) shortest() trial {
	best := slices.MinFunc(l.trials, func(a, b trial) int {
		nearer := cmp.Compare(math.Abs(a.step), math.Abs(b.step))
		return cmp.Or(cmp.Compare(a.length, b.length), nearer, cmp.Compare(b.step, a.step))
	})
	if best.length >= 0 {
		best, _ = l.at(0)
	}
	return best
}

// rungs returns the trials as the user sees them, after that of one community.
func (l *ladder) rungs() []Rung {
	rungs := []Rung{{Communities: 1}}
	for _, t := range l.trials {
		rungs = append(rungs, Rung{resolutionAt(t.step), t.Partition.Count(), t.length})
	}
	return rungs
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
	t, tried := l.at(end)
	neighbour, _ := l.at(inner)
	if !tried || ctx.Err() != nil || t.length > neighbour.length {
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
func (l *ladder) probe(ctx context.Context, most int) {
	var probed []float64
	for len(probed) < most && ctx.Err() == nil {
		best := l.shortest()
		wanted := []float64{0, best.step - 1, best.step + 1, best.step}
		if !l.pays {
			wanted = []float64{0, -1, -2, 1}
		}
		wanted = slices.DeleteFunc(wanted, func(step float64) bool { return slices.Contains(probed, step) })
		if len(wanted) == 0 {
			return
		}
		probed = append(probed, wanted[0])
		s := l.probing()
		s.Start = best.Partition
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
		best := l.shortest().step
		for _, step := range []float64{best - gap, best + gap} {
			coarse, below := l.at(step - gap)
			fine, above := l.at(step + gap)
			if !below || !above {
				continue
			}
			if few := coarse.Partition.Count(); gap == 1 || few > 1 && fine.Partition.Count() > leap*few {
				l.keep(step, l.search(ctx, step, Settings{Method: Quick, Start: fine.Partition}))
			}
		}
	}
}

// nextStep returns the step that may yet beat a full run, or else the step of that run.
// It is the shortest now, or resolution 1 if that is near and the effort allows: there
// a short search may have missed large, weak groups.
//
// A trial that refine began from a finer partition may have kept that one's communities,
// which a full run at its step would merge. So any other that beats the run goes first.
func (l *ladder) nextStep(first trial) float64 {
	const near = 2 // steps
	next := l.shortest().step
	if next == first.step {
		if math.Abs(next) <= near && l.effort > littleEffort {
			return 0
		}
		return next
	}
	promising := slices.DeleteFunc(slices.Clone(l.trials), func(t trial) bool {
		fromFiner := t.Settings.Method == Quick && t.Settings.Start != nil
		return fromFiner || t.length >= min(first.length, 0)
	})
	if len(promising) > 0 {
		return briefest(promising).step
	}
	return next
}

// run is Detect at one step, as the user would call it. If the context ends first,
// it returns the short search at that step, or else at resolution 1.
func (l *ladder) run(ctx context.Context, step float64) (trial, error) {
	if ctx.Err() == nil {
		r, err := Detect(ctx, l.q.WithResolution(resolutionAt(step)), l.settings)
		if err != nil {
			return trial{}, err
		}
		l.keep(step, r)
	}
	t, tried := l.at(step)
	if !tried {
		t, _ = l.at(0)
	}
	return t, nil
}
