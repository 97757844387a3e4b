package main

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
)

// senates returns random roll calls of twelve members in two Congresses, in Voteview's form.
func senates() (votes, members string) {
	rng := rand.New(rand.NewPCG(1, 1))
	votes = "congress,chamber,rollnumber,icpsr,cast_code\n"
	for k := range 2 * 20 * 12 {
		votes += fmt.Sprintf("%d,Senate,%d,%d,%d\n", 1+k/240, 1+k/12%20, 100+k%12, 1+5*rng.IntN(2))
	}
	members = "congress,chamber,icpsr,state_abbrev,party_code,bioname\n"
	for k := range 2 * 12 {
		members += fmt.Sprintf("%d,Senate,%d,PA,100,M%[2]d\n", 1+k/12, 100+k%12)
	}
	return votes, members
}

func TestThePackageAndTheCommandAgree(t *testing.T) {
	votes, members := senates()
	inFolderOf(t, "Sall_votes.csv", votes, "Sall_members.csv", members)
	for _, c := range []struct {
		line     string
		settings analysis.Settings
		model    assess.Model
	}{
		{"data:karate --resolution auto", analysis.Settings{Resolution: analysis.Auto()}, assess.Swaps},
		{"Sall_votes.csv --congress 2", analysis.Settings{Read: netfile.Settings{Congress: 2}}, assess.Votes},
		{"Sall_votes.csv --layers congress", analysis.Settings{Read: netfile.Settings{Layers: "congress"}}, assess.Votes},
		{"data:abilities --strongest 0.5", analysis.Settings{Read: netfile.Settings{Strongest: 0.5}}, assess.Rotations},
		{"data:coleman --omega 0", analysis.Settings{Omega: analysis.At(0)}, assess.Swaps},
	} {
		printed, _ := runAssess(t, "", c.line+" -o command.json")
		if printed.Chance == nil || !strings.Contains(printed.Chance.Model, string(c.model)) {
			t.Errorf("%s was compared with %+v", c.line, printed.Chance)
		}

		result, err := assessByPackage(t, strings.Fields(c.line)[0], c.settings)
		if err == nil {
			err = result.Save("package.json")
		}
		if err != nil {
			t.Fatal(err)
		}
		if got, want := storedText(t, "package.json"), storedText(t, "command.json"); got != want {
			t.Errorf("%s: the package gave\n%sand the command\n%s", c.line, got, want)
		}
	}
}

func assessByPackage(t *testing.T, name string, s analysis.Settings) (*analysis.Result, error) {
	data, err := analysis.Open(t.Context(), name, s)
	if err != nil {
		return nil, err
	}
	result, err := data.Detect(t.Context(), community.Settings{Effort: 5})
	if err != nil {
		return nil, err
	}
	return result.Assess(t.Context(), assess.Settings{Samples: 20, Resamples: 10, Effort: 1})
}

func TestScoreAndBoundNoteOtherSettings(t *testing.T) {
	inFolderOf(t)
	found := runJSON(t, "", "detect data:football --resolution auto --effort 1 -o f.json")
	note := fmt.Sprintf("note: f.json was made with --resolution %g,", found.Settings.Resolution)
	for _, line := range []string{"score data:football f.json", "bound data:football f.json --effort 1"} {
		if _, said := runStudy(t, 0, "", line); !strings.Contains(said, note) {
			t.Errorf("%s said %s", line, said)
		}
		if _, said := runStudy(t, 0, "",
			fmt.Sprint(line, " --resolution ", found.Settings.Resolution)); strings.Contains(said, "f.json") {
			t.Errorf("%s with its own resolution said %s", line, said)
		}
	}
}

func TestTwoColumnsOfLayersAreRefused(t *testing.T) {
	runStudy(t, exitUsage, "from,to,year,type\na,b,1,x\n", "detect - --layers year --layers type")
}

// nestedGroups returns an edge list of 4 × 4 groups of 25 nodes. A node has about 10
// edges in its group, 5 to the group's siblings and 1 beyond.
func nestedGroups() string {
	rng := rand.New(rand.NewPCG(1, 1))
	var file strings.Builder
	for i := range 400 {
		for j := range i {
			chance := 1.0 / 300
			if i/25 == j/25 {
				chance = 10.0 / 24
			} else if i/100 == j/100 {
				chance = 5.0 / 75
			}
			if rng.Float64() < chance {
				fmt.Fprintf(&file, "n%d n%d\n", i, j)
			}
		}
	}
	return file.String()
}

func TestDepthGivesATreeThatIsStoredAndScored(t *testing.T) {
	inFolderOf(t, "net.txt", nestedGroups())
	out, said := runStudy(t, 0, "", "detect net.txt --depth 3 --effort 1 -o r.json")
	outer, inner := regexp.MustCompile(`(?m)^\d+ +100  n`), regexp.MustCompile(`(?m)^  \d+ +2\d  n`)
	if len(outer.FindAllString(out, -1)) != 4 || len(inner.FindAllString(out, -1)) != 16 ||
		strings.Contains(said, "warning") {
		t.Errorf("got\n%s%s", said, out)
	}
	loaded, err := analysis.Load(t.Context(), "net.txt", "r.json")
	if err == nil {
		err = loaded.Save("r.csv")
	}
	if err != nil {
		t.Fatal(err)
	}
	if lower := runJSON(t, "", "score net.txt r.csv#community_2"); lower.Communities != 16 {
		t.Errorf("the second level has %d communities", lower.Communities)
	}
	if _, said := runStudy(t, exitFailure, "", "detect data:coleman --depth 2"); !strings.Contains(said, "layers") {
		t.Error(said)
	}
}

func TestOneCommunityHasNoQualityInTheText(t *testing.T) {
	if out, _ := runStudy(t, 0, "", "detect data:adjnoun --resolution auto --effort 2"); strings.Contains(out, "1.000000") {
		t.Error(out)
	}
}
