package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/tripart-go/tripart/pkg/community"
)

// printed has the JSON fields that programs rely on.
type printed struct {
	Version        int `json:"format_version"`
	Nodes, Edges   int
	Quality        float64
	Communities    int
	Sizes          []int
	Labels         []string
	Membership     []int
	Seconds        *float64
	Seed           uint64
	Effort         int
	Stopped        bool
	Configurations int64
	Levels         []struct{ W int }
	Settings       struct {
		Method, Search, Null string
		Resolution           float64
		Normalise            bool
		Input                map[string]string
	}
}

func runJSON(t *testing.T, stdin, line string) (p printed) {
	t.Helper()
	stdout, _ := runStudy(t, 0, stdin, line+" --json")
	if err := json.Unmarshal([]byte(stdout), &p); err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return p
}

func TestCommandsGiveThePapersValues(t *testing.T) {
	for line, want := range map[string]string{
		"split data:netscience --search grid":                 "0.5928 3",
		"split --refine data:netscience":                      "0.6354 3",
		"split data:netscience --search exhaustive":           "0.6175 3",
		"split data:netscience --search pruned --refine":      "0.6349 3",
		"split data:netscience --literal":                     "0.5937 3",
		"split data:netscience --threshold -1 --max-rays 128": "0.6070 3",
		"detect data:netscience --method paper":               "0.8427 24",
		"detect data:netscience --no-refine":                  "0.8032 39",
		"detect data:netscience --method bisect --restricted": "0.8190 37",
		"detect data:path8 --method bisect --new-groups":      "0.3776 3",
		"detect data:path20":                                  "0.5914 4",
	} {
		if p := runJSON(t, "", line); fmt.Sprintf("%.4f %d", p.Quality, p.Communities) != want {
			t.Errorf("%s: %v in %d, want %s", line, p.Quality, p.Communities, want)
		}
	}
}

func TestJSONFields(t *testing.T) {
	p := runJSON(t, "a b\nb c\nd e\n", "detect - --seed 5 --effort 2 --resolution 0.5")
	got := fmt.Sprint(p.Version, p.Nodes, p.Edges, p.Communities, p.Sizes, p.Labels, p.Membership, p.Seconds, p.Seed,
		p.Effort, p.Settings)
	if want := "1 5 3 2 [3 2] [a b c d e] [0 0 0 1 1] <nil> 5 2 {best  newman-girvan 0.5 false " +
		"map[resolution:0.5]}"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	p = runJSON(t, "", "split data:netscience --timing")
	if p.Seconds == nil || p.Configurations != 4+56+560+4960 || len(p.Levels) != 4 || p.Settings.Search != "grid" {
		t.Errorf("got %+v", p)
	}
}

func TestWhatIsWrittenScoresTheSame(t *testing.T) {
	for _, name := range []string{"p.csv", "p.tsv", "p.json", "p.json.gz", "p.graphml"} {
		path := filepath.Join(t.TempDir(), name)
		want := runJSON(t, "", "detect data:netscience --effort 1 -o "+path)
		if got := runJSON(t, "", "score data:netscience "+path); got.Quality != want.Quality ||
			!reflect.DeepEqual(got.Membership, want.Membership) {
			t.Errorf("%s scores %v, not %v", name, got.Quality, want.Quality)
		}
		if got := runJSON(t, "", "detect data:netscience --method newman --start "+path); got.Quality < want.Quality {
			t.Errorf("from %s: %v, below %v", name, got.Quality, want.Quality)
		}
	}
}

func TestTimeSaysHowToRepeatTheRun(t *testing.T) {
	timed, notes := runStudy(t, 0, "", "detect data:adjnoun --time 30ms --seed 2 --json")
	_, flags, _ := strings.Cut(notes, "Reached effort")
	if again, _ := runStudy(t, 0, "",
		"detect data:adjnoun --json "+strings.Join(strings.Fields(flags)[1:5], " ")); again != timed {
		t.Errorf("%s gave\n%s and not\n%s", flags, again, timed)
	}
}

func TestInterruptedDetectSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var out strings.Builder
	notes := cancelOnWrite{cancel: cancel}
	status := run(ctx, []string{"detect", "data:karate", "--json"}, nil, &out, &notes)
	if status != 0 || !strings.Contains(out.String(), `"stopped":true`) ||
		!strings.Contains(notes.String(), "Stopped early") {
		t.Errorf("status %d\n%s%s", status, &out, &notes)
	}
}

func TestInterruptedReadingSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var out, notes strings.Builder
	status := run(ctx, []string{"detect", "data:abilities"}, nil, &out, &notes)
	if status != 1 || out.Len() > 0 || !strings.Contains(notes.String(), "stopped while reading") {
		t.Errorf("status %d\n%s%s", status, &out, &notes)
	}
}

func TestReportNamesNoFolder(t *testing.T) {
	dir := t.TempDir()
	edges, page := filepath.Join(dir, "e.txt"), filepath.Join(dir, "r.html")
	if err := os.WriteFile(edges, []byte("1 2\n2 3\n4 5\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	runStudy(t, 0, "", "detect "+edges+" --echarts local.js --report "+page)
	html, _ := os.ReadFile(page)
	if s := string(html); !strings.Contains(s, "e.txt") || !strings.Contains(s, "local.js") || strings.Contains(s, dir) {
		t.Errorf("got %.2000s", s)
	}
}

func TestExitStatus(t *testing.T) {
	for _, c := range []struct {
		status     int
		line, want string
	}{
		{2, "frobnicate", "unknown command"},
		{2, "detect", "NETWORK"},
		{2, "detect data:karate --frob", "unknown flag"},
		{2, "detect data:karate --method leiden", "unknown method"},
		{2, "detect data:karate --effort 0", "effort"},
		{2, "detect data:karate --time -1s", "time"},
		{2, "detect data:karate --method paper --effort 2", "best"},
		{2, "detect data:karate -o x.xls", "extension"},
		{2, "split data:karate --search all", "unknown search"},
		{2, "score data:karate", "PARTITION"},
		{1, "detect missing.csv", "missing.csv"},
		{1, "detect data:path1", "no edges"},
		{1, "detect data:karate -o missing/x.csv", "no folder"},
		{1, "split data:path20000 --search exhaustive", "--search pruned"},
	} {
		if stdout, stderr := runStudy(t, c.status, "", c.line); stdout != "" || !strings.Contains(stderr, c.want) {
			t.Errorf("%s: got %q and %q", c.line, stdout, stderr)
		}
	}
}

func TestProgressShowsOnATerminalOnly(t *testing.T) {
	var screen strings.Builder
	if newStatusLine(&screen).follow() != nil {
		t.Error("progress is written to a file")
	}
	s := &statusLine{terminal: &screen, next: time.Now().Add(-time.Second)}
	s.follow()(community.Progress{Stage: "search", Done: 3, Total: 10, Quality: 0.5})
	if s.clear(); !strings.Contains(screen.String(), "effort 3 of 10, Q = 0.5") ||
		!strings.HasSuffix(screen.String(), " \r") {
		t.Errorf("got %q", &screen)
	}
}

func TestMethodFlagsReachTheMethod(t *testing.T) {
	if p := runJSON(t, "", "detect data:karate --communities 2"); fmt.Sprintf("%.6f %d", p.Quality,
		p.Communities) != "0.371795 2" {
		t.Errorf("two communities: %v in %d", p.Quality, p.Communities)
	}
	if p := runJSON(t, "", "detect data:karate --method quick"); p.Settings.Method != "quick" || p.Effort != 0 ||
		p.Quality < 0.39 {
		t.Errorf("quick: %+v", p)
	}
	for _, line := range []string{"split data:netscience", "detect data:netscience --no-refine"} {
		plain, normalised := runJSON(t, "", line), runJSON(t, "", line+" --normalise")
		if normalised.Quality <= plain.Quality {
			t.Errorf("%s: %v, and %v in the normalised plane", line, plain.Quality, normalised.Quality)
		}
		if plain.Settings.Normalise || !normalised.Settings.Normalise {
			t.Errorf("%s: the JSON does not say which plane was used", line)
		}
	}
	start := filepath.Join(t.TempDir(), "start.csv")
	runStudy(t, 0, "", "split data:netscience -o "+start)
	if p := runJSON(t, "", "detect data:netscience --method kl --start "+start); fmt.Sprintf("%.4f",
		p.Quality) != "0.6354" {
		t.Errorf("kl: %v", p.Quality)
	}
	runStudy(t, 2, "", "detect data:karate --communities 0")
	runStudy(t, 2, "", "detect data:karate --method kl")
	if _, stderr := runStudy(t, 1, "", "detect data:karate --communities 35"); !strings.Contains(stderr,
		"34 nodes cannot form 35") {
		t.Errorf("got %q", stderr)
	}
}
