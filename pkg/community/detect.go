// Package community finds communities by maximising a quality function, such as
// the modularity Q = (1/2m) Σ (A_ij − γ k_i k_j / 2m) over pairs in one community.
//
// Package analysis is the way in: it reads a network, calls this package, and then
// describes, assesses, draws and stores the result. Start here only to build your own.
//
// [Detect] is the main call. [ChooseResolution] also chooses γ, which sets the size
// of the communities, and [ChooseOmega] the coupling of a network with layers.
// [Subdivide] finds communities within communities.
//
// Four methods follow T. Richardson, P. J. Mucha and M. A. Porter, "Spectral
// tripartitioning of networks", Phys. Rev. E 80, 036111 (2009): split until no
// group gains, then refine the whole by Kernighan–Lin. The default, Best,
// recombines multilevel runs with a spectral partition, and Quick is one such run.
package community

import (
	"context"
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/kl"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Detect finds communities. If the context ends first, it returns the best
// partition so far with Stopped set, and no error.
func Detect(ctx context.Context, q *quality.Function, s Settings) (*Result, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	s.Method = s.method()
	r, err := begin(q, s)
	if err != nil {
		return nil, err
	}
	switch s.Method {
	case Best:
		r.best(ctx)
	case Quick:
		r.quick(ctx)
	case KernighanLin:
		r.refine(ctx)
	default:
		if err := r.recurseAndRefine(ctx); err != nil {
			return nil, err
		}
	}
	r.separateUncoupled()
	return r, nil
}

func (r *Result) recurseAndRefine(ctx context.Context) error {
	if err := r.recurse(ctx); err != nil {
		return err
	}
	if !r.Settings.NoRefine && !r.Stopped {
		r.refine(ctx)
	}
	for _, stage := range r.Stages {
		if r.Stopped && stage.Quality > r.Quality { // restricted splitting loses
			r.Partition, r.Quality = stage.Partition, stage.Quality
		}
	}
	return nil
}

// Refine improves a partition by Kernighan–Lin alone. Of the settings it uses
// Seed, NewGroups and Progress. A pass costs up to n² steps.
func Refine(ctx context.Context, q *quality.Function, p network.Partition, s Settings) (*Result, error) {
	if p == nil {
		p = network.Partition{}
	}
	s = Settings{Method: KernighanLin, Start: p, Seed: s.Seed, NewGroups: s.NewGroups, Progress: s.Progress}
	return Detect(ctx, q, s)
}

func begin(q *quality.Function, s Settings) (*Result, error) {
	if err := q.Err(); err != nil {
		return nil, err
	}
	if n := q.Network().Nodes(); s.Communities > n {
		return nil, fmt.Errorf("%d nodes cannot form %d communities", n, s.Communities)
	}
	s.Start = slices.Clone(s.Start) // the result outlives the caller's use of it
	r := &Result{Function: q, Settings: s}
	if s.Start != nil {
		if n := q.Network().Nodes(); len(s.Start) != n {
			return nil, fmt.Errorf("the partition to start from has %d nodes and the network has %d", len(s.Start), n)
		}
		r.record("start", matrix.Narrow(s.Start.Canonical()))
	}
	return r, nil
}

func (r *Result) refine(ctx context.Context) {
	problem, s := matrix.Of(r.Function), r.Settings
	settings := kl.Settings{NewGroups: s.NewGroups, Seed: s.Seed}
	if s.Progress != nil {
		passes := 0
		s.Progress(Progress{Stage: "refined", Quality: r.Quality})
		settings.AfterPass = func(group []int32, k int) {
			passes++
			s.Progress(Progress{Stage: "refined", Done: passes, Quality: problem.Quality(group, k)})
		}
	}
	group := matrix.Narrow(r.Partition)
	kl.Refine(ctx, problem.B, group, r.Partition.Count(), settings)
	r.record("refined", group)
	r.Stopped = ctx.Err() != nil
}
