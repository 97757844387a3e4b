package paper

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// checkSection requires these many claims with each verdict, so none can be
// dropped or excused unseen, and the committed table.
func checkSection(t *testing.T, s *Section, want map[Verdict]int) {
	t.Helper()
	got := map[Verdict]int{}
	for _, c := range s.Claims {
		got[c.Verdict]++
		if c.Verdict == Mismatch {
			t.Errorf("%s: the paper has %q, we get %q", c.Statement, c.Paper, c.Ours)
		}
		if c.Verdict == Differs && c.Note == "" {
			t.Errorf("%s differs without a reason", c.Statement)
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("%s has the verdicts %v, want %v", s.Name, got, want)
	}
	checkCommitted(t, "claims-"+s.Name+".csv", s.Table().CSV())
	checkCommitted(t, "claims-"+s.Name+".md", s.page())
}

func checkCommitted(t *testing.T, name, content string) {
	t.Helper()
	if committed, err := os.ReadFile(filepath.Join(testkit.Root(t), "plots", name)); err != nil ||
		string(committed) != content {
		t.Errorf("plots/%s is not what the code gives (%v): run tripart reproduce", name, err)
	}
}

func TestClaims(t *testing.T) {
	checkSection(t, testkit.Must(MethodClaims(t.Context())), map[Verdict]int{Illustration: 2, Differs: 4})
	checkSection(t, testkit.Must(BrigadeClaims(t.Context())), map[Verdict]int{Holds: 14, Differs: 1})
	checkSection(t, testkit.Must(CoauthorshipClaims(t.Context())), map[Verdict]int{Holds: 18, Differs: 1, Beyond: 4})
}

func TestHouseClaims(t *testing.T) {
	testkit.Slow(t)
	for _, name := range []string{"house85.csv", "house85.ord"} {
		votes := testkit.Must(LoadHouse(testkit.Shared(t, "data/outside/rollcall/"+name)))
		checkSection(t, testkit.Must(HouseClaims(t.Context(), votes)), map[Verdict]int{Holds: 14, Differs: 3, Beyond: 1})
	}
}

func TestVerdicts(t *testing.T) {
	for want, claims := range map[Verdict][]Claim{
		Holds:        {exact("", "0.5928", "0.5928"), exact("", "1", "1").unless(true, "unused")},
		Differs:      {exact("", "120", "121").unless(true, "a tie")},
		Beyond:       {beyond("", "", true)},
		Illustration: {illustration("", "", "", true)},
		Mismatch: {exact("", "0.5928", "0.5929"), exact("", "120", "7").unless(false, "a tie"),
			beyond("", "", false), illustration("", "", "", false)},
	} {
		for _, c := range claims {
			failed := (&Outcome{Sections: []*Section{{Claims: []Claim{c}}}}).Err() != nil
			if c.Verdict != want || failed != (want == Mismatch) {
				t.Errorf("%+v fails the run: %v; want the verdict %q", c, failed, want)
			}
		}
	}
}

func TestOnlyTheDocumentedSizesAreExcused(t *testing.T) {
	blocs := func(sizes ...int) (p network.Partition) {
		for g, size := range sizes {
			p = append(p, slices.Repeat([]int{g}, size)...)
		}
		return p
	}
	all, documented, other := blocs(197, 190, 57), blocs(194, 180, 70), blocs(195, 179, 70)
	for want, partitions := range map[Verdict][]network.Partition{
		Holds:    {all, all},
		Differs:  {documented, documented},
		Mismatch: {documented, other},
	} {
		if c := contestedClaim(all, partitions); c.Verdict != want {
			t.Errorf("%+v, want the verdict %q", c, want)
		}
	}
}

func TestNilAndZeroValues(t *testing.T) {
	for _, s := range []*Section{nil, {}} {
		if s.String() != "no claims" || s.Count(Holds) != 0 || len(s.Table().Rows) != 0 ||
			!strings.Contains(s.Markdown(), "verdict") {
			t.Errorf("%#v gives %s", s, s.Markdown())
		}
		if err := (&Outcome{Sections: []*Section{s}}).Err(); err != nil {
			t.Error(err)
		}
	}
	if (*Outcome)(nil).Err() == nil || new(Outcome).Err() != nil {
		t.Error("a nil outcome is an error, and an empty one is none")
	}
	for _, votes := range []*rollcall.Votes{nil, {}} {
		_, claimsErr := HouseClaims(t.Context(), votes)
		_, figureErr := HouseFigure(t.Context(), votes)
		if claimsErr == nil || figureErr == nil {
			t.Errorf("%#v gives the errors %v and %v", votes, claimsErr, figureErr)
		}
	}
	if _, err := Reproduce(t.Context(), Settings{Dir: t.TempDir(), House: new(rollcall.Votes), NoStudy: true}); err == nil {
		t.Error("empty votes give no error")
	}
}

func TestOneChangedWeightIsAMismatch(t *testing.T) {
	net := shipped("netscience").Network()
	var b network.Builder
	for _, label := range net.Labels() {
		b.Node(label)
	}
	for e := range net.AllEdges() {
		b.Edge(e.From, e.To, e.Weight)
	}
	b.Edge(0, 1, 1)
	s := runner{t.Context()}.coauthorship(quality.Modularity(testkit.Must(b.Build())))
	if s.Claims[0].Verdict != Holds || s.Count(Mismatch) == 0 {
		t.Errorf("want the same size and other results:\n%s", s.Table())
	}
}

func TestOtherVotesAreAMismatch(t *testing.T) {
	tiny := testkit.Must(rollcall.New([]rollcall.Member{{Label: "a"}, {Label: "b"}}, [][]rollcall.Vote{{1, 1}, {1, -1}}))
	for _, votes := range []*rollcall.Votes{testkit.Must(LoadHouse("data:senate109")), tiny, nil} {
		if s, err := HouseClaims(t.Context(), votes); err == nil && s.Count(Mismatch) < 10 {
			t.Errorf("other votes pass for the House:\n%s", s.Table())
		}
	}
}

func TestMoved(t *testing.T) {
	if got := moved(network.Partition{0, 0, 0, 1, 1}, network.Partition{1, 1, 0, 0, 0}); got != 1 {
		t.Errorf("%d nodes moved, want 1", got)
	}
}

// TestReproduce is the whole run without the House, into a folder that holds the House's files.
func TestReproduce(t *testing.T) {
	testkit.Slow(t)
	dir, plots := t.TempDir(), filepath.Join(testkit.Root(t), "plots")
	kept := []string{"claims-house.csv", "claims-house.md", "house.pdf", "house.png", "house.svg"}
	for _, name := range kept {
		testkit.Must(os.Stat(filepath.Join(plots, name)))
		testkit.Must(0, os.WriteFile(filepath.Join(dir, name), []byte("kept"), 0o666))
	}
	outcome := testkit.Must(Reproduce(t.Context(), Settings{Dir: dir, NoStudy: testing.Short()}))
	if err := outcome.Err(); err != nil {
		t.Error(err)
	}
	for _, name := range kept {
		if content := testkit.Must(os.ReadFile(filepath.Join(dir, name))); string(content) != "kept" {
			t.Errorf("%s was overwritten", name)
		}
	}
	for _, path := range outcome.Files {
		name := testkit.Must(filepath.Rel(dir, path))
		if extension := filepath.Ext(name); extension == ".csv" || extension == ".md" {
			checkCommitted(t, name, string(testkit.Must(os.ReadFile(path))))
		} else if _, err := os.Stat(filepath.Join(plots, name)); err != nil { // rounding, and so pixels, vary by processor
			t.Error(err)
		}
	}
	if !slices.Contains(outcome.Files, filepath.Join(dir, "figure4.pdf")) {
		t.Errorf("figure 4 is not among %q", outcome.Files)
	}
}

func TestSameBytesOnAnyCores(t *testing.T) {
	testkit.Slow(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	first := testkit.Must(Reproduce(t.Context(), Settings{Dir: t.TempDir(), NoStudy: true}))
	runtime.GOMAXPROCS(5)
	second := testkit.Must(Reproduce(t.Context(), Settings{Dir: t.TempDir(), NoStudy: true}))
	for k, path := range first.Files {
		if !bytes.Equal(testkit.Must(os.ReadFile(path)), testkit.Must(os.ReadFile(second.Files[k]))) {
			t.Errorf("%s differs between runs", filepath.Base(path))
		}
	}
}

func TestStoppedRunWritesNothing(t *testing.T) {
	for _, stopAt := range []string{"claims", "figures"} {
		ctx, cancel := context.WithCancel(t.Context())
		dir := t.TempDir()
		_, err := Reproduce(ctx, Settings{Dir: dir, NoStudy: true, Progress: func(stage string) {
			if strings.Contains(stage, stopAt) {
				cancel()
			}
		}})
		if left := testkit.Must(os.ReadDir(dir)); !errors.Is(err, context.Canceled) || len(left) > 0 {
			t.Errorf("stopped at the %s: error %v, files %v", stopAt, err, left)
		}
		cancel()
	}
}
