package layering

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/network"
)

func layersNamed(names ...string) (layers []reading.Layer) {
	for _, name := range names {
		layers = append(layers, reading.Layer{Name: name, Result: new(reading.Result)})
	}
	return layers
}

func TestOrder(t *testing.T) {
	for given, want := range map[string]string{
		"10|9|-1|0.5":                      "ordinal -1|0.5|9|10",
		"wave 10|Wave 2|wave_1":            "ordinal wave_1|Wave 2|wave 10",
		"2024-02-01|2023-12-31|2024-01-15": "ordinal 2023-12-31|2024-01-15|2024-02-01",
		"2024Q1|2023Q4":                    "ordinal 2023Q4|2024Q1",
		"Q1 2024|Q4 2023":                  "ordinal Q4 2023|Q1 2024",
		"01.02.2024|31.01.2024":            "ordinal 31.01.2024|01.02.2024",
		"2/1/2024|1/31/2024|12/1/2023":     "ordinal 12/1/2023|1/31/2024|2/1/2024",
		"1/3/2024|1/2/2024|1/1/2023":       "ordinal 1/1/2023|1/2/2024|1/3/2024",
		"sub7_run10|sub7_run9":             "ordinal sub7_run9|sub7_run10",
		"2/1/2024|1/2/2024":                "ordinal 2/1/2024|1/2/2024, with a warning",
		"work|lunch":                       "categorical work|lunch",
		"2|1|other":                        "categorical 2|1|other",
		"2|NaN|1":                          "categorical 2|NaN|1",
		"p53|cd4":                          "categorical p53|cd4",
		"sub2_run1|sub1_run2":              "categorical sub2_run1|sub1_run2",
	} {
		var notes reading.Notes
		layers := layersNamed(strings.Split(given, "|")...)
		coupling := Order(layers, &notes)
		got := fmt.Sprint(coupling, " ", strings.Join(namesOf(layers), "|"))
		if _, warnings := notes.Split(); warnings != nil {
			got += ", with a warning"
		}
		if got != want {
			t.Errorf("%s gives %s, want %s", given, got, want)
		}
	}
}

func TestNotesOfLayersAreGivenOnce(t *testing.T) {
	file := &reading.Result{Layers: layersNamed("a", "b", "c")}
	for l, layer := range file.Layers {
		layer.Notes.Add("a title was skipped")
		layer.Notes.Add("%d votes dropped", l+5)
	}
	file.Layers[1].Notes.Warn("it is odd")
	file.Layers[1].WeightsFrom = "column 3"
	Gather(file)
	notes, warnings := file.Notes.Split()
	if got := strings.Join(notes, "; "); got != `a title was skipped; in layer "a", and likewise in 2 more, 5 votes dropped` {
		t.Errorf("the notes are %s", got)
	}
	if len(warnings) != 2 || !strings.Contains(warnings[0], `"a", "c" weigh 1`) || warnings[1] != `in layer "b", it is odd` {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestTheLimitOnCouplings(t *testing.T) {
	// Each layer has two nodes of its own, so only --all-nodes couples any.
	s := &Stack{Coupling: network.Categorical, Notes: new(reading.Notes)}
	for l := range 400 {
		var b network.Builder
		b.Edge(b.Node(fmt.Sprint("a", l)), b.Node(fmt.Sprint("b", l)), 1)
		s.Layers = append(s.Layers, network.Layer{Name: strconv.Itoa(l), Network: testkit.Must(b.Build())})
	}
	if err := s.Settle(); err != nil {
		t.Fatal(err)
	}
	if _, err := s.Network(false); err != nil {
		t.Error(err)
	}
	_, err := s.Network(true)
	for _, words := range []string{"63840000 couplings", "limit of 50000000", "--all-nodes", "--coupling ordinal"} {
		if !strings.Contains(fmt.Sprint(err), words) {
			t.Errorf("%v lacks %q", err, words)
		}
	}
}
