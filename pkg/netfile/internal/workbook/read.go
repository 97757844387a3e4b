// Package workbook reads and writes Excel's .xlsx files, through excelize. A
// sheet is read as the text of a table, so all that is known of tables applies.
package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/xuri/excelize/v2"
)

// Book is an open workbook. It is all in memory, and needs no closing.
type Book struct {
	Sheets []string // the names of those that are neither empty nor hidden; there is at least one
	Hidden []string // the others that are not empty

	file *excelize.File
}

// Open opens a workbook, given both as an archive and as its bytes. The archive
// must unpack to no more than limit.
func Open(archive *zip.Reader, content io.Reader, limit int64) (b *Book, err error) {
	defer catch(&err)
	for _, member := range archive.File {
		if err := check(member); err != nil {
			return nil, damaged(err)
		}
	}
	// With the two limits alike, excelize makes no temporary files.
	file, err := excelize.OpenReader(content, excelize.Options{RawCellValue: true, UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
	if err != nil {
		return nil, damaged(err)
	}
	b = &Book{file: file}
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

// check reads a member to its end. In a damaged sheet excelize would stop without
// a word, and give the rows so far.
func check(member *zip.File) error {
	r, err := member.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	if !strings.HasSuffix(member.Name, ".xml") || !strings.HasPrefix(member.Name, "xl/") {
		_, err = io.Copy(io.Discard, r)
		return err
	}
	d := xml.NewDecoder(r)
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for err == nil {
		_, err = d.Token()
	}
	if err == io.EOF {
		return nil
	}
	return err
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

// Text returns a sheet as a table with tabs, in which each line is the row of the
// same number. Empty columns to the left of the table are dropped.
func (b *Book) Text(sheet string) (content []byte, err error) {
	defer catch(&err)
	var rows []row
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
			return nil, text.Errorf(r.number, "the sheet has more than the limit of %d cells or %d MiB of text; save it as CSV", maxCells, maxText>>20)
		}
	}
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
	return append(content, '\n'), nil
}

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
