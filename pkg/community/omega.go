package community

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/stat"
)

// ChooseOmega is Detect on ordinal layers, at a coupling estimated from the data.
// That is the result's Function.Omega(). The coupling of q is not used.
//
// The estimate is the ω at which maximising Q is fitting planted groups that each
// node keeps from one layer to the next with probability p, and else draws anew
// (after A. R. Pamfil et al., SIAM J. Math. Data Sci. 1, 667, 2019):
//
//	ω = φ ln(1 + pK/(1 − p)) / ln(ω_in/ω_out),   p = (Ks − 1)/(K − 1).
//
// Here K counts the communities, and s is the share of couplings inside one. ω_in
// and ω_out are the weight found over that expected, within communities and
// between them. φ is 1 without weights, and else their dispersion, so that ω
// follows their unit. It detects and estimates in turn, until ω changes by under 5%.
// If p is then under 2/3, the result has a warning, as noisy layers give that too.
//
// The program of those authors, IterModMax, has a further 2 in the denominator. Q counts
// a coupling from both ends, as it does an edge, so we have none, and our ω is twice theirs.
//
// Categorical coupling, negative weights, self-loops, a matrix without a null
// model, and partitions that give no estimate or no steady one give ErrNoChoice.
// If the context ends first, it returns the latest partition with Stopped set.
func ChooseOmega(ctx context.Context, q *quality.Function, s Settings) (*Result, error) {
	const mostRounds, steady, lasting = 12, 0.05, 2.0 / 3
	if err := q.Err(); err != nil {
		return nil, err
	}
	refuse := func(why error) error { return noChoice("omega", why) }
	if err := checkOmega(q); err != nil {
		return nil, refuse(err)
	}
	e := newOmegaEstimator(q)
	omega := threeDigits(e.meanWeight * matrix.Of(e.apart).Unit)
	var tried []float64
	for range mostRounds {
		r, err := Detect(ctx, q.WithOmega(omega), s)
		if err != nil {
			return nil, err
		}
		if r.Stopped {
			r.Outcome = Unfinished
			return r, nil
		}
		tried = append(tried, omega)
		if omega, err = e.estimate(r.Partition); err != nil {
			return nil, refuse(err)
		}
		// A return to an earlier value ends it too, as the rounds would only repeat.
		if slices.ContainsFunc(tried, func(old float64) bool { return math.Abs(omega-old) <= steady*old }) {
			r.Outcome = Estimated
			if e.keepChance(r.Partition) < lasting {
				r.Warnings = []string{fleetingWarning}
			}
			return r, nil
		}
	}
	return nil, refuse(fmt.Errorf("its estimate does not settle, but goes through %v", tried))
}

func checkOmega(q *quality.Function) error {
	net := q.Network()
	switch net.Coupling() {
	case "":
		return errors.New("the network has no layers")
	case network.Categorical:
		return errors.New("the estimate is for layers that follow one another, and this coupling is categorical")
	}
	for range net.Couplings() {
		return checkPlanted(q)
	}
	return errors.New("no node is in two neighbouring layers, so nothing is coupled")
}

// omegaEstimator holds the layers without their couplings. Its weights are in the unit of B.
type omegaEstimator struct {
	apart, atZero *quality.Function // at resolutions 1 and 0

	meanWeight float64
	even       bool    // every pair that is joined has that weight
	pairs      float64 // those that could be joined
}

func newOmegaEstimator(q *quality.Function) *omegaEstimator {
	e := &omegaEstimator{apart: q.WithOmega(0).WithResolution(1)}
	e.atZero = e.apart.WithResolution(0)
	b := matrix.Of(e.apart).B
	if len(b.Val) > 0 {
		e.meanWeight = stat.Mean(b.Val, nil)
		e.even = slices.Min(b.Val) == slices.Max(b.Val)
	}
	active := make([][]int, len(q.Network().Layers())) // the copies that have edges
	for i := range b.Len() {
		if l := q.Network().LayerOf(i); b.Start[i+1] > b.Start[i] {
			active[l] = append(active[l], i)
		}
	}
	for _, copies := range active {
		n := float64(len(copies))
		if q.Null() != quality.Bipartite {
			e.pairs += n * (n - 1) / 2
			continue
		}
		across := 0.0 // from the first copy
		for _, i := range copies {
			if b.Expected(copies[0], i) > 0 {
				across++
			}
		}
		e.pairs += across * (n - across)
	}
	return e
}

// estimate returns the ω that a canonical partition suggests.
func (e *omegaEstimator) estimate(p network.Partition) (float64, error) {
	observed, expected := e.inside(p)
	allObserved, allExpected := e.inside(make(network.Partition, len(p)))
	if allObserved-observed <= matrix.Of(e.apart).B.Tolerance() {
		return 0, errors.New("no edge runs between the communities that were found, " +
			"so there is nothing to weigh a coupling against")
	}
	in, out := observed/expected, (allObserved-observed)/(allExpected-expected)
	if !(in > out && out > 0) {
		return 0, errors.New("edges are no denser within the communities that were found than between them")
	}

	keep := e.keepChance(p)
	omega := math.Log1p(keep*e.communities(p)/(1-keep)) / math.Log(in/out)
	return threeDigits(omega * e.dispersion(p, in, out) * matrix.Of(e.apart).Unit), nil
}

// keepChance returns the chance that a node keeps its group, and does not draw one anew.
func (e *omegaEstimator) keepChance(p network.Partition) float64 {
	// One more coupling is counted as broken, so that ω stays finite if none is.
	kept, couplings := 0.0, 1.0
	for i, j := range e.apart.Network().Couplings() {
		couplings++
		if p[i] == p[j] {
			kept++
		}
	}
	k := e.communities(p)
	return max(0, (k*kept/couplings-1)/(k-1))
}

// inside returns the weight within the communities, and what the null model expects there.
func (e *omegaEstimator) inside(p network.Partition) (observed, expected float64) {
	group := matrix.Narrow(p)
	observed = matrix.Of(e.atZero).B.Inside(group, p.Count())
	return observed, observed - matrix.Of(e.apart).B.Inside(group, p.Count())
}

// communities counts those that have an edge. Copies without any make others, which mean nothing.
func (e *omegaEstimator) communities(p network.Partition) float64 {
	b := matrix.Of(e.apart).B
	seen := map[int]bool{}
	for i, g := range p {
		if b.Start[i+1] > b.Start[i] {
			seen[g] = true
		}
	}
	return float64(len(seen))
}
