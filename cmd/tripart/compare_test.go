package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// runStudy runs a command line, split at its spaces, that must exit with the given status.
func runStudy(t *testing.T, status int, stdin, line string) (stdout, stderr string) {
	t.Helper()
	var out, notes strings.Builder
	if got := run(t.Context(), strings.Fields(line), strings.NewReader(stdin), &out, &notes); got != status {
		t.Fatalf("%s: exit status %d, want %d\n%s", line, got, status, &notes)
	}
	return out.String(), notes.String()
}

// studyRows reads a CSV table into a map from heading to value for each row.
func studyRows(t *testing.T, text string) (rows []map[string]string) {
	t.Helper()
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(lines) == 0 {
		t.Fatalf("%v in:\n%s", err, text)
	}
	for _, line := range lines[1:] {
		row := map[string]string{}
		for j, value := range line {
			row[lines[0][j]] = value
		}
		rows = append(rows, row)
	}
	return rows
}

func TestCompareScoresOtherToolsBesideOurs(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("=theirs.csv", []byte("node,community\n8,b\n7,b\n6,b\n5,b\n4,a\n3,a\n2,a\n1,a\n"),
		0o666); err != nil {
		t.Fatal(err)
	}
	out, _ := runStudy(t, 0, "", "compare data:path8 --with =theirs.csv --as csv -o table.csv")
	quality := map[string]string{}
	for _, row := range studyRows(t, out) {
		quality[row["method"]] = row["Q"]
	}
	if len(quality) != 7 || quality["bisect"] != "0.357143" || quality["paper"] != "0.377551" ||
		quality["'=theirs.csv"] != "0.357143" {
		t.Errorf("the table is:\n%s", out)
	}
	if saved, _ := os.ReadFile("table.csv"); string(saved) != out {
		t.Errorf("the file holds:\n%s", saved)
	}
	if _, notes := runStudy(t, 1, "", "compare data:path9 --with =theirs.csv"); !strings.Contains(notes, `"9"`) {
		t.Errorf("a missing node is not named: %s", notes)
	}
}

func TestCompareRepeatsUnlessTimed(t *testing.T) {
	const line = "compare data:lesmis --seed 7 --seeds 2 --table runs --as csv"
	first, _ := runStudy(t, 0, "", line)
	if again, _ := runStudy(t, 0, "", line); again != first || strings.Contains(first, "seconds") {
		t.Errorf("first:\n%s\nthen:\n%s", first, again)
	}
	timed, _ := runStudy(t, 0, "", line+" --timing")
	if rows := studyRows(t, timed); len(rows) != 12 || rows[1]["seed"] != "8" || rows[1]["seconds"] == "" {
		t.Errorf("timed:\n%s", timed)
	}
}

func TestCompareFollowsItsFlags(t *testing.T) {
	for line, want := range map[string]string{
		"data:netscience --method PAPER --no-refine":   "0.803",
		"data:senate109 --methods paper --known party": "adjusted Rand",
		"data:football --methods paper":                "adjusted Rand",
		"data:karate --methods paper,louvain --self-loops 1": "does not apply to Newman–Girvan modularity, " +
			"self-loops 1",
		"data:karate --methods paper,newman --table agreement":        "data:karate  paper   newman",
		"data:karate --methods best --effort 1 --as latex":            `\begin{tabular}`,
		"data:karate --methods bisect --resolution 0.5 --as markdown": "| 0.621795 |",
	} {
		if out, _ := runStudy(t, 0, "", "compare "+line); !strings.Contains(out, want) {
			t.Errorf("%s: no %q in:\n%s", line, want, out)
		}
	}
}

func TestCompareLeavesOutSlowMethodsOnLargeNetworks(t *testing.T) {
	var pairs strings.Builder
	for i := 0; i <= maxComparedRecursive; i += 2 {
		fmt.Fprintln(&pairs, i, i+1)
	}
	out, notes := runStudy(t, 0, pairs.String(), "compare - --effort 1 --as csv")
	if len(studyRows(t, out)) != 2 || !strings.Contains(notes, "newman, bisect, paper, exhaustive") {
		t.Errorf("%s%s", notes, out)
	}
	if out, _ = runStudy(t, 0, pairs.String(), "compare - --methods paper --no-refine"); !strings.Contains(out, "paper") {
		t.Errorf("a method that was named is missing:\n%s", out)
	}
}

