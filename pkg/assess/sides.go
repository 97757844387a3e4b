package assess

import (
	"strconv"

	"github.com/tripart-go/tripart/pkg/internal/twomode"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// sides returns the sides of a two-mode network, or nil.
// A tree can be coloured too, so colouring needs the bipartite
// null model, where an attribute speaks for itself.
func sides(q *quality.Function) []bool {
	if q.Null() != quality.Bipartite {
		return twomode.Declared(q.Network())
	}
	side, _ := twomode.Sides(q.Network()) // q has found them already
	return side
}

// nodesOf returns a builder with the nodes of a network, on their sides if it has any.
func nodesOf(net *network.Network, side []bool) *network.Builder {
	b := &network.Builder{Directed: net.Directed()}
	for i := range net.Nodes() {
		b.Node(net.Label(i))
		if side != nil {
			b.SetAttribute(i, "side", strconv.FormatBool(side[i]))
		}
	}
	return b
}
