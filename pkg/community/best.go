package community

import (
	"context"
	"math"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/solve/multilevel"
)

// multilevel returns the settings that Quick and Best share.
func (r *Result) multilevel() multilevel.Settings {
	s := r.Settings
	search := multilevel.Settings{Seed: s.Seed, Effort: s.Effort, Time: s.Time, Communities: s.Communities}
	if s.Start != nil {
		search.Start = matrix.Narrow(r.Partition)
	}
	if s.Progress != nil {
		search.During = func(done, steps int) {
			s.Progress(Progress{Stage: "multilevel", Done: done, Total: steps, Quality: r.Quality})
		}
	}
	return search
}

func (r *Result) quick(ctx context.Context) {
	r.record("multilevel", multilevel.Quick(ctx, matrix.Of(r.Function).B, r.multilevel()))
	if r.Stopped = ctx.Err() != nil; r.Stopped {
		r.Settings.Effort = 0 // it was not reached
	}
}

func (r *Result) best(ctx context.Context) {
	problem, s, search := matrix.Of(r.Function), r.Settings, r.multilevel()
	total := s.Effort
	if s.Effort == 0 && s.Time > 0 {
		search.Effort = math.MaxInt
	} else if s.Effort == 0 {
		total = multilevel.DefaultEffort(problem.B)
		search.Effort = total
	}
	search.After = func(effort int, group []int32) {
		if effort == 1 {
			r.record("multilevel", group)
		}
		if s.Progress != nil {
			s.Progress(Progress{Stage: "search", Done: effort, Total: total, Quality: problem.Quality(group, len(group))})
		}
	}
	group, effort := multilevel.Search(ctx, problem.B, search)
	switch {
	case effort == 0:
		r.record("multilevel", group)
	case effort > 1:
		r.record("search", group)
	}
	r.Settings.Effort, r.Settings.Time = effort, 0
	r.Stopped = effort < search.Effort && ctx.Err() != nil
}
