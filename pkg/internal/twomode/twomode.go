// Package twomode tells the two sides of a two-mode network apart.
package twomode

import (
	"fmt"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
)

// Declared returns the sides that a node attribute gives, if every edge crosses
// them, or else nil.
func Declared(net *network.Network) []bool {
	for _, name := range []string{"side", "bipartite", "type"} {
		p := network.PartitionBy(net.Attribute(name))
		if p.Count() != 2 {
			continue
		}
		side := make([]bool, len(p))
		for i, g := range p {
			side[i] = g == 0
		}
		if crossed(net, side) == nil {
			return side
		}
	}
	return nil
}

// Sides returns the declared sides, or else colours the network. Colouring may swap
// the sides of a component, which changes Q only for communities that span components.
func Sides(net *network.Network) ([]bool, error) {
	if side := Declared(net); side != nil {
		return side, nil
	}
	a := sparse.Of(net.Undirected())
	side, seen := make([]bool, a.Len()), make([]bool, a.Len())
	for first := range side {
		if seen[first] {
			continue
		}
		seen[first] = true
		for queue := []int32{int32(first)}; len(queue) > 0; queue = queue[1:] {
			cols, _ := a.Row(int(queue[0]))
			for _, j := range cols {
				if !seen[j] {
					seen[j] = true
					side[j] = !side[queue[0]]
					queue = append(queue, j)
				}
			}
		}
	}
	if err := crossed(net, side); err != nil {
		return nil, err
	}
	return side, nil
}

// crossed checks that every edge joins the two sides.
func crossed(net *network.Network, side []bool) error {
	for e := range net.AllEdges() {
		if side[e.From] == side[e.To] {
			return fmt.Errorf("the network is not bipartite: the edge from %q to %q closes a cycle of odd length",
				net.Label(e.From), net.Label(e.To))
		}
	}
	return nil
}
