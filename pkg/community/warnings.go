package community

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/internal/triangles"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/stat"
)

const (
	denseWarning      = "Many pairs" + likeSimilarities
	denseLevelWarning = "Within some communities of the level above, many pairs" + likeSimilarities
	likeSimilarities  = " have a weight, as with similarities and correlations. " +
		"Such data get communities even where they have no groups, so the number of communities is no finding."
	triangleWarning = "The communities leave many triangles unexplained, so their number is no finding. " +
		"Networks of nearest neighbours or of shared memberships do that, and get communities even where they " +
		"have no groups. Or there may be small groups that are too weak to find."
	depthWarning = "The communities leave many triangles unexplained, and smaller groups within them explain those: " +
		"--depth %d gives them too."
	closeWarning      = "The choice is close: the network is described about as briefly by %s."
	closeLevelWarning = "The choice is close in %s of the level above: another number of parts is about as brief."
	fleetingWarning   = "Many nodes change community from each layer to the next. Layers that are too noisy to show " +
		"their groups give that too, and then the estimate of omega is too low. Compare with a larger one."
)

// doubt is the chief thing that may be wrong with the choice at one level.
type doubt struct {
	warning string // empty if there is none

	// nextLevelMends says that the level leaves triangles unexplained, and that the next seems to explain them.
	nextLevelMends bool
}

func (d doubt) warnings() []string {
	if d.warning == "" {
		return nil
	}
	return []string{d.warning}
}

// doubt says what may be wrong with a choice.
func (l *ladder) doubt(ctx context.Context, winner trial) doubt {
	if hasDenseWeights(l.q, l.description) {
		return doubt{warning: denseWarning}
	}
	if d := l.description.triangleDoubt(ctx, l.q, winner.Partition, 1, l.settings.Seed); d.warning != "" {
		return d
	}
	var others []string
	for _, t := range l.runnersUp(winner) {
		others = append(others, fmt.Sprintf("%d communities at resolution %g", t.Partition.Count(), resolutionAt(t.step)))
	}
	if others != nil {
		return doubt{warning: fmt.Sprintf(closeWarning, words.And(others))}
	}
	return doubt{}
}

// doubt says what may be wrong with a lower level.
func (v division) doubt(ctx context.Context, q *quality.Function, whole *description, level int, seed uint64) doubt {
	if d := whole.triangleDoubt(ctx, q, v.partition, level, seed); d.warning != "" {
		return d
	}
	if v.dense {
		return doubt{warning: denseLevelWarning}
	}
	if v.close > 0 {
		return doubt{warning: fmt.Sprintf(closeLevelWarning, words.Plural(v.close, "community"))}
	}
	return doubt{}
}

// triangleDoubt has a doubt if the partition at a level leaves triangles unexplained.
// A quick division of a sample of its communities shows whether the next level explains them.
func (d *description) triangleDoubt(
	ctx context.Context, q *quality.Function, p network.Partition, level int, seed uint64,
) doubt {
	if !triangles.Sample(d.pairs, p, d.nodes).Unexplained() {
		return doubt{}
	}
	sample := d.sample(p)
	next, err := divide(ctx, q, p, sample, Settings{Method: Quick, Seed: seed})
	if err != nil || len(next.divided) == 0 || triangles.Sample(d.pairs, next.partition, sample).Unexplained() {
		return doubt{warning: triangleWarning}
	}
	return doubt{warning: fmt.Sprintf(depthWarning, level+1), nextLevelMends: true}
}

// runnersUp returns the briefest trial with clearly fewer communities than the winner, and
// the briefest with clearly more, as far as they pay too and are about as brief.
func (l *ladder) runnersUp(winner trial) (others []trial) {
	// Even in a small network, the difference between two lengths varies by several
	// nats from one sample of the data to the next.
	const clearlyMore, aboutAsBrief = 1.25, 10
	finer := func(a, b trial) bool {
		return a.Partition.Count() > b.Partition.Count() &&
			l.description.effectiveCount(a.Partition) >= clearlyMore*l.description.effectiveCount(b.Partition)
	}
	var fewer, more []trial
	for _, t := range slices.Concat(l.trials, winner.ladder.trials) {
		switch {
		case t.length >= min(winner.length+aboutAsBrief, 0):
		case finer(winner, t):
			fewer = append(fewer, t)
		case finer(t, winner):
			more = append(more, t)
		}
	}
	for _, side := range [][]trial{fewer, more} {
		if side != nil {
			others = append(others, briefest(side))
		}
	}
	return others
}

// effectiveCount is the number of equal communities that would have the entropy of p.
// A few nodes that split off add little to it.
func (d *description) effectiveCount(p network.Partition) float64 {
	shares := make([]float64, p.Count())
	for _, i := range d.nodes {
		shares[p[i]] += 1 / float64(len(d.nodes))
	}
	return math.Exp(stat.Entropy(shares))
}
