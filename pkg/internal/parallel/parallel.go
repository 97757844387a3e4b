// Package parallel spreads independent jobs over the cores.
package parallel

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls job with 0 to n−1, on all cores. Once the context ends it starts no
// more jobs, and returns the context's error when those under way are done.
func Each(ctx context.Context, n int, job func(k int)) error {
	var next atomic.Int64
	work := func() {
		for k := next.Add(1); k <= int64(n) && ctx.Err() == nil; k = next.Add(1) {
			job(int(k - 1))
		}
	}
	var others sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
	return ctx.Err()
}

// Try is Each for jobs that can fail. After a failure it starts no more jobs, and
// returns the error of the first job that failed, by number. If none failed but
// the context ended before all had started, it returns the context's error.
func Try(ctx context.Context, n int, job func(k int) error) error {
	starting, stop := context.WithCancel(ctx)
	defer stop()
	errs := make([]error, n)
	var started atomic.Int64
	Each(starting, n, func(k int) {
		started.Add(1)
		if errs[k] = job(k); errs[k] != nil {
			stop()
		}
	})
	if err := cmp.Or(errs...); err != nil || started.Load() == int64(n) {
		return err
	}
	return ctx.Err()
}

// Counter returns a function for any goroutine to call as each of total steps
// is done. It passes the count to report, one call at a time. Report may be nil.
func Counter(total int, report func(done, total int)) func() {
	var mu sync.Mutex
	done := 0
	return func() {
		if report != nil {
			mu.Lock()
			defer mu.Unlock()
			done++
			report(done, total)
		}
	}
}
