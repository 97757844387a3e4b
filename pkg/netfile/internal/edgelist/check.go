package edgelist

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// Two principles hold here. A doubt is a warning: a new rule may refuse only what is
// certainly wrong. And a guess is never silent, so a rare case needs no rule of its own.

// verify has a look at the network of all the rows that were kept.
func (f *file) verify(net *network.Network, t *table.Table, l *layout, rows int) error {
	err := f.check(outcome{layout: l, net: net, read: rows - f.leftOut})
	whole := f.period == nil && f.Select.Wanted == ""
	if err == nil && whole {
		err = f.checkNodesRecur(net, l, rows)
	}
	if err != nil {
		return text.Errorf(t.First, "%w", err)
	}
	if whole {
		return f.checkFirstRow(net, t, l, rows)
	}
	return nil
}

// check has the last word on a table, once all of it is read. It returns a
// question about the nodes if there is one, and else any about the other columns.
func (f *file) check(o outcome) error {
	if len(o.rows) == 0 {
		return o.open
	}
	if f.Source == "" {
		o.others = f.otherColumns(o.layout)
		alternatives := len(o.others) > 0 || o.weight != nil && !o.named
		suspect := o.doubt != nil || o.open != nil || alternatives && !o.plainlyNetwork()
		if suspect || o.mayNumberTwoKinds() {
			o.layout = o.over(f.later.rows)
			o.others = f.otherColumns(o.layout)
		}
		if err := f.checkNodes(o, suspect); err != nil {
			return err
		}
	}
	if err := cmp.Or(f.checkKinds(o.layout), o.open); err != nil {
		return err
	}
	if f.layers == nil {
		f.noteLayers(o)
	}
	return f.checkWeights(o)
}

// checkNodes asks about the nodes, or says how they were chosen. Only a suspect
// outcome is put to the rules.
func (f *file) checkNodes(o outcome, suspect bool) error {
	d := o.listsNeighbours()
	for _, rule := range o.rules() {
		if d == nil && suspect {
			d = rule()
		}
	}
	if d != nil && d.likely == nil && d.reason != neighbourLists {
		d.likely = o.rivals(d.reason == measurements)
	}
	d = cmp.Or(d, o.doubt, o.hasFurtherNodes())
	switch {
	case d != nil && (d.asks || o.doubt != nil && o.doubt.asks):
		return f.ask(o.layout, d)
	case d != nil && o.open != nil && !o.believed: // an answer about the weights would settle the nodes too
		return f.ask(o.layout, d)
	case d != nil || !o.believed && !f.isPlainList(o.layout):
		f.warnOfGuess(o.layout, d)
	case o.named && !o.namesEnds():
		f.Notes.Add("the header names the nodes' columns %s", text.List([]string{o.source.name, o.target.name}))
	case !o.stated && o.target.at > 1:
		f.Notes.Add("the nodes were found in %s", o.both())
	}
	return nil
}

// plainWidth is the number of columns for two ends and a weight.
const plainWidth = 3

// isPlainList reports whether a table has no more columns than two ends and a weight
// beside them, apart from empty ones and those that flags gave to times or layers.
func (f *file) isPlainList(l *layout) bool {
	if l.weight != nil && l.source.at < l.weight.at && l.weight.at < l.target.at && f.Weight == "" {
		return false // as in height, weight, age
	}
	columns := 0
	for k := 0; k < l.width && columns <= plainWidth; k++ {
		given := l.layer != nil && l.layer.at == k || f.TimeColumn != "" && l.time.at == k
		if !given && table.HasCells(l.rows, k) {
			columns++
		}
	}
	return columns <= plainWidth
}

