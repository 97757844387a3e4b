package netfile

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

// tablesToTry is how many tables of each kind a test makes.
func tablesToTry(all uint64) uint64 {
	if testing.Short() {
		return all / 10
	}
	return all
}

// suggestion matches a run of flags in a message.
var suggestion = regexp.MustCompile(`(?: ?--(?:(?:source|target|weight|time-column|layers|format|correlate) ` +
	`[\w.]+|unweighted|two-mode|header|no-header)\b)+`)

// suggested returns the settings after each run of flags that an error suggests.
func suggested(err error, before Settings) (all []Settings) {
	message := strings.ReplaceAll(err.Error(), "flags --source and --target", "")
	for _, flags := range suggestion.FindAllString(message, -1) {
		s := before
		values := map[string]*string{"source": &s.Source, "target": &s.Target, "weight": &s.Weight,
			"time-column": &s.TimeColumn,
			"layers":      &s.Layers, "format": (*string)(&s.Format), "correlate": &s.Correlate}
		switches := map[string]*bool{
			"unweighted": &s.Unweighted, "two-mode": &s.TwoMode, "header": &s.Header, "no-header": &s.NoHeader,
		}
		for _, flag := range strings.Split(flags, "--")[1:] {
			if name, value, _ := strings.Cut(strings.TrimSpace(flag), " "); value != "" {
				*values[name] = value
			} else {
				*switches[name] = true
			}
		}
		all = append(all, s)
	}
	return all
}

// follow reads a table, and then again with each suggestion of each error or warning. It counts
// the ways that end at the right nodes, and returns the summaries of those that end
// at other nodes without a warning. A question between two readings must offer a
// wrong one, which is no silence if it shows the edges that then come.
func follow(m *madeTable, s Settings, question string, steps int) (right int, silent []string) {
	net, summary, err := Decode(strings.NewReader(m.String()), "-", s)
	switch {
	case err != nil && steps > 0:
		for _, next := range suggested(err, s) {
			more, wrong := follow(m, next, err.Error(), steps-1)
			right += more
			silent = append(silent, wrong...)
		}
	case err != nil:
	case m.gave(net, false), m.ends == nil && s.Correlate != "":
		right = 1
	case len(summary.Warnings) > 0 && steps > 0:
		_, others, _ := strings.Cut(strings.Join(summary.Warnings, " "), "for another reading")
		for _, next := range suggested(errors.New(others), s) {
			more, _ := follow(m, next, "", steps-1)
			right += more
		}
	case len(summary.Warnings) > 0, s.Format != "", s.Correlate != "":
	case !strings.Contains(question, "not clear which columns") ||
		!strings.Contains(question, strings.Split(summary.FirstEdges[0], " (")[0]):
		silent = []string{question + "\n" + summary.String()}
	}
	return right, silent
}

func TestAdviceNeverLeadsToOtherNodesInSilence(t *testing.T) {
	for _, kind := range misleadingKinds {
		for seed := range tablesToTry(20) {
			m := kind.make(rand.New(rand.NewPCG(seed, 3)))
			right, silent := follow(m, usual, "", 3)
			if right == 0 || len(silent) > 0 {
				t.Errorf("%s, seed %d (%s): %d ways lead to the nodes, and these do not: %.400q\n%.200q", kind.name,
					seed, m.about, right, silent[:min(len(silent), 1)], m)
			}
		}
	}
}

// In these tables, facts such as towns look more like nodes than the nodes do, or the
// nodes look like two kinds, or they are neither of the two likeliest readings.
func TestOrdinaryTablesThatMisleadTheGuess(t *testing.T) {
	for seed, mayAsk := range map[uint64]bool{941: false, 1372: false, 2196: false, 4197: false, 100457: false,
		3078: true, 500311: true, 501377: true, 902922: true} {
		m := ordinaryTable(rand.New(rand.NewPCG(seed, 4)))
		steps := 0
		if mayAsk {
			steps = 1
		}
		if right, _ := follow(m, usual, "", steps); right == 0 {
			t.Errorf("seed %d (%s) does not give its nodes", seed, m.about)
		}
	}
}

// The weighing of columns asks about a few ordinary tables, and the check must add
// none: of the first 300, the release before it asked about 4.
func TestOrdinaryTablesDoNotPayForTheCheck(t *testing.T) {
	const mostAsked = 4
	tables, asked := tablesToTry(300), 0
	for seed := range tables {
		m := ordinaryTable(rand.New(rand.NewPCG(seed, 4)))
		net, summary, err := Decode(strings.NewReader(m.String()), "-", usual)
		if err != nil {
			asked++
			if right, _ := follow(m, usual, "", 3); right == 0 {
				t.Errorf("seed %d (%s): no advice leads to the nodes: %v", seed, m.about, err)
			}
		} else if !m.gave(net, m.weights) {
			t.Errorf("seed %d (%s) is misread: %s", seed, m.about, summary)
		}
	}
	if asked > mostAsked {
		t.Errorf("of %d tables, %d are asked about", tables, asked)
	}
}
