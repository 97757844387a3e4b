package table

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

var quotedText = regexp.MustCompile(`"[^"]*"`)

// guessSplitter returns the splitter that suits the first lines of a text.
func guessSplitter(in *text.Reader) Splitter {
	if in.Delimiter != 0 {
		return Splitter{Delimiter: in.Delimiter}
	}
	head := quotedText.ReplaceAllLiteral(firstLines(in.Ahead()), []byte("q"))
	if hasPythonValues(head) {
		return Splitter{Delimiter: delimiter(withoutGroups(head)), Brackets: true}
	}
	return Splitter{Delimiter: delimiter(head)}
}

// delimiter picks the mark that cuts most of the first lines into the same
// number of fields. Failing that, fields are set apart by spaces.
func delimiter(head []byte) byte {
	var plain, marked []string
	for line := range bytes.Lines(head) {
		s := strings.TrimSpace(string(line))
		switch {
		case strings.Trim(s, ",; \t") == "" || isComment(line):
		case isMarked(line):
			marked = append(marked, s)
		default:
			plain = append(plain, s)
		}
	}
	lines := plain
	if len(plain) == 0 {
		lines = marked
	}
	best, most := byte(Spaces), 0
	for _, d := range []byte("\t;,|") {
		counts, agree, have := map[int]int{}, 0, 0
		for _, line := range lines {
			if n := strings.Count(line, string(d)); n > 0 {
				counts[n]++
				agree = max(agree, counts[n])
				have++
			}
		}
		last := have > 0 && strings.IndexByte(lines[len(lines)-1], d) >= 0
		if (2*have > len(lines) || last && len(lines) <= 4) && agree > most && suits(d, lines) {
			best, most = d, agree
		}
	}
	return best
}

// firstLines returns the first lines that are neither blank nor comments, whose
// quotes need not pair up. It takes fewer if they are long.
func firstLines(in *text.Reader) (kept []byte) {
	const least, most, enough = 6, 200, 256 << 10
	for n := 0; n < least || n < most && len(kept) <= enough; {
		line, ok := in.Next()
		if !ok {
			break
		}
		if len(bytes.TrimSpace(line)) > 0 && !isComment(line) {
			kept = append(append(kept, line...), '\n')
			n++
		}
	}
	return kept
}

// suits rules out a mark that is on most lines for another reason.
func suits(d byte, lines []string) bool {
	lines = lines[slices.IndexFunc(lines, func(s string) bool { return strings.IndexByte(s, d) >= 0 }):]
	body := lines[len(lines)/2:]
	words := func(s string) int { return len(strings.Fields(s)) }
	tabs := func(s string) int { return strings.Count(s, "\t") }
	switch d {
	case '\t':
		mixed := slices.ContainsFunc(lines, func(s string) bool { return tabs(s) == 0 && words(s) > 1 }) &&
			Every(body, func(s string) bool { return words(s) == words(body[0]) })
		aligned := slices.ContainsFunc(lines, func(s string) bool { return strings.Contains(s, "\t\t") }) &&
			Every(lines, func(s string) bool { return words(s) == 2 })
		afterMarks := Every(body, func(s string) bool { return strings.Count(s, ",\t")+strings.Count(s, ";\t") == tabs(s) })
		spacedNumbers := Every(body, func(s string) bool {
			return words(s) > tabs(s)+1 && Every(strings.Fields(s), text.IsNumber)
		})
		return !mixed && !aligned && !afterMarks && !spacedNumbers
	case ',':
		return !Every(body, func(s string) bool { // "a b 0,5"
			fields := strings.Fields(s)
			whole := func(w string) bool { return !strings.Contains(w, ",") || text.IsNumber(w) }
			return len(fields) > 2 && Every(fields[2:], text.IsNumber) && Every(fields[:2], whole)
		})
	}
	return true
}

// usualWidth returns the commonest number of fields; of two, the later one.
func usualWidth(rows []row) (width int) {
	counts := map[int]int{}
	for _, r := range rows {
		n := len(r.fields)
		counts[n]++
		if counts[n] >= counts[width] && (n > 1 || counts[n] > counts[width]) || width <= 1 {
			width = n
		}
	}
	return width
}

