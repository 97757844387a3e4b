package edgelist

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// chooseRoles finds the times, weights and kinds of edge beside the nodes.
func (f *file) chooseRoles(l *layout, commas bool) error {
	names := make([]string, len(l.header)) // of the columns that are left, if they have any
	var unnamed []*column
	for _, c := range l.spare() {
		if l.repeatsLayers(c) {
			continue
		}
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
		case l.named && c.numeric() && !c.called(vocabulary.NotNodeName) && (l.isID(c) || l.describesAnEnd(c)):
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
	var several *reading.SeveralWeights
	if errors.As(err, &several) {
		q := &question{cause: "any of " + text.List(several.Names) + " may hold the weights"}
		for _, name := range several.Names[:min(len(several.Names), mostWeights)] {
			c := l.column(slices.Index(names, name))
			q.choices = append(q.choices, l.roleChoice("--weight "+c.flag, c))
		}
		q.choices = append(q.choices, l.roleChoice("--unweighted", nil))
		return q
	}
	return err
}

// mostWeights is the most columns that a question offers as the weights.
const mostWeights = 4

// isID reports whether a column numbers the names in the one before or after it.
// In a short table that may be an accident, so it takes a second such column, or
// rows that repeat. The usual place of weights, after the nodes, needs both.
func (l *layout) isID(c *column) bool {
	const leastNames = 3
	numbersNames := func(c *column) bool {
		return c.kind == wholes && slices.ContainsFunc([]int{c.at - 1, c.at + 1}, func(k int) bool {
			return 0 <= k && k < l.width && l.column(k).kind == texts && c.renames(l.column(k))
		})
	}
	if l.width < 4 || !numbersNames(c) {
		return false
	}
	for k := range min(l.width, mostCompared) {
		if k != c.at && numbersNames(l.column(k)) && len(c.counts) >= leastNames {
			return true
		}
	}
	return !c.distinct() && (l.named && len(c.counts) >= leastNames || c.at < l.target.at)
}

// mayBeWeights rules out the numbers that identify something, and those that are
// nearly all 0.
func (l *layout) mayBeWeights(c *column) bool {
	return c.numeric() && !c.index && float64(c.counts["0"]) < nearlyAll*float64(len(c.cells)) &&
		!vocabulary.IsID(c.name) && !l.isID(c)
}

// describesAnEnd reports whether a column says something of one end's nodes, without fail.
func (p pair) describesAnEnd(c *column) bool {
	always := func(k *dependence) bool { return k.proven() && k.other == 0 }
	return len(c.counts) > 1 && (always(p.source.dependenceOf(c)) || always(p.target.dependenceOf(c)))
}

// unusedNumbers returns the columns without a role that may hold weights.
func (l *layout) unusedNumbers() []*column {
	return slices.DeleteFunc(l.spare(), func(c *column) bool {
		return c == l.relation || c == l.direction || c.called(vocabulary.OtherName) || !l.mayBeWeights(c) ||
			l.describesAnEnd(c)
	})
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
	likely := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool {
		sameThroughout := c.at < l.source.at && len(c.counts) == 1 &&
			columns[len(columns)-1].at > l.target.at // as the first layer is
		return !c.numeric() && c.at < l.target.at || sameThroughout || l.target.at > 1 && l.isID(c)
	})
	if ofEdges && len(likely) > 0 && l.weight == nil && !f.Unweighted {
		l.weight, err = f.weightsAmong(l, likely, commas)
	}
	if ofEdges && len(likely) > 0 && f.Unweighted && likely[0].numeric() {
		l.ignoredWeight = likely[0]
	}
	unused := 0
	for _, c := range columns {
		switch {
		case c == l.weight:
		case ofEdges && l.relation == nil && c.kind == texts && len(c.counts) <= mostRelations && !l.namesNodes(c):
			l.relation = c
		default:
			unused++
		}
	}
	if unused > 0 {
		f.Notes.Add("%s beside the nodes not used", words.Plural(unused, "column"))
	}
	return err
}

// weightsAmong returns the first column if it holds weights, and asks if it may.
func (f *file) weightsAmong(l *layout, columns []*column, commas bool) (*column, error) {
	c := columns[0]
	cells := table.Column(l.rows, c.at)
	isText := !table.MostlyNumbers(cells) && !table.Every(cells, vocabulary.IsMissing)
	isDay := strings.ContainsAny(cells[0], "-/:")
	numbers := slices.IndexFunc(columns, l.mayBeWeights)
	decimals := commas && len(columns) == 2 && columns[1].kind == wholes && columns[1].within(0, 99_999_999)
	switch {
	case isText && (l.namesNodes(c) || c.distinct() && !isDay):
		q := &question{
			cause:   fmt.Sprintf("%s holds text such as %s, not weights", c.label, text.Quote(cells[0])),
			choices: []choice{l.roleChoice("--unweighted", nil)},
			rest: "If names hold spaces, put them in quotes. " +
				"Other columns are made the nodes with both of the flags --source and --target.",
		}
		if l.source.at == 0 && l.source.distinct() && table.Every(columns, l.holdsNodes) {
			q.choices = append(q.choices, neighbours(l.skip || l.mayBeHeader))
		}
		return nil, q
	case isText && numbers >= 0:
		later := columns[numbers]
		return nil, &question{
			cause:   c.label + " holds text, and a later one may hold the weights",
			choices: []choice{l.roleChoice("--weight "+later.flag, later), l.roleChoice("--unweighted", nil)},
		}
	case isText:
		return nil, nil
	case f.declaresWeights:
	case l.time == nil && (c.years() || l.contacts() && l.inTimeOrder(c)):
		q := &question{
			cause: c.label + " may hold times or weights",
			choices: []choice{l.roleChoice("--time-column "+c.flag, nil), l.roleChoice("--weight "+c.flag, c),
				l.roleChoice("--unweighted", nil)},
		}
		if c.few() && f.Layers == "" && f.Window == "" {
			q.choices = append(q.choices, l.roleChoice("--layers "+c.flag, nil).inLayers())
		}
		return nil, q
	case decimals && c.counts["0"] > 0:
		return nil, &question{
			cause:   c.label + " and the next may be one weight with a decimal comma",
			choices: []choice{l.roleChoice("--weight "+c.flag, c)},
			rest:    "If they are one weight, put quotes around it.",
		}
	case l.time == nil && l.layer == nil && (c.unix() || l.contacts() || l.inTimeOrder(c)):
		f.Notes.Join(reading.Note{
			Text:    fmt.Sprintf("%s was taken for weights, though it may hold times (--time-column %s)", c.label, c.flag),
			Warning: c.unix() || l.inTimeOrder(c),
		})
	case c.at < l.source.at && c.few() && c.kind == wholes && l.layer == nil:
		f.Notes.Warn("%s was taken for weights, though it may hold layers (--layers %s)", c.label, c.flag)
	}
	return c, nil
}

func (l *layout) namesNodes(c *column) bool {
	return slices.ContainsFunc(c.cells, func(cell string) bool {
		return l.source.counts[cell] > 0 || l.target.counts[cell] > 0
	})
}

// holdsNodes reports whether most rows of a column of words name a further node.
func (l *layout) holdsNodes(c *column) bool {
	further, blank := 0, 0
	for r, cell := range c.cells {
		switch {
		case vocabulary.IsBlank(cell):
			blank++
		case l.source.counts[cell]+l.target.counts[cell] > 0 && cell != l.source.cells[r] && cell != l.target.cells[r]:
			further++
		}
	}
	return c.kind == texts && 2*further > len(c.cells)-blank
}
