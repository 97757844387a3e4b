package edgelist

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// Which two columns hold the nodes? Unless the header says, each pair is a reading
// of the table. It gets points for looking like edges, and pays for each column
// that it passes over. The points are rough log odds, set on generated tables like
// those of readings_test.go.
const (
	forFirstTwo = 1
	forSimple   = 8 // in a short list, they make a network without loops or repeats
	forLikeness = 6 // times the likeness
	forAvoiding = 3 // at most, for loops and again for repeats that are rarer than by chance
	forHabit    = 4 // pairs repeat far more often than by chance
	forContacts = 7 // at most, for each column of times before pairs that repeat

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
	habit          = 10 // times as many repeats as by chance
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
		if r.passOver(c) && r.contacts() && r.mindsLoops() {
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
		{len(passed) == 1 && r.contacts() && r.repeats.seen > habit*max(r.repeats.byChance, 1), forHabit},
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
	fewWords := c.kind == words && len(c.counts)*len(c.counts) <= len(c.cells)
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

// mayHoldNodes leaves out the columns that are named for something else; if too few
// remain, it gives the first two. An "id" may be a node's or a row's, so the rows decide.
func (l *layout) mayHoldNodes(columns []*column) []*column {
	likely := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool {
		undecided := vocabulary.Key(c.name) == "id" && len(l.rows) > 1
		return c.called(vocabulary.NotNodeName) && !undecided
	})
	if len(likely) < 2 {
		return columns[:2]
	}
	return likely
}

// chooseByEvidence takes the first two columns if no reading is better, and mentions
// one that is close. It takes another if that leads clearly and explains the columns.
// Otherwise it returns the best, with a doubt.
func (f *file) chooseByEvidence(l *layout, columns []*column) (pair, error) {
	if len(columns) == 2 || len(l.rows) < 2 {
		return pairOf(columns[0], columns[1]), nil
	}
	var all []candidate
	for j, target := range columns[:min(len(columns), mostCandidates)] {
		for i, source := range columns[:j] {
			all = append(all, weigh(source, target, slices.Concat(columns[:i], columns[i+1:j])))
		}
	}
	firstTwo := all[0]
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(b.points, a.points) })
	best, rival := all[0], all[1]
	needed := margin + forLikeness*firstTwo.likeness()*firstTwo.shortness()
	supported := l.named || !best.unexplained && (best.points >= needed || firstTwo.source.clock())
	lead := best.points - rival.points
	switch {
	case best == firstTwo && lead < margin && rival.points > 0:
		f.Notes.Warn("the nodes may instead be in %s", l.describe(rival.pair))
	case best == firstTwo:
	case lead < needed || !supported:
		return best.pair, &doubt{"it is not clear which columns hold the nodes", []pair{best.pair, rival.pair}}
	}
	return best.pair, nil
}

// describe names a reading with its flags.
func (l *layout) describe(p pair) string {
	flags := p.flags()
	if times := l.timesBefore(p); times != nil {
		flags += " --time-column " + times.flag
	}
	return fmt.Sprintf("%s and %s (give %s)", p.source.label, p.target.label, flags)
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
