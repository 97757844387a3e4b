package community

import (
	"context"
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/internal/triangles"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

const (
	denseWarning = "Many pairs have a weight, as with similarities and correlations. " +
		"Such data get communities even where they have no groups, so the number of communities is no finding."
	triangleWarning = "The communities leave many triangles unexplained, as in networks of nearest neighbours or of " +
		"shared memberships. Those get communities even where they have no groups, " +
		"so the number of communities is no finding."
	depthWarning = "The communities leave many triangles unexplained, and smaller groups within them explain those: " +
		"--depth %d gives them too."
	closeWarning = "The choice is close: a partition into %d communities, found at resolution %g, " +
		"describes the network about as briefly."
	closeLevelWarning = "The choice is close in %s of the level above: another number of parts is about as brief."
)

// warnings says what may be wrong with a choice.
func (l *ladder) warnings(ctx context.Context, winner trial) []string {
	if hasDenseWeights(l.q, l.description) {
		return []string{denseWarning}
	}
	if warnings := triangleWarnings(ctx, l.q, l.description, winner.Partition, 1, l.settings.Seed); warnings != nil {
		return warnings
	}
	if other, found := l.runnerUp(winner); found {
		return []string{fmt.Sprintf(closeWarning, other.Partition.Count(), resolutionAt(other.step))}
	}
	return nil
}

// warnings says what may be wrong with a lower level.
func (v division) warnings(ctx context.Context, q *quality.Function, d *description, level int, seed uint64) []string {
	if v.dense {
		return []string{denseWarning}
	}
	if warnings := triangleWarnings(ctx, q, d, v.partition, level, seed); warnings != nil {
		return warnings
	}
	if v.close > 0 {
		return []string{fmt.Sprintf(closeLevelWarning, words.Plural(v.close, "community"))}
	}
	return nil
}

// triangleWarnings has a warning if the partition at a level leaves triangles unexplained.
// A quick division of a sample of its communities shows whether the next level explains them.
func triangleWarnings(ctx context.Context, q *quality.Function, d *description, p network.Partition, level int, seed uint64) []string {
	if !triangles.Sample(d.pairs, p, d.nodes).Unexplained() {
		return nil
	}
	sample := d.sample(p)
	next, err := divide(ctx, q, p, sample, Settings{Method: Quick, Seed: seed})
	if err != nil || len(next.divided) == 0 || triangles.Sample(d.pairs, next.partition, sample).Unexplained() {
		return []string{triangleWarning}
	}
	return []string{fmt.Sprintf(depthWarning, level+1)}
}

// runnerUp returns the briefest trial that has clearly more or fewer communities than
// a winner that pays, and whether it is about as brief.
func (l *ladder) runnerUp(winner trial) (other trial, found bool) {
	const clearlyMore = 1.25
	d := l.description
	count := countAmong(winner.Partition, d.nodes)
	least := winner.length + decisive
	for _, t := range slices.Concat(l.trials, winner.ladder.trials) {
		if t.length >= least {
			continue
		}
		own := countAmong(t.Partition, d.nodes)
		if own > 1 && float64(max(own, count)) >= clearlyMore*float64(min(own, count)) {
			other, least, found = t, t.length, true
		}
	}
	return other, found && winner.length < 0
}
