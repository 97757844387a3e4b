// Package parallel spreads independent jobs over the cores.
package parallel

import (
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
