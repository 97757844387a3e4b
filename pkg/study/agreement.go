package study

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/stat"
)

// NMI returns the normalised mutual information 2 I(a;b) / (H(a) + H(b)) of Danon
// et al., which is also igraph's and scikit-learn's default. It is 1 for equal
// partitions and 0 for independent ones. It is not corrected for chance, and so
// flatters partitions into many small communities: AMI does not.
func NMI(a, b network.Partition) (float64, error) {
	c, err := newContingency(a, b)
	if err != nil {
		return math.NaN(), err
	}
	if c.equal() {
		return 1, nil
	}
	return max(0, 2-2*c.entropy(c.both)/(c.entropy(c.a)+c.entropy(c.b))), nil
}

// VariationOfInformation returns Meilă's distance H(a|b) + H(b|a) in nats, as
// igraph does. It is 0 for equal partitions, and at most ln n.
func VariationOfInformation(a, b network.Partition) (float64, error) {
	c, err := newContingency(a, b)
	if err != nil {
		return math.NaN(), err
	}
	if c.equal() {
		return 0, nil
	}
	return 2*c.entropy(c.both) - c.entropy(c.a) - c.entropy(c.b), nil
}

// AdjustedRand returns Hubert and Arabie's index: the share of pairs of nodes on
// which the partitions agree, scaled so that equal partitions get 1 and chance
// gets 0. It can be negative.
func AdjustedRand(a, b network.Partition) (float64, error) {
	c, err := newContingency(a, b)
	if err != nil {
		return math.NaN(), err
	}
	if c.equal() {
		return 1, nil
	}
	inA, inB := pairs(c.a...), pairs(c.b...)
	chance := inA * inB / pairs(c.nodes)
	return (pairs(c.both...) - chance) / ((inA+inB)/2 - chance), nil
}

// Crosstab counts the nodes by a value, such as their party, and by community.
// It has a row for each value, in alphabetical order, under the given heading.
func Crosstab(heading string, values []string, p network.Partition) (*Table, error) {
	if len(values) != len(p) {
		return nil, fmt.Errorf("%q has %d values for %d nodes", heading, len(values), len(p))
	}
	t := NewTable(heading)
	k := p.Count()
	for g := range k {
		t.Columns = append(t.Columns, fmt.Sprint("community ", g))
	}
	counts := map[string][]int{}
	for i, g := range p.Canonical() {
		if counts[values[i]] == nil {
			counts[values[i]] = make([]int, k)
		}
		counts[values[i]][g]++
	}
	for _, value := range slices.Compact(slices.Sorted(slices.Values(values))) {
		row := []Cell{Text(value)}
		for _, n := range counts[value] {
			row = append(row, Int(n))
		}
		t.Add(row...)
	}
	return t, nil
}

// contingency holds the sizes of the communities of two partitions, and of their
// intersections that are not empty.
type contingency struct {
	nodes      int
	a, b, both []int
}

func newContingency(a, b network.Partition) (contingency, error) {
	if len(a) != len(b) {
		return contingency{}, fmt.Errorf("one partition has %d nodes and the other has %d", len(a), len(b))
	}
	if len(a) == 0 {
		return contingency{}, errors.New("the partitions have no nodes")
	}
	index := map[[2]int]int{}
	both := make(network.Partition, len(a))
	for i := range a {
		pair := [2]int{a[i], b[i]}
		if _, seen := index[pair]; !seen {
			index[pair] = len(index)
		}
		both[i] = index[pair]
	}
	return contingency{nodes: len(a), a: a.Sizes(), b: b.Sizes(), both: both.Sizes()}, nil
}

func (c contingency) equal() bool { return len(c.both) == len(c.a) && len(c.both) == len(c.b) }

func (c contingency) entropy(sizes []int) float64 {
	shares := make([]float64, len(sizes))
	for k, size := range sizes {
		shares[k] = float64(size) / float64(c.nodes)
	}
	return stat.Entropy(shares)
}

func pairs(sizes ...int) (sum float64) {
	for _, size := range sizes {
		sum += float64(size) * float64(size-1) / 2
	}
	return sum
}
