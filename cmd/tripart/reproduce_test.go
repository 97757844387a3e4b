package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// reproduceInto runs the command with an empty cache, and without the study.
func reproduceInto(t *testing.T, dir string, flags ...string) (status int, stdout, stderr string) {
	t.Setenv("TRIPART_CACHE", t.TempDir())
	var out, errs strings.Builder
	status = run(t.Context(), append([]string{"reproduce", "--no-study", "--out", dir}, flags...),
		strings.NewReader(""), &out, &errs)
	return status, out.String(), errs.String()
}

func TestReproduceWithoutTheHouse(t *testing.T) {
	skipIfShort(t)
	dir := filepath.Join(t.TempDir(), "new", "plots")
	status, stdout, stderr := reproduceInto(t, dir)
	if status != 0 || !strings.Contains(stdout, "Coauthorship") || strings.Count(stderr, "\n") != 1 ||
		!strings.Contains(stderr, "--download") {
		t.Errorf("status %d\n%s%s", status, stdout, stderr)
	}
	if files, err := os.ReadDir(dir); len(files) != 4*3+3*2 {
		t.Errorf("want four figures and three tables, got %v, %v", files, err)
	}
}

func TestReproduceFailsOnAMismatch(t *testing.T) {
	skipIfShort(t)
	dir := t.TempDir()
	status, _, stderr := reproduceInto(t, dir, "--house", "data:senate109")
	table, _ := os.ReadFile(filepath.Join(dir, "claims-house.md"))
	if status != 1 || !strings.Contains(stderr, `the paper has "444", we get "101"`) ||
		!strings.Contains(string(table), "MISMATCH") {
		t.Errorf("status %d\n%s%s", status, stderr, table)
	}
}

func TestReproduceRefuses(t *testing.T) {
	for _, c := range []struct {
		flags  []string
		status int
		says   string
	}{
		{[]string{"--house", "missing.csv"}, 1, "missing.csv"},
		{[]string{"--house", "data:karate"}, 1, "karate"},
		{[]string{"--house", ""}, 2, "--house"},
		{[]string{"extra"}, 2, "extra"},
	} {
		dir := t.TempDir()
		status, _, stderr := reproduceInto(t, dir, c.flags...)
		if files, _ := os.ReadDir(dir); status != c.status || !strings.Contains(stderr, c.says) || len(files) > 0 {
			t.Errorf("%q: status %d, %d files, %s", c.flags, status, len(files), stderr)
		}
	}
}
