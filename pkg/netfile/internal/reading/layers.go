package reading

import (
	"fmt"

	"github.com/tripart-go/tripart/pkg/internal/building"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

// MaxLayers is the most layers that one file's edges are sorted into.
const MaxLayers = 100_000

// BetweenLayers is the refusal of an edge that joins two layers.
const BetweenLayers = "edges between layers cannot be read: remove them, for --omega couples the layers"

// LayerNames numbers layers as they are first named. Its zero value has none.
type LayerNames struct {
	All    []string
	number map[string]int32
}

// Number returns the number of a layer. A whole number is one name however it is spelt.
func (n *LayerNames) Number(name []byte) int32 {
	k, ok := n.number[string(name)]
	if ok {
		return k
	}
	if n.number == nil {
		n.number = map[string]int32{}
	}
	plain := text.Plain(string(name))
	if k, ok = n.number[plain]; !ok {
		k = int32(len(n.All))
		n.All = append(n.All, plain)
		n.number[plain] = k
	}
	n.number[string(name)] = k
	return k
}

// layering holds a draft's edges until it is known what nodes each layer has.
type layering struct {
	names   LayerNames
	current int32
	edges   []layerEdge
}

type layerEdge struct {
	Link
	layer  int32
	mutual bool
}

func (y *layering) add(e Link, mutual bool) {
	y.edges = append(y.edges, layerEdge{e, y.current, mutual})
}

// StartLayers makes Finish return layers. Call it before adding any edge, and then
// either InLayer or AssignLayers.
func (d *Draft) StartLayers() { d.layers = new(layering) }

// InLayer names the layer of the edges that are added next.
func (d *Draft) InLayer(name []byte) { d.layers.current = d.layers.names.Number(name) }

// AssignLayers gives the layer of each edge, in the order in which they were added.
func (d *Draft) AssignLayers(names LayerNames, layerOf []int32) {
	d.layers.names = names
	for k, layer := range layerOf {
		d.layers.edges[k].layer = layer
	}
}

// nodeCopy is a node in a layer.
type nodeCopy struct{ layer, node int32 }

// finishLayers returns a network for each layer, with the nodes that its edges
// name. The outer result has all nodes and their attributes, and no edges.
//
// The layers are finished side by side, as one network of copies. So direction,
// and whether edges are listed both ways, is settled once for the whole file.
func (d *Draft) finishLayers() (*Result, error) {
	y := d.layers
	if len(y.names.All) > MaxLayers {
		return nil, fmt.Errorf("%d layers are more than the limit of %d", len(y.names.All), MaxLayers)
	}
	nodes, err := d.builder.Build()
	if err != nil {
		return nil, err
	}
	if err := d.verifyFlat(nodes); err != nil {
		return nil, err
	}
	var copies []nodeCopy
	number := map[nodeCopy]int32{}
	copyOf := func(c nodeCopy) int32 {
		k, ok := number[c]
		if !ok {
			k = int32(len(copies))
			number[c] = k
			copies = append(copies, c)
		}
		return k
	}
	whole := d.blank()
	for _, e := range y.edges {
		from, to := copyOf(nodeCopy{e.layer, e.From}), copyOf(nodeCopy{e.layer, e.To})
		whole.addLink(Link{from, to, e.Weight}, e.mutual)
	}
	whole.NumberNodes(len(copies))
	r, err := whole.Finish()
	if err != nil {
		return nil, err
	}
	builders := make([]network.Builder, len(y.names.All))
	place := make([]int, len(copies)) // of each copy in its layer
	for k, c := range copies {
		place[k] = builders[c.layer].Node(nodes.Label(int(c.node)))
	}
	for e := range r.Network.AllEdges() {
		building.Of(&builders[copies[e.From].layer]).Entries.Add(place[e.From], place[e.To], e.Weight)
	}
	for k, name := range y.names.All {
		builders[k].Directed = r.Network.Directed()
		net, err := builders[k].Build()
		if err != nil {
			return nil, err
		}
		builders[k] = network.Builder{} // frees the entries
		layer := &Result{Network: net, WeightsFrom: r.WeightsFrom, TwoMode: r.TwoMode}
		r.Layers = append(r.Layers, Layer{Name: name, Result: layer})
	}
	r.Network = nodes
	return r, nil
}

// blank returns a draft with d's conventions and notes, and no nodes, edges or layers.
func (d *Draft) blank() *Draft {
	return &Draft{
		Options: d.Options, Notes: d.Notes[:len(d.Notes):len(d.Notes)], WeightsFrom: d.WeightsFrom,
		Direction: d.Direction, Rounding: d.Rounding, EitherEnd: d.EitherEnd,
	}
}

// verifyFlat gives Verify its look at the network of all layers added up.
func (d *Draft) verifyFlat(nodes *network.Network) error {
	if d.Verify == nil {
		return nil
	}
	flat := d.blank()
	flat.Verify = d.Verify
	for _, label := range nodes.Labels() {
		flat.Node(label)
	}
	for _, e := range d.layers.edges {
		flat.addLink(e.Link, e.mutual)
	}
	_, err := flat.Finish()
	return err
}
