package edgelist

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/readtest"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

type options = reading.Options

func read(in *text.Reader, o reading.Options) (*reading.Result, error) {
	t, err := table.Open(in, func(row []string) bool { return NamesEnds(o, row) })
	if err != nil {
		return nil, err
	}
	return Read(t, o)
}

// rows writes so many rows.
func rows(n int, row func(k int) string) string {
	all := make([]string, n)
	for k := range all {
		all[k] = row(k)
	}
	return strings.Join(all, " / ")
}

// triangles writes a row for each edge of two triangles that are joined.
func triangles(row func(i, j int) string) string {
	edges := [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {5, 3}}
	return rows(len(edges), func(k int) string { return row(edges[k][0], edges[k][1]) })
}

// allPairs writes a row for each pair of n nodes.
func allPairs(n int, row func(i, j int) string) string {
	return rows(n-1, func(i int) string { return rows(n-1-i, func(k int) string { return row(i, i+1+k) }) })
}

func TestOutcomesInDoubt(t *testing.T) {
	readtest.Run(t, read, []readtest.Case{
		// Each rule, and beside it a table that it must leave alone.
		{Name: "a name and its id", File: "person,person_id,club / " + rows(8, func(k int) string {
			return fmt.Sprintf("P%d,%d,C%d", k/2, 100+k/2, k%3)
		}), Want: "error:  … only name each other … --source person --target club … P0 – C0 … no --weight"},
		{Name: "one row for each name", File: "name,number,club / Ann,17,Chess / Bo,4,Golf / Cy,9,Chess / Di,12,Golf",
			Want: "error:  … --source name --target club"},
		{Name: "lone pairs of like names", File: "source,target,place / ann,bo,x / cy,di,y / ed,flo,z / ann,bo,y",
			Want: "[ann-bo:2 cy-di ed-flo]"},
		{Name: "facts about both ends", File: "person,friend,sex1,sex2 / " + triangles(func(i, j int) string {
			return fmt.Sprintf("p%d,p%d,%c,%c", i, j, "MF"[i%2], "MF"[j%2])
		}), Want: "error:  … only describe … --source person --target friend … p0 – p1"},
		{Name: "such facts, chosen by flags", File: "person,friend,sex1,sex2 / " + triangles(func(i, j int) string {
			return fmt.Sprintf("p%d,p%d,%c,%c", i, j, "MF"[i%2], "MF"[j%2])
		}), Want: "[M-M M-F:5 F-F]", Options: options{Source: "sex1", Target: "sex2"}},
		{Name: "such facts beside the nodes", File: "id1,id2,sex1,sex2 / " + triangles(func(i, j int) string {
			return fmt.Sprintf("%d,%d,%c,%c", i, j, "MF"[i%2], "MF"[j%2])
		}), Want: "[0-1 0-2 1-2 2-3 3-4 3-5 4-5] … no warning"},
		{Name: "a fact by its name", File: "user,item,user_age / " + rows(60, func(k int) string {
			return fmt.Sprint(20+k/2, ",", 900+k%7, ",", 20+k/4*7%30)
		}), Want: `first: 20 – 900 … no warning`},
		{Name: "a fact about both of two columns", File: "user,item,user_age,item_age / " +
			rows(60, func(k int) string { return fmt.Sprint(20+k/2, ",", 900+k%7, ",", 20+k/4*7%30, ",", 20+k%7/2) }),
			Want: `first: 20 – 900 … no but`},
		{Name: "a town for each node", File: "bee,flower,bee_town,flower_town / " + rows(24, func(k int) string {
			return fmt.Sprintf("b%d,f%d,T%d,T%d", k/2, (k/2+k%2*3)%12, k/2, (k/2+k%2*3+1)%12)
		}), Want: `first: b0 – f0 … no but`, Options: options{Header: true}},
		{Name: "a row for each node", File: "name,friend1,friend2 / " + rows(8, func(k int) string {
			return fmt.Sprintf("p%d,p%d,p%d", k, (k+1)%8, (k+3)%8)
		}), Want: `error:  … each row seems to be a node, in column "name" … --format adjlist --header`},
		{Name: "the same with numbers", File: "id,pal1,pal2,pal3 / " + rows(12, func(k int) string {
			return fmt.Sprint(k, ",", (k+1)%12, ",", (k+3)%12, ",", (k+4)%12)
		}), Want: "error:  … --format adjlist --header"},
		{Name: "numbered rows before twins", File: "id,pal1,pal2 / " + rows(12, func(k int) string {
			return fmt.Sprint(k, ",", (k+1)%12, ",", (k+3)%12)
		}), Want: "first: 1 – 3 … no warning"},
		{Name: "a third column of nodes", File: "author1,author2,author3 / " + rows(16, func(k int) string {
			return fmt.Sprintf("p%d,p%d,p%d", k%8, (k+1+k/8)%8, (k+4)%8)
		}), Want: `warning:  … column "author3" holds nodes too … --format adjlist --header`},
		{Name: "observations of a few kinds", File: "land,sex,calm,sad,proud / " + rows(40, func(k int) string {
			return fmt.Sprintf("L%d,%c,%d,%d,%d", k%3, "fm"[k%2], 1+k*k%5, 1+k/3%5, 1+k%7)
		}), Want: "warning:  … --correlate pearson"},
		{Name: "weights for nodes", File: "source,weight / a,1 / b,2 / a,2",
			Want: `warning:  … column "weight" is not named for nodes`},
		{Name: "people and their ages", File: "name,age / " + rows(12, func(k int) string {
			return fmt.Sprintf("P%c,%d", 'a'+k, 20+k*k%7)
		}), Want: "error:  … table of nodes … no --target age"},
		{Name: "three measurements", File: "a,c,e / " + rows(12, func(k int) string {
			return fmt.Sprintf("%d.5,0.%d1,1.%d", k*5%12, k, k*k)
		}), Want: "error:  … measurements … --correlate pearson … no first edges"},
		{Name: "a tree with such names", File: "clerk,clerk_boss,room / ann,bo,x / cy,bo,y / bo,di,x / ed,di,y",
			Want: "[ann-bo ", Options: options{Header: true}},
		{Name: "years beside ids", File: "person_id,firm_id,start,end / " + rows(40, func(k int) string {
			return fmt.Sprint(k/2, ",", 500+k%7, ",", 1990+k%5, ",", 1995+k%4)
		}), Want: "error:  … --source person_id --target firm_id"},
		{Name: "contacts among a handful", File: "from,to,subject / " + rows(30, func(k int) string {
			return fmt.Sprintf("p%d,p%d,s%c", k%3, (k+1)%3, 'a'+k%20)
		}), Want: "[p0-p1:10 p0-p2:10 p1-p2:10]"},
		{Name: "years beside names", File: "person,partner,start,end / " + triangles(func(i, j int) string {
			return fmt.Sprintf("p%d,p%d,%d,%d", i, j, 2000+i+j, 2012+i*j)
		}), Want: "error:  … look like times … --source person --target partner"},
		{Name: "ids like years, with their names", File: "from,to,a,b / " + triangles(func(i, j int) string {
			return fmt.Sprintf("%d,%d,p%d,p%d", 2000+i, 2000+j, i, j)
		}), Want: "[2000-2001 "},
		{Name: "counts beside codes", File: "work,home,n1,n2 / " + triangles(func(i, j int) string {
			return fmt.Sprint(99001001001+int64(i), ",", 99001001001+int64(j), ",", (i+j)%3, ",", i*j%2)
		}), Want: "error:  … look like counts … --source work --target home"},
		{Name: "counts after columns named for nodes", File: "user,item,km / " + rows(60, func(k int) string {
			return fmt.Sprint(k/3, ",", 500+k%7, ",", (k/3+1+k%3*5)%20)
		}), Want: `first: 0 – 500 … no warning`},
		{Name: "a survey", File: "id,q1,q2,q3,q4 / " + rows(30, func(k int) string {
			return fmt.Sprint(k, ",", k*k%5, ",", k/2%5, ",", k%5, ",", k/3%5)
		}), Want: "error:  … measurements … --correlate pearson … no --source q"},
		{Name: "a layer longer than the first rows", File: rows(7500, func(k int) string {
			return fmt.Sprint(1+k/2500, 1+k%2500/5, 1+(k%2500/5+1+k%5*37+k/2500)%500, 1)
		}), Want: "error:  … --source 2 --target 3 … --layers 1 … no --weight 3"},
		{Name: "such a layer of many nodes", File: rows(90_000, func(k int) string {
			i := k % 45_000 / 3
			return fmt.Sprint(1+k/45_000, 1+i, 2+i+k*7919%(15_000-i), 1)
		}), Want: "error:  … --source 2 --target 3 … --layers 1"},
		{Name: "a layer, with a wrong flag", File: rows(7500, func(k int) string {
			return fmt.Sprint(1+k/2500, 1+k%2500/5, 1+(k%2500/5+1+k%5*37+k/2500)%500, 1)
		}), Want: "error:  … --source 2 --target 3", Options: options{Weight: "3"}},
		{Name: "all pairs beside numbers", File: "from,to,from_id,r / " + allPairs(5, func(i, j int) string {
			return fmt.Sprintf("n%d,n%d,%d,0.%d", i, j, i, i+j)
		}), Want: "error:  … nearly every pair … --weight r … n0 – n1 (0.1) … --unweighted … no --weight from_id"},
		{Name: "all pairs, chosen by flags", File: "from,to,r / " + allPairs(5, func(i, j int) string {
			return fmt.Sprintf("n%d,n%d,0.%d", i, j, i+j)
		}), Want: "warning: nearly every pair … --weight r", Options: options{Source: "1", Target: "2"}},
		{Name: "all pairs, told unweighted", File: "from,to,r / " + allPairs(5, func(i, j int) string {
			return fmt.Sprintf("n%d,n%d,0.%d", i, j, i+j)
		}), Want: "[n0-n1  … no warning", Options: options{Unweighted: true}},
		{Name: "all pairs of two modes", File: "bee,flower,visited / " + rows(20, func(k int) string {
			return fmt.Sprintf("b%d,f%d,%d", k/4, k%4, k*k%7)
		}), Want: "error:  … --weight visited"},
		{Name: "two kinds by their names", File: "board,director / 1,2 / 2,1 / 2,3 / 3,1", Want: `warning:  … --two-mode`},
		{Name: "two kinds by their numbers", File: "bee,flower / " + rows(24, func(k int) string {
			return fmt.Sprint(1+k/2, ",", 1+(k/2+k%2)%4)
		}), Want: `warning:  … --two-mode`},
		{Name: "two kinds, chosen by flags", File: "person,board / 1,1 / 1,2 / 2,1", Want: "warning:  … --two-mode",
			Options: options{Source: "1", Target: "2"}},
		{Name: "one kind under two names", File: "paper,reference / 1,2 / 1,3 / 2,3", Want: "[1-2 1-3 2-3] … no warning"},
	})
}

