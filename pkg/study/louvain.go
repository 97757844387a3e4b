package study

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/graph"
	gonum "gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"
)

// Louvain returns gonum's community.Modularize as a method named "louvain". The
// same seed gives the same partition.
//
// It applies to Newman–Girvan and directed modularity at any resolution, without
// added self-loops or layers. gonum leaves a network's own loops out of its search;
// the study's Q counts them.
//
// Find returns as soon as its context ends. gonum cannot be stopped within a
// sweep over the nodes, so it finishes that one in the background.
func Louvain() Method { return Method{Name: "louvain", Find: louvain} }

func louvain(ctx context.Context, q *quality.Function, seed uint64) (network.Partition, error) {
	if err := q.Err(); err != nil {
		return nil, err
	}
	if q.Network().Coupling() != "" {
		return nil, fmt.Errorf("%w to a network with layers", ErrNotApplicable)
	}
	modularity := q.Null() == quality.NewmanGirvan || q.Null() == quality.Directed
	if !modularity || q.SelfLoops() != 0 {
		return nil, fmt.Errorf("%w to %s", ErrNotApplicable, q)
	}
	var p network.Partition
	done := make(chan error, 1)
	go func() {
		var err error
		p, err = modularize(ctx, q, seed)
		done <- err
	}()
	select {
	case err := <-done:
		return p, err
	case <-ctx.Done():
		return nil, errStopped(ctx)
	}
}

func modularize(ctx context.Context, q *quality.Function, seed uint64) (p network.Partition, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case interruption:
			err = cause.error
		default: // no caller could recover from it in this goroutine
			err = fmt.Errorf("gonum's search failed: %v", cause)
		}
	}()
	net := q.Network()
	g, err := forGonum(ctx, net, net.Directed() && q.Null() == quality.Directed)
	if err != nil {
		return nil, err
	}
	source := &watchedSource{ctx: ctx, source: rand.NewPCG(seed, 0), draws: maxSweeps * int64(net.Nodes())}
	communities := gonum.Modularize(g, q.Resolution(), source).Communities()
	p = make(network.Partition, net.Nodes())
	for c, members := range communities {
		for _, node := range members {
			p[node.ID()] = c
		}
	}
	return p.Canonical(), nil
}

// maxSweeps ends a search that goes round on gains of rounding size. One that
// settles takes tens of sweeps over the nodes.
const maxSweeps = 10_000

// watchedSource is the only way to stop Modularize, which takes no context but
// shuffles the nodes before each sweep.
type watchedSource struct {
	ctx    context.Context
	source rand.Source
	draws  int64 // left
}

type interruption struct{ error }

func (s *watchedSource) Uint64() uint64 {
	if s.ctx.Err() != nil {
		panic(interruption{errStopped(s.ctx)})
	}
	if s.draws == 0 {
		panic(interruption{fmt.Errorf("%w: gonum's search does not settle on this network", ErrNotApplicable)})
	}
	s.draws--
	return s.source.Uint64()
}

// forGonum returns the network without its loops, as a graph that lists
// neighbours in a fixed order. gonum's own graphs list them in the order of a
// map, which changes the rounding of its sums from run to run.
func forGonum(ctx context.Context, net *network.Network, directed bool) (graph.Graph, error) {
	largest := 0.0
	for e := range net.AllEdges() {
		largest = max(largest, e.Weight)
	}
	g := orderedGraph{
		out:    make([][]graph.Node, net.Nodes()),
		in:     make([][]graph.Node, net.Nodes()),
		weight: map[[2]int64]float64{},
	}
	add := func(from, to int, w float64) {
		pair := [2]int64{int64(from), int64(to)}
		if _, seen := g.weight[pair]; !seen {
			g.out[from] = append(g.out[from], simple.Node(to))
			g.in[to] = append(g.in[to], simple.Node(from))
		}
		g.weight[pair] += math.Ldexp(w, -math.Ilogb(largest)) // gonum's tolerance is absolute
	}
	for e := range net.AllEdges() {
		if ctx.Err() != nil {
			return nil, errStopped(ctx)
		}
		if e.From == e.To {
			continue
		}
		add(e.From, e.To, e.Weight)
		if !directed {
			add(e.To, e.From, e.Weight)
		}
	}
	if directed {
		return directedGraph{g}, nil
	}
	return undirectedGraph{g}, nil
}

// orderedGraph is a graph.Weighted.
type orderedGraph struct {
	out, in [][]graph.Node
	weight  map[[2]int64]float64
}

func (g orderedGraph) Node(id int64) graph.Node { return simple.Node(id) }

func (g orderedGraph) Nodes() graph.Nodes {
	return iterator.NewImplicitNodes(0, len(g.out), func(id int) graph.Node { return simple.Node(id) })
}

func (g orderedGraph) From(id int64) graph.Nodes { return iterator.NewOrderedNodes(g.out[id]) }

func (g orderedGraph) HasEdgeBetween(u, v int64) bool {
	return g.Edge(u, v) != nil || g.Edge(v, u) != nil
}

func (g orderedGraph) Edge(u, v int64) graph.Edge { return g.WeightedEdge(u, v) }

func (g orderedGraph) WeightedEdge(u, v int64) graph.WeightedEdge {
	if w, ok := g.Weight(u, v); ok {
		return simple.WeightedEdge{F: simple.Node(u), T: simple.Node(v), W: w}
	}
	return nil
}

func (g orderedGraph) Weight(u, v int64) (float64, bool) {
	w, ok := g.weight[[2]int64{u, v}]
	return w, ok
}

type undirectedGraph struct{ orderedGraph }

func (g undirectedGraph) EdgeBetween(u, v int64) graph.Edge { return g.Edge(u, v) }

type directedGraph struct{ orderedGraph }

func (g directedGraph) HasEdgeFromTo(u, v int64) bool { return g.Edge(u, v) != nil }
func (g directedGraph) To(id int64) graph.Nodes       { return iterator.NewOrderedNodes(g.in[id]) }
