// Package matrix reads networks that are kept as matrices.
package matrix

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// file is a matrix in a table, being read.
type file struct{ *reading.Draft }

// grid is a matrix as read, before its rows and columns are matched.
type grid struct {
	rows  []row
	names []string
	lines []int
	marks []string // how each row marks a missing value, if it does
}

// refuse returns the error for a cell that is marked as missing.
func (g *grid) refuse(i, j int) error {
	return text.Errorf(g.lines[i], "entry %d of the row is %s, not a finite number: write 0 for no edge "+
		"(--format votes reads roll calls)", j+1, text.Quote(g.marks[i]))
}

// addEmptyRows puts back the rows that the table skipped, as [withEmptyRows] has it.
func (g *grid) addEmptyRows(n int) {
	rows := g.rows
	isEmpty := func(j int) bool {
		return table.Every(rows, func(r row) bool { return j < len(r.gaps) && r.gaps[j] == empty })
	}
	g.lines = withEmptyRows(g.lines, n, 0, isEmpty)
	g.marks = withEmptyRows(g.marks, n, "", isEmpty)
	g.rows = withEmptyRows(g.rows, n, row{gaps: slices.Repeat([]gap{empty}, n)}, isEmpty)
}

// ReadIncidence reads a table whose rows and columns are different nodes.
func ReadIncidence(t *table.Table, o reading.Options) (*reading.Result, error) {
	o.TwoMode = true
	return Read(t, o)
}

// Read reads an adjacency or similarity matrix, or with two modes an incidence matrix.
func Read(t *table.Table, o reading.Options) (*reading.Result, error) {
	f := &file{reading.NewDraft(o)}
	f.Numbers.CommaIsUsual = t.Delimiter == ';'
	f.WeightsFrom = "the entries"
	s := ShapeOf(t, o)
	if s.Header {
		t.Next()
	}
	g, err := f.readGrid(t, s)
	switch {
	case err != nil:
	case f.TwoMode:
		err = f.addIncidence(g, s)
	default:
		err = f.addAdjacency(g, s, t)
	}
	if err != nil {
		return nil, err
	}
	return f.Finish()
}

// addAdjacency matches the columns to the rows, and adds the entries.
func (f *file) addAdjacency(g *grid, s Shape, t *table.Table) error {
	n := s.Width
	if !s.RowNames {
		g.addEmptyRows(n)
	}
	if len(g.rows) != n {
		return text.Errorf(t.Line, "the matrix has %s and %s; it may be truncated "+
			"(--format incidence or --format votes reads one that is not square)",
			words.Plural(len(g.rows), "row"), words.Plural(n, "column"))
	}
	labels, place, err := matchNames(g, s, t.First)
	if err != nil {
		return err
	}
	for i, r := range g.rows {
		g.rows[i] = r.moved(place)
	}
	square := Square{
		Labels:   reading.Distinct(labels, reading.Counting(n), &f.Notes),
		Rounding: reading.Double,
		Refuse:   func(i, j int) error { return g.refuse(i, slices.Index(place, j)) },
		rows:     g.rows,
	}
	return square.AddTo(f.Draft)
}

// moved returns the row with each column j at place[j]. It uses r up.
func (r row) moved(place []int) row {
	out := row{entries: r.entries}
	for k, e := range r.entries {
		out.entries[k].column = place[e.column]
	}
	slices.SortFunc(out.entries, func(a, b entry) int { return a.column - b.column })
	for j, g := range r.gaps {
		out.setGap(place[j], g)
	}
	return out
}

func (f *file) readGrid(t *table.Table, s Shape) (*grid, error) {
	g, offset, entries := new(grid), 0, 0
	if s.RowNames {
		offset = 1
	}
	for t.Next() {
		i := len(g.rows)
		if i == s.Width && !f.TwoMode {
			return nil, text.Errorf(t.Line, "the matrix has more rows than its %s "+
				"(--format incidence or --format votes reads one that is not square)", words.Plural(s.Width, "column"))
		}
		if err := cmp.Or(t.FitExactly(offset+s.Width), reading.CheckSize(t.Line, i, entries)); err != nil {
			return nil, err
		}
		g.rows = append(g.rows, row{})
		g.lines = append(g.lines, t.Line)
		g.marks = append(g.marks, "")
		r := &g.rows[i]
		for j, cell := range t.Fields[offset : offset+s.Width] {
			if len(cell) == 1 && cell[0] == '0' {
				continue
			}
			w, err := f.Numbers.Weight(cell, t.Line)
			if err != nil {
				if w, err = f.oddEntry(g, string(cell), j, t.Line); err != nil {
					return nil, err
				}
			}
			if w != 0 {
				r.entries = append(r.entries, entry{j, w})
			}
		}
		entries += len(r.entries)
		if s.RowNames {
			g.names = append(g.names, string(t.Fields[0]))
		}
	}
	return g, t.Err()
}

