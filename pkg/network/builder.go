package network

import (
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// Builder collects nodes and edges. Its zero value builds an undirected network.
// The first mistake is kept, and Build returns it.
type Builder struct {
	Directed bool

	labels     []string
	index      map[string]int
	entries    sparse.Entries
	attributes []attribute
	err        error
}

// Node returns the number of the node with this label, adding it if it is new.
func (b *Builder) Node(label string) int {
	i, ok := b.index[label]
	if !ok {
		if b.index == nil {
			b.index = map[string]int{}
		}
		i = len(b.labels)
		b.index[label], b.labels = i, append(b.labels, label)
	}
	return i
}

// Edge adds an edge between two nodes that Node returned. Repeated edges add
// up, and an edge whose weight comes to zero is no edge.
func (b *Builder) Edge(from, to int, weight float64) {
	if !b.has(from) || !b.has(to) {
		return
	}
	if math.IsNaN(weight) || math.IsInf(weight, 0) {
		b.err = fmt.Errorf("the edge from %q to %q has weight %v", b.labels[from], b.labels[to], weight)
		return
	}
	b.entries.Add(from, to, weight)
}

// SetAttribute gives a node a value, such as its party.
func (b *Builder) SetAttribute(node int, name, value string) {
	if !b.has(node) {
		return
	}
	k := slices.IndexFunc(b.attributes, func(a attribute) bool { return a.name == name })
	if k < 0 {
		k, b.attributes = len(b.attributes), append(b.attributes, attribute{name: name})
	}
	a := &b.attributes[k]
	for len(a.values) <= node {
		a.values = append(a.values, "")
	}
	a.values[node] = value
}

// has reports whether the node exists and all is well so far.
func (b *Builder) has(node int) bool {
	if b.err == nil && (node < 0 || node >= len(b.labels)) {
		b.err = fmt.Errorf("there is no node %d among %d nodes", node, len(b.labels))
	}
	return b.err == nil
}

// Build returns the network as it stands.
func (b *Builder) Build() (*Network, error) {
	if b.err != nil {
		return nil, b.err
	}
	a := b.entries.Rows(len(b.labels))
	if !b.Directed {
		a = sparse.Sum(a, a.Transpose())
	}
	n := &Network{adjacency: sparse.Hold(a), directed: b.Directed, labels: slices.Clip(b.labels)}
	for _, at := range b.attributes {
		values := make([]string, len(b.labels))
		copy(values, at.values)
		n.attributes = append(n.attributes, attribute{at.name, values})
	}
	return n, nil
}
