package assess

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/solve/relaxation"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// ErrTooLarge is wrapped by Bound's error for a network of more than 10,000
// nodes, or with more than 2,000,000 pairs of nodes that gain by being together.
var ErrTooLarge = relaxation.ErrTooLarge

const (
	optimalGap         = 1e-6
	defaultBoundEffort = 100
	boundStepsPerUnit  = 200_000_000 // of effort
)

// BoundSettings limit the work of Bound. The zero value does a fixed amount,
// about half a minute's at most.
type BoundSettings struct {
	// Seed drives the searches. Unless Time or the context ends the run, the
	// same seed gives the same result on any number of cores.
	Seed uint64

	// Effort is the most work to do, in units of about a fifth of a second.
	// Zero means 100, or leaves it to Time.
	Effort int
	// Time, if not zero, ends the run after that long, set-up included.
	Time time.Duration

	// Progress, if not nil, is called as the gap closes, one call at a time.
	Progress func(BoundProgress)
}

// BoundProgress is a report on a run of Bound under way.
type BoundProgress struct {
	Quality float64 // of the best partition so far
	Bound   float64 // it holds already, and never rises

	Done, Total int // effort; Total is 0 if only Time limits it
}

// Proof says how far a partition can be from the optimum.
type Proof struct {
	Partition network.Partition // the one given, or else Best; numbered from 0 by falling size
	Quality   float64

	Bound float64 // no partition has a higher Q
	Gap   float64 // Bound − Quality

	// Optimal says that Gap is at most 10⁻⁶. Where a divisor or a user's matrix
	// makes every Q small, so that Σ|B|/d is below 1, the 10⁻⁶ shrinks with it.
	Optimal bool

	// Best is the best partition known, so the optimum lies between BestQuality
	// and Bound. It is Partition unless the run found a better one.
	Best        network.Partition
	BestQuality float64

	Branches int  // how many times the proof split a case in two
	Closed   bool // the optimum is known as closely as it can be: more work would change nothing
	Stopped  bool // the context ended first; the bound holds all the same
}

// String gives Q, and that it is optimal or else the bound and the gap.
func (p *Proof) String() string {
	switch {
	case p == nil:
		return "no proof"
	case p.Optimal:
		return fmt.Sprintf("Q = %.6f, optimal", p.Quality)
	}
	return fmt.Sprintf("Q = %.6f, bound %.6f, gap %.2g", p.Quality, p.Bound, p.Gap)
}

// Check reports settings that are out of range.
func (s BoundSettings) Check() error {
	switch {
	case s.Effort < 0:
		return fmt.Errorf("the effort is %d; it must be positive", s.Effort)
	case s.Time < 0:
		return fmt.Errorf("the time is %v; it must be positive", s.Time)
	}
	return nil
}

// Bound proves an upper bound on Q over all partitions, and compares p with it.
// If p is nil, it takes the partition of the method Best, or a better one if the
// proof leads to it.
//
// The bound comes from a linear relaxation with star inequalities, and from
// branching where that stalls; docs/bound.md has the method. It holds whenever
// the run ends. If the context ends first, Bound returns the bound so far with
// Stopped set, and no error. Networks of a few hundred nodes with several clear
// communities are mostly proved in seconds. On others a gap remains, which says
// that the proof is unfinished, not that a better partition exists.
func Bound(ctx context.Context, q *quality.Function, p network.Partition, s BoundSettings) (*Proof, error) {
	if err := cmp.Or(s.Check(), q.Err()); err != nil {
		return nil, err
	}
	if s.Effort == 0 && s.Time == 0 {
		s.Effort = defaultBoundEffort
	}
	proof := new(Proof)
	if p != nil {
		if err := proof.consider(q, p); err != nil {
			return nil, err
		}
		proof.Partition, proof.Quality = proof.Best, proof.BestQuality
	}
	problem := matrix.Of(q)

	// Under a time limit, the set-up leaves a third for finding a partition, which gets no more.
	proving, cancel := s.limit(ctx, 3)
	defer cancel()
	preparing, cancel := s.limit(proving, 2)
	defer cancel()
	var result relaxation.Result
	relaxed, err := relaxation.New(preparing, problem.B)
	switch {
	case errors.Is(err, ErrTooLarge):
		return nil, err
	case err != nil: // it was cut short
		result.Bound = relaxation.Ceiling(problem.B)
	default:
		result.Bound = relaxed.FirstBound()
	}

	finding, cancel := s.limit(proving, 1)
	defer cancel()
	found, err := community.Detect(finding, q, s.detection(result.Bound/problem.Divisor))
	if err != nil {
		return nil, err
	}
	if err := proof.consider(q, found.Partition); err != nil {
		return nil, err
	}

	if relaxed != nil {
		search := s.search(problem)
		search.Start = matrix.Narrow(proof.Best)
		result = relaxed.Search(proving, search)
		if err := proof.consider(q, matrix.Widen(result.Group)); err != nil {
			return nil, err
		}
	}
	if p == nil {
		proof.Partition, proof.Quality = proof.Best, proof.BestQuality
	}
	proof.judge(problem, result.Bound)
	proof.Branches, proof.Closed = result.Branches, result.Closed
	proof.Stopped = !result.Closed && ctx.Err() != nil
	return proof, nil
}

