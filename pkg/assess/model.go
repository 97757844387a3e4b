package assess

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tripart-go/tripart/pkg/network"
)

// Model names a way to randomise a network. Each keeps what the
// making of some kind of data puts there even without groups, as noise would
// otherwise beat it. The empty Model chooses the last of these that suits.
type Model string

const (
	// Swaps exchanges the ends of edges. Each node keeps its number of edges of
	// each direction and sign, its strength within a factor of two, and its side
	// in a two-mode network. It is for sparse networks.
	Swaps Model = "swaps"
	// Weights deals the weights out anew among the pairs. It is for dense
	// networks with negative weights.
	Weights Model = "weights"
	// Strengths does so too, but each node keeps its strength. It is for dense
	// networks without negative weights, such as flows.
	Strengths Model = "strengths"
	// Rotations keeps the eigenvalues of a correlation matrix, and what each
	// variable shares with the mean of all.
	Rotations Model = "rotations"
	// Votes shuffles each roll call among those who voted on it.
	Votes Model = "votes"
)

func (m Model) check() error {
	if !slices.Contains([]Model{"", Swaps, Weights, Strengths, Rotations, Votes}, m) {
		return fmt.Errorf("unknown model of chance %q: use swaps, weights, strengths, rotations or votes", m)
	}
	return nil
}

// refusing turns "does not apply" into a plain error if the model was asked for.
func (m Model) refusing(err error) error {
	if m != "" && errors.Is(err, ErrNotApplicable) {
		return fmt.Errorf("--chance %s does not suit the data: %v", m, err)
	}
	return err
}

// drawing makes one randomised or resampled network. Goroutines may share it.
type drawing func(context.Context, *rand.Rand) (*network.Network, error)

// model is a way to randomise one network.
type model struct {
	kind Model  // empty for a whole network with layers
	name string // completes "randomised by"
	draw drawing
	scope

	// caution says what else passes the test, if that is known beforehand.
	caution string

	// ifTriangles is the caution for a network with far more triangles than the
	// randomised ones. It is empty if the model keeps the triangles.
	ifTriangles string
}

// scope says in words what a model's verdict means. All but null may be empty.
type scope struct {
	null       string // what the randomised networks stand for; completes "That rules out"
	unchecked  string // what a pass leaves open
	blindSpot  string // why real groups may not pass
	dependence string // qualifies the other answers, if the edges were computed from shared data
}

// modelFor returns the randomisation that is wanted, or else the one that suits.
func modelFor(ctx context.Context, parts []subject, wanted Model, rng *rand.Rand) (model, error) {
	if parts[0].stack != nil {
		return layeredModel(ctx, parts, wanted, rng)
	}
	return parts[0].model(ctx, wanted, rng)
}

// model returns a randomisation of one network or layer.
func (s subject) model(ctx context.Context, wanted Model, rng *rand.Rand) (model, error) {
	if s.net.Edges() == 0 {
		return model{}, unsuited("there are no edges to randomise")
	}
	return s.origin.randomisation(ctx, s, wanted, rng)
}

// model returns one of the randomisations that need only the network.
func (w *pairList) model(ctx context.Context, wanted Model, rng *rand.Rand) (model, error) {
	switch {
	case wanted == Votes:
		return model{}, unsuited("the network was not made from roll calls")
	case wanted == Rotations:
		return model{}, unsuited("the weights are not a whole matrix of correlations")
	case w.surplus() == 0:
		return model{}, unsuited("the network is a forest (it has no cycles), " +
			"and a forest falls into well-separated branches whether or not it has groups")
	case wanted == Swaps:
		return w.swaps(ctx, rng)
	case wanted == Weights:
		return w.shuffledWeights()
	case wanted == Strengths:
		return w.keptStrengths()
	}
	if m, err := w.keptStrengths(); err == nil {
		return m, nil
	}
	if w.weighted() && w.density() > nearlyComplete {
		return w.shuffledWeights()
	}
	m, err := w.swaps(ctx, rng)
	if errors.Is(err, ErrNotApplicable) && w.weighted() {
		return w.shuffledWeights()
	}
	return m, err
}
