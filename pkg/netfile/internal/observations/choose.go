package observations

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"gonum.org/v1/gonum/mat"
)

// What columns are called that hold numbers and are no variables.
var (
	idName   = regexp.MustCompile(`(?i:(^|[^\pL])ids?$)|\p{Ll}I[Dd]$|^Unnamed: \d+$`)
	unitName = vocabulary.Words(`(subject|subj|participant|respondent|sample|patient|person|case|user|row|obs|observation|` +
		`gene|entrez|probe|region|roi)(id|no|nr|number|names?)? pid`)
	clockName = vocabulary.Words(`time(stamp|point)? date year month week day t tr frame index x`)
)

// choose returns the names of the nodes, and their values with a column for each.
func (f *frame) choose() (names []string, values *mat.Dense, err error) {
	wanted, err := f.wanted()
	if err != nil {
		return nil, nil, err
	}
	columns, err := f.usable(wanted)
	if err != nil {
		return nil, nil, err
	}
	rows := wanted.rows
	if rows == nil {
		rows = span(0, len(f.rows)-1)
	}
	values = mat.NewDense(len(rows), len(columns), nil)
	for k, i := range rows {
		for p, j := range columns {
			values.Set(k, p, f.rows[i].values[j])
		}
	}
	names, nodes := f.columnNames(), columns
	if f.Transpose {
		names, nodes = f.rowNames(), rows
		values = mat.DenseCopyOf(values.T())
	}
	return reading.Distinct(pick(names, nodes), pick(reading.Counting(len(names)), nodes), &f.notes), values, nil
}

// usable returns the wanted columns that hold a variable, and names the others.
func (f *frame) usable(wanted choice) (columns []int, err error) {
	candidates := wanted.columns
	if candidates == nil {
		candidates = span(0, len(f.columns)-1)
	}
	nodeNames := -1
	if f.Transpose {
		nodeNames = f.namingColumn()
	}
	var ids, texts []string
	for _, j := range candidates {
		c := f.columns[j]
		switch {
		case c.name == "" && len(c.words) == 0 && f.numbers(j) == 0: // a delimiter ends each row
		case j == nodeNames:
		case f.isText(j) && !wanted.singly[j]:
			texts = append(texts, f.title(j))
		case f.isID(j) && !wanted.singly[j]:
			ids = append(ids, f.title(j))
		case len(c.words) > 0:
			w := c.words[0]
			return nil, text.Errorf(f.rows[w.row].line, "%s in the column %s is not a number: "+
				"write NA for a gap, or leave the column out with --columns", text.Quote(w.text), text.Quote(f.title(j)))
		default:
			columns = append(columns, j)
		}
	}
	if ids != nil {
		f.notes.Add("left out as row names or ids: %s (--columns keeps a column that it names)", text.List(ids))
	}
	if texts != nil {
		f.notes.Add("left out as text: %s", text.List(texts))
	}
	if columns == nil {
		return nil, errors.New("there is no column of numbers to correlate")
	}
	if source, target, ok := vocabulary.Ends(f.columnNames()); ok && wanted.columns == nil {
		f.notes.Warn("the columns %s suggest a list of edges; if it is one, leave out --correlate",
			text.List([]string{f.title(source), f.title(target)}))
	}
	return columns, nil
}

// title is what a message calls a column.
func (f *frame) title(j int) string {
	if f.columns[j].name == "" || !f.named {
		return fmt.Sprintf("column %d", j+1)
	}
	return f.columns[j].name
}

// numbers returns how many numbers a column holds.
func (f *frame) numbers(j int) (count int) {
	for _, r := range f.rows {
		if !math.IsNaN(r.values[j]) {
			count++
		}
	}
	return count
}

// isText reports whether a column holds more words than numbers.
func (f *frame) isText(j int) bool {
	words := len(f.columns[j].words)
	return words > 0 && words > f.numbers(j)
}

