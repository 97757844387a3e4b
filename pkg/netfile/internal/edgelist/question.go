package edgelist

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// question is the error for a table that may be read in several ways.
type question struct {
	cause   string
	choices []choice
	rest    string // what else may be done, or ""
}

// choice is some flags, and what they give.
type choice struct{ flags, gives string }

func (c choice) inLayers() choice { return choice{c.flags, c.gives + ", in layers"} }

func (q *question) Error() string {
	lines := []string{q.cause}
	if len(q.choices) > 0 {
		lines[0] += ". Give one of these:"
	}
	width := 0
	for _, c := range q.choices {
		width = max(width, len(c.flags))
	}
	for _, c := range q.choices {
		lines = append(lines, fmt.Sprintf("  %-*s   %s", width, c.flags, c.gives))
	}
	if q.rest != "" {
		lines = append(lines, q.rest)
	}
	return strings.Join(lines, "\n")
}

// choice shows the first edges of two columns, with the weights in a third or nil.
func (l *layout) choice(flags string, p pair, weight *column) choice {
	var edges []string
	for r := range min(len(p.source.cells), reading.FirstEdges) {
		edge := reading.ShowEdge(p.source.cells[r], p.target.cells[r], false)
		if weight != nil {
			edge += " (" + text.Harmless(weight.cells[r]) + ")"
		}
		edges = append(edges, edge)
	}
	return choice{flags, "first edges: " + strings.Join(edges, ", ")}
}

// roleChoice is a choice of flags for the columns beside the nodes. Where those
// flags could change the guess at the nodes, it names the nodes too.
func (l *layout) roleChoice(flags string, weight *column) choice {
	if !l.stated && !l.named && l.width > 3 {
		flags = l.flags() + " " + flags
	}
	return l.choice(flags, l.pair, weight)
}

// withNodes returns a layout with other nodes, and only the roles that flags gave.
func (f *file) withNodes(l *layout, p pair) *layout {
	given := func(flag string, c *column) *column {
		if flag == "" || c == p.source || c == p.target {
			return nil
		}
		return c
	}
	return &layout{
		header: l.header, named: l.named, stated: true, width: l.width, rows: l.rows, columns: l.columns,
		pair: p, dict: l.dict, weight: given(f.Weight, l.weight), time: given(f.TimeColumn, l.time), layer: given(f.Layers, l.layer),
	}
}

// nodeChoices shows what two columns give as the nodes, with the roles that the
// other columns then get, and with layers if one of those seems to hold them.
func (f *file) nodeChoices(l *layout, p pair) []choice {
	trial := &file{Draft: reading.NewDraft(f.Options), preamble: f.preamble}
	with := f.withNodes(l, p)
	flags := p.flags()
	layers := with.likelyLayers()
	if before := p.source.at - 1; before >= 0 && p.contacts() && !l.named && l.column(before).numeric() && !with.isID(l.column(before)) && with.layer == nil {
		with.time = l.column(before)
		flags += " --time-column " + with.time.flag
	}
	if trial.chooseRoles(with, false) != nil || f.Unweighted {
		with.weight = nil // a further question will settle it
	}
	choices := []choice{l.choice(flags, p, with.weight)}
	if layers != nil && layers != with.weight && f.Layers == "" && f.Window == "" {
		choices = append(choices, l.choice(p.flags()+" --layers "+layers.flag, p, with.weight).inLayers())
	}
	return choices
}

// check has the last word on a table, once all of it is read. It returns a
// question about the nodes if there is one, and else any about the other columns.
func (f *file) check(l *layout, net *network.Network, rows int) error {
	o := outcome{layout: l, net: net, read: rows}
	if len(l.rows) == 0 {
		return l.open
	}
	if f.Source != "" {
		if l.numberTwoKinds() {
			f.Notes.Warn("%s seem to number different things, but one number was read as one node (--two-mode keeps them apart)", o.ends())
		}
		return f.checkRoles(o)
	}
	o.others = f.otherColumns(l)
	if l.open != nil || len(o.others) > 0 && !o.plainlyNetwork() || l.mayNumberTwoKinds() {
		o.layout = l.over(f.later.rows)
		o.others = f.otherColumns(o.layout)
		if err := f.checkNodes(o); err != nil {
			return err
		}
	}
	if l.open != nil {
		return l.open
	}
	return f.checkRoles(o)
}

