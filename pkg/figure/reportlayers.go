package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
)

// facts are the first lines of a report of a result with layers.
func (s *layeredPartition) facts(r *community.Result) []fact {
	const mostNamed = 12
	names := s.layers
	if len(names) > mostNamed {
		names = slices.Concat(names[:mostNamed/2], []string{"…"}, names[len(names)-1:])
	}
	result := fmt.Sprintf("%s, Q = %.6f", words.Plural(len(s.active), "community"), r.Quality)
	if without := s.group.Count() - len(s.active); without > 0 {
		result += fmt.Sprintf(", not counting %d with only copies that have no edges", without)
	}
	facts := []fact{
		{"Network", describeSize(s.net, len(s.copies))},
		{"Layers", fmt.Sprintf("%d: %s", len(s.layers), strings.Join(names, ", "))},
		{"Copies", fmt.Sprintf("%d; a copy is one node in one layer", s.net.Nodes())},
		{"Quality function", r.Function.String()},
		{"Result", result},
	}
	persistence, err := s.net.Persistence(s.group)
	if err != nil {
		return append(facts, fact{"Persistence", err.Error()})
	}
	flexibility, _ := s.net.Flexibility(s.group) // it fails only where Persistence does
	changing := 0
	for _, share := range flexibility {
		if share > 0 {
			changing++
		}
	}
	return append(facts,
		fact{"Persistence", fmt.Sprintf("%.3f of the couplings between a node's copies stay inside a community", persistence)},
		fact{"Flexibility", fmt.Sprintf("%d of the %d nodes with couplings change community", changing, len(flexibility))})
}

// mover is a node that changes community.
type mover struct {
	Name               string
	Changes, Couplings int
	Path               []stay
	copies             []int
}

// Flexibility is network.Flexibility, with the counts behind it.
func (m mover) Flexibility() float64 { return float64(m.Changes) / float64(m.Couplings) }

// movers returns the nodes that change most often. Ranked by flexibility alone,
// they would be those with a single coupling.
func (s *layeredPartition) movers() []mover {
	const most = 10
	all, nodeOf := make([]mover, len(s.copies)), make([]int, s.net.Nodes())
	for v, copies := range s.copies {
		all[v].copies = copies
		for _, i := range copies {
			nodeOf[i] = v
		}
	}
	for i, j := range s.net.Couplings() {
		all[nodeOf[i]].Couplings++
		if s.group[i] != s.group[j] {
			all[nodeOf[i]].Changes++
		}
	}
	all = slices.DeleteFunc(all, func(m mover) bool { return m.Changes == 0 })
	slices.SortFunc(all, func(a, b mover) int {
		return cmp.Or(b.Changes-a.Changes, a.Couplings-b.Couplings, slices.Max(a.copies)-slices.Max(b.copies))
	})
	all = all[:min(len(all), most)]
	captions := s.net.Captions()
	for k, m := range all {
		all[k].Name, all[k].Path = captions[m.copies[0]], s.path(m.copies)
	}
	return all
}

// stay is some successive copies of a node that are in one community.
type stay struct {
	Community int
	Fill, Ink string
	Layers    string
}

// path returns a node's stays in order.
func (s *layeredPartition) path(copies []int) (path []stay) {
	for k := 0; k < len(copies); {
		g, fill := s.group[copies[k]], noEdgesColour
		var layers []int
		for ; k < len(copies) && s.group[copies[k]] == g; k++ {
			layers = append(layers, s.net.LayerOf(copies[k]))
			if b := s.categoryOf[copies[k]]; b != noEdges {
				fill = s.categories[b].colour
			}
		}
		path = append(path, stay{g, hex(fill), hex(legibleOn(fill)), layerList(s.net, layers)})
	}
	return path
}

// span gives the layers in which some of the members have edges, or "" without layers.
func span(net *network.Network, members []int, strength []float64) string {
	if net.Coupling() == "" {
		return ""
	}
	var layers []int
	for _, i := range members {
		if strength[i] > 0 {
			layers = append(layers, net.LayerOf(i))
		}
	}
	return layerList(net, slices.Compact(layers))
}

// layerList names some layers, given in rising order. Where layers have an order,
// neighbours make a range.
func layerList(net *network.Network, layers []int) string {
	const mostParts = 4
	names := net.Layers()
	if len(layers) == len(names) {
		return "all"
	}
	var parts []string
	for k := 0; k < len(layers); k++ {
		if len(parts) == mostParts {
			return fmt.Sprintf("%s and %d more", strings.Join(parts, ", "), len(layers)-k)
		}
		first := k
		for net.Coupling() == network.Ordinal && k+1 < len(layers) && layers[k+1] == layers[k]+1 {
			k++
		}
		part := names[layers[first]]
		if k > first {
			part += " to " + names[layers[k]]
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}
