// Package text reads files as people save them: in any common encoding, with
// any line ending, and with numbers in either convention.
package text

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
)

// MaxLine is the most bytes in a line, or in one item of a format without lines.
const MaxLine = 16 << 20

// Reader yields UTF-8 text in which every line ends in \n, bar perhaps the last.
type Reader struct {
	Line    int  // how many lines Next has returned, or line ends ReadByte has
	Legacy  bool // some bytes were taken for Windows-1252
	Cut     bool // the line that Next returned has no line end
	Partial bool // a reader that Ahead made ends before the text does

	Delimiter byte    // of a table that was made from cells, or 0
	Faults    []Fault // among those cells

	src      io.Reader
	raw, buf []byte // not yet cleaned; cleaned
	pos      int
	err      error

	behind *Reader // the reader whose Ahead this is, or nil
	reach  int     // how much of its head was asked for
}

// Fault is a cell of a sheet that has no value to read. It is an error only if the
// cell is used.
type Fault struct {
	Line, Field int    // from 1, and from 0
	Cell        string // such as "C2"
	Value       string // such as "#N/A", or "" for a formula without a value
}

func (f Fault) Error() string {
	if f.Value == "" {
		return "cell " + f.Cell + " holds a formula that was saved without its value: " +
			"open the workbook in Excel or LibreOffice, and save it again"
	}
	return fmt.Sprintf("cell %s holds the error %s: correct it, or remove its row", f.Cell, Quote(f.Value))
}

// Of returns a reader of text that is clean already.
func Of(clean []byte) *Reader { return &Reader{buf: clean, err: io.EOF} }

// fill adds to buf, and reports whether there may be anything new.
func (r *Reader) fill() bool {
	if r.err != nil {
		return false
	}
	if r.behind != nil {
		r.lookFurther()
		return true
	}
	if r.pos > 0 {
		r.buf = r.buf[:copy(r.buf, r.buf[r.pos:])]
		r.pos = 0
	}
	n, err := r.src.Read(r.raw[len(r.raw):cap(r.raw)])
	raw := r.raw[:len(r.raw)+n]
	if zero := bytes.IndexByte(raw, 0); zero >= 0 {
		raw = raw[:zero]
		err = errBinary
	}
	if cap(r.buf)-len(r.buf) < len(raw) {
		r.buf = slices.Grow(r.buf, len(r.buf)+len(raw))
	}
	r.buf, raw = r.clean(r.buf, raw, err != nil)
	r.raw = append(r.raw[:0], raw...)
	r.err = err
	return true
}

// Next returns the next line, without its end. It is good until the next read.
func (r *Reader) Next() ([]byte, bool) {
	for searched := 0; ; {
		rest := r.buf[r.pos:]
		end := bytes.IndexByte(rest[searched:], '\n')
		if end >= 0 && searched+end <= MaxLine {
			r.pos += searched + end + 1
			r.Line++
			return rest[:searched+end], true
		}
		searched = len(rest)
		if searched > MaxLine {
			r.pos = len(r.buf)
			r.err = Errorf(r.Line+1, "the line is longer than the limit of %d MiB", MaxLine>>20)
			return nil, false
		}
		if !r.fill() {
			if len(rest) == 0 || r.err != io.EOF {
				return nil, false
			}
			r.pos = len(r.buf)
			r.Cut = true
			r.Line++
			return rest, true
		}
	}
}

// ReadByte returns the next byte.
func (r *Reader) ReadByte() (byte, error) {
	for r.pos == len(r.buf) {
		if !r.fill() {
			return 0, r.err
		}
	}
	c := r.buf[r.pos]
	r.pos++
	if c == '\n' {
		r.Line++
	}
	return c, nil
}

// Read implements io.Reader. It does not count lines.
func (r *Reader) Read(p []byte) (int, error) {
	for r.pos == len(r.buf) {
		if !r.fill() {
			return 0, r.err
		}
	}
	n := copy(p, r.buf[r.pos:])
	r.pos += n
	return n, nil
}

// Err returns what kept the text from being read to its end, or nil.
func (r *Reader) Err() error {
	if r.err == io.EOF {
		return nil
	}
	return r.err
}

// Errorf returns an error about a line. Line 0 is for a file without lines.
func Errorf(line int, format string, args ...any) error {
	if line == 0 {
		return fmt.Errorf(format, args...)
	}
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// Quote quotes a user's text for a message, shortened if it is long.
func Quote[T string | []byte](s T) string {
	const most = 60
	chars := []rune(string(s[:min(len(s), 4*most+4)]))
	if len(chars) > most {
		chars = append(chars[:most], '…')
	}
	return strconv.Quote(string(chars))
}
