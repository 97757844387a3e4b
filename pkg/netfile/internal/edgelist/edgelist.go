// Package edgelist reads tables with a row for each edge.
//
// It first lays the table out from a sample of its rows: whether there is a
// header (header.go), which columns hold the nodes (nodes.go), what the others
// hold (roles.go), and whether it is a network at all (records.go). Then it streams
// the rows, into layers if need be (layers.go). Last it checks the outcome
// (check.go, by the rules of outcome.go and shape.go). It warns of a guess or a doubt
// (doubt.go), and asks about a reading that is plainly no network (question.go), with
// the readings that are likelier (rivals.go).
package edgelist

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/timestamp"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// file is an edge list being read.
type file struct {
	*reading.Draft
	preamble

	weightKey string            // in a column of dicts
	period    *timestamp.Period // from --since to --until
	layers    *layering
	relations *reading.Relations
	outside   int       // rows outside the window
	leftOut   int       // those, and the rows of other relations
	later     laterRows // for the check of the outcome
	first     []firstEdge
}

// firstEdge is one of the rows that the summary shows.
type firstEdge struct {
	from, to string
	weight   float64
}

// Read reads an edge list.
func Read(t *table.Table, o reading.Options) (*reading.Result, error) {
	f := &file{Draft: reading.NewDraft(o), relations: o.Select.Relations()}
	f.Numbers.CommaIsUsual = t.Delimiter == ';'
	if err := f.readPreamble(t); err != nil {
		return nil, err
	}
	l, err := f.layOut(t)
	if err := cmp.Or(f.checkCells(t, l), err); err != nil {
		return nil, err
	}
	result, err := f.read(t, l)
	var asked *question
	if err == nil || errors.As(err, &asked) {
		return result, err
	}
	// A fault that comes of a doubtful reading is no fault of the file.
	switch {
	case l.doubt != nil && l.doubt.asks:
		return nil, text.Errorf(t.First, "%w", f.ask(l, l.doubt))
	case l.open != nil:
		return nil, text.Errorf(t.First, "%w", l.open)
	}
	return nil, err
}

// read streams the rows under a layout.
func (f *file) read(t *table.Table, l *layout) (*reading.Result, error) {
	if err := f.prepare(t, l); err != nil {
		return nil, err
	}
	if l.skip {
		t.Next()
	}
	feed := f.newFeeder()
	rows, err := f.feedRows(feed, t, l)
	if err := cmp.Or(feed.close(), err); err != nil {
		return nil, err
	}
	if err := f.account(t, rows); err != nil {
		return nil, err
	}
	if f.layers != nil {
		if err := f.endLayers(); err != nil {
			return nil, err
		}
	}
	if f.TwoMode {
		for i, label := range f.Labels().All() {
			side, _, _ := strings.Cut(label, " ")
			f.SetAttribute(i, "side", side)
		}
	} else if l.source.numeric() && l.target.numeric() {
		f.mergeSpellings()
	}
	if err := f.addDeclaredNodes(rows); err != nil {
		return nil, err
	}
	f.Verify = func(net *network.Network) error { return f.verify(net, t, l, rows) }
	result, err := f.Finish()
	if err != nil {
		return nil, err
	}
	if f.Window != "" {
		result.Coupling = network.Ordinal
	}
	result.First = f.showFirst(result)
	return result, nil
}

// showFirst writes the first edges for the summary.
func (f *file) showFirst(r *reading.Result) (shown []string) {
	directed := r.Network.Directed() || len(r.Layers) > 0 && r.Layers[0].Network.Directed()
	for _, e := range f.first {
		edge := reading.ShowEdge(e.from, e.to, directed)
		if r.WeightsFrom != "" && !f.Unweighted {
			edge += reading.ShowWeight(e.weight)
		}
		shown = append(shown, edge)
	}
	return shown
}

// prepare checks the options against the layout.
func (f *file) prepare(t *table.Table, l *layout) (err error) {
	if l.relation == nil && f.Select.Wanted != "" {
		return f.Select.Unused()
	}
	if f.Since != "" || f.Until != "" {
		if l.time == nil {
			return errors.New("a window of time needs a column of times: name it with --time-column")
		}
		if f.period, err = timestamp.NewPeriod(f.Since, f.Until); err != nil {
			return err
		}
		f.period.InSheet = t.IsSheet()
		// Dates such as 20240131 compare as the numbers do, with any number for an end.
		if forms := l.time.dateForms(); f.period.Dated() || !forms.AreNumbers() {
			f.period.Forms = forms
		}
	}
	if l.width > 2 || l.named {
		f.later = laterRows{next: len(l.rows) + 1, step: 1}
	}
	if err := f.startLayers(l); err != nil {
		return err
	}
	if l.weight != nil {
		f.WeightsFrom = l.weight.label
	} else if l.dict != nil {
		f.weightKey, err = f.ChooseDictWeight(table.Column(l.rows, l.dict.at))
	}
	return err
}

