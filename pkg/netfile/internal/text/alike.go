package text

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Digits matches a whole number in a name.
var Digits = regexp.MustCompile(`\d+`)

// Frame returns a name with 0 for each number, so that "wave 2" and "wave 10" have the same.
func Frame(name string) string { return Digits.ReplaceAllString(name, "0") }

// LookAlikes returns the first two names that differ only in case or punctuation, unless
// both are as short as "a" and "A". Names may repeat.
func LookAlikes(names []string) (a, b string, ok bool) {
	changed := map[string]string{} // only the names that folding changes
	folded := make([]string, len(names))
	for i, name := range names {
		folded[i] = fold(name)
		if folded[i] != name {
			changed[folded[i]] = name
		}
	}
	for i := 0; i < len(names) && len(changed) > 0; i++ {
		if other, ok := changed[folded[i]]; ok && other != names[i] && max(len(names[i]), len(other)) > 2 {
			return names[i], other, true
		}
	}
	return "", "", false
}

// fold returns a label without its case, its accidents of encoding and any final
// point, and a whole number in its usual spelling. In a name, all marks become
// points, as R's make.names has them, and its X before a digit goes.
func fold(label string) string {
	if IsWhole(label) {
		return label
	}
	if len(label) > 1 && label[0] == 'X' && unicode.IsDigit(rune(label[1])) {
		label = label[1:]
	}
	label = strings.ToLower(norm.NFKC.String(label))
	if plain := Plain(strings.TrimSuffix(label, ".")); IsNumber(plain) || !strings.ContainsFunc(label, unicode.IsLetter) {
		return plain
	}
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" _-',()/&", r) {
			return '.'
		}
		return r
	}, strings.TrimSuffix(label, "."))
}
