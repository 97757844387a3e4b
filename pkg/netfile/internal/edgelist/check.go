package edgelist

import (
	"errors"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// check has the last word on a table, once all of it is read. It returns a
// question about the nodes if there is one, and else any about the other columns.
func (f *file) check(l *layout, net *network.Network, rows int) error {
	o := outcome{layout: l, net: net, read: rows}
	if len(l.rows) == 0 {
		return l.open
	}
	if f.Source != "" {
		if l.numberTwoKinds() {
			f.Notes.Warn("%s seem to number different things, but one number was read as one node (--two-mode keeps them apart)", o.both())
		}
		return f.checkRoles(o)
	}
	o.others = f.otherColumns(l)
	if key := o.listsNeighbours(); key != nil && o.areMeasurements() == "" {
		return o.askAboutNeighbours(key)
	}
	alternatives := len(o.others) > 0 || l.weight != nil && !l.named
	if l.open != nil || alternatives && !o.plainlyNetwork() || l.mayNumberTwoKinds() {
		o.layout = l.over(f.later.rows)
		o.others = f.otherColumns(o.layout)
		if err := f.checkNodes(o); err != nil {
			return err
		}
	}
	if l.open != nil {
		return l.open
	}
	if err := f.checkRoles(o); err != nil {
		return err
	}
	f.warnOfColumns(o)
	return nil
}

// warnOfColumns tells of columns that do not fit a reading which may yet be meant.
func (f *file) warnOfColumns(o outcome) {
	const plenty = 3 // columns of numbers, and rows to an edge
	if k := slices.IndexFunc(o.others, o.holdsNodes); k >= 0 && o.named {
		advice := "an edge list needs a row for each pair"
		if o.source.at == 0 && table.Every(o.spare(), o.holdsNodes) {
			advice = "--format adjlist --header joins each row's first node to all its others"
		}
		f.Notes.Warn("%s holds nodes too, but only %s were joined (%s)", o.others[k].label, o.both(), advice)
	}
	if o.target.called(vocabulary.WeightName) && o.target.numeric() {
		f.Notes.Warn("%s was taken for nodes, as there is no other column for them", o.target.label)
	}
	collapses := o.net.Nodes() <= handful && o.read >= plenty*o.net.Edges()
	if collapses && o.named && !o.stated && o.share == 0 && o.weight == nil && len(o.unusedNumbers()) >= plenty {
		f.Notes.Warn("%s may only sort the rows into kinds (if the rows are observations, --correlate pearson makes the columns of numbers the nodes)", o.both())
	}
}

// ask returns the open question on a table that could not be read to its end.
func (f *file) ask(l *layout) error {
	var early *doubt
	if !errors.As(l.open, &early) {
		return l.open
	}
	q := &question{cause: early.cause}
	if early.likely == nil {
		q.rest = l.insist()
	}
	return f.askAbout(l, q, early.likely, true)
}

// askAbout gives a question a choice for each likely pair of columns, the likeliest
// first. Another is left out if it is absurd.
func (f *file) askAbout(l *layout, q *question, likely []pair, mayCorrelate bool) error {
	for k, p := range likely {
		if p = pairOf(l.column(p.source.at), l.column(p.target.at)); k == 0 || !f.wouldBeAbsurd(l, p) {
			q.choices = append(q.choices, f.nodeChoices(l, p)...)
		}
	}
	if mayCorrelate && l.named && l.mayBeObservations() {
		q.choices = append(q.choices, choice{"--correlate pearson", "the columns of numbers are the nodes, and the rows are observations"})
	}
	return q
}

// askAboutNeighbours is the question on a table in which a row is a node, named by a key.
func (o outcome) askAboutNeighbours(key *column) error {
	q := &question{cause: "each row seems to be a node, in " + key.label + ", with its neighbours in " + o.both(), rest: o.insist()}
	ofNodes := func(c *column) bool { return c == key || pairOf(key, c).linked() }
	if key.at == 0 && o.weight == nil && o.time == nil && table.Every(o.spare(), ofNodes) {
		q.choices = []choice{neighbours(true)}
	} else {
		q.cause += "; delete all other columns, and give --format adjlist --header"
	}
	return q
}

// insist says how to keep a reading that is asked about.
func (l *layout) insist() string {
	return "If " + l.both() + " do hold the nodes, say so with both of the flags --source and --target."
}

// mayNumberTwoKinds is what the first rows can tell of numberTwoKinds.
func (l *layout) mayNumberTwoKinds() bool {
	return l.named && l.source.kind == wholes && l.target.kind == wholes && (!l.stated || vocabulary.DifferentKinds(l.source.name, l.target.name))
}

// doubt is a reason to ask about the nodes that the first rows give.
type doubt struct {
	cause  string
	likely []pair
}

func (d *doubt) Error() string { return d.cause }

// checkNodes asks if the reading is absurd, or was in doubt from the start.
func (f *file) checkNodes(o outcome) error {
	var early *doubt
	inDoubt := errors.As(o.open, &early)
	if absurd := o.absurdity(); absurd != "" {
		measured := absurd == o.areMeasurements()
		rivals := o.rivals(measured)
		if p, ok := o.namedNodes(); ok && absurd == o.passNamedNodes() && !slices.Contains(rivals, p) {
			rivals = []pair{p} // the columns that the cause names
		}
		q := &question{cause: absurd, rest: o.insist()}
		if len(rivals) == 0 && inDoubt {
			q.cause = early.cause
			rivals = early.likely[min(1, len(early.likely)):]
		}
		return f.askAbout(o.layout, q, rivals, len(rivals) == 0 || measured)
	}
	switch {
	case inDoubt:
		for _, p := range o.rivals(false) {
			known := func(q pair) bool { return p.flags() == q.flags() }
			if p.holdsNames() && p.linked() && len(early.likely) > 1 && !slices.ContainsFunc(early.likely, known) {
				early.likely = append(early.likely, p)
			}
		}
		return f.ask(o.layout)
	case o.numberTwoKinds():
		return &question{
			cause: o.both() + " seem to number different things with the same numbers",
			choices: []choice{
				{"--two-mode", o.choice("", o.pair, o.weight).gives + ", with the two kinds apart"},
				{o.flags(), "the same edges, but one number is one node"},
			},
		}
	}
	return nil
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

// checkRoles asks about weights that a network cannot do without, and points to layers.
func (f *file) checkRoles(o outcome) error {
	if f.layers == nil {
		f.noteLayers(o)
	}
	if o.weight != nil || o.dict != nil || f.Unweighted || !o.lacksWeights() {
		return nil
	}
	unused := o.unusedNumbers()
	if len(unused) == 0 {
		return nil
	}
	q := &question{cause: "nearly every pair of nodes is joined, so without weights there are no communities to find"}
	if f.Source != "" {
		f.Notes.Warn("%s (--weight %s uses the numbers in %s)", q.cause, unused[0].flag, unused[0].label)
		return nil
	}
	for _, c := range unused[:min(len(unused), mostWeights)] {
		q.choices = append(q.choices, o.roleChoice("--weight "+c.flag, c))
	}
	if c := o.likelyLayers(); c != nil && c != unused[0] && f.layers == nil {
		q.choices = append(q.choices, o.roleChoice("--weight "+unused[0].flag+" --layers "+c.flag, unused[0]).inLayers())
	}
	q.choices = append(q.choices, o.roleChoice("--unweighted", nil))
	return q
}

// checkCells refuses the faulty cells of a sheet in the columns that are used. Formulas
// without values leave a column blank, so they count wherever weights or nodes may be.
func (f *file) checkCells(t *table.Table, l *layout) error {
	return t.Refuse(func(fault text.Fault) bool {
		if l == nil || l.open != nil || fault.Field < 0 {
			return fault.Value == "" || l != nil && fault.Field >= 0 && l.uses(fault.Field)
		}
		c := l.column(fault.Field)
		mayWeigh := c.name == "" || c.called(vocabulary.WeightName) || c.called(vocabulary.AmountName)
		switch {
		case c == l.weight && f.Unweighted:
		case l.uses(fault.Field), c == l.time && (f.Since != "" || f.Until != "" || f.Window != ""):
			return true
		case fault.Value == "" && (!l.stated || mayWeigh && l.weight == nil && !f.Unweighted):
			return true
		case fault.Value == "":
			f.Notes.Warn("%s was not used, and holds formulas without values", c.label)
		}
		return false
	})
}

// verify has a look at the network of all the rows that were kept.
func (f *file) verify(net *network.Network, t *table.Table, l *layout, rows int) error {
	err := f.check(l, net, rows-f.leftOut)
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
