package edgelist

import (
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/network"
)

// No guess at the columns is always right, so the outcome is checked once all is
// read. The rules here look at the whole network, and at rows from all parts of the
// table. Each returns a doubt, or nil. docs/formats.md states them.

const (
	fewNodes     = 12
	clearlyMore  = 1.25 // the least ratio of two counts that is no accident
	leastRows    = 6    // fewer show nothing
	nearlyAll    = 0.9
	someLikeness = 0.25 // of two columns that hold the same things
	highLikeness = 0.45 // and of two that have one range too
)

// outcome is a table as it was read.
type outcome struct {
	*layout
	others []*column // that might have held nodes
	net    *network.Network
	read   int // rows
}

// rules returns those that apply, in order. A header that names the ends is believed:
// at most, it may have named a coarser network than was meant.
func (o outcome) rules() []func() *doubt {
	switch {
	case o.believed:
		return []func() *doubt{o.describeOthers}
	case o.mayBeTimes():
		return []func() *doubt{o.describeOthers, o.areNumbersBesideNames}
	}
	return []func() *doubt{o.onlyNameEachOther, o.describeOthers, o.endIsALayer, o.areMeasurements, o.areNumbersBesideNames}
}

// plainlyNetwork spares most tables the rules, on the evidence of their first rows:
// the nodes are many at both ends, have several neighbours, avoid chance, and are
// no facts about other nodes.
func (o outcome) plainlyNetwork() bool {
	many := !o.source.few() && !o.target.few() && o.net.Nodes() > fewNodes
	return many && o.beyondChance() && !o.areTimes() && !mostlyLeaves(o.net) && o.describeOthers() == nil
}

// pairsRepeat reports whether there are clearly more rows than edges.
func (o outcome) pairsRepeat() bool { return float64(o.read) >= clearlyMore*float64(o.net.Edges()) }

// passedOver reports whether the guess went past two columns to reach the ends.
func (o outcome) passedOver(p pair) bool {
	return !o.namesEnds() && min(p.source.at, p.target.at) < o.source.at
}

// onlyNameEachOther finds a name beside its id, or a first name beside a last. The
// two are one to one, and other columns tell their rows apart or hold more names.
func (o outcome) onlyNameEachOther() *doubt {
	const leastEdges = 3 // if the rows are few
	a, b := o.source, o.target
	if o.share > 0 || o.net.Edges() < leastEdges && o.read < leastRows || !mostlyLeaves(o.net) || !a.renames(b) {
		return nil
	}
	unlike := lookOf(a.cells[0]) != lookOf(b.cells[0])
	partners := slices.ContainsFunc(o.others, func(c *column) bool { return c.kind == texts && pairOf(a, c).linked() })
	apart := o.pairsRepeat() && slices.ContainsFunc(o.others, o.toldApartBy)
	moreNames := o.net.Nodes() == 2*o.net.Edges() && slices.ContainsFunc(o.others, (*column).holdsNames)
	if (unlike || partners) && (apart || moreNames) {
		return &doubt{reason: nameAndID, asks: true}
	}
	return nil
}

// describeOthers finds ends that are facts about the nodes of two other columns,
// such as their sexes or departments. A network of departments may well be meant.
func (o outcome) describeOthers() *doubt {
	for _, a := range o.others {
		for _, b := range o.others {
			finer := a != b && len(a.counts) > len(o.source.counts) && len(b.counts) > len(o.target.counts)
			if !finer || a.kind != b.kind || a == o.weight || b == o.weight {
				continue
			}
			if !(pair{source: a, target: b}).factsIn(o.pair).proven() {
				continue
			}
			values := len(table.SetOf(a.cells, b.cells))
			alike := a.kind == texts || values < len(a.counts)+len(b.counts)
			if alike && nearlyAll*float64(values) >= float64(len(table.SetOf(o.source.cells, o.target.cells))) {
				p := pairOf(a, b)
				return &doubt{reason: factsOfOthers, asks: o.passedOver(p), other: p, likely: []pair{p}}
			}
		}
	}
	return nil
}

// endIsALayer finds an end with a few values, such as a layer's number, where the
// other end makes a network with a third column.
func (o outcome) endIsALayer() *doubt {
	nodes, layer := o.finerFirst()
	if !layer.few() || layer.namedForNodes() || 2*len(layer.counts) > len(nodes.counts) {
		return nil
	}
	for _, c := range append(slices.Clip(o.others), o.weight) {
		if c == nil || c == o.weight && o.named || c.kind != nodes.kind || c.index || len(c.counts) <= 2*len(layer.counts) {
			continue
		}
		p := pairOf(nodes, c)
		apart := o.pairsRepeat() && p.distinctPairs() >= clearlyMore*o.distinctPairs()
		sparse := o.read >= longList && len(layer.counts) <= fewNodes &&
			p.likeness() >= highLikeness && p.repeating <= minShareOfRows+o.repeating
		if p.linked() && p.loopsUnlikeChance() && (apart || sparse) {
			return &doubt{reason: layerAsNode, asks: !o.named, column: layer, other: p}
		}
	}
	return nil
}

