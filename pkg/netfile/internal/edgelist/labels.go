package edgelist

import (
	"math"
	"strings"
	"unicode"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
	"golang.org/x/text/unicode/norm"
)

// NoteOddLabels points out the slips that make a node of their own in an edge
// list: a word among numbers, a missing value, and one name typed in two ways. Names
// stay as they are. A network of more than 100,000 nodes is not searched for the last kind.
func NoteOddLabels(notes *reading.Notes, net *network.Network) {
	var words []string
	for i := 0; i < net.Nodes() && len(words) <= 3; i++ {
		label := net.Label(i)
		if x, ok := text.Value(label); !ok || math.IsNaN(x) || math.IsInf(x, 0) {
			words = append(words, label)
		}
	}
	if len(words) > 0 && len(words) <= 3 && net.Nodes() > 5*len(words) {
		notes.Warn("the nodes are numbers, except %s", text.List(words))
	} else if gap := missingValue(net); gap != "" {
		notes.Warn("%s was read as one node's name, but may mark missing values (if so, remove its rows)", text.Quote(gap))
	}
	if net.Nodes() > 100_000 {
		return
	}
	if a, b, ok := lookAlikes(net); ok {
		notes.Warn("names that look alike were kept apart, such as %s and %s", text.Quote(a), text.Quote(b))
	}
}

// missingValue returns the first label that is how a program writes a gap, or "".
func missingValue(net *network.Network) string {
	for i := range net.Nodes() {
		if label := net.Label(i); vocabulary.IsProgramsGap(label) {
			return label
		}
	}
	return ""
}

// lookAlikes returns the first two labels that fold to the same text, unless
// both are as short as "a" and "A". It keeps only those that folding changes.
func lookAlikes(net *network.Network) (a, b string, ok bool) {
	changed := map[string]string{}
	folded := make([]string, net.Nodes())
	for i := range folded {
		folded[i] = fold(net.Label(i))
		if folded[i] != net.Label(i) {
			changed[folded[i]] = net.Label(i)
		}
	}
	for i := 0; i < net.Nodes() && len(changed) > 0; i++ {
		label := net.Label(i)
		if other, ok := changed[folded[i]]; ok && other != label && max(len(label), len(other)) > 2 {
			return label, other, true
		}
	}
	return "", "", false
}

// fold returns a label without its case, its accidents of encoding and any final
// point, and a whole number in its usual spelling. In a name, all marks become
// points, as R's make.names has them, and its X before a digit goes.
func fold(label string) string {
	if text.IsWhole(label) {
		return label
	}
	if len(label) > 1 && label[0] == 'X' && unicode.IsDigit(rune(label[1])) {
		label = label[1:]
	}
	label = strings.ToLower(norm.NFKC.String(label))
	if plain := text.Plain(strings.TrimSuffix(label, ".")); text.IsNumber(plain) || !strings.ContainsFunc(label, unicode.IsLetter) {
		return plain
	}
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" _-',()/&", r) {
			return '.'
		}
		return r
	}, strings.TrimSuffix(label, "."))
}

// mergeSpellings makes one node of a number that is spelt in two ways, as when
// pandas writes one column as 2 and the other as 2.0. All nodes must be whole numbers.
func (f *file) mergeSpellings() {
	if f.Labels().OnlyNumbers() {
		return
	}
	labels := f.Labels().All()
	first := map[string]string{} // the spelling of each number
	var example []string
	for i, label := range labels {
		plain := text.Plain(label)
		if !text.IsWhole(strings.TrimPrefix(plain, "-")) && !vocabulary.IsMissing(label) {
			return
		}
		if other, ok := first[plain]; ok && example == nil {
			example = []string{other, label}
		}
		first[plain] = label
		labels[i] = plain
	}
	if example != nil {
		f.Relabel(labels)
		f.Notes.Add("a number that is spelt in two ways, such as %s, is one node", text.List(example))
	}
}