// limit returns a context that ends after some thirds of the time limit, if there is one.
func (s BoundSettings) limit(ctx context.Context, thirds int) (context.Context, context.CancelFunc) {
	if s.Time == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, s.Time/3*time.Duration(thirds))
}

// judge compares the partition with a bound on the sum of B inside communities.
func (p *Proof) judge(problem *matrix.Problem, bound float64) {
	// A single community scores 0 if its sum is nearly that, even from below.
	whole := problem.Quality(make([]int32, len(p.Partition)), 1)
	p.Bound = max(bound/problem.Divisor, whole)
	p.Gap = p.Bound - p.Quality

	// The gap is also judged before the division, in which it could underflow.
	inside := problem.B.Inside(matrix.Narrow(p.Partition), p.Partition.Count())
	p.Optimal = p.Gap <= optimalGap && bound-inside <= optimalGapInside(problem)
}

// optimalGapInside is the gap that counts as optimal, in sums of B and not in Q.
func optimalGapInside(problem *matrix.Problem) float64 {
	return optimalGap * min(problem.Divisor, relaxation.Magnitude(problem.B))
}

// consider makes a partition the best known, if it is better by more than rounding.
func (p *Proof) consider(q *quality.Function, partition network.Partition) error {
	score, err := q.Score(partition)
	if err != nil {
		return err
	}
	problem := matrix.Of(q)
	if p.Best == nil || score > p.BestQuality+problem.B.Tolerance()/problem.Divisor {
		p.Best, p.BestQuality = partition.Canonical(), score
	}
	return nil
}

// detection returns the settings for the method Best, during which the bound stands still.
func (s BoundSettings) detection(bound float64) community.Settings {
	detection := community.Settings{Seed: s.Seed}
	if s.Progress != nil {
		detection.Progress = func(p community.Progress) {
			s.Progress(BoundProgress{Quality: p.Quality, Bound: bound, Total: s.Effort})
		}
	}
	return detection
}

// search translates the settings from Q and effort to sums of B and steps.
func (s BoundSettings) search(problem *matrix.Problem) relaxation.Settings {
	search := relaxation.Settings{
		Seed: s.Seed,
		Gap:  optimalGapInside(problem),
		Work: math.MaxInt64,
	}
	if effort := int64(s.Effort); effort > 0 && effort < math.MaxInt64/boundStepsPerUnit {
		search.Work = effort * boundStepsPerUnit
	}
	if s.Progress != nil {
		search.Progress = func(value, bound float64, work int64) {
			s.Progress(BoundProgress{
				Quality: value / problem.Divisor,
				Bound:   bound / problem.Divisor,
				Done:    int(min(work, search.Work) / boundStepsPerUnit),
				Total:   s.Effort,
			})
		}
	}
	return search
}
