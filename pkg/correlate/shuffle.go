package correlate

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
)

// Shuffled returns the source of the same table with each column shuffled by
// itself. The columns keep their values and their gaps, and become independent.
func (s *Source) Shuffled(ctx context.Context, rng *rand.Rand) (*Source, error) {
	t := s.orEmpty().table
	if t == nil || rng == nil {
		return nil, errors.New("shuffling needs a table and random numbers")
	}
	columns := make([][]float64, len(t.columns))
	for j, c := range t.columns {
		columns[j] = shuffledAroundGaps(c.values, rng)
	}
	shuffled := newTable(t.names, t.rows, func(k, j int) float64 { return columns[j][k] }, t.method)
	net, _, err := shuffled.network(ctx, s.shaping, nil)
	if err != nil {
		return nil, err
	}
	return &Source{shaped: net, table: shuffled, shaping: s.shaping}, nil
}

func shuffledAroundGaps(values []float64, rng *rand.Rand) []float64 {
	var present []int
	for k, x := range values {
		if !math.IsNaN(x) {
			present = append(present, k)
		}
	}
	shuffled := slices.Clone(values)
	rng.Shuffle(len(present), func(a, b int) {
		shuffled[present[a]], shuffled[present[b]] = shuffled[present[b]], shuffled[present[a]]
	})
	return shuffled
}
