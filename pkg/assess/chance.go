package assess

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

const (
	defaultSamples = 100

	// tie is the relative difference in Q that is put down to rounding.
	tie = 1e-10
)

// Chance compares the Q of a network with that of randomised networks like it.
type Chance struct {
	Model  string             // the randomisation, such as "degree-preserving swaps"
	Search community.Settings // how all the networks were searched, but for the seeds

	// Quality is what that search reached on the real network. It can fall short
	// of the Q of the result, for which the search may have been longer.
	Quality float64

	// Random holds the Q of each randomised network. If a table's columns are so
	// skewed that noise beats them, each is raised by as much, and Model says so.
	Random          []float64
	Mean, Deviation float64

	// Z is (Quality − Mean) / Deviation. If the randomised networks all score
	// alike, it is infinite, or 0 if the real one scores the same.
	Z float64

	// P is the share of all these networks, the real one included, whose Q is at
	// least Quality. If the real network is itself a draw from the model, then
	// P ≤ α has a probability of at most α.
	P float64

	// Caution, if not empty, says in whole sentences why Verdict may mislead: data
	// without groups would pass too, or the partition is far from the Q tested.
	Caution string

	scope scope   // of the model
	held  float64 // the Q of the result's partition, in the function that was searched
}

// AgainstChance searches the result's network and randomised ones, all
// alike, and compares their Q (Guimerà, Sales-Pardo and Amaral, 2004). It tests the
// network, and not the result's communities. [Model] lists the randomisations.
// Each layer is randomised within itself, and the couplings stay.
//
// If the result has a Basis, it is that simpler form of each network that is searched.
// Large networks are searched by the method Quick. If that falls short of the
// result, and Q is not well above chance, they are all searched again by Best.
//
// A table of observations that passes is also checked against controls, in which
// each column is shuffled by itself, as skewed columns can pass without groups.
//
// The error wraps ErrNotApplicable if no model suits, as for a forest, or if the
// search cannot find the result's partition. If the context ends, it returns the
// samples so far. With fewer than two, or with controls still to do, it returns
// the context's error.
func AgainstChance(ctx context.Context, r *community.Result, s Settings) (*Chance, error) {
	if err := cmp.Or(checkInput(r, s), ctx.Err()); err != nil {
		return nil, err
	}
	t := trial{
		q:       r.Function,
		basis:   r.Basis,
		seed:    r.Settings.Seed,
		wanted:  s.Model,
		samples: cmp.Or(s.Samples, defaultSamples),
		report:  s.reporter("chance"),
	}
	search := searchLike(r, s)
	if choseOneCommunity(r) {
		t.q, search.Communities = t.q.WithResolution(1), 0
	}
	t.report(0, t.samples)
	var err error
	if t.parts, err = subjectsOf(t.q, s); err != nil {
		return nil, err
	}
	if t.q.Null() == quality.None {
		return nil, s.Model.refusing(unsuited("the matrix has its own null model, so no randomisation suits it"))
	}
	if t.model, err = modelFor(ctx, t.parts, s.Model, stream(t.seed, forCentre, 0)); err != nil {
		return nil, s.Model.refusing(err)
	}
	searched := t.basis.Of(t.q)
	held, _ := searched.Score(r.Partition) // checkInput has scored it

	hurried := s.Effort == 0 && t.q.Network().Edges() > largeEdges
	if hurried {
		search = community.Settings{Method: community.Quick, Communities: search.Communities}
	}
	c, err := t.compare(ctx, search)
	if err == nil && hurried && c.fallsShortOf(held) {
		search.Method, search.Effort = community.Best, 1
		t.report(0, t.samples)
		if again, againErr := t.compare(ctx, search); againErr == nil || failed(ctx, againErr) {
			c, err = again, againErr
		}
	}
	if err != nil {
		return nil, err
	}
	if err := checkFinds(searched, r.Partition, c.Search, c.Quality); err != nil && !c.strong() {
		return nil, err
	}
	if !choseOneCommunity(r) {
		c.held = held
		c.Caution = sentences(c.aboutPartition(held), c.Caution)
	}
	return c, nil
}

// choseOneCommunity reports whether the resolution was chosen to be 0. Every
// network has the same Q there, so chance is tested at resolution 1.
func choseOneCommunity(r *community.Result) bool {
	return r.Outcome == community.OneCommunity || r.Outcome == community.TooLittleData
}

// trial is a network and the way to randomise it.
type trial struct {
	q       *quality.Function
	basis   community.Basis // what is searched of each network
	parts   []subject
	wanted  Model
	model   model
	seed    uint64
	samples int
	report  func(done, total int)
}

// compare searches the network and the randomised ones.
func (t trial) compare(ctx context.Context, search community.Settings) (*Chance, error) {
	actual, err := detect(ctx, t.basis.Of(t.q), search, stream(t.seed, forRealSearch, 0))
	if err != nil {
		return nil, err
	}
	others := newConfounders(ctx, t.q.Network(), actual.Partition, t.model)
	scores := make([]float64, t.samples)
	finished, err := eachSample(ctx, t.samples, t.report, func(k int) error {
		rng := stream(t.seed, forChance, k)
		net, err := t.model.draw(ctx, rng)
		if err != nil {
			return err
		}
		others.measure(ctx, k, net)
		scores[k], err = t.score(ctx, net, search, rng)
		return err
	})
	if err != nil || len(finished) < 2 {
		return nil, cmp.Or(err, ctx.Err())
	}
	c := &Chance{Model: t.model.name, Search: search, Quality: actual.Quality}
	c.scope = t.model.scope
	for _, k := range finished {
		c.Random = append(c.Random, scores[k])
	}
	c.summarise()
	if c.above() {
		if err := t.correctForSkew(ctx, c); err != nil {
			return nil, err
		}
	}
	if c.above() || t.model.caution == thresholdCaution { // the last is the wrong test either way
		c.Caution = sentences(c.Caution, t.model.caution, others.cautions(finished))
	}
	return c, nil
}

// score returns the Q that the search reaches on another network.
func (t trial) score(ctx context.Context, net *network.Network, s community.Settings, rng *rand.Rand) (float64, error) {
	if net.Edges() == 0 { // a threshold left nothing to divide
		return 0, ctx.Err()
	}
	f := t.basis.Of(functionLike(t.q, net, 1))
	if f.Err() != nil {
		return 0, unsuited("a randomised network has no Q: " + f.Err().Error())
	}
	found, err := detect(ctx, f, s, rng)
	if err != nil {
		return 0, err
	}
	return found.Quality, nil
}

// summarise fills in what follows from Quality and Random.
func (c *Chance) summarise() {
	scale := cmp.Or(floats.Norm(c.Random, math.Inf(1)), 1) // the square of Q itself may overflow
	scaled := make([]float64, len(c.Random))
	for k, x := range c.Random {
		scaled[k] = x / scale
	}
	mean, deviation := stat.MeanStdDev(scaled, nil)
	c.Mean, c.Deviation, c.Z = mean*scale, 0, 0
	if deviation > tie {
		c.Deviation = deviation * scale
	}
	if excess := c.Quality - c.Mean; math.Abs(excess) > tie*math.Abs(c.Quality) {
		c.Z = excess / c.Deviation
	}
	c.P = float64(c.asHigh()+1) / float64(len(c.Random)+1)
}

// asHigh counts the randomised networks that score at least as high as the real one.
func (c *Chance) asHigh() (count int) {
	for _, x := range c.Random {
		if x >= c.Quality-tie*math.Abs(c.Quality) {
			count++
		}
	}
	return count
}
