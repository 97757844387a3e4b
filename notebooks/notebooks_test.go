// Package notebooks has no code but its tests, which run the notebooks' cells
// without Jupyter and compare what they show with the committed outputs.
package notebooks

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/notebooks/internal/ipynb"
)

const (
	houseNotebook    = "4-house.ipynb"
	layersNotebook   = "11-layers.ipynb"
	templateNotebook = "6-your-own-network.ipynb"

	// shortNotebook is the only one that runs under -short, as each takes seconds to compile.
	shortNotebook = "1-method.ipynb"
)

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("under -short, only", shortNotebook, "is run")
	}
}

func read(t *testing.T, name string) *ipynb.Notebook {
	t.Helper()
	content, err := os.ReadFile(name)
	check(t, err)
	notebook, err := ipynb.Parse(content)
	check(t, err)
	// go test repeats a cached result unless a file that the test looked at has changed.
	for _, dir := range []string{"../pkg", "../data", "../go.mod"} {
		check(t, filepath.WalkDir(dir, func(_ string, _ fs.DirEntry, err error) error { return err }))
	}
	return notebook
}

func names(t *testing.T) []string {
	names, err := filepath.Glob("*.ipynb")
	if err != nil || len(names) == 0 {
		t.Fatal("no notebooks: ", err)
	}
	return names
}

func TestCommittedOutputsAreWhatTheCodeGives(t *testing.T) {
	for _, name := range names(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if name != shortNotebook {
				skipIfShort(t)
			}
			p := compile(t, read(t, name))
			for _, cell := range p.cells {
				var env []string
				if name == houseNotebook {
					env = append(env, "TRIPART_HOUSE="+shared(t, "rollcall", "house85.csv"))
				} else if cell.Tagged("senates") {
					env = append(env, "TRIPART_SENATES="+shared(t, "layers", "Sall_votes.csv.gz"))
				}
				if got, want := withoutTimings(p.run(t, cell, env...)), withoutTimings(transcript(cell)); got != want {
					t.Errorf("%s now shows:\n%s\nbut has saved:\n%s\nIf that is right, "+
						"`go run ./notebooks/run %s` saves it.",
						cell.ID, got, want, name)
				}
			}
		})
	}
}

func TestHouseNotebookSaysHowToGetItsData(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	p := compile(t, read(t, houseNotebook))
	for _, cell := range p.cells {
		if got := p.run(t, cell); !strings.Contains(got, "reproduce --download") || !strings.Contains(got, "useSenate") {
			t.Errorf("%s shows:\n%s", cell.ID, got)
		}
	}
}

func TestHouseNotebookSwitchesToTheSenate(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	p, shown := compile(t, read(t, houseNotebook), "useSenate = false", "useSenate = true"), ""
	for _, cell := range p.cells {
		shown += p.run(t, cell)
	}
	for _, want := range []string{
		"101 members and 645 roll calls", "| party |", "| state |", "image/png", "| distinct partitions |",
		"nothing to check for the Senate",
	} {
		if !strings.Contains(shown, want) {
			t.Errorf("no %q in:\n%s", want, shown)
		}
	}
}

func TestLayersNotebookSaysHowToGetTheSenates(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	p, shown := compile(t, read(t, layersNotebook)), ""
	for _, cell := range p.cells {
		if cell.Tagged("senates") {
			shown += p.run(t, cell)
		}
	}
	if !strings.Contains(shown, "Sall_votes.csv") || !strings.Contains(shown, "senatesFile") {
		t.Errorf("without the votes it shows:\n%s", shown)
	}
}

func TestNotebooksAreFitToPublish(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]+)\)`)
	for _, name := range names(t) {
		notebook := read(t, name)
		if err := notebook.Check(); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if !notebook.Cells[1].Tagged("parameters") && !notebook.Cells[2].Tagged("parameters") {
			t.Errorf("%s does not have its parameters at the top", name)
		}
		for _, cell := range notebook.Cells {
			for _, match := range link.FindAllStringSubmatch(string(cell.Source), -1) {
				if _, err := os.Stat(match[1]); err != nil && cell.Type == "markdown" {
					t.Errorf("%s links to %s, which is not there", name, match[1])
				}
			}
		}
	}
}

func TestTheTemplateIsShort(t *testing.T) {
	const most = 60
	lines := 0
	for _, cell := range read(t, templateNotebook).Cells {
		for line := range strings.Lines(string(cell.Source)) {
			if cell.Type == "code" && strings.TrimSpace(line) != "" {
				lines++
			}
		}
	}
	if lines > most {
		t.Errorf("%s has %d lines of code, and may have %d", templateNotebook, lines, most)
	}
}

func TestOnlyTimingsAreExempt(t *testing.T) {
	const shown = "| Q | best, seconds |\n|--:|--:|\n| 0.41 | 0.25 |\n\n| n | Q |\n|--:|--:|\n| 3 | 0.77 |\n0.99 seconds\n"
	for number, exempt := range map[string]bool{"0.25": true, "0.41": false, "0.77": false, "0.99": false} {
		if same := withoutTimings(shown) == withoutTimings(strings.Replace(shown, number, "12.5", 1)); same != exempt {
			t.Errorf("a change to %s goes unnoticed: %v", number, same)
		}
	}
}

// shared returns the path of data that are not shipped. It follows the rule of
// pkg/internal/testkit.Shared, which cannot be imported from here: a missing file
// skips the test, unless TRIPART_SHARED is set.
func shared(t *testing.T, folder, name string) string {
	dir := os.Getenv("TRIPART_SHARED")
	if dir == "" {
		dir = filepath.Join("..", "..", "shared")
	}
	path, err := filepath.Abs(filepath.Join(dir, "data", "outside", folder, name))
	check(t, err)
	if _, err := os.Stat(path); err != nil && os.Getenv("TRIPART_SHARED") == "" {
		t.Skip(name, "is not shipped; set TRIPART_SHARED to a folder that holds it")
	}
	return path
}
