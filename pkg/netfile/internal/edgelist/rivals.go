package edgelist

import (
	"cmp"
	"iter"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// mostCompared is the most columns that are compared with each other.
const mostCompared = 40

// otherColumns returns the columns beside the nodes that could hold nodes too: a
// name or a whole number on nearly every row, and no flag or name for another use.
func (f *file) otherColumns(l *layout) (others []*column) {
	for k := 0; k < min(l.width, reading.MaxAttributes) && len(others) < mostCompared; k++ {
		c := l.column(k)
		hasRole := slices.Contains([]*column{l.source, l.target, l.dict, l.layer, l.direction}, c) ||
			c == l.weight && f.Weight != "" || c == l.time && (f.TimeColumn != "" || c.clock())
		unfit := c.kind == dates || c.kind == fractions || float64(c.counts[""]) > minShareOfRows*l.pair.rows
		rowNames := k == 0 && l.header != nil && l.header[0] == ""
		namedOtherwise := c.called(vocabulary.NotNodeName) && vocabulary.Key(c.name) != "id"
		if !hasRole && !unfit && !rowNames && !namedOtherwise {
			others = append(others, c)
		}
	}
	return others
}

// pairsOf yields each pair of some columns that could tell nodes apart.
func pairsOf(columns []*column) iter.Seq[pair] {
	columns = slices.DeleteFunc(slices.Clone(columns), func(c *column) bool {
		return len(c.counts) < 2 || c.index && c.at == 0 && !c.holdsNames()
	})
	return func(yield func(pair) bool) {
		for i, a := range columns {
			for _, b := range columns[i+1:] {
				if !yield(pairOf(a, b)) {
					return
				}
			}
		}
	}
}

// rivals returns the likeliest other readings of a table whose reading is in doubt.
// They are those of the best rank that tell the most rows apart. If the ends are
// measurements, then so is any column like them.
func (o outcome) rivals(measured bool) []pair {
	const most = 3
	columns := append(slices.Clone(o.others), o.source, o.target)
	if o.weight != nil && o.weight.kind == wholes && !o.named && !slices.Contains(columns, o.weight) {
		columns = append(columns, o.weight)
	}
	columns = slices.DeleteFunc(columns, func(c *column) bool {
		return o.isFact(c) || measured && !c.holdsNames() && pairOf(c, o.source).likeness() >= someLikeness
	})
	slices.SortFunc(columns, byPlace)
	type ranked struct {
		pair
		rank int
	}
	var all []ranked
	for p := range pairsOf(columns) {
		rank := p.rank()
		if (p.source != o.source || p.target != o.target) && rank > 0 && 2*p.distinctPairs() >= o.distinctPairs() {
			all = append(all, ranked{p, rank})
		}
	}
	slices.SortStableFunc(all, func(p, q ranked) int {
		return cmp.Or(q.rank-p.rank, cmp.Compare(q.distinctPairs(), p.distinctPairs()))
	})
	var best []pair
	for _, p := range all {
		same := func(q pair) bool { return p.source.renames(q.source) && p.target.renames(q.target) }
		if len(best) < most && p.rank == all[0].rank && p.distinctPairs() >= nearlyAll*all[0].distinctPairs() &&
			!slices.ContainsFunc(best, same) {
			best = append(best, p.pair)
		}
	}
	return best
}

const topRank = 5

// rank tells how much two columns are like the ends of edges, from 0 to topRank.
func (p pair) rank() int {
	a, b := p.source, p.target
	names := p.holdsNames()
	switch {
	case p.areTimes(), a.rising && b.rising && p.isSpan(), a.few() && b.few() && !p.beyondChance():
		return 0
	case names && p.linked():
		return topRank
	case p.linked() && p.loopsUnlikeChance() && (p.beyondChance() || p.loops.veryCommon()):
		return 4
	case a.renames(b):
		return 0
	case names:
		return 3
	case p.linked() && p.loopsUnlikeChance() && !a.called(vocabulary.NotNodeName) &&
		(a.name == "" || a.called(vocabulary.NodeName)):
		return 2
	case table.Every([]*column{a, b}, func(c *column) bool { return c.holdsNames() || c.namedForNodes() && !c.index }):
		return 1
	}
	return 0
}
