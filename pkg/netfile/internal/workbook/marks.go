package workbook

import (
	"archive/zip"
	"encoding/xml"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// excelize streams the values of cells, but tells more about one only after loading
// its whole sheet, at several times the cost. So the pass that checks each sheet for
// damage also gathers the little else that matters.

// cell is a place in a sheet, from 1.
type cell struct{ column, row int }

// marks are what a sheet says of its cells besides their values.
type marks struct {
	dates      []cell
	errors     []cell
	unset      []cell // formulas that were saved without a value
	zeros      []cell // formulas with the value 0
	calculated bool   // some formula has another value
	merged     [][2]cell
}

// scan reads a member to its end, and returns its marks if it is a sheet. In a
// damaged sheet excelize would stop without a word, and give the rows so far.
func (b *Book) scan(member *zip.File) (*marks, error) {
	r, err := member.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	if !strings.HasSuffix(member.Name, ".xml") || !strings.HasPrefix(member.Name, "xl/") {
		_, err = io.Copy(io.Discard, r)
		return nil, err
	}
	d := xml.NewDecoder(r)
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	m := new(marks)
	var at cell
	var kind string // of the current cell's value
	var formula bool
	for {
		token, err := d.Token()
		if err == io.EOF {
			return m, nil
		} else if err != nil {
			return nil, err
		}
		e, ok := token.(xml.StartElement)
		switch {
		case !ok:
		case e.Name.Local == "row":
			at = cell{row: at.row + 1}
			if row, err := strconv.Atoi(attribute(e, "r")); err == nil {
				at.row = row
			}
		case e.Name.Local == "c":
			at.column++
			if named, ok := cellNamed(attribute(e, "r")); ok {
				at = named
			}
			kind, formula = attribute(e, "t"), false
			if kind == "e" {
				m.errors = append(m.errors, at)
			} else if (kind == "" || kind == "n") && b.showsDates(attribute(e, "s")) {
				m.dates = append(m.dates, at)
			}
		case e.Name.Local == "f" && at.column > 0:
			formula = true
			m.unset = append(m.unset, at)
		case e.Name.Local == "sheetData", e.Name.Local == "extLst":
			at = cell{}
		case e.Name.Local == "v" && formula:
			var value string
			if err := d.DecodeElement(&value, &e); err != nil {
				return nil, err
			}
			m.setFormula(at, value, kind)
			formula = false
		case e.Name.Local == "mergeCell":
			first, last, _ := strings.Cut(attribute(e, "ref"), ":")
			from, _ := cellNamed(first)
			if to, ok := cellNamed(last); ok && from.column > 0 {
				m.merged = append(m.merged, [2]cell{from, to})
			}
		}
	}
}

// setFormula gives the latest formula its stored value. An empty one is a value only as text.
func (m *marks) setFormula(at cell, value, kind string) {
	if value == "" && kind != "str" {
		return
	}
	m.unset = m.unset[:len(m.unset)-1]
	if value == "0" {
		m.zeros = append(m.zeros, at)
	} else {
		m.calculated = true
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func cellNamed(name string) (cell, bool) {
	column, row, err := excelize.CellNameToCoordinates(name)
	return cell{column, row}, err == nil
}

// literal matches what a number format shows as it is, and its colours and locales.
var literal = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^]]*\]`)

// showsDates reports whether a style shows a day, a month or a year. A time of day
// alone may be a duration, and stays a number.
func (b *Book) showsDates(style string) bool {
	shows, known := b.dateStyles[style]
	if known || style == "" {
		return shows
	}
	k, _ := strconv.Atoi(style)
	if s, err := b.file.GetStyle(k); err == nil && s.CustomNumFmt != nil {
		code := strings.ToLower(literal.ReplaceAllString(*s.CustomNumFmt, ""))
		shows = strings.ContainsAny(code, "dy") || strings.Contains(code, "mmm")
	} else if err == nil { // the standard's own formats, with East Asia's from 27
		n := s.NumFmt
		shows = 14 <= n && n <= 17 || n == 22 || 27 <= n && n <= 31 || n == 36 || 50 <= n && n <= 58
	}
	b.dateStyles[style] = shows
	return shows
}

// memberOf returns the name in the archive of a sheet, or "".
func (b *Book) memberOf(sheet string) string {
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		}
	}
	stored, _ := b.file.Pkg.Load("xl/_rels/workbook.xml.rels")
	content, _ := stored.([]byte)
	if xml.Unmarshal(content, &links) != nil {
		return ""
	}
	for _, s := range b.file.WorkBook.Sheets.Sheet {
		for _, link := range links.Relationship {
			if s.Name != sheet || link.ID != s.ID {
				continue
			}
			if absolute, ok := strings.CutPrefix(link.Target, "/"); ok {
				return absolute
			}
			return path.Join("xl", link.Target)
		}
	}
	return ""
}
