package observations

import (
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// index finds columns or rows by what the user calls them. Its zero value finds none.
type index struct {
	names         []string
	exact, folded map[string]int // the first place of each name, as it is and in lower case
}

func newIndex(names []string) index {
	x := index{names: names, exact: map[string]int{}, folded: map[string]int{}}
	for k, name := range slices.Backward(names) {
		x.exact[name] = k
		x.folded[strings.ToLower(name)] = k
	}
	return x
}

// find returns the places that a name, a number or a range such as "A1:O5" stands
// for, or nil. A range of numbers may also be written 2-5.
func (x index) find(item string) []int {
	if k, ok := x.place(item); ok {
		return []int{k}
	}
	for at, c := range item { // a name may hold the mark too
		if c != ':' && c != '-' {
			continue
		}
		first, hasFirst := x.place(item[:at])
		last, hasLast := x.place(item[at+1:])
		if hasFirst && hasLast {
			return span(first, last)
		}
	}
	return nil
}

// place finds a name, else one that differs in case, else a number from 1.
func (x index) place(word string) (int, bool) {
	word = strings.TrimSpace(word)
	if word == "" {
		return 0, false
	}
	if k, ok := x.exact[word]; ok {
		return k, true
	}
	if k, ok := x.folded[strings.ToLower(word)]; ok {
		return k, true
	}
	k, ok := text.Count(word)
	return k - 1, ok && 1 <= k && k <= len(x.names)
}
