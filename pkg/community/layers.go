package community

import (
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
)

// withinLayers returns p with each community cut into its part in each layer.
func withinLayers(net *network.Network, p network.Partition) network.Partition {
	type part struct{ layer, community int }
	number := map[part]int{}
	parts := make(network.Partition, len(p))
	for i, community := range p {
		own := part{net.LayerOf(i), community}
		if _, seen := number[own]; !seen {
			number[own] = len(number)
		}
		parts[i] = number[own]
	}
	return parts
}

// separateUncoupled cuts each community wherever no coupling joins its layers. That
// leaves Q as it is, so a search has no reason to. But the shared number would say that
// groups in two layers are the same one, when nothing has compared them.
func (r *Result) separateUncoupled() {
	net := r.Function.Network()
	if net.Layers() == nil || r.Settings.Communities != 0 {
		return
	}
	part := matrix.Narrow(withinLayers(net, r.Partition))
	joined := sparse.NewSets(len(part))
	if r.Function.Omega() > 0 {
		for i, j := range net.Couplings() {
			if r.Partition[i] == r.Partition[j] {
				joined.Union(part[i], part[j])
			}
		}
	}
	for i := range part {
		part[i] = joined.Find(part[i])
	}
	r.set(part)
	if !r.Stopped {
		last := &r.Stages[len(r.Stages)-1]
		last.Partition, last.Quality = r.Partition, r.Quality
	}
}
