package observations

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"gonum.org/v1/gonum/floats/scalar"
)

// frame is a table as the file has it.
type frame struct {
	reading.Options
	notes   reading.Notes
	columns []column
	rows    []row
	named   bool // the file names its columns
}

type column struct {
	name  string
	words []word // the cells that are neither numbers nor gaps
}

type word struct {
	row  int
	text string
}

type row struct {
	values []float64 // NaN for a gap or a word
	first  string    // the first cell, which may be the row's name
	line   int
}

// read reads every cell of a table.
func (f *frame) read(in *text.Reader) error {
	t, err := table.Open(in, isWords)
	if err != nil {
		return err
	}
	if len(t.Titles) > 0 {
		f.notes.Add("skipped the title %s", text.Quote(t.Titles[0]))
	}
	if !f.NoHeader {
		t.PromoteComment()
	}
	f.readHeader(t)
	numbers := text.Numbers{Decimal: f.DecimalMark, CommaIsUsual: t.Delimiter == ';'}
	for t.Next() {
		if err := t.FitExactly(len(f.columns)); err != nil {
			return err
		}
		if reading.Product(len(f.rows)+1, len(f.columns)) > reading.MaxCells {
			return fmt.Errorf("the table has more than the limit of %d cells", reading.MaxCells)
		}
		if len(f.rows) == 0 && f.named && isWords(t.Strings()) {
			f.notes.Add("skipped line %d, which holds no numbers, as a further header", t.Line)
			continue
		}
		f.addRow(t, &numbers)
	}
	switch {
	case t.Err() != nil:
		return t.Err()
	case len(f.rows) == 0:
		return errors.New("the table has no rows of numbers to correlate")
	case t.Skipped > 0:
		f.notes.Warn("%s starting with #, %% or // taken for comments", words.Plural(t.Skipped, "row"))
	}
	f.dropTotals()
	return numbers.Err()
}

var totalName = vocabulary.Words(`(grand)?totals? sums? means? averages?`)

// dropTotals takes off the last rows, if they are labelled as totals or means, or
// are the sums of the rows above. One such row makes every correlation nearly 1.
func (f *frame) dropTotals() {
	for last := len(f.rows) - 1; last > 0; last-- {
		if !totalName.Names(f.rows[last].first) && !f.isSum(last) {
			return
		}
		f.notes.Warn("line %d sums up the rows above it, and was left out", f.rows[last].line)
		f.rows = f.rows[:last]
		for j, c := range f.columns {
			f.columns[j].words = slices.DeleteFunc(c.words, func(w word) bool { return w.row == last })
		}
	}
}

// isSum reports whether the numbers in a row, after its first cell, are the sums
// of those above them. It takes two such numbers, each of three terms or more.
func (f *frame) isSum(i int) bool {
	const rounding, fewestSums, fewestTerms = 1e-6, 2, 3
	sums := 0
	for j := 1; j < len(f.columns); j++ {
		sum, terms := 0.0, 0
		for _, r := range f.rows[:i] {
			if x := r.values[j]; !math.IsNaN(x) && x != 0 {
				sum += x
				terms++
			}
		}
		switch total := f.rows[i].values[j]; {
		case math.IsNaN(total):
		case !scalar.EqualWithinRel(total, sum, rounding):
			return false
		case terms >= fewestTerms && total != 0:
			sums++
		}
	}
	return sums >= fewestSums
}

// addRow adds the table's current row.
func (f *frame) addRow(t *table.Table, numbers *text.Numbers) {
	r := row{values: make([]float64, len(f.columns)), first: string(t.Fields[0]), line: t.Line}
	for j := range r.values {
		x, err := numbers.Weight(t.Fields[j], t.Line)
		if err != nil {
			x = f.oddCell(string(t.Fields[j]), j)
		}
		r.values[j] = x
	}
	f.rows = append(f.rows, r)
}

// oddCell reads a cell of the next row, in column j, that is no finite number.
func (f *frame) oddCell(cell string, j int) float64 {
	x, isNumber := text.Value(cell)
	switch {
	case isNumber && (math.IsInf(x, 0) || math.IsNaN(x)):
		return x
	case strings.EqualFold(cell, "true"):
		return 1
	case strings.EqualFold(cell, "false"):
		return 0
	case !vocabulary.IsMissing(cell):
		f.columns[j].words = append(f.columns[j].words, word{len(f.rows), cell})
	}
	return math.NaN()
}

// readHeader names the columns, and moves past the header if there is one.
func (f *frame) readHeader(t *table.Table) {
	first := t.Sample[0]
	width := max(t.Width, len(first))
	names := t.CommentedHeader(isWords)
	switch {
	case f.NoHeader:
		names = nil
	case f.Header && names == nil, t.Promoted, len(first) == width-1,
		isWords(first), table.WordAboveNumbers(first, t.Sample[1:]):
		names = first
	case names == nil && numbersColumns(t.Sample):
		names = first
		if first[0] != "" && text.IsNumber(first[0]) {
			f.notes.Warn("the first row, of whole numbers, was taken for the columns' names " +
				"(--no-header reads it as an observation)")
		}
	case names == nil:
		f.notes.Add("there is no header, so the columns are numbered (--header takes the first row for their names)")
	}
	f.named = names != nil
	if !f.named {
		names = reading.Counting(width)
	} else if slices.Equal(names, first) {
		t.Next()
	}
	// R's write.table has no name above the row names.
	f.columns = make([]column, width)
	for j, name := range names {
		f.columns[min(1, width-len(names))+j].name = name
	}
}

// isWords reports whether a row is mostly words, and holds no number.
func isWords(row []string) bool {
	words := table.Count(row, func(cell string) bool { return !vocabulary.IsValue(cell) })
	return 2*words > len(row) && !slices.ContainsFunc(row, text.IsNumber)
}

// numbersColumns reports whether the first row is whole numbers that stand apart
// from the rows below, as pandas' 0, 1, 2 do, and years, and the ids of regions.
// The first column may be row names, so it does not count.
func numbersColumns(rows [][]string) bool {
	first := rows[0]
	whole := func(row []string) bool { return table.Every(row[1:], text.IsWhole) }
	rising := func(row []string) bool { return table.AreRowNames(row[1:]) }
	switch {
	case len(first) < 3 || !whole(first) || len(table.SetOf(first)) < len(first):
		return false
	case first[0] == "0" && vocabulary.IsSequence(first),
		first[0] == "" && first[1] == "0" && vocabulary.IsSequence(first[1:]):
		return true
	}
	return !slices.ContainsFunc(rows[1:], whole) ||
		rising(first) && len(first) > 3 && !slices.ContainsFunc(rows[1:], rising)
}
