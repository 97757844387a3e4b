package network

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/building"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// Coupling says which copies of a node are coupled: drawn to the same community.
type Coupling string

const (
	// Ordinal couples a node's copies in neighbouring layers, as suits times. A
	// node that skips a layer is not coupled across the gap.
	Ordinal Coupling = "ordinal"
	// Categorical couples all the copies of a node, as suits kinds of relation.
	Categorical Coupling = "categorical"
)

// Layer is one network of a stack, such as one year or one relation.
type Layer struct {
	Name    string
	Network *Network
}

// layering says how the nodes of a stack lie in its layers.
type layering struct {
	names    []string
	start    []int // layer l holds the copies from start[l] up to start[l+1]
	coupling Coupling
	next     []int32 // for each copy, its node's next copy, or noCopy
}

const noCopy = -1

// Stack returns a network with layers. Its nodes are copies: a copy is one node
// in one layer. Those of the first layer come first, in that layer's order. Nodes
// with the same label in different layers are copies of one node, and keep that
// label, so the labels of a stack repeat. Edges lie within layers, and couplings
// do not count as edges.
//
// The layers need distinct names, and must be all directed or all undirected.
func Stack(layers []Layer, coupling Coupling) (*Network, error) {
	if err := checkStack(layers, coupling); err != nil {
		return nil, err
	}
	return stack(layers, coupling), nil
}

func checkStack(layers []Layer, coupling Coupling) error {
	if coupling != Ordinal && coupling != Categorical {
		return fmt.Errorf("unknown coupling %q: use ordinal or categorical", coupling)
	}
	if len(layers) == 0 {
		return errors.New("no layers were given")
	}
	named := map[string]bool{}
	for l, layer := range layers {
		switch {
		case layer.Name == "":
			return fmt.Errorf("layer %d has no name", l+1)
		case named[layer.Name]:
			return fmt.Errorf("two layers are named %q", layer.Name)
		case layer.Network.Nodes() == 0:
			return fmt.Errorf("the layer %q has no nodes", layer.Name)
		case layer.Network.layers != nil:
			return fmt.Errorf("the layer %q has layers of its own", layer.Name)
		case layer.Network.Directed() != layers[0].Network.Directed():
			return fmt.Errorf("of the layers %q and %q, only one is directed", layers[0].Name, layer.Name)
		}
		named[layer.Name] = true
	}
	return nil
}

func stack(layers []Layer, coupling Coupling) *Network {
	out := &Network{directed: layers[0].Network.directed}
	names, start := make([]string, len(layers)), []int{0}
	blocks := make([]*sparse.Rows, len(layers))
	for l, layer := range layers {
		names[l] = layer.Name
		blocks[l] = sparse.Of(layer.Network)
		out.labels = append(out.labels, layer.Network.labels...)
		start = append(start, len(out.labels))
	}
	for l, layer := range layers {
		out.takeAttributes(layer.Network, start[l])
	}
	out.adjacency = sparse.Hold(sparse.Blocks(blocks))
	out.layers = &layering{names, start, coupling, nextCopies(out.labels)}
	return out
}

// takeAttributes gives the nodes from first on the attributes of a layer's nodes.
func (n *Network) takeAttributes(layer *Network, first int) {
	for _, from := range layer.attributes {
		k := slices.IndexFunc(n.attributes, func(a attribute) bool { return a.name == from.name })
		if k < 0 {
			k = len(n.attributes)
			n.attributes = append(n.attributes, attribute{from.name, make([]string, n.Nodes())})
			n.types = building.WithType(n.types, from.name, building.TypeOf(layer, from.name))
		}
		if building.TypeOf(layer, from.name) != building.TypeOf(n, from.name) {
			n.types = building.WithType(n.types, from.name, "")
		}
		copy(n.attributes[k].values[first:], from.values)
	}
}

