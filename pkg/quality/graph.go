package quality

import (
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
)

// graph is what a model needs of a network, or of a part of one.
type graph struct {
	a        *sparse.Rows
	directed bool
	side     []bool // for the bipartite model

	// With two layers or more:
	layer     []int32      // of each node; it never falls
	couplings *sparse.Rows // symmetric, with entries ω
}

// layersOf returns a graph's layer and couplings.
func layersOf(net *network.Network, omega float64) (layer []int32, couplings *sparse.Rows) {
	if len(net.Layers()) < 2 {
		return nil, nil
	}
	layer = make([]int32, net.Nodes())
	for i := range layer {
		layer[i] = int32(net.LayerOf(i))
	}
	var entries sparse.Entries
	for i, j := range net.Couplings() {
		entries.Add(i, j, omega)
	}
	couplings, _ = entries.PlusTranspose(len(layer))
	return layer, couplings
}

// on returns the graph on some nodes, which are in rising order. See
// sparse.Rows.Induced for scratch.
func (g graph) on(nodes, scratch []int32) graph {
	sub := graph{a: g.a.Induced(nodes, scratch), directed: g.directed}
	sub.side, sub.layer = sparse.Pick(g.side, nodes), sparse.Pick(g.layer, nodes)
	if g.couplings != nil {
		sub.couplings = g.couplings.Induced(nodes, scratch)
	}
	return sub
}

// coupled returns the weight of the couplings, with each counted from both ends.
func (g graph) coupled() float64 {
	if g.couplings == nil {
		return 0
	}
	return floats.Sum(g.couplings.Val)
}

// span is the nodes from first up to end.
type span struct{ first, end int }

// spans returns the nodes of each layer. A graph without layers is one span.
func (g graph) spans() []span {
	var spans []span
	first := 0
	for i, layer := range g.layer {
		if layer != g.layer[first] {
			spans = append(spans, span{first, i})
			first = i
		}
	}
	return append(spans, span{first, g.a.Len()})
}
