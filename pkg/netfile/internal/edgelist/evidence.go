package edgelist

import (
	"math"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

// What columns show of each other, for the check of the outcome. None of it enters
// the weighing of nodes.go.

// dependence counts whether a key that recurs has the value that it had before.
type dependence struct {
	first       map[string]string
	same, other int
}

func newDependence() *dependence { return &dependence{first: map[string]string{}} }

// see takes a row's key and value, and reports whether the key may yet fix the value.
func (k *dependence) see(key, value string) bool {
	const hopeless = 20 // more disagreements than agreements
	before, ok := k.first[key]
	switch {
	case !ok:
		k.first[key] = value
	case before == value:
		k.same++
	default:
		k.other++
	}
	return k.other < k.same+hopeless
}

// holds allows for a slip in every tenth row.
func (k *dependence) holds() bool { return 9*k.other <= k.same }

// proven is holds, on the evidence of some keys that recur.
func (k *dependence) proven() bool { return k.holds() && k.same >= 3 }

// fixes reports whether rows that agree in one column agree in another.
func (c *column) fixes(other *column) bool { return c.dependenceOf(other).holds() }

func (c *column) dependenceOf(other *column) *dependence {
	k := newDependence()
	for r, cell := range c.cells {
		if !k.see(cell, other.cells[r]) {
			break
		}
	}
	return k
}

// renames reports whether two columns are one to one, as a name and its id are.
func (c *column) renames(other *column) bool {
	return len(c.counts) > 1 && c.fixes(other) && other.fixes(c)
}

// factsIn tallies whether each node of p, at either end, always comes with the same
// value of q, as a person does with their age.
func (p pair) factsIn(q pair) *dependence {
	k := newDependence()
	for r := range p.source.cells {
		if !k.see(p.source.cells[r], q.source.cells[r]) || !k.see(p.target.cells[r], q.target.cells[r]) {
			break
		}
	}
	return k
}

// toldApartBy reports whether rows that repeat a pair mostly differ in a column.
func (p pair) toldApartBy(c *column) bool {
	k := newDependence()
	for r, cell := range c.cells {
		if !k.see(p.source.cells[r]+"\x00"+p.target.cells[r], cell) {
			break
		}
	}
	return k.other >= k.same
}

// distinctPairs counts the rows that differ in the two columns.
func (p pair) distinctPairs() float64 { return p.rows * (1 - p.repeating) }

// linked reports whether two columns hold the same things, and seldom in one row.
func (p pair) linked() bool {
	return (p.share > 0 && p.likeness() >= someLikeness || p.oneRange()) && p.loops.seen <= max(minShareOfRows*p.rows, 1)
}

// mayBeEnds reports whether two columns could be the ends of edges at all. They hold the
// same things; or, as two modes do, each is named for nodes or has several values that recur.
func (p pair) mayBeEnds() bool {
	const mostCategories = 3 // as a sex or a treatment has
	side := func(c *column) bool { return !c.distinct() && (c.namedForNodes() || len(c.counts) > mostCategories) }
	whole := p.source.kind != fractions && p.target.kind != fractions
	return whole && (p.linked() || p.likeness() >= highLikeness || side(p.source) && side(p.target))
}

// oneRange reports whether two columns of many numbers run between much the same
// ends. The sample of a long sorted list shows little more of their likeness.
func (p pair) oneRange() bool {
	const many, overlap = 100, 0.7
	a, b := p.source, p.target
	if !a.numeric() || !b.numeric() || min(len(a.counts), len(b.counts)) < many {
		return false
	}
	both := min(a.quantile(1), b.quantile(1)) - max(a.quantile(0), b.quantile(0))
	either := max(a.quantile(1), b.quantile(1)) - min(a.quantile(0), b.quantile(0))
	return both >= overlap*either
}

// avoided reports whether something is too rare for an accident.
func (t frequency) avoided() bool {
	const deviations = 2.2
	return t.byChance > 0 && 2*t.seen <= t.byChance && t.byChance-t.seen >= deviations*math.Sqrt(t.byChance)
}

// veryCommon reports whether something is too common for an accident.
func (t frequency) veryCommon() bool { return t.seen > veryFar*max(t.byChance, 1) }

// beyondChance reports whether two columns avoid loops or repeats, as the ends of
// edges do and measurements do not.
func (p pair) beyondChance() bool { return p.loops.avoided() || p.repeats.avoided() }

// repeatsByChance reports whether two columns of different things repeat their pairs
// just as any two short ranges of numbers would.
func (p pair) repeatsByChance() bool {
	return p.rows >= tooManyLeaves && p.repeats.seen > 0 && !p.repeats.common() && !p.linked()
}

// Numbers of so many digits may be codes, and surely are.
const leastCode, longCode = 5, 9

// holdsNames reports whether a column holds words, or long numbers that are all of
// one length, as the codes of places are.
func (c *column) holdsNames() bool {
	length := len(c.cells[0])
	counter := length < longCode && c.rising && c.distinct()
	isCode := func(cell string) bool { return len(cell) == length && text.IsWhole(cell) }
	return c.kind == texts || length >= leastCode && !c.years() && !c.clock() && !counter && table.Every(c.cells, isCode)
}

// holdsNames is the same for two columns. Shorter codes must not be a start and an end.
func (p pair) holdsNames() bool {
	return p.source.holdsNames() && p.target.holdsNames() &&
		!(p.source.numeric() && len(p.source.cells[0]) < longCode && p.isSpan())
}

// years reports whether a column may hold years, or dates written as 20240131.
func (c *column) years() bool {
	return c.kind == wholes && (c.within(1800, 2100) || c.within(1800_01_01, 2100_12_31))
}

// finerFirst returns the two ends, first the one with more values.
func (p pair) finerFirst() (finer, coarser *column) {
	if len(p.source.counts) < len(p.target.counts) {
		return p.target, p.source
	}
	return p.source, p.target
}

// mostlyLeaves reports whether nearly every edge has an end that is in no other.
func mostlyLeaves(net *network.Network) bool {
	needed := nearlyAll * float64(net.Edges())
	if float64(net.Nodes()) < needed {
		return false
	}
	degree := make([]int32, net.Nodes())
	for e := range net.AllEdges() {
		degree[e.From]++
		degree[e.To]++
	}
	leaves := 0.0
	for e := range net.AllEdges() {
		if degree[e.From] == 1 || degree[e.To] == 1 {
			leaves++
		}
	}
	return leaves >= needed
}

// few reports whether a column has a few values, each on many rows.
func (c *column) few() bool { return len(c.counts)*len(c.counts) <= len(c.cells) }

// areTimes reports whether both ends are years or dates, or start and end on a clock.
func (p pair) areTimes() bool {
	calendar := func(c *column) bool { return c.years() || c.kind == dates }
	return calendar(p.source) && calendar(p.target) || p.source.clock() && p.target.clock() && p.isSpan()
}

// isSpan reports whether the first column's number never passes the second's.
func (p pair) isSpan() bool {
	for r := range p.source.cells {
		start, _ := text.Value(p.source.cells[r])
		if end, ok := text.Value(p.target.cells[r]); !ok || start > end {
			return false
		}
	}
	return true
}
