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
	_, _, named := vocabulary.Ends(header)
	if named || o.NoHeader || o.Source != "" || len(header) != t.Width || len(rows) < 2 || t.Width <= weightedList {
		return
	}
	var inHeader map[string]bool
	if !slices.ContainsFunc(header, text.IsNumber) {
		inHeader = table.SetOf(header)
	}
	isName := func(s string) bool { return inHeader[s] || votes.MemberLabel.MatchString(s) }
	areNames := func(cells []string) bool {
		return len(cells) > 1 && table.Every(cells, isName) && len(table.SetOf(cells)) == len(cells) &&
			!text.IsNumber(cells[0])
	}
	areRemarks := func(cells []string) bool {
		return len(cells) > 0 && !slices.ContainsFunc(cells, vocabulary.IsValue) && !votes.MostlyVotes(cells)
	}
	names := votes.MemberColumn(header, rows)
	var values, remarks []int
	for k := range header {
		cells := table.Column(rows, k)
		switch {
		case k == names || names < 0 && areNames(cells):
			names = k
		case areRemarks(cells) && !votes.IsKept(header[k]):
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

// How many columns of values a table may have, and still be taken for a list of edges.
const (
	endsOnly     = 2
	weightedList = 3 // two ends and a weight
	narrow       = 4 // and a time, or an index
	wide         = 8 // more columns of numbers are a matrix, unless a header says otherwise
)

// grid is what the sample shows of a table that may be a matrix.
type grid struct {
	matrix.Shape
	table   *table.Table
	rows    int
	square  bool // as far as the sample goes
	numeric bool
	list    bool // its first columns could be the ends of edges
	signs   int  // of a matrix, as matrixSigns counts them
}

func gridOf(t *table.Table, s matrix.Shape) grid {
	g := grid{Shape: s, table: t, rows: len(s.Values), list: likeList(withoutTimes(s)), signs: matrixSigns(s)}
	g.square = g.rows == s.Width && t.Complete || g.rows <= s.Width && !t.Complete
	startsWithValue := func(row []string) bool { return len(row) < 2 || slices.ContainsFunc(row[:2], vocabulary.IsValue) }
	g.numeric = matrix.MostlyValues(slices.Concat(s.Values...)) && table.Every(s.Values, startsWithValue)
	return g
}

// kindOfTable tells edge lists, matrices and roll calls apart, by tests in order.
func kindOfTable(t *table.Table, o reading.Options) (Format, error) {
	s := matrix.ShapeOf(t, o)
	if len(s.Values) == 0 || s.Width < endsOnly {
		return EdgeList, nil
	}
	calledList := isCalledList(t.Sample[0], s)
	if calledList && !namesMatch(s) {
		return EdgeList, nil
	}
	switch g := gridOf(t, s); {
	case g.isNamedMatrix():
		return Matrix, nil
	case calledList:
		return EdgeList, nil
	case votes.IsMatrix(s, g.square):
		return VoteMatrix, nil
	case g.lacksValues(), g.isListOfAmounts():
		return EdgeList, nil
	case g.isSquareMatrix():
		return Matrix, nil
	case g.isSquareList(), g.Header && vocabulary.TwinsAreEnds(t.Sample[0]):
		return EdgeList, nil
	default:
		return EdgeList, g.question()
	}
}

// isCalledList reports whether a header names ends or weights. Gephi's table of nodes
// counts too, as the reader of edge lists refuses it by name.
func isCalledList(header []string, s matrix.Shape) bool {
	const firstColumns = 10
	_, _, ends := vocabulary.Ends(header)
	weights := slices.ContainsFunc(s.Columns[:min(len(s.Columns), firstColumns)], vocabulary.WeightName.Names)
	gephiNodes := s.Header && vocabulary.Find(header, "id") == 0 && vocabulary.Find(header, "label") > 0
	return ends || weights || gephiNodes
}

func (g grid) bothNamed() bool { return g.Header && g.RowNames }

// isNamedMatrix accepts numbers whose rows are named as their columns are, unless those
// names are only the counting that pandas and R put around a list.
func (g grid) isNamedMatrix() bool {
	indexedList := vocabulary.IsMadeUp(g.Columns) && g.Width <= narrow && g.list && (g.rows > g.Width || g.signs == 0)
	return namesMatch(g.Shape) && g.numeric && (g.Width > endsOnly || g.rows == endsOnly) && !indexedList
}

// lacksValues accepts words, or only two columns, or a last column without numbers.
func (g grid) lacksValues() bool {
	triangle := g.Header && g.square && g.signs > 1 // whose last column is blank
	return !g.numeric || g.Width == endsOnly ||
		g.rows > 1 && !table.AnyCell(g.Values, g.Width-1, vocabulary.IsValue) && !triangle
}

// isListOfAmounts accepts two columns of nodes, and a third with a name such as "count".
func (g grid) isListOfAmounts() bool {
	return g.Header && !g.RowNames && g.Width == weightedList && g.list && g.signs < 2 &&
		vocabulary.AmountName.Names(g.Columns[len(g.Columns)-1])
}

// mayBeAdjacency accepts a square whose rows and columns may be the same nodes.
func (g grid) mayBeAdjacency() bool {
	counted := vocabulary.IsSequence(g.Columns) || g.Width > narrow && vocabulary.IsSequence(g.Names)
	return g.square && (!g.bothNamed() || counted)
}

// isSquareMatrix asks for fewer signs of a matrix, the wider a square is.
func (g grid) isSquareMatrix() bool {
	switch {
	case !g.mayBeAdjacency():
		return false
	case g.Width > wide:
		return true
	case g.Width > narrow:
		return g.signs > 0 || !g.list
	}
	return g.signs > 1 || g.signs > 0 && (!g.list || g.RowNames)
}

// isSquareList accepts a short list that has as many rows as columns by accident.
func (g grid) isSquareList() bool {
	return g.square && g.list && g.signs == 0 && g.Width <= narrow && !g.bothNamed()
}

// hasOtherRows accepts numbers whose rows are named, and not as their columns are.
func (g grid) hasOtherRows() bool {
	return g.bothNamed() && (!g.list || g.Width > narrow && len(table.SetOf(g.Names)) == g.rows)
}

// mayBeTruncated accepts numbers that are too unlike a list, too wide, or too like
// the top of a matrix.
func (g grid) mayBeTruncated() bool {
	unlikeList := g.Width > weightedList && g.rows > 1 && !g.list
	tooWide := g.Width > wide && (!g.Header || g.table.Promoted)
	top := 1 < g.rows && g.rows < g.Width && !g.RowNames && g.signs > 0 && (g.rows > 2 || !g.list)
	return unlikeList || tooWide || top
}

// question asks what a table of numbers is, or returns nil if it can only be an edge list.
func (g grid) question() error {
	const correlate = "--correlate pearson for a table of observations (and --transpose if its rows are the nodes)"
	line := g.table.First
	switch {
	case g.mayBeAdjacency():
		return text.Errorf(line, "this table of %d by %d numbers may be a matrix or an edge list: "+
			"give --format matrix or --format edgelist", g.rows, g.rows)
	case g.hasOtherRows():
		return text.Errorf(line, "the rows and columns have different names, so this is no adjacency matrix: "+
			"give %s, --format votes for roll calls, --format incidence for a two-mode network, "+
			"or --format edgelist", correlate)
	case g.mayBeTruncated():
		return text.Errorf(line, "this table of numbers has %d columns but not as many rows, "+
			"so it may be a truncated matrix; if not, give %s, "+
			"or --format edgelist, --format adjlist, --format incidence or --format votes", g.Width, correlate)
	}
	return nil
}

// withoutTimes leaves out the first columns of a list of contacts, if they are named
// for times and two more follow.
func withoutTimes(s matrix.Shape) matrix.Shape {
	isTime := func(k int) bool { return k < len(s.Columns) && vocabulary.TimeName.Names(s.Columns[k]) }
	times := 0
	for !s.RowNames && times < s.Width-endsOnly && s.Width <= wide && isTime(times) {
		times++
	}
	if times == 0 {
		return s
	}
	s.Values = slices.Clone(s.Values)
	for r, row := range s.Values {
		s.Values[r] = row[min(times, len(row)):]
	}
	return s
}

// namesMatch reports whether most of the sampled rows are named as columns are.
func namesMatch(s matrix.Shape) bool {
	if !s.Header || !s.RowNames {
		return false
	}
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
