package edgelist

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// layout says what the columns of an edge list hold. A column that it lacks is nil.
type layout struct {
	header      []string // nil if there is none
	named       bool     // the header says more than 0, 1, 2 or V1, V2, V3
	skip        bool     // the first row is no edge
	mayBeHeader bool     // the first row was taken for an edge for want of evidence
	stated      bool     // a flag or the names of the columns gave the nodes
	believed    bool     // a flag or a known header did, so that they are no guess
	twoMode     bool
	width       int

	// These wait until the table is read, as a better question may come of that.
	doubt    *doubt // about the nodes
	runnerUp pair   // the next best guess at them, if there is one
	open     error  // a question about the other columns

	pair          // the nodes
	weight, time  *column
	ignoredWeight *column // would hold the weights, but for --unweighted
	direction     *column // says Directed or Undirected
	relation      *column // names the kind of edge
	layer         *column // may be the time or the relation too
	dict          *column // has attributes, as NetworkX writes them

	rows    [][]string // the sample, without the header
	whole   bool       // the sample has rows from all parts of the table
	columns map[int]*column
}

// layOut decides what each column holds.
func (f *file) layOut(t *table.Table) (*layout, error) {
	l := &layout{rows: t.Sample, width: t.Width, twoMode: f.TwoMode, columns: map[int]*column{}}
	err := f.findHeader(t, l)
	if k := slices.IndexFunc(t.Sample[len(t.Sample)-1], reading.IsDict); k >= 0 && l.width > 2 {
		l.dict = l.column(k)
	}
	if err == nil && f.TimeColumn != "" {
		l.time, err = l.locate("--time-column", f.TimeColumn)
	}
	if err == nil && f.Layers != "" && !f.ByParts() {
		l.layer, err = l.locate("--layers", f.Layers)
	}
	if err == nil && f.Weight != "" && l.dict == nil {
		l.weight, err = l.locate("--weight", f.Weight)
	}
	if err == nil {
		err = f.chooseNodes(l)
	}
	if err != nil {
		return nil, text.Errorf(t.First, "%w", err)
	}
	if len(l.rows) > 0 && l.dict == nil {
		l.open = f.chooseRoles(l, t.Delimiter == ',')
	}
	if l.open != nil && f.Source != "" {
		return nil, text.Errorf(t.First, "%w", l.open)
	}
	if l.layer != nil {
		l.relation = cmp.Or(l.relation, l.layer) // for --select
		l.time = cmp.Or(l.time, l.layer)         // for --since and --until
	}
	if l.named && !l.stated && !f.TwoMode && len(l.rows) > 1 && (l.doubt == nil || !l.doubt.asks) {
		l.doubt = cmp.Or(l.doubtIsNetwork(), l.doubt)
	}
	if l.named && !l.believed {
		l.doubt = cmp.Or(l.doubt, l.doubtIsLongForm())
	}
	return l, nil
}

func (l *layout) column(k int) *column {
	if l.columns[k] == nil {
		l.columns[k] = columnOf(l.header, l.rows, k)
	}
	return l.columns[k]
}

// uses reports whether a column gives the edges their nodes, weights or layers.
func (l *layout) uses(k int) bool {
	return slices.ContainsFunc([]*column{l.source, l.target, l.weight, l.layer}, func(c *column) bool {
		return c != nil && c.at == k
	})
}

// spare returns the columns with cells that have no role yet, other than row names.
func (l *layout) spare() (columns []*column) {
	taken := []*column{l.source, l.target, l.weight, l.time, l.layer, l.dict}
	for k := range min(l.width, reading.MaxAttributes) {
		rowNames := k == 0 && l.width > 2 && l.header != nil && l.header[0] == ""
		empty := len(l.rows) > 0 && !table.HasCells(l.rows, k)
		if !rowNames && !empty && !slices.Contains(taken, l.column(k)) {
			columns = append(columns, l.column(k))
		}
	}
	return columns
}

// locate finds the column that a flag gives by name or number.
func (l *layout) locate(flag, name string) (*column, error) {
	if k := vocabulary.Locate(l.header, name, l.width); k >= 0 {
		return l.column(k), nil
	}
	if l.header == nil {
		return nil, fmt.Errorf("%s is %q, but the columns have no names: give a number from 1 to %d", flag, name, l.width)
	}
	return nil, fmt.Errorf("%s is %q, but the columns are %s", flag, name, text.List(l.header))
}

// chooseNodes finds the two columns of nodes: by the flags, by their names, or by
// the evidence.
func (f *file) chooseNodes(l *layout) (err error) {
	source, target, named := vocabulary.Ends(l.header)
	l.stated = named || f.Source != ""
	l.believed = l.stated
	switch {
	case f.Source != "":
		l.pair, err = l.locatePair(f.Source, f.Target)
	case named:
		l.pair = pairOf(l.column(source), l.column(target))
		l.believed = !l.mayBeTimes()
	default:
		err = f.guessNodes(l)
	}
	switch {
	case err != nil:
		return err
	case l.source == l.target:
		return fmt.Errorf("--source and --target are both %s", l.source.label)
	case l.weight == l.source || l.weight == l.target:
		return fmt.Errorf("--weight is %s, which holds nodes", l.weight.label)
	case l.layer == l.source || l.layer == l.target:
		return fmt.Errorf("--layers is %s, which holds nodes", l.layer.label)
	case l.time == l.source || l.time == l.target:
		return fmt.Errorf("--time-column is %s, which holds nodes", l.time.label)
	}
	return nil
}

func (l *layout) locatePair(source, target string) (pair, error) {
	a, err := l.locate("--source", source)
	if err != nil {
		return pair{}, err
	}
	b, err := l.locate("--target", target)
	if err != nil {
		return pair{}, err
	}
	return pairOf(a, b), nil
}

func (f *file) guessNodes(l *layout) error {
	spare := l.spare()
	if len(spare) < 2 {
		return errors.New("an edge needs two nodes, but there is only one column for them; " +
			"fields may be set apart by spaces, tabs, commas or semicolons")
	}
	first, second, twins := vocabulary.Twins(l.header)
	l.stated = twins && l.named && l.column(first).kind != fractions
	if l.stated {
		l.pair = pairOf(l.column(first), l.column(second))
		l.believed = vocabulary.TwinsAreEnds(l.header)
		if others := l.mayHoldNodes(l.spare()); others != nil {
			l.runnerUp = pair{source: others[0], target: others[1]}
		}
		return nil
	}
	if err := checkOtherTables(spare); err != nil {
		return err
	}
	columns := l.mayHoldNodes(spare)
	if columns == nil {
		columns = spare[:2]
	}
	l.chooseByEvidence(columns)
	return nil
}

// namesEnds reports whether the header has names such as source and target.
func (l *layout) namesEnds() bool {
	_, _, named := vocabulary.Ends(l.header)
	return named
}

// mayBeTimes reports whether the header's names for the ends may as well be those of
// times: start and end above numbers in that order, or from and to above years or dates.
func (l *layout) mayBeTimes() bool {
	if !l.namesEnds() || len(l.rows) == 0 {
		return false
	}
	switch vocabulary.Key(l.source.name) {
	case "start":
		return l.areTimes() || l.isSpan()
	case "from":
		return l.areTimes() && (l.source.kind == dates || l.isSpan())
	}
	return false
}
