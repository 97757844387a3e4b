package adjacency

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// Looks is the start of a text, cut into rows without comments.
type Looks struct {
	rows     [][]string // without the empty cells at their ends
	whole    bool       // there are no more
	networkx bool       // the comments are those of NetworkX's adjacency lists
}

// Sample looks at the start of a text.
func Sample(in *text.Reader) Looks {
	head, _ := in.Head(text.Glance)
	l := Looks{networkx: networkxHeader.Match(head)}
	splitter := table.GuessLines(in).Splitter
	ahead := in.Ahead()
	lines := table.NewLines(ahead)
	lines.Splitter = splitter
	for len(l.rows) < table.SampleRows && lines.Next() {
		row := lines.Strings()
		for row[len(row)-1] == "" {
			row = row[:len(row)-1]
		}
		l.rows = append(l.rows, row)
	}
	l.whole = len(l.rows) < table.SampleRows && !ahead.Partial
	return l
}

// isMultiline reports whether some row has a count, and the next a dict.
func (l Looks) isMultiline() bool {
	rows := l.rows
	for k := 1; k < len(rows); k++ {
		if len(rows[k-1]) == 2 && len(rows[k]) == 2 && strings.HasPrefix(rows[k][1], "{") {
			_, counted := text.Count(rows[k-1][1])
			return counted
		}
	}
	return false
}

// networkxHeader is the comment that NetworkX puts above its adjacency lists.
var networkxHeader = regexp.MustCompile(`\A#.*\n# GMT `)

// IsList recognises an adjacency list: each row starts with a node of its own,
// and the rows differ in length or list each other back. It returns an error for
// a table that may as well be an edge list.
func (l Looks) IsList() (bool, error) {
	rows, whole := l.rows, l.whole
	if l.networkx || l.isMultiline() {
		return true, nil
	}
	neighbours := map[string][]string{}
	widths := map[int]bool{}
	widest := 0
	for _, row := range rows {
		name := strings.TrimSuffix(row[0], ":")
		if _, repeated := neighbours[name]; repeated || slices.ContainsFunc(row, isNoNode) {
			return false, nil
		}
		neighbours[name] = row[1:]
		widths[len(row)] = true
		widest = max(widest, len(row))
	}
	if widest < 3 || len(widths) == 1 && len(rows) <= widest { // an edge list, or a matrix
		return false, nil
	}
	var listed, known, back float64 // neighbours; those with a row; those that list the node back
	for name, list := range neighbours {
		for _, other := range list {
			listed++
			if theirs, ok := neighbours[other]; ok && other != name {
				known++
				if slices.Contains(theirs[:min(len(theirs), table.SampleRows)], name) {
					back++
				}
			}
		}
	}
	// Nearest neighbours have rows of their own, and many list each other back.
	const (
		mostHaveRows = 0.7
		manyListBack = 0.3 // beyond chance
		fewRows      = 5
		fewBack      = 3
		weightedEdge = 3 // cells
	)
	byChance := listed / float64(len(rows)*len(rows))
	closed := known > mostHaveRows*listed || !whole
	nearest := closed && len(rows) > fewRows && back > max((manyListBack+byChance)*known, fewBack)
	colons := table.Every(rows, func(row []string) bool { return strings.HasSuffix(row[0], ":") })
	ragged := whole && len(widths) > 2 && known > listed/2 || !whole && len(widths) > 3
	mutual := whole && back == listed || !whole && back == known && back > fewRows
	switch {
	case colons, ragged, mutual, nearest && widest > weightedEdge:
		return true, nil
	case nearest, len(rows) > fewRows && widest > weightedEdge && known == listed:
		return false, errors.New("each row may be a node and its neighbours, or an edge with more columns: " +
			"give --format adjlist or --format edgelist")
	}
	return false, nil
}

