package edgelist

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// NamesEnds reports whether a row is surely the header of an edge list.
func NamesEnds(o reading.Options, row []string) bool {
	_, _, named := vocabulary.Ends(row)
	chosen := o.Source != "" && !text.IsNumber(o.Source) && vocabulary.Find(row, vocabulary.Key(o.Source)) >= 0
	return !o.NoHeader && (named || chosen)
}

const firstRowNote = "the first row, %s, was read as an edge (--header skips it)"

// findHeader finds the names of the columns, in the first row or in a comment.
func (f *file) findHeader(t *table.Table, l *layout) (err error) {
	first, rest := t.Sample[0], t.Sample[1:]
	l.header = t.CommentedHeader(namesAPair)
	rowNames := len(first) == t.Width-1 && table.AreRowNames(table.Column(rest, 0)) && table.HasCells(rest, t.Width-1)
	switch {
	case f.Header || f.NoHeader || len(first) < 2 || slices.ContainsFunc(first, reading.IsDict):
		l.skip = f.Header
	case len(rest) == 0:
		l.skip = NamesEnds(f.Options, first)
	case isPandas(first) && l.header == nil:
		l.skip, l.mayBeHeader, err = f.isPandasHeader(t, rowNames)
	case isPandas(first[1:]) && !text.IsNumber(first[0]) && table.MostlyNumbers(table.Column(rest, 0)):
		l.skip = true
		first = append([]string{""}, first[1:]...) // the name of an index says nothing
	default:
		l.skip, l.mayBeHeader = f.isHeader(first, rest, t.Width)
	}
	if l.skip {
		l.header = first
		l.rows = rest
	}
	switch {
	case l.skip && rowNames: // as R's write.table has them
		l.header = append([]string{""}, first...)
	case NamesEnds(f.Options, l.header) || len(l.rows) == 0:
	case l.skip && len(first) == t.Width-1:
		f.Notes.Add("skipped the title %s", text.Quote(strings.Join(first, " ")))
		l.header = nil
	case t.Delimiter == table.Spaces && len(l.header) > t.Width: // its names have spaces
		l.header = nil
	}
	if l.header != nil {
		l.width = len(l.header)
		l.named = !vocabulary.IsMadeUp(l.header) && !(t.Promoted && onlyLabels(l.header))
	}
	return err
}

// onlyLabels reports whether a header in a comment says too little to give the columns
// their roles. They keep those of their places, so that a third holds the weights.
func onlyLabels(header []string) bool {
	return !namesAPair(header) && !slices.ContainsFunc(header, vocabulary.WeightName.Names) && len(header) <= mostCandidates
}

// namesAPair reports whether a header has names for the ends, twins or an index.
func namesAPair(header []string) bool {
	_, _, ends := vocabulary.Ends(header)
	_, _, twins := vocabulary.Twins(header)
	return ends || twins || header[0] == "index"
}

// isPandas reports whether a row is 0,1 or 0,1,2, as pandas names columns.
func isPandas(row []string) bool { return len(row) > 1 && row[0] == "0" && vocabulary.IsSequence(row) }

// isPandasHeader tells pandas' names from an edge between the nodes 0 and 1. A list
// that starts with that edge has those nodes again. It is mostly sorted, or numbers
// its nodes as they appear, so that its next row goes on from there.
func (f *file) isPandasHeader(t *table.Table, rowNames bool) (header, doubt bool, err error) {
	const (
		fewRows     = 3 // say nothing of a list's order
		manyWeights = 10
	)
	first, rest := t.Sample[0], t.Sample[1:]
	delimited := t.Delimiter != table.Spaces
	for k := range first {
		telling := k < 2 || delimited && len(rest) >= manyWeights
		if telling && !table.AnyCell(rest, k, text.IsWhole) {
			return true, false, nil // nothing below is like it
		}
	}
	p := pairOf(columnOf(nil, rest, 0), columnOf(nil, rest, 1))
	next := p.ends(0)
	goesOn := slices.ContainsFunc(next[:], func(node string) bool { return node == "0" || node == "1" || node == "2" })
	lone := func(node string) bool { return p.source.counts[node]+p.target.counts[node] == 0 }
	onlyRepeat := p.repeats.seen == 0 && slices.ContainsFunc(rest, func(row []string) bool {
		return len(row) > 1 && slices.Equal(row[:2], first[:2])
	})
	weighted := len(first) > 2
	unlikely := len(rest) > fewRows && (onlyRepeat || delimited && (!goesOn || weighted && lone("0") && !p.source.index))
	switch {
	case len(rest) > fewRows && rowNames:
		return true, false, nil
	case unlikely && lone("0") && lone("1") && t.Complete:
		return false, false, headerQuestion(t, "may be an edge, or pandas' names for the columns")
	case unlikely:
		f.Notes.Warn("the first row, %s, was read as an edge, but may be pandas' names for the columns "+
			"(--header skips it)", text.List(first))
		return false, false, nil
	case delimited:
		f.Notes.Add(firstRowNote, text.List(first))
	}
	return false, delimited && lone("0"), nil
}

// headerQuestion asks whether the first row is an edge.
func headerQuestion(t *table.Table, cause string) error {
	starts := func(rows [][]string) string {
		if len(rows) == 0 {
			return "no edges"
		}
		return "the edges start with the row " + text.List(rows[0])
	}
	return &question{
		cause:   text.List(t.Sample[0]) + " " + cause,
		choices: []choice{{"--header", starts(t.Sample[1:])}, {"--no-header", starts(t.Sample)}},
	}
}

