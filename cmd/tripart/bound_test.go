package main

import (
	"context"
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"
)

// bounded is what bound adds to detect's JSON.
type bounded struct {
	printed
	Bound   float64
	Optimal *bool
}

func readBounded(t *testing.T, text string) (b bounded) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &b); err != nil || b.Optimal == nil {
		t.Fatalf("%v in %s", err, text)
	}
	return b
}

func TestBoundSaysWhatTheGapMeans(t *testing.T) {
	skipIfShort(t)
	dir := t.TempDir()
	split, best := filepath.Join(dir, "split.csv"), filepath.Join(dir, "best.json")
	runStudy(t, 0, "", "split data:karate -o "+split)
	runStudy(t, 0, "", "bound data:karate -o "+best)
	for line, want := range map[string]string{
		"data:karate":                   "verdict        optimal\n",
		"data:karate " + best:           "verdict        optimal\n",
		"data:karate " + split:          "which is 0.419790\ngap            0.021\n",
		"data:karate --resolution 2":    "quality        0.164530\n",
		"data:karate --resolution 1e12": "as small as rounding allows",
		"data:adjnoun --effort 1":       "undecided",
	} {
		if stdout, _ := runStudy(t, 0, "", "bound "+line); !strings.Contains(stdout, want) {
			t.Errorf("%s: no %q in\n%s", line, want, stdout)
		}
	}

	stdout, _ := runStudy(t, 0, "", "bound data:karate --json --seed 4 "+split)
	if b := readBounded(t, stdout); *b.Optimal || b.Communities != 3 || b.Bound < 0.419789 ||
		b.Bound > 0.419791 || b.Seed != 4 {
		t.Errorf("with a partition: %s", stdout)
	}
	if b := readBounded(t, storedText(t, best)); !*b.Optimal || b.Bound < b.Quality || b.Communities != 4 {
		t.Errorf("saved: %+v", b)
	}
}

func TestBoundHoldsWhenInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var out strings.Builder
	notes := cancelOnWrite{cancel: cancel}
	status := run(ctx, strings.Fields("bound data:dolphins --json"), strings.NewReader(""), &out, &notes)
	if b := readBounded(t, out.String()); status != 0 || !b.Stopped || *b.Optimal || b.Bound < 0.528519 {
		t.Errorf("status %d: %s%s", status, &out, &notes)
	}
}

func TestBoundRefuses(t *testing.T) {
	for _, c := range []struct {
		line, says string
		status     int
	}{
		{"", "NETWORK", 2},
		{"a b c", "3 arguments", 2},
		{"data:karate --time 0s", "positive", 2},
		{"data:karate --effort -1", "positive", 2},
		{"data:karate -o x.txt", "extension", 2},
		{"data:karate missing.csv", "missing.csv", 1},
		{"data:path10001", "the limit is 10000", 1},
	} {
		if _, stderr := runStudy(t, c.status, "", "bound "+c.line); !strings.Contains(stderr, c.says) {
			t.Errorf("%s: %s", c.line, stderr)
		}
	}
}
