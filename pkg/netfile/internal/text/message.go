package text

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/tripart-go/tripart/internal/words"
)

// List lists the first few of some names, for a message.
func List(names []string) string { return ListUpTo(names, 8) }

// ListUpTo lists at most so many names.
func ListUpTo(names []string, most int) string { return words.Some(names, most, Quote[string]) }

var plainArgument = regexp.MustCompile(`^[\pL\d_./][\pL\d_./,#+-]*$`)

// Argument returns a flag's value as it is to be typed into a shell.
func Argument(s string) string {
	switch {
	case plainArgument.MatchString(s):
		return s
	case strings.ContainsAny(s, "$`!") && !strings.ContainsFunc(s, isControl):
		return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
	}
	return strconv.Quote(s)
}

// isControl reports whether a character may break a line or steer a terminal.
func isControl(r rune) bool { return !unicode.IsGraphic(r) && !unicode.Is(unicode.Join_Control, r) }

// Harmless returns a user's text for a message without quotes: shortened if it is
// long, and with control characters spelt out, as in \x1b.
func Harmless(s string) string {
	const most = 40
	var b strings.Builder
	shown := 0
	for _, r := range s {
		if shown++; shown > most {
			return b.String() + "…"
		}
		if isControl(r) {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
