package describe

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/combin"
)

// falseDiscoveryRate is the q under which a value counts as more common than chance.
const falseDiscoveryRate = 0.05

// Enrichment compares the count of a value in a community with chance. Nodes whose
// value is blank or NA are left out.
type Enrichment struct {
	Attribute, Value string
	Community        int
	Count, Of        int     // its members with this value, and with any
	Expected         float64 // the count, if the values were dealt out at random

	// P is the hypergeometric chance of at least Count. Q is Benjamini and Hochberg's
	// correction of it, over all pairs of a value of this attribute and a community.
	P, Q float64
}

// Significant reports whether Q is under 0.05.
func (e Enrichment) Significant() bool { return e.Q < falseDiscoveryRate }

// String gives, for example, "Republican: 196 of 197, 90 expected, q = 3e-112".
func (e Enrichment) String() string {
	const leastQ = 1e-300 // soon after, a float64 is 0
	expected, q := fmt.Sprintf("%.2g", e.Expected), fmt.Sprintf("= %.2g", e.Q)
	if e.Expected >= 10 {
		expected = fmt.Sprintf("%.0f", e.Expected)
	}
	if e.Q < leastQ {
		q = fmt.Sprint("< ", leastQ)
	}
	return fmt.Sprintf("%s: %d of %d, %s expected, q %s", e.Value, e.Count, e.Of, expected, q)
}

// enrichment tests every value in every community, and returns the pairs that occur.
func (s sample) enrichment(attribute string) (tests []Enrichment) {
	type pair struct {
		value     string
		community int
	}
	counts, withValue, inCommunity := map[pair]int{}, map[string]int{}, map[int]int{}
	for k, value := range s.values {
		counts[pair{value, s.communities[k]}]++
		withValue[value]++
		inCommunity[s.communities[k]]++
	}
	nodes := float64(len(s.values))
	for at, count := range counts {
		e := Enrichment{Attribute: attribute, Value: at.value, Community: at.community, Count: count}
		e.Of = inCommunity[at.community]
		marked := float64(withValue[at.value])
		e.Expected = float64(e.Of) * marked / nodes
		e.P = hypergeometricTail(float64(count), float64(e.Of), marked, nodes)
		tests = append(tests, e)
	}
	slices.SortFunc(tests, func(a, b Enrichment) int { return cmp.Compare(a.P, b.P) }) // ties get one q, in any order

	// The pairs that do not occur have p = 1, so they rank last and only add to the number of tests.
	pairs, q := float64(len(withValue))*float64(len(inCommunity)), 1.0
	for k := range slices.Backward(tests) {
		q = min(q, tests[k].P*pairs/float64(k+1))
		tests[k].Q = q
	}
	slices.SortFunc(tests, func(a, b Enrichment) int {
		if a.Community != b.Community {
			return a.Community - b.Community
		}
		return cmp.Or(cmp.Compare(a.P, b.P), b.Count-a.Count, cmp.Compare(a.Value, b.Value))
	})
	return tests
}

// hypergeometricTail is the chance that k or more are marked, among some things drawn
// from all. gonum has no such distribution. The terms are summed away from the mean,
// where they fall: so none that matters underflows, and few are needed.
func hypergeometricTail(k, drawn, marked, all float64) float64 {
	if k <= drawn*marked/all {
		return 1 - hypergeometricTail(drawn-k+1, drawn, all-marked, all) // too few are unmarked
	}
	if k > min(drawn, marked) {
		return 0
	}
	choose := combin.LogGeneralizedBinomial
	term := math.Exp(choose(marked, k) + choose(all-marked, drawn-k) - choose(all, drawn))
	sum := 0.0
	for ; sum+term > sum; k++ {
		sum += term
		term *= (marked - k) * (drawn - k) / ((k + 1) * (all - marked - drawn + k + 1))
	}
	return min(sum, 1)
}
