package main

import (
	"strings"
	"testing"
)

func TestChanceCountsVerdicts(t *testing.T) {
	cmd, out := chanceCommand(), new(strings.Builder)
	cmd.SetOut(out)
	cmd.SetArgs(strings.Fields("--networks 2 --samples 10 --sample-effort 1 --only Tree"))
	if err := cmd.ExecuteContext(t.Context()); err != nil {
		t.Fatal(err)
	}
	expect(t, out.String(), `Tree +\| +no verdict`, `more edges +\| +2 \| +2 \| +0 \|`)
}