// oddEntry reads a cell of the last row, in column j, that is no finite number.
func (f *file) oddEntry(g *grid, cell string, j, line int) (float64, error) {
	i := len(g.rows) - 1
	loop := i == j && !f.TwoMode
	switch {
	case strings.EqualFold(cell, "true"):
		return 1, nil
	case strings.EqualFold(cell, "false"):
		return 0, nil
	case !vocabulary.IsMissing(cell):
		_, err := f.Numbers.Weight([]byte(cell), line)
		if loop && text.IsNumber(cell) {
			return f.ParseEntry([]byte(cell), loop, line)
		}
		return 0, err
	case cell == "" || loop || cell == "-" || cell == ".":
		g.rows[i].setGap(j, empty)
	default:
		g.rows[i].setGap(j, marked)
		g.marks[i] = cell
	}
	return 0, nil
}

// matchNames returns the nodes' labels, and the row that each column stands for.
func matchNames(g *grid, s Shape, headerLine int) (labels []string, place []int, err error) {
	n := len(g.rows)
	place = make([]int, n)
	for j := range place {
		place[j] = j
	}
	switch {
	case len(s.Columns) != n && s.Header:
		return nil, nil, text.Errorf(headerLine, "the header has %s for %s",
			words.Plural(len(s.Columns), "name"), words.Plural(n, "column"))
	case !s.Header && !s.RowNames:
		return make([]string, n), place, nil
	case !s.Header:
		return g.names, place, nil
	case !s.RowNames:
		return s.Columns, place, nil
	case slices.Equal(s.Columns, g.names):
		return g.names, place, nil
	}
	rowOf := map[string]int{}
	for i, name := range g.names {
		rowOf[name] = i
	}
	namesRow := func(name string) bool { _, ok := rowOf[name]; return ok }
	if len(table.SetOf(s.Columns)) == n && table.Every(s.Columns, namesRow) {
		for j, name := range s.Columns {
			place[j] = rowOf[name]
		}
		return g.names, place, nil
	}
	for i, name := range g.names {
		switch {
		case vocabulary.SameName(s.Columns[i], name):
		case vocabulary.IsSequence(s.Columns): // made up by R or pandas
			return g.names, place, nil
		case vocabulary.IsSequence(g.names):
			return s.Columns, place, nil
		default:
			return nil, nil, text.Errorf(g.lines[i], "row %d is named %s but column %d is named %s: "+
				"name them alike, or give --format incidence if they are different nodes",
				i+1, text.Quote(name), i+1, text.Quote(s.Columns[i]))
		}
	}
	return g.names, place, nil
}

// addIncidence adds an edge from a row to a column for each entry.
func (f *file) addIncidence(g *grid, s Shape) error {
	n := len(g.rows)
	labels := make([]string, n+s.Width)
	ids := slices.Concat(reading.Counting(n), reading.Counting(s.Width))
	copy(labels, g.names)
	copy(labels[n:], s.Columns)
	side := func(i int) int { return min(i/max(n, 1), 1) }
	for i := range ids {
		ids[i] = reading.SidePrefixes[side(i)] + ids[i]
	}
	for i, label := range reading.Distinct(labels, ids, &f.Notes) {
		f.SetAttribute(f.Node(label), "side", reading.Sides[side(i)])
	}
	var silent []string
	for i, r := range g.rows {
		if j := slices.Index(r.gaps, marked); j >= 0 {
			if len(r.gaps) < s.Width || slices.Contains(r.gaps, filled) {
				return g.refuse(i, j)
			}
			silent = append(silent, cmp.Or(labels[i], ids[i]))
		}
		for _, e := range r.entries {
			f.Add(i, n+e.column, e.value)
		}
	}
	if silent != nil {
		f.Notes.Warn("a node whose row holds no values was left without edges: %s", text.List(silent))
	}
	return nil
}