// headerRows returns how many rows are a header and the titles above it, or 0. None
// of their cells is in a row below them.
func (l Looks) headerRows() int {
	const mostRows = 5
	for k := min(mostRows, len(l.rows)-1); k > 0 && !l.networkx; k-- {
		if !namesColumns(l.rows[k-1], l.rows[k:]) {
			continue
		}
		below := table.SetOf(l.rows[k:]...)
		if !slices.ContainsFunc(slices.Concat(l.rows[:k]...), func(cell string) bool { return below[cell] }) {
			return k
		}
	}
	return 0
}

// namesColumns reports whether a row is such as "id, Choice1, Choice2". It is as wide as
// any below it, and has words above numbers, a known name, or a series after its first cell.
func namesColumns(row []string, below [][]string) bool {
	if len(row) < 2 || slices.ContainsFunc(below, func(other []string) bool { return len(other) > len(row) }) {
		return false
	}
	stem := func(cell string) string { return strings.TrimRight(cell, "0123456789") }
	inSeries := func(cell string) bool { return stem(cell) == stem(row[1]) }
	series := len(row) > 2 && inSeries(row[2]) && !inSeries(row[0]) && !table.AnyCell(below, 1, inSeries)
	aboveNumbers := !text.IsNumber(strings.TrimSuffix(row[0], ":")) && table.MostlyNumbers(table.Column(below, 0))
	known := vocabulary.ColumnName.Names(row[0]) && stem(row[0]) != stem(below[0][0])
	nodes := table.SetOf(table.Column(below, 0))
	linked := table.AnyCell(below, 1, func(cell string) bool { return nodes[cell] }) // unlike a list of stars
	return aboveNumbers || (series || known) && linked
}

// isNoNode reports whether a cell is empty, a fraction, or part of a header.
func isNoNode(cell string) bool {
	x, _ := text.Value(cell)
	return cell == "" || x != math.Trunc(x) || strings.EqualFold(cell, "target") || strings.EqualFold(cell, "weight")
}

// IsLGL recognises lines "# name", each above its neighbours. Edges in sections
// with titles of one word look alike, so no neighbour may be a pair of nodes.
func IsLGL(in *text.Reader) bool {
	ahead := in.Ahead()
	heads, neighbours := 0, 0
	numbered := false // the last head is a number
	for line, ok := ahead.Next(); ok && ahead.Line < table.SampleRows; line, ok = ahead.Next() {
		switch fields := strings.Fields(string(line)); {
		case len(fields) == 0:
		case len(fields) == 2 && fields[0] == "#":
			numbered = text.IsNumber(fields[1])
			if heads == 0 || neighbours > 0 {
				heads++
			}
		case heads == 0 || len(fields) > 2:
			return false
		case len(fields) == 2 && (!text.IsNumber(fields[1]) || text.IsNumber(fields[0]) && !numbered):
			return false
		default:
			neighbours++
		}
	}
	return heads > 1
}

// interactionType matches the types of interaction that Cytoscape's manual lists.
var interactionType = vocabulary.Words(`pp pd pr rc cr gl pm mp`)

// IsSIF recognises SIF by its usual types of interaction, or by rows of several
// lengths whose second fields are words that never stand for nodes.
func (l Looks) IsSIF() bool {
	rows := l.rows
	types := table.SetOf(table.Column(rows, 1))
	widths := map[int]bool{}
	usual := true
	for _, row := range rows {
		if len(row) == 1 {
			continue
		}
		if len(row) == 2 || text.IsNumber(row[1]) || types[row[0]] || types[row[2]] {
			return false
		}
		widths[len(row)] = true
		usual = usual && interactionType.MatchString(row[1]) && text.IsNumber(row[0]) == text.IsNumber(row[len(row)-1])
	}
	nodes := table.SetOf(table.Column(rows, 0), table.Column(rows, 2))
	moreTargets := table.AnyCell(rows, 3, func(cell string) bool { return nodes[cell] })
	return len(types) > 0 && (usual || len(widths) > 1 && moreTargets && 3*len(types) <= len(nodes))
}
