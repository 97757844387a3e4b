package document

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/nodetable"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// The attributes by which our GraphML says what a copy is a copy of, and where.
const (
	NodeAttribute  = "node"
	LayerAttribute = "layer"
)

// layerAttribute returns the attribute of the edges that --layers names, or "".
func (d *document) layerAttribute(o reading.Options) (string, error) {
	if o.Layers == "" {
		return "", nil
	}
	names := slices.DeleteFunc(slices.Clone(d.edgeFields.names),
		func(name string) bool { return len(d.edgeFields.byName[name].values) == 0 })
	k := slices.Index(names, o.Layers)
	if k < 0 && o.ByParts() {
		k = slices.IndexFunc(names, d.isRelation)
	}
	if k < 0 {
		k = vocabulary.Find(names, vocabulary.Key(o.Layers))
	}
	if k < 0 {
		return "", fmt.Errorf("--layers is %q, and must name an attribute of the edges; they have %s",
			o.Layers, cmp.Or(text.List(names), "none"))
	}
	return names[k], nil
}

// finishCopies is finish for a document whose nodes are copies, as those of the
// GraphML that we write for a network with layers are.
func (d *document) finishCopies(draft *reading.Draft, coupling network.Coupling) (*reading.Result, error) {
	if draft.Layers != "" && draft.Layers != LayerAttribute && !draft.ByParts() {
		return nil, fmt.Errorf("--layers is %q, but this file has layers of its own: leave the flag out", draft.Layers)
	}
	var columns [2][]string
	for k, name := range []string{NodeAttribute, LayerAttribute} {
		if d.nodeFields.byName[name] == nil {
			return nil, fmt.Errorf("the file has layers, but its nodes have no attribute %q", name)
		}
		columns[k] = d.nodeFields.byName[name].texts(len(d.ids))
		d.nodeFields.names = slices.DeleteFunc(d.nodeFields.names, func(other string) bool { return other == name })
	}
	nodes, layers := columns[0], columns[1]
	d.edgeFields.names = slices.DeleteFunc(d.edgeFields.names, func(name string) bool { return name == LayerAttribute })
	draft.Layers = ""
	file, err := d.finish(draft)
	if err != nil {
		return nil, err
	}
	whole := file.Network
	file.Network, file.Coupling = nil, coupling
	var names []string
	copiesIn := map[string][]int{}
	for i, name := range layers {
		if copiesIn[name] == nil {
			names = append(names, name)
		}
		copiesIn[name] = append(copiesIn[name], i)
	}
	edges := 0
	for _, name := range names {
		net, err := layerOf(whole, copiesIn[name], nodes)
		if err != nil {
			return nil, fmt.Errorf("layer %s: %w", text.Quote(name), err)
		}
		edges += net.Edges()
		file.Layers = append(file.Layers, reading.Layer{Name: name, Result: &reading.Result{Network: net}})
	}
	if edges < whole.Edges() {
		return nil, errors.New(reading.BetweenLayers)
	}
	return file, nil
}

// layerOf returns the network of some copies, labelled by their nodes.
func layerOf(whole *network.Network, copies []int, nodes []string) (*network.Network, error) {
	labels := make([]string, len(copies))
	seen := map[string]bool{}
	for k, i := range copies {
		if seen[nodes[i]] {
			return nil, fmt.Errorf("the node %s is in it twice", text.Quote(nodes[i]))
		}
		seen[nodes[i]] = true
		labels[k] = nodes[i]
	}
	net, err := whole.Subnetwork(copies)
	if err != nil {
		return nil, err
	}
	return nodetable.Remake(net, labels, net.Directed())
}
