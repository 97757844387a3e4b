package partition

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/internal/formula"
	"github.com/tripart-go/tripart/pkg/netfile/internal/nodetable"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// layerColumn is the name of the column that holds a copy's layer.
const layerColumn = "layer"

// rowNames stands for the name of a column that has none.
const rowNames = "row names"

// columns says where a table has its parts. Layer is -1 if it has none.
type columns struct {
	node, layer, community int
	header                 int // rows
}

// inTable reads a table of nodes and their communities, with or without a header.
func (r *Reader) inTable(in *text.Reader) (l listing, err error) {
	s, err := table.ReadSheet(in, func(row []string) bool {
		return isHeader(row) ||
			!text.IsWhole(r.Select.Wanted) && r.Select.Wanted != "" && slices.Contains(row, r.Select.Wanted)
	})
	if err != nil {
		return l, err
	}
	at, err := r.layOut(s.Rows)
	if err != nil {
		return l, text.Errorf(s.Lines[0], "%w", err)
	}
	layers := nodetable.IndexOfNames(r.Network.Layers())
	l.labels, l.lines = []string{}, s.Lines[at.header:]
	for _, row := range s.Rows[at.header:] {
		l.add(unescape(row[at.node], r.index), row[at.community])
		if at.layer >= 0 {
			l.layers = append(l.layers, unescape(row[at.layer], layers))
		}
	}
	return l, nil
}

// unescape takes off the apostrophe that WriteTable gave to one of some names.
func unescape(cell string, names nodetable.Index) string {
	if plain := formula.Unescape(cell); plain != cell {
		if _, ok := names[plain]; ok {
			return plain
		}
	}
	return cell
}

func isHeader(row []string) bool {
	hasNodes := slices.ContainsFunc(row, vocabulary.IsNodeColumn) || row[0] == ""
	return hasNodes && vocabulary.Find(row, vocabulary.CommunityColumns...) >= 0
}

// layOut finds the columns, and whether there is a header.
func (r *Reader) layOut(rows [][]string) (at columns, err error) {
	first, rest := rows[0], rows[1:]
	if len(first) < 2 {
		return at, errors.New("a partition needs two columns, node and community")
	}
	if at.community, err = r.communityColumn(first); err != nil {
		return at, err
	}
	at.layer = -1
	example := strconv.Itoa(len(first))
	switch {
	case r.Select.Wanted == "" && r.hasNodesSecond(rows):
		at.node, at.community = 1, 0
	case r.hasHeader(first, rest):
		at = r.underHeader(first, rest, at.community)
		example = cmp.Or(first[len(first)-1], example)
	case r.Select.Wanted != "":
	case !table.HasCells(rows, 2):
		at.community = 1
	case r.Network.Coupling() != "" && !table.HasCells(rows, 3):
		at.layer, at.community = 1, 2
	default:
		at.community = -1
	}
	if at.community < 0 || at.community == at.node {
		return at, fmt.Errorf(`cannot tell which columns hold the partition: name them "node" and "community", `+
			`or choose the communities' column, as with %s`, r.Select.Advice(example))
	}
	return at, nil
}

// underHeader finds the other columns, given that of the communities or -1.
func (r *Reader) underHeader(header []string, rows [][]string, community int) columns {
	at := columns{layer: vocabulary.Find(header, layerColumn), community: community, header: 1}
	if at.layer == community || len(header) == 2 {
		at.layer = -1
	}
	others := make([]string, len(header)) // the columns that may hold the nodes
	for k, name := range header {
		if k != at.layer && k != community {
			others[k] = cmp.Or(name, rowNames)
		}
	}
	if len(header) == 2 && community >= 0 {
		at.node = 1 - community
	} else {
		at.node = max(0, r.index.NodeColumn(others, rows))
	}
	if r.Network.Coupling() == "" && !vocabulary.IsNodeColumn(header[at.node]) {
		// A column of counts may name some numbered nodes by chance.
		if known, distinct := r.countNodes(table.Column(rows, at.node)); distinct < known || 2*known < len(rows) {
			at.node = 0
		}
	}
	if community < 0 && len(header) == 2 {
		at.community = 1 - at.node
	} else if at.node == 0 && vocabulary.Find(header[:1], "node", "nodeid", "vertex") < 0 {
		at.node = r.besideRowNumbers(others, rows)
	}
	return at
}

// besideRowNumbers returns the column of nodes where the first one names them all.
// If that only counts the rows, as pandas and R do, it may do so by accident, and
// gives way to another column that has each node once.
func (r *Reader) besideRowNumbers(header []string, rows [][]string) int {
	first := table.Column(rows, 0)
	if !vocabulary.IsSequence(first) {
		return 0
	}
	for k := 1; k < len(header); k++ {
		cells := table.Column(rows, k)
		if header[k] == "" || vocabulary.IsSequence(cells) {
			continue
		}
		if _, distinct := r.countNodes(cells); distinct < len(rows) {
			continue
		}
		if !vocabulary.OtherName.Names(header[0]) && header[0] != rowNames || vocabulary.Key(header[0]) == "id" {
			r.Notes.Warn(`the nodes were taken from column %s, but may be in %s: name the right one "node"`,
				text.Quote(header[0]), text.Quote(header[k]))
			return 0
		}
		if !vocabulary.IsNodeColumn(header[k]) {
			r.Notes.Warn(`the nodes were taken from column %s, and not from the row numbers before it: `+
				`name the right one "node"`,
				text.Quote(header[k]))
		}
		return k
	}
	return 0
}

// hasNodesSecond reports whether each row is a community and then a node.
func (r *Reader) hasNodesSecond(rows [][]string) bool {
	if len(rows) != r.Network.Nodes() || table.HasCells(rows, 2) {
		return false
	}
	_, distinct := r.countNodes(table.Column(rows, 1))
	return distinct == len(rows) && len(table.SetOf(table.Column(rows, 0))) < len(rows)
}

// hasHeader reports whether the first row names the columns.
func (r *Reader) hasHeader(first []string, rest [][]string) bool {
	_, known := r.index.LookUp(first[0])
	if wanted := r.Select.Wanted; isHeader(first) || first[0] == "" && !known || wanted != "" && !text.IsWhole(wanted) {
		return true
	}
	lone := !text.IsNumber(first[1]) && !table.SetOf(table.Column(rest, 1))[first[1]] // a word that is no community
	return !known && (lone || vocabulary.Find(first, vocabulary.CommunityColumns...) >= 0)
}

// WriteTable writes a header, and a row for each node.
func WriteTable(w io.Writer, delimiter string, fields []table.Field) error {
	row := make([]string, len(fields))
	for k, f := range fields {
		row[k] = cell(f.Name)
	}
	_, err := fmt.Fprintln(w, strings.Join(row, delimiter))
	for i := 0; i < len(fields[0].Values) && err == nil; i++ {
		for k, f := range fields {
			if row[k] = f.Values[i]; k == 0 || row[k] != "" { // a missing value stays blank
				row[k] = cell(row[k])
			}
		}
		_, err = fmt.Fprintln(w, strings.Join(row, delimiter))
	}
	return err
}

// cell returns a name as it is written. It quotes more than encoding/csv does: also
// names that a reader would trim, take for a comment, or cut at another delimiter.
func cell(name string) string {
	name = formula.Escape(name)
	if name == "" || name != strings.TrimSpace(name) ||
		strings.ContainsAny(name, ",;|\"\t\r\n") || strings.ContainsAny(name[:1], "#%/") {
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return name
}
