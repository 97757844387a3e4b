package figure

import (
	"errors"
	"image/color"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/network"
)

// categoryColours go on from the usual ones with six of Paul Tol's, as a figure of
// layers has no shapes to tell equal colours apart.
var categoryColours = slices.Concat(colours, []color.NRGBA{
	{0x33, 0x22, 0x88, 255}, {0x88, 0x22, 0x55, 255}, {0x99, 0x99, 0x33, 255},
	{0x99, 0xDD, 0xCC, 255}, {0x11, 0x55, 0x22, 255}, {0xFF, 0xAA, 0xBB, 255},
})

func categoryColour(b int) color.NRGBA {
	if b < len(categoryColours) {
		return categoryColours[b]
	}
	return grey
}

// noEdges is the category of a copy without edges. Only its couplings place it, so it
// is no evidence of a community.
const noEdges = -1

// layeredPartition is a partition of a network with layers, ready to draw.
type layeredPartition struct {
	net    *network.Network
	layers []string
	group  network.Partition
	copies [][]int // of each node, in order of layer

	active     []class   // the communities that have a copy with edges, largest first
	categories []*series // what has a colour: the first of those, and one for all the rest
	categoryOf []int     // for each copy
}

func newLayeredPartition(net *network.Network, p network.Partition) (*layeredPartition, error) {
	if err := checkPartition(net, p); err != nil {
		return nil, err
	}
	if net.Coupling() == "" {
		return nil, errors.New("the network has no layers: draw it with Network or Matrix")
	}
	s := &layeredPartition{
		net: net, layers: net.Layers(), group: p.Canonical(), copies: network.PartitionBy(net.Labels()).Groups(),
	}
	s.categoryOf = slices.Repeat([]int{noEdges}, net.Nodes())
	isolated := net.Isolated()
	for _, c := range byCommunity(p) {
		withEdges := slices.DeleteFunc(slices.Clone(c.members), func(i int) bool { return isolated[i] })
		if len(withEdges) == 0 {
			continue
		}
		category := min(len(s.active), len(categoryColours))
		for _, i := range withEdges {
			s.categoryOf[i] = category
		}
		c.chosen = categoryColour(category)
		s.active = append(s.active, c)
		if category < len(categoryColours) {
			s.categories = append(s.categories, c.series)
		}
	}
	if len(s.active) == 0 {
		return nil, errors.New("no layer has an edge")
	}
	if rest := len(s.active) - len(s.categories); rest > 0 {
		s.categories = append(s.categories, &series{name: words.Plural(rest, "other"), index: -1})
	}
	return s, nil
}

// checkOneLayer is checkPartition for a figure that would mix up the layers.
func checkOneLayer(net *network.Network, p network.Partition) error {
	if net.Coupling() != "" {
		return errors.New("this figure does not suit a network with layers: " +
			"use Layers or Alluvial, or draw one Layer of the network")
	}
	return checkPartition(net, p)
}

// steps calls f with each two copies of a node in neighbouring layers, if both have edges.
func (s *layeredPartition) steps(f func(from, to int)) {
	for _, copies := range s.copies {
		for k, to := range copies[1:] {
			from := copies[k]
			if s.net.LayerOf(to) == s.net.LayerOf(from)+1 && s.categoryOf[from] != noEdges && s.categoryOf[to] != noEdges {
				f(from, to)
			}
		}
	}
}

// stays cuts a node's copies wherever it changes community, misses a layer, or gains
// or loses all its edges.
func (s *layeredPartition) stays(copies []int) (stays [][]int) {
	start := 0
	for k, i := range copies[1:] {
		before := copies[k]
		same := s.group[i] == s.group[before] && s.categoryOf[i] == s.categoryOf[before]
		if !same || s.net.LayerOf(i) != s.net.LayerOf(before)+1 {
			stays, start = append(stays, copies[start:k+1]), k+1
		}
	}
	return append(stays, copies[start:])
}

// order returns the categories from top to bottom. Largest first, each is put where
// the nodes that change categories have the shortest way to go.
func (s *layeredPartition) order() (order []int) {
	moves := make([][]int, len(s.categories))
	for b := range moves {
		moves[b] = make([]int, len(s.categories))
	}
	s.steps(func(from, to int) { moves[s.categoryOf[from]][s.categoryOf[to]]++ })
	travel := func(order []int) (sum int) {
		for upper, a := range order {
			for apart, b := range order[upper:] {
				sum += apart * (moves[a][b] + moves[b][a])
			}
		}
		return sum
	}
	for b := range s.categories {
		var trials [][]int
		for at := len(order); at >= 0; at-- { // on a tie, the smaller goes below
			trials = append(trials, slices.Insert(slices.Clone(order), at, b))
		}
		order = slices.MinFunc(trials, func(x, y []int) int { return travel(x) - travel(y) })
	}
	return order
}
