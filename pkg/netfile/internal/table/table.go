// Package table reads delimited text. It finds the delimiter, the comments and
// any title from the first rows, and then streams the rows.
package table

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// Table is a stream of rows.
type Table struct {
	Splitter
	Line int // where the current row starts

	Sample   [][]string // the first rows, header included; never empty
	Complete bool       // Sample is the whole table
	Width    int        // the usual number of fields
	First    int        // the line of the first row
	Comments []string   // the comments above the first row
	Titles   []string   // the other lines above it
	Promoted bool       // the first row is a header that was written as a comment

	Marked  int // rows read so far that start with # or %
	Skipped int // comments skipped so far that are shaped like rows

	in        *text.Reader
	markedRow bool     // a line such as "#a,b" is a row, if it has the usual width
	header    [][]byte // that was promoted, until Next has given it
	err       error

	Faults  []text.Fault // of a sheet, from the first row on
	checked bool         // the faults have been looked at

	kept      []int // the columns that Keep chose
	fullWidth int
	spare     [][]byte
}

// ErrEmpty is the error for a file without rows.
var ErrEmpty = errors.New("the file is empty, or holds only comments")

// SampleRows is the most rows in a Sample.
const SampleRows = 2000

// row is a sampled row.
type row struct {
	fields []string
	line   int
	marked bool
}

// Open looks at the start of in. A row that isHeader accepts ends the titles.
func Open(in *text.Reader, isHeader func([]string) bool) (*Table, error) {
	head, _ := in.Head(6)
	t := &Table{in: in}
	declared := 0
	if len(head) > 5 && strings.EqualFold(string(head[:4]), "sep=") && head[5] == '\n' { // Excel's
		t.Delimiter = head[4]
		declared = 1
	} else {
		t.Splitter = guessSplitter(in)
	}
	ahead := in.Ahead()
	rows, err := t.sample(ahead, declared)
	if err := cmp.Or(in.Err(), err); err != nil {
		return nil, err
	}
	t.markedRow = hasMarkedNames(rows, t.Delimiter)
	if t.markedRow {
		t.Width = usualWidth(rows)
	}
	rows = slices.DeleteFunc(rows, func(r row) bool {
		return r.marked && !(t.markedRow && len(r.fields) == t.Width)
	})
	if len(rows) == 0 && ahead.Partial {
		return nil, errors.New("the first megabyte holds only comments and empty lines: remove them")
	}
	if len(rows) == 0 {
		return nil, ErrEmpty
	}
	t.Width = usualWidth(rows)
	start := firstRow(rows, t.Width, func(row []string) bool {
		return isHeader(row) && (t.Delimiter != Spaces || len(row) <= t.Width) // unlike "Calls from A to B"
	})
	t.First = rows[start].line
	t.Sample = make([][]string, len(rows)-start)
	for k, r := range rows[start:] {
		t.Sample[k] = r.fields
	}
	t.Width = usualWidth(rows[start:])
	t.Faults = slices.DeleteFunc(slices.Clone(in.Faults), func(f text.Fault) bool { return f.Line < t.First })
	for in.Line < t.First-1 {
		line, _ := in.Next()
		switch s := strings.Trim(string(line), " \t\""+string(t.Delimiter)); {
		case s == "" || in.Line <= declared:
		case isMarked([]byte(s)):
			t.Comments = append(t.Comments, s)
			if !isComment([]byte(s)) && t.Split([]byte(s), text.Of(nil)) == nil && len(t.Fields) == t.Width &&
				!isHeader(t.Strings()) {
				t.Skipped++
			}
		default:
			t.Titles = append(t.Titles, s)
		}
	}
	return t, nil
}

// sample splits the first lines, leaving out those that are surely not rows.
func (t *Table) sample(in *text.Reader, skip int) ([]row, error) {
	rows := make([]row, 0, SampleRows)
	for len(rows) < SampleRows {
		line, ok := in.Next()
		if !ok && in.Partial && in.Line == 0 {
			return nil, text.Errorf(1, "the line is longer than the limit of %d MiB for a table's first line",
				text.MaxHead>>20)
		}
		if !ok {
			t.Complete = !in.Partial
			break
		}
		r := row{line: in.Line, marked: isMarked(line)}
		if in.Line <= skip || isComment(line) || r.marked && bytes.Count(line, []byte{'"'})%2 == 1 {
			continue
		}
		if err := t.Split(line, in); err != nil {
			if len(rows) == 0 {
				return nil, err
			}
			break // Next will meet it, unless it is only the head that ends here
		}
		if !t.blank() {
			r.fields = t.Strings()
			rows = append(rows, r)
		}
	}
	return rows, nil
}

