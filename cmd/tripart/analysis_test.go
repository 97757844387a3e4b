package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
)

// senates returns random roll calls of twelve members in two Congresses, in Voteview's form.
func senates() string {
	rng := rand.New(rand.NewPCG(1, 1))
	file := "congress,chamber,rollnumber,icpsr,cast_code\n"
	for k := range 2 * 20 * 12 {
		file += fmt.Sprintf("%d,Senate,%d,%d,%d\n", 1+k/240, 1+k/12%20, 100+k%12, 1+5*rng.IntN(2))
	}
	return file
}

func TestThePackageAndTheCommandAgree(t *testing.T) {
	inFolderOf(t, "Sall_votes.csv", senates())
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
		printed, _ := runAssess(t, "", c.line+briefly+" -o command.json")
		if printed.Chance == nil || printed.Chance.Model != string(c.model) {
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
		if _, said := runStudy(t, 0, "", fmt.Sprint(line, " --resolution ", found.Settings.Resolution)); strings.Contains(said, "f.json") {
			t.Errorf("%s with its own resolution said %s", line, said)
		}
	}
}

func TestTwoColumnsOfLayersAreRefused(t *testing.T) {
	runStudy(t, exitUsage, "from,to,year,type\na,b,1,x\n", "detect - --layers year --layers type")
}
