package network

import (
	"fmt"
	"math"
	"sort"
)

// powerLaw gives each whole number k in a range a weight of k to the −exponent.
type powerLaw struct {
	highest int
	tail    []float64 // tail[d] is the weight of highest−d and all above it
}

func newPowerLaw(lowest, highest int, exponent float64) powerLaw {
	law := powerLaw{highest: highest}
	sum := 0.0
	for k := highest; k >= lowest; k-- {
		sum += math.Pow(float64(k), -exponent)
		law.tail = append(law.tail, sum)
	}
	return law
}

// powerLawWithMean takes in ever lower degrees until their mean has fallen to the
// one asked for. The lowest gets just the part of its weight that makes it exact.
func powerLawWithMean(mean float64, highest int, exponent float64) (powerLaw, error) {
	law := powerLaw{highest: highest}
	sum := 0.0
	excess := 0.0 // Σ weight × (k − mean)
	for k := highest; k >= 1; k-- {
		weight := math.Pow(float64(k), -exponent)
		above := float64(k) - mean
		if excess+weight*above <= 0 {
			if above < 0 {
				weight = excess / -above
			}
			law.tail = append(law.tail, sum+weight)
			return law, nil
		}
		excess += weight * above
		sum += weight
		law.tail = append(law.tail, sum)
	}
	return law, fmt.Errorf("degrees from 1 to %d with exponent %v have a mean of %.3g, which is above %v: "+
		"lower the highest degree, or raise the exponent", highest, exponent, mean+excess/sum, mean)
}

// quantile returns the number that has this share of the weight above it.
func (p powerLaw) quantile(share float64) int {
	total := p.tail[len(p.tail)-1]
	return p.highest - sort.SearchFloat64s(p.tail, share*total)
}