// warnOfGuess gives the one warning on the choice of the nodes: the columns that were
// taken, the doubt if there is one, and the flags of this reading and of others.
func (f *file) warnOfGuess(l *layout, d *doubt) {
	taken := l.both() + " were taken for the nodes"
	var likely []pair
	if d != nil {
		taken += ", but " + d.sentence(l)
		likely = d.likely
	}
	if len(likely) == 0 && l.runnerUp.source != nil {
		likely = []pair{l.runnerUp}
	}
	var others []string
	for _, c := range f.otherReadings(l, d, likely) {
		if !strings.HasPrefix(c.flags+" ", l.flags()+" ") {
			others = append(others, c.flags)
		}
	}
	advice := l.flags() + " settles it"
	if len(others) > 0 {
		advice += "; for another reading give " + strings.Join(others, ", or ")
	}
	f.Notes.Warn("%s (%s)", taken, advice)
}

// ask returns the question that a doubt raises.
func (f *file) ask(l *layout, d *doubt) error {
	q := &question{cause: d.sentence(l), choices: f.otherReadings(l, d, d.likely)}
	if d.reason == neighbourLists && !l.isAdjacencyList(d.column) {
		q.cause += "; delete all other columns, and give --format adjlist --header"
	}
	if !slices.ContainsFunc(d.likely, func(p pair) bool { return p.flags() == l.flags() }) {
		q.rest = "If " + l.both() + " do hold the nodes, say so with both of the flags --source and --target."
	}
	return q
}

// otherReadings returns the choices that some likely pairs of columns give, and those
// of other formats that the table may have. The doubt may be nil.
func (f *file) otherReadings(l *layout, d *doubt, likely []pair) (choices []choice) {
	const manyNumbers = 3 // unused columns
	for _, p := range likely {
		choices = append(choices, f.nodeChoices(l, pairOf(l.column(p.source.at), l.column(p.target.at)))...)
	}
	because := func(reasons ...reason) bool { return d != nil && slices.Contains(reasons, d.reason) }
	if because(neighbourLists) && l.isAdjacencyList(d.column) || because(furtherNodes) && l.isAdjacencyList(l.source) {
		return append(choices, neighbours(true))
	}
	observations := because(measurements, fractional, tableOfNodes) && l.mayBeObservations()
	if observations || !l.believed && len(l.unusedNumbers()) >= manyNumbers {
		choices = append(choices, choice{"--correlate pearson",
			"the columns of numbers are the nodes, and the rows are observations"})
		if l.column(0).distinct() && l.width > mostCandidates {
			choices = append(choices, choice{"--correlate pearson --transpose",
				"the rows are the nodes, and the columns are observations"})
		}
	}
	return choices
}

// isAdjacencyList reports whether a column is the first, and all others hold its nodes.
func (l *layout) isAdjacencyList(key *column) bool {
	ofNodes := func(c *column) bool { return c == key || pairOf(key, c).linked() }
	return key.at == 0 && l.weight == nil && l.time == nil && table.Every(l.spare(), ofNodes)
}

// mayBeObservations reports whether there are enough columns of numbers to correlate.
func (l *layout) mayBeObservations() bool {
	numbers := 0
	for k := range min(l.width, mostCompared) {
		if c := l.column(k); c.numeric() && !c.index && !vocabulary.IsID(c.name) {
			numbers++
		}
	}
	return numbers > 1
}

// checkCells refuses the faulty cells of a sheet in the columns that are used. Formulas
// without values leave a column blank, so they count wherever weights or nodes may be.
func (f *file) checkCells(t *table.Table, l *layout) error {
	return t.Refuse(func(fault text.Fault) bool {
		blank := fault.Value == ""
		if l == nil || fault.Field < 0 {
			return blank
		}
		if l.open != nil || l.doubt != nil {
			return blank || l.uses(fault.Field)
		}
		c := l.column(fault.Field)
		if c == l.weight && f.Unweighted {
			return false
		}
		used := l.uses(c.at) || c == l.time && (f.Since != "" || f.Until != "" || f.Window != "")
		mayWeigh := c.name == "" || c.called(vocabulary.WeightName) || c.called(vocabulary.AmountName)
		if used || blank && (!l.stated || mayWeigh && l.weight == nil && !f.Unweighted) {
			return true
		}
		if blank {
			f.Notes.Warn("%s was not used, and holds formulas without values", c.label)
		}
		return false
	})
}
