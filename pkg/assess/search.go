package assess

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

const (
	// largeEdges is the size beyond which a hundred thorough searches take too long.
	largeEdges = 10_000

	// The effort on each sample is effortEdges / edges, from 1 to mostEffort. So
	// all small networks take about the same time.
	effortEdges = 2000
	mostEffort  = 10

	// finerStart is how many times higher the resolution of a first, quick search is.
	finerStart = 4

	// harder is how many times more effort is advised where a search falls short.
	harder = 4
)

// searchLike returns the settings with which to search the samples: those of the
// result, with less effort. A partition to start from would favour the real
// network, and a time limit would not repeat, so both are left out.
func searchLike(r *community.Result, s Settings) community.Settings {
	search := r.Settings
	search.Start, search.Time, search.Progress = nil, 0, nil
	switch search.Method {
	case "", community.Best, community.KernighanLin: // the last can only refine a start
	default:
		if s.Effort == 0 {
			return search
		}
	}
	bySize := min(max(effortEdges/r.Function.Network().Edges(), 1), mostEffort)
	return community.Settings{Method: community.Best, Effort: cmp.Or(s.Effort, bySize), Communities: search.Communities}
}

// detect searches one sample. A search that was cut short is no sample, so
// unlike community.Detect it then returns the context's error.
//
// Below resolution 1, a short search often merges a small, dense group into the
// rest before it has seen the group whole. So it starts from a finer partition.
func detect(ctx context.Context, q *quality.Function, s community.Settings, rng *rand.Rand) (*community.Result, error) {
	s.Seed = rng.Uint64()
	multilevel := s.Method == community.Best || s.Method == community.Quick
	if gamma := q.Resolution(); 0 < gamma && gamma < 1 && multilevel && s.Communities == 0 {
		quick := community.Settings{Method: community.Quick, Seed: s.Seed}
		if finer, err := community.Detect(ctx, q.WithResolution(finerStart*gamma), quick); err == nil {
			s.Start = finer.Partition
		}
	}
	r, err := community.Detect(ctx, q, s)
	if err != nil {
		return nil, err
	}
	return r, ctx.Err()
}

// detectDivided is detect for the resamples of a result whose resolution was chosen. That
// is often the lowest that divides the network at all, and a resample may need a higher one.
func detectDivided(
	ctx context.Context, q *quality.Function, s community.Settings, rng *rand.Rand,
) (*community.Result, error) {
	const higher, mostTries = 1.1, 4
	for try := 1; ; try++ {
		r, err := detect(ctx, q, s, rng)
		if err != nil || try == mostTries || !isUndivided(r) {
			return r, err
		}
		q = q.WithResolution(higher * q.Resolution())
	}
}

// isUndivided reports whether a result has no more communities than its network has components.
func isUndivided(r *community.Result) bool {
	return r.Partition.Count() <= r.Function.Network().Components().Count()
}

// checkFinds refuses a search that cannot find the partition in hand on the real
// network, where it reached some Q. Such a search must not judge the partition.
// Falling a little short is usual, so it need only gain half as much over one community.
func checkFinds(q *quality.Function, inHand network.Partition, search community.Settings, reached float64) error {
	held, _ := q.Score(inHand) // checkInput has scored it
	undivided, _ := q.Score(make(network.Partition, len(inHand)))
	gain := held - undivided
	if gain <= tie*max(math.Abs(held), 1) || reached-undivided >= gain/2 {
		return nil
	}
	return unsuited(fmt.Sprintf("the short search that would judge this partition cannot find it, "+
		"and reaches a Q of %.4f against its %.4f; try --sample-effort %d", reached, held, moreEffort(search)))
}

func moreEffort(search community.Settings) int { return max(1, harder*search.Effort) }
