package study_test

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/study"
	"pgregory.net/rapid"
)

func awkward() *study.Table {
	t := study.NewTable("name", "Q", "n")
	t.Add(study.Text("=1+1"), study.Fixed(-0.25, 3), study.Int(-7))
	t.Add(study.Text("[a|b] & <i>_\n5%"), study.Fixed(-1e-9, 3), study.Int(uint64(12)))
	t.Add(study.Text("東京"), study.Fixed(math.NaN(), 3))
	return t
}

func TestTableFormats(t *testing.T) {
	for format, want := range map[string]string{
		"csv": "name,Q,n\n'=1+1,-0.250,-7\n\"[a|b] & <i>_\n5%\",0.000,12\n東京,,\n",
		"txt": `name                  Q   n
=1+1             -0.250  -7
[a|b] & <i>_ 5%   0.000  12
東京
`,
		"md": `| name | Q | n |
|---|--:|--:|
| =1+1 | -0.250 | -7 |
| &#91;a\|b&#93; &amp; &lt;i&gt;\_ 5% | 0.000 | 12 |
| 東京 |  |  |
`,
		"tex": `\providecommand{\tripartchar}[2]{\ifdefined\Uchar#1\else\ifcsname u8:\detokenize{#1}\endcsname#1\else{[U+#2]}\fi\fi}
\begin{tabular}{lrr} \hline name & Q & n \\ \hline =1+1 & $-$0.250 & $-$7 \\
{[}a\textbar{}b{]} \& \textless{}i\textgreater{}\_ 5\% & 0.000 & 12 \\ \tripartchar{東}{6771}\tripartchar{京}{4EAC} & & \\ \hline \end{tabular}`,
	} {
		path := filepath.Join(t.TempDir(), "table."+format)
		if err := awkward().Save(path); err != nil {
			t.Fatal(err)
		}
		got := string(testkit.Must(os.ReadFile(path)))
		if format == "tex" {
			got, want = strings.Join(strings.Fields(got), " "), strings.Join(strings.Fields(want), " ")
		}
		if got != want {
			t.Errorf("%s:\n%s\nwant:\n%s", format, got, want)
		}
	}
}

func TestSaveRefusesUnknownFormat(t *testing.T) {
	path := filepath.Join(t.TempDir(), "table.xlsx")
	if err := awkward().Save(path); err == nil || !strings.Contains(err.Error(), "csv") {
		t.Errorf("got %v, want an error that lists the formats", err)
	}
	if _, err := os.Stat(path); err == nil {
		t.Error("a file was left")
	}
}

func TestAnyTextKeepsTheTableInShape(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.SampledFrom([]rune("a |\\&\n\r\",=-$`"))).Draw(t, "text")
		table := study.NewTable(text, "n")
		table.Add(study.Text(text), study.Int(1))
		if rows, err := csv.NewReader(strings.NewReader(table.CSV())).ReadAll(); err != nil || len(rows) != 2 {
			t.Fatalf("CSV %q: %v", table.CSV(), err)
		}
		if md := strings.ReplaceAll(table.Markdown(), `\|`, ""); strings.Count(md, "|") != 9 ||
			strings.Count(md, "\n") != 3 {
			t.Fatalf("Markdown %q", table.Markdown())
		}
		if tex := strings.ReplaceAll(table.LaTeX(), `\&`, ""); strings.Count(tex, "&") != 2 ||
			strings.Count(tex, `\\`) != 2 {
			t.Fatalf("LaTeX %q", table.LaTeX())
		}
	})
}
