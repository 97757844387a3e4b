package community

import (
	"context"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/solve/multilevel"
	"github.com/tripart-go/tripart/pkg/internal/triangles"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// MayMergeGroups reports signs of the resolution limit, by which modularity merges
// groups that are small beside the network. ChooseResolution is the remedy.
//
// The partition must suggest at least twice its own resolution, by the estimate of
// M. E. J. Newman, Phys. Rev. E 94, 052315 (2016). And at that resolution a sample
// of its communities must fall into clearly more, which describe the edges more
// briefly and explain the triangles. Large groups do not fall apart, pieces of noise
// describe nothing, and pieces of a cloud of points leave triangles unexplained.
//
// It costs about a run of Quick, and less on a large network. It is false for dense
// weights, and wherever ChooseResolution does not apply.
func (r *Result) MayMergeGroups(ctx context.Context) bool {
	const muchHigher, clearlyMore = 2, 1.25
	if r == nil || ctx.Err() != nil {
		return false
	}
	q := r.Function
	if q.Err() != nil || len(r.Partition) != q.Network().Nodes() {
		return false
	}
	if q.Resolution() == 0 || checkResolution(q, r.Settings) != nil {
		return false
	}
	d, p := newDescription(q), r.Partition.Canonical()
	suggested := d.suggestedResolution(p)
	if !(suggested >= muchHigher*q.Resolution()) || hasDenseWeights(q, d) {
		return false
	}
	sample := d.sample(p)
	divided := divideSample(ctx, q.WithResolution(suggested), p, sample, r.Settings.Seed)
	if float64(countAmong(divided, sample)) < clearlyMore*float64(countAmong(p, sample)) {
		return false
	}
	// The estimate may fall short, so go on up for as long as that pays.
	for ctx.Err() == nil && d.length(divided) < d.length(p) {
		if !triangles.Sample(d.pairs, divided, sample).Unexplained() {
			return true
		}
		suggested *= muchHigher
		p, divided = divided, divideSample(ctx, q.WithResolution(suggested), p, sample, r.Settings.Seed)
	}
	return false
}

// suggestedResolution is Newman's estimate. It is not a number for one community.
func (d *description) suggestedResolution(p network.Partition) float64 {
	within, between := d.blocks(p)
	if len(within) < 2 {
		return math.NaN()
	}
	in := (d.whole.edges - between.edges) / (d.whole.expected - between.expected)
	out := between.edges / between.expected
	return (in - out) / math.Log(in/out) / (d.whole.edges / d.whole.expected)
}

// sample returns the described nodes of every few communities, or of all in a small network.
func (d *description) sample(p network.Partition) (nodes []int) {
	const edgesEnough, sparsest = 20_000, 8
	every := min(1+int(d.whole.edges)/edgesEnough, sparsest)
	for _, i := range d.nodes {
		if p[i]%every == 0 {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

// divideSample returns p with the sample partitioned afresh by Quick, if q allows that.
func divideSample(
	ctx context.Context, q *quality.Function, p network.Partition, sample []int, seed uint64,
) network.Partition {
	if q.Err() != nil || len(sample) == 0 {
		return p
	}
	part := matrix.Of(q).B.Sub(matrix.Narrow(sample), make([]int32, len(p)))
	divided := slices.Clone(p)
	for k, piece := range multilevel.Quick(ctx, part, multilevel.Settings{Seed: seed}) {
		divided[sample[k]] = -1 - int(piece)
	}
	return divided.Canonical()
}

// countAmong counts the communities that have any of the nodes.
func countAmong(p network.Partition, nodes []int) int {
	seen := map[int]bool{}
	for _, i := range nodes {
		seen[p[i]] = true
	}
	return len(seen)
}
