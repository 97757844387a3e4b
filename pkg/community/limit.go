package community

import (
	"context"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/solve/multilevel"
)

// MayMergeGroups reports signs of the resolution limit, by which modularity merges
// groups that are small beside the network. ChooseResolution is the remedy.
//
// The partition must suggest at least twice its own resolution, by the estimate of
// M. E. J. Newman, Phys. Rev. E 94, 052315 (2016). And at that resolution a sample
// of its communities must fall into clearly more, which describe the edges more
// briefly. Large groups do not fall apart, and pieces of noise describe nothing.
//
// It costs less than a run of Quick. It is false wherever ChooseResolution does not apply.
func (r *Result) MayMergeGroups(ctx context.Context) bool {
	const muchHigher, clearlyMore = 2, 1.25
	if r == nil || ctx.Err() != nil {
		return false
	}
	q := r.Function
	if q.Err() != nil || len(r.Partition) != q.Network().Nodes() || q.Resolution() == 0 || checkResolution(q, r.Settings) != nil {
		return false
	}
	d, p := newDescription(q), r.Partition.Canonical()
	within, between := d.blocks(p)
	in := (d.whole.edges - between.edges) / (d.whole.expected - between.expected)
	out := between.edges / between.expected
	suggested := (in - out) / math.Log(in/out) / (d.whole.edges / d.whole.expected)
	if len(within) < 2 || !(suggested >= muchHigher*q.Resolution()) {
		return false
	}
	higher := q.WithResolution(suggested)
	if higher.Err() != nil {
		return false
	}

	// A large network is judged by every few of its communities.
	const edgesEnough, sparsest = 20_000, 8
	every := min(1+int(d.whole.edges)/edgesEnough, sparsest)
	var sample []int32
	sampled := map[int]bool{}
	for _, i := range d.nodes {
		if p[i]%every == 0 {
			sample = append(sample, int32(i))
			sampled[p[i]] = true
		}
	}
	if len(sample) == 0 {
		return false
	}
	part := matrix.Of(higher).B.Sub(sample, make([]int32, len(p)))
	divided := slices.Clone(p)
	pieces := map[int32]bool{}
	for k, piece := range multilevel.Quick(ctx, part, multilevel.Settings{Seed: r.Settings.Seed}) {
		divided[sample[k]] = -1 - int(piece)
		pieces[piece] = true
	}
	return ctx.Err() == nil && float64(len(pieces)) >= clearlyMore*float64(len(sampled)) && d.length(divided.Canonical()) < d.length(p)
}
