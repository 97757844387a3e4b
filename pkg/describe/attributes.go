package describe

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/network"
)

// The most values of an attribute that are few. Nor are more than half of its nodes.
const (
	fewWords   = 60
	fewNumbers = 20 // more are measurements, such as ages, and not codes
)

// sample is an attribute's values on the nodes that have one, with their communities.
type sample struct {
	values      []string
	communities []int
}

// addAttributes tests or averages the named attributes, or by default those that suit.
func (d *Description) addAttributes(named []string) {
	names := named
	if len(named) == 0 {
		isCaption := func(name string) bool { return strings.EqualFold(name, "label") }
		names = slices.DeleteFunc(d.Network.AttributeNames(), isCaption)
	}
	if len(names) == 0 {
		return
	}
	nodes := d.usualCopies()
	for k, name := range names {
		if slices.Index(names, name) < k {
			continue
		}
		s := d.sampleOf(name, nodes)
		distinct := network.PartitionBy(s.values).Count()
		few := func(most int) bool { return distinct <= min(most, len(s.values)/2) }
		numbers, whole := parseNumbers(s.values)
		switch asked := len(named) > 0; {
		case numbers != nil && !few(fewNumbers) && distinct > 2:
			if identifiers := whole && distinct == len(numbers); asked || !identifiers {
				d.addMeans(name, numbers, s.communities)
			}
		case asked || distinct > 1 && few(fewWords):
			d.Tested = append(d.Tested, name)
			d.Enrichment = append(d.Enrichment, s.enrichment(name)...)
		}
	}
	if len(d.Averaged) > 0 {
		const form = "Numbers with many values get a mean, and no test: %s. If they are codes, put a letter before each."
		d.note(fmt.Sprintf(form, words.Some(d.Averaged, len(d.Averaged), strconv.Quote)))
	}
}

// usualCopies returns each node's copies, with those in its usual community last.
// That is the one in which it has edges most often; on a tie, the first to get there.
// With layers, a node that never has an edge is left out.
func (d *Description) usualCopies() (nodes [][]int) {
	p := d.Partition
	if !d.layered() {
		for i := range p {
			nodes = append(nodes, []int{i})
		}
		return nodes
	}
	isolated := d.Network.Isolated()
	visits := make([]int, len(d.Profiles))
	for _, copies := range network.PartitionBy(d.Network.Labels()).Groups() {
		usual, most := 0, 0
		for _, i := range copies {
			if !isolated[i] {
				visits[p[i]]++
			}
			if visits[p[i]] > most {
				usual, most = p[i], visits[p[i]]
			}
		}
		var away, home []int
		for _, i := range copies {
			visits[p[i]] = 0
			if p[i] == usual {
				home = append(home, i)
			} else {
				away = append(away, i)
			}
		}
		if most > 0 {
			nodes = append(nodes, append(away, home...))
		}
	}
	return nodes
}

// sampleOf takes each node's value from the last of its copies that has one.
func (d *Description) sampleOf(attribute string, nodes [][]int) (s sample) {
	values := d.Network.Attribute(attribute)
	for _, copies := range nodes {
		for _, i := range slices.Backward(copies) {
			if !words.IsMissing(values[i]) {
				s.values = append(s.values, values[i])
				s.communities = append(s.communities, d.Partition[copies[len(copies)-1]])
				break
			}
		}
	}
	return s
}

// parseNumbers returns the values as numbers, or nil unless all are finite ones.
func parseNumbers(values []string) (numbers []float64, whole bool) {
	whole = true
	for _, value := range values {
		x, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			return nil, false
		}
		numbers = append(numbers, x)
		whole = whole && x == math.Trunc(x)
	}
	return numbers, whole
}

func (d *Description) addMeans(attribute string, numbers []float64, communities []int) {
	sum, count := make([]float64, len(d.Profiles)), make([]float64, len(d.Profiles))
	for k, g := range communities {
		sum[g] += numbers[k]
		count[g]++
	}
	d.Averaged = append(d.Averaged, attribute)
	for g := range d.Profiles {
		d.Profiles[g].Means = append(d.Profiles[g].Means, sum[g]/count[g])
	}
}
