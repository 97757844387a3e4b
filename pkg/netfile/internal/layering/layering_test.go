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
		"10|9|-1|0.5":                           "numbers -1|0.5|9|10",
		"wave 10|Wave 2|wave_1":                 "numbers wave_1|Wave 2|wave 10",
		"2024Q1|2023Q4":                         "numbers 2023Q4|2024Q1",
		"Q1 2024|Q4 2023":                       "times Q4 2023|Q1 2024",
		"sub7_run10|sub7_run9":                  "numbers sub7_run9|sub7_run10",
		"sub-10|sub-02|sub-01":                  "numbers sub-01|sub-02|sub-10",
		"1-10|1-2":                              "numbers 1-2|1-10",
		"day 1|day -1|Day -2|day 0":             "numbers Day -2|day -1|day 0|day 1",
		"day_-1|day_-2":                         "numbers day_-2|day_-1",
		"t+1|t0|t-1|t-10":                       "numbers t-10|t-1|t0|t+1",
		"s1 lag=2|s1 lag=−3":                    "numbers s1 lag=−3|s1 lag=2",
		"0.5 mg|0.125 mg|1 mg|0.25 mg":          "numbers 0.125 mg|0.25 mg|0.5 mg|1 mg",
		"0,5 mg|0,125 mg|0,25 mg":               "numbers 0,125 mg|0,25 mg|0,5 mg",
		"1.5 h|1.25 h":                          "numbers 1.25 h|1.5 h",
		"p=.5|p=.25":                            "numbers p=.25|p=.5",
		"1e-3 M|1e-6 M":                         "numbers 1e-6 M|1e-3 M",
		"5C|-10C|-2.5C":                         "numbers -10C|-2.5C|5C",
		"v1.10|v1.9":                            "numbers v1.9|v1.10, with a warning",
		"dose 1.5|dose 1.25":                    "numbers dose 1.25|dose 1.5, with a warning",
		"2024-02-01|2023-12-31|2024-01-15":      "times 2023-12-31|2024-01-15|2024-02-01",
		"2024-01-01T10:00+02|2024-01-01T09:00Z": "times 2024-01-01T10:00+02|2024-01-01T09:00Z",
		"01.02.2024|31.01.2024":                 "times 31.01.2024|01.02.2024",
		"01.2024|12.2023":                       "times 12.2023|01.2024",
		"2/1/2024|1/31/2024|12/1/2023":          "times 12/1/2023|1/31/2024|2/1/2024",
		"1/3/2024|1/2/2024|1/1/2023":            "times 1/1/2023|1/2/2024|1/3/2024",
		"1/15/24|12/1/23|2/1/24":                "times 12/1/23|1/15/24|2/1/24",
		"15.01.00|31.12.99":                     "times 31.12.99|15.01.00",
		"1/15/24 1:00 PM|1/15/24 9:00 AM":       "times 1/15/24 9:00 AM|1/15/24 1:00 PM",
		"2/1/2024|1/2/2024":                     "times 2/1/2024|1/2/2024, with a warning",
		"2/1/24|1/2/24":                         "times 2/1/24|1/2/24, with a warning",
		"24-01-15|23-02-20":                     "times 24-01-15|23-02-20, with a warning",
		"Jan 2020|Dec 2019|february 2020":       "times Dec 2019|Jan 2020|february 2020",
		"Jan-20|Dec-19":                         "times Dec-19|Jan-20",
		"3 Sept 2020|1st Oct 2020|30 Aug 2020":  "times 30 Aug 2020|3 Sept 2020|1st Oct 2020",
		"calls_Jan2020_raw|calls_Dec2019_raw":   "times calls_Dec2019_raw|calls_Jan2020_raw",
		"Jan 30|Feb 01|Jan 31":                  "times Jan 30|Feb 01|Jan 31, with a warning",
		"Feb 1|Jan 30":                          "times Jan 30|Feb 1",
		"March|January|February":                "times January|February|March",
		"Apr|Jan|Jul|Oct":                       "times Jan|Apr|Jul|Oct",
		"Nov|Dec|Jan":                           "times Nov|Dec|Jan, with a warning",
		"Oct|Jan|Apr|Jul":                       "times Oct|Jan|Apr|Jul, with a warning",
		"10:00|09:00|9:30":                      "times 09:00|9:30|10:00",
		"1pm|11am|12pm":                         "times 11am|12pm|1pm",
		"23:00|23:30|00:15":                     "times 23:00|23:30|00:15, with a warning",
		"98|99|00|01":                           "numbers 98|99|00|01, with a warning",
		"99|01|02":                              "numbers 99|01|02, with a warning",
		"FY00|FY99":                             "numbers FY00|FY99, with a warning",
		"90|10":                                 "numbers 10|90",
		"w1 of 2024|w52 of 2023":                "numbers w52 of 2023|w1 of 2024",
		"01.02.2024 run 1|31.01.2024 run 2":     "numbers 31.01.2024 run 2|01.02.2024 run 1",
		"work|lunch":                            "words work|lunch",
		"market|mayor":                          "words market|mayor",
		"May|Ann":                               "words May|Ann",
		"2|1|other":                             "words 2|1|other",
		"2|NaN|1":                               "words 2|NaN|1",
		"p53|cd4":                               "words p53|cd4",
		"1,000 mg|500 mg":                       "words 1,000 mg|500 mg",
		"sub2_run1|sub1_run2":                   "words sub2_run1|sub1_run2",
	} {
		var notes reading.Notes
		layers := layersNamed(strings.Split(given, "|")...)
		naming := [...]string{Words: "words", Numbers: "numbers", Times: "times"}[Order(layers, &notes)]
		got := fmt.Sprint(naming, " ", strings.Join(Names(layers), "|"))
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
	if got := strings.Join(notes,
		"; "); got != `a title was skipped; in layer "a", and likewise in 2 more, 5 votes dropped` {
		t.Errorf("the notes are %s", got)
	}
	if len(warnings) != 2 || !strings.Contains(warnings[0], `"a", "c" weigh 1`) ||
		warnings[1] != `in layer "b", it is odd` {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestTheLimitsOnCouplingsAndCopies(t *testing.T) {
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
	s.Coupling = network.Ordinal
	for limit, refused := range map[int]bool{400 * 800: false, 400*800 - 1: true} {
		s.MaxCopies = limit
		if _, err := s.Network(true); (err != nil) != refused {
			t.Errorf("with a limit of %d: %v", limit, err)
		}
	}
}