// ask returns the open question on a table that could not be read to its end.
func (f *file) ask(l *layout) error {
	var early *doubt
	if !errors.As(l.open, &early) {
		return l.open
	}
	return f.askAbout(l, &question{cause: early.cause}, early.likely, true)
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
		q := &question{cause: absurd, rest: "If " + o.ends() + " do hold the nodes, say so with both of the flags --source and --target."}
		if len(rivals) == 0 && inDoubt && len(early.likely) > 1 {
			rivals = early.likely[1:]
		} else if len(rivals) == 0 && inDoubt {
			q.cause = early.cause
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
			cause: o.ends() + " seem to number different things with the same numbers",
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
		if c := l.column(k); c.numeric() && !c.index {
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
	q.choices = append(q.choices, o.roleChoice("--unweighted", nil))
	return q
}

// mostCompared is the most columns that are compared with each other.
const mostCompared = 40

// otherColumns returns the columns beside the nodes that could hold nodes too: a
// name or a whole number on nearly every row, and no flag or name for another use.
func (f *file) otherColumns(l *layout) (others []*column) {
	for k := 0; k < min(l.width, reading.MaxAttributes) && len(others) < mostCompared; k++ {
		c := l.column(k)
		switch {
		case c == l.source, c == l.target, c == l.dict, c == l.layer, c == l.direction:
		case c == l.weight && f.Weight != "", c == l.time && f.TimeColumn != "":
		case c.kind == dates, c.kind == fractions, c.clock() && c == l.time, float64(c.counts[""]) > often*l.pair.rows:
		case k == 0 && l.header != nil && l.header[0] == "":
		case c.called(vocabulary.NotNodeName) && vocabulary.Key(c.name) != "id":
		default:
			others = append(others, c)
		}
	}
	return others
}

// pairsOf yields each pair of some columns that could tell nodes apart.
func pairsOf(columns []*column) iter.Seq[pair] {
	columns = slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return len(c.counts) < 2 || c.index && c.at == 0 && !c.holdsNames() })
	return func(yield func(pair) bool) {
		for i, a := range columns {
			for _, b := range columns[i+1:] {
				if !yield(pairOf(a, b)) {
					return
				}
			}
		}
	}
}

// rivals returns the likeliest other readings of a table whose reading is absurd.
// They are those of the best rank that tell the most rows apart. If the ends are
// measurements, then so is any column like them.
func (o outcome) rivals(measured bool) []pair {
	const most = 3
	columns := append(slices.Clone(o.others), o.source, o.target)
	if o.weight != nil && o.weight.kind == wholes && !o.named && !slices.Contains(columns, o.weight) {
		columns = append(columns, o.weight)
	}
	columns = slices.DeleteFunc(columns, func(c *column) bool {
		return o.subjectOf(c) != nil || measured && !c.holdsNames() && pairOf(c, o.source).likeness() >= similar
	})
	slices.SortFunc(columns, func(a, b *column) int { return a.at - b.at })
	var all []pair
	for p := range pairsOf(columns) {
		if (p.source != o.source || p.target != o.target) && p.rank() > 0 && 2*p.distinctPairs() >= o.distinctPairs() {
			all = append(all, p)
		}
	}
	slices.SortStableFunc(all, func(p, q pair) int {
		return cmp.Or(q.rank()-p.rank(), cmp.Compare(q.distinctPairs(), p.distinctPairs()))
	})
	var best []pair
	for _, p := range all {
		same := func(q pair) bool { return p.source.renames(q.source) && p.target.renames(q.target) }
		if len(best) < most && p.rank() == all[0].rank() && p.distinctPairs() >= nearlyAll*all[0].distinctPairs() && !slices.ContainsFunc(best, same) {
			best = append(best, p)
		}
	}
	return best
}

// rank tells how much two columns are like the ends of edges, from 0 for not at all.
func (p pair) rank() int {
	a, b := p.source, p.target
	names := p.holdsNames()
	switch {
	case p.areTimes(), a.rising && b.rising && p.isSpan(), a.few() && b.few() && !p.beyondChance():
		return 0
	case names && p.linked():
		return 5
	case p.linked() && p.mindsLoops() && (p.beyondChance() || p.loops.habitual()):
		return 4
	case a.renames(b):
		return 0
	case names:
		return 3
	case p.linked() && p.mindsLoops() && !a.called(vocabulary.NotNodeName) && (a.name == "" || a.called(vocabulary.NodeName)):
		return 2
	case table.Every([]*column{a, b}, func(c *column) bool {
		return c.holdsNames() || (vocabulary.IsID(c.name) || c.called(vocabulary.NodeName)) && !c.index
	}):
		return 1
	}
	return 0
}
