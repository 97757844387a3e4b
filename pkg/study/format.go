package study

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/internal/atomicfile"
	"github.com/tripart-go/tripart/pkg/internal/formula"
	"golang.org/x/text/width"
)

// Save writes the table whole or not at all, in the format that the extension
// names: .csv, .json, .md, .tex or .txt. ReadTable reads the first two.
func (t *Table) Save(path string) error {
	content, err := t.Format(filepath.Ext(path))
	if err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return atomicfile.WriteFile(path, []byte(content))
}

// Format returns the table in a format given by name or by extension: csv, json,
// markdown or md, latex or tex, text or txt.
func (t *Table) Format(format string) (string, error) {
	switch strings.ToLower(strings.TrimPrefix(format, ".")) {
	case "csv":
		return t.CSV(), nil
	case "json":
		content, err := json.Marshal(t.orZero())
		return string(content) + "\n", err
	case "markdown", "md":
		return t.Markdown(), nil
	case "latex", "tex":
		return t.LaTeX(), nil
	case "text", "txt":
		return t.String(), nil
	}
	return "", fmt.Errorf("unknown table format %q: use csv, json, md, tex or txt", format)
}

// CSV returns the table with a header row. Text that a spreadsheet would take
// for a formula gets an apostrophe in front.
func (t *Table) CSV() string {
	lines, _ := t.grid(func(c Cell) string { return formula.Escape(c.text) })
	var b strings.Builder
	w := csv.NewWriter(&b)
	for _, line := range lines {
		if len(line) == 1 && line[0] == "" {
			b.WriteString(`""`) // readers skip a blank line
		}
		w.Write(line) // a Builder does not fail
		w.Flush()
	}
	return b.String()
}

// String returns the table as aligned text, for a terminal.
func (t *Table) String() string {
	lines, numeric := t.grid(func(c Cell) string { return words.OneLine(c.text) })
	align(lines, numeric)
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(strings.TrimRight(strings.Join(line, "  "), " ") + "\n")
	}
	return b.String()
}

// Markdown returns the table as GitHub and Jupyter draw it.
func (t *Table) Markdown() string {
	lines, numeric := t.grid(Cell.markdown)
	var b strings.Builder
	for i, line := range lines {
		b.WriteString("| " + strings.Join(line, " | ") + " |\n")
		if i == 0 {
			b.WriteString("|" + alignments(numeric, "---|", "--:|") + "\n")
		}
	}
	return b.String()
}

func alignments(numeric []bool, left, right string) (s string) {
	for _, n := range numeric {
		if n {
			s += right
		} else {
			s += left
		}
	}
	return s
}

// align pads each column to one width, with numbers to the right.
func align(lines [][]string, numeric []bool) {
	for j, right := range numeric {
		widest := 0
		for _, line := range lines {
			widest = max(widest, columns(line[j]))
		}
		for _, line := range lines {
			pad := strings.Repeat(" ", widest-columns(line[j]))
			if right {
				line[j] = pad + line[j]
			} else {
				line[j] += pad
			}
		}
	}
}

// columns returns the width of s on a terminal.
func columns(s string) (n int) {
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

func (c Cell) markdown() string {
	s := words.Markdown(c.text)
	if c.bold {
		return "**" + strings.TrimSpace(s) + "**"
	}
	return s
}
