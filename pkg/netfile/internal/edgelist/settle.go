package edgelist

import (
	"errors"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// Two absurd outcomes leave only one other reading, and so need no question. A table
// is read once, so these are judged on its first rows. The reading that takes their
// place is checked as any other is. docs/formats.md states both rules.

// settle replaces such a guess. It is given the first two columns that may hold nodes,
// which any question that remains will offer too.
func (f *file) settle(l *layout, first, second *column) {
	if p, ok := l.subjectsOfEnds(); ok {
		l.pair, l.open = p, nil
		return
	}
	var d *doubt
	if !errors.As(l.open, &d) || first.index || first.clock() {
		return
	}
	p := pairOf(first, second)
	switch {
	case p.share == 0 && l.target.numeric() && l.repeatsByChance(): // items and their counts, say, after users
		f.Notes.Warn("the nodes may instead be in %s", l.describe(l.pair))
		l.pair, l.open = p, nil
	case !slices.Contains(d.likely, p):
		d.likely = append(d.likely, p)
	}
}

// subjectsOfEnds returns "user" and "item" if an end is "user_town" or "item_town":
// a fact that the table gives of just those two columns. It may be that each has a
// town of its own. A name or an id serves for the node, and gives way only in doubt.
func (l *layout) subjectsOfEnds() (p pair, ok bool) {
	for _, end := range []*column{l.source, l.target} {
		_, fact := l.namedAfter(end)
		if fact == "" || vocabulary.AliasName.Names(fact) && l.open == nil {
			continue
		}
		var subjects []*column
		for k, name := range l.header[:min(len(l.header), mostCompared)] {
			if at := slices.Index(l.header, name+fact); name != "" && at >= 0 && l.column(k).fixes(l.column(at)) {
				subjects = append(subjects, l.column(k))
			}
		}
		if len(subjects) == 2 && !slices.ContainsFunc(subjects, l.holdsNoNodes) {
			return pairOf(subjects[0], subjects[1]), true
		}
	}
	return p, false
}

// holdsNoNodes reports whether a column is of another sort, or has another use.
func (l *layout) holdsNoNodes(c *column) bool {
	return c.kind == fractions || c.kind == dates || c.called(vocabulary.NotNodeName) || slices.Contains([]*column{l.weight, l.time, l.layer}, c)
}

// namedAfter returns the column "user" and the rest "_age" for one such as "user_age",
// if each user has one age. Otherwise it returns nil and "".
func (l *layout) namedAfter(c *column) (subject *column, rest string) {
	for k, name := range l.header[:min(len(l.header), mostCompared)] {
		rest, ok := strings.CutPrefix(c.name, name)
		if ok && name != "" && strings.IndexAny(rest, "_. ") == 0 && l.column(k).fixes(c) {
			return l.column(k), rest
		}
	}
	return nil, ""
}