// areNumbersBesideNames finds ends that are times or counts, beside two columns that
// tell as many rows apart and do not merely name or describe those ends.
func (o outcome) areNumbersBesideNames() *doubt {
	times := o.areTimes()
	if !times && (!o.source.numeric() || !o.target.numeric() || o.beyondChance() || o.source.holdsNames()) {
		return nil
	}
	// Counts are far likelier to be the nodes' numbers than years are.
	reason, describe := countsBesideNames, (*dependence).holds
	if times {
		reason, describe = timesBesideNames, (*dependence).proven
	}
	for p := range pairsOf(slices.DeleteFunc(slices.Clone(o.others), o.describesAnEnd)) {
		reversed := pair{source: p.target, target: p.source}
		if o.likelierThanNumbers(p, times) && !describe(o.factsIn(p)) && !describe(o.factsIn(reversed)) {
			return &doubt{reason: reason, asks: o.passedOver(p) || o.mayBeTimes() || times && o.isSpan(), other: p}
		}
	}
	return nil
}

// likelierThanNumbers reports whether two columns look more like nodes than the
// ends do, which are times or counts.
func (o outcome) likelierThanNumbers(p pair, times bool) bool {
	names := p.holdsNames()
	manyNames := names && !p.source.few() && !p.target.few()
	switch {
	case p.distinctPairs() < nearlyAll*o.distinctPairs() && !(times && manyNames):
		return false
	case times:
		return p.rank() > 0
	case p.isSpan() && o.loops.seen == 0: // the start and end of each edge
		return false
	case names && p.linked():
		return p.loops.seen <= o.loops.seen || p.beyondChance()
	}
	return p.repeats.avoided() && (p.linked() || !o.loops.rare() && !o.loops.common())
}

// areMeasurements finds a table of observations: more columns hold numbers like the
// ends', and the ends coincide or repeat as any two such columns would. So may a small
// network's, so it asks only if the ends are two of a series, such as Q1, Q2 and Q3.
func (o outcome) areMeasurements() *doubt {
	const (
		unlikely = 2 // loops and repeats that chance would give
		plenty   = 3 // columns
	)
	simple := o.loops.seen+o.repeats.seen == 0 && o.loops.byChance+o.repeats.byChance >= unlikely
	// Measurements that go together repeat their pairs too, but are then often equal.
	contacts := o.repeats.seen > max(2*o.repeats.byChance, sureRepeats) && o.loops.seen < o.loops.byChance ||
		o.repeats.veryCommon()
	if !o.source.numeric() || !o.target.numeric() || o.read < leastRows || simple || contacts || o.beyondChance() {
		return nil
	}
	if slices.ContainsFunc(o.others, func(c *column) bool { return c.kind == texts && o.describesAnEnd(c) }) {
		return nil
	}
	likeness := func(c *column) float64 { return min(pairOf(c, o.source).likeness(), pairOf(c, o.target).likeness()) }
	if !o.named && o.weight != nil && likeness(o.weight) < someLikeness {
		return nil
	}
	alike, closest := 0, 0.0
	for _, c := range o.unusedNumbers() {
		if x := likeness(c); x >= someLikeness {
			alike++
			closest = max(closest, x)
		}
	}
	accidents := 2*o.loops.seen > o.loops.byChance && !o.repeats.rare()
	if alike >= plenty || closest >= highLikeness && accidents && o.weight == nil {
		return &doubt{reason: measurements, asks: o.named && o.inSeries()}
	}
	return nil
}

// inSeries reports whether the ends and a third column have one name, but for a number.
func (l *layout) inSeries() bool {
	stem := func(name string) string { return strings.TrimRight(name, "0123456789.") }
	sibling := func(name string) bool { return name != stem(name) && stem(name) == stem(l.source.name) }
	return sibling(l.target.name) && table.Count(l.header, sibling) > 2
}

// listsNeighbours finds a table with a row for each node, as in name, friend1, friend2:
// a key that is not used holds the nodes that both ends do. Row numbers may do so by
// chance, so with numbers the ends must be two of a series.
func (o outcome) listsNeighbours() *doubt {
	if !o.named || o.read < leastRows {
		return nil
	}
	for _, key := range o.others {
		if !key.distinct() || key.at > o.source.at || key.kind != texts && !o.inSeries() {
			continue
		}
		holds := func(end *column) bool {
			known := table.Count(end.cells, func(cell string) bool { return key.counts[cell] > 0 })
			return 2*known > len(end.cells) && pairOf(key, end).loops.seen <= minShareOfRows*o.pair.rows
		}
		if holds(o.source) && holds(o.target) && o.areMeasurements() == nil {
			return &doubt{reason: neighbourLists, asks: o.passedOver(pair{source: key, target: key}), column: key}
		}
	}
	return nil
}

// hasFurtherNodes finds a third column of the nodes' names, such as author3.
func (o outcome) hasFurtherNodes() *doubt {
	if k := slices.IndexFunc(o.others, o.holdsNodes); k >= 0 && o.named {
		return &doubt{reason: furtherNodes, column: o.others[k]}
	}
	return nil
}
