package assess

import (
	"context"
	"math/rand/v2"

	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// origin is what a network or layer was made from. It decides what noise looks like.
type origin interface {
	// randomisation returns the model that is wanted, or else the one that suits.
	randomisation(ctx context.Context, s subject, wanted Model, rng *rand.Rand) (model, error)

	// resampling returns how the data are drawn anew.
	resampling(s subject) (resampling, error)
}

// resampling is a way to disturb one network.
type resampling struct {
	name  string
	draw  drawing // nil if there are too few edges to spare any
	edges int     // expected in a resample
}

// originOf tells the origin of a network from the votes and the source, either of
// which may be nil. Without a source, a whole matrix of correlations is still recognised.
func originOf(net *network.Network, votes *rollcall.Votes, source *correlate.Source) origin {
	if votes != nil {
		return fromVotes{votes, source}
	}
	if source == nil {
		source, _ = correlate.Shape(net, correlate.Shaping{}) // no shaping is a valid one
	}
	switch {
	case source.Observations() > 0:
		return fromTable{fromMatrix{source}}
	case source.IsCorrelation():
		return fromMatrix{source}
	}
	return fromEdges{}
}

// fromEdges is a network with nothing known behind it.
type fromEdges struct{}

func (fromEdges) randomisation(ctx context.Context, s subject, wanted Model, rng *rand.Rand) (model, error) {
	w := newPairList(s.net, s.side)
	m, err := w.model(ctx, wanted, rng)
	couldBeCovariances := !s.net.Directed() && s.side == nil && w.density() > nearlyComplete
	switch {
	case w.looksThresholded():
		m.caution = thresholdCaution
	case couldBeCovariances && w.signed():
		m.caution = covarianceCaution
	case couldBeCovariances:
		m.ifTriangles = sentences(m.ifTriangles, covarianceCaution)
	}
	return m, err
}

func (fromEdges) resampling(s subject) (resampling, error) {
	edges := s.net.Edges()
	if edges < dropOneIn {
		return resampling{edges: edges}, nil
	}
	kept := edges - edges/dropOneIn
	thinned := func(ctx context.Context, rng *rand.Rand) (*network.Network, error) {
		b := nodesOf(s.net, s.side)
		wanted, left := kept, edges
		for e := range s.net.AllEdges() {
			if rng.IntN(left) < wanted {
				b.Edge(e.From, e.To, e.Weight)
				wanted--
			}
			left--
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		return b.Build()
	}
	return resampling{name: "a random fifth of the edges left out", draw: thinned, edges: kept}, nil
}

// fromMatrix is a whole matrix of correlations, without the table behind it.
type fromMatrix struct{ source *correlate.Source }

func (o fromMatrix) randomisation(ctx context.Context, s subject, wanted Model, rng *rand.Rand) (model, error) {
	switch {
	case s.side != nil:
		return fromEdges{}.randomisation(ctx, s, wanted, rng)
	case wanted == "" || wanted == Rotations:
		return s.rotations(ctx, o.source)
	}
	m, err := newPairList(s.net, s.side).model(ctx, wanted, rng)
	m.caution = unrotatedCaution
	return m, err
}

func (fromMatrix) resampling(s subject) (resampling, error) { return fromEdges{}.resampling(s) }

// fromTable is a table of observations whose columns were correlated.
type fromTable struct{ fromMatrix }

func (o fromTable) resampling(s subject) (resampling, error) {
	rows := func(ctx context.Context, rng *rand.Rand) (*network.Network, error) {
		net, err := o.source.Resampled(ctx, withReplacement(o.source.Observations(), rng))
		if err != nil {
			return nil, err
		}
		return s.onOwnNodes(net)
	}
	err := s.checkMadeFrom("correlations", o.source.Network())
	return resampling{name: "the table's rows drawn anew, with replacement", draw: rows, edges: s.net.Edges()}, err
}

// fromVotes is roll calls. The source, if not nil, holds the shaping of their agreements.
type fromVotes struct {
	votes  *rollcall.Votes
	source *correlate.Source
}

func (o fromVotes) randomisation(ctx context.Context, s subject, wanted Model, rng *rand.Rand) (model, error) {
	if wanted == "" || wanted == Votes {
		return o.shuffledVotes(s)
	}
	if wanted == Rotations {
		return originOf(s.net, nil, o.source).randomisation(ctx, s, wanted, rng)
	}
	m, err := newPairList(s.net, s.side).model(ctx, wanted, rng)
	m.caution = rollCallCaution
	return m, err
}

func (o fromVotes) resampling(s subject) (resampling, error) {
	b, err := o.castBy(s)
	return resampling{name: "the roll calls drawn anew, with replacement", draw: b.resampled, edges: s.net.Edges()}, err
}
