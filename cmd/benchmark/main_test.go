package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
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
	skipIfShort(t)
	if python, _ := findIgraph(t.Context(), ""); python == "" {
		t.Skip("no Python has igraph")
	}
	out := benchmark(t, "data:lesmis --seeds 2 --long 50ms")
	expect(t, out, `igraph Leiden +\| +0.56`, `leading eigenvector +\| +0.5404`, `newman --no-refine +\| +0.5404`)
}

func TestEigen(t *testing.T) {
	skipIfShort(t)
	if python, _ := findModule(t.Context(), "", "scipy"); python == "" {
		t.Skip("no Python has SciPy")
	}
	expect(t, benchmark(t, "eigen data:lesmis"), `lesmis \| 254 .* \de-1\d \|`)
}

func TestPeersAreStoppedAtTheLimit(t *testing.T) {
	skipIfShort(t)
	expect(t, benchmark(t, "data:karate --seeds 1 --long 0 --limit 1ns"), `gonum Louvain .*stopped after 1ns`)
}

func TestScale(t *testing.T) {
	skipIfShort(t)
	out := benchmark(t, "scale --edges 100000 --mixing 0.1 --only quick")
	expect(t, out, `100000 \| planted groups .* 0\.79\d+ \|`, `100000 \| quick .* 0\.79\d+ \|`)
}

func TestWeak(t *testing.T) {
	skipIfShort(t)
	out := benchmark(t, "weak --networks 1 --shrink 20 --only quick,best")
	expect(t, out, `planted groups \|[^|]+\| +1.00 `, `100, 3, 10, 1, foes`, `best +\|.* 1 of 1 `)
}

func TestRecursiveCountsALoss(t *testing.T) {
	var c tally
	for _, lead := range []float64{0, 1e-12, 0.1, -0.002, -0.001} {
		c.add(lead)
	}
	if want := (tally{networks: 5, below: 2, above: 1, worst: 0.002}); c != want {
		t.Errorf("got %+v", c)
	}
}

// A script stands in for GVE-Leiden's program: it checks the file, and prints a line as that does.
func TestGVE(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in is a shell script")
	}
	path := filepath.Join(t.TempDir(), "gve")
	script := `#!/bin/sh
grep -q '^34 34 78$' "$1" && echo '{0000012.5ms, 0000003.0ms mark, 0.412345678 modularity, 0/4 disconnected} leidenStaticOmp'`
	if err := os.WriteFile(path, []byte(script), 0o755); err != nil {
		t.Fatal(err)
	}
	expect(t, benchmark(t, "data:karate --seeds 1 --only quick --gve "+path), `GVE-Leiden +\| +0.412346 \| +0.0125 `,
		`quick +\| +0.4`)
}

func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it is too slow for -short")
	}
}
