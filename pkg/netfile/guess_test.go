package netfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/readtest"
)

// said returns the summary of a table, or "error: " and its error.
func said(content string, s Settings) string {
	_, summary, err := Decode(strings.NewReader(content), "-", s)
	if err != nil {
		return "error: " + err.Error()
	}
	return summary.String()
}

// ringRows writes a header, if any, and a row for each edge of a ring of 12 nodes with 12 chords.
func ringRows(header string, row func(k, i, j int) string) string {
	return header + lineByLine(24, func(k int) string { return row(k, 1+k%12, 1+(k+1+k/12)%12) })
}

func TestAGuessIsNeverSilent(t *testing.T) {
	two := func(_, i, j int) string { return fmt.Sprint(i, ",", j) }
	three := func(k, i, j int) string { return fmt.Sprint(i, ",", j, ",", 0.5+float64(k)) }
	four := func(k, i, j int) string { return three(k, i, j) + ",x" + madeName(k%9) }
	const quiet, taken = "12 nodes, 24 edges … no warning", "12 nodes, 24 edges … were taken for the nodes"
	for _, c := range []struct {
		name, content, want string
		settings            Settings
	}{
		{"two columns", ringRows("", two), quiet, usual},
		{"three columns", ringRows("", three), quiet, usual},
		{"three, with any names", ringRows("giver,taker,weight\n", three), quiet, usual},
		{"three, and an empty one", ringRows("", func(k, i, j int) string { return three(k, i, j) + "," }), quiet, usual},
		{"three, with the weight between", ringRows("height,weight,age\n", func(k, i, j int) string {
			return fmt.Sprint(i, ",", 60+k, ",", j)
		}), taken, usual},
		{"four, with any names", ringRows("giver,taker,weight,place\n", four),
			taken + " (--source giver --target taker settles it", usual},
		{"four, without names", ringRows("", func(k, i, j int) string { return three(k, i, j) + ",7" }),
			taken + " (--source 1 --target 2", usual},
		{"four, with twins of any name", ringRows("pre1,pre2,weight,place\n", four), taken, usual},
		{"four, with known ends", ringRows("from,to,weight,place\n", four), quiet, usual},
		{"four, with known twins", ringRows("gene1,gene2,weight,place\n", four), quiet, usual},
		{"four, with flags", ringRows("giver,taker,weight,place\n", four), quiet,
			Settings{Source: "giver", Target: "taker"}},
		{"two kinds of id", ringRows("LoanNo,BranchNo\n", func(k, _, _ int) string {
			return fmt.Sprint(1+k/3, ",", 3+k)
		}), "warning:  … --two-mode", usual},
		{"two kinds in a comment", ringRows("# order_id,sku_id\n", func(k, _, _ int) string {
			return fmt.Sprint(1+k/3, ",", 3+k)
		}), "warning:  … --two-mode", usual},
		{"two roles", ringRows("lender_id,borrower_id\n", two), quiet, usual},
		{"long form", ringRows("subject,measure,value\n", func(k, _, _ int) string {
			return fmt.Sprint("s", k/3, ",m", k%3, ",", k)
		}), "warning:  … reshape", usual},
	} {
		got := said(c.content, c.settings)
		readtest.Check(t, c.name, got, c.want)
		if strings.Count(got, "warning:") > 1 {
			t.Errorf("%s has several warnings: %s", c.name, got)
		}
	}
}

func TestAHeaderThatNamesTheEndsIsBelieved(t *testing.T) {
	members := func(k, i, j int) string { return fmt.Sprintf("d%d,d%d,p%d,p%d", i%4, j%4, i, j) }
	years := func(k, i, j int) string { return fmt.Sprintf("%d,%d,p%d,p%d", 1990+k%7, 2000+k%5, i, j) }
	contacts := func(k, _, _ int) string { return fmt.Sprintf("%c,%c,m%d,s%d", 'A'+k%3, 'A'+k/3%3, k, k%17) }
	for _, c := range [][3]string{
		{"departments", ringRows("source,target,asker,asked\n", members),
			"4 nodes … warning:  … --source asker --target asked"},
		{"messages", ringRows("from,to,message_id,subject\n", contacts), "3 nodes, 6 edges … no warning"},
		{"nodes numbered like years", ringRows("source,target,asker,asked\n", years), "12 nodes … no warning"},
		{"start and end", ringRows("start,end,asker,asked\n", years),
			"error:  … look like times … --source asker --target asked"},
		{"from and to", ringRows("from,to,asker,asked\n", years), "error:  … look like times"},
	} {
		readtest.Check(t, c[0], said(c[1], usual), c[2])
	}
}

