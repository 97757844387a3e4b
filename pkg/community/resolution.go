package community

import (
	"context"
	"errors"
	"fmt"

	"github.com/tripart-go/tripart/pkg/quality"
)

// Rung is one resolution that ChooseResolution tried.
type Rung struct {
	Resolution  float64
	Communities int

	// Length is the description length in nats, less that of the network as one
	// community. So it is 0 for one community, and lower is better.
	Length float64
}

// ErrNoChoice marks a network or quality function for which no resolution or
// coupling can be chosen. The error that wraps it says why.
var ErrNoChoice = errors.New("cannot be chosen from the data")

// ChooseResolution is Detect at the resolution whose partition describes the
// network most briefly.
func ChooseResolution(ctx context.Context, q *quality.Function, s Settings) (*Result, error) {
	if err := q.Err(); err != nil {
		return nil, err
	}
	if err := checkPlanted(q); err != nil {
		return nil, fmt.Errorf("the resolution %w: %w", ErrNoChoice, err)
	}
	m := newPlanted(q.WithResolution(1))
	first, err := Detect(ctx, q.WithResolution(1), Settings{Effort: 1, Seed: s.Seed})
	if err != nil {
		return nil, err
	}
	dispersion := m.dispersion(first.Partition)
	ladder := []Rung{{Communities: 1}}
	best := ladder[0]
	for _, gamma := range []float64{0.5, 0.707, 1, 1.41, 2, 2.83, 4, 5.66, 8, 11.3, 16, 22.6, 32} {
		r, err := Detect(ctx, q.WithResolution(gamma), Settings{Effort: 1, Seed: s.Seed})
		if err != nil {
			return nil, err
		}
		rung := Rung{gamma, r.Partition.Count(), m.length(r.Partition, dispersion)}
		ladder = append(ladder, rung)
		if rung.Length < best.Length {
			best = rung
		}
	}
	r, err := Detect(ctx, q.WithResolution(best.Resolution), s)
	if err == nil {
		r.Ladder = ladder
	}
	return r, err
}
