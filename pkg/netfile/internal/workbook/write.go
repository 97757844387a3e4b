package workbook

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"unicode/utf16"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/xuri/excelize/v2"
)

const sheetName = "communities"

// CheckRows refuses more nodes than a sheet has rows below its header.
func CheckRows(nodes int) error {
	if nodes >= excelize.TotalRows {
		return fmt.Errorf("a sheet has room for %d nodes, not %d; write CSV or JSON", excelize.TotalRows-1, nodes)
	}
	return nil
}

// Write writes a sheet with a header, and a row for each node. Names are cells of
// text, which no spreadsheet runs or converts.
func Write(w io.Writer, fields []table.Field) error {
	nodes := len(fields[0].Values)
	if err := CheckRows(nodes); err != nil {
		return err
	}
	file := excelize.NewFile()
	defer file.Close()
	if err := file.SetSheetName(file.GetSheetName(0), sheetName); err != nil {
		return err
	}
	sheet, err := file.NewStreamWriter(sheetName)
	if err != nil {
		return err
	}
	for row := range nodes + 1 {
		cells := make([]any, len(fields))
		for k, f := range fields {
			if row == 0 {
				cells[k], err = cellOf(f.Name, "string")
			} else {
				cells[k], err = cellOf(f.Values[row-1], f.Type)
			}
			if err != nil {
				return err
			}
		}
		if err := sheet.SetRow("A"+strconv.Itoa(row+1), cells); err != nil {
			return err
		}
	}
	if err := sheet.Flush(); err != nil {
		return err
	}
	return file.Write(w)
}

// cellOf returns a value as excelize takes it. A long stays text, as a cell's number would lose digits.
func cellOf(value, kind string) (any, error) {
	if kind == "int" || kind == "float" || kind == "double" {
		x, err := strconv.ParseFloat(value, 64)
		if err != nil || math.IsNaN(x) {
			return nil, nil // missing
		}
		if !math.IsInf(x, 0) {
			return x, nil
		}
	}
	if !text.FitsXML(value) || len(utf16.Encode([]rune(value))) > excelize.TotalCellChars {
		return nil, fmt.Errorf("%s is too long for a cell, or holds a character that a cell cannot; write CSV or JSON",
			text.Quote(value))
	}
	return value, nil
}
