package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/spectral"
)

// releases are the released commits, the oldest first.
var releases = []string{"869044f", "34735be", "e007e8e"}

// eachRelease runs a test for each folder that holds what a released program wrote,
// with a copy of it as the working directory. testdata/record fills those folders.
func eachRelease(t *testing.T, test func(t *testing.T)) {
	for _, release := range releases {
		t.Run(release, func(t *testing.T) {
			dir := t.TempDir()
			if err := os.CopyFS(dir, os.DirFS(filepath.Join("testdata", release))); err != nil {
				t.Fatal(err)
			}
			t.Chdir(dir)
			test(t)
		})
	}
}

func storedText(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil || len(content) == 0 {
		t.Fatalf("%s is empty or missing: %v", name, err)
	}
	return string(content)
}

// jsonLeaves returns each number, text and truth value of a document by its
// path, such as ".stages[0].name".
func jsonLeaves(t *testing.T, document string) map[string]any {
	t.Helper()
	var root any
	if err := json.Unmarshal([]byte(document), &root); err != nil {
		t.Fatal(err)
	}
	leaves := map[string]any{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for name, field := range value {
				walk(path+"."+name, field)
			}
		case []any:
			for k, item := range value {
				walk(fmt.Sprintf("%s[%d]", path, k), item)
			}
		default:
			leaves[path] = value
		}
	}
	walk("", root)
	return leaves
}

// mayChange matches the fields that keep their type but not their value: a time, a
// sentence, and what a better test of chance or a better choice of resolution moves.
var mayChange = regexp.MustCompile(`\.seconds$|\.caution$|^rotations\.json\.chance\.|^auto\.json\.`)

// wantFields checks that a document has the released one's fields, with the
// same values. It may have more.
func wantFields(t *testing.T, what, now, then string) {
	t.Helper()
	got := jsonLeaves(t, now)
	for path, want := range jsonLeaves(t, then) {
		x, isNumber := got[path].(float64)
		y, wasNumber := want.(float64)
		near := isNumber && wasNumber && math.Abs(x-y) < 1e-9
		free := mayChange.MatchString(what+path) && reflect.TypeOf(got[path]) == reflect.TypeOf(want)
		if !near && !free && got[path] != want {
			t.Errorf("%s: the field %s is %#v, and was released as %#v", what, path, got[path], want)
		}
	}
}

// withoutStages drops the list whose length depends on how the search went.
func withoutStages(document string) string {
	return regexp.MustCompile(`"stages":\[[^\]]*\],`).ReplaceAllString(document, "")
}

func TestReleasedCommandsAndFlagsRemain(t *testing.T) { eachRelease(t, commandsAndFlagsRemain) }
func TestReleasedFieldsAndColumnsRemain(t *testing.T) { eachRelease(t, fieldsAndColumnsRemain) }
func TestFilesStoredByAReleaseStillOpen(t *testing.T) { eachRelease(t, storedFilesOpen) }

func commandsAndFlagsRemain(t *testing.T) {
	for line := range strings.Lines(storedText(t, "flags.txt")) {
		parts := strings.Split(strings.ReplaceAll(line, " -", "\x00-"), "\x00")
		command, flags := parts[0], parts[1:]
		for _, flag := range flags {
			// Help comes only once the flags are parsed, and a new need for a value would swallow it.
			out, _ := runStudy(t, 0, "", command+" "+flag+" --help")
			if !strings.Contains(out, "Usage:\n  tripart "+command) {
				t.Errorf("%s %s --help printed:\n%s", command, flag, out)
			}
		}
	}
}

func fieldsAndColumnsRemain(t *testing.T) {
	for line := range strings.Lines(storedText(t, "commands.txt")) {
		words := strings.Fields(line)
		name := words[len(words)-1]
		then := storedText(t, name)
		os.Remove(name)
		runStudy(t, 0, "", line)
		now := storedText(t, name)
		switch filepath.Ext(name) {
		case ".json":
			if name == "best.json" || name == "auto.json" { // best keeps its fields, but may search otherwise
				now, then = withoutStages(now), withoutStages(then)
			}
			wantFields(t, name, now, then)
		case ".csv", ".tsv":
			header, _, _ := strings.Cut(then, "\n")
			if !strings.HasPrefix(now, header+"\n") && !strings.HasPrefix(now, header+",") {
				t.Errorf("%s no longer starts with the columns %s:\n%s", name, header, now)
			}
		case ".clu":
			if now != then {
				t.Errorf("%s was released as:\n%s\nand is now:\n%s", name, then, now)
			}
		}
	}

	// No command line is sure to give these.
	rare, _ := json.Marshal(netfile.Record{
		Stopped: true, Settings: netfile.RecordSettings{Divisor: 2}, Eigenvalues: &spectral.Eigenvalues{Inexact: true},
	})
	wantFields(t, "a record", string(rare),
		`{"stopped": true, "settings": {"divisor": 2}, "eigenvalues": {"inexact": true}}`)
}

func storedFilesOpen(t *testing.T) {
	want := storedText(t, "score.json")
	partitions, _ := filepath.Glob("paper.*")
	assessed, _ := filepath.Glob("assess.*") // the same partition, with each node's firmness
	for _, name := range append(partitions, assessed...) {
		out, _ := runStudy(t, 0, "", "score network.csv "+name+" --json")
		wantFields(t, name, out, want)
	}
	out, _ := runStudy(t, 0, "", "score paper.graphml paper.graphml --json")
	wantFields(t, "paper.graphml as a network", out, want)

	layeredFilesOpen(t)

	results, _ := filepath.Glob("*.json")
	for _, name := range results {
		stored := storedText(t, name)
		var record netfile.Record
		if err := json.Unmarshal([]byte(stored), &record); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		again, _ := json.Marshal(record)
		wantFields(t, name+" as a Record", string(again), stored)
	}
}

// layeredFilesOpen opens the files of format version 2, if the release wrote any.
func layeredFilesOpen(t *testing.T) {
	partitions, _ := filepath.Glob("layered.*")
	if len(partitions) == 0 {
		return
	}
	want := storedText(t, "score-layered.json")
	for _, name := range partitions {
		out, _ := runStudy(t, 0, "", "score waves.csv "+name+" --layers wave --omega 0.5 --json")
		wantFields(t, name, out, want)
	}
	out, _ := runStudy(t, 0, "", "score layered.graphml layered.graphml --layers layer --omega 0.5 --json")
	wantFields(t, "layered.graphml as a network", out, strings.Replace(want, `"layers":"wave"`, `"layers":"layer"`, 1))
}
