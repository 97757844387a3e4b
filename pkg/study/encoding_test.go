package study_test

import (
	"bytes"
	"encoding/gob"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/study"
	"pgregory.net/rapid"
)

var anyText = rapid.StringOf(rapid.SampledFrom([]rune("a07.e ±\n\"',=-{東")))

var anyCell = rapid.Custom(func(t *rapid.T) study.Cell {
	x := rapid.Float64().Draw(t, "x")
	c := rapid.SampledFrom([]study.Cell{
		{}, study.Text(anyText.Draw(t, "text")), study.Int(rapid.Uint64().Draw(t, "n")),
		study.Number(x), study.Fixed(x, 3), study.PlusMinus(x, 0.25, 3),
	}).Draw(t, "cell")
	if rapid.Bool().Draw(t, "bold") {
		return c.Bold()
	}
	return c
})

func TestTableSurvivesFilesAndGob(t *testing.T) {
	dir := t.TempDir()
	testkit.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(1, 3).Draw(t, "width")
		table := &study.Table{
			Columns: rapid.SliceOfN(anyText, width, width).Draw(t, "columns"),
			Rows:    rapid.SliceOfN(rapid.SliceOfN(anyCell, width, width), 1, 4).Draw(t, "rows"),
		}
		through := func(name string) *study.Table {
			if err := table.Save(filepath.Join(dir, name)); err != nil {
				t.Fatal(err)
			}
			return testkit.Must(study.ReadTable(filepath.Join(dir, name)))
		}
		if got := through("t.json"); !reflect.DeepEqual(got, table) {
			t.Fatalf("JSON gives %#v", got)
		}

		var stream bytes.Buffer
		var decoded *study.Table
		if err := gob.NewEncoder(&stream).Encode(table); err != nil {
			t.Fatal(err)
		}
		if err := gob.NewDecoder(&stream).Decode(&decoded); err != nil || !reflect.DeepEqual(decoded, table) {
			t.Fatalf("gob gives %#v, %v", decoded, err)
		}

		got := through("t.csv")
		if got.CSV() != table.CSV() {
			t.Fatalf("CSV gives %q", got.CSV())
		}
		for i, row := range table.Rows {
			for j, c := range row {
				want, isNumber := c.Float()
				if x, ok := got.Rows[i][j].Float(); isNumber && (!ok || x != want) {
					t.Fatalf("CSV gives %v for %v", x, want)
				}
			}
		}
	})
}

func TestReadTableRefusesWhatIsNoTable(t *testing.T) {
	for name, content := range map[string]string{
		"result.json": `{"membership": [0, 1]}`,
		"cell.json":   `{"Columns": ["a"], "Rows": [[true]]}`,
		"ragged.csv":  "a,b\n1\n",
		"table.tex":   awkward().LaTeX(),
	} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		if table, err := study.ReadTable(path); err == nil {
			t.Errorf("%s gives\n%s", name, table)
		}
	}
}

func TestReadTableTakesNumbersWithoutALeadingZero(t *testing.T) {
	path := filepath.Join(t.TempDir(), "stata.csv")
	if err := os.WriteFile(path, []byte("x\n.5\n-.25\n.\n.txt\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	table, err := study.ReadTable(path)
	if got, _ := table.Format("json"); err != nil || !strings.Contains(got, `[[0.5],[-0.25],["."],[".txt"]]`) {
		t.Error(got, err)
	}
}
