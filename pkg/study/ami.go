package study

import (
	"math"

	"github.com/tripart-go/tripart/pkg/network"
)

// AMI returns the adjusted mutual information of Vinh, Epps and Bailey (2010),
//
//	(I − E[I]) / ((H(a) + H(b)) / 2 − E[I]),
//
// where E[I] is the mean over all shuffles of one partition's nodes. It is
// scikit-learn's default. Equal partitions get 1, and chance gets 0 however many
// communities there are. It can be negative.
func AMI(a, b network.Partition) (float64, error) {
	c, err := newContingency(a, b)
	if err != nil {
		return math.NaN(), err
	}
	if c.equal() {
		return 1, nil
	}
	entropies := c.entropy(c.a) + c.entropy(c.b)
	mutual := entropies - c.entropy(c.both)
	chance := 0.0
	sizesOfB := tally(c.b)
	for _, x := range tally(c.a) {
		for _, y := range sizesOfB {
			chance += x.times * y.times * expectedInformation(x.size, y.size, float64(c.nodes))
		}
	}
	return (mutual - chance) / (entropies/2 - chance), nil
}

type sizeCount struct{ size, times float64 }

// tally counts each of the sorted sizes. Among n nodes at most √(2n) differ, so
// there are at most 2n pairs of sizes, however many pairs of communities.
func tally(sizes []int) (counts []sizeCount) {
	for k, size := range sizes {
		if k == 0 || size != sizes[k-1] {
			counts = append(counts, sizeCount{size: float64(size)})
		}
		counts[len(counts)-1].times++
	}
	return counts
}

// expectedInformation returns the mean of (k/n) ln(kn / ab), where k is the
// overlap of random sets of a and b among n nodes.
//
// The overlap is hypergeometric. Each probability follows from its neighbour's by
// a ratio, so the sum walks both ways from the likeliest k until nothing is left
// to add, and needs no factorials.
func expectedInformation(a, b, n float64) float64 {
	const negligible = 1e-20
	// rise is P(k+1) / P(k).
	rise := func(k float64) float64 { return (a - k) * (b - k) / ((k + 1) * (n - a - b + k + 1)) }
	var sum, total float64
	add := func(k, weight float64) {
		total += weight
		if k > 0 {
			sum += weight * k / n * math.Log(k*n/(a*b))
		}
	}
	likeliest := math.Floor((a + 1) * (b + 1) / (n + 2))
	for k, weight := likeliest, 1.0; weight > negligible; k++ {
		add(k, weight)
		weight *= rise(k)
	}
	for k, weight := likeliest-1, 1.0; k >= max(0, a+b-n) && weight > negligible; k-- {
		weight /= rise(k)
		add(k, weight)
	}
	return sum / total
}