func TestCompareRefuses(t *testing.T) {
	for flags, status := range map[string]int{
		"--methods leiden": 2, "--seeds 0": 2, "--table all": 2, "--as html": 2, "-o table.xlsx": 2, "--effort -1": 2,
		"--methods paper --effort 2": 2, "--methods best --no-refine": 2, "extra": 2,
		"--known colour": 1, "--with missing.csv": 1, "-o missing/table.csv": 1,
	} {
		if out, _ := runStudy(t, status, "", "compare data:karate "+flags); out != "" {
			t.Errorf("%s printed:\n%s", flags, out)
		}
	}
}

// cancelOnWrite ends a context once the command has said what it read.
type cancelOnWrite struct {
	strings.Builder
	cancel context.CancelFunc
}

func (w *cancelOnWrite) Write(b []byte) (int, error) {
	w.cancel()
	return w.Builder.Write(b)
}

func TestInterruptedStudiesWriteNoFile(t *testing.T) {
	for _, line := range []string{"compare data:karate", "sweep data:karate --over resolution --from 1 --to 2"} {
		path := filepath.Join(t.TempDir(), "table.csv")
		ctx, cancel := context.WithCancel(t.Context())
		notes := &cancelOnWrite{cancel: cancel}
		status := run(ctx, append(strings.Fields(line), "-o", path), nil, new(strings.Builder), notes)
		if _, err := os.Stat(path); status != 1 || err == nil || !strings.Contains(notes.String(), "stopped early") {
			t.Errorf("%s: exit status %d, the file: %v\n%s", line, status, err, notes.String())
		}
	}
}

func TestStudiesRunQuickAndTheNormalisedPlaneAsDetectDoes(t *testing.T) {
	seen := map[string]bool{}
	for _, flags := range []string{"--method quick --seed 3", "--method quick --seed 3 --effort 3",
		"--method paper --no-refine", "--method paper --no-refine --normalise"} {
		detected, _ := runStudy(t, 0, "", "detect data:adjnoun "+flags)
		for _, command := range []string{"compare", "sweep --over resolution --from 1 --to 2 --steps 2 --independent"} {
			out, _ := runStudy(t, 0, "", command+" data:adjnoun --as csv "+flags)
			q := studyRows(t, out)[0]["Q"]
			seen[q] = true
			if first, _, _ := strings.Cut(detected, "\n"); !strings.HasSuffix(first, " "+q) {
				t.Errorf("%s %s gives Q = %s, and detect:\n%s", command, flags, q, detected)
			}
		}
	}
	if len(seen) != 4 {
		t.Errorf("the flags make no difference: %v", seen)
	}
	for _, flag := range []string{"--normalise", "--no-refine"} {
		runStudy(t, 2, "", "compare data:karate --methods quick "+flag)
	}
}

func TestEffortBesideBestLeavesQuickAlone(t *testing.T) {
	plain, _ := runStudy(t, 0, "", "compare data:adjnoun --as csv --seed 3 --methods quick")
	beside, _ := runStudy(t, 0, "", "compare data:adjnoun --as csv --seed 3 --methods quick,best --effort 3")
	if got, want := studyRows(t, beside)[0]["Q"], studyRows(t, plain)[0]["Q"]; got != want {
		t.Errorf("quick has Q = %s beside best, and %s alone", got, want)
	}
}

func TestNAIsNoKnownGroup(t *testing.T) {
	const triangles = "a b\nb c\nc a\nd e\ne f\nf d\nc d\n"
	for table, want := range map[string]string{
		"a,x\nb,x\nc,NA\nd,NA\ne,y\nf,y\n":     "the 2 known groups .* on the 4 of 6 nodes",
		"a,1\nb,1\nc,NaN\nd,\ne,2\nf,2\n":      "the 2 known groups .* on the 4 of 6 nodes",
		"a,EU\nb,EU\nc,EU\nd,NA\ne,NA\nf,NA\n": "the 2 known groups [^,]*$",
	} {
		path := filepath.Join(t.TempDir(), "nodes.csv")
		if err := os.WriteFile(path, []byte("node,group\n"+table), 0o666); err != nil {
			t.Fatal(err)
		}
		for _, flags := range []string{"--nodes " + path, "--known " + path} {
			out, notes := runStudy(t, 0, triangles, "compare - --methods quick --as csv "+flags)
			if !regexp.MustCompile(want).MatchString(notes) || studyRows(t, out)[0]["AMI"] != "1.0000" {
				t.Errorf("%q by %s:\n%s%s", table, flags, notes, out)
			}
		}
	}
}
