package netfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// key reduces a column's name to its letters and digits, in lower case.
func key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name))
}

func keys(names []string) []string {
	out := make([]string, len(names))
	for k, name := range names {
		out[k] = key(name)
	}
	return out
}

// find returns the place of the first of the wanted keys that a header has, or -1.
func find(header []string, wanted ...string) int {
	have := keys(header)
	for _, w := range wanted {
		if k := slices.Index(have, w); k >= 0 {
			return k
		}
	}
	return -1
}

func words(list string) *regexp.Regexp {
	return regexp.MustCompile("^(" + strings.Join(strings.Fields(list), "|") + ")$")
}

// What columns are called. All are matched against keys.
var (
	// endNames are the names of an edge's two ends, the surest first.
	endNames = [][2]*regexp.Regexp{
		{words(`source`), words(`target`)},
		{words(`from`), words(`to`)},
		{
			words(`(source|src|from|start|origin|sender)(node|vertex)?(id|name|label)? (node|id)(from|source) ego citing`),
			words(`(target|tgt|trg|dst|dest|destination|to|end|receiver|recipient)(node|vertex)?(id|name|label)? (node|id)(to|target) alter cited`),
		},
	}
	// nodeName is a word for a kind of node, which no node would be called.
	nodeName = words(`(node|vertex|id|name|person|user|actor|author|coauthor|character|gene|protein|member|student|friend
		follower|followee|following|parent|child|word|city|country|airport|species|predator|prey|plant|pollinator|company|firm
		team|player|winner|loser|home|away|caller|callee|buyer|seller|exporter|importer|employee|manager|colleague|neighbou?r
		contact|partner|item|movie|film|product|paper|group|event|tag|hashtag|row|col|column|var|source|target|von|nach|quelle|ziel
		origen|destino|cible|first|second|left|right|head|tail|subject|object)s?(id|name)?[12ab]?`)
	// itemName is a word for the second side of a two-mode network.
	itemName = words(`(item|movie|film|product|book|song|artist|group|event|tag)s?(id)?`)

	weightName = words(`(edge|link|tie)?(weights?|wgt|wt|gewicht|poids|peso)`)
	valueName  = words(`value`)
	amountName = words(`w n (edge|link|tie)?(values?|val|counts?|strength|freq|frequency|score|similarity|sim|correlation|corr?|sign
		rating|amount|volume|flow|intensity|interactions|cooccurrences?) combinedscore .*weight.*`)
	otherName = words(`(edge|link|row)?(id|index|no|number|key|type|kind|label|category|colou?r) unnamed\d* .*(time|timestamp|date|year) ts t day month
		notes? comments? relation(ship)? interaction directed`)
)

// ends returns the columns that a header surely names as an edge's ends.
func ends(header []string) (source, target int, ok bool) {
	if len(header) > maxAttributes {
		return 0, 0, false
	}
	have := keys(header)
	for _, pair := range endNames {
		source, target = slices.IndexFunc(have, pair[0].MatchString), slices.IndexFunc(have, pair[1].MatchString)
		if source >= 0 && target >= 0 {
			return source, target, true
		}
	}
	return 0, 0, false
}

// twins returns two columns named alike, such as "gene1" and "gene2".
func twins(header []string) (first, second int, ok bool) {
	have := keys(header[:min(len(header), maxAttributes)])
	for first, name := range have {
		if weightName.MatchString(strings.TrimRight(name, "1a")) {
			continue
		}
		for _, suffix := range [][2]string{{"1", "2"}, {"a", "b"}, {"i", "j"}, {"x", "y"}, {"u", "v"}} {
			stem, ok := strings.CutSuffix(name, suffix[0])
			if second = slices.Index(have, stem+suffix[1]); ok && second >= 0 {
				return first, second, true
			}
		}
	}
	return 0, 0, false
}

// chooseWeight picks the weights among columns or attributes by their names,
// and returns -1 if none is meant as such. Numbers under an unknown name are
// left alone and mentioned, for they may as well be years or distances.
func (f *file) chooseWeight(names []string, holdsNumbers func(k int) bool) (int, error) {
	for _, pattern := range []*regexp.Regexp{weightName, valueName, amountName} {
		var found []string
		for k, name := range names {
			if pattern.MatchString(key(name)) && (pattern == weightName || holdsNumbers(k)) {
				found = append(found, name)
			}
		}
		switch {
		case len(found) == 1:
			return slices.Index(names, found[0]), nil
		case len(found) > 1 && !f.Unweighted:
			return -1, fmt.Errorf("any of %s may hold the weights: choose with --weight, or give --unweighted", some(found))
		}
	}
	var unused []string
	for k, name := range names {
		if name != "" && !otherName.MatchString(key(name)) && holdsNumbers(k) {
			unused = append(unused, name)
		} else if amountName.MatchString(key(name)) && !f.Unweighted {
			f.summary.note("%s does not hold numbers and was not used", some([]string{name}))
		}
	}
	if len(unused) > 0 && !f.Unweighted {
		f.summary.note("the numbers under %s were not used (--weight NAME uses them)", some(unused))
	}
	return -1, nil
}

// isMissing reports whether a cell is one of the usual marks for no value.
func isMissing(cell string) bool {
	switch strings.ToLower(cell) {
	case "", "na", "n/a", "#n/a", "nan", "null", "none", "-", ".", "?":
		return true
	}
	return false
}
