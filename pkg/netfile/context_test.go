package netfile_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
)

// wideTable writes a table of some hundred kilobytes, and returns its path.
func wideTable(t *testing.T) string {
	var b strings.Builder
	for row := range 200 {
		for column := range 200 {
			fmt.Fprintf(&b, "%d.5 ", (row+3)*(column+7)*7919%1009)
		}
		b.WriteString("\n")
	}
	path := filepath.Join(t.TempDir(), "wide.txt")
	if err := os.WriteFile(path, []byte(b.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestReadingReportsEachStageToItsEnd(t *testing.T) {
	last := map[string][2]int{}
	progress := func(stage string, done, total int) {
		if done < last[stage][0] || done > total {
			t.Errorf("%s: %d of %d after %v", stage, done, total, last[stage])
		}
		last[stage] = [2]int{done, total}
	}
	net, _, err := netfile.LoadContext(t.Context(), wideTable(t), netfile.Settings{Correlate: "pearson"}, progress)
	if err != nil || net.Nodes() != 200 {
		t.Fatal(net.Nodes(), err)
	}
	for _, stage := range []string{"reading", "correlating"} {
		if at := last[stage]; at[0] == 0 || at[0] != at[1] {
			t.Errorf("%s ended at %v", stage, at)
		}
	}
}

func TestReadingStopsInEachStage(t *testing.T) {
	path := wideTable(t)
	for _, stopAt := range []string{"reading", "correlating"} {
		ctx, stop := context.WithCancel(t.Context())
		net, _, err := netfile.LoadContext(ctx, path, netfile.Settings{Correlate: "pearson"}, func(stage string, _, _ int) {
			if stage == stopAt {
				stop()
			}
			if stage == "correlating" && stopAt == "reading" {
				t.Error("it went on to correlate")
			}
		})
		stop()
		if net != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", stopAt, err)
		}
	}
}

func TestReadingDoesNotWaitForAPipe(t *testing.T) {
	r, w := io.Pipe()
	defer w.Close()
	ctx, stop := context.WithCancel(t.Context())
	go func() {
		fmt.Fprintln(w, "a b")
		stop()
	}()
	if _, _, err := netfile.DecodeContext(ctx, r, "-", netfile.Settings{}, nil); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestCheckOutput(t *testing.T) {
	const sheetRows = 1<<20 - 1
	var b network.Builder
	for i := range sheetRows + 1 {
		b.Node(strconv.Itoa(i))
	}
	large, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		path    string
		net     *network.Network
		refused bool
	}{
		{"a.xlsx", nil, false}, {"a.JSON.gz", large, false}, {"a.csv", large, false},
		{"a.xlsx", large, true}, {"a.xlsx.gz", large, true}, {"a.gml", nil, true},
	} {
		if err := netfile.CheckOutput(c.path, c.net); (err != nil) != c.refused {
			t.Errorf("%s with %d nodes: %v", c.path, c.net.Nodes(), err)
		}
	}
}
