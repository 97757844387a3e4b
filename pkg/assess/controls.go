package assess

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/stat"
)

const (
	controls            = 10
	rotationsPerControl = 4
)

const skewCaution = "Skewed columns defeat this test, and it then misses real groups too. " +
	"The table had z = %.1f at first, but it also beats its rotations when each column is shuffled by itself, " +
	"so their Q was raised by as much. " +
	"--correlate spearman mends skewed amounts and counts, but not rare yes/no answers."

// correctForSkew tries the rotations on controls: tables that have the same
// columns, each shuffled by itself, and so no groups.
//
// Rotations take noise to favour no direction. In skewed columns a few rows make
// each correlation, and the columns that are extreme in one row form a clump. If the
// controls beat their rotations, by over a deviation on average, then each
// randomised network's Q is raised by the excess of one control.
func (t trial) correctForSkew(ctx context.Context, c *Chance) error {
	if !slices.ContainsFunc(t.parts, subject.hasTable) || t.wanted != "" && t.wanted != Rotations {
		return nil
	}
	excess, variance := make([]float64, controls), make([]float64, controls)
	t.report(0, controls)
	finished, err := eachSample(ctx, controls, t.report, func(k int) (err error) {
		excess[k], variance[k], err = t.tryControl(ctx, c, stream(t.seed, forControls, k))
		return err
	})
	if err != nil || len(finished) < controls {
		return cmp.Or(err, ctx.Err())
	}
	if stat.Mean(excess, nil) <= math.Sqrt(stat.Mean(variance, nil))+tie {
		return nil
	}
	c.Model += ", raised for skewed columns"
	uncorrected := c.Z
	for k := range c.Random {
		c.Random[k] += excess[k%controls]
	}
	c.summarise()
	if !c.strong() {
		c.Caution = fmt.Sprintf(skewCaution, uncorrected)
		c.scope.null = "" // the verdict says nothing about it, either way
	}
	return nil
}

// tryControl returns how far the Q of one control lies above that of its rotations, and their variance.
func (t trial) tryControl(ctx context.Context, c *Chance, rng *rand.Rand) (excess, variance float64, err error) {
	net, parts, err := shuffleColumns(ctx, t.parts, rng)
	if err != nil {
		return 0, 0, err
	}
	m, err := modelFor(ctx, parts, t.wanted, rng)
	if errors.Is(err, ErrNotApplicable) { // a threshold left no edges
		return 0, 0, nil
	}
	if err != nil {
		return 0, 0, err
	}
	scores := make([]float64, rotationsPerControl)
	for k := range scores {
		rotated, err := m.draw(ctx, rng)
		if err != nil {
			return 0, 0, err
		}
		if scores[k], err = t.score(ctx, rotated, c.Search, rng); err != nil {
			return 0, 0, err
		}
	}
	own, err := t.score(ctx, net, c.Search, rng)
	mean, variance := stat.MeanVariance(scores, nil)
	return own - mean, variance, err
}

func (s subject) hasTable() bool {
	_, ok := s.origin.(fromTable)
	return ok && s.side == nil
}

// shuffleColumns returns a control, whole and in parts. A layer without a table stays.
func shuffleColumns(ctx context.Context, parts []subject, rng *rand.Rand) (*network.Network, []subject, error) {
	parts = slices.Clone(parts)
	for l, part := range parts {
		if !part.hasTable() {
			continue
		}
		source := part.origin.(fromTable).source
		shuffled, err := source.Shuffled(ctx, rng)
		if err != nil {
			return nil, nil, err
		}
		parts[l].origin = fromTable{fromMatrix{shuffled}}
		if parts[l].net, err = part.cutLike(source.Network())(shuffled.Network()); err != nil {
			return nil, nil, err
		}
	}
	if parts[0].stack == nil {
		return parts[0].net, parts, nil
	}
	net, err := stacked(parts, make([]drawing, len(parts)), nil)(ctx, rng) // which keeps each part
	return net, parts, err
}
