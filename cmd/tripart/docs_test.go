package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const projectRoot = "../.."

var consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")

// example is a command line of the docs, with the output shown for it.
type example struct {
	words  []string
	output string
}

// examplesOn returns those in a page's console blocks.
func examplesOn(page string) (examples []example) {
	for _, block := range consoleBlock.FindAllStringSubmatch(page, -1) {
		for _, part := range strings.Split("\n"+block[1], "\n$ ")[1:] {
			line, output, _ := strings.Cut(part, "\n")
			examples = append(examples, example{strings.Fields(line), strings.TrimRight(output, "\n")})
		}
	}
	return examples
}

// shows reports whether the output shown is what was printed. A line "…" stands for any lines.
func (e example) shows(printed string) bool {
	pattern := "^"
	for line := range strings.Lines(e.output) {
		line = strings.TrimRight(line, " \n")
		if line == "…" {
			pattern += `(.*\n)*`
		} else {
			pattern += regexp.QuoteMeta(line) + ` *\n`
		}
	}
	return regexp.MustCompile(pattern + `\n*$`).MatchString(printed)
}

// check runs an example. One that shows no output need only succeed. "cat" shows
// a file that an earlier example wrote, or else supplies one to the later ones.
func (e example) check(t *testing.T) {
	var printed strings.Builder
	switch e.words[0] {
	case "cat":
		content, err := os.ReadFile(e.words[1])
		if err != nil {
			content = []byte(e.output + "\n")
			err = os.WriteFile(e.words[1], content, 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
		printed.Write(content)
	case "tripart":
		status := run(t.Context(), e.words[1:], strings.NewReader(""), &printed, &printed)
		if status != exitSuccess && e.output == "" {
			t.Errorf("%s failed:\n%s", e.words, &printed)
		}
	default:
		t.Fatalf("%s cannot be run: put it in a plain block", e.words)
	}
	if e.output != "" && !e.shows(printed.String()) {
		t.Errorf("%s is shown with:\n%s\n\nand prints:\n%s", e.words, e.output, &printed)
	}
}

func TestTheDocsShowWhatTheirCommandsPrint(t *testing.T) {
	skipIfShort(t)
	pages, _ := filepath.Glob(filepath.Join(projectRoot, "docs", "*.md"))
	for _, path := range append(pages, filepath.Join(projectRoot, "README.md")) {
		name := filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			examples := examplesOn(storedText(t, path))
			if name == "guide.md" && len(examples) == 0 {
				t.Fatal("the guide has no examples")
			}
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "data"), os.DirFS(filepath.Join(projectRoot, "data"))); err != nil {
				t.Fatal(err)
			}
			t.Chdir(dir)
			for _, e := range examples {
				e.check(t)
			}
		})
	}
}

func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it is too slow for -short")
	}
}
