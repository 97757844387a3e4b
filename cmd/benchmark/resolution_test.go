package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestResolutionBenchmark(t *testing.T) {
	run := func(line string) string {
		var out strings.Builder
		cmd := resolutionCommand()
		cmd.SetOut(&out)
		cmd.SetArgs(strings.Fields(line))
		if err := cmd.Execute(); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	if out := run("data:karate"); !regexp.MustCompile(`data:karate *\| *78 *\| *0.5 *\| *2 `).MatchString(out) {
		t.Errorf("the timing lacks the choice:\n%s", out)
	}
	if testing.Short() {
		t.Skip("the known groups take a few seconds")
	}
	out := run("--nodes 500 --mixing 0.3 --networks 1 --random 1 --only auto --rows LFR|Planted|Random")
	if !regexp.MustCompile(`groups of 10 to 50, mixing 0.3 .* 1.00 \(`).MatchString(out) ||
		!strings.Contains(out, "one community: 1 of 1") {
		t.Errorf("the groups were not recovered:\n%s", out)
	}
}
