package matrix

import (
	"math"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// row is a row of a matrix.
type row struct {
	entries []entry // the values that are not 0, by rising column
	gaps    []gap   // by column, as far as the last cell without a value
}

type entry struct {
	column int
	value  float64
}

// gap is how a cell lacks a value.
type gap uint8

const (
	filled gap = iota
	empty      // it may stand for 0
	marked     // by NA, NaN or the like
)

func (r *row) setGap(column int, g gap) {
	for len(r.gaps) <= column {
		r.gaps = append(r.gaps, filled)
	}
	r.gaps[column] = g
}

// at returns the value in a column.
func (r *row) at(column int) float64 {
	byColumn := func(e entry, column int) int { return e.column - column }
	if k, ok := slices.BinarySearchFunc(r.entries, column, byColumn); ok {
		return r.entries[k].value
	}
	return 0
}

// Square is an adjacency matrix as read from text or from an array, before it is
// settled what its cells without a value mean.
type Square struct {
	Labels   []string // distinct
	Rounding reading.Rounding

	// Refuse returns the error for a cell that is marked as missing, where
	// nothing accounts for that.
	Refuse func(i, j int) error

	rows []row
}

// Set gives a cell its value, which is finite or NaN. Each row's cells must come
// in order.
func (s *Square) Set(i, j int, x float64) {
	if s.rows == nil {
		s.rows = make([]row, len(s.Labels))
	}
	switch r := &s.rows[i]; {
	case x == 0, i == j && math.IsNaN(x):
	case math.IsNaN(x):
		r.setGap(j, marked)
	default:
		r.entries = append(r.entries, entry{j, x})
	}
}

// AddTo adds the nodes and edges to an empty draft. It uses the matrix up.
func (s *Square) AddTo(d *reading.Draft) error {
	for _, label := range s.Labels {
		d.Node(label)
	}
	oneTriangle, err := s.settleGaps(d)
	if err != nil {
		return err
	}
	symmetric, weighted := s.describe()
	d.WeightsFrom = ""
	if weighted {
		d.WeightsFrom = "the entries"
	}
	once := symmetric && !d.Directed
	if !once && !oneTriangle {
		d.Direction = reading.Directed
	}
	for i, r := range s.rows {
		for _, e := range r.entries {
			if !once || e.column >= i {
				d.Add(i, e.column, e.value)
			}
		}
		s.rows[i] = row{}
	}
	return nil
}

// settleGaps accounts for the cells without a value. They may be the whole row or
// column of a node, or a whole triangle; it reports the latter.
func (s *Square) settleGaps(d *reading.Draft) (oneTriangle bool, err error) {
	noRow, noColumn := s.withoutValues()
	var absent, silent []string // have neither a row nor a column; lack one of the two
	for i, label := range s.Labels {
		if noRow[i] && noColumn[i] {
			absent = append(absent, label)
		} else if noRow[i] || noColumn[i] {
			silent = append(silent, label)
		}
	}
	var below, above int
	var refused error
	for i, r := range s.rows {
		for j, g := range r.gaps {
			if g == filled || j == i || noRow[i] && noColumn[i] || noRow[j] && noColumn[j] {
				continue
			}
			if j < i {
				below++
			} else {
				above++
			}
			if g == marked && refused == nil && !noRow[i] && !noColumn[j] {
				refused = s.Refuse(i, j)
			}
		}
	}
	n := len(s.rows) - len(absent)
	half := n * (n - 1) / 2
	oneTriangle = n > 1 && max(below, above) == half && min(below, above) < half
	switch {
	case refused != nil && !(oneTriangle && below+above == half):
		return false, refused
	case oneTriangle && !d.Directed:
		d.Notes.Add("only one triangle is filled in, and it was mirrored")
	case !oneTriangle && silent != nil && s.hasMarks():
		const form = "the row or the column of %s holds no values, as for those who gave no answers, " +
			"so only the ties that others report were kept: %s"
		d.Notes.Warn(form, words.Plural(len(silent), "node"), text.List(silent))
	case below+above > 0:
		d.Notes.Add("%s read as 0", words.Plural(below+above, "empty cell"))
	}
	// Where empty cells stand for 0, an empty row is nothing strange.
	if oneTriangle || below+above == 0 || s.hasMarks() {
		warnAbsent(&d.Notes, absent)
	}
	return oneTriangle, nil
}

func (s *Square) hasMarks() bool {
	return slices.ContainsFunc(s.rows, func(r row) bool { return slices.Contains(r.gaps, marked) })
}

// withoutValues finds the rows and the columns that have no value off the diagonal. If
// that is all of them, it finds none, for the matrix as a whole is at fault.
func (s *Square) withoutValues() (rows, columns []bool) {
	n := len(s.rows)
	inRow, inColumn := make([]int, n), make([]int, n)
	for i, r := range s.rows {
		for j, g := range r.gaps {
			if g != filled && j != i {
				inRow[i]++
				inColumn[j]++
			}
		}
	}
	rows, columns = make([]bool, n), make([]bool, n)
	if n == 0 || slices.Min(inRow) == n-1 {
		return rows, columns
	}
	for i := range n {
		rows[i], columns[i] = inRow[i] == n-1, inColumn[i] == n-1
	}
	return rows, columns
}

// describe reports whether the matrix is symmetric up to rounding, as computed
// similarities are, and whether it holds more than 0 and 1.
func (s *Square) describe() (symmetric, weighted bool) {
	largest := 0.0
	for _, r := range s.rows {
		for _, e := range r.entries {
			largest = max(largest, math.Abs(e.value))
			weighted = weighted || e.value != 1
		}
	}
	for i, r := range s.rows {
		for _, e := range r.entries {
			if !s.Rounding.Same(e.value, s.rows[e.column].at(i), largest) {
				return false, weighted
			}
		}
	}
	return true, weighted
}
