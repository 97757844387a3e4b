package edgelist

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// These rules of the check find outcomes that other columns would not mend: the table
// needs another format, or weights, or two modes.

// listsNeighbours finds a table with a row for each node, as in name, friend1, friend2:
// a key that is not used holds the nodes that both ends do. Row numbers may do so by
// chance, so numbers need a further column that is named as the ends are.
func (o outcome) listsNeighbours() *column {
	if !o.named || o.read < leastRows {
		return nil
	}
	stem := func(c *column) string { return strings.TrimRight(c.name, "0123456789") }
	third := func(c *column) bool { return stem(c) == stem(o.source) && stem(c) == stem(o.target) }
	for _, key := range o.others {
		if !key.distinct() || key.at > o.source.at || key.kind != words && !slices.ContainsFunc(o.spare(), third) {
			continue
		}
		holds := func(end *column) bool {
			known := table.Count(end.cells, func(cell string) bool { return key.counts[cell] > 0 })
			return 2*known > len(end.cells) && pairOf(key, end).loops.seen <= often*o.pair.rows
		}
		if holds(o.source) && holds(o.target) {
			return key
		}
	}
	return nil
}

// lacksWeights reports whether nearly all pairs are joined, and most of them alike,
// so that the network can have no communities.
func (o outcome) lacksWeights() bool {
	const most, margin = 0.75, 2.5 // of all pairs; and edges more, as a few nodes are soon all joined
	n := float64(o.net.Nodes())
	pairs := n * (n - 1) / 2
	if o.net.Directed() {
		pairs *= 2
	}
	if a, b := float64(len(o.source.counts)), float64(len(o.target.counts)); (o.share == 0 || o.twoMode) && min(a, b) > 2 {
		pairs = max(a*b, min(a, b)*(n-min(a, b)))
	}
	if float64(o.net.Edges()) < most*pairs+margin {
		return false
	}
	edges, commonest := map[float64]int{}, 0
	for e := range o.net.AllEdges() {
		edges[e.Weight]++
		commonest = max(commonest, edges[e.Weight])
	}
	return 2*commonest >= o.net.Edges()
}

// numberTwoKinds reports whether the two columns number different things with the
// same numbers. Their names may say so. Or else both count from the same number, to
// different lengths, and coincide as often as by chance.
func (l *layout) numberTwoKinds() bool {
	a, b := l.source, l.target
	if !l.named || l.twoMode || a.kind != wholes || b.kind != wholes || l.share == 0 {
		return false
	}
	if vocabulary.DifferentKinds(a.name, b.name) {
		return true
	}
	_, _, ends := vocabulary.Ends([]string{a.name, b.name})
	_, _, twins := vocabulary.Twins([]string{a.name, b.name})
	shorter, longer := min(a.quantile(1), b.quantile(1)), max(a.quantile(1), b.quantile(1))
	counting := cmp.Or(a.quantile(0), 1) == 1 && a.quantile(0) == b.quantile(0)
	oneKind := ends || twins || a.called(vocabulary.NodeName) && b.called(vocabulary.NodeName)
	return !oneKind && counting && longer >= collapsed*shorter && !l.loops.rare() && !l.mindsLoops() && !l.namedAlike()
}

// namedAlike reports whether two more columns name the ends, and always give a number
// the same name at both.
func (l *layout) namedAlike() bool {
	names := slices.DeleteFunc(l.spare(), func(c *column) bool { return c.kind != words || c.at >= mostCompared })
	for p := range pairsOf(names) {
		if p.source.renames(l.source) && l.factsIn(p).other == 0 {
			return true
		}
	}
	return false
}