// isID reports whether a column only tells the rows apart: it holds whole
// numbers under an id's name or none, or it comes first and is unnamed, counts
// the rows, or is a rising clock.
func (f *frame) isID(j int) bool {
	const longCount = 10 // a variable may count up by chance over fewer rows
	name := f.columns[j].name
	rising, counting, whole := true, len(f.rows) >= longCount, true
	for i := 1; i < len(f.rows) && (rising || whole); i++ {
		before, x := f.rows[i-1].values[j], f.rows[i].values[j]
		rising = rising && x > before
		counting = counting && x == before+1
		whole = whole && (x == math.Trunc(x) || math.IsNaN(x))
	}
	switch {
	case j == 0 && (name == "" || counting || rising && clockName.Names(name)):
		return true
	case !whole:
		return false
	}
	return name == "" || idName.MatchString(name) || unitName.Names(name)
}

func (f *frame) columnNames() []string {
	names := make([]string, len(f.columns))
	for j, c := range f.columns {
		names[j] = c.name
	}
	return names
}

// namingColumn returns the column that names the rows, or -1. It is the first
// column if that holds ids, and else the first column of text.
func (f *frame) namingColumn() int {
	for j := range f.columns {
		if f.isText(j) || j == 0 && f.isID(j) {
			return j
		}
	}
	return -1
}

// rowNames returns the rows' names, or else their numbers.
func (f *frame) rowNames() []string {
	names := reading.Counting(len(f.rows))
	switch j := f.namingColumn(); {
	case j == 0:
		for i, r := range f.rows {
			names[i] = r.first
		}
	case j > 0:
		for _, w := range f.columns[j].words {
			names[w.row] = w.text
		}
	}
	return names
}

// choice is what --columns asks for, in the order asked. A nil list asks for all.
type choice struct {
	columns, rows []int
	singly        map[int]bool // the columns that were named outside a range
}

// wanted reads --columns. It chooses the nodes, which under --transpose are rows.
// The name of a column then chooses an observation.
func (f *frame) wanted() (choice, error) {
	c := choice{singly: map[int]bool{}}
	if f.Columns == "" {
		return c, nil
	}
	columns := newIndex(f.columnNames())
	var rows index
	nodes, noun := columns, "column"
	if f.Transpose {
		rows = newIndex(f.rowNames())
		nodes, noun = rows, "row"
	}
	for items := strings.Split(f.Columns, ","); len(items) > 0; {
		// A name may hold commas, so the longest run of items is tried first.
		const mostCommas = 8
		taken := min(len(items), mostCommas+1)
		for ; taken > 0; taken-- {
			item := strings.Join(items[:taken], ",")
			if found := rows.find(item); found != nil {
				c.rows = append(c.rows, found...)
				break
			}
			if found := columns.find(item); found != nil {
				c.columns = append(c.columns, found...)
				c.singly[found[0]] = c.singly[found[0]] || len(found) == 1
				break
			}
		}
		if taken == 0 {
			return c, fmt.Errorf("--columns has %s, which is no name, number or range such as 2:5 among the "+
				"table's %s: %s", text.Quote(items[0]), words.Plural(len(nodes.names), noun), text.List(nodes.names))
		}
		items = items[taken:]
	}
	c.columns, c.rows = once(c.columns), once(c.rows)
	return c, nil
}

// span returns the numbers from first to last, which may run down.
func span(first, last int) (places []int) {
	for k := min(first, last); k <= max(first, last); k++ {
		places = append(places, k)
	}
	if first > last {
		slices.Reverse(places)
	}
	return places
}

// once leaves out the places that were given before.
func once(places []int) []int {
	seen := map[int]bool{}
	return slices.DeleteFunc(places, func(k int) bool {
		before := seen[k]
		seen[k] = true
		return before
	})
}

func pick(all []string, places []int) []string {
	some := make([]string, len(places))
	for p, k := range places {
		some[p] = all[k]
	}
	return some
}
