package edgelist

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// Which two columns hold the nodes? Unless the header says, each pair is a reading
// of the table. It gets points for looking like edges, and pays for each column
// that it passes over. The points are rough log odds, set on generated tables like
// those of readings_test.go.
const (
	forFirstTwo    = 1
	forSimple      = 8 // in a short list, they make a network without loops or repeats
	forLikeness    = 6 // times the likeness
	forAvoiding    = 3 // at most, for loops and again for repeats that are rarer than by chance
	forManyRepeats = 4 // pairs repeat far more often than by chance
	forContacts    = 7 // at most, for each column of times before pairs that repeat

	againstRepeats = 1 // pairs repeat, and there are no times
	againstLeaves  = 3 // the first column only counts up, as row numbers do
	againstSpan    = 3 // both rise, as the start and end of a contact do
	againstName    = 5 // such as "id" or "weight"
	againstKinds   = 6 // only one holds fractions, or only one times

	passingLikely = 2 // a column that rises, has a name, or holds a few words
	passingOther  = 4.5
	passingNodes  = 12 // in a short list, times the column's likeness to the source

	margin = 2 // by which any reading but the first two columns must lead
)

const (
	mostCandidates = 8  // how many of the first columns may hold nodes without saying so
	longList       = 40 // rows; in fewer, small weights look like nodes by accident
	sureRepeats    = 5  // fewer may be an accident too
)

// candidate is a reading of the table.
type candidate struct {
	pair
	points      float64
	unexplained bool // it passes over a column for no reason
}

// shortness runs from 1 for a list without rows to 0 for a long one.
func (p pair) shortness() float64 { return max(1-p.rows/longList, 0) }

// weigh scores two columns as the nodes, given the others that come before them.
func weigh(a, b *column, passed []*column) candidate {
	r := candidate{pair: pairOf(a, b)}
	likeness := r.likeness() * (1 - r.loops.seen/r.rows)
	times := 0.0
	for _, c := range passed {
		if r.passOver(c) && r.contacts() && r.loopsUnlikeChance() {
			times++
		}
	}
	r.points += forLikeness * likeness
	r.points += forContacts * times * math.Sqrt(likeness) * min(r.repeats.seen/sureRepeats, 1)
	simple := r.share > 0 && r.loops.seen == 0 && r.repeats.seen == 0
	for _, rule := range []struct {
		applies bool
		points  float64
	}{
		{len(passed) == 0, forFirstTwo},
		{len(passed) == 0 && simple && !a.index, forSimple * r.shortness()},
		{r.loops.rare(), min(r.loops.byChance, forAvoiding)},
		{r.repeats.rare(), min(r.repeats.byChance, forAvoiding)},
		{len(passed) == 1 && r.contacts() && r.repeats.veryCommon(), forManyRepeats},
		{r.contacts() && times == 0, -againstRepeats},
		{len(passed) == 0 && a.index && (r.share == 0 || !b.distinct()), -againstLeaves},
		{a.rising && b.rising, -againstSpan * (1 - r.shortness())},
		{a.called(vocabulary.NotNodeName) || b.called(vocabulary.NotNodeName), -againstName},
		{a.clock() != b.clock() || (a.kind == fractions) != (b.kind == fractions), -againstKinds},
	} {
		if rule.applies {
			r.points += rule.points
		}
	}
	return r
}

// passOver charges a reading for a column that comes before one of its nodes, and
// reports whether that column may hold times.
func (r *candidate) passOver(c *column) (times bool) {
	if c.called(vocabulary.NotNodeName) {
		return false
	}
	leads := c.at < r.source.at
	rowNumbers := c.index && !r.source.distinct()
	if r.shortness() > 0 && !rowNumbers {
		r.points -= passingNodes * r.shortness() * math.Sqrt(pairOf(c, r.source).likeness()) * max(1-2*r.repeating, 0)
	}
	fewWords := c.kind == texts && c.few()
	switch {
	case c.clock(), c.kind == fractions && leads, c.rising && r.contacts():
		r.unexplained = r.unexplained || !leads
		return true
	case c.index && leads:
		return false
	case c.rising && leads:
		r.points -= passingLikely
		return false
	case fewWords || c.name != "":
		r.points -= passingLikely
	case c.numeric() && !leads:
		r.points -= passingOther * (1 + r.shortness())
	default:
		r.points -= passingOther
	}
	r.unexplained = true
	return c.numeric() && c.at == 0 // out of order
}

// mayHoldNodes leaves out the columns that are named for something else, or as facts
// about another. It returns nil if too few remain. An "id" may be a node's or a row's,
// so the rows decide.
func (l *layout) mayHoldNodes(columns []*column) []*column {
	likely := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool {
		undecided := vocabulary.Key(c.name) == "id" && len(l.rows) > 1
		return c.called(vocabulary.NotNodeName) && !undecided || l.isFact(c)
	})
	if len(likely) < 2 {
		return nil
	}
	// Two columns that have the same fact, as in user_town and item_town, are the ends.
	subjects := map[string][]*column{}
	for _, c := range columns {
		if subject, fact := l.subjectOf(c); slices.Contains(likely, subject) && !slices.Contains(subjects[fact], subject) {
			subjects[fact] = append(subjects[fact], subject)
			if len(subjects[fact]) == 2 {
				return slices.SortedFunc(slices.Values(subjects[fact]), byPlace)
			}
		}
	}
	return likely
}

