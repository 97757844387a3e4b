// Package network holds immutable sparse networks with named nodes, their
// partitions, and generators of synthetic ones.
package network

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/internal/building"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// Network is a weighted network whose nodes are numbered from 0 and have
// distinct labels, unless it has layers: see [Stack]. It never changes, so goroutines may share it. A nil or zero
// Network has no nodes.
type Network struct {
	adjacency  // A: an undirected loop of weight w has A_ii = 2w
	directed   bool
	labels     []string
	attributes []attribute
	types                // of the attributes, where a file declared them
	layers     *layering // nil without layers
}

type (
	adjacency = sparse.Holder
	types     = building.Types
)

type attribute struct {
	name   string
	values []string
}

// Edge joins two nodes.
type Edge struct {
	From, To int
	Weight   float64
}

var empty Network

// orEmpty lets a nil network stand for one without nodes.
func (n *Network) orEmpty() *Network {
	if n == nil {
		return &empty
	}
	return n
}

// has reports whether there is a node i.
func (n *Network) has(i int) bool { return 0 <= i && i < n.Nodes() }

// Nodes returns the number of nodes.
func (n *Network) Nodes() int { return len(n.orEmpty().labels) }

// Edges returns the number of distinct edges, loops included.
func (n *Network) Edges() int {
	a := sparse.Of(n.orEmpty())
	if a == nil {
		return 0
	}
	count := len(a.Col)
	if !n.directed {
		count /= 2
	}
	for _, w := range a.Diag {
		if w != 0 {
			count++
		}
	}
	return count
}

// Directed reports whether the edges have a direction.
func (n *Network) Directed() bool { return n.orEmpty().directed }

// Label returns the name of node i, or "" if there is no such node.
func (n *Network) Label(i int) string {
	if !n.has(i) {
		return ""
	}
	return n.labels[i]
}

// Labels returns a copy of the names of all nodes.
func (n *Network) Labels() []string { return slices.Clone(n.orEmpty().labels) }

// Captions returns the names to show people: a node's attribute "label" where
// it has one, and else its label. Unlike labels, they need not be distinct.
func (n *Network) Captions() []string {
	captions := n.Labels()
	for _, a := range n.orEmpty().attributes {
		if !strings.EqualFold(a.name, "label") {
			continue
		}
		for i, caption := range a.values {
			captions[i] = cmp.Or(caption, captions[i])
		}
	}
	return captions
}

// AttributeNames lists the node attributes in the order they were first set.
func (n *Network) AttributeNames() []string {
	var names []string
	for _, a := range n.orEmpty().attributes {
		names = append(names, a.name)
	}
	return names
}

// Attribute returns a copy of every node's value of an attribute, "" where a
// node has none. It returns nil if there is no such attribute.
func (n *Network) Attribute(name string) []string {
	for _, a := range n.orEmpty().attributes {
		if a.name == name {
			return slices.Clone(a.values)
		}
	}
	return nil
}

// Neighbors yields each node that i has an edge to, with the edge's weight.
// A loop comes first, and the others in rising order.
func (n *Network) Neighbors(i int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		if !n.has(i) {
			return
		}
		a := sparse.Of(n)
		loop := a.Diag[i]
		if !n.directed {
			loop /= 2
		}
		if loop != 0 && !yield(i, loop) {
			return
		}
		cols, vals := a.Row(i)
		for k, j := range cols {
			if !yield(int(j), vals[k]) {
				return
			}
		}
	}
}

// AllEdges yields every edge once. An undirected edge has From ≤ To.
func (n *Network) AllEdges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for i := range n.Nodes() {
			for j, w := range n.Neighbors(i) {
				if (n.directed || i <= j) && !yield(Edge{i, j, w}) {
					return
				}
			}
		}
	}
}

// Isolated reports for each node whether it is without edges, loops included.
func (n *Network) Isolated() []bool {
	isolated := slices.Repeat([]bool{true}, n.Nodes())
	for e := range n.AllEdges() {
		isolated[e.From], isolated[e.To] = false, false
	}
	return isolated
}

// TotalWeight returns the sum of the edges' weights.
func (n *Network) TotalWeight() float64 {
	sum := 0.0
	for e := range n.AllEdges() {
		sum += e.Weight
	}
	return sum
}

// Components returns the connected components, ignoring direction, numbered by
// falling size. With layers, the copies of a node count as connected.
func (n *Network) Components() Partition {
	p := make(Partition, n.Nodes())
	if len(p) == 0 {
		return p
	}
	piece, _ := sparse.Of(n).Components(nil)
	for i, c := range piece {
		p[i] = int(c)
	}
	if n.layers != nil {
		n.layers.joinCopies(p)
	}
	return p.Canonical()
}
