package reading

import (
	"context"
	"sync"
)

// Job is one reading of a file: when to give it up, and whom to tell how far it
// is. A nil Job never ends and tells nobody.
type Job struct {
	ctx context.Context

	mu       sync.Mutex
	progress func(stage string, done, total int) // or nil
}

// Run calls work, and returns as soon as that is done or the context ends. Some
// steps cannot be interrupted, such as a read from a pipe or the opening of a
// workbook. They are left to end by themselves, and progress hears no more of them.
func Run(ctx context.Context, progress func(stage string, done, total int), work func(*Job) error) error {
	job := &Job{ctx: ctx, progress: progress}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	ended := make(chan error, 1)
	go func() { ended <- work(job) }()
	select {
	case err := <-ended:
		if ctx.Err() == nil {
			return err
		}
	case <-ctx.Done():
	}
	job.mu.Lock()
	defer job.mu.Unlock()
	job.progress = nil
	return ctx.Err()
}

// Context returns the job's context.
func (j *Job) Context() context.Context {
	if j == nil {
		return context.Background()
	}
	return j.ctx
}

// Report tells how far a stage is. Any goroutine may call it.
func (j *Job) Report(stage string, done, total int) {
	if j == nil {
		return
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.progress != nil {
		j.progress(stage, done, total)
	}
}

// Quiet returns a job that ends with j and reports nothing, for one step of many.
func (j *Job) Quiet() *Job { return &Job{ctx: j.Context()} }