// isHeader decides whether the first row names the columns.
func (f *file) isHeader(first []string, rest [][]string, width int) (header, doubt bool) {
	anyNode := func(ok func(string) bool) bool { return table.AnyCell(rest, 0, ok) || table.AnyCell(rest, 1, ok) }
	recurs := anyNode(func(node string) bool { return node == first[0] || node == first[1] })
	switch {
	case NamesEnds(f.Options, first):
		// "start end" may be an edge, but not "source target", whatever the nodes are called.
		repeated := slices.ContainsFunc(rest, func(row []string) bool { return slices.Equal(row, first) })
		return !recurs || vocabulary.Find(first, "source", "from") >= 0 || repeated, false
	case first[0] == "" && table.HasCells(rest, 0) &&
		(table.AreRowNames(table.Column(rest, 0)) || !slices.ContainsFunc(first, text.IsNumber)):
		return true, false // above the row names of R or pandas
	case recurs:
		return false, false
	}
	// pandas calls a column of counts or sums 0, after two that have names.
	last := len(first) - 1
	isZero := func(cell string) bool { return cell == "0" }
	series := last > 1 && isZero(first[last]) && !text.IsNumber(first[0]) && !table.AnyCell(rest, last, isZero)
	if word, number := aboveNumbers(first, rest); word || number {
		return !number, word && number || series && !anyNode(func(node string) bool { return ofOneSeries(node, first[0]) })
	}
	// Nothing but names: compare the look of the first row with the rest.
	if anyNode(func(node string) bool { return ofOneSeries(node, first[0]) }) {
		return false, false
	}
	_, _, paired := vocabulary.Twins(first)
	known := table.Count(first, vocabulary.ColumnName.Names) > 1 || vocabulary.IsNodeColumn(first[0])
	header = paired || known || len(first) < width || aboveKinds(first, rest)
	return header, !header
}

// aboveKinds reports whether no cell of the first row recurs below it, although
// some column beside the first has only a few values.
func aboveKinds(first []string, rest [][]string) bool {
	kinds := false
	for k, name := range first[:min(len(first), mostCompared)] {
		c := columnOf(nil, rest, k)
		if c.counts[name] > 0 {
			return false
		}
		kinds = kinds || k > 0 && c.few()
	}
	return kinds && len(first) > 2 && len(rest) >= tooManyLeaves
}

// aboveNumbers reports what the first row has above the columns of numbers or dates.
func aboveNumbers(first []string, rest [][]string) (word, number bool) {
	isNumeric := func(cell string) bool { return text.IsNumber(cell) || isDate(cell) }
	for k, name := range first[:min(len(first), reading.MaxAttributes)] {
		cells := table.Column(rest, k)
		if len(cells) > 0 && 2*table.Count(cells, isNumeric) >= len(cells) && !vocabulary.IsMissing(name) {
			number = number || isNumeric(name)
			word = word || !isNumeric(name)
		}
	}
	return word, number
}

var letter = regexp.MustCompile(`^\pL$`)

// ofOneSeries reports whether two names differ only in their numbers, or are single
// letters of one case.
func ofOneSeries(a, b string) bool {
	if letter.MatchString(a) && letter.MatchString(b) {
		return (a == strings.ToLower(a)) == (b == strings.ToLower(b))
	}
	return text.Digits.MatchString(a) && text.Frame(a) == text.Frame(b)
}

// look is how a name is written, whatever it says.
type look struct{ digit, small, capital bool }

func lookOf(name string) look {
	has := func(is func(rune) bool) bool { return strings.ContainsFunc(name, is) }
	return look{has(unicode.IsDigit), has(unicode.IsLower), has(unicode.IsUpper)}
}

// standsOut reports whether the first row's two names look unlike all that follow.
func standsOut(rows [][]string) bool {
	like := func(k int) bool {
		return table.AnyCell(rows[1:], k, func(name string) bool { return lookOf(name) == lookOf(rows[0][k]) })
	}
	return len(rows) > tooManyLeaves && !like(0) && !like(1)
}

// checkFirstRow asks, now that all is read, about a first row that was taken for an
// edge but may be the counts of nodes and edges, or a header after all.
func (f *file) checkFirstRow(net *network.Network, t *table.Table, l *layout, rows int) error {
	const fewEdges = 5 // among fewer, a count matches by accident
	first := t.Sample[0]
	if l.skip || f.NoHeader || f.konect || rows < 2 || len(first) < 2 {
		return nil
	}
	nodes, _ := text.Count(first[0])
	edges, _ := text.Count(first[len(first)-1])
	mayCount := edges == rows-1 && edges >= fewEdges && nodes >= net.Nodes()-2 && nodes <= 2*net.Nodes()
	if mayCount && (len(first) == 2 || first[0] == first[1]) {
		return text.Errorf(t.First, "%w", headerQuestion(t, "may be an edge, or the numbers of nodes and edges"))
	}
	if !l.mayBeHeader {
		return nil
	}
	pieces := net.Components()
	sizes := pieces.Sizes()
	alone := sizes[pieces[0]] <= 2
	lonePairs := table.Count(sizes, func(size int) bool { return size == 2 })
	if alone && (lonePairs < 2 || standsOut(t.Sample)) {
		return text.Errorf(t.First, "%w", headerQuestion(t, "may be a header or an edge, as no other row has these names"))
	}
	if alone || slices.ContainsFunc(first[:2], text.IsNumber) {
		f.Notes.Warn(firstRowNote, text.List(first))
	}
	return nil
}
