package analysis

import "testing"

func TestFlagsAreWordedAsGo(t *testing.T) {
	for message, want := range map[string]string{
		"(--two-mode --null bipartite)":            `(Read.TwoMode: true, Null: "bipartite")`,
		"--source from --target to   first":        `Read.Source: "from", Read.Target: "to"   first`,
		`--weight "a b" --no-header`:               `Read.Weight: "a b", Read.NoHeader: true`,
		"both of the flags --source and --target.": "both of the settings Read.Source and Read.Target.",
		"--layers or --window makes them":          "Read.Layers or Read.Window makes them",
		"(--layers year makes a layer)":            `(Read.Layers: "year" makes a layer)`,
		"or --format edgelist, or":                 `or Read.Format: "edgelist", or`,
		"give --window 7d.":                        `give Read.Window: "7d".`,
		"--depth 2 gives them":                     "Depth: 2 gives them",
		"--omega 1e-05 --seed 3 repeats":           "Omega: analysis.At(1e-05), community.Settings.Seed: 3 repeats",
		`"a--weight" and --unknown stay`:           `"a--weight" and --unknown stay`,
	} {
		if got := (Settings{}).word(message); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
