package notebook_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	goBlock   = regexp.MustCompile("(?ms)^```go\n(.*?)^```$")
	textBlock = regexp.MustCompile("(?ms)^```text\n(.*?)^```$")
)

// manualStart begins a program that has a block of code for each page.
const manualStart = `package main

import (
	"context"

	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/network"
	. "github.com/tripart-go/tripart/pkg/notebook"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/plot"
)

func main() {
	ctx := context.Background()
`

// The Go examples of a page run one after another. Each line of a text block must
// begin a line that they print; "…" marks what is left out.
func TestTheManualsExamplesRun(t *testing.T) {
	if testing.Short() {
		t.Skip("it is too slow for -short")
	}
	program, shown := manualStart, ""
	for _, name := range []string{"../../README.md", "../../docs/go.md"} {
		page, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		program += "{\n" + joinBlocks(goBlock, page) + "}\n"
		shown += joinBlocks(textBlock, page)
	}
	printed := "\n" + strings.ReplaceAll(runProgram(t, program+"}\n"), `\`, "") // without Markdown's escapes
	for line := range strings.Lines(shown) {
		start, _, _ := strings.Cut(line, "…")
		if !strings.Contains(printed, "\n"+strings.TrimSpace(start)) {
			t.Errorf("the manual shows %q, and its examples print:%s", line, printed)
		}
	}
}

func joinBlocks(block *regexp.Regexp, page []byte) (all string) {
	for _, match := range block.FindAllSubmatch(page, -1) {
		all += string(match[1])
	}
	return all
}

// runProgram builds a program against this module, and runs it in an empty folder.
func runProgram(t *testing.T, program string) string {
	dir := t.TempDir()
	source, binary := filepath.Join(dir, "main.go"), filepath.Join(dir, "manual.exe")
	if err := os.WriteFile(source, []byte(program), 0o644); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command("go", "build", "-o", binary, source).CombinedOutput(); err != nil {
		t.Fatalf("%v:\n%s", err, out)
	}
	run := exec.Command(binary)
	run.Dir = dir
	out, err := run.CombinedOutput()
	if err != nil {
		t.Fatalf("%v:\n%s", err, out)
	}
	return string(out)
}
