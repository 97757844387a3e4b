package study

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"
)

// Column returns the cells under a heading.
func (t *Table) Column(name string) ([]Cell, error) {
	t = t.orZero()
	j := slices.Index(t.Columns, name)
	if j < 0 {
		return nil, fmt.Errorf("the table has no column %q, only %s", name, strings.Join(t.Columns, ", "))
	}
	cells := make([]Cell, len(t.Rows))
	for i, row := range t.Rows {
		if j < len(row) {
			cells[i] = row[j]
		}
	}
	return cells, nil
}

// Select returns a table of the named columns, in that order.
func (t *Table) Select(names ...string) (*Table, error) {
	out := &Table{Columns: slices.Clone(names), Rows: make([][]Cell, len(t.orZero().Rows))}
	for _, name := range names {
		cells, err := t.Column(name)
		if err != nil {
			return nil, err
		}
		for i, c := range cells {
			out.Rows[i] = append(out.Rows[i], c)
		}
	}
	return out, nil
}

// Where returns the rows whose cell in one column passes a test: Is, Between or
// one of your own.
//
//	t.Where("method", study.Is("paper", "best"))
func (t *Table) Where(column string, keep func(Cell) bool) (*Table, error) {
	cells, err := t.Column(column)
	if err != nil {
		return nil, err
	}
	if keep == nil {
		return nil, errors.New("no test was given")
	}
	kept := NewTable(slices.Clone(t.Columns)...)
	for i, c := range cells {
		if keep(c) {
			kept.Add(slices.Clone(t.Rows[i])...)
		}
	}
	return kept, nil
}

// Is tests for any of these values. Numbers are compared as numbers: "0.5" finds 0.50.
func Is(values ...string) func(Cell) bool {
	return func(c Cell) bool {
		x, isNumber := c.Float()
		return slices.ContainsFunc(values, func(value string) bool {
			y, err := strconv.ParseFloat(value, 64)
			const exact = 1 << 53 // larger whole numbers, such as seeds, share a float64
			return c.text == value || isNumber && err == nil && x == y && math.Abs(x) < exact
		})
	}
}

// Between tests for a number from low to high, both included.
func Between(low, high float64) func(Cell) bool {
	return func(c Cell) bool {
		x, isNumber := c.Float()
		return isNumber && low <= x && x <= high
	}
}

// BoldHighest returns the table with the highest number of each row in bold, and
// any that shows the same. It passes over the first column, where Pivot names the rows.
func (t *Table) BoldHighest() *Table { return t.boldExtreme(1) }

// BoldLowest is BoldHighest for values that are better low, such as times.
func (t *Table) BoldLowest() *Table { return t.boldExtreme(-1) }

func (t *Table) boldExtreme(sign float64) *Table {
	t = t.orZero()
	out := NewTable(slices.Clone(t.Columns)...)
	for _, row := range t.Rows {
		row = slices.Clone(row)
		values := row[min(1, len(row)):]
		extreme := math.Inf(-1)
		for _, c := range values {
			if x, ok := c.Float(); ok {
				extreme = max(extreme, sign*x)
			}
		}
		for j, c := range values {
			if x, ok := c.Float(); ok && sign*x == extreme {
				values[j] = c.Bold()
			}
		}
		out.Add(row...)
	}
	return out
}

// Pivot returns a wide table, with a row for each value of the column "down" and
// a column for each value of "across". It holds the cells of "values"; rows
// without one are left out, and two for one place are an error.
func (t *Table) Pivot(down, across, values string) (*Table, error) {
	long, err := t.Select(down, across, values)
	if err != nil {
		return nil, err
	}
	wide := NewTable(down)
	rows, columns := map[string]int{}, map[string]int{}
	for _, row := range long.Rows {
		r, c, value := row[0].text, row[1].text, row[2]
		if value.text == "" {
			continue
		}
		if _, seen := rows[r]; !seen {
			rows[r] = len(wide.Rows)
			wide.Add(row[0])
		}
		if _, seen := columns[c]; !seen {
			columns[c] = len(wide.Columns)
			wide.Columns = append(wide.Columns, c)
		}
		cells := &wide.Rows[rows[r]]
		*cells = append(*cells, make([]Cell, len(wide.Columns)-len(*cells))...)
		if (*cells)[columns[c]].text != "" {
			return nil, fmt.Errorf("more than one row has %s %q and %s %q", down, r, across, c)
		}
		(*cells)[columns[c]] = value
	}
	return wide, nil
}

// Means is Pivot for a table with repeats: each cell is the mean of the numbers
// for its place, to four decimals, or more if it is small. Aggregate gives the spread too.
func (t *Table) Means(down, across, values string) (*Table, error) {
	long, err := t.Select(down, across, values)
	if err != nil {
		return nil, err
	}
	means := NewTable(down, across, values)
	samples := map[[2]Cell][]float64{}
	for _, row := range long.Rows {
		if x, ok := row[2].Float(); ok {
			place := [2]Cell{row[0], row[1]}
			if samples[place] == nil {
				means.Add(row...)
			}
			samples[place] = append(samples[place], x)
		}
	}
	for _, row := range means.Rows {
		row[2] = legible(stat.Mean(samples[[2]Cell{row[0], row[1]}], nil), 4)
	}
	return means.Pivot(down, across, values)
}

// withoutEmpty drops each of the named columns that holds nothing.
func (t *Table) withoutEmpty(names ...string) *Table {
	for j := len(t.Columns) - 1; j >= 0; j-- {
		filled := func(row []Cell) bool { return j < len(row) && row[j].text != "" }
		if !slices.Contains(names, t.Columns[j]) || slices.ContainsFunc(t.Rows, filled) {
			continue
		}
		t.Columns = slices.Delete(t.Columns, j, j+1)
		for i, row := range t.Rows {
			if j < len(row) {
				t.Rows[i] = slices.Delete(row, j, j+1)
			}
		}
	}
	return t
}
