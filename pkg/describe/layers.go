package describe

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/network"
)

// Span says where a community of a network with layers lies, and who is in it.
// Copies without edges are no members: they only follow their nodes, so they say
// nothing of where it lies.
type Span struct {
	Community int
	Copies    int   // with those that have no edges
	Layers    []int // positions in the network's Layers, rising
	Members   []int // one copy of each node, its latest; nodes with most copies come first

	ordered bool // the layers are a sequence
}

// Spans returns the communities in which some copy has an edge, in canonical order.
// It returns none for a network without layers, or a partition of another network.
func Spans(net *network.Network, p network.Partition) (spans []Span) {
	if net.Coupling() == "" || len(p) != net.Nodes() {
		return nil
	}
	isolated := net.Isolated()
	for g, copies := range p.Groups() {
		s := Span{Community: g, Copies: len(copies), ordered: net.Coupling() == network.Ordinal}
		count, latest := map[string]int{}, map[string]int{}
		for _, i := range copies {
			if !isolated[i] {
				s.Layers = append(s.Layers, net.LayerOf(i))
				count[net.Label(i)]++
				latest[net.Label(i)] = i
			}
		}
		s.Layers = slices.Compact(s.Layers)
		s.Members = slices.SortedFunc(maps.Values(latest), func(i, j int) int {
			return cmp.Or(count[net.Label(j)]-count[net.Label(i)], i-j)
		})
		if len(s.Members) > 0 {
			spans = append(spans, s)
		}
	}
	return spans
}

// Where puts the span's layers in a few words, such as "all" or "1990 to 1994",
// given the names of all the network's layers.
func (s Span) Where(names []string) string {
	const mostNamed = 3
	n := len(s.Layers)
	if n == 0 || s.Layers[n-1] >= len(names) {
		return ""
	}
	first, last := s.Layers[0], s.Layers[n-1]
	switch {
	case n == len(names):
		return "all"
	case n == 1:
		return names[first]
	case s.ordered && n == last-first+1:
		return names[first] + " to " + names[last]
	case s.ordered:
		return names[first] + " to " + names[last] + ", with gaps"
	case n > mostNamed:
		return fmt.Sprintf("%d of the %d", n, len(names))
	}
	var named []string
	for _, l := range s.Layers {
		named = append(named, names[l])
	}
	return strings.Join(named, ", ")
}

// Mover is a node that changes community between coupled layers. Noise moves
// nodes too: see [Mover.Firmness].
type Mover struct {
	Node               int   // its latest coupled copy, by which to name it
	Changes, Couplings int   // its couplings that cross communities, and all of them
	Copies             []int // in order of layer
	Communities        []int // of those copies, numbered canonically
}

// Movers returns the nodes that change community, and the number of nodes that have
// couplings. Those with most changes come first: ranked by flexibility, the first
// would be nodes with a single coupling. It returns none for a network without
// layers, or a partition of another network.
func Movers(net *network.Network, p network.Partition) (movers []Mover, coupled int) {
	if net.Coupling() == "" || len(p) != net.Nodes() {
		return nil, 0
	}
	p = p.Canonical()
	nodeOf := network.PartitionBy(net.Labels())
	nodes := make([]Mover, nodeOf.Count())
	for i, j := range net.Couplings() {
		m := &nodes[nodeOf[i]]
		m.Node = j
		m.Couplings++
		if p[i] != p[j] {
			m.Changes++
		}
	}
	for i, v := range nodeOf {
		if m := &nodes[v]; m.Changes > 0 {
			m.Copies = append(m.Copies, i)
			m.Communities = append(m.Communities, p[i])
		}
	}
	for _, m := range nodes {
		if m.Couplings > 0 {
			coupled++
		}
		if m.Changes > 0 {
			movers = append(movers, m)
		}
	}
	slices.SortFunc(movers, func(a, b Mover) int {
		return cmp.Or(b.Changes-a.Changes, a.Couplings-b.Couplings, a.Node-b.Node)
	})
	return movers, coupled
}

// Flexibility is the share of the node's couplings that cross communities.
func (m Mover) Flexibility() float64 { return float64(m.Changes) / float64(m.Couplings) }

// Firmness says how sure the node's moves are, given the firmness of every copy in
// the network. It is the mean over its copies in one community, for the community
// where that is least: a mean over all would hide a brief and doubtful visit.
func (m Mover) Firmness(ofCopies []float64) float64 {
	sum, count := map[int]float64{}, map[int]float64{}
	for k, i := range m.Copies {
		if i < len(ofCopies) {
			sum[m.Communities[k]] += ofCopies[i]
		}
		count[m.Communities[k]]++
	}
	least := 1.0
	for g := range count {
		least = min(least, sum[g]/count[g])
	}
	return least
}
