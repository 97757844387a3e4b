package study

import (
	"context"

	"github.com/tripart-go/tripart/pkg/internal/parallel"
)

// jobs runs job on 0 to n−1, on all cores or one at a time, and returns the first
// error. Progress, which may be nil, gets one call at a time.
func jobs(ctx context.Context, n int, serial bool, progress func(done, total int), job func(k int) error) error {
	step := parallel.Counter(n, progress)
	counted := func(k int) error {
		err := job(k)
		if err == nil {
			step()
		}
		return err
	}
	if !serial {
		return parallel.Try(ctx, n, counted)
	}
	for k := range n {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := counted(k); err != nil {
			return err
		}
	}
	return nil
}