func TestWhatIsSaid(t *testing.T) {
	readtest.Run(t, read, []readtest.Case{
		{Name: "first edges", File: "a b 3 / b c 0 / c d 0.5 / d e 1 / e a 2",
			Want: "first: a – b (3), c – d (0.5), d – e (1)\n"},
		{Name: "first arcs", File: "a b / b c", Want: "first: a → b, b → c", Options: options{Directed: true}},
		{Name: "control characters", File: "from,to / \x1b[2Ja,b\u202ec", Want: "first: \\x1b[2Ja – b\\u202ec"},
		{Name: "ids are no weights", File: "X,10,AA,1,BB,2 / X,10,BB,2,CC,3 / Y,20,CC,3,AA,1",
			Want: "[AA-BB AA-CC BB-CC]", Options: options{Source: "3", Target: "5"}},
		{Name: "nor suggested as such", File: "from,to,paperId,zip_code,km / a,b,7,1,2 / b,c,9,4,5",
			Want: `the numbers under "km" were`},
		{Name: "a faulty weight", File: "a,b,1 / b,c,- / c,a,2", Want: "error: line 2 … --unweighted"},
		{Name: "a first edge like a header", File: "0,1,2 / 3,4,1.5 / 1,2,3 / 2,3,1 / 0,4,0.5",
			Want: "[0-1:2  … warning: the first row … --header"},
		{Name: "a header above a few kinds", File: "ego,from_dept,colleague,to_dept / " + rows(12, func(k int) string {
			return fmt.Sprintf("p%c,D%c,p%c,D%c", 'a'+k, 'a'+k%2, 'b'+k, 'b'-k%2)
		}), Want: "first: pa – pb", Options: options{Source: "1", Target: "3"}},
		{Name: "pandas' name for counts", File: "who,whom,0 / ann,bo,2 / bo,cy,1 / cy,ann,4",
			Want: "error:  … --header … --no-header"},
		{Name: "a first edge of weight 0", File: "n7,n8,0 / n1,n2,2 / n2,n3,1", Want: "first: n1 – n2 (2) … no warning"},
		{Name: "a header unlike the rows", File: "giver taker / " + rows(12, func(k int) string {
			return fmt.Sprintf("n%d n%d", 2*k, 2*k+1)
		}) + " / n0 n2", Want: "error:  … --header … --no-header"},
		{Name: "users, items and counts", File: rows(60, func(k int) string {
			return fmt.Sprint(1+k/3, 101+k*k*k%61%9, 1+k*k%11/4)
		}), Want: "first: 1 – 101 (1)"},
	})
}

