// Package workbook reads and writes Excel's .xlsx files, through excelize. A
// sheet is read as the text of a table, so all that is known of tables applies.
package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/xuri/excelize/v2"
)

// Book is an open workbook. It is all in memory, and needs no closing.
type Book struct {
	Sheets []string // the names of those that are neither empty nor hidden; there is at least one
	Hidden []string // the others that are not empty

	file       *excelize.File
	marks      map[string]*marks // by the name of the member
	dateStyles map[string]bool
}

// Open opens a workbook, given both as an archive and as its bytes. The archive
// must unpack to no more than limit.
func Open(archive *zip.Reader, content io.Reader, limit int64) (b *Book, err error) {
	defer catch(&err)
	// With the two limits alike, excelize makes no temporary files.
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit}
	file, err := excelize.OpenReader(content, options)
	if err != nil {
		return nil, damaged(err)
	}
	b = &Book{file: file, marks: map[string]*marks{}, dateStyles: map[string]bool{}}
	for _, member := range archive.File {
		if b.marks[member.Name], err = b.scan(member); err != nil {
			return nil, damaged(err)
		}
	}
	for _, name := range file.GetSheetList() {
		for _, err := range b.rows(name) {
			if err != nil {
				return nil, err
			}
			if visible, _ := file.GetSheetVisible(name); visible {
				b.Sheets = append(b.Sheets, name)
			} else {
				b.Hidden = append(b.Hidden, name)
			}
			break
		}
	}
	if len(b.Sheets) == 0 {
		b.Sheets, b.Hidden = b.Hidden, nil
	}
	if len(b.Sheets) == 0 {
		return nil, errors.New("the file has no sheet with any cells")
	}
	return b, nil
}

func damaged(cause error) error { return fmt.Errorf("the workbook is damaged: %w", cause) }

// catch turns a panic of excelize's, on parts that contradict each other, into an error.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(fmt.Errorf("%v", cause))
	}
}

// row is a row that is not empty.
type row struct {
	number int // from 1
	cells  []string
}

// rows yields the rows of a sheet, with the cells' values and not their display.
func (b *Book) rows(sheet string) iter.Seq2[row, error] {
	return func(yield func(row, error) bool) {
		rows, err := b.file.Rows(sheet)
		for number := 1; err == nil && rows.Next(); number++ {
			var cells []string
			cells, err = rows.Columns()
			if err == nil && len(cells) > 0 && !yield(row{number, cells}, nil) {
				return
			}
		}
		if err == nil {
			err = rows.Close()
		}
		if err != nil {
			yield(row{}, damaged(err))
		}
	}
}

// Reader returns a sheet as a table with tabs, in which each line is the row of the
// same number. Empty columns to the left of the table are dropped. Dates are written
// as in 2024-01-31, and a cell that is merged down a column is on each of its rows.
func (b *Book) Reader(sheet string) (in *text.Reader, err error) {
	defer catch(&err)
	var rows grid
	left, width, size := excelize.MaxColumns, 0, 0
	for r, err := range b.rows(sheet) {
		if err != nil {
			return nil, err
		}
		rows = append(rows, r)
		width = max(width, len(r.cells))
		for k, cell := range r.cells {
			if cell != "" {
				left = min(left, k)
				size += len(cell)
			}
		}
		// A few bytes can name a far cell, or repeat a long text.
		if reading.Product(len(rows), width) > maxCells || size > maxText {
			return nil, text.Errorf(r.number, "%w", errTooLarge)
		}
	}
	m := cmp.Or(b.marks[b.memberOf(sheet)], new(marks))
	b.writeDates(rows, m.dates)
	if err := fillMerged(rows, m.merged, maxText-size); err != nil {
		return nil, err
	}
	var content []byte
	ours := sheet == sheetName // so that no space is a slip
	line := 1
	for _, r := range rows {
		content = append(content, bytes.Repeat([]byte{'\n'}, r.number-line)...)
		line = r.number
		for k := left; k < width; k++ {
			if k > left {
				content = append(content, '\t')
			}
			if k < len(r.cells) {
				content = appendCell(content, r.cells[k], len(r.cells) == left+1, ours)
			}
		}
	}
	in = text.Of(append(content, '\n'))
	in.Delimiter = '\t'
	in.Faults = b.faults(rows, m, left)
	return in, nil
}

