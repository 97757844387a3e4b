package matrix

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// market is a Matrix Market file being read.
type market struct {
	*reading.Draft
	in    *text.Reader
	lines *table.Lines

	array, pattern, symmetric bool // as the banner says
	rows, columns, declared   int
	sizeLine                  int
	holes                     Holes
}

// ReadMarket reads a real, integer or pattern matrix, as coordinates or as an
// array. One that is not square is a two-mode network.
func ReadMarket(in *text.Reader, o reading.Options) (*reading.Result, error) {
	m := &market{Draft: reading.NewDraft(o), in: in, lines: table.NewLines(in)}
	if err := m.readBanner(); err != nil {
		return nil, err
	}
	if err := m.readSize(); err != nil {
		return nil, err
	}
	links, err := m.readEntries()
	if err != nil {
		return nil, err
	}
	err = m.holes.Settle(m.rows, &m.Notes, func(i, j int) error {
		return fmt.Errorf("the entry in row %d and column %d is NaN, not a finite number: write 0 for no edge", i+1, j+1)
	})
	if err != nil {
		return nil, err
	}
	if !m.pattern {
		m.WeightsFrom = "the entries"
	}
	m.NumberMatrix(m.rows, m.columns)
	if m.symmetric {
		m.AddMutualLinks(links)
	} else {
		m.Rounding = reading.Double
		m.AddLinks(links)
	}
	return m.Finish()
}

func (m *market) readBanner() error {
	var banner []string
	for banner == nil {
		line, ok := m.in.Next()
		if !ok {
			return errors.New("there is no %%MatrixMarket line; for a plain list of edges give --format edgelist")
		}
		if lower := strings.ToLower(string(line)); strings.Contains(lower, "matrixmarket") {
			banner = strings.Fields(lower)
		}
	}
	has := func(word string) bool { return slices.Contains(banner, word) }
	m.array = has("array")
	m.pattern = has("pattern")
	m.symmetric = has("symmetric")
	general := has("general") || has("asymmetric") || has("unsymmetric")
	switch {
	case has("complex") || has("hermitian") || has("skew-symmetric") || has("vector"):
		return m.lines.Errorf("only a real matrix that is general or symmetric is a network")
	case m.array == has("coordinate"), m.array && m.pattern, m.symmetric == general:
		return m.lines.Errorf("the line must say coordinate or array, and general or symmetric")
	}
	return nil
}

// commentedSize returns the size of a matrix of coordinates that has it only in a
// comment, as the Network Repository's do. The first line is then an entry.
func (m *market) commentedSize() (size []int) {
	ahead := m.in.Ahead()
	for line, ok := ahead.Next(); ok && !m.array; line, ok = ahead.Next() {
		comment, isComment := bytes.CutPrefix(bytes.TrimSpace(line), []byte("%"))
		fields := bytes.Fields(bytes.TrimLeft(comment, "%"))
		numbers := table.Counts(fields)
		switch {
		case isComment && len(numbers) == 3:
			size = numbers
		case isComment || len(fields) == 0:
		case size != nil && len(numbers) == 3 && (m.pattern || !mayBeEntry(numbers, size)):
			return nil // the usual line
		default:
			return size
		}
	}
	return nil
}

// mayBeEntry reports whether three numbers are likelier an entry of a matrix of
// some size than a size of their own.
func mayBeEntry(numbers, size []int) bool {
	return numbers[0] != numbers[1] && numbers[0] <= size[0] && numbers[1] <= size[1] && !slices.Equal(numbers, size)
}

func (m *market) readSize() error {
	size := m.commentedSize()
	if size != nil {
		m.Notes.Add("the size of the matrix was taken from a comment")
	} else if m.lines.Next() {
		size = table.Counts(m.lines.Fields)
	}
	if len(size) != 3 && !m.array || len(size) != 2 && m.array {
		return cmp.Or(m.lines.Err, m.lines.Errorf("expected the numbers of rows, columns and, for coordinates, entries"))
	}
	m.rows, m.columns = size[0], size[1]
	m.sizeLine = m.in.Line
	if err := reading.CheckSize(m.sizeLine, max(m.rows, m.columns), 0); err != nil {
		return err
	}
	m.TwoMode = m.TwoMode || m.rows != m.columns
	switch {
	case m.symmetric && m.TwoMode:
		return m.lines.Errorf("a symmetric matrix is square and has one mode")
	case !m.array:
		m.declared = size[2]
	case m.symmetric:
		m.declared = reading.Product(m.rows, m.rows+1) / 2
	default:
		m.declared = reading.Product(m.rows, m.columns)
	}
	return reading.CheckSize(m.sizeLine, 0, m.declared)
}

// width returns the number of fields in an entry.
func (m *market) width() int {
	switch {
	case m.array:
		return 1
	case m.pattern:
		return 2
	}
	return 3
}

func (m *market) readEntries() (links []reading.Link, err error) {
	l, width := m.lines, m.width()
	var next reading.Link // an array's next entry
	read := 0
	for ; l.Next(); read++ {
		if read == m.declared {
			return nil, l.Errorf("there are more entries than the %d that the header declares", m.declared)
		}
		if len(l.Fields) != width {
			return nil, l.Errorf("the entry has %s where the header implies %d; the file may be truncated",
				words.Plural(len(l.Fields), "field"), width)
		}
		e := next
		if m.array {
			next = m.after(e)
		} else if e.From, err = l.Node(0, m.rows); err == nil {
			e.To, err = l.Node(1, m.columns)
		}
		if m.TwoMode {
			e.To += int32(m.rows)
		}
		e.Weight = 1
		if err == nil && !m.pattern && !m.TwoMode && bytes.EqualFold(l.Fields[width-1], []byte("nan")) {
			m.addHole(e)
			continue
		}
		if err == nil && !m.pattern {
			e.Weight, err = m.ParseEntry(l.Fields[width-1], e.From == e.To, m.in.Line)
		}
		if err != nil {
			return nil, err
		}
		if e.Weight != 0 || !m.array {
			links = append(links, e)
		}
	}
	if l.Err != nil || read < m.declared {
		return nil, cmp.Or(l.Err, l.Errorf("the file ends after %d of the %d entries that its header declares; "+
			"it is truncated", read, m.declared))
	}
	return links, reading.CheckClaim(m.sizeLine, max(m.rows, m.columns), 2*read)
}

// addHole takes note of an entry that is NaN. On the diagonal it is just left out.
func (m *market) addHole(e reading.Link) {
	if e.From == e.To {
		return
	}
	m.holes.Add(int(e.From), int(e.To))
	if m.symmetric {
		m.holes.Add(int(e.To), int(e.From))
	}
}

// after returns the place of an array's next entry. It goes column by column,
// and if it is symmetric, from the diagonal down.
func (m *market) after(e reading.Link) reading.Link {
	switch {
	case int(e.From)+1 < m.rows:
		return reading.Link{From: e.From + 1, To: e.To}
	case m.symmetric:
		return reading.Link{From: e.To + 1, To: e.To + 1}
	}
	return reading.Link{To: e.To + 1}
}
