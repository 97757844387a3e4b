package edgelist

import (
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// No guess at the columns is always right, so the outcome is checked once all is
// read. The rules here know nothing of how the columns were chosen. They look at
// the whole network, and at rows from all parts of the table. Each returns why the
// reading is absurd, or "". docs/formats.md states them.

const (
	handful   = 12   // nodes
	collapsed = 1.25 // rows to an edge, at least, if rows are said to collapse
	leastRows = 6    // fewer show nothing
	nearlyAll = 0.9
	similar   = 0.25 // the likeness of two columns that hold the same things
	plainly   = 0.45 // and of two that have one range too
)

// outcome is a table as it was read.
type outcome struct {
	*layout           // of rows from all parts of the table
	others  []*column // that might have held nodes
	net     *network.Network
	read    int // rows
}

// absurdity returns why the nodes cannot be right, or "".
func (o outcome) absurdity() string {
	rules := []func() string{o.onlyNameEachOther, o.describeOthers, o.endIsAKind, o.describesAnother, o.areMeasurements, o.areNumbersBesideNames, o.passNamedNodes, o.collapse}
	for _, rule := range rules {
		if why := rule(); why != "" {
			return why
		}
	}
	return ""
}

// plainlyNetwork spares most tables the rules, on the evidence of their first rows:
// the nodes are many at both ends, have several neighbours, avoid chance, and are
// no facts about other nodes.
func (o outcome) plainlyNetwork() bool {
	many := !o.source.few() && !o.target.few() && o.net.Nodes() > handful
	facts := o.subjectOf(o.source) != nil || o.subjectOf(o.target) != nil || o.describeOthers() != ""
	return many && !facts && o.beyondChance() && !o.areTimes() && !mostlyLeaves(o.net)
}

func (o outcome) rowsCollapse() bool { return float64(o.read) >= collapsed*float64(o.net.Edges()) }

// onlyNameEachOther finds a name beside its id, or a first name beside a last. The
// two are one to one, and other columns tell their rows apart or hold more names.
func (o outcome) onlyNameEachOther() string {
	const leastEdges = 3 // if the rows are few
	a, b := o.source, o.target
	if o.share > 0 || o.net.Edges() < leastEdges && o.read < leastRows || !mostlyLeaves(o.net) || !a.renames(b) {
		return ""
	}
	unlike := lookOf(a.cells[0]) != lookOf(b.cells[0])
	partners := slices.ContainsFunc(o.others, func(c *column) bool { return c.kind == words && pairOf(a, c).linked() })
	apart := o.rowsCollapse() && slices.ContainsFunc(o.others, o.toldApartBy)
	moreNames := o.net.Nodes() == 2*o.net.Edges() && slices.ContainsFunc(o.others, (*column).holdsNames)
	if (unlike || partners) && (apart || moreNames) {
		return fmt.Sprintf("%s only name each other, as a name and its id do: %d rows give %s", o.both(), o.read, text.Plural(o.net.Edges(), "edge"))
	}
	return ""
}

// describesAnother finds an end that is a fact about another column, as an age is.
// Its name says so; or it is a fact about the other end, which has its true partners
// in a third column.
func (o outcome) describesAnother() string {
	const only = "%s only describes %s"
	for _, end := range []*column{o.source, o.target} {
		// In a tree, each row names a node of its own, and its parent.
		if subject := o.subjectOf(end); subject != nil && !(subject.distinct() && o.uses(subject.at)) {
			return fmt.Sprintf(only, end.label, subject.label)
		}
	}
	nodes, fact := o.finerFirst()
	if !o.rowsCollapse() || !nodes.fixes(fact) || fact.fixes(nodes) {
		return ""
	}
	for _, c := range o.others {
		p := pairOf(nodes, c)
		if c != o.weight && p.distinctPairs() >= collapsed*o.distinctPairs() && (p.repeats.avoided() || p.repeats.habitual()) {
			return fmt.Sprintf(only, fact.label, nodes.label)
		}
	}
	return ""
}

// subjectOf returns the column "user" for one such as "user_age", if each user has
// one age and not the reverse. Otherwise it returns nil.
func (l *layout) subjectOf(fact *column) *column {
	subject, rest := l.namedAfter(fact)
	if subject == nil {
		return nil
	}
	// An id or a name may have been given to two nodes by a slip.
	back := fact.linkTo(subject)
	if !back.holds() || back.other > 0 && vocabulary.Find([]string{rest}, vocabulary.NodeColumns...) < 0 {
		return subject
	}
	return nil
}

// describeOthers finds ends that are facts about the nodes of two other columns,
// such as their sexes or regions.
func (o outcome) describeOthers() string {
	for _, a := range o.others {
		for _, b := range o.others {
			finer := a != b && len(a.counts) > len(o.source.counts) && len(b.counts) > len(o.target.counts)
			if !finer || a.kind != b.kind || a == o.weight || b == o.weight || !(pair{source: a, target: b}).factsIn(o.pair).proven() {
				continue
			}
			values := len(table.SetOf(a.cells, b.cells))
			alike := a.kind == words || values < len(a.counts)+len(b.counts)
			if alike && nearlyAll*float64(values) >= float64(len(table.SetOf(o.source.cells, o.target.cells))) {
				return fmt.Sprintf("%s only describe %s and %s: %d rows give %s", o.both(), a.label, b.label, o.read, text.Plural(o.net.Nodes(), "node"))
			}
		}
	}
	return ""
}

// collapse finds many rows on a handful of nodes that make no network of their own,
// while other columns tell the rows apart.
func (o outcome) collapse() string {
	if o.net.Nodes() > handful || o.read < max(2*o.net.Edges(), leastRows) {
		return ""
	}
	// A network has few loops, or two sides that are no facts about a finer column.
	tellsApart := func(c *column) bool {
		sides := o.share == 0 && c.kind == words && (c.linkTo(o.source).proven() || c.linkTo(o.target).proven())
		return (c.kind == words || c.index) && len(c.counts) > o.net.Nodes() && (o.loops.seen > often*o.pair.rows || sides)
	}
	if slices.ContainsFunc(o.others, tellsApart) {
		return fmt.Sprintf("%d rows collapse onto %s in %s, while other columns tell them apart", o.read, text.Plural(o.net.Nodes(), "node"), o.both())
	}
	return ""
}

// endIsAKind finds an end with a few values, such as a layer's number, where the
// other end makes a network with a third column.
func (o outcome) endIsAKind() string {
	nodes, kind := o.finerFirst()
	if !kind.few() || 2*len(kind.counts) > len(nodes.counts) {
		return ""
	}
	for _, c := range append(slices.Clip(o.others), o.weight) {
		if c == nil || c == o.weight && o.named || c.kind != nodes.kind || c.index || len(c.counts) <= 2*len(kind.counts) {
			continue
		}
		p := pairOf(nodes, c)
		apart := o.rowsCollapse() && p.distinctPairs() >= collapsed*o.distinctPairs()
		sparse := o.read >= longList && len(kind.counts) <= handful && p.likeness() >= plainly && p.repeating <= often+o.repeating
		if p.linked() && p.mindsLoops() && (apart || sparse) {
			return fmt.Sprintf("%s has only a few values, while %s and %s share theirs, as the ends of edges do", kind.label, nodes.label, c.label)
		}
	}
	return ""
}

// areNumbersBesideNames finds ends that are times or counts, beside two columns that
// tell as many rows apart and do not merely name or describe those ends.
func (o outcome) areNumbersBesideNames() string {
	times := o.areTimes()
	if !times && (!o.source.numeric() || !o.target.numeric() || o.beyondChance() || o.source.holdsNames()) {
		return ""
	}
	for p := range pairsOf(slices.DeleteFunc(slices.Clone(o.others), o.describesAnEnd)) {
		names := p.holdsNames()
		var better bool
		switch {
		case p.distinctPairs() < nearlyAll*o.distinctPairs() && !(times && names && !p.source.few() && !p.target.few()):
		case times:
			better = p.rank() > 0
		case p.isSpan() && o.loops.seen == 0: // the start and end of each edge
		case names && p.linked():
			better = p.loops.seen <= o.loops.seen || p.beyondChance()
		default:
			better = p.repeats.avoided() && (p.linked() || !o.loops.rare() && !o.loops.common())
		}
		// Counts are far likelier to be the nodes' numbers than years are.
		what, describe := "counts", (*link[string]).holds
		if times {
			what, describe = "times", (*link[string]).proven
		}
		if better && !describe(o.factsIn(p)) && !describe(o.factsIn(pair{source: p.target, target: p.source})) {
			return fmt.Sprintf("%s look like %s, while %s and %s look like names", o.both(), what, p.source.label, p.target.label)
		}
	}
	return ""
}

// passNamedNodes finds an end of numbers whose name says nothing of nodes, after two
// columns whose names do.
func (o outcome) passNamedNodes() string {
	p, ok := o.namedNodes()
	if !ok {
		return ""
	}
	return fmt.Sprintf("%s looks like counts, while %s are named for nodes", o.target.label, p.both())
}

// namedNodes returns those two columns.
func (o outcome) namedNodes() (p pair, ok bool) {
	end := o.target
	_, _, namedEnds := vocabulary.Ends([]string{o.source.name, end.name})
	if !end.numeric() || namedEnds || end.called(vocabulary.NodeName) || vocabulary.IsID(end.name) {
		return p, false
	}
	named := slices.DeleteFunc(append(slices.Clone(o.others), o.source), func(c *column) bool {
		return c.at > end.at || !c.called(vocabulary.NodeName) || c != o.source && o.describesAnEnd(c)
	})
	if len(named) < 2 {
		return p, false
	}
	slices.SortFunc(named, byPlace)
	return pairOf(named[0], named[1]), true
}

// areMeasurements finds a table of observations: more columns hold numbers like the
// ends', and the ends coincide or repeat as any two such columns would.
func (o outcome) areMeasurements() string {
	const (
		unlikely = 2 // loops and repeats that chance would give
		plenty   = 3 // columns
	)
	simple := o.loops.seen+o.repeats.seen == 0 && o.loops.byChance+o.repeats.byChance >= unlikely
	// Measurements that go together repeat their pairs too, but are then often equal.
	contacts := o.repeats.seen > max(2*o.repeats.byChance, sureRepeats) && o.loops.seen < o.loops.byChance || o.repeats.habitual()
	if !o.source.numeric() || !o.target.numeric() || o.read < leastRows || simple || contacts || o.beyondChance() {
		return ""
	}
	if slices.ContainsFunc(o.others, func(c *column) bool { return c.kind == words && o.describesAnEnd(c) }) {
		return ""
	}
	likeness := func(c *column) float64 { return min(pairOf(c, o.source).likeness(), pairOf(c, o.target).likeness()) }
	if !o.named && o.weight != nil && likeness(o.weight) < similar {
		return ""
	}
	alike, closest := 0, 0.0
	for _, c := range o.unusedNumbers() {
		if x := likeness(c); x >= similar {
			alike++
			closest = max(closest, x)
		}
	}
	accidents := 2*o.loops.seen > o.loops.byChance && !o.repeats.rare()
	if alike >= plenty || closest >= plainly && accidents && o.weight == nil {
		return fmt.Sprintf("this looks like a table of measurements, as %s hold the same sort of numbers as other columns do", o.both())
	}
	return ""
}
