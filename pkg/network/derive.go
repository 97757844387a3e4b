package network

import (
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/building"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// Undirected returns the network without directions. Opposite edges add up,
// unless every edge has an opposite of equal weight: then each pair is one edge
// written twice, and keeps that weight.
func (n *Network) Undirected() *Network {
	if !n.Directed() || n.Nodes() == 0 {
		return n
	}
	a := sparse.Of(n)
	t := a.Transpose()
	if a.Equal(t) {
		t = &sparse.Rows{Start: make([]int, a.Len()+1), Diag: a.Diag}
	}
	out := *n
	out.adjacency = sparse.Hold(sparse.Sum(a, t))
	out.directed = false
	return &out
}

// Unweighted returns the network with weight 1 on every edge.
func (n *Network) Unweighted() *Network {
	if n.Nodes() == 0 {
		return n
	}
	a := sparse.Of(n).Map(func(w float64) float64 {
		if w == 0 {
			return 0
		}
		return 1
	})
	if !n.directed {
		for i := range a.Diag {
			a.Diag[i] *= 2
		}
	}
	out := *n
	out.adjacency = sparse.Hold(a)
	return &out
}

// LargestComponent returns the largest connected component, ignoring direction.
func (n *Network) LargestComponent() *Network {
	if n.Nodes() == 0 {
		return n
	}
	return n.induced(n.Components().Groups()[0])
}

// Subnetwork returns the given nodes, in rising order, and the edges among them.
// A layer that is left without nodes is dropped.
func (n *Network) Subnetwork(nodes []int) (*Network, error) {
	nodes = slices.Compact(slices.Sorted(slices.Values(nodes)))
	for _, i := range nodes {
		if !n.has(i) {
			return nil, fmt.Errorf("there is no node %d among %d nodes", i, n.Nodes())
		}
	}
	if n.Nodes() == 0 {
		return n.orEmpty(), nil
	}
	return n.induced(nodes), nil
}

func (n *Network) induced(nodes []int) *Network {
	kept := make([]int32, len(nodes))
	for p, i := range nodes {
		kept[p] = int32(i)
	}
	out := n.nodesOnly(nodes)
	out.adjacency = sparse.Hold(sparse.Of(n).Induced(kept, make([]int32, n.Nodes())))
	out.layers = n.layers.on(nodes, out.labels)
	return out
}

// nodesOnly begins a network with the labels and attributes of the given nodes.
func (n *Network) nodesOnly(nodes []int) *Network {
	pick := func(all []string) []string {
		some := make([]string, len(nodes))
		for p, i := range nodes {
			some[p] = all[i]
		}
		return some
	}
	out := &Network{directed: n.directed, labels: pick(n.labels), types: n.types}
	for _, at := range n.attributes {
		out.attributes = append(out.attributes, attribute{at.name, pick(at.values)})
	}
	return out
}

// WithAttribute returns the network with an attribute added or replaced. There
// must be one value for each node.
func (n *Network) WithAttribute(name string, values []string) (*Network, error) {
	if len(values) != n.Nodes() {
		return nil, fmt.Errorf("attribute %q has %d values for %d nodes", name, len(values), n.Nodes())
	}
	n = n.orEmpty()
	out := *n
	out.types = building.WithType(n.types, name, "")
	out.attributes = slices.DeleteFunc(slices.Clone(n.attributes), func(a attribute) bool { return a.name == name })
	out.attributes = append(out.attributes, attribute{name, slices.Clone(values)})
	return &out, nil
}
