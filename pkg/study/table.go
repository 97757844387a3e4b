package study

import (
	"math"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
)

// Table is a tidy table: a row for each observation, a column for each
// variable. Every format shows the same digits, and keeps text as text.
type Table struct {
	Columns []string
	Rows    [][]Cell // a short row ends in empty cells
}

// Cell is text or a number. Its zero value is empty.
type Cell struct {
	text   string
	number bool
	bold   bool
}

// plusMinus parts a number from its spread in the text of a cell.
const plusMinus = " ± "

// NewTable returns a table with these columns and no rows.
func NewTable(columns ...string) *Table { return &Table{Columns: columns} }

// Add appends a row.
func (t *Table) Add(cells ...Cell) {
	t = t.orZero()
	t.Rows = append(t.Rows, cells)
}

// orZero reads a nil table as an empty one.
func (t *Table) orZero() *Table {
	if t == nil {
		return new(Table)
	}
	return t
}

// Text returns a cell of text, which each format escapes in its own way.
func Text(s string) Cell { return Cell{text: s} }

// Int returns a cell that holds a whole number.
func Int[T int | int64 | uint64](n T) Cell {
	if n < 0 {
		return Cell{text: strconv.FormatInt(int64(n), 10), number: true}
	}
	return Cell{text: strconv.FormatUint(uint64(n), 10), number: true}
}

// Fixed returns a cell that shows x with this many decimals. NaN gives an empty cell.
func Fixed(x float64, decimals int) Cell { return number(x, 'f', decimals) }

// Number returns a cell that shows x with up to ten significant digits. NaN
// gives an empty cell.
func Number(x float64) Cell { return number(x, 'g', 10) }

// PlusMinus returns a cell such as "0.989 ± 0.017", whose number is x. A spread
// that is not finite, such as the deviation of one value, is left out.
func PlusMinus(x, spread float64, decimals int) Cell {
	c := Fixed(x, decimals)
	if s := Fixed(math.Abs(spread), decimals); c.number && s.number {
		c.text += plusMinus + s.text
	}
	return c
}

// legible is Fixed, with more decimals where x would show fewer than two digits.
func legible(x float64, decimals int) Cell { return Fixed(x, max(decimals, twoDigits(x))) }

// twoDigits returns the decimals that show two significant digits of x. Values
// that are likely to be rounding errors get none.
func twoDigits(x float64) int {
	const rounding = 1e-14
	if !(math.Abs(x) > rounding) || math.IsInf(x, 0) {
		return 0
	}
	return max(0, 1-int(math.Floor(math.Log10(math.Abs(x)))))
}

func number(x float64, format byte, precision int) Cell {
	if math.IsNaN(x) {
		return Cell{}
	}
	s := strconv.FormatFloat(x, format, precision, 64)
	if strings.Trim(s, "-0.") == "" {
		s = strings.TrimPrefix(s, "-") // the sign of a rounding error is not repeatable
	}
	return Cell{text: s, number: !math.IsInf(x, 0)}
}

// Bold returns the cell in bold type, which Markdown and LaTeX show.
func (c Cell) Bold() Cell {
	c.bold = strings.TrimSpace(words.OneLine(c.text)) != ""
	return c
}

// String returns the cell as it is shown, without escapes.
func (c Cell) String() string { return c.text }

// Float returns the number that the cell shows, and whether it holds one.
func (c Cell) Float() (float64, bool) {
	if !c.number {
		return 0, false
	}
	digits, _, _ := strings.Cut(c.text, plusMinus)
	x, err := strconv.ParseFloat(digits, 64)
	return x, err == nil
}

// grid returns the header and the rows, all of one length, with each cell as
// show writes it. It also says which columns hold only numbers.
func (t *Table) grid(show func(Cell) string) (lines [][]string, numeric []bool) {
	t = t.orZero()
	width := len(t.Columns)
	for _, row := range t.Rows {
		width = max(width, len(row))
	}
	numeric = make([]bool, width)
	hasText := make([]bool, width)
	lines = [][]string{make([]string, width)}
	for j, name := range t.Columns {
		lines[0][j] = show(Text(name))
	}
	for _, row := range t.Rows {
		line := make([]string, width)
		for j, c := range row {
			line[j] = show(c)
			if !c.number && c.text != "" {
				hasText[j] = true
			}
			numeric[j] = (numeric[j] || c.number) && !hasText[j]
		}
		lines = append(lines, line)
	}
	return lines, numeric
}
