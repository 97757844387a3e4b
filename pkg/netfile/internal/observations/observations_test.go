package observations

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// describe gives the nodes, the number of observations and the first pair's
// correlation, for each layer if there are any, and then the notes.
func describe(r *reading.Result) string {
	var s string
	for _, layer := range r.Layers {
		s += layer.Name + ": " + describe(layer.Result)
	}
	if r.Network != nil {
		s = fmt.Sprintf("%s × %d", strings.Join(r.Network.Labels(), "|"), r.Correlations.Observations())
		for j, w := range r.Network.Neighbors(0) {
			if j == 1 {
				s += fmt.Sprintf(" r=%.2f", w)
			}
		}
	}
	notes, warnings := r.Notes.Split()
	return fmt.Sprintf("%s; notes %v warnings %v ", s, notes, warnings)
}

const (
	numbers = "1,2,7\n3,1,4\n2,5,4\n6,4,1\n" // the first two columns have r = 0.25
	survey  = "id,sex,A1,A2,B1,age\n7,m,1,2,7,30\n9,f,3,1,4,41\n4,f,2,5,4,22\n5,m,6,4,1,35\n"
	genes   = "gene,about,length,s1,s2,s3,s4\nTP53,x,900,1,3,2,6\nMYC,y,100,2,1,5,4\nHLA-A,z,500,7,4,4,1\n"
)

type options = reading.Options

