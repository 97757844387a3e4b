package network

import "github.com/tripart-go/tripart/internal/words"

// String gives the size and kind of the network, as in "34 nodes, 78 edges, undirected".
func (n *Network) String() string {
	size := words.Plural(n.Nodes(), "node")
	if layers := n.Layers(); layers != nil {
		nodes := PartitionBy(n.Labels()).Count()
		size = words.Plural(nodes, "node") + " in " + words.Plural(len(layers), "layer")
	}
	size += ", " + words.Plural(n.Edges(), "edge")
	if n.Directed() {
		return size + ", directed"
	}
	return size + ", undirected"
}
