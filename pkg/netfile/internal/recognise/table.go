package recognise

import (
	"math"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/matrix"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/netfile/internal/votes"
)

// putNamesFirst tidies a matrix of either kind whose row names are not in the
// first column, or which has columns of remarks.
func putNamesFirst(t *table.Table, o reading.Options, notes *reading.Notes) {
	header, rows := t.Sample[0], t.Sample[1:]
	if _, _, named := vocabulary.Ends(header); named || o.NoHeader || o.Source != "" || len(header) != t.Width || len(rows) < 2 || t.Width < 4 {
		return
	}
	var inHeader map[string]bool
	if !slices.ContainsFunc(header, text.IsNumber) {
		inHeader = table.SetOf(header)
	}
	isName := func(s string) bool { return inHeader[s] || votes.MemberLabel.MatchString(s) }
	names := votes.MemberColumn(header, rows)
	var values, remarks []int
	for k := range header {
		cells := table.Column(rows, k)
		switch {
		case k == names:
		case names < 0 && len(cells) > 1 && table.Every(cells, isName) && len(table.SetOf(cells)) == len(cells) && !text.IsNumber(cells[0]):
			names = k
		case len(cells) > 0 && !slices.ContainsFunc(cells, vocabulary.IsValue) && !votes.MostlyVotes(cells) && !votes.IsKept(header[k]):
			remarks = append(remarks, k)
		default:
			values = append(values, k)
		}
	}
	if names < 0 || names == 0 && len(remarks) == 0 || len(values) < 2 {
		return
	}
	for _, k := range remarks[:min(len(remarks), 3)] {
		notes.Add("column %s holds text and was not used", text.Quote(header[k]))
	}
	t.Keep(append([]int{names}, values...))
}

// kindOfTable tells edge lists, matrices and roll calls apart.
func kindOfTable(t *table.Table, o reading.Options) (Format, error) {
	s := matrix.ShapeOf(t, o)
	n := len(s.Values)
	if n == 0 || s.Width < 2 {
		return EdgeList, nil
	}
	_, _, named := vocabulary.Ends(t.Sample[0])
	weighted := slices.ContainsFunc(s.Columns[:min(len(s.Columns), 10)], vocabulary.WeightName.Names)
	// Gephi's table of nodes goes to the reader of edge lists, which refuses it by name.
	gephiNodes := s.Header && vocabulary.Find(t.Sample[0], "id") == 0 && vocabulary.Find(t.Sample[0], "label") > 0
	bothNamed := s.Header && s.RowNames
	sameNames := bothNamed && namesMatch(s)
	calledList := named || weighted || gephiNodes
	if calledList && !sameNames {
		return EdgeList, nil
	}
	numeric := matrix.MostlyValues(slices.Concat(s.Values...)) &&
		table.Every(s.Values, func(row []string) bool { return len(row) < 2 || slices.ContainsFunc(row[:2], vocabulary.IsValue) })
	square := n == s.Width && t.Complete || n <= s.Width && !t.Complete
	list, signs := likeList(s), matrixSigns(s)
	indexedList := vocabulary.IsMadeUp(s.Columns) && s.Width <= 4 && list && (n > s.Width || signs == 0) // as pandas and R write one
	sameNodes := !bothNamed || vocabulary.IsSequence(s.Columns) || s.Width > 4 && vocabulary.IsSequence(s.Names)
	switch {
	case sameNames && numeric && (s.Width > 2 || n == 2) && !indexedList:
		return Matrix, nil
	case calledList:
		return EdgeList, nil
	case votes.IsMatrix(s, square):
		return VoteMatrix, nil
	case !numeric, s.Width == 2, n > 1 && !table.AnyCell(s.Values, s.Width-1, vocabulary.IsValue) && !(s.Header && square && signs > 1):
		return EdgeList, nil
	case s.Header && !s.RowNames && s.Width == 3 && list && signs < 2 && vocabulary.AmountName.Names(s.Columns[len(s.Columns)-1]):
		return EdgeList, nil
	case square && sameNodes:
		// The wider a square table is, the fewer signs of a matrix it needs.
		if signs > 1 || signs > 0 && (!list || s.RowNames) || s.Width > 4 && (signs > 0 || !list) || s.Width > 8 {
			return Matrix, nil
		}
		if list && signs == 0 && s.Width <= 4 && !bothNamed {
			return EdgeList, nil
		}
		return "", text.Errorf(t.First, "this table of %d by %d numbers may be a matrix or an edge list: give --format matrix or --format edgelist", n, n)
	case bothNamed && (!list || s.Width > 4 && len(table.SetOf(s.Names)) == n):
		return "", text.Errorf(t.First, "the rows and columns have different names, so this is no adjacency matrix: give --correlate pearson for a table of observations (and --transpose if its rows are the nodes), --format votes for roll calls, --format incidence for a two-mode network, or --format edgelist")
	case s.Width > 3 && n > 1 && !list, s.Width > 8 && !s.Header, 1 < n && n < s.Width && !s.RowNames && signs > 0 && (n > 2 || !list):
		return "", text.Errorf(t.First, "this table of numbers has %d columns but not as many rows, so it may be a truncated matrix; if not, give --correlate pearson for a table of observations, or --format edgelist, --format incidence or --format votes", s.Width)
	}
	return EdgeList, nil
}

