package community

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/internal/parallel"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/solve/multilevel"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Rung is one resolution that ChooseResolution tried.
type Rung struct {
	Resolution  float64
	Communities int

	// Length is the description length in nats, less that of the network as one
	// community. So it is 0 for one community, and lower is better.
	Length float64
}

// ErrNoChoice marks a network or quality function for which no resolution or
// coupling can be chosen. The error that wraps it says why.
var ErrNoChoice = errors.New("cannot be chosen from the data")

// ChooseResolution is Detect at the resolution whose partition describes the
// network most briefly. That is the result's Function.Resolution(), and its
// Ladder holds the others that were tried. The resolution of q is not used.
//
// The description names a partition, and then the edges under a degree-corrected
// planted partition with a rate for each community (compare L. Zhang and T. P.
// Peixoto, Phys. Rev. Research 2, 043271, 2020). For B communities of n_r nodes,
// among n nodes and E edges, its length is
//
//	ln n! − Σ ln n_r! + ln C(n−1, B−1) + (B−1)/2 ln E − gain,
//
// where the gain is in log-likelihood over one community. docs/sweep.md has the
// rest. The choice does not depend on the unit of weight.
//
// If no partition that it finds is shorter than one community, it returns that,
// at resolution 0. Negative weights, layers, self-loops, a density, a matrix
// without a null model and a fixed number of communities give ErrNoChoice.
//
// The ladder is searched by Quick and by Best at low effort, and the settings
// apply to the one or two runs that end it. If the context ends first, it
// returns the shortest partition so far with Stopped set.
func ChooseResolution(ctx context.Context, q *quality.Function, s Settings) (*Result, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if _, err := begin(q, s); err != nil {
		return nil, err
	}
	if err := checkResolution(q, s); err != nil {
		return nil, fmt.Errorf("the resolution %w: %w", ErrNoChoice, err)
	}
	l := newLadder(ctx, q.WithResolution(1), s)
	l.scan(ctx)
	l.probe(ctx)
	l.refine(ctx)
	r, err := l.finish(ctx)
	if err != nil {
		return nil, err
	}
	r.Stopped = ctx.Err() != nil
	r.Ladder = []Rung{{Communities: 1}}
	for _, step := range slices.Sorted(maps.Keys(l.trials)) {
		t := l.trials[step]
		r.Ladder = append(r.Ladder, Rung{resolutionAt(step), t.Partition.Count(), t.length})
	}
	return r, nil
}

func checkResolution(q *quality.Function, s Settings) error {
	switch {
	case s.Communities != 0:
		return errors.New("the number of communities is already given")
	case q.Network().Coupling() != "":
		return errors.New("the model behind the choice does not describe layers")
	case q.Density() != 0:
		return errors.New("a density is a resolution under another name, so leave it out")
	}
	return checkPlanted(q)
}

// checkPlanted says why no planted partition stands behind q, if none does.
func checkPlanted(q *quality.Function) error {
	isNegative := func(w float64) bool { return w < 0 }
	a := sparse.Of(q.Network())
	switch {
	case q.Null() == quality.None:
		return errors.New("a matrix taken as given has no null model")
	case slices.ContainsFunc(a.Val, isNegative) || slices.ContainsFunc(a.Diag, isNegative):
		return errors.New("the model behind the choice takes weights for amounts of contact, and some here are negative")
	case q.SelfLoops() != 0:
		return errors.New("the model behind the choice does not describe added self-loops")
	}
	return nil
}

// Step k of the ladder is the resolution √2 to the power k.
const (
	lowestStep, highestStep = -2.0, 10.0 // 0.5 and 32, before the ladder is extended
	farthestStep            = 40         // about a million, or a millionth
)

func resolutionAt(step float64) float64 { return threeDigits(math.Exp2(step / 2)) }

// threeDigits rounds a chosen value, so that the one printed is the one used.
func threeDigits(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return rounded
}

// ladder is the search for a resolution. It has three passes, each with more
// work on fewer steps, which together cost about twice a run of Best.
type ladder struct {
	q           *quality.Function
	settings    Settings
	description *description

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

// scan makes a run of Quick at every step, and goes on past either end for as
// long as that shortens the description.
func (l *ladder) scan(ctx context.Context) {
	const atOnce = 4 // each run needs memory for the network's contractions
	quick := Settings{Method: Quick}
	var steps []float64
	for step := lowestStep; step <= highestStep; step++ {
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
	for step := highestStep; step < farthestStep && l.leadsOn(ctx, step-1, step); step++ {
		l.keep(step+1, l.search(ctx, step+1, quick))
	}
	for step := lowestStep; step > -farthestStep && l.leadsOn(ctx, step+1, step); step-- {
		l.keep(step-1, l.search(ctx, step-1, quick))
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
	if l.settings.Method == Quick {
		return
	}
	const effortPerProbe = 2 // so that the probes take at most half the time of the last run
	const lowEffort = 16     // times less than that run's
	effort := cmp.Or(l.settings.Effort, multilevel.DefaultEffort(matrix.Of(l.q).B))
	probed := map[float64]bool{}
	for len(probed) < effort/effortPerProbe && ctx.Err() == nil {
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
		l.keep(wanted[0], l.search(ctx, wanted[0], Settings{Effort: max(1, effort/lowEffort), Start: l.trials[best].Partition}))
	}
}

// refine halves the steps beside the shortest, where the number of communities
// leaps. In a dense network all that matters may lie between resolutions 1 and 1.2.
func (l *ladder) refine(ctx context.Context) {
	const leap, finestGap = 2, 1.0 / 16
	for gap := 0.5; gap >= finestGap && ctx.Err() == nil; gap /= 2 {
		best := l.shortest()
		for _, side := range []float64{-gap, gap} {
			other, tried := l.trials[best+2*side]
			if !tried {
				continue
			}
			here, there := l.trials[best].Partition.Count(), other.Partition.Count()
			if max(here, there) > leap*min(here, there) {
				l.keep(best+side, l.search(ctx, best+side, Settings{Method: Quick}))
			}
		}
	}
}

// finish runs the user's method at the shortest step. Should its partition be
// longer than another step's, it runs there too, and takes the shorter of the two.
func (l *ladder) finish(ctx context.Context) (*Result, error) {
	step := l.shortest()
	if err := l.run(ctx, step); err != nil {
		return nil, err
	}
	if other := l.shortest(); other != step && l.settings.Time == 0 {
		if err := l.run(ctx, other); err != nil {
			return nil, err
		}
		if l.trials[other].length < l.trials[step].length {
			step = other
		}
	}
	if !l.beaten && ctx.Err() == nil {
		return l.oneCommunity(), nil
	}
	r := l.trials[step].Result
	if r.Function == nil { // stopped, with only a short search, which no settings repeat
		r.Function = l.q.WithResolution(resolutionAt(step))
		r.Settings = Settings{Method: r.Settings.Method, Seed: r.Settings.Seed}
	}
	return r, nil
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