func TestACommentWithTheFieldsOfTheRowsIsTheirHeader(t *testing.T) {
	counts := func(id string) string {
		return lineByLine(6, func(k int) string {
			return fmt.Sprint(id, 70+k, "\t", k*k%7, "\t", k%4, "\t", 9-k, "\t", k*5%6, "\t", k/2)
		})
	}
	rowsAreNodes := Settings{Correlate: "pearson", Transpose: true}
	withHeader := Settings{Correlate: "pearson", Transpose: true, Header: true}
	const numbered, worded = "#OTU ID\t1.51\t1.52\t2.51\t2.52\t3.51\n", "#OTU ID\tSa\tSb\tSc\tSd\tSe\n"
	const six = "6 nodes … over 5 observations … no comments"
	for _, c := range []struct {
		name, content, want string
		settings            Settings
	}{
		{"numbers for names", "# from a biom file\n" + numbered + counts(""), six, rowsAreNodes},
		{"and named rows", numbered + counts("otu"), six, rowsAreNodes},
		{"and a space", "# " + numbered[1:] + counts("otu"), six, rowsAreNodes},
		{"with --header", worded + counts(""), six, withHeader},
		{"with --header and spaces", "# id a b c d e\n" + strings.ReplaceAll(counts(""), "\t", " "), six, withHeader},
		{"with --no-header", worded + counts(""), "6 nodes … over 6 observations",
			Settings{Correlate: "pearson", NoHeader: true}},
		{"a remark above a header", "# a\tb\tc\td\te\tf\n" + worded[1:] + counts(""), six, withHeader},
		{"a list whose weights have any name", "# giver,taker,km\n1,2,5\n2,3,6\n3,4,7\n4,1,8\n",
			`4 nodes … weights from column "km" … no warning`, usual},
		{"its names in flags", "#a\tb\tkm\tcost\n1\t2\t5\t1\n2\t3\t6\t1\n", `weights from column "cost"`,
			Settings{Weight: "cost"}},
	} {
		readtest.Check(t, c.name, said(c.content, c.settings), c.want)
	}
	checkAll(t, "net", []example{
		{"a matrix", "#id\t7\t8\t9\n7\t0\t.5\t0\n8\t.5\t0\t2\n9\t0\t2\t0\n", "7-8:0.5 8-9:2", usual},
		{"a matrix with last delimiters", "#id,7,8,9,\n7,0,.5,0,\n8,.5,0,2,\n9,0,2,0,\n", "7-8:0.5 8-9:2", usual},
		{"a matrix from NumPy", "# a,b,c\n0,.5,0\n.5,0,2\n0,2,0\n", "a-b:0.5 b-c:2", usual},
		{"a remark of as many words", "# three small regions\n0 .5 0\n.5 0 2\n0 2 0\n", "1-2:0.5 2-3:2", usual},
		{"a row that was commented out", "#1,2,9\n2,3,1\n3,4,1\n", "2-3 3-4", usual},
		{"a hashtag", "#go,ann,2\nbo,ann,1\nbo,cy,1\n", "#go-ann:2 ann-bo bo-cy", usual},
	})
}

