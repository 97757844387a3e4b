package assess

import (
	"context"
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/parallel"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// functionLike returns q on another network, which is expected to have the given
// share of the weight. The options that are weights themselves shrink with it.
func functionLike(q *quality.Function, net *network.Network, share float64) *quality.Function {
	m := q.Model()
	m.Density *= share
	m.SelfLoops *= share
	m.Divisor *= share
	m.Omega *= share
	// A rotation of correlations may have negative ones where the data have none. The
	// signed model is the same function where there are none.
	unsigned := m.Null == quality.NewmanGirvan && !net.Directed() || m.Null == quality.Directed
	if unsigned && hasNegative(net) {
		m.Null = quality.Signed
	}
	return m.On(net)
}

// hasNegative reports whether an edge between two nodes has a negative weight.
func hasNegative(net *network.Network) bool {
	return slices.ContainsFunc(sparse.Of(net).Val, func(w float64) bool { return w < 0 })
}

// withReplacement picks n of the numbers below n.
func withReplacement(n int, rng *rand.Rand) []int {
	picked := make([]int, n)
	for k := range picked {
		picked[k] = rng.IntN(n)
	}
	return picked
}

// purpose keeps apart the random numbers of different uses of one seed.
type purpose uint64

const (
	forCentre purpose = iota
	forRealSearch
	forChance
	forFirmness
	forControls
)

// stream returns the random numbers of sample k, whichever core draws it.
func stream(seed uint64, use purpose, k int) *rand.Rand {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[0:], seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(use))
	binary.LittleEndian.PutUint64(key[16:], uint64(k))
	mixed := rand.NewChaCha8(key) // nearby seeds would give PCG related streams
	return rand.New(rand.NewPCG(mixed.Uint64(), mixed.Uint64()))
}

// eachSample runs job for n samples on all cores, and returns those that were
// finished, in order. If the context ends there are fewer, and no error.
func eachSample(ctx context.Context, n int, report func(done, total int), job func(k int) error) ([]int, error) {
	succeeded := make([]bool, n)
	count := parallel.Counter(n, report)
	err := parallel.Try(ctx, n, func(k int) error {
		if err := job(k); err != nil {
			return err
		}
		succeeded[k] = true
		count()
		return nil
	})
	if err != nil && err != ctx.Err() {
		return nil, err
	}
	var finished []int
	for k := range n {
		if succeeded[k] {
			finished = append(finished, k)
		}
	}
	return finished, nil
}
