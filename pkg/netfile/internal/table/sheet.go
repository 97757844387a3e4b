package table

import (
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// maxColumns is the most columns in a Sheet.
const maxColumns = 1000

// Sheet is a table held whole.
type Sheet struct {
	Rows  [][]string // all of one width, header included
	Lines []int
}

// ReadSheet reads a table that is small beside the network.
func ReadSheet(in *text.Reader, isHeader func([]string) bool) (s Sheet, err error) {
	t, err := Open(in, isHeader)
	if err != nil {
		return s, err
	}
	width := max(t.Width, len(t.Sample[0]))
	if width > maxColumns {
		return s, text.Errorf(t.First, "%d columns are more than the limit of %d", width, maxColumns)
	}
	if header := t.CommentedHeader(isHeader); header != nil && len(header) == width && !isHeader(t.Sample[0]) {
		s = Sheet{Rows: [][]string{header}, Lines: []int{t.First - 1}}
	}
	// Nodes and communities come first. A fault among other attributes spoils only itself.
	if err := t.Refuse(func(f text.Fault) bool { return f.Field == 0 || f.Field == 1 && f.Value == "" }); err != nil {
		return s, err
	}
	for t.Next() {
		if err := t.Fit(width); err != nil {
			return s, err
		}
		row := make([]string, width)
		if len(s.Rows) == 0 && len(t.Fields) == width-1 && HasCells(t.Sample, width-1) &&
			AreRowNames(Column(t.Sample[1:], 0)) {
			copy(row[1:], t.Strings()) // R's write.table has no name above the row names
		} else {
			copy(row, t.Strings())
		}
		s.Rows = append(s.Rows, row)
		s.Lines = append(s.Lines, t.Line)
	}
	if t.Err() == nil && len(s.Rows) == 0 {
		return s, ErrEmpty
	}
	return s, t.Err()
}