func TestEverydayKinds(t *testing.T) {
	spells := func(k, i, j int) string { return fmt.Sprint(0.15*float64(k), ",", 0.2*float64(k+1), ",", i, ",", j) }
	readtest.Check(t, "spells", said(ringRows("onset,terminus,tail,head\n", spells), usual), "12 nodes, 24 edges")
	checkAll(t, "net", []example{
		{"nominations", "pupil,best,next,third\n1,2,3,4\n2,1,,\n3,1,4,\n4,1,,\n", "1-2 1-3 1-4 3-4 // header", usual},
		{"nominations below a title", "Class 4b\npupil,best,next,third\n1,2,3,4\n2,1,,\n3,1,4,\n4,1,,\n",
			"1-2 1-3 1-4 3-4", usual},
		{"nominations with a total", "1,2,3,4\n2,1,,\n3,1,4,\n4,1,,\nTotal,9,,\n",
			`1-2 1-3 1-4 3-4 Total-9 // warning: the nodes are numbers, except "Total"`, usual},
		{"nominations by name", "who,pal 1,pal 2,pal 3\nann,bo,cy,di\nbo,ann,,\ncy,ann,di,\ndi,ann,,\n",
			"ann-bo ann-cy ann-di cy-di", usual},
		{"stars", "A a1 a2\nB b1\n", "A-a1 A-a2 B-b1", Settings{Format: AdjacencyList}},
		{"an adjacency list whose first node is its own piece", "a b c\nd e\ne d f\nf\n", "a-b a-c d-e e-f",
			Settings{Format: AdjacencyList}},
	})
	layered := func(k, i, j int) string { return fmt.Sprint(i, ",L", k%2, ",", j, ",L", k%2) }
	readtest.Check(t, "a layer for each end", said(ringRows("node_from,layer_from,node_to,layer_to\n", layered), usual),
		"--layers layer_from")
	subjects := ringRows("from,to,who\n", func(k, i, j int) string { return fmt.Sprint(i, ",", j, ",S", k%2) })
	readtest.Check(t, "subjects in a column", said(subjects, Settings{Layers: "who"}), "--coupling categorical")
	readtest.Check(t, "a blank sign", said("a b 1\nb c -1\nc d\nd a 1\n", usual),
		"error:  … line 3 … remove the row … no --unweighted")
}

func TestEverydayTables(t *testing.T) {
	rowsAreNodes := Settings{Correlate: "pearson", Transpose: true}
	for _, c := range []struct {
		file, want string
		settings   Settings
	}{
		{"named-months.csv", "20 nodes, 50 edges", usual},
		{"named-departments.csv", "15 nodes, 82 edges … warning:  … --source sender --target recipient", usual},
		{"named-messages.csv", "8 nodes, 36 edges", usual},
		{"layer-first.txt", "warning: column 1 and column 2 were taken … --source 2 --target 3 --layers 1", usual},
		{"layer-first.txt", "2510 nodes … no were taken", Settings{Source: "2", Target: "3"}},
		{"otu-table.txt", `120 nodes … 40 observations … "50000"`, rowsAreNodes},
		{"otu-table.txt", "error:  … --correlate pearson --transpose", usual},
		{"otu-table-dense.txt", "error:  … --correlate pearson --transpose … no first edges", usual},
		{"otu-counts.tsv", "20 nodes", Settings{Correlate: "pearson", Transpose: true, Header: true}},
		{"otu-correlations.tsv", "matrix, 8 nodes", usual},
		{"nominations.csv", "16 nodes, 41 edges", usual},
		{"amino-acids.csv", "warning:  … were taken for the nodes … --correlate pearson", usual},
		{"orders.csv", "warning:  … --two-mode", usual},
		{"orders.csv", "63 nodes … no warning", Settings{TwoMode: true}},
		{"long-form.csv", "warning:  … were taken for the nodes … reshape", usual},
		{"spells.csv", "12 nodes, 26 edges", usual},
		{"blank-sign.csv", "error:  … line 7 … remove the row … no --unweighted", usual},
	} {
		_, summary, err := Load(testkit.Shared(t, "data/everyday/"+c.file), c.settings)
		got := fmt.Sprint("error: ", err)
		if err == nil {
			got = summary.String()
		}
		readtest.Check(t, c.file, got, c.want)
	}
}
