package reading

import (
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// ParseWeight parses a weight, unless the settings have no use for it.
func (d *Draft) ParseWeight(field []byte, line int) (float64, error) {
	if d.Unweighted {
		return d.presence(field), nil
	}
	return d.Numbers.Weight(field, line)
}

// DropAdvice follows an error about an infinite loop.
const DropAdvice = " (--diagonal drop leaves the diagonal out)"

// ParseEntry is ParseWeight for what may be a loop. That may be infinite, as in
// Fisher's transform of correlations, if loops are to be dropped.
func (d *Draft) ParseEntry(field []byte, loop bool, line int) (float64, error) {
	weight, err := d.ParseWeight(field, line)
	if err == nil || !loop || !text.IsNumber(string(field)) {
		return weight, err
	}
	if d.DropLoops {
		return 1, nil
	}
	return 0, fmt.Errorf("%w%s", err, DropAdvice)
}

// presence is the weight of an edge under --unweighted: 1, unless it is written as 0.
func (d *Draft) presence(weight []byte) float64 {
	d.NoteSign(weight)
	if w, ok := text.Value(string(weight)); ok && w == 0 {
		return 0
	}
	return 1
}

// NoteSign has Finish warn if a weight that --unweighted passes over is negative.
func (d *Draft) NoteSign(weight []byte) {
	const unicodeMinus = "−"
	if !d.lostSigns && len(weight) > 1 && (weight[0] == '-' || weight[0] == unicodeMinus[0]) {
		w, _ := text.Value(string(weight))
		d.lostSigns = w < 0
	}
}

// SeveralWeights is the error for several names that are all meant for weights.
type SeveralWeights struct{ Names []string }

func (e *SeveralWeights) Error() string {
	return fmt.Sprintf("any of %s may hold the weights: choose one, as with --weight %s, or give --unweighted",
		text.List(e.Names), text.Argument(e.Names[0]))
}

// ChooseWeight picks the weights among columns or attributes by their names,
// and returns -1 if none is meant as such. Numbers under an unknown name are
// left alone and mentioned, for they may as well be years or distances.
func (d *Draft) ChooseWeight(names []string, holdsNumbers func(k int) bool) (int, error) {
	for _, pattern := range []vocabulary.Pattern{vocabulary.WeightName, vocabulary.ValueName, vocabulary.AmountName} {
		var found []string
		for k, name := range names {
			if pattern.Names(name) && (pattern == vocabulary.WeightName || holdsNumbers(k)) {
				found = append(found, name)
			}
		}
		switch {
		case len(found) == 1:
			return slices.Index(names, found[0]), nil
		case len(found) > 1 && !d.Unweighted:
			return -1, &SeveralWeights{found}
		}
	}
	var unused []string
	for k, name := range names {
		if name != "" && !vocabulary.OtherName.Names(name) && !vocabulary.IsID(name) && holdsNumbers(k) {
			unused = append(unused, name)
		} else if vocabulary.AmountName.Names(name) && !holdsNumbers(k) && !d.Unweighted {
			d.Notes.Warn("%s does not hold numbers and was not used", text.List([]string{name}))
		}
	}
	if len(unused) > 0 && !d.Unweighted {
		d.Notes.Add("the numbers under %s were not used (--weight %s uses them)",
			text.List(unused), text.Argument(unused[0]))
	}
	return -1, nil
}