var cases = []struct {
	name, content string
	options       options
	want          string // the start of the description or error, and after each " … " more of it
}{
	{"a header", "a,b,c\n" + numbers, options{}, "a|b|c × 4 r=0.25; notes [] warnings []"},
	{"ranks", "a,b,c\n" + numbers, options{Correlate: "spearman", Columns: "a,c"}, "a|c × 4 r=-0.95"},
	{"no header", numbers, options{}, "1|2|3 × 4 r=0.25 … no header"},
	{"told of a header", "5,5,9\n" + numbers, options{Header: true}, "5 (1)|5 (2)|9 × 4 r=0.25"},
	{"pandas without names", "0,1,2\n" + numbers, options{}, "0|1|2 × 4 r=0.25 … warnings [the first row"},
	{"told of none", "0,1,2\n" + numbers, options{NoHeader: true}, "1|2|3 × 5"},
	{"pandas' index", ",0,1\n0,1,2\n1,3,1\n2,2,5\n3,6,4\n", options{}, `0|1 × 4 r=0.25 … ids: "column 1"`},
	{"ids above fractions", "17,4,53\n.1,.2,.7\n.3,.1,.4\n.2,.5,.4\n.6,.4,.1\n", options{}, "17|4|53 × 4 r=0.25"},
	{"years", "land,2001,2002,2003\nA,1,2,2\nB,3,1,4\nC,2,5,4\nD,6,4,1\n", options{}, "2001|2002|2003 × 4 r=0.25"},
	{"numpy's header", "# a b\n1 2\n3 1\n2 5\n6 4\n", options{}, "a|b × 4 r=0.25"},
	{"R's write.table", "\"a\" \"b\"\n\"1\" 1 2\n\"2\" 3 1\n\"3\" 2 5\n\"4\" 6 4\n", options{}, "a|b × 4 r=0.25"},
	{"decimal commas", "a;b;\n0,1;2;\n0,3;1;\n0,2;5;\n0,6;4;\n", options{}, "a|b × 4 r=0.25; notes []"},
	{"a title and units", "Scores,,\na,b,c\ncm,kg,s\n" + numbers, options{}, "a|b|c × 4 r=0.25 … title … line 3"},
	{"a gap in the first cell", "a,b,c\n,9,NA\n" + numbers, options{}, "a|b|c × 5 r=0.25 … 2 gaps"},
	{"true and false", "a,b\nTRUE,1\nFALSE,0\nfalse,0\n", options{}, "a|b × 3 r=1.00"},
	{"infinity", "a,b,c\n-inf,0,0\n" + numbers, options{}, "a|b|c × 5 r=0.25 … warnings [1 infinite"},
	{"a constant column", "a,b,c\n1,2,7\n3,1,7\n2,5,7\n6,4,7\n", options{},
		`a|b|c × 4 r=0.25 … warnings [a constant … "c"`},
	{"ids and text", survey, options{}, `A1|A2|B1|age × 4 r=0.25 … ids: "id" … text: "sex"`},
	{"names that only end as ids do", "lipid,acid,userID\n" + numbers, options{}, `lipid|acid × 4 … "userID"`},
	{"a clock", "time,a,b\n0.5,1,2\n1.0,3,1\n1.5,2,5\n2.0,6,4\n", options{}, "a|b × 4 r=0.25"},
	{"a time that is measured", "time,b,c\n" + numbers, options{}, "time|b|c × 4 r=0.25"},
	{"a word among numbers", "a,b,c\n" + numbers + "1,<5,2\n", options{}, `line 6: "<5" in the column "b" … --columns`},
	{"and left out", "a,b,c\n" + numbers + "1,<5,2\n", options{Columns: "a,c"}, "a|c × 5"},
	{"totals and means", "a,b,c\n" + numbers + "12,12,16\nMean,3,4\n", options{},
		"a|b|c × 4 r=0.25 … warnings [line 7 sums … line 6 sums"},
	{"row names last", "a,b,\n" + numbers, options{}, `a|b × 4 r=0.25 … ids: "column 3"`},
	{"a short row", "a,b,c\n" + numbers + "1,2", options{}, "line 6: … truncated"},
	{"only text", "a,b\nx,y\nz,w\n", options{}, "the table has no rows of numbers"},
	{"correlations already", ",a,b,c\na,1,.5,.2\nb,.5,1,.1\nc,.2,.1,1\n", options{},
		"a|b|c × 3 … warnings [the table is square"},
	{"a list of edges", "source,target,w\n" + numbers, options{}, "source|target|w … warnings [the columns"},

	{"a range and a name", survey, options{Columns: "A1:A2, AGE"}, "A1|A2|age × 4 r=0.25; notes []"},
	{"numbers, repeated", survey, options{Columns: "3-5,4"}, "A1|A2|B1 × 4"},
	{"a range over ids and text", survey, options{Columns: "id:A2"}, "A1|A2 × 4"},
	{"an id that is asked for", survey, options{Columns: "id,A1"}, "id|A1 × 4"},
	{"text that is asked for", survey, options{Columns: "sex,A1"}, `line 2: "m" in the column "sex"`},
	{"marks within names", "\"x, y\",t:1,t:2\n" + numbers, options{Columns: "x, y,t:1:t:2"}, "x, y|t:1|t:2 × 4"},
	{"an unknown name", survey, options{Columns: "A1:A9"}, `--columns has "A1:A9" … "B1"`},
	{"a number too large", survey, options{Columns: "3,7"}, `--columns has "7"`},

	{"genes in rows", genes, options{Transpose: true}, `TP53|MYC|HLA-A × 5 … text: "about"]`},
	{"some samples", genes, options{Transpose: true, Columns: "s1:s4"}, "TP53|MYC|HLA-A × 4 r=0.25"},
	{"some genes", genes, options{Transpose: true, Columns: "HLA-A,1,s1:s3"}, "HLA-A|TP53 × 3"},
	{"numbered genes", "gene_id,a,b,c,d\n7157,1,3,2,6\n4609,2,1,5,4\n", options{Transpose: true}, "7157|4609 × 4 r=0.25"},

	{"windows", "a,b\n1,1\n2,2\n3,3\n1,3\n2,2\n3,1\n9,9\n", options{Window: "3"},
		"1: a|b × 3 r=1.00 … 2: a|b × 3 r=-1.00 … last 1 observation"},
	{"a window of time", survey, options{Window: "1h"}, `--window is "1h" … number of rows`},
	{"a window too long", survey, options{Window: "5"}, "--window … table's 4"},
}

func TestTables(t *testing.T) {
	for _, c := range cases {
		r, err := Read(text.Of([]byte(c.content)), c.options)
		got := fmt.Sprint(err)
		if err == nil {
			got = describe(r)
		}
		for k, part := range strings.Split(c.want, " … ") {
			if at := strings.Index(got, part); at < 0 || k == 0 && at > 0 {
				t.Errorf("%s: %q lacks %q", c.name, got, part)
			}
		}
	}
}

func TestDamagedTablesGiveSoundNetworks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	const marks = ",\n;\" #0.-xN"
	for range 1500 {
		content := []byte(cases[rng.IntN(len(cases))].content)
		for range 1 + rng.IntN(4) {
			content[rng.IntN(len(content))] = marks[rng.IntN(len(marks))]
		}
		r, err := Read(text.Of(content), cases[rng.IntN(len(cases))].options)
		if err != nil {
			continue
		}
		for e := range r.Network.AllEdges() {
			if e.From == e.To || !(-1 <= e.Weight && e.Weight <= 1) {
				t.Fatalf("%q has the edge %v", content, e)
			}
		}
	}
}
