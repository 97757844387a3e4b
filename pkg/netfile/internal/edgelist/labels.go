package edgelist

import (
	"math"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// NoteOddLabels points out the slips that make a node of their own in an edge
// list: a word among numbers, a missing value, and one name typed in two ways. Names
// stay as they are. A large network is not searched for the last kind.
func NoteOddLabels(notes *reading.Notes, net *network.Network) {
	const fewWords, nodesPerWord, mostSearched = 3, 5, 100_000
	var words []string
	for i := 0; i < net.Nodes() && len(words) <= fewWords; i++ {
		label := net.Label(i)
		if x, ok := text.Value(label); !ok || math.IsNaN(x) || math.IsInf(x, 0) {
			words = append(words, label)
		}
	}
	if len(words) > 0 && len(words) <= fewWords && net.Nodes() > nodesPerWord*len(words) {
		notes.Warn("the nodes are numbers, except %s", text.List(words))
	} else if gap := missingValue(net); gap != "" {
		notes.Warn("%s was read as one node's name, but may mark missing values (if so, remove its rows)", text.Quote(gap))
	}
	if net.Nodes() <= mostSearched {
		notes.WarnOfLookAlikes("names", net.Labels())
	}
}

// missingValue returns the first label that is how a program writes a gap, or "".
func missingValue(net *network.Network) string {
	for i := range net.Nodes() {
		if label := net.Label(i); words.IsProgramsGap(label) {
			return label
		}
	}
	return ""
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
