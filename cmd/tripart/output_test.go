package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
)

func TestOutputReadsBackAndTellsOfApostrophes(t *testing.T) {
	q, _, _, err := loadInput(t, "source,target\n@ann,@bob\n@bob,cy\n", "")
	if err != nil {
		t.Fatal(err)
	}
	p := network.Partition{0, 0, 1}
	record, err := netfile.NewRecord(&community.Result{Function: q, Partition: p})
	if err != nil {
		t.Fatal(err)
	}
	for name, noted := range map[string]bool{"p.csv": true, "p.tsv.gz": true, "p.xlsx": false, "p.clu": false,
		"p.json": false} {
		var stdout, stderr strings.Builder
		cmd := new(cobra.Command)
		cmd.SetOut(&stdout)
		cmd.SetErr(&stderr)
		out := resultOutput{path: filepath.Join(t.TempDir(), name)}
		if err := out.check(); err != nil {
			t.Fatal(err)
		}
		if err := out.giveRecord(cmd, record, 0); err != nil {
			t.Fatal(err)
		}
		if strings.Contains(stderr.String(), `"@ann"; .json`) != noted {
			t.Errorf("%s: the note is %q", name, stderr.String())
		}
		if got, err := netfile.ReadPartition(out.path, q.Network()); err != nil || !got.Equal(p) {
			t.Errorf("%s reads back as %v, %v", name, got, err)
		}
	}
}
