package notebooks

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/data"
	"github.com/tripart-go/tripart/notebooks/internal/ipynb"
)

// standIn takes the place of GoNB's display package, and prints what transcript
// makes of the same outputs.
const standIn = `package main

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
)

var cells = map[string]func(){}

func main() { cells[os.Args[1]]() }

type display struct{}

var gonbui display

func (display) Sync()                       {}
func (display) DisplayMarkdown(text string) { fmt.Println(text) }
func (display) DisplayHTML(string)          { fmt.Println("text/html") }
func (display) DisplayPNG(image []byte) {
	if _, err := png.DecodeConfig(bytes.NewReader(image)); err != nil {
		panic(err)
	}
	fmt.Println("image/png")
}
`

var (
	// gonbOnly matches the lines of the set-up cell that need GoNB.
	gonbOnly = regexp.MustCompile(`(?m)^([!%].*|\t".*/gonbui")$`)
	// mainMarker starts the part of a cell that GoNB wraps in func main.
	mainMarker = regexp.MustCompile(`(?m)^%%$`)
)

// program is a notebook, compiled. Like GoNB, it starts afresh for each cell.
type program struct {
	binary, dir string
	cells       []ipynb.Cell // those that run something
}

// compile builds a notebook, with each pair of texts in edits replaced in its parameters.
func compile(t *testing.T, notebook *ipynb.Notebook, edits ...string) program {
	t.Helper()
	temp := t.TempDir()
	p := program{binary: filepath.Join(temp, "cells.exe"), dir: filepath.Join(temp, "notebooks")}
	var setup, rest string
	for _, cell := range notebook.Cells {
		source := string(cell.Source)
		switch {
		case cell.Type != "code":
			continue
		case cell.Tagged("setup"):
			setup = fmt.Sprintf("//line %s:1\n%s\n", cell.ID, gonbOnly.ReplaceAllString(source, ""))
			continue
		case cell.Tagged("parameters") && edits != nil:
			if source = strings.NewReplacer(edits...).Replace(source); source == string(cell.Source) {
				t.Fatalf("the parameters do not have %q", edits[0])
			}
		case mainMarker.MatchString(source):
			source = mainMarker.ReplaceAllLiteralString(source,
				fmt.Sprintf("func init() { cells[%q] = func() {", cell.ID)) + "\n}}"
			p.cells = append(p.cells, cell)
		}
		rest += fmt.Sprintf("//line %s:1\n%s\n", cell.ID, source)
	}
	if len(p.cells) == 0 {
		t.Fatal("the notebook runs nothing")
	}
	build := exec.Command("go", "build", "-o", p.binary)
	for name, source := range map[string]string{"cells.go": "package main\n" + setup + rest, "display.go": standIn} {
		check(t, os.WriteFile(filepath.Join(temp, name), []byte(source), 0o666))
		build.Args = append(build.Args, filepath.Join(temp, name))
	}
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("the cells do not compile: %v\n%s", err, out)
	}
	check(t, os.Mkdir(p.dir, 0o777))
	check(t, os.CopyFS(filepath.Join(temp, "data"), data.Files()))
	return p
}

// run returns what a cell shows. It sees no download cache, and only the files that env names.
func (p program) run(t *testing.T, cell ipynb.Cell, env ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), p.binary, cell.ID)
	cmd.Dir = p.dir
	cmd.Env = slices.Concat(os.Environ(), []string{"TRIPART_CACHE=" + p.dir, "TRIPART_HOUSE=", "TRIPART_SENATES="}, env)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cell.ID, err, out)
	}
	return string(out)
}

// transcript returns a cell's saved text and tables, and the kinds of its other outputs.
func transcript(cell ipynb.Cell) (s string) {
	for _, o := range cell.Outputs {
		s += string(o.Text)
		for kind, content := range o.Data {
			if kind == "text/markdown" {
				kind = string(content)
			}
			s += kind + "\n"
		}
	}
	return s
}

// withoutTimings hides the numbers in each table column whose heading has the word "seconds".
func withoutTimings(text string) string {
	lines := strings.Split(text, "\n")
	var headings []string
	for i, line := range lines {
		cells := strings.Split(line, " | ")
		switch {
		case !strings.HasPrefix(line, "|"):
			headings = nil
		case headings == nil:
			headings = cells
		case len(cells) == len(headings):
			for j, heading := range headings {
				if strings.Contains(heading, "seconds") {
					cells[j] = decimal.ReplaceAllString(cells[j], "#")
				}
			}
			lines[i] = strings.Join(cells, " | ")
		}
	}
	return strings.Join(lines, "\n")
}

var decimal = regexp.MustCompile(`-?\d+\.\d+`)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
