package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/network"
)

// captionsOf returns the name to show for each node. That of a copy tells its layer too.
func captionsOf(net *network.Network) []string {
	captions := net.Captions()
	if layers := net.Layers(); layers != nil {
		for i := range captions {
			captions[i] += " in " + layers[net.LayerOf(i)]
		}
	}
	return captions
}

// shortNames returns the captions of some nodes, as labels.
func shortNames(net *network.Network, nodes []int) (names []string) {
	captions := captionsOf(net)
	for _, i := range nodes {
		names = append(names, short(captions[i]))
	}
	return names
}

// countNodes gives "2 nodes", or "2 copies" in a network with layers.
func countNodes(net *network.Network, n int) string {
	if net.Coupling() != "" {
		return words.Plural(n, "copy")
	}
	return words.Plural(n, "node")
}

// namer names groups of nodes by their strongest members.
type namer struct {
	captions []string
	strength []float64
}

// namedOnHover is how many members of a group a view names.
const namedOnHover = 5

// strongest returns the names of the k strongest members.
func (n namer) strongest(members []int, k int) (names []string) {
	for _, i := range strongest(members, n.strength, k) {
		names = append(names, n.captions[i])
	}
	return names
}

// strengths returns the sum of the absolute weights at each node.
func strengths(net *network.Network) []float64 {
	sum := make([]float64, net.Nodes())
	for e := range net.AllEdges() {
		sum[e.From] += math.Abs(e.Weight)
		sum[e.To] += math.Abs(e.Weight)
	}
	return sum
}

// strongest returns the k members with the largest strengths.
func strongest(members []int, strength []float64, k int) []int {
	values := make([]float64, len(members))
	for p, i := range members {
		values[p] = strength[i]
	}
	top := largest(values, k)
	for r, p := range top {
		top[r] = members[p]
	}
	return top
}

// largest returns the k indices with the largest values, largest first.
func largest(values []float64, k int) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(values[j], values[i]), i-j) })
	return order[:max(0, min(k, len(order)))]
}

// nodeTips returns what to show over a node: its name, its community unless p
// is nil, and its attributes.
func nodeTips(net *network.Network, p network.Partition) func(node int) string {
	p = p.Canonical()
	captions, names := captionsOf(net), net.AttributeNames()
	values := make([][]string, len(names))
	for k, name := range names {
		values[k] = net.Attribute(name)
	}
	return func(i int) string {
		lines := []string{captions[i]}
		if len(p) > 0 {
			lines = append(lines, fmt.Sprint("Community ", p[i]))
		}
		for k, name := range names {
			if values[k][i] != "" && !(strings.EqualFold(name, "label") && values[k][i] == captions[i]) {
				lines = append(lines, name+": "+values[k][i])
			}
		}
		return strings.Join(lines, "\n")
	}
}
