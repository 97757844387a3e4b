package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func wantIn(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

func TestAutoNamesFlagsThatRepeatTheRun(t *testing.T) {
	t.Chdir(t.TempDir())
	runStudy(t, 0, "", "generate planted --nodes 100 --groups 1 --degree 3 -o pieces.graphml")
	for _, c := range []struct{ network, auto, says, repeat string }{
		{"data:football", "--resolution auto", "Chose resolution 2,", "--resolution 2"},
		{"data:karate --method paper", "--resolution auto", "Chose resolution 0.5,", "--resolution 0.5"},
		{"data:adjnoun", "--resolution auto", "One community", "--resolution 0"},
		{"pieces.graphml", "--resolution auto", "One community", "--resolution 0 --communities 1"},
		{"data:coleman", "--omega auto", "Chose omega 0.712,", "--omega 0.712"},
	} {
		line := "detect " + c.network + " "
		if !strings.Contains(line, "--method") {
			line += "--effort 8 "
		}
		_, notes := runStudy(t, 0, "", line+c.auto+" -o auto.csv")
		wantIn(t, notes, c.says, c.repeat+" repeats this run.")
		runStudy(t, 0, "", line+c.repeat+" -o again.csv")
		auto, _ := os.ReadFile("auto.csv")
		if again, err := os.ReadFile("again.csv"); err != nil || !slices.Equal(auto, again) {
			t.Errorf("%s%s does not repeat %s: %v", line, c.repeat, c.auto, err)
		}
	}
	if p := runJSON(t, "", "detect data:karate --effort 8 --resolution auto"); p.Settings.Resolution != 0.5 {
		t.Errorf("the JSON has the resolution %v", p.Settings.Resolution)
	}
}

func TestAutoSaysWhyNotAndWhatElse(t *testing.T) {
	for line, want := range map[string][]string{
		"detect data:abilities --resolution auto":                 {"negative", "sweep --over resolution"},
		"compare data:coleman --resolution auto":                  {"layers", "sweep --over resolution"},
		"detect data:coleman --omega auto --coupling categorical": {"categorical", "sweep --over omega"},
		"sweep data:karate --over omega --from 0 --to 1":          {"this network has none"},
	} {
		_, notes := runStudy(t, 1, "", line)
		wantIn(t, notes[strings.Index(notes, "tripart:"):], want...)
	}
}

func TestNoteOnMergedGroups(t *testing.T) {
	t.Chdir(t.TempDir())
	runStudy(t, 0, "", "generate planted --nodes 600 --groups 60 --degree 10 --mixing 0.4 -o small.csv")
	for line, want := range map[string]bool{
		"small.csv": true, "small.csv --resolution 1": false, "small.csv --communities 20": false, "data:karate": false,
	} {
		_, notes := runStudy(t, 0, "", "detect --effort 1 "+line)
		if strings.Contains(notes, "small groups may be merged at resolution 1; --resolution auto") != want {
			t.Errorf("%s:\n%s", line, notes)
		}
	}
}

func TestReportHasWarningsAndNoFolders(t *testing.T) {
	folder := t.TempDir()
	start, report := filepath.Join(folder, "start.txt"), filepath.Join(folder, "report.html")
	if err := os.WriteFile(start, []byte("0\n0\n0\n0\n1\n1\n1\n1\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	_, notes := runStudy(t, 0, "",
		fmt.Sprintf("detect data:path8 --effort 1 --resolution auto --start %s --report %s", start, report))
	wantIn(t, notes, "warning: "+start)
	page, _ := os.ReadFile(report)
	if text := string(page); !strings.Contains(text, "start.txt: ") || !strings.Contains(text, "repeats this run") ||
		strings.Contains(text, folder) {
		t.Error("the report lacks the warning or the choice, or names the folder")
	}
}

func TestGeneratedLayersAreRecovered(t *testing.T) {
	t.Chdir(t.TempDir())
	runStudy(t, 0, "", "generate layers --nodes 50 --layers 4 --groups 2 --degree 10 --mixing 0.2 -o d.csv")
	const common = " d.csv --layers layer --known d.groups.csv --effort 1 --as csv "
	out, notes := runStudy(t, 0, "", "compare"+common+"--omega auto --methods best,louvain")
	if rows := studyRows(t, out); rows[0]["AMI"] != "1.0000" || !strings.Contains(rows[1]["note"], "layers") {
		t.Error(out, notes)
	}
	out, _ = runStudy(t, 0, "", "sweep"+common+"--over omega --from 1 --to 100 --steps 2")
	if rows := studyRows(t, out); rows[0]["AMI"] != "1.0000" || rows[1]["AMI"] == "1.0000" ||
		rows[1]["persistence"] != "1.0000" {
		t.Error(out)
	}
	runStudy(t, 2, "", "generate layers -o d.txt")
}

func TestGroupsKnownForSomeNodes(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"some.csv":   "node,community\n1,a\n2,a\n3,NA\n7,b\n8,b\n",
		"nodes.csv":  "id,group\n1,a\n2,a\n3,\n7,b\n8,b\n",
		"edges.csv":  "source,target\n1,2\n2,3\n3,4\n4,5\n5,6\n6,7\n7,8\n",
		"halves.csv": "node,community\n1,x\n2,x\n3,x\n4,x\n5,y\n6,y\n7,y\n8,y\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, line := range []string{
		"compare edges.csv --known some.csv --methods quick --with halves.csv",
		"compare edges.csv --nodes nodes.csv --methods quick --with halves.csv",
		"sweep edges.csv --known some.csv --methods paper --over resolution --from 0.1 --to 0.5 --steps 2",
	} {
		out, notes := runStudy(t, 0, "", line+" --as csv")
		wantIn(t, notes, "the 2 known groups of", "on the 4 of 8 nodes that have one")
		if studyRows(t, out)[1]["AMI"] != "1.0000" {
			t.Errorf("%s:\n%s", line, out)
		}
	}
}

func TestAutoNamesFlagsThatRepeatARunWithoutWeights(t *testing.T) {
	const line = "detect data:netscience --effort 2 "
	_, notes := runStudy(t, 0, "", line+"--resolution auto")
	flags := regexp.MustCompile(`without its weights.*; (--unweighted .*) repeats`).FindStringSubmatch(notes)
	if flags == nil {
		t.Fatal(notes)
	}
	auto, again := runJSON(t, "", line+"--resolution auto"), runJSON(t, "", line+flags[1])
	if !slices.Equal(auto.Membership, again.Membership) {
		t.Errorf("%s does not repeat the run", flags[1])
	}
}

func TestAutoWordsAndWarnings(t *testing.T) {
	t.Chdir(t.TempDir())
	runStudy(t, 0, "", "generate planted --nodes 25 --groups 5 --degree 6 --mixing 0.6 -o small.csv")
	runStudy(t, 0, "", "generate planted --nodes 300 --groups 100 --degree 2 --mixing 0 -o triangles.csv")
	for line, want := range map[string][]string{
		"detect small.csv --resolution auto":          {"too little data", "assess"},
		"detect triangles.csv --resolution auto":      {"No edge joins"},
		"detect data:lesmis --resolution auto --json": {`"warnings":["The communities leave many triangles`},
		"detect data:football --depth 2":              {"No community divides", "--resolution 1 begins"},
		"detect data:netscience --depth 2":            {"warning: Level 1: ", "warning: Level 2: "},
		"assess small.csv --resolution auto":          {"At resolution 0, one community is the optimum"},
	} {
		out, notes := runStudy(t, 0, "", line+" --effort 2")
		wantIn(t, out+notes, want...)
		if strings.Contains(out, "1.000000") || strings.Contains(notes, "faint") {
			t.Errorf("%s says:\n%s%s", line, notes, out)
		}
	}
}
