// Package layering makes one network of the layers that a reader returns. It puts
// them in order, names them, says what the readers noted, and stacks them.
package layering

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/nodetable"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

// maxCouplings is the limit on couplings, which the search holds as it does edges.
const maxCouplings = 50_000_000

// A copy takes about bytesPerCopy at the peak of a search by the method best, so a machine
// with 8 GB holds usualMaxCopies, even where that is a limit on its address space.
const (
	usualMaxCopies = 12_000_000
	bytesPerCopy   = 500
)

// Stack is some layers on their way to being one network.
type Stack struct {
	Layers   []network.Layer
	Coupling network.Coupling

	// Roster has the nodes, once each and without edges. It may have attributes, and
	// nodes that are in no layer. It may be nil until Settle is called.
	Roster *network.Network

	MaxCopies int // that all nodes in all layers may make; 0 is the usual limit
	Notes     *reading.Notes
}

// Settle leaves out the layers without edges, gives the others one direction, and
// adds their nodes to the roster.
func (s *Stack) Settle() (err error) {
	labels := s.Roster.Labels()
	for _, layer := range s.Layers {
		labels = append(labels, layer.Network.Labels()...)
	}
	if s.Roster, err = nodetable.Remake(s.Roster, labels, false); err != nil {
		return err
	}
	if err := s.dropEmpty(); err != nil {
		return err
	}
	return s.agreeOnDirection()
}

// dropEmpty leaves out the layers that have no edges.
func (s *Stack) dropEmpty() error {
	var empty []string
	s.Layers = slices.DeleteFunc(s.Layers, func(layer network.Layer) bool {
		if layer.Network.Edges() == 0 {
			empty = append(empty, layer.Name)
		}
		return layer.Network.Edges() == 0
	})
	switch {
	case len(s.Layers) == 0:
		return errors.New("no layer has any edges")
	case len(empty) > 0 && s.Coupling == network.Ordinal:
		s.Notes.Add("%s without edges left out (%s), so the layers on either side are neighbours",
			words.Plural(len(empty), "layer"), text.List(empty))
	case len(empty) > 0:
		s.Notes.Add("%s without edges left out (%s)", words.Plural(len(empty), "layer"), text.List(empty))
	}
	return nil
}

// agreeOnDirection makes all the layers directed if any is.
func (s *Stack) agreeOnDirection() (err error) {
	if !slices.ContainsFunc(s.Layers, func(layer network.Layer) bool { return layer.Network.Directed() }) {
		return nil
	}
	var changed []string
	for l, layer := range s.Layers {
		if layer.Network.Directed() {
			continue
		}
		changed = append(changed, layer.Name)
		if s.Layers[l].Network, err = nodetable.Remake(layer.Network, layer.Network.Labels(), true); err != nil {
			return err
		}
	}
	if len(changed) > 0 {
		s.Notes.Add("as other layers are directed, the edges of %s run both ways (--undirected drops all directions)",
			text.List(changed))
	}
	return nil
}

// KeepLargestComponent keeps the nodes that are connected through the edges of
// any layers. One layer alone may still fall into pieces.
func (s *Stack) KeepLargestComponent() error {
	net, err := network.Stack(s.Layers, s.Coupling)
	if err != nil {
		return err
	}
	net = net.LargestComponent()
	s.Layers = nil
	for l, name := range net.Layers() {
		s.Layers = append(s.Layers, network.Layer{Name: name, Network: net.Layer(l)})
	}
	copies := s.copies()
	var kept []int
	for i, label := range s.Roster.Labels() {
		if copies[label] > 0 {
			kept = append(kept, i)
		}
	}
	s.Notes.Add("the largest component of all layers together has %d of the file's %s",
		len(kept), words.Plural(s.Roster.Nodes(), "node"))
	if s.Roster, err = s.Roster.Subnetwork(kept); err != nil {
		return err
	}
	return s.dropEmpty()
}

// copies returns the number of layers that each node is in.
func (s *Stack) copies() map[string]int {
	copies := map[string]int{}
	for _, layer := range s.Layers {
		for _, label := range layer.Network.Labels() {
			copies[label]++
		}
	}
	return copies
}

