package edgelist

import (
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// likelyLayers returns a column that seems to hold layers, or nil. It has a few
// values, and is named for layers, or comes in blocks, or tells repeated pairs apart.
func (l *layout) likelyLayers() *column {
	const most, leastRows = 200, 3 // layers, and rows in the mean layer
	for k := range min(l.width, mostCompared) {
		c := l.column(k)
		few := len(c.counts) > 1 && len(c.counts) <= most && leastRows*len(c.counts) <= len(c.cells)
		if !few || c.kind == fractions || c.counts[""] > 0 ||
			slices.Contains([]*column{l.source, l.target, l.direction, l.dict}, c) {
			continue
		}
		if c.called(vocabulary.LayerName) {
			return c
		}
		// Without names, only a column before the nodes will do. With them, it must
		// be no fact about the nodes.
		otherUse := c == l.weight || c.called(vocabulary.NotNodeName) && c != l.time
		if otherUse || !l.named && c.at > l.source.at || l.named && l.describesAnEnd(c) {
			continue
		}
		inBlocks := len(slices.Compact(slices.Clone(c.cells))) == len(c.counts)
		if c.few() && (inBlocks || !l.named) || l.repeats.seen > 0 && l.onceInEach(c) {
			return c
		}
	}
	return nil
}

// onceInEach reports whether no pair comes twice with the same value of a column.
func (p pair) onceInEach(c *column) bool {
	seen := map[[3]string]bool{}
	for r, cell := range c.cells {
		seen[[3]string{p.source.cells[r], p.target.cells[r], cell}] = true
		if len(seen) <= r {
			return false
		}
	}
	return true
}

// noteLayers names the flag that makes layers, where a table seems to have some.
// Relations do so themselves.
func (f *file) noteLayers(o outcome) {
	l := o.layout
	calledLayers := slices.ContainsFunc(l.header, vocabulary.LayerName.Names)
	if l.width == 2 || o.read <= o.net.Edges() && l.time == nil && !calledLayers {
		return
	}
	// A column that is the same on all the first rows may yet change.
	changes := func(c *column) bool {
		return len(c.counts) == 1 && table.AnyCell(f.later.rows, c.at, func(cell string) bool {
			return text.Plain(cell) != c.cells[0]
		})
	}
	if !l.whole &&
		(l.likelyLayers() != nil || slices.ContainsFunc(l.spare(), changes) || l.time != nil && changes(l.time)) {
		l = l.over(f.later.rows)
	}
	c := l.likelyLayers()
	if c != nil && c != l.relation {
		f.Notes.Add("the rows were added up over %s (--layers %s makes a layer of each value)", c.label, c.flag)
	}
	if l.time != nil && l.time != c && l.time.kind != texts {
		f.Notes.Add("all times were taken together (--window makes a layer of each stretch of time)")
	}
}
