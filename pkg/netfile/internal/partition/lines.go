package partition

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/netfile/internal/nodetable"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// inLines reads text that may be a table, a community on each line, or a bare list.
// The delimiter is that of a sheet's cells, or 0.
func (r *Reader) inLines(content []byte, delimiter byte) (listing, error) {
	in := text.Of(content)
	in.Delimiter = delimiter
	if r.startsAsTable(content, delimiter) {
		return r.inTable(in)
	}
	rows := splitLines(content, delimiter)
	groups := asGroups(rows)
	_, distinct := r.countNodes(groups.labels)
	// No table names every node in it just once.
	if len(rows) > 0 && distinct == len(groups.labels) && r.Select.Wanted == "" {
		return groups, nil
	}
	if l, ok := r.asBareList(rows); ok {
		return l, nil
	}
	l, err := r.inTable(in)
	if isRagged(rows) && 2*distinct > len(groups.labels) && (err != nil || 2*len(l.labels) <= distinct) {
		return groups, r.Select.Unused() // whose faults say more than the table's
	}
	return l, err
}

// startsAsTable spares a long table the other readings: its first rows are of one
// width, and hold more than nodes.
func (r *Reader) startsAsTable(content []byte, delimiter byte) bool {
	head := content[:min(len(content), text.Glance)]
	rows := splitLines(head[:bytes.LastIndexByte(head, '\n')+1], delimiter)
	cells := slices.Concat(rows...)
	_, distinct := r.countNodes(cells)
	return len(rows) > 1 && len(rows[0]) > 1 && len(cells) == len(rows)*len(rows[0]) && distinct < len(cells)
}

// splitLines returns the cells that are not empty, of each line that is no comment.
// It returns nil if some line cannot be cut.
func splitLines(content []byte, delimiter byte) (rows [][]string) {
	lines := table.NewLines(text.Of(content))
	for line := range bytes.Lines(content) {
		for _, mark := range []byte("\t;,") {
			if delimiter == 0 && line[0] != '#' && line[0] != '%' && bytes.IndexByte(line, mark) >= 0 {
				delimiter = mark
			}
		}
	}
	lines.Delimiter = cmp.Or(delimiter, table.Spaces)
	for lines.Next() {
		rows = append(rows, slices.DeleteFunc(lines.Strings(), func(cell string) bool { return cell == "" }))
	}
	if lines.Err != nil {
		return nil
	}
	return rows
}

// asGroups takes each row for the nodes of a community.
func asGroups(rows [][]string) (l listing) {
	for g, nodes := range rows {
		community := strconv.Itoa(g)
		for _, node := range nodes {
			l.add(node, community)
		}
	}
	return l
}

// countNodes returns how many of some cells name a node, and how many nodes they name.
func (r *Reader) countNodes(cells []string) (known, distinct int) {
	if shifted := nodetable.FromZero(r.Network, cells); shifted != nil {
		cells = shifted
	}
	seen := make([]bool, r.Network.Nodes())
	for _, cell := range cells {
		if i, ok := r.index.Find(cell); ok {
			known++
			if !seen[i] {
				distinct++
			}
			seen[i] = true
		}
	}
	return known, distinct
}

// isRagged reports whether rows differ in length, and some is longer than a node and a community.
func isRagged(rows [][]string) bool {
	return slices.ContainsFunc(rows, func(row []string) bool { return len(row) > 2 }) &&
		slices.ContainsFunc(rows, func(row []string) bool { return len(row) != len(rows[0]) })
}

// asBareList reads one row or one column of communities. A column may have a header.
func (r *Reader) asBareList(rows [][]string) (l listing, ok bool) {
	if len(rows) == 1 && len(rows[0]) > 2 && !isHeader(rows[0]) {
		return listing{communities: rows[0]}, true
	}
	if len(rows) == 0 || slices.ContainsFunc(rows, func(row []string) bool { return len(row) != 1 }) {
		return l, false
	}
	cells := table.Column(rows, 0)
	first, rest := cells[0], cells[1:]
	aboveNumbers := table.MostlyNumbers(rest) && !vocabulary.IsMissing(first)
	if !text.IsNumber(first) && !slices.Contains(rest, first) && (aboveNumbers || len(rest) == r.Network.Nodes()) {
		cells = rest
		if r.Select.Wanted == first {
			r.Select.Wanted = ""
		}
	}
	return listing{communities: cells}, true
}
