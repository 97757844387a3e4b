package paper

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
)

// runner runs the library for a section, so that the claims read without error
// handling. A failure ends the section, and attempt returns it.
type runner struct{ ctx context.Context }

type failure struct{ error }

func must[T any](v T, err error) T {
	if err != nil {
		panic(failure{err})
	}
	return v
}

// attempt returns what work does, or the first error that it met.
func attempt[T any](ctx context.Context, work func(runner) T) (v T, err error) {
	defer func() {
		cause := recover()
		if f, ok := cause.(failure); ok {
			err = f.error
		} else if cause != nil {
			panic(cause)
		}
	}()
	return work(runner{ctx}), nil
}

// finished refuses a result that was stopped early.
func (run runner) finished(r *community.Result, err error) *community.Result {
	return must(r, cmp.Or(err, run.ctx.Err()))
}

func (run runner) detect(q *quality.Function, s community.Settings) *community.Result {
	return run.finished(community.Detect(run.ctx, q, s))
}

func (run runner) refine(q *quality.Function, p network.Partition, seed uint64) *community.Result {
	return run.finished(community.Refine(run.ctx, q, p, community.Settings{Seed: seed}))
}

// prove compares a result with the optimum. The paper's networks need a fraction of this effort.
func (run runner) prove(r *community.Result) *assess.Proof {
	const effort = 25
	proof, err := assess.Bound(run.ctx, r.Function, r.Partition, assess.BoundSettings{Effort: effort})
	return must(proof, cmp.Or(err, run.ctx.Err()))
}

func (run runner) plane(q *quality.Function) *spectral.Plane {
	return must(spectral.NewPlane(run.ctx, q))
}

func (run runner) split(p *spectral.Plane, search spectral.Search) *spectral.Split {
	return must(p.Split(run.ctx, search, spectral.Settings{}))
}

// beforeKL returns the last stage before Kernighan–Lin.
func beforeKL(r *community.Result) community.Stage { return r.Stages[len(r.Stages)-2] }

// braces writes sizes as the paper does.
func braces(sizes []int) string { return "{" + words.All(sizes) + "}" }

func sizesAndQ(p network.Partition, q float64, decimals int) string {
	return fmt.Sprintf("%s, Q = %.*f", braces(p.Sizes()), decimals, q)
}

func countAndQ(p network.Partition, q float64) string {
	return fmt.Sprintf("%d groups, Q = %.4f", p.Count(), q)
}

// tally writes how often each outcome came up, as in "120 (7), 121 (13)".
func tally(counts map[string]int) string {
	var parts []string
	for _, outcome := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprintf("%s (%d)", outcome, counts[outcome]))
	}
	return strings.Join(parts, ", ")
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func same(a, b network.Partition) string {
	return either(a.Equal(b), "the same partition", "another partition")
}
