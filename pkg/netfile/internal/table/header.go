package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// CommentedHeader returns the names in a last comment above the table, such as
// "# from to weight", if there is one for each column and isHeader accepts them.
func (t *Table) CommentedHeader(isHeader func([]string) bool) []string {
	if len(t.Comments) == 0 {
		return nil
	}
	comment := strings.TrimLeft(t.Comments[len(t.Comments)-1], "#%/ ")
	for _, line := range []string{strings.TrimLeft(comment, " \t"), comment} { // the first name may be empty
		for _, delimiter := range []byte{t.Delimiter, Spaces} {
			s := Splitter{Delimiter: delimiter}
			if s.Split([]byte(line), text.Of(nil)) != nil {
				continue
			}
			names := s.Strings()
			if len(names) == t.Width-1 && len(names) > 1 && !HasCells(t.Sample, t.Width-1) { // each row ends in a delimiter
				names = append(names, "")
			}
			if len(names) == t.Width && isHeader(names) {
				return names
			}
		}
	}
	return nil
}

// PromoteComment makes a header of a # line that has the fields of the rows below
// it, such as "#OTU ID" and the names of samples, and reports whether it did. That
// line is then the first of Sample, and the first that Next gives.
func (t *Table) PromoteComment() bool {
	first, rest := t.Sample[0], t.Sample[1:]
	if len(rest) == 0 || first[0] == "" || WordAboveNumbers(first, rest) {
		return false // the first row is all there is, or a header itself
	}
	if strings.HasPrefix(first[0], "#") { // it was taken for a row
		if !t.numbersNameColumns(first, rest) {
			return false
		}
		t.in.Next()
		first[0] = first[0][1:]
	} else {
		names := t.CommentedHeader(func(names []string) bool {
			return t.isNoProse(names) && (WordAboveNumbers(names, t.Sample) || t.numbersNameColumns(names, t.Sample))
		})
		if names == nil {
			return false
		}
		if !isComment([]byte(t.Comments[len(t.Comments)-1])) {
			t.Skipped = max(t.Skipped-1, 0)
		}
		t.Sample = slices.Insert(t.Sample, 0, names)
		t.First--
	}
	t.Promoted = true
	for _, name := range t.Sample[0] {
		t.header = append(t.header, []byte(name))
	}
	return true
}

// widestList is the most fields of a plain list of edges: two nodes and a weight.
const widestList = 3

// isNoProse reports whether the fields of the last comment are more than the words of
// a remark: delimiters set them apart, or they are numbered, or they are very many.
func (t *Table) isNoProse(names []string) bool {
	const longestRemark = 12 // words
	comment := t.Comments[len(t.Comments)-1]
	numbered := func(name string) bool { return strings.ContainsFunc(name, unicode.IsDigit) }
	delimited := t.Delimiter != Spaces && strings.Count(comment, string(t.Delimiter)) >= max(len(names)-2, 1)
	series := len(names) > widestList && Every(names[1:], numbered)
	return comment[0] == '#' && (delimited || series || len(names) > longestRemark)
}

// WordAboveNumbers reports whether a row has a word above a column of numbers.
func WordAboveNumbers(row []string, below [][]string) bool {
	for k, cell := range row {
		if !vocabulary.IsValue(cell) && MostlyNumbers(Column(below, k)) {
			return true
		}
	}
	return false
}

// numbersNameColumns reports whether a marked row is a word and then the ids of many
// columns of numbers. If other rows are marked too, the mark is part of their names.
func (t *Table) numbersNameColumns(row []string, below [][]string) bool {
	marked := AnyCell(below, 0, func(cell string) bool { return cell[0] == '#' })
	ids := len(row) == t.Width && len(row) > widestList && len(SetOf(row)) == len(row)
	return ids && !marked && !text.IsNumber(strings.TrimPrefix(row[0], "#")) && MostlyNumbers(Column(below, 1))
}
