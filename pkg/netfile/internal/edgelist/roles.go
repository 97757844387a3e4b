package edgelist

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// chooseRoles finds the times, weights and kinds of edge beside the nodes.
func (f *file) chooseRoles(l *layout, commas bool) error {
	names := make([]string, len(l.header)) // of the columns that are left, if they have any
	var unnamed []*column
	for _, c := range l.spare() {
		switch {
		case c.saysDirection():
			l.direction = c
		case l.relation == nil && c.called(vocabulary.RelationName):
			l.relation = c
		case l.time == nil && c.called(vocabulary.TimeName):
			l.time = c
		case l.time == nil && f.looksLikeTimes(l, c):
			l.time = c
			f.noteTimes(l)
		case l.named:
			names[c.at] = c.name
		case c.at < l.source.at && c.index:
			f.Notes.Add("%s numbers the rows", c.label)
		case c.at > l.source.at || l.time == nil: // another is the end of a contact
			unnamed = append(unnamed, c)
		}
	}
	if l.time == nil && f.Window != "" && len(unnamed) == 1 && unnamed[0].numeric() {
		l.time, unnamed = unnamed[0], nil
		f.Notes.Add("%s was taken for the times", l.time.label)
	}
	if len(unnamed) > 0 {
		return f.chooseUnnamed(l, unnamed, commas)
	}
	if l.weight != nil {
		return nil
	}
	k, err := f.ChooseWeight(names, func(k int) bool { return table.MostlyNumbers(table.Column(l.rows, k)) })
	if k >= 0 {
		l.weight = l.column(k)
	}
	return err
}

// saysDirection accepts Directed and Undirected, and yes and no under "directed".
func (c *column) saysDirection() bool {
	return c.called(vocabulary.DirectionName) && table.Every(c.cells, func(cell string) bool {
		_, ok := vocabulary.Directs(cell)
		return cell == "" || ok && strings.Contains(vocabulary.Key(c.name+cell), "directed")
	})
}

// looksLikeTimes asks for less evidence before the nodes, where weights are rare.
func (f *file) looksLikeTimes(l *layout, c *column) bool {
	before := c.at < l.source.at
	switch {
	case c.kind == dates:
		return true
	case l.named:
		return before && c.rising && l.contacts() && !c.called(vocabulary.NotNodeName)
	case before && c.index:
		return l.contacts() && c.at+1 == l.source.at
	case before:
		return c.rising || c.unix() || l.inTimeOrder(c)
	}
	noWeights := f.Unweighted || l.weight != nil || c.at > l.target.at+1
	return !f.declaresWeights && (c.clock() || c.unix() && (noWeights || l.inTimeOrder(c)))
}

func (f *file) noteTimes(l *layout) {
	what, advice := "times", ""
	if l.time.unix() {
		what = "Unix times"
	}
	if l.time.numeric() && l.time.at == l.target.at+1 && !f.Unweighted {
		advice = " (--weight " + l.time.flag + " takes it for weights)"
	}
	f.Notes.Add("%s looks like %s, so each row counts once and repeats add up%s", l.time.label, what, advice)
}

// inTimeOrder reports whether a column behaves as the times of repeated pairs
// would: it rises through the file, or else with nearly every repeat.
func (l *layout) inTimeOrder(c *column) bool {
	const beyondChance = 10 // steps forward for each one back
	last := map[[2]string]float64{}
	forward, back := 0, 0
	for r, cell := range c.cells {
		now, _ := text.Value(cell)
		if before, ok := last[l.ends(r)]; ok && now > before {
			forward++
		} else if ok && now < before {
			back++
		}
		last[l.ends(r)] = now
	}
	return c.rising && l.repeats.seen > 0 || forward >= beyondChance*(back+1)
}

// chooseUnnamed takes the first of some columns for weights, and one with a few
// words for the kinds of edge. But after a time and two nodes, several columns
// describe those nodes.
func (f *file) chooseUnnamed(l *layout, columns []*column, commas bool) (err error) {
	const mostRelations = 50
	ofEdges := l.time == nil || l.time.at > l.source.at || len(columns) == 1
	// Words before the second node are no misplaced weights.
	start := slices.IndexFunc(columns, func(c *column) bool { return c.numeric() || c.at > l.target.at })
	if ofEdges && start >= 0 && l.weight == nil && !f.Unweighted {
		l.weight, err = f.weightsAmong(l, columns[start:], commas)
	}
	unused := 0
	for _, c := range columns {
		switch {
		case c == l.weight:
		case ofEdges && l.relation == nil && c.kind == words && len(c.counts) <= mostRelations && !l.namesNodes(c):
			l.relation = c
		default:
			unused++
		}
	}
	if unused > 0 {
		f.Notes.Add("%s beside the nodes not used", text.Plural(unused, "column"))
	}
	return err
}

// weightsAmong returns the first column if it holds weights, and asks if it may.
func (f *file) weightsAmong(l *layout, columns []*column, commas bool) (*column, error) {
	c := columns[0]
	cells := table.Column(l.rows, c.at)
	isText := !table.MostlyNumbers(cells) && !table.Every(cells, vocabulary.IsMissing)
	isDay := strings.ContainsAny(cells[0], "-/:")
	numbers := slices.IndexFunc(columns, (*column).numeric)
	years := c.kind == wholes && (c.within(1800, 2100) || c.within(1800_01_01, 2100_12_31))
	decimals := commas && len(columns) == 2 && columns[1].kind == wholes && columns[1].within(0, 99_999_999)
	switch {
	case isText && (l.namesNodes(c) || c.distinct() && !isDay):
		return nil, fmt.Errorf("%s holds text such as %s, not weights: if names hold spaces, put them in quotes; if %s and %s are the nodes, give --unweighted", c.label, text.Quote(cells[0]), l.source.label, l.target.label)
	case isText && numbers >= 0:
		return nil, fmt.Errorf("%s holds text, and a later one may hold the weights: give --weight %s, or --unweighted", c.label, columns[numbers].flag)
	case isText:
		return nil, nil
	case f.declaresWeights:
	case l.time == nil && (years || l.contacts() && l.inTimeOrder(c)):
		return nil, fmt.Errorf("%s may hold times or weights: give --time-column %s or --weight %s, or --unweighted for neither", c.label, c.flag, c.flag)
	case decimals && c.counts["0"] > 0:
		return nil, fmt.Errorf("%s and the next may be one weight with a decimal comma: put quotes around it, or give --weight %s", c.label, c.flag)
	case l.time == nil && (c.unix() || l.contacts() || l.inTimeOrder(c)):
		f.Notes.Add("%s was taken for weights, though it may hold times (--time-column %s)", c.label, c.flag)
	}
	return c, nil
}

func (l *layout) namesNodes(c *column) bool {
	return slices.ContainsFunc(c.cells, func(cell string) bool { return l.source.counts[cell] > 0 || l.target.counts[cell] > 0 })
}