// hasMarkedNames decides whether "#a,b" is a row or a comment. It is a comment
// among numbered nodes. Among named ones it is a row in CSV, which has no
// comments by custom, and elsewhere if such names stand in other places too.
func hasMarkedNames(rows []row, delimiter byte) bool {
	plain, numbered := 0, 0
	for _, r := range rows {
		if len(r.fields) > 1 && len(r.fields[1]) > 1 && isMarked([]byte(r.fields[1])) {
			return true
		}
		if !r.marked {
			plain++
			if text.IsNumber(r.fields[0]) {
				numbered++
			}
		}
	}
	return plain == 0 && len(rows) > 2 || delimiter != Spaces && 2*numbered < plain
}

// maxTitles is the most rows above a table that may be its title.
const maxTitles = 20

// firstRow returns how many rows are titles.
func firstRow(rows []row, width int, isHeader func([]string) bool) int {
	top := rows[:min(len(rows), maxTitles+1)]
	seen := map[string]int{} // only the names in the top rows are asked about
	for k, r := range rows {
		for _, f := range r.fields[:min(2, len(r.fields))] {
			if k < len(top) || seen[f] > 0 {
				seen[f]++
			}
		}
	}
	// recurs counts the names that start a row and are in other rows too.
	recurs := func(r row) (n int) {
		for _, f := range r.fields[:min(2, len(r.fields))] {
			if f != "" && seen[f] > 1 {
				n++
			}
		}
		return n
	}
	for k, r := range top {
		if isHeader(r.fields) && len(r.fields) >= width-1 {
			return k
		}
		if recurs(r) == 2 && len(r.fields) == width {
			break // the data has begun
		}
	}
	gaps := 0
	for k := 1; k < len(rows); k++ {
		if rows[k].line > rows[k-1].line+1 {
			gaps++
		}
	}
	for k, r := range top[:len(top)-1] {
		filled := slices.DeleteFunc(slices.Clone(r.fields), func(f string) bool { return f == "" })
		words := slices.ContainsFunc(filled, func(f string) bool { return !text.IsNumber(f) })
		next, n := rows[k+1], len(r.fields)
		noNumbers := func(r row) bool { return !slices.ContainsFunc(r.fields, text.IsNumber) }
		var title bool
		switch {
		case !words || width == 1:
		case len(filled) == 1:
			title = recurs(r) == 0
		case r.fields[0] == "":
		case n > width && recurs(r) > 0 && !slices.ContainsFunc(r.fields[width:],
			func(f string) bool { return !text.IsNumber(f) }):
			// an edge with a weight, above edges without
		case n > width:
			title = recurs(r) < 2 && (len(filled) > width || next.fields[0] == "") &&
				!(noNumbers(r) && !noNumbers(next) && someAsWide(rows[k+1:], n))
		case n < width-1, n < width && len(next.fields) < width:
			title = recurs(r) == 0
		default: // a header, unless it stands apart or a header follows
			apart := gaps == 1 && next.line > r.line+1 && len(rows) > 3 && !(noNumbers(r) && !noNumbers(next))
			corner := next.fields[0] == "" && slices.ContainsFunc(rows[k+2:], func(r row) bool { return r.fields[0] != "" })
			title = recurs(r) == 0 && (apart || corner || noNumbers(next) && recurs(next) == 0 && numbered(rows[k+2:]))
		}
		if !title {
			return k
		}
	}
	return len(top) - 1
}

// someAsWide reports whether some row has n fields.
func someAsWide(rows []row, n int) bool {
	return slices.ContainsFunc(rows, func(r row) bool { return len(r.fields) == n })
}

// numbered reports whether there are rows and they all hold a number.
func numbered(rows []row) bool {
	return len(rows) > 0 && !slices.ContainsFunc(rows, func(r row) bool {
		return !slices.ContainsFunc(r.fields, text.IsNumber)
	})
}
