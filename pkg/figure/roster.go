package figure

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
)

// The limits of a report's table.
const (
	maxListed     = 100  // communities
	maxMembers    = 5000 // in all of them
	shownMembers  = 5    // of each, before the reader asks for more
	maxAttributes = 3
	maxValues     = 60 // distinct ones, for an attribute to be listed
	shownValues   = 3  // of an attribute, in each community
)

// roster is a report's table of communities.
type roster struct {
	Attributes  []string
	HasFirmness bool
	HasLayers   bool
	Rows        []rosterRow
	Omitted     string // says what the table leaves out
}

type rosterRow struct {
	Number          int
	Colour          string
	Nodes, Copies   int
	Layers          string   // those that it is in
	Firmness        string   // empty if it is not known
	Inside, Leaving string   // weights
	Values          []string // the commonest of each attribute
	Strongest, More []rosterMember
	Unlisted        int
}

type rosterMember struct {
	Label  string
	Unsure string // its firmness, if that is low
}

// newRoster lists some of a result's communities. The firmness may be nil.
func newRoster(r *community.Result, groups []listed, firmness *assess.Firmness) roster {
	net := r.Function.Network()
	captions, strength := net.Captions(), strengths(net)
	inside, leaving := communityWeights(net, r.Partition)
	names, columns := classifyingAttributes(net)
	shown := groups[:min(len(groups), maxListed)]
	membersEach := net.Nodes()
	if net.Nodes() > maxMembers {
		membersEach = maxMembers / len(shown)
	}

	t := roster{Attributes: names, HasFirmness: firmness != nil, HasLayers: net.Coupling() != ""}
	for _, g := range shown {
		nodes := byNode(net, g.members, strength)
		var members []rosterMember
		for _, copies := range nodes[:min(len(nodes), membersEach)] {
			members = append(members, rosterMember{captions[copies[0]], unsure(firmness, copies)})
		}
		cut := min(shownMembers, len(members))
		row := rosterRow{
			Number:    g.number,
			Colour:    hex(g.colour),
			Nodes:     len(nodes),
			Copies:    len(g.members),
			Layers:    span(net, g.members, strength),
			Inside:    formatWeight(inside[g.number]),
			Leaving:   formatWeight(leaving[g.number]),
			Strongest: members[:cut],
			More:      members[cut:],
			Unlisted:  len(nodes) - len(members),
		}
		if firmness != nil {
			row.Firmness = fmt.Sprintf("%.2f", firmness.Communities[g.number])
		}
		for _, values := range columns {
			row.Values = append(row.Values, commonest(values, g.members))
		}
		t.Rows = append(t.Rows, row)
	}
	omittedNodes := 0
	for _, g := range groups[len(shown):] {
		omittedNodes += len(g.members)
	}
	if omittedNodes > 0 {
		communities := words.Plural(len(groups)-len(shown), "smaller community")
		t.Omitted = fmt.Sprintf("Not listed: %s with %s.", communities, countNodes(net, omittedNodes))
	}
	return t
}

// byNode gathers the members that are copies of one node, strongest node first.
// Without layers, each member stands alone.
func byNode(net *network.Network, members []int, strength []float64) [][]int {
	var nodes [][]int
	var total []float64
	position := map[string]int{}
	for _, i := range members {
		v, seen := position[net.Label(i)]
		if !seen {
			v = len(nodes)
			position[net.Label(i)] = v
			nodes, total = append(nodes, nil), append(total, 0)
		}
		nodes[v] = append(nodes[v], i)
		total[v] += strength[i]
	}
	var sorted [][]int
	for _, v := range largest(total, len(total)) {
		sorted = append(sorted, nodes[v])
	}
	return sorted
}

// unsure gives the mean firmness of a node's copies, if that is known and low.
func unsure(firmness *assess.Firmness, copies []int) string {
	if firmness == nil {
		return ""
	}
	sum := 0.0
	for _, i := range copies {
		sum += firmness.Nodes[i]
	}
	if mean := sum / float64(len(copies)); mean < assess.Unsure {
		return fmt.Sprintf("%.2f", mean)
	}
	return ""
}

// communityWeights sums the edges within each community, and those to the others.
func communityWeights(net *network.Network, p network.Partition) (inside, leaving []float64) {
	p = p.Canonical()
	inside = make([]float64, p.Count())
	leaving = make([]float64, len(inside))
	for e := range net.AllEdges() {
		g, h := p[e.From], p[e.To]
		if g == h {
			inside[g] += e.Weight
		} else {
			leaving[g] += e.Weight
			leaving[h] += e.Weight
		}
	}
	return inside, leaving
}

// classifyingAttributes returns the first attributes that sort the nodes into
// classes, as a party does and a name does not.
func classifyingAttributes(net *network.Network) (names []string, columns [][]string) {
	for _, name := range net.AttributeNames() {
		if len(names) == maxAttributes {
			break
		}
		values := net.Attribute(name)
		if network.PartitionBy(values).Count() <= min(maxValues, net.Nodes()/2) {
			names = append(names, name)
			columns = append(columns, values)
		}
	}
	return names, columns
}

// formatWeight gives four digits, or all those before the point if they are few enough to read.
func formatWeight(w float64) string {
	const leastWhole, mostWhole = 1000, 1e12
	if size := math.Abs(w); leastWhole <= size && size < mostWhole {
		return strconv.FormatFloat(w, 'f', 0, 64)
	}
	return strconv.FormatFloat(w, 'g', 4, 64)
}

// commonest gives the members' commonest values, as in "D (182), R (8)".
func commonest(values []string, members []int) string {
	var theirs, parts []string
	for _, i := range members {
		if values[i] != "" {
			theirs = append(theirs, values[i])
		}
	}
	for k, same := range network.PartitionBy(theirs).Groups() {
		if k == shownValues {
			parts = append(parts, "…")
			break
		}
		parts = append(parts, fmt.Sprintf("%s\u00a0(%d)", theirs[same[0]], len(same)))
	}
	return strings.Join(parts, ", ")
}
