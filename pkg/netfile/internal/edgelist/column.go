package edgelist

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/timestamp"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// kind is what a column's cells are.
type kind int

const (
	texts kind = iota
	dates
	wholes
	fractions
)

// column is what the sample shows of a column.
type column struct {
	at    int
	name  string // in the header, or ""
	label string // in messages
	flag  string // what a flag needs to locate it

	kind   kind
	cells  []string // one for each row, with whole numbers in their usual spelling
	counts map[string]int
	values []float64 // sorted, if it is numeric
	index  bool      // it numbers the rows, perhaps with gaps
	rising bool
}

func columnOf(header []string, rows [][]string, k int) *column {
	c := &column{at: k, label: fmt.Sprint("column ", k+1), flag: strconv.Itoa(k + 1), counts: map[string]int{}}
	if k < len(header) && header[k] != "" {
		c.name = header[k]
		c.label = "column " + text.Quote(c.name)
		if slices.Index(header, c.name) == k {
			c.flag = text.Argument(c.name)
		}
	}
	c.cells = make([]string, 0, len(rows))
	for _, row := range rows {
		cell := ""
		if k < len(row) {
			cell = text.Plain(row[k])
		}
		c.cells = append(c.cells, cell)
		c.counts[cell]++
		if x, ok := text.Value(cell); ok {
			c.values = append(c.values, x)
		}
	}
	if 2*len(c.values) > len(rows) {
		c.kind = wholes
		if slices.ContainsFunc(c.values, func(x float64) bool { return x != math.Trunc(x) }) {
			c.kind = fractions
		}
		c.rising = rises(c.values)
		withGaps := len(rows) >= tooManyLeaves && table.AreRowNames(c.cells)
		c.index = len(rows) > 1 && vocabulary.IsSequence(c.cells) || withGaps
		slices.Sort(c.values)
	} else if table.Every(c.cells, isDate) {
		c.kind = dates
	}
	return c
}

// rises reports whether numbers rise, down the file or up it. Times that are a
// little out of order do too, if they differ from each tenth of the rows to the next.
func rises(values []float64) bool {
	const tenths = 10
	var some []float64
	for k := 0; k < len(values); k += len(values)/tenths + 1 {
		some = append(some, values[k])
	}
	falling := slices.IsSortedFunc(values, func(x, y float64) int { return cmp.Compare(y, x) })
	roughly := slices.IsSorted(some) && len(slices.Compact(some)) >= tenths-1
	return len(values) > 2 && slices.IsSorted(values) != falling || roughly
}

func (c *column) numeric() bool                       { return c.kind >= wholes }
func (c *column) distinct() bool                      { return len(c.counts) == len(c.cells) }
func (c *column) called(name vocabulary.Pattern) bool { return name.Names(c.name) }

func (c *column) namedForNodes() bool {
	return c.called(vocabulary.NodeName) || vocabulary.IsID(c.name)
}

// signed reports whether a column of weights has signs to lose.
func (c *column) signed() bool {
	return vocabulary.Key(c.name) == "sign" || len(c.values) > 0 && slices.Min(c.values) < 0
}

func byPlace(a, b *column) int { return a.at - b.at }

func (c *column) quantile(q float64) float64 {
	return c.values[int(math.Round(q*float64(len(c.values)-1)))]
}

func (c *column) within(low, high float64) bool {
	return c.numeric() && low <= c.quantile(0) && c.quantile(1) <= high
}

// unix reports whether a column may hold Unix times from 1989 to 2039, in seconds
// or in thousandths, millionths or billionths of one.
func (c *column) unix() bool {
	if !c.numeric() {
		return false
	}
	_, perSecond := timestamp.UnitOf(c.quantile(0))
	return c.within(6e8*perSecond, 22e8*perSecond)
}

// clock reports whether a column holds dates, or Unix times within about a decade.
// Other numbers as large are seldom so alike.
func (c *column) clock() bool {
	const decade = 1.25 // the ratio of two Unix times that far apart
	return c.kind == dates || c.unix() && c.quantile(1) <= decade*c.quantile(0)
}

func isDate(s string) bool {
	_, ok := timestamp.ISO(s)
	return ok
}
