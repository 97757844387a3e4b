package words

import (
	"strings"
	"unicode"
)

// OneLine turns line breaks and other control characters into spaces.
func OneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

// Jupyter looks for mathematics before it reads Markdown, and takes \[ for its
// start: so brackets and dollars are written as entities.
var markdownEscapes = strings.NewReplacer(
	`\`, `&#92;`, `|`, `\|`, `*`, `\*`, `_`, `\_`, "`", "\\`", `~`, `\~`,
	`[`, `&#91;`, `]`, `&#93;`, `$`, `<span>&#36;</span>`, `&`, `&amp;`, `<`, `&lt;`, `>`, `&gt;`,
)

// Markdown returns text on one line, escaped so that Markdown shows it as it is.
func Markdown(s string) string { return markdownEscapes.Replace(OneLine(s)) }