// nextCopies links each copy to the next one with its label.
func nextCopies(labels []string) []int32 {
	next := slices.Repeat([]int32{noCopy}, len(labels))
	latest := map[string]int{}
	for i, label := range labels {
		if before, ok := latest[label]; ok {
			next[before] = int32(i)
		}
		latest[label] = i
	}
	return next
}

// Layers returns the names of the layers in order, or nil for a network without any.
func (n *Network) Layers() []string {
	if n.Coupling() == "" {
		return nil
	}
	return slices.Clone(n.layers.names)
}

// Coupling returns the coupling of the layers, or "" for a network without any.
func (n *Network) Coupling() Coupling {
	if n == nil || n.layers == nil {
		return ""
	}
	return n.layers.coupling
}

// LayerOf returns the position in Layers of copy i's layer. It is 0 in a network
// without layers, and −1 if there is no such node.
func (n *Network) LayerOf(i int) int {
	switch {
	case !n.has(i):
		return -1
	case n.layers == nil:
		return 0
	}
	after, _ := slices.BinarySearch(n.layers.start, i+1)
	return after - 1
}

// Layer returns layer l as a network of its own, or nil if there is no such layer.
func (n *Network) Layer(l int) *Network {
	if n.Coupling() == "" || l < 0 || l >= len(n.layers.names) {
		return nil
	}
	first, end := n.layers.start[l], n.layers.start[l+1]
	out := &Network{directed: n.directed, labels: n.labels[first:end], types: n.types}
	out.adjacency = sparse.Hold(sparse.Of(n).Block(first, end))
	for _, at := range n.attributes {
		out.attributes = append(out.attributes, attribute{at.name, at.values[first:end]})
	}
	return out
}

// Couplings yields each pair of coupled copies once, in rising order.
func (n *Network) Couplings() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		if n.Coupling() == "" {
			return
		}
		next := n.layers.next
		for i := range next {
			for j := next[i]; j != noCopy; j = next[j] {
				if n.layers.coupling == Ordinal && n.LayerOf(int(j)) != n.LayerOf(i)+1 {
					break
				}
				if !yield(i, int(j)) {
					return
				}
			}
		}
	}
}

// WithAllNodes returns the network with every node in every layer, in the order
// of their first copies. A new copy has no edges, and the attributes of its
// node's first copy. A network without layers is returned as it is.
func (n *Network) WithAllNodes() *Network {
	if n.Coupling() == "" {
		return n
	}
	node, _ := number(n.labels)
	var firsts []int
	for i, v := range node {
		if v == len(firsts) {
			firsts = append(firsts, i)
		}
	}
	layers := make([]Layer, len(n.layers.names))
	for l, name := range n.layers.names {
		first, end := n.layers.start[l], n.layers.start[l+1]
		models := slices.Clone(firsts) // the copy that each node takes its attributes from
		for i := first; i < end; i++ {
			models[node[i]] = i
		}
		full := n.nodesOnly(models)
		full.adjacency = sparse.Hold(sparse.Of(n).Block(first, end).Renumbered(node[first:end], len(firsts)))
		layers[l] = Layer{name, full}
	}
	return stack(layers, n.layers.coupling)
}

// on returns the layering of some of the copies, which are in rising order and
// have the given labels. Layers that are left without copies are dropped.
func (y *layering) on(copies []int, labels []string) *layering {
	if y == nil || len(copies) == 0 {
		return nil
	}
	out := &layering{start: []int{0}, coupling: y.coupling, next: nextCopies(labels)}
	for l, name := range y.names {
		end, _ := slices.BinarySearch(copies, y.start[l+1])
		if end > out.start[len(out.names)] {
			out.names = append(out.names, name)
			out.start = append(out.start, end)
		}
	}
	return out
}

// joinCopies merges the groups of a partition that hold copies of one node.
func (y *layering) joinCopies(p Partition) {
	groups := sparse.NewSets(len(p))
	for i, j := range y.next {
		if j != noCopy {
			groups.Union(int32(p[i]), int32(p[j]))
		}
	}
	for i, g := range p {
		p[i] = int(groups.Find(int32(g)))
	}
}
