package workbook

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"unicode/utf16"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/xuri/excelize/v2"
)

const sheetName = "communities"

// WritePartition writes a sheet with the columns node, layer if there are layers,
// community, and firmness if there is any. Names are cells of text, which no
// spreadsheet runs or converts.
func WritePartition(w io.Writer, header []string, net *network.Network, p network.Partition, firmness []float64) error {
	if len(p) >= excelize.TotalRows {
		return fmt.Errorf("a sheet has room for %d nodes, not %d; write CSV or JSON", excelize.TotalRows-1, len(p))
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
	names, err := textCells(header...)
	if err := cmp.Or(err, sheet.SetRow("A1", names)); err != nil {
		return err
	}
	layers := net.Layers()
	for i, community := range p {
		names := []string{net.Label(i)}
		if layers != nil {
			names = append(names, layers[net.LayerOf(i)])
		}
		cells, err := textCells(names...)
		if err != nil {
			return err
		}
		cells = append(cells, community)
		if len(firmness) > 0 {
			cells = append(cells, firmness[i])
		}
		if err := sheet.SetRow("A"+strconv.Itoa(i+2), cells); err != nil {
			return err
		}
	}
	if err := sheet.Flush(); err != nil {
		return err
	}
	return file.Write(w)
}

// textCells returns names as excelize takes a row's cells.
func textCells(names ...string) (cells []any, err error) {
	for _, name := range names {
		if !text.FitsXML(name) || len(utf16.Encode([]rune(name))) > excelize.TotalCellChars {
			return nil, fmt.Errorf("%s is too long for a cell, or holds a character that a cell cannot; write CSV or JSON", text.Quote(name))
		}
		cells = append(cells, name)
	}
	return cells, nil
}
