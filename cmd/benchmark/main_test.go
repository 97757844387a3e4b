package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// The command starts copies of itself, so the test binary stands in for it.
func TestMain(m *testing.M) {
	if os.Getenv("TRIPART_AS_BENCHMARK") != "" {
		main()
		return
	}
	os.Exit(m.Run())
}

func benchmark(t *testing.T, line string) string {
	t.Helper()
	cmd := exec.Command(os.Args[0], strings.Fields(line)...)
	cmd.Env = append(os.Environ(), "TRIPART_AS_BENCHMARK=1")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", line, err, out)
	}
	return string(out)
}

func expect(t *testing.T, out string, patterns ...string) {
	t.Helper()
	for _, pattern := range patterns {
		if !regexp.MustCompile(pattern).MatchString(out) {
			t.Errorf("no %s in\n%s", pattern, out)
		}
	}
}

func TestWithoutIgraph(t *testing.T) {
	out := benchmark(t, "data:lesmis --seeds 2 --long 0 --python none")
	expect(t, out, "igraph not found", `best +\| +0.566688`, `gonum Louvain +\| +0.56`)
}

func TestWithIgraph(t *testing.T) {
	if python, _ := findIgraph(t.Context(), ""); python == "" {
		t.Skip("no Python has igraph")
	}
	out := benchmark(t, "data:lesmis --seeds 2 --long 50ms")
	expect(t, out, `igraph Leiden +\| +0.56`, `leading eigenvector +\| +0.5404`, `newman --no-refine +\| +0.5404`)
}

func TestPeersAreStoppedAtTheLimit(t *testing.T) {
	expect(t, benchmark(t, "data:karate --seeds 1 --long 0 --limit 1ns"), `gonum Louvain .*stopped after 1ns`)
}

func TestScale(t *testing.T) {
	expect(t, benchmark(t, "scale --edges 100000 --mixing 0.1"), `100000 \| +10000 \|.* 0\.79\d+ \| +0\.79\d+ \|`)
}
