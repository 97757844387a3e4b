package text

import (
	"strings"
	"testing"
)

func TestUsersTextInMessages(t *testing.T) {
	for _, c := range []struct{ given, harmless, argument string }{
		{"Ann", "Ann", "Ann"},
		{"Zoë Lee", "Zoë Lee", `"Zoë Lee"`},
		{"a\nb\x1b[0m", `a\nb\x1b[0m`, `"a\nb\x1b[0m"`},
		{"it's $5", "it's $5", `'it'\''s $5'`},
		{strings.Repeat("é", 41), strings.Repeat("é", 40) + "…", strings.Repeat("é", 41)},
	} {
		if got := Harmless(c.given); got != c.harmless {
			t.Errorf("Harmless(%q) is %q", c.given, got)
		}
		if got := Argument(c.given); got != c.argument {
			t.Errorf("Argument(%q) is %s", c.given, got)
		}
	}
}
