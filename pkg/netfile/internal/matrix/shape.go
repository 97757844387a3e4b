package matrix

import (
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// Shape is a table seen as a matrix.
type Shape struct {
	Header   bool
	Columns  []string // their names, if there is a header
	RowNames bool     // the first column names the rows
	Names    []string // of the sampled rows
	Width    int      // of the values
	Values   [][]string
}

// ShapeOf finds a matrix's row and column names.
func ShapeOf(t *table.Table, o reading.Options) (s Shape) {
	rows := t.Sample
	first, rest := rows[0], rows[1:]
	s.Width = max(t.Width, len(first))
	// A delimiter at the end of every row adds no column.
	for s.Width > 1 && !table.HasCells(rows, s.Width-1) && !(first[0] == "" && len(rows) == s.Width) {
		s.Width--
		first = first[:min(len(first), s.Width)]
	}
	left := table.Column(rest, 0)
	short := len(first) == s.Width-1 && len(rest) > 0
	corner := first[0] == "" && len(left) == len(rest) && table.HasCells(rows[:1], 1)
	counted := vocabulary.IsSequence(first) &&
		(s.Width > 2 && t.Complete && len(rest) == s.Width || s.Width > 5 && !t.Complete)
	words := !table.Every(first[1:], vocabulary.IsValue)
	titled := !vocabulary.IsValue(first[0]) && len(left) > 0 && table.Every(left, vocabulary.IsValue)
	s.Header = o.Header ||
		!o.NoHeader && (short || counted || words || (corner || titled) && numbersAreNames(first, left, rest))
	if s.Header {
		rows = rest
	}
	likeColumns := slices.Equal(left, first[1:min(len(left)+1, len(first))])
	counting := t.Complete && len(rest) == s.Width-1 && table.AreRowNames(left)
	distinct := len(left) > 1 && len(table.SetOf(left)) == len(left)
	s.RowNames = table.HasCells(rows, 0) && !MostlyValues(table.Column(rows, 0)) ||
		s.Header && (short || corner || distinct && (likeColumns || counting))
	for _, row := range rows {
		row = row[:min(len(row), s.Width)]
		if s.RowNames {
			s.Names = append(s.Names, row[0])
			row = row[1:]
		}
		s.Values = append(s.Values, row)
	}
	if s.RowNames {
		s.Width--
	}
	if s.Header {
		s.Columns = first[max(0, len(first)-s.Width):]
	}
	if t.Complete && !s.RowNames {
		s.Values = withEmptyRows(s.Values, s.Width, make([]string, s.Width),
			func(j int) bool { return !table.HasCells(s.Values, j) })
	}
	return s
}

// withEmptyRows puts back the rows of nothing but delimiters, which a table skips.
// pandas writes one for a node without values. It does so only if there is an
// empty column for each row that a square matrix lacks.
func withEmptyRows[T any](rows []T, width int, empty T, isEmptyColumn func(j int) bool) []T {
	var places []int
	for j := 0; j < width && len(rows) < width; j++ {
		if isEmptyColumn(j) {
			places = append(places, j)
		}
	}
	if len(rows)+len(places) != width || len(rows) < 2 {
		return rows
	}
	for _, i := range places {
		rows = slices.Insert(rows, i, empty)
	}
	return rows
}

// MaxBitEdges is the most edges among the nodes 0 and 1 of two modes. A table of
// only 0 and 1 that has more rows is no list of edges.
const MaxBitEdges = 4

// IsIncidence reports whether a table of two modes is a matrix, though it is as
// narrow as a list of edges. It then holds only 0 and 1, or only numbers beside
// distinct row names, with an empty corner.
func IsIncidence(t *table.Table, o reading.Options) bool {
	s := ShapeOf(t, o)
	cells := slices.Concat(s.Values...)
	_, _, namesEnds := vocabulary.Ends(t.Sample[0])
	if namesEnds || s.Width < 2 || len(table.SetOf(s.Names)) < len(s.Names) || !table.Every(cells, vocabulary.IsValue) {
		return false
	}
	bits := table.Every(cells, func(cell string) bool { return cell == "0" || cell == "1" })
	corner := s.Header && s.RowNames && t.Sample[0][0] == "" && !slices.ContainsFunc(s.Names, text.IsNumber)
	return corner || bits && len(s.Values) > MaxBitEdges
}

// numbersAreNames reports whether a first row counts the columns, or holds distinct
// whole numbers that name the rows too. Any symmetric matrix has its first row as
// its first column, so a corner like the rest of the diagonal is part of it.
func numbersAreNames(first, left []string, rest [][]string) bool {
	have := table.SetOf(first)
	return vocabulary.IsSequence(first[1:]) ||
		len(left) > 0 && have[left[0]] && len(have) == len(first) && table.Every(first[1:], text.IsWhole) &&
			!slices.Equal(rest[0][1:min(2, len(rest[0]))], first[:1])
}

// MostlyValues reports whether over 70% of some cells could be entries of a matrix.
func MostlyValues(cells []string) bool {
	return 10*table.Count(cells, vocabulary.IsValue) > 7*len(cells)
}
