package assess

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// subject is what gets randomised or resampled as one: a network or one of its
// layers, with what is known of how it was made.
type subject struct {
	net    *network.Network
	side   []bool           // of each node, if the network is two-mode
	stack  *network.Network // of which net is a layer, or nil
	origin origin
}

// subjectsOf returns a subject for each layer, or just one for a network without layers.
func subjectsOf(q *quality.Function, s Settings) ([]subject, error) {
	net := q.Network()
	names := net.Layers()
	count := max(len(names), 1)
	sources := s.Correlations
	if len(sources) == 0 {
		sources = make([]*correlate.Source, count)
	}
	switch {
	case names == nil && len(s.LayerVotes) > 0:
		return nil, errors.New("LayerVotes were given for a network without layers")
	case names != nil && s.Votes != nil:
		return nil, errors.New("the votes of a network with layers belong in LayerVotes")
	case len(sources) != count:
		return nil, fmt.Errorf("there are %d sources of correlations; the network needs %d", len(sources), count)
	case names == nil:
		return []subject{{net: net, side: sides(q), origin: originOf(net, s.Votes, sources[0])}}, nil
	}
	parts := make([]subject, count)
	for l, name := range names {
		layer := net.Layer(l)
		parts[l] = subject{
			net:    layer,
			side:   sides(quality.New(layer, q.Null())),
			stack:  net,
			origin: originOf(layer, s.LayerVotes[name], sources[l]),
		}
	}
	return parts, nil
}

// onOwnNodes moves the edges of a network made from the subject's data to the
// subject's nodes, by label. The data may have more nodes, if only a component
// was kept, or fewer, if every node was put in every layer.
func (s subject) onOwnNodes(made *network.Network) (*network.Network, error) {
	labels := s.net.Labels()
	if slices.Equal(made.Labels(), labels) {
		return made, nil
	}
	number := make(map[string]int, len(labels))
	for i, label := range labels {
		number[label] = i
	}
	b := nodesOf(s.net, nil)
	for e := range made.AllEdges() {
		from, hasFrom := number[made.Label(e.From)]
		to, hasTo := number[made.Label(e.To)]
		if hasFrom && hasTo {
			b.Edge(from, to, e.Weight)
		}
	}
	return b.Build()
}

// checkMadeFrom reports data that do not give the subject's network.
func (s subject) checkMadeFrom(data string, made *network.Network) error {
	made, err := s.onOwnNodes(made)
	if err == nil && !sparse.Of(made).Equal(sparse.Of(s.net)) {
		return fmt.Errorf("the network is not the one that the %s give", data)
	}
	return err
}

// cutLike returns the function that picks the nodes of a randomised network as the
// subject's were picked from the network that its data give.
func (s subject) cutLike(made *network.Network) func(*network.Network) (*network.Network, error) {
	cut := s.stack == nil && s.net.Nodes() < made.Nodes()
	if cut && slices.Equal(made.LargestComponent().Labels(), s.net.Labels()) {
		return func(random *network.Network) (*network.Network, error) { return random.LargestComponent(), nil }
	}
	return s.onOwnNodes
}
