// Package multilevel holds the methods "quick" and "best".
//
// Both move single nodes between groups, contract sets of nodes into one, and
// move those in turn, so that a move at a coarse level shifts a whole piece of
// the network. Quick does that once, and at a higher effort goes on with cycles.
//
// Best makes several such runs and recombines them: what they all agree on is
// contracted, and the search goes on over what is left in doubt. Where they agree
// on little, the groups are too weak to be seen from below, and a spectral
// partition, made from the top down, joins them. That is one unit of effort. Each
// further unit does the same, and recombines its outcome with the best so far.
//
// Every random choice follows from the seed and the number of the unit. So the
// state after a given effort is the same on any number of cores, however the run
// was ended.
package multilevel

import (
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/tripart-go/tripart/pkg/internal/parallel"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
)

// Settings direct a search.
type Settings struct {
	Seed   uint64
	Effort int           // at least 1
	Time   time.Duration // if not zero, drop the unit under way after this long, unless it is the first
	Start  []int32       // may be nil

	// Communities, if not zero, is the number that the result must have, however
	// early the search ends. It must not exceed the nodes.
	Communities int

	// During, if not nil, counts the steps of the first unit.
	During func(done, total int)
	// After, if not nil, sees the best partition after each unit. It must not change it.
	After func(effort int, group []int32)
}

// The work of a unit of effort, which is the same at every size.
const (
	wholeRuns   = 4 // on the whole network
	coreRuns    = 3 // on a core, beside the partition that it inherits
	runCycles   = 2 // that end each run
	finalCycles = 3 // that end the unit

	// A unit makes a spectral partition if its runs agree on less than this.
	// Runs agree on 0.9 or more of clear communities, and on next to nothing in noise.
	leastConsensus = 0.75
	// One unit makes it anyway, as strong groups may stand beside weak ones. So does
	// every unit with a fixed number of groups: runs with few agree much by chance.
	spectralUnit = 2
)

// DefaultEffort is 8. It rises to 200 on networks so small that it is cheap, and
// falls to 1 between a million edges and ten million.
func DefaultEffort(m *matrix.Matrix) int { return defaultEffort(m.Len(), len(m.Col)) }

func defaultEffort(nodes, entries int) int {
	const (
		usual, most = 8, 200
		smallWork   = 160_000    // in nodes and entries, times effort: a tenth of a second
		largeWork   = 22_000_000 // and about a minute
	)
	size := nodes + entries
	effort := min(max(smallWork/size, usual), most)
	return max(min(effort, largeWork/size), 1)
}

// Search returns the best partition found, whose group numbers are below
// m.Len(), and the effort completed. If the context ends, it returns early.
func Search(ctx context.Context, m *matrix.Matrix, settings Settings) (group []int32, effort int) {
	s := newSearch(ctx, m, settings)
	s.layering = newLayering(m)
	limited := *s
	if settings.Time > 0 {
		var cancel context.CancelFunc
		limited.ctx, cancel = context.WithTimeout(ctx, settings.Time)
		defer cancel()
	}
	after := settings.After
	if after == nil {
		after = func(int, []int32) {}
	}

	best := s.finish(m, s.unit(m, 1, settings.During))
	if settings.Start != nil {
		start := slices.Clone(settings.Start)
		s.with(s.seed.fork(0), func(w *worker) { w.fit(m, start, s.communities) })
		best = s.advance(m, start, best, 1)
	}
	if ctx.Err() != nil {
		return best, 0
	}
	effort = 1
	after(effort, best)
	for effort < settings.Effort {
		found := make([][]int32, min(cap(s.workers), settings.Effort-effort))
		err := parallel.Each(limited.ctx, len(found), func(k int) { found[k] = limited.unit(m, effort+1+k, nil) })
		if err != nil {
			break
		}
		for _, group := range found {
			next := limited.advance(m, best, group, effort+1)
			if limited.ctx.Err() != nil {
				return best, effort
			}
			best = next
			effort++
			after(effort, best)
		}
	}
	return best, effort
}

// search is what the jobs of one Search share.
type search struct {
	ctx         context.Context
	seed        generator
	communities int
	tolerance   float64
	workers     chan *worker
	layering    *layering // nil without layers
}

func newSearch(ctx context.Context, m *matrix.Matrix, settings Settings) *search {
	// A worker's buffers can come to twice the network, so a large one gets few.
	const allBuffers, nodeCost = 40_000_000, 4 // in entries of the matrix
	count := max(2, allBuffers/(len(m.Col)+nodeCost*m.Len()))
	s := &search{
		ctx:         ctx,
		seed:        generator(settings.Seed),
		communities: settings.Communities,
		tolerance:   m.Tolerance(),
		workers:     make(chan *worker, min(count, runtime.GOMAXPROCS(0))),
	}
	for range cap(s.workers) {
		s.workers <- &worker{tol: leastGain(s.tolerance)}
	}
	return s
}

// with runs a job on a free worker.
func (s *search) with(rng generator, job func(*worker)) {
	w := <-s.workers
	w.ctx, w.rng, w.fixed = s.ctx, rng, s.communities
	w.coarseOrder = false
	job(w)
	s.workers <- w
}

// unit makes a partition from nothing. Progress may be nil.
func (s *search) unit(m *matrix.Matrix, number int, progress func(done, total int)) []int32 {
	rng := s.seed.fork(number)
	step := parallel.Counter(wholeRuns+3, progress)
	runs := s.ensemble(m, s.runs(m, wholeRuns, rng.fork(0), step)...)
	weak := s.ctx.Err() == nil && !runs.agreeOn(m, leastConsensus, s.tolerance)
	group := s.recombine(m, runs, rng.fork(1))
	step()
	if s.ctx.Err() == nil && (weak || number == spectralUnit || s.communities > 0) {
		both := s.ensemble(m, group, s.spectral(m, rng.fork(2)))
		group = s.recombine(m, both, rng.fork(3))
	}
	step()
	s.with(rng.fork(4), func(w *worker) {
		if s.layering != nil && s.communities == 0 {
			w.rematch(s.layering, group)
		}
		w.cycles(m, group, finalCycles)
	})
	step()
	return group
}

// advance returns a partition at least as good as the best so far and a unit's.
//
// With negative weights, the good partitions are many and far apart, so two units have too
// little in common to recombine. There an annealed copy of the best is tried first.
func (s *search) advance(m *matrix.Matrix, best, found []int32, number int) []int32 {
	rng := s.seed.fork(-number)
	if !m.Repels {
		annealed := slices.Clone(best)
		s.with(rng.fork(-1), func(w *worker) {
			w.anneal(m, annealed)
			w.cycle(m, annealed)
		})
		best = s.recombine(m, s.ensemble(m, best, annealed), rng.fork(-2))
	}
	next := s.recombine(m, s.ensemble(m, best, found), rng)
	return s.finish(m, next)
}

// finish takes apart the groups that are not connected, where that cannot lose
// and their number is free.
func (s *search) finish(m *matrix.Matrix, group []int32) []int32 {
	if m.Repels && s.communities == 0 {
		group, _ = m.Components(group)
	}
	return group
}