// feedRows passes on the edge of each row that is wanted, and returns how many
// rows there were.
func (f *file) feedRows(feed *feeder, t *table.Table, l *layout) (rows int, err error) {
	var prefixed [2][]byte
	header := t.Sample[0]
	filtered := f.period != nil || l.relation != nil
	for t.Next() {
		source, target := t.Field(l.source.at), t.Field(l.target.at)
		if l.skip && l.source.at < len(header) && string(source) == header[l.source.at] && l.named &&
			slices.Equal(t.Strings(), header) {
			f.Notes.Add("skipped a repeat of the header")
			continue
		}
		if len(source) == 0 || len(target) == 0 {
			return 0, text.Errorf(t.Line, "an edge needs two nodes, but the row is %s; the file may be truncated "+
				"(a node without edges belongs in a table given to --nodes)", text.List(t.Strings()))
		}
		if len(t.Fields) != l.width {
			if err := t.Fit(l.width); err != nil {
				return 0, err
			}
		}
		rows++
		if rows > reading.MaxEdges {
			return 0, reading.CheckSize(t.Line, 0, rows)
		}
		if rows == f.later.next {
			f.later.keep(t)
		}
		if filtered {
			wanted, err := f.wants(t, l)
			if err != nil {
				return 0, err
			}
			if !wanted {
				f.leftOut++
				continue
			}
		}
		if f.layers != nil {
			if err := f.layers.add(t, l); err != nil {
				return 0, err
			}
		}
		weight, err := f.weightOf(t, l)
		if err != nil {
			return 0, err
		}
		if len(f.first) < reading.FirstEdges && weight != 0 {
			f.first = append(f.first, firstEdge{string(source), string(target), weight})
		}
		mutual := f.undirected && f.Directed
		if l.direction != nil && len(t.Field(l.direction.at)) > 0 {
			if mutual, err = f.isMutual(t, l); err != nil {
				return 0, err
			}
		}
		if f.TwoMode {
			for side, label := range [2][]byte{source, target} {
				prefixed[side] = append(append(prefixed[side][:0], reading.SidePrefixes[side]...), label...)
			}
			source, target = prefixed[0], prefixed[1]
		}
		feed.add(source, target, weight, mutual, t.Line)
	}
	return rows, t.Err()
}

// wants reports whether the current row is of a chosen relation, and in the window.
func (f *file) wants(t *table.Table, l *layout) (bool, error) {
	if l.relation != nil && !f.relations.Wants(t.Field(l.relation.at), "") {
		return false, nil
	}
	if f.period == nil {
		return true, nil
	}
	inside, err := f.period.Holds(t.Field(l.time.at), t.Line)
	if !inside {
		f.outside++
	}
	return inside, err
}

// weightOf returns the weight of the current row.
func (f *file) weightOf(t *table.Table, l *layout) (float64, error) {
	switch {
	case l.dict != nil:
		return f.DictWeight(t.Field(l.dict.at), f.weightKey, t.Line)
	case l.weight == nil || f.ratings && f.Unweighted:
		if c := cmp.Or(l.weight, l.ignoredWeight); c != nil {
			f.NoteSign(t.Field(c.at))
		}
		return 1, nil
	case len(t.Field(l.weight.at)) == 0 && !f.Unweighted:
		otherwise := "give --unweighted"
		if l.weight.signed() {
			otherwise = "remove the row, or give it 0 to keep only its nodes"
		}
		return 0, text.Errorf(t.Line, "the weight is missing from %s: fill it in, or %s", l.weight.label, otherwise)
	}
	// Only a faulty weight is worth comparing the names for, to see if it is a loop's.
	weight, err := f.ParseWeight(t.Field(l.weight.at), t.Line)
	if err != nil && !f.TwoMode && bytes.Equal(t.Field(l.source.at), t.Field(l.target.at)) {
		weight, err = f.ParseEntry(t.Field(l.weight.at), true, t.Line)
	}
	switch {
	case err == nil:
		return weight, nil
	case l.weight.signed():
		return 0, fmt.Errorf("%w: correct it in %s, or remove the row (--unweighted would lose the signs)", err,
			l.weight.label)
	}
	return 0, fmt.Errorf("%w: correct it in %s, or give --unweighted", err, l.weight.label)
}

// isMutual reads the current row's own word on its direction.
func (f *file) isMutual(t *table.Table, l *layout) (bool, error) {
	arc, ok := vocabulary.Directs(string(t.Field(l.direction.at)))
	if !ok {
		return false, text.Errorf(t.Line, "%s is %s, not Directed or Undirected", l.direction.label,
			text.Quote(t.Field(l.direction.at)))
	}
	if arc {
		f.Direction = reading.Directed
	}
	return !arc, nil
}

// account checks the number of rows, and tells of those that were left out.
func (f *file) account(t *table.Table, rows int) error {
	if rows < f.edges {
		return text.Errorf(t.Line, "the file ends after %d of the %d edges that its comments declare; "+
			"it is truncated, or the comment is out of date", rows, f.edges)
	}
	if t.Marked > 0 {
		f.Notes.Add("%s starting with # or %% read as edges (a comment has a space after the mark)",
			words.Plural(t.Marked, "line"))
	}
	if t.Skipped > 0 {
		f.Notes.Warn("%s shaped like edges skipped (put quotes around a name that starts with # or %%)",
			words.Plural(t.Skipped, "comment"))
	}
	if f.outside > 0 && f.Nodes() == 0 {
		return fmt.Errorf("none of the %s is in the window of time", words.Plural(f.outside, "row"))
	}
	if f.period != nil {
		f.Notes.Add("%s outside the window of time left out", words.Plural(f.outside, "row"))
	}
	return f.relations.Settle(false, &f.Notes)
}
