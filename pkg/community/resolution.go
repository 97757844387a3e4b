package community

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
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

// ChooseResolution is Detect at the resolution whose partition describes the
// network most briefly. That is the result's Function.Resolution(), and its
// Ladder holds the others that were tried. The resolution of q is not used.
//
// The description names a partition, and then the edges under a degree-corrected
// planted partition with a rate for each community (compare L. Zhang and T. P.
// Peixoto, Phys. Rev. Research 2, 043271, 2020). For B communities of n_r nodes,
// among n nodes and E edges, its length is
//
//	ln n! − Σ ln n_r! + ln C(n−1, B−1) + (B−1)/2 ln E − gain,
//
// where the gain is in the log-likelihood of the edges and of the logarithms of
// their weights, over one community. So the unit of weight does not matter.
//
// If no partition is shorter than one community, the result is one community, at
// resolution 0. The exception is a network whose groups are too faint to pay for
// naming their members, and yet stand out from noise. If they predict edges that
// were hidden from the search, it gets the resolution that predicts them best. If
// they show only in its spectrum, it gets resolution 1. Its Length is then above 0.
//
// The best Q follows weights that are noise, and misses groups that only the weights
// show. So a network with weights is also searched without them, and by its heavy
// edges alone. If that gives a clearly briefer description, Basis says so.
//
// The model takes edges to be independent. Where the communities leave triangles
// unexplained, the weights are dense or the choice is close, the result has Warnings.
// Package analysis also warns of sparse correlations, which only their origin betrays.
//
// Negative weights, layers, self-loops, a density, a matrix without a null model
// and a fixed number of communities give ErrNoChoice.
//
// The ladder is searched by Quick and by Best at low effort, and the settings
// apply to the one or two runs that end it. If the context ends first, it
// returns the shortest partition so far with Stopped set.
func ChooseResolution(ctx context.Context, q *quality.Function, s Settings) (*Result, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	q = q.WithResolution(1)
	if _, err := begin(q, s); err != nil {
		return nil, err
	}
	if err := checkResolution(q, s); err != nil {
		return nil, noChoice("the resolution", err)
	}
	l := newLadder(q, s)
	candidates, err := l.candidates(ctx)
	if err == nil && len(candidates) == 0 {
		candidates, err = l.faintCandidates(ctx)
	}
	if err != nil {
		return nil, err
	}
	if len(candidates) == 0 {
		return l.oneCommunity(), nil
	}
	winner := briefest(candidates)
	r := l.result(winner, ctx.Err() != nil)
	if !r.Stopped {
		d := l.doubt(ctx, winner)
		r.Warnings, r.nextLevelMends = d.warnings(), d.nextLevelMends
	}
	return r, nil
}

// decisive is a difference in length that counts, in nats: odds of 20 to 1.
const decisive = 3

// candidates returns the full runs at the most promising steps. There are none if
// no short search beats one community.
func (l *ladder) candidates(ctx context.Context) (runs []trial, err error) {
	const effortPerProbe = 2 // so that the probes take at most half the time of the last run
	l.explore(ctx, l.effort/effortPerProbe)
	leader := l
	for _, simpler := range l.simplerLadders(ctx) {
		if simpler.shortest().cost() < min(leader.shortest().cost(), 0) {
			leader = simpler
		}
	}
	if !leader.pays {
		return nil, nil
	}
	first, err := leader.run(ctx, leader.shortest().step)
	if err != nil || l.settings.Time > 0 {
		return []trial{first}, err
	}
	// The second run is always on the user's own network.
	step := l.shortest().step
	if leader == l {
		step = l.nextStep(first)
	}
	if leader == l && step == first.step || !l.pays {
		return []trial{first}, nil
	}
	second, err := l.run(ctx, step)
	return []trial{first, second}, err
}

// cost is a trial's length, with a handicap if it is of a simpler network: that
// is harder to explain and to repeat.
func (t trial) cost() float64 {
	if t.ladder.basis != "" {
		return t.length + decisive
	}
	return t.length
}

// briefest returns the first of the candidates that cost least.
func briefest(candidates []trial) trial {
	return slices.MinFunc(candidates, func(a, b trial) int { return cmp.Compare(a.cost(), b.cost()) })
}

// result returns the winner as a result on the user's network.
func (l *ladder) result(winner trial, stopped bool) *Result {
	r := winner.Result
	if r.Function == nil { // stopped, with only a short search, which no settings repeat
		r.Settings = Settings{Method: r.Settings.Method, Seed: r.Settings.Seed}
	}
	if r.Function == nil || winner.ladder != l {
		r.Function = l.q.WithResolution(resolutionAt(winner.step))
	}
	if winner.ladder != l {
		r.Stages, r.Tree = nil, nil // their qualities are of the other network
		r.set(matrix.Narrow(r.Partition))
	}
	r.Ladder, r.Basis, r.Stopped = winner.ladder.rungs(), winner.ladder.basis, stopped
	_, between := l.description.blocks(r.Partition)
	switch {
	case stopped:
		r.Outcome = Unfinished
	case winner.length < 0:
		r.Outcome = Clear
	case between.edges == 0 && r.Partition.Count() > 1:
		r.Outcome = Separate
	default:
		r.Outcome = Faint
	}
	return r
}

// oneCommunity returns the whole network, with settings that repeat the result.
// Resolution 0 alone would give each component a community.
func (l *ladder) oneCommunity() *Result {
	const fewNodes = 50
	net := l.q.Network()
	r := &Result{Function: l.q.WithResolution(0), Ladder: l.rungs(), Outcome: OneCommunity}
	r.Settings = Settings{Method: Best, Seed: l.settings.Seed}
	if net.Components().Count() > 1 {
		r.Settings.Communities = 1
	}
	if len(l.description.nodes) <= fewNodes {
		r.Outcome = TooLittleData
	}
	r.set(make([]int32, net.Nodes()))
	return r
}

func checkResolution(q *quality.Function, s Settings) error {
	switch {
	case s.Communities != 0:
		return errors.New("the number of communities is already given")
	case q.Network().Coupling() != "":
		return errors.New("the model behind the choice does not describe layers")
	case q.Density() != 0:
		return errors.New("a density is a resolution under another name, so leave it out")
	}
	return checkPlanted(q)
}

// checkPlanted says why no planted partition stands behind q, if none does.
func checkPlanted(q *quality.Function) error {
	switch {
	case q.Null() == quality.None:
		return errors.New("a matrix taken as given has no null model")
	case sparse.Of(q.Network()).HasNegative():
		return errors.New("some weights are negative, " +
			"and the model behind the choice describes only ties that draw nodes together")
	case q.SelfLoops() != 0:
		return errors.New("the model behind the choice does not describe added self-loops")
	}
	return nil
}
