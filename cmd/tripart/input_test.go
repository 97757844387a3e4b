package main

import (
	"errors"
	"maps"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/quality"
)

// loadInput loads standard input with the flags, and returns what was said about it.
func loadInput(t *testing.T, stdin, flags string) (q *quality.Function, said string, given map[string]string, err error) {
	t.Helper()
	var in input
	var stderr strings.Builder
	cmd := new(cobra.Command)
	cmd.Flags().Int("seed", 0, "")
	in.addFlags(cmd)
	cmd.SetIn(strings.NewReader(stdin))
	cmd.SetErr(&stderr)
	cmd.SetContext(t.Context())
	if err := cmd.ParseFlags(strings.Fields(flags)); err != nil {
		t.Fatal(err)
	}
	data, err := in.open(cmd, "-")
	if err != nil {
		return nil, stderr.String(), nil, err
	}
	result, err := data.Score(make([]int, data.Network.Nodes()))
	if err != nil {
		t.Fatal(err)
	}
	record, err := result.Record()
	return data.Function, stderr.String(), record.Settings.Input, err
}

func TestInputSaysWhatWasAssumed(t *testing.T) {
	const directedGML = "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]"
	for _, c := range []struct{ stdin, flags, want string }{
		{"a b 2\nb a 1\nc c 1\nd e 0\n", "",
			"standard input: edge list, 5 nodes, 2 edges, weights from column 3, undirected, " +
				"1 repeat merged, 1 loop, 2 isolated nodes, 4 components; Newman–Girvan modularity\nfirst edges: " +
				"a – b (2), b – a (1), c – c (1)\nnote: "},
		{"a b -1\nb c 1\n", "", "; signed modularity"},
		{"a b -1\nb c 1\n", "--unweighted", "; Newman–Girvan"},
		{directedGML, "", "; directed modularity"},
		{directedGML, "--undirected", "; Newman–Girvan"},
		{"a b\n", "--directed", "; directed modularity"},
		{"a b\n", "--null directed", "unweighted, directed,"},
		{"a b\n", "--null Uniform --density 0.5 --resolution 2 --self-loops -0.25",
			"uniform null model, resolution 2, self-loops -0.25, density 0.5"},
		{"1 1\n2 1\n", "--two-mode --null bipartite", "; bipartite modularity"},
		{"a b\nc d\nd e\n", "--largest-component", "3 nodes, 2 edges"},
		{"1 2 3\n2 3 1\n3 1 2\n", "--format edgelist", "edge list"},
		{"a,b\n", "--format CSV", "edge list"},
	} {
		_, said, _, err := loadInput(t, c.stdin, c.flags)
		if err != nil || !strings.Contains(said, c.want) {
			t.Errorf("%q with %q said %q, %v; want %q", c.stdin, c.flags, said, err, c.want)
		}
	}
}

func TestInputTakesAnOwnMatrixAsItIs(t *testing.T) {
	q, _, _, err := loadInput(t, ",a,b\na,3,-1\nb,-1,5\n", "--null none")
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := q.Score([]int{0, 1}); got != 8 {
		t.Errorf("Q of single nodes is %v, want the trace, 8", got)
	}
}

func TestInputTellsUsageFromBadFiles(t *testing.T) {
	for _, flags := range []string{
		"--format dot", "--null potts", "--directed --undirected", "--null directed --undirected",
		"--weight w --unweighted",
		"--header --no-header", "--source a", "--resolution -1", "--self-loops NaN", "--density 1",
		"--null none --resolution 2",
		"--null bipartite --self-loops 1", "--diagonal half", "--decimal dot", "--chamber Lords", "--min-minority 3",
		"--encoding x",
		"--resolution auto", "--omega auto", "--omega -1", "--coupling sideways", "--since soon", "--since 5 --until 2",
	} {
		_, _, _, err := loadInput(t, "a b\n", flags)
		if _, usage := errors.AsType[usageError](err); !usage {
			t.Errorf("%s gave %v, want a usage error", flags, err)
		}
	}
	for stdin, want := range map[string]string{"a b 1\nb c NaN\n": "standard input: line 2",
		"a b 0\n": "standard input: the network has no edges"} {
		_, _, _, err := loadInput(t, stdin, "")
		if _, usage := errors.AsType[usageError](err); err == nil || usage || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want an error with %q", stdin, err, want)
		}
	}
}

func TestInputListsTheFlagsGiven(t *testing.T) {
	_, _, given, err := loadInput(t, "a b\n", "--seed 3 --directed --resolution 2")
	if want := map[string]string{"directed": "true", "resolution": "2"}; err != nil || !maps.Equal(given, want) {
		t.Errorf("got %v, %v; want %v", given, err, want)
	}
}

func TestOmegaNeedsLayers(t *testing.T) {
	if _, _, _, err := loadInput(t, "a b\n", "--omega 2"); err == nil || !strings.Contains(err.Error(), "--layers") {
		t.Errorf("got %v, want an error that names --layers", err)
	}
}
