package study

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tripart-go/tripart/pkg/network"
)

// Comparison runs every method on every case under every seed.
type Comparison struct {
	Cases   []Case
	Methods []Method
	Seeds   []uint64 // none means the one seed 0

	// Timed records the time of each run, and so makes them one after another.
	// Otherwise they share the cores.
	Timed bool

	Progress func(done, total int) // may be nil
}

// Seeds returns the seeds 0 to n−1.
func Seeds(n int) []uint64 {
	var seeds []uint64
	for k := range n {
		seeds = append(seeds, uint64(k))
	}
	return seeds
}

// Run is one method on one case under one seed, or one of the case's given partitions.
type Run struct {
	Case   *Case
	Method string
	Seed   uint64
	Given  bool // the partition came with the case, so there is no seed or time

	Partition network.Partition
	Quality   float64
	Time      time.Duration // zero unless the comparison is Timed

	Skipped error // why the method does not apply; there is then no partition
}

// Runs are in the order of the cases, then the methods, then the seeds.
type Runs []Run

// Run carries out the comparison. If the context ends or a method fails, it
// returns the runs that had finished, along with the error.
func (c Comparison) Run(ctx context.Context) (Runs, error) {
	runs, methods, err := c.plan()
	if err != nil {
		return nil, err
	}
	err = jobs(ctx, len(runs), c.Timed, c.Progress, func(k int) error {
		r := &runs[k]
		start := time.Now()
		p, err := methods[k].Find(ctx, r.Case.Function, r.Seed)
		if errors.Is(err, ErrNotApplicable) {
			r.Skipped = err
			return nil
		}
		if c.Timed && !r.Given {
			r.Time = max(time.Since(start), 1)
		}
		if err == nil {
			r.Quality, err = r.Case.Function.Score(p)
		}
		if err != nil {
			return fmt.Errorf("%s on %s: %w", r.Method, r.Case.Name, err)
		}
		r.Partition = p.Canonical()
		return nil
	})
	return slices.DeleteFunc(runs, func(r Run) bool { return r.Partition == nil && r.Skipped == nil }), err
}

// plan lists the runs, and the method of each.
func (c Comparison) plan() (runs Runs, methods []Method, err error) {
	if err := checkCases(c.Cases); err != nil {
		return nil, nil, err
	}
	cases := slices.Clone(c.Cases)
	seeds := c.Seeds
	if len(seeds) == 0 {
		seeds = []uint64{0}
	}
	for i := range cases {
		all := slices.Clone(c.Methods)
		for _, given := range cases[i].Given {
			all = append(all, given.method())
		}
		if err := checkMethods(all); err != nil {
			return nil, nil, err
		}
		for j, m := range all {
			if j >= len(c.Methods) {
				runs = append(runs, Run{Case: &cases[i], Method: m.Name, Given: true})
				methods = append(methods, m)
				continue
			}
			for _, seed := range seeds {
				runs = append(runs, Run{Case: &cases[i], Method: m.Name, Seed: seed})
				methods = append(methods, m)
			}
		}
	}
	return runs, methods, nil
}

func checkMethods(methods []Method) error {
	if len(methods) == 0 {
		return errors.New("no methods were given")
	}
	for j, m := range methods {
		if m.Find == nil {
			return fmt.Errorf("the method %q has no Find function", m.Name)
		}
		if slices.ContainsFunc(methods[:j], func(other Method) bool { return other.Name == m.Name }) {
			return fmt.Errorf("two methods or partitions are named %q", m.Name)
		}
	}
	return nil
}
