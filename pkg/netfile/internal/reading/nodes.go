package reading

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/internal/building"
	"github.com/tripart-go/tripart/pkg/internal/names"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// Sides are the values of the attribute "side", and SidePrefixes keep numbered
// nodes of the two sides apart.
var (
	Sides        = [2]string{"row", "column"}
	SidePrefixes = [2]string{"row ", "column "}
)

// Node returns the number of a node, adding it if it is new.
func (d *Draft) Node(label string) int { return d.builder.Node(label) }

// Nodes returns the number of nodes so far.
func (d *Draft) Nodes() int { return d.Labels().Len() }

// Labels returns the nodes' labels, for a reader that looks up many at a time.
func (d *Draft) Labels() *names.Table { return &d.parts().Labels }

// SetAttribute gives a node a value.
func (d *Draft) SetAttribute(node int, name, value string) { d.builder.SetAttribute(node, name, value) }

// SetType says of what type an attribute is, by GraphML's name for it.
func (d *Draft) SetType(name, kind string) {
	d.parts().Types = building.WithType(d.parts().Types, name, kind)
}

// NumberNodes adds the nodes "1" to "n".
func (d *Draft) NumberNodes(n int) {
	for k := 1; k <= n; k++ {
		d.Node(strconv.Itoa(k))
	}
}

// NumberMatrix adds a node for each row of a matrix, and with two modes one for
// each column after those.
func (d *Draft) NumberMatrix(rows, columns int) {
	if !d.TwoMode {
		d.NumberNodes(rows)
		return
	}
	for side, n := range [2]int{rows, columns} {
		for k := 1; k <= n; k++ {
			d.SetAttribute(d.Node(SidePrefixes[side]+strconv.Itoa(k)), "side", Sides[side])
		}
	}
}

// Relabel gives the nodes new labels, and merges those that get the same. They
// must have no attributes yet.
func (d *Draft) Relabel(labels []string) {
	*d.Labels() = names.Table{}
	number := make([]int32, len(labels))
	for i, label := range labels {
		number[i] = int32(d.Node(label))
	}
	d.parts().Entries.Renumber(number)
	for k, e := range d.mutual {
		d.mutual[k] = Link{From: number[e.From], To: number[e.To], Weight: e.Weight}
	}
	if d.layers != nil {
		for k := range d.layers.edges {
			e := &d.layers.edges[k]
			e.From, e.To = number[e.From], number[e.To]
		}
	}
}

// Distinct returns distinct labels. A node without one gets its id, and nodes
// that share one get their ids after it, as in "Smith (17)".
func Distinct(labels, ids []string, notes *Notes) []string {
	out := slices.Clone(labels)
	count := make(map[string]int, len(labels))
	for i := range out {
		if strings.TrimSpace(out[i]) == "" {
			out[i] = ids[i]
		}
		count[out[i]]++
	}
	var changed []string
	for i, label := range out {
		if count[label] == 1 {
			continue
		}
		for count[out[i]] > 0 {
			out[i] += " (" + ids[i] + ")"
		}
		count[out[i]] = 1
		changed = append(changed, out[i])
	}
	if len(changed) > 0 {
		notes.Add("%d nodes share labels and were kept apart, as in %s", len(changed), text.Quote(changed[0]))
	}
	return out
}

// Counting returns "1" to "n".
func Counting(n int) []string {
	numbers := make([]string, n)
	for i := range numbers {
		numbers[i] = strconv.Itoa(i + 1)
	}
	return numbers
}