// Network returns the layers as one network, whose copies have the roster's
// attributes. With allNodes, each node of the roster is in every layer.
func (s *Stack) Network(allNodes bool) (net *network.Network, err error) {
	copies := s.copies()
	absent := slices.DeleteFunc(s.Roster.Labels(), func(label string) bool { return copies[label] > 0 })
	if allNodes {
		if err := s.checkCopies(); err != nil {
			return nil, err
		}
	}
	if err := s.checkCouplings(copies, allNodes); err != nil {
		return nil, err
	}
	layers := slices.Clone(s.Layers)
	switch first := layers[0].Network; {
	case len(absent) == 0:
	case allNodes:
		labels := append(first.Labels(), absent...)
		if layers[0].Network, err = nodetable.Remake(first, labels, first.Directed()); err != nil {
			return nil, err
		}
	default:
		s.Notes.Add("%s in no layer left out (%s); --all-nodes keeps them",
			words.Plural(len(absent), "node"), text.List(absent))
	}
	if net, err = network.Stack(layers, s.Coupling); err != nil {
		return nil, err
	}
	if allNodes {
		net = net.WithAllNodes()
	}
	return WithAttributesOf(s.Roster, net)
}

// checkCopies refuses too many copies of all nodes, before any room is made for them.
func (s *Stack) checkCopies() error {
	nodes, layers := s.Roster.Nodes(), len(s.Layers)
	copies, limit := reading.Product(nodes, layers), cmp.Or(s.MaxCopies, usualMaxCopies)
	if copies <= limit {
		return nil
	}
	const form = "--all-nodes makes %d copies, of %d nodes in %d layers, which is more than the limit of %d: " +
		"leave it out, or make fewer layers, as with a longer --window (--max-copies raises the limit; " +
		"these would need about %.0f GB)"
	return fmt.Errorf(form, copies, nodes, layers, limit, math.Ceil(float64(copies)*bytesPerCopy/1e9))
}

// checkCouplings refuses too many couplings, before any room is made for them.
// Ordinal coupling is counted as if no node skipped a layer.
func (s *Stack) checkCouplings(copies map[string]int, allNodes bool) error {
	var couplings int64
	for _, label := range s.Roster.Labels() {
		k := int64(copies[label])
		if allNodes {
			k = int64(len(s.Layers))
		}
		if s.Coupling == network.Categorical {
			couplings += k * (k - 1) / 2
		} else {
			couplings += max(k-1, 0)
		}
	}
	if couplings <= maxCouplings {
		return nil
	}
	advice := "make fewer layers"
	if allNodes {
		advice += ", or leave out --all-nodes"
	}
	if s.Coupling == network.Categorical {
		advice += ", or give --coupling ordinal if they have an order"
	}
	return fmt.Errorf("%s coupling of %d layers makes %d couplings, which is more than the limit of %d: %s",
		s.Coupling, len(s.Layers), couplings, maxCouplings, advice)
}

// WithAttributesOf gives each copy the values that its node has in the roster.
func WithAttributesOf(roster, net *network.Network) (*network.Network, error) {
	names := roster.AttributeNames()
	if reading.Product(net.Nodes(), len(names)) > reading.MaxCells {
		return nil, fmt.Errorf("%d copies with %d attributes are more than the limit of %d values",
			net.Nodes(), len(names), reading.MaxCells)
	}
	if len(names) == 0 {
		return net, nil
	}
	index := nodetable.IndexOf(roster)
	for _, name := range names {
		given := roster.Attribute(name)
		values := make([]string, net.Nodes())
		copy(values, net.Attribute(name))
		for i := range values {
			if value := given[index[net.Label(i)]]; value != "" {
				values[i] = value
			}
		}
		var err error
		if net, err = net.WithAttribute(name, values); err != nil {
			return nil, err
		}
	}
	return net, nil
}

// WithoutLoopsAlone returns a layer without the nodes whose only edge is a loop.
func WithoutLoopsAlone(net *network.Network) *network.Network {
	looped, linked := make([]bool, net.Nodes()), make([]bool, net.Nodes())
	for e := range net.AllEdges() {
		if e.From == e.To {
			looped[e.From] = true
			continue
		}
		linked[e.From] = true
		linked[e.To] = true
	}
	var kept []int
	for i := range looped {
		if linked[i] || !looped[i] {
			kept = append(kept, i)
		}
	}
	net, _ = net.Subnetwork(kept) // which are all its nodes
	return net
}
