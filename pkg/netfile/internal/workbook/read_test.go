package workbook

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/edgelist"
	"github.com/tripart-go/tripart/pkg/netfile/internal/matrix"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/readtest"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/xuri/excelize/v2"
)

// cells are the XML of the cells that a case names by one word. The styles 1 to 3
// show a date, a date in a format of its own, and a duration.
var cells = map[string]string{
	"_":     `<c/>`,
	"=":     `<c><f>1+1</f><v></v></c>`,
	"=0":    `<c><f>1+1</f><v>0</v></c>`,
	"=2":    `<c><f>1+1</f><v>2</v></c>`,
	`=""`:   `<c t="str"><f>""</f><v></v></c>`,
	"#N/A":  `<c t="e"><v>#N/A</v></c>`,
	"#REF!": `<c t="e"><v>#REF!</v></c>`,
	"jan1":  `<c s="1"><v>45292</v></c>`,
	"jan9":  `<c s="2"><v>45300.5</v></c>`,
	"12:00": `<c s="3"><v>0.5</v></c>`,
}

// bookOf returns a workbook with one sheet, whose rows are set apart by " / ".
func bookOf(rows, merged string) *Book {
	sheet := `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>`
	for row := range strings.SplitSeq(rows, " / ") {
		sheet += "<row>"
		for word := range strings.FieldsSeq(row) {
			if cells[word] == "" {
				sheet += `<c t="inlineStr"><is><t>` + word + `</t></is></c>`
			}
			sheet += cells[word]
		}
		sheet += "</row>"
	}
	sheet += "</sheetData><mergeCells>"
	for ref := range strings.FieldsSeq(merged) {
		sheet += `<mergeCell ref="` + ref + `"/>`
	}
	f := excelize.NewFile()
	date, duration, yes := `[$-409]d\-mmm\ h:mm`, `[h]:mm" daily"`, true
	for _, style := range []excelize.Style{{NumFmt: 14}, {CustomNumFmt: &date}, {CustomNumFmt: &duration}} {
		testkit.Must(f.NewStyle(&style))
	}
	f.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: &yes})
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, member := range archiveOf(testkit.Must(f.WriteToBuffer()).Bytes()).File {
		if strings.HasSuffix(member.Name, "sheet1.xml") {
			io.WriteString(testkit.Must(w.Create(member.Name)), sheet+"</mergeCells></worksheet>")
		} else {
			w.Copy(member)
		}
	}
	w.Close()
	return testkit.Must(Open(archiveOf(packed.Bytes()), bytes.NewReader(packed.Bytes()), 1<<20))
}

func archiveOf(content []byte) *zip.Reader {
	return testkit.Must(zip.NewReader(bytes.NewReader(content), int64(len(content))))
}

func TestCells(t *testing.T) {
	type options = reading.Options
	for _, c := range []struct {
		name, rows, merged, want string
		options                  options
	}{
		{"a formula's value", "from to weight / a b =2 / b c =0", "", "[a-b:2]", options{}},
		{"a formula without one", "_ from to weight / _ a b = / _ b c =", "", "error: cell D2 holds a formula", options{}},
		{"formulas that are all 0", "from to weight / a b =0 / b c =0", "", "error: cell C2 holds a formula", options{}},
		{"formulas without a header", "a b = / b c =", "", "error: cell C1", options{}},
		{"formulas for nodes", "from to / a = / b =", "", "error: cell B2", options{}},
		{"formulas, told unweighted", "from to weight / a b = / b c =", "", "[a-b b-c]", options{Unweighted: true}},
		{"formulas that are not used", "from to note / a b = / b c =", "", `[a-b b-c] … warning: column "note"`, options{}},
		{"a formula that gives no text", `from to note / a b ="" / b c x`, "", "[a-b b-c] … no warning", options{}},
		{"an error for a node", "from to / a b / b #N/A", "", `error: cell B3 holds the error "#N/A"`, options{}},
		{"an error for a weight", "from to weight / a b 1 / b c #REF!", "", "error: cell C3", options{}},
		{"an error that is not used", "from to note / a b #REF!", "", "[a-b]", options{}},
		{"a matrix with gaps", "_ a b / a #N/A 2 / b 2 #N/A", "", "[a-b:2]", options{}},
		{"a matrix with a formula", "_ a b / a 0 = / b 2 0", "", "error: cell C2", options{}},
		{"dates", "a b jan1 / b c jan9", "", "[a-b b-c] … looks like times", options{}},
		{"since a date", "a b jan1 / b c jan9", "", "[b-c]", options{Since: "2024-01-09T12:00"}},
		{"since a number of days", "a b jan1 / b c jan9", "", "[b-c]", options{Since: "45293"}},
		{"durations", "a b 12:00 / b c 12:00", "", "[a-b:0.5 b-c:0.5]", options{}},
		{"merged cells", "Friends / from to weight / a b 2 / _ c / b c 3", "A1:C1 A3:A4 C3:C4",
			"[a-b:2 a-c:2 b-c:3]", options{}},
	} {
		in := testkit.Must(bookOf(c.rows, c.merged).Reader("Sheet1"))
		read := edgelist.Read
		if strings.Contains(c.name, "matrix") {
			read = matrix.Read
		}
		rows := testkit.Must(table.Open(in, func(row []string) bool { return edgelist.NamesEnds(c.options, row) }))
		readtest.Check(t, c.name, readtest.Describe(read(rows, c.options)), c.want)
	}
}