// namesMatch reports whether most of the sampled rows are named as columns are.
func namesMatch(s matrix.Shape) bool {
	have, matched := table.SetOf(s.Columns), 0
	for r, name := range s.Names {
		if have[name] || r < len(s.Columns) && vocabulary.SameName(s.Columns[r], name) {
			matched++
		}
	}
	return 2*matched > len(s.Names) && len(table.SetOf(s.Names)) > len(s.Names)/2
}

// likeList reports whether the first two columns could be the ends of edges:
// whole numbers or names, with few loops, and more nodes than just 0 and 1.
func likeList(s matrix.Shape) bool {
	noNode := func(cell string) bool {
		x, ok := text.Value(cell)
		return cell == "" || ok && (x < 0 || x != math.Trunc(x))
	}
	loops, nodes := 0, map[string]bool{}
	for r, row := range s.Values {
		if s.RowNames && !table.AreRowNames(s.Names[:min(3, len(s.Names))]) {
			row = append([]string{s.Names[r]}, row...)
		}
		if len(row) < 2 {
			continue
		}
		if slices.ContainsFunc(row[:2], noNode) {
			return false
		}
		nodes[row[1]] = true
		if !s.RowNames {
			nodes[row[0]] = true
		}
		weightless := len(s.Values) <= s.Width && !s.RowNames && len(row) > 2 && strings.Trim(row[2], "0.") == ""
		if row[0] == row[1] || weightless {
			loops++
		}
	}
	return 3*loops < len(s.Values) && (len(nodes) > 2 || len(s.Values) == 1)
}

// matrixSigns counts what a table has in common with matrices, as far as it
// goes: symmetry, a zero diagonal, only 0 and 1, and fractions in place of nodes.
func matrixSigns(s matrix.Shape) int {
	symmetric, hollow, bits := true, true, true
	for i, row := range s.Values {
		for j, cell := range row {
			symmetric = symmetric && (j >= len(s.Values) || i < len(s.Values[j]) && s.Values[j][i] == cell)
			bits = bits && (cell == "0" || cell == "1")
			if i == j {
				x, _ := text.Value(cell)
				hollow = hollow && (x == 0 || vocabulary.IsMissing(cell))
			}
		}
	}
	fraction := func(cell string) bool { _, ok := text.Integer(cell); return !ok }
	fractions := table.AnyCell(s.Values, 0, fraction) || table.AnyCell(s.Values, 1, fraction) && !s.RowNames
	return table.Count([]bool{symmetric, hollow, bits, fractions}, func(sign bool) bool { return sign })
}