// subjectOf returns the column "user" and the fact "_age" for one such as "user_age", where
// users recur and each has one age. A name or an id is no mere fact: it may stand for its node.
func (l *layout) subjectOf(c *column) (subject *column, fact string) {
	for k, name := range l.header[:min(len(l.header), mostCompared)] {
		fact, ok := strings.CutPrefix(c.name, name)
		if ok && name != "" && strings.IndexAny(fact, "_. ") == 0 && !vocabulary.AliasName.Names(fact) {
			if subject := l.column(k); !subject.distinct() && subject.fixes(c) {
				return subject, fact
			}
		}
	}
	return nil, ""
}

func (l *layout) isFact(c *column) bool {
	subject, _ := l.subjectOf(c)
	return subject != nil
}

// chooseByEvidence takes the first two columns, unless another reading leads clearly and
// explains the columns that it passes over. If that is in doubt it keeps the first two,
// with a warning, or asks if they are unlike nodes.
func (l *layout) chooseByEvidence(columns []*column) {
	if len(columns) == 2 || len(l.rows) < 2 {
		l.pair = pairOf(columns[0], columns[1])
		return
	}
	var all []candidate
	for j, target := range columns[:min(len(columns), mostCandidates)] {
		for i, source := range columns[:j] {
			all = append(all, weigh(source, target, slices.Concat(columns[:i], columns[i+1:j])))
		}
	}
	firstTwo := all[0]
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(b.points, a.points) })
	best, second := all[0], all[1]
	needed := margin + forLikeness*firstTwo.likeness()*firstTwo.shortness()
	supported := l.named || !best.unexplained && (best.points >= needed || firstTwo.source.clock())
	lead := best.points - second.points
	leadsClearly := lead >= needed && supported && (l.named || len(columns) > plainWidth || !firstTwo.isShortList())

	first := firstTwo.pair
	if first.source.called(vocabulary.NotNodeName) && first.source.distinct() {
		first = pairOf(columns[1], columns[2]) // after the rows' id
	}
	betterNamed := best.namedForNodes() && !first.source.namedForNodes()
	switch {
	case best == firstTwo && lead < margin && second.points > 0:
		l.pair = best.pair
		l.doubt = &doubt{reason: unclear, likely: []pair{second.pair}}
	case best.pair != first && l.outranks(first, best.pair):
		l.pair = first
	case best == firstTwo || leadsClearly || betterNamed:
		l.pair = best.pair
	case l.mayKeep(first, best.pair):
		l.pair = first
		l.doubt = &doubt{reason: unclear, likely: []pair{best.pair, second.pair}}
	default:
		l.pair = best.pair
		l.doubt = &doubt{reason: unclear, asks: true, likely: readingsToOffer(best.pair, second.pair, first)}
	}
	l.runnerUp = l.runnerUpAmong(all)
}

// readingsToOffer returns the best two readings, and the first columns unless they start with
// row numbers or times. A node beside a fact about it is no reading.
func readingsToOffer(best, second, first pair) []pair {
	others := []pair{second}
	if first != best && first != second && !first.source.index && !first.source.clock() {
		others = append(others, first)
	}
	isFact := func(p pair) bool {
		return p.source.dependenceOf(p.target).proven() && p.target.kind == texts && p.share == 0
	}
	return append([]pair{best}, slices.DeleteFunc(others, isFact)...)
}

// runnerUpAmong returns the best reading that was not taken, if there is one. A source
// with few values may be a layer, and then it is a reading without that column.
func (l *layout) runnerUpAmong(ranked []candidate) pair {
	for _, r := range ranked {
		whole := r.source.kind != fractions && r.target.kind != fractions
		if r.pair != l.pair && whole && (r.source != l.source || !l.source.few()) {
			return r.pair
		}
	}
	return pair{}
}

// outranks reports whether the first columns hold the nodes, whatever the points of the best
// reading: that only describes them, or under a header it has the rows' id or a count for an end.
func (l *layout) outranks(first, best pair) bool {
	finer := len(first.source.counts) > len(best.source.counts) && len(first.target.counts) > len(best.target.counts)
	if finer && best.source.at > first.target.at && first.linked() && first.factsIn(best).proven() {
		return true
	}
	if !l.named {
		return false
	}
	if best.source.at < first.source.at { // the id
		tree := best.target == first.source && best.linked() && !first.linked() && !first.target.namedForNodes()
		return !tree && first.mayBeEnds()
	}
	counts := best.target.numeric() && !best.target.namedForNodes()
	return counts && first.namedForNodes()
}

// mayKeep reports whether the first columns may be kept when the best reading is in doubt.
func (l *layout) mayKeep(first, best pair) bool {
	if first.source.index || first.source.clock() {
		return false
	}
	// Users and items, say, before counts.
	counts := best.target.numeric() && (first.share == 0 && best.repeatsByChance() || first.holdsNames())
	return counts || first.isShortList() || l.named && first.mayBeEnds()
}

// isShortList reports whether two columns are a few distinct edges, beside which small
// weights would look like nodes. Times would soon pass the nodes' numbers.
func (p pair) isShortList() bool {
	a, b := p.source, p.target
	simple := p.loops.seen+p.repeats.seen == 0 && !a.distinct()
	return p.shortness() > 0 && simple && a.numeric() && b.numeric() && a.quantile(1) <= b.quantile(1)
}

// timesBefore returns the unnamed numbers just before pairs that repeat, or nil.
func (l *layout) timesBefore(p pair) *column {
	if p.source.at == 0 || !p.contacts() || l.named {
		return nil
	}
	if c := l.column(p.source.at - 1); c.numeric() && !l.isID(c) {
		return c
	}
	return nil
}
