package main

import (
	"fmt"
	"strings"
	"testing"
)

// contacts returns a contact list in which each window of one second has two nodes of its own.
func contacts(windows int) string {
	var b strings.Builder
	b.WriteString("source,target,time\n")
	for k := range windows {
		fmt.Fprintf(&b, "a%d,b%d,%d\n", k, k, k)
	}
	return b.String()
}

func TestTooManyCopiesAreRefusedBeforeTheyAreMade(t *testing.T) {
	for flags, limit := range map[string]int{
		"":                               12_000_000,
		" --method quick":                24_000_000,
		" --method quick --max-copies 9": 9,
	} {
		_, stderr := runStudy(t, 1, contacts(4000), "detect - --window 1 --all-nodes"+flags)
		want := fmt.Sprintf("--all-nodes makes 32000000 copies, of 8000 nodes in 4000 layers, "+
			"which is more than the limit of %d:", limit)
		if !strings.Contains(stderr, want) {
			t.Errorf("%s: %s", flags, stderr)
		}
	}
}

func TestLayersTakesOneColumn(t *testing.T) {
	runStudy(t, 2, "from,to,year,type\na,b,1,x\n", "detect - --layers year --layers type")
}