// grid is the rows of a sheet that are not empty, in order.
type grid []row

// from returns the rows from one of some number on.
func (g grid) from(number int) grid {
	k, _ := slices.BinarySearchFunc(g, number, func(r row, number int) int { return r.number - number })
	return g[k:]
}

// at returns the value of a cell, or nil if it is beyond its row's last.
func (g grid) at(c cell) *string {
	if rest := g.from(c.row); len(rest) > 0 && rest[0].number == c.row && c.column <= len(rest[0].cells) {
		return &rest[0].cells[c.column-1]
	}
	return nil
}

// writeDates turns Excel's numbers of days into dates.
func (b *Book) writeDates(rows grid, dates []cell) {
	properties, _ := b.file.GetWorkbookProps()
	from1904 := properties.Date1904 != nil && *properties.Date1904
	for _, c := range dates {
		value := rows.at(c)
		if value == nil {
			continue
		}
		days, err := strconv.ParseFloat(*value, 64)
		if date, bad := excelize.ExcelDateToTime(days, from1904); err == nil && bad == nil {
			*value = strings.TrimSuffix(date.Round(time.Second).Format("2006-01-02T15:04:05"), "T00:00:00")
		}
	}
}

// fillMerged copies the value of each merged range down its first column. It leaves
// the rest blank, as a range across columns is a title. It may add so many bytes.
func fillMerged(rows grid, merged [][2]cell, room int) error {
	for _, corners := range merged {
		value, column := rows.at(corners[0]), corners[0].column
		below := rows.from(corners[0].row + 1)
		for k := 0; value != nil && k < len(below) && below[k].number <= corners[1].row; k++ {
			r := &below[k]
			r.cells = append(r.cells, make([]string, max(column-len(r.cells), 0))...)
			r.cells[column-1] = *value
			if room -= len(*value) + 1; room < 0 {
				return text.Errorf(r.number, "%w", errTooLarge)
			}
		}
	}
	return nil
}

// faults lists the cells that hold no value to read, row by row.
func (b *Book) faults(rows grid, m *marks, left int) (faults []text.Fault) {
	add := func(c cell, value string) {
		name, _ := excelize.CoordinatesToCellName(c.column, c.row)
		faults = append(faults, text.Fault{Line: c.row, Field: c.column - 1 - left, Cell: name, Value: value})
	}
	unset := m.unset
	// XlsxWriter gives every formula the value 0, and asks for them to be calculated.
	if settings, _ := b.file.GetCalcProps(); !m.calculated && settings.FullCalcOnLoad != nil && *settings.FullCalcOnLoad {
		unset = slices.Concat(unset, m.zeros)
	}
	for _, c := range unset {
		add(c, "")
	}
	for _, c := range m.errors {
		if value := rows.at(c); value != nil && *value != "" {
			add(c, *value)
		}
	}
	slices.SortStableFunc(faults, func(a, b text.Fault) int { return a.Line - b.Line })
	return faults
}

var errTooLarge = fmt.Errorf("the sheet has more than the limit of %d cells or %d MiB of text; save it as CSV",
	maxCells, maxText>>20)

// Limits on a sheet, which is held in memory.
const (
	maxCells = 30_000_000
	maxText  = 512 << 20
)

// appendCell quotes what a reader would otherwise cut, or take for a comment. Only
// a cell that is alone in its row may be a comment. Unless the cell is to stay
// exact, a reader drops the spaces around it.
func appendCell(content []byte, cell string, alone, exact bool) []byte {
	marked := cell != "" && strings.ContainsAny(cell[:1], "#%/")
	if exact || strings.ContainsAny(cell, "\"\t\n") || marked && !alone {
		cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return append(content, cell...)
}
