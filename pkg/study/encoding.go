package study

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/tripart-go/tripart/pkg/internal/formula"
)

// ReadTable reads a table that Save wrote as .json or .csv, or another program's
// CSV with a header row. JSON keeps everything. CSV has no bold type, and there
// text that looks like a number becomes one.
func ReadTable(path string) (*Table, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	t := new(Table)
	switch strings.ToLower(filepath.Ext(path)) {
	case ".json":
		decoder := json.NewDecoder(bytes.NewReader(content))
		decoder.DisallowUnknownFields() // or any JSON would be an empty table
		err = decoder.Decode(t)
	case ".csv":
		err = t.readCSV(content)
	default:
		err = errors.New("only .csv and .json can be read back")
	}
	if err != nil {
		return nil, fmt.Errorf("reading the table %s: %w", path, err)
	}
	return t, nil
}

func (t *Table) readCSV(content []byte) error {
	const byteOrderMark = "\ufeff"
	lines, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(content, []byte(byteOrderMark)))).ReadAll()
	if err != nil || len(lines) == 0 {
		return err
	}
	for _, name := range lines[0] {
		t.Columns = append(t.Columns, formula.Unescape(name))
	}
	for _, line := range lines[1:] {
		row := make([]Cell, len(line))
		for j, field := range line {
			row[j] = parseCell(formula.Unescape(field))
		}
		t.Add(row...)
	}
	return nil
}

// numberSyntax is JSON's for a number, with or without a spread. So 007 is text.
var numberSyntax = regexp.MustCompile(`^-?` + digitsSyntax + `(` + plusMinus + digitsSyntax + `)?$`)

const digitsSyntax = `(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?`

// parseCell also takes .5 and -.5, as Stata and SPSS write them.
func parseCell(s string) Cell {
	if whole, fraction, _ := strings.Cut(s, "."); (whole == "" || whole == "-") && fraction != "" {
		if full := whole + "0." + fraction; numberSyntax.MatchString(full) {
			s = full
		}
	}
	return Cell{text: s, number: numberSyntax.MatchString(s)}
}

// cellObject is the JSON of a cell that is bold or has a spread.
type cellObject struct {
	Text   string      `json:"text,omitempty"`
	Number json.Number `json:"number,omitempty"`
	Spread json.Number `json:"spread,omitempty"`
	Bold   bool        `json:"bold,omitempty"`
}

// MarshalJSON writes a string, a number with the digits shown, or null for an empty
// cell. Others are objects: {"number": 0.989, "spread": 0.017, "bold": true}.
func (c Cell) MarshalJSON() ([]byte, error) {
	digits, spread, _ := strings.Cut(c.text, plusMinus)
	switch {
	case c.text == "":
		return []byte("null"), nil
	case c.number && (c.bold || spread != ""):
		return json.Marshal(cellObject{Number: json.Number(digits), Spread: json.Number(spread), Bold: c.bold})
	case c.number:
		return json.Marshal(json.Number(digits))
	case c.bold:
		return json.Marshal(cellObject{Text: c.text, Bold: true})
	}
	return json.Marshal(c.text)
}

// UnmarshalJSON reads what MarshalJSON writes.
func (c *Cell) UnmarshalJSON(data []byte) (err error) {
	var o cellObject
	switch {
	case bytes.HasPrefix(data, []byte(`{`)):
		err = json.Unmarshal(data, &o)
	case bytes.HasPrefix(data, []byte(`"`)):
		err = json.Unmarshal(data, &o.Text)
	default:
		err = json.Unmarshal(data, &o.Number)
	}
	if err != nil {
		return err
	}
	*c = Cell{text: o.Text, bold: o.Bold}
	if o.Number != "" {
		c.text, c.number = o.Number.String(), true
	}
	if c.number && o.Spread != "" {
		c.text += plusMinus + o.Spread.String()
	}
	return nil
}

// GobEncode lets encoding/gob, and so GoNB's cache, hold a table.
func (c Cell) GobEncode() ([]byte, error) { return c.MarshalJSON() }

// GobDecode reads what GobEncode writes.
func (c *Cell) GobDecode(data []byte) error { return c.UnmarshalJSON(data) }
