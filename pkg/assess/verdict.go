package assess

import (
	"fmt"
	"math"

	"github.com/tripart-go/tripart/pkg/community"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// significance is the p up to which Q is called above chance.
	significance = 0.05

	// clearZ is the number of deviations from which Q is called far from chance.
	clearZ = 3
)

// Verdict puts Z and P in words:
//
//	"well above chance"                          Z ≥ 3, and P ≤ 0.05 or no sample scores as high
//	"close to chance, though a little above it"  P ≤ 0.05 and Z < 3
//	"below chance"                               Z ≤ −3
//	"close to chance"                            otherwise
//
// Read it together with Caution.
func (c *Chance) Verdict() string {
	switch {
	case c == nil:
		return ""
	case c.strong():
		return "well above chance"
	case c.above():
		return "close to chance, though a little above it"
	case c.Z <= -clearZ:
		return "below chance"
	}
	return "close to chance"
}

// strong reports whether Q is well above chance. With under 19 samples no p is
// significant, so then it is enough to beat them all.
func (c *Chance) strong() bool {
	return c.Z >= clearZ && (c.P <= significance || c.asHigh() == 0)
}

// couldBeLuck reports whether the randomised networks are so few that neither P nor Z tells. Their
// deviation is then a rough guess, and without groups Z follows Student's t.
func (c *Chance) couldBeLuck() bool {
	const rare = 0.005
	n := float64(len(c.Random))
	t := distuv.StudentsT{Sigma: math.Sqrt(1 + 1/n), Nu: n - 1}
	return c.P > significance && c.Z < t.Quantile(1-rare)
}

// above reports whether Q is above chance, if only a little.
func (c *Chance) above() bool { return c.strong() || c.P <= significance }

// fallsShortOf reports whether the search missed a Q that the network is known to
// have, by so much that the verdict could have been another.
func (c *Chance) fallsShortOf(known float64) bool {
	return !c.strong() && known-c.Quality > max(clearZ*c.Deviation, tie*math.Abs(c.Quality))
}

// meaning says what the verdict rules out.
func (c *Chance) meaning() string {
	switch {
	case c.scope.null == "":
		return ""
	case c.strong() && c.couldBeLuck():
		return fmt.Sprintf("But at this z, %d randomised networks are too few to rule out %s: use more --samples.",
			len(c.Random), c.scope.null)
	case c.strong():
		return sentences("That rules out "+c.scope.null+".", c.scope.unchecked)
	case c.above():
		return "That is only weak evidence against " + c.scope.null + "."
	case c.Z <= -clearZ:
		return "Below chance means that the network is harder to divide than the randomised ones, " +
			"which is no sign of communities. " +
			"Either its ties are spread more evenly than at random, " +
			"or the randomised ones lack something that holds it together, such as heavy hubs."
	}
	return "That does not rule out " + c.scope.null + "."
}

// aboutPartition warns if a partition's Q is well under the one that was tested.
func (c *Chance) aboutPartition(held float64) string {
	const wellUnder = 0.05 // of the Q tested
	if c.Quality-held <= max(wellUnder*math.Abs(c.Quality), clearZ*c.Deviation, tie) {
		return ""
	}
	return fmt.Sprintf("The test is of the network, not of this partition, "+
		"whose Q of %.4f is well under the %.4f that was tested.",
		held, c.Quality)
}

func (a *Assessment) aboutChance() Finding {
	const topic = "Chance"
	c := a.Chance
	if c == nil {
		return finding(topic, missing("Not compared", a.reasons.chance), "")
	}
	z := fmt.Sprintf("z = %.1f", c.Z)
	if c.Deviation == 0 {
		z = "all scored alike"
	}
	method := string(c.Search.Method)
	if c.Search.Method == community.Best {
		method += fmt.Sprint(" at effort ", c.Search.Effort)
	}
	comparison := fmt.Sprintf("The network's Q is %s: %.4f against %.4f ± %.4f in %d networks randomised by %s "+
		"(%s, p = %.2g).",
		c.Verdict(), c.Quality, c.Mean, c.Deviation, len(c.Random), c.Model, z, c.P)
	search := fmt.Sprintf("All were searched alike, by %s%s.", method, onBasis(a.Result.Basis))

	switch {
	case choseOneCommunity(a.Result):
		search += " That was at resolution 1, as at 0 every network has the same Q."
	case c.fallsShortOf(c.held):
		search += fmt.Sprintf(" That search fell well short of the %.4f found, so it may miss weak groups: "+
			"--sample-effort %d compares by a better one.",
			c.held, moreEffort(c.Search))
	}
	if !c.strong() {
		search = sentences(c.scope.blindSpot, search)
	}
	return finding(topic, sentences(comparison, c.meaning(), search), c.Caution)
}

// onBasis names the simpler network that was searched, after a comma, if one was.
func onBasis(b community.Basis) string {
	switch b {
	case community.AllEdges:
		return ", without the weights"
	case community.HeavyEdges:
		return ", on the heavy edges alone"
	}
	return ""
}
