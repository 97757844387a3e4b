package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile"
)

const briefly = " --effort 5 --samples 20 --resamples 10 --sample-effort 1"

// assessed has the fields that assess adds to detect's.
type assessed struct {
	printed
	Bound     *float64
	Optimal   *bool
	Groups    *int `json:"spectral_groups"`
	Firmness  []float64
	Suggested *netfile.RecordSuggestion
	Chance    *struct {
		Model, Verdict, Caution string
		Quality                 float64
		Samples                 int
		Mean, Deviation, Z, P   float64
	}
}

func runAssess(t *testing.T, stdin, line string) (a assessed, sentences string) {
	t.Helper()
	stdout, stderr := runStudy(t, 0, stdin, "assess "+line+briefly+" --json")
	if err := json.Unmarshal([]byte(stdout), &a); err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return a, strings.Join(strings.Fields(stderr), " ")
}

func TestAssessDetectsAsDetectDoesAndAddsItsFields(t *testing.T) {
	a, _ := runAssess(t, "", "data:karate --seed 3 --resolution 0.9")
	if d := runJSON(t, "", "detect data:karate --seed 3 --resolution 0.9 --effort 5"); !slices.Equal(a.Membership,
		d.Membership) || a.Quality != d.Quality {
		t.Errorf("assess finds Q = %v, and detect %v", a.Quality, d.Quality)
	}
	if c := a.Chance; c.Model != "degree-preserving swaps" || c.Samples != 20 || c.P != 1.0/21 || c.Z < 3 ||
		c.Mean+c.Deviation > a.Quality {
		t.Errorf("chance: %+v", c)
	}
	if *a.Groups != 2 || len(a.Firmness) != len(a.Labels) || a.Stopped || !*a.Optimal || *a.Bound < a.Quality {
		t.Errorf("got %+v", a)
	}
}

func TestAssessWritesFirmnessBesideThePartition(t *testing.T) {
	dir := t.TempDir()
	table, page := filepath.Join(dir, "p.csv"), filepath.Join(dir, "p.html")
	a, _ := runAssess(t, "", "data:karate -o "+table+" --report "+page)
	content, _ := os.ReadFile(table)
	rows := studyRows(t, string(content))
	for i, want := range a.Firmness {
		if got, err := strconv.ParseFloat(rows[i]["firmness"], 64); err != nil || math.Abs(got-want) > 1e-4 {
			t.Errorf("row %d is %v, want the firmness %v", i, rows[i], want)
		}
	}
	if scored := runJSON(t, "", "score data:karate "+table); scored.Quality != a.Quality {
		t.Errorf("read back, Q = %v, want %v", scored.Quality, a.Quality)
	}
	if content, _ := os.ReadFile(page); !strings.Contains(string(content), "Q is well above chance") {
		t.Error("the report lacks the findings")
	}
}

func TestAssessShufflesVotes(t *testing.T) {
	skipIfShort(t)
	for flags, want := range map[string]string{"": "shuffled votes",
		" --min-minority 0.1 --largest-component": "shuffled votes", " --unweighted": ""} {
		a, sentences := runAssess(t, "", "data:senate109"+flags)
		if want == "" && a.Chance == nil || want != "" && a.Chance.Model == want && a.Chance.Z > 3 && a.Groups == nil {
			continue
		}
		t.Errorf("with %q: %s", flags, sentences)
	}
}

func TestAssessSaysWhatDoesNotApply(t *testing.T) {
	a, sentences := runAssess(t, "a b 1\nb c 1\nc a 1\nc d -1\nd e 1\ne f 1\n", "- --null none")
	if a.Chance != nil || a.Groups != nil || len(a.Firmness) != 6 ||
		!strings.Contains(sentences, "no randomisation suits it") {
		t.Errorf("got %+v\n%s", a, sentences)
	}
}

func TestInterruptedAssessGivesWhatItHas(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	notes, out := &cancelOnWrite{cancel: cancel}, new(strings.Builder)
	status := run(ctx, strings.Fields("assess data:karate --json"), nil, out, notes)
	var record netfile.Record
	if err := json.Unmarshal([]byte(out.String()), &record); err != nil || status != 0 || !record.Stopped ||
		len(record.Membership) != 34 {
		t.Errorf("exit status %d, %v:\n%s", status, err, out)
	}
	if !strings.Contains(notes.String(), "stopped first") {
		t.Errorf("it says:\n%s", notes)
	}
}

func TestAssessRefuses(t *testing.T) {
	for _, flags := range []string{"--samples 0", "--samples 1", "--resamples -1", "--sample-effort 0",
		"--echarts e.js", "--method none", "-o p.txt", "--chance dice"} {
		runStudy(t, 2, "", "assess data:karate "+flags)
	}
}

func TestParagraphWraps(t *testing.T) {
	word := strings.Repeat("é", 42)
	want := "heading        " + word + " " + word + "\n               " + word + "\n"
	if got := paragraph("heading", strings.Repeat(word+" ", 3)); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestAssessShufflesVotesFromAPipe(t *testing.T) {
	const votes = "name,Vote 1,Vote 2,Vote 3\nann,yea,yea,nay\nbo,yea,yea,yea\ncy,nay,nay,yea\ndi,nay,yea,yea\n"
	if a, sentences := runAssess(t, votes, "-"); a.Chance == nil || a.Chance.Model != "shuffled votes" {
		t.Error(sentences)
	}
}

func TestAssessJSONCarriesWhatTheSentencesSay(t *testing.T) {
	a, sentences := runAssess(t, "", "data:football")
	c, s := a.Chance, a.Suggested
	if c.Verdict != "well above chance" || !strings.Contains(c.Caution, "triangles") ||
		math.Abs((c.Quality-c.Mean)/c.Deviation-c.Z) > 1e-9 {
		t.Errorf("chance: %+v", c)
	}
	for _, want := range []string{c.Verdict, c.Caution,
		fmt.Sprintf("resolution %g, with %d communities", s.Resolution, s.Communities)} {
		if !strings.Contains(sentences, want) {
			t.Errorf("no %q in\n%s", want, sentences)
		}
	}
}

func TestAssessTakesItsModelFromTheDataOrTheFlag(t *testing.T) {
	skipIfShort(t)
	for line, want := range map[string]string{
		"data:abilities --negative drop --strongest 0.5": "rotations",
		"data:abilities --chance WEIGHTS":                "shuffled weights",
		"data:senate109 --strongest 0.2":                 "shuffled votes",
		"data:coleman":                                   "degree-preserving swaps that keep direction within each layer",
	} {
		if a, sentences := runAssess(t, "", line); a.Chance == nil || a.Chance.Model != want ||
			len(a.Firmness) != len(a.Labels) {
			t.Errorf("%s: %s", line, sentences)
		}
	}
	if _, stderr := runStudy(t, 1, "", "assess data:karate --effort 1 --chance rotations"); !strings.Contains(stderr,
		"does not suit") {
		t.Error(stderr)
	}
}

func TestAssessNamesNodesByTheirCaptions(t *testing.T) {
	nodes := filepath.Join(t.TempDir(), "nodes.csv")
	table := "id,label\n"
	for _, id := range runJSON(t, "", "detect data:karate --effort 1").Labels {
		table += id + ",Member " + id + "\n"
	}
	if err := os.WriteFile(nodes, []byte(table), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, sentences := runAssess(t, "", "data:karate --nodes "+nodes); !strings.Contains(sentences, "least firm Member ") {
		t.Error(sentences)
	}
}