func TestLayers(t *testing.T) {
	readtest.Run(t, read, []readtest.Case{
		// From a column.
		{Name: "by name", File: "from,to,wave / a,b,2 / b,c,1.0 / a,b,1 / a,b,2", Want: "2[a-b:2] 1[b-c b-a]",
			Options: options{Layers: "wave"}},
		{Name: "by number, before the nodes", File: "1 1 2 5 / 1 2 3 6 / 2 1 3 7",
			Want: "1[1-2:5 2-3:6] 2[1-3:7] … no warning", Options: options{Layers: "1"}},
		{Name: "relations", File: "a b likes / b c hates / c a likes", Want: "likes[a-b a-c] hates[b-c] … no added up",
			Options: options{Layers: "parts"}},
		{Name: "some relations", File: "from,to,type / a,b,x / b,c,y / c,a,z", Want: "x[a-b] z[c-a]",
			Options: options{Layers: "type", Select: reading.Select("x,z")}},
		{Name: "some years", File: "from,to,year / a,b,1990 / b,c,1991 / c,a,1992", Want: "1991[b-c] 1992[c-a]",
			Options: options{Layers: "year", Since: "1991"}},
		{Name: "both ways in one layer only", File: "from,to,wave / a,b,1 / b,a,1 / a,b,2", Want: "1[a-b:2] 2[a-b]",
			Options: options{Layers: "wave"}},
		{Name: "both ways in all", File: "from,to,wave / a,b,1 / b,a,1 / a,c,2 / c,a,2", Want: "1[a-b] 2[a-c]",
			Options: options{Layers: "wave"}},
		{Name: "arcs in one layer", File: "from,to,type,wave / a,b,Directed,1 / a,b,Undirected,2",
			Want: "1[a>b] 2[a>b b>a]", Options: options{Layers: "wave"}},
		{Name: "one number in two spellings", File: "from,to,wave / 1,2,1 / 2.0,3,1", Want: "1[1-2 2-3]",
			Options: options{Layers: "wave"}},
		{Name: "a missing name", File: "from,to,wave / a,b,1 / b,c,NA", Want: "error: line 3 … layer is missing",
			Options: options{Layers: "wave"}},
		{Name: "no such column", File: "from,to,wave / a,b,1", Want: `error:  … "book" … "wave"`,
			Options: options{Layers: "book"}},
		{Name: "a column of nodes", File: "from,to / a,b", Want: "error:  … holds nodes", Options: options{Layers: "to"}},
		{Name: "no relations", File: "a b", Want: "error: --layers parts needs", Options: options{Layers: "parts"}},

		// From windows.
		{Name: "from the earliest time", File: "t,i,j / 25,b,c / 5,a,b / 14,a,b / 15,a,c",
			Want: "5[a-b:2] 15[a-c] 25[b-c]", Options: options{Window: "10"}},
		{Name: "from --since", File: "t,i,j / 5,a,b / 14,a,b", Want: "0[a-b] 10[a-b]",
			Options: options{Window: "10", Since: "0"}},
		{Name: "a window without edges", File: "t,i,j / 0,a,b / 35,b,c",
			Want: "0[a-b] 30[b-c] … 2 windows without edges", Options: options{Window: "10"}},
		{Name: "tenths", File: "t,i,j / 0,a,b / 0.3,b,c", Want: "0[a-b] 0.3[b-c]", Options: options{Window: "0.1"}},
		{Name: "weeks", File: "a,b,2024-01-01 / b,c,2024-01-07T23:59 / c,a,2024-01-08",
			Want: "2024-01-01[a-b b-c] 2024-01-08[c-a]", Options: options{Window: "7d"}},
		{Name: "hours of Unix time in milliseconds", File: "t,i,j / 1704103200000,a,b / 1704106800000,b,c",
			Want: "2024-01-01T10:00:00[a-b] 2024-01-01T11:00:00[b-c]", Options: options{Window: "1h"}},
		{Name: "milliseconds without a unit", File: "t,i,j / 1704103200000,a,b", Want: "warning:  … --window 60s",
			Options: options{Window: "60"}},
		{Name: "a third column in doubt", File: "1 2 20 / 1 2 40 / 3 4 50 / 3 4 90", Want: "20[1-2:2 3-4] 70[3-4]",
			Options: options{Window: "50"}},
		{Name: "days taken for seconds", File: "t,i,j / 45292,a,b / 45310,b,c",
			Want: "warning: all times lie within one window", Options: options{Window: "7d"}},
		{Name: "dates with slashes", File: "t,from,to / 2024/01/01,a,b / 2024/01/09,b,c",
			Want: "2024-01-01[a-b] 2024-01-08[b-c]", Options: options{Window: "1w"}},
		{Name: "no times", File: "a b", Want: "error:  … --time-column", Options: options{Window: "10"}},
		{Name: "no length", File: "t,i,j / 1,a,b", Want: `error: --window is "1y"`, Options: options{Window: "1y"}},
		{Name: "a length of nothing", File: "t,i,j / 1,a,b", Want: "error: --window is", Options: options{Window: "0"}},
		{Name: "too short a length", File: "t,i,j / 1,a,b / 2,a,b", Want: "error:  … a longer one",
			Options: options{Window: "1e-300"}},

		// The note that names the flag.
		{Name: "a name for layers", File: "from,to,season / " + rows(8, func(k int) string {
			return fmt.Sprintf("n%d,n%d,%d", k, k+1, k%2)
		}), Want: "note:  … --layers season"},
		{Name: "pairs that come once in each", File: "from,to,weight,lab / " + rows(12, func(k int) string {
			return fmt.Sprintf("n%d,n%d,1,L%d", k/2, k/2+1, k%2)
		}), Want: "note:  … --layers lab"},
		{Name: "a block that starts late", File: "from,to,lab / " + rows(5000, func(k int) string {
			return fmt.Sprintf("n%d,n%d,L%d", k%50, 50+k%2500/50, k/2500)
		}), Want: "note:  … --layers lab"},
		{Name: "times", File: "time,from,to / 1,a,b / 2,a,b", Want: "note:  … --window"},
		{Name: "facts about nodes", File: "from,to,team / " +
			rows(12, func(k int) string { return fmt.Sprintf("n%d,n%d,T%d", k/2, k/2+1, k/6) }), Want: "no --layers"},
	})
}

func TestLookAlikes(t *testing.T) {
	for _, c := range []struct {
		a, b  string
		alike bool
	}{
		{"New Town", "New.Town", true}, {"Guinea-Bissau", "guinea.bissau", true}, {"1990s", "X1990s", true},
		{"Inc.", "inc", true}, {"1.5", "1-5", false}, {"-1", ".1", false}, {"New Town", "Newtown", false},
	} {
		if _, _, got := text.LookAlikes([]string{c.a, c.b}); got != c.alike {
			t.Errorf("%q and %q look alike: %v", c.a, c.b, got)
		}
	}
}

func TestAMissingValueAsANameGetsAWarning(t *testing.T) {
	for name, warns := range map[string]bool{"NA": true, "#N/A": true, "nan": true, "Nan": false, "Na": false} {
		var b network.Builder
		b.Edge(b.Node("Ann"), b.Node(name), 1)
		var notes reading.Notes
		NoteOddLabels(&notes, testkit.Must(b.Build()))
		if _, warnings := notes.Split(); (len(warnings) > 0) != warns {
			t.Errorf("%s: the warnings are %q", name, warnings)
		}
	}
}