// Refuse returns the first of the faults that matters, or nil. Unless it was called,
// Next stops at any fault but a missing value.
func (t *Table) Refuse(matters func(text.Fault) bool) error {
	t.checked = true
	if k := slices.IndexFunc(t.Faults, matters); k >= 0 {
		return t.Faults[k]
	}
	return nil
}

// IsSheet reports whether the table was made from the cells of a workbook.
func (t *Table) IsSheet() bool { return t.in.Delimiter != 0 }

// Next reads a row into Fields, skipping comments and empty rows.
func (t *Table) Next() bool {
	if !t.checked {
		t.err = t.Refuse(func(f text.Fault) bool { return f.Value != "#N/A" }) // which is Excel's NA
	}
	if t.header != nil && t.err == nil {
		t.Fields, t.header, t.Line = t.header, nil, t.First
		return t.kept == nil || t.project()
	}
	for t.err == nil {
		line, ok := t.in.Next()
		if !ok {
			t.err = t.in.Err()
			break
		}
		t.Line = t.in.Line
		if len(line) == 0 {
			continue
		}
		marked := isMarked(line)
		if marked && (isComment(line) || bytes.Count(line, []byte{'"'})%2 == 1) {
			if t.Delimiter != Spaces && t.count(line)+1 == t.Width {
				t.Skipped++
			}
			continue
		}
		t.err = t.Split(line, t.in)
		if t.err != nil || t.blank() {
			continue
		}
		if marked {
			if len(t.Fields) != max(t.Width, t.fullWidth) {
				continue
			}
			if !t.markedRow {
				t.Skipped++
				continue
			}
			t.Marked++
		}
		if t.kept != nil {
			return t.project()
		}
		return true
	}
	return false
}

// Keep narrows the table to some of its columns, in the order given. From then
// on every row must have all the columns.
func (t *Table) Keep(columns []int) {
	t.kept = columns
	t.fullWidth = t.Width
	t.Width = len(columns)
	for r, row := range t.Sample {
		t.Sample[r] = make([]string, len(columns))
		for j, k := range columns {
			if k < len(row) {
				t.Sample[r][j] = row[k]
			}
		}
	}
}

func (t *Table) project() bool {
	t.err = t.FitExactly(t.fullWidth)
	if t.err != nil {
		return false
	}
	t.spare = t.spare[:0]
	for _, k := range t.kept {
		t.spare = append(t.spare, t.Fields[k])
	}
	t.Fields, t.spare = t.spare, t.Fields
	return true
}

// Err returns why Next stopped early, or nil.
func (t *Table) Err() error { return t.err }

// Strings returns a copy of the current row.
func (s *Splitter) Strings() []string {
	fields := make([]string, len(s.Fields))
	for k, f := range s.Fields {
		fields[k] = string(f)
	}
	return fields
}

// Field returns a field of the current row, which is empty beyond its end.
func (s *Splitter) Field(k int) []byte {
	if k < len(s.Fields) {
		return s.Fields[k]
	}
	return nil
}

// Fit checks the current row against a width. It may be longer by empty fields
// or a comment. It may be shorter, unless the file stops in the middle of it.
func (t *Table) Fit(width int) error {
	if len(t.Fields) < width && t.in.Cut {
		return text.Errorf(t.Line, "the last row has only %d of %d fields; the file may be truncated", len(t.Fields), width)
	}
	for k := width; k < len(t.Fields) && !isMarked(t.Fields[k]); k++ {
		if len(t.Fields[k]) > 0 {
			return text.Errorf(t.Line, "the row has %d fields where others have %d; "+
				"put quotes around a name or number that holds the delimiter %q", len(t.Fields), width, t.Delimiter)
		}
	}
	return nil
}

// FitExactly is Fit for tables in which every cell matters.
func (t *Table) FitExactly(width int) error {
	if len(t.Fields) < width {
		return text.Errorf(t.Line, "the row has only %d of %d fields; the file may be truncated", len(t.Fields), width)
	}
	return t.Fit(width)
}

func (s *Splitter) blank() bool {
	for _, f := range s.Fields {
		if len(f) > 0 {
			return false
		}
	}
	return true
}

// isMarked reports whether a line starts like a comment. It may yet be a row
// that starts with a name such as #hashtag.
func isMarked(line []byte) bool {
	for k, c := range line {
		if c != ' ' && c != '\t' {
			return c == '#' || c == '%' || c == '/' && k+1 < len(line) && line[k+1] == '/'
		}
	}
	return false
}

// isComment reports whether a line is a comment for certain.
func isComment(line []byte) bool {
	line = bytes.TrimLeft(line, " \t")
	return isMarked(line) && (len(line) == 1 || strings.IndexByte(" \t#%/!-=*", line[1]) >= 0)
}
