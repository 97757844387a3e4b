// Package words counts and lists things in messages.
package words

import (
	"fmt"
	"strings"
)

// Plural gives "1 node" or "2 nodes", and likewise "2 communities" and "2 copies".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	stem, endsInY := strings.CutSuffix(noun, "y")
	if endsInY && stem == strings.TrimRight(stem, "aeiou") {
		return fmt.Sprintf("%d %sies", n, stem)
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// And gives "a", "a and b" or "a, b and c".
func And(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// Some gives "a, b, c", or past the most that are to be shown, "a, b and 7 more".
// Show writes one item, as strconv.Quote does.
func Some[T any](items []T, most int, show func(T) string) string {
	var shown []string
	for _, item := range items[:min(len(items), most)] {
		shown = append(shown, show(item))
	}
	if len(items) > most {
		return And(append(shown, fmt.Sprint(len(items)-most, " more")))
	}
	return strings.Join(shown, ", ")
}

// All gives "a, b, c", however many there are.
func All[T any](items []T) string {
	return Some(items, len(items), func(item T) string { return fmt.Sprint(item) })
}
