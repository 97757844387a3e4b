package netfile

import (
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/xuri/excelize/v2"
)

// CheckOutput refuses before a search what [Record.Save] would refuse after it:
// an unknown extension, or more nodes than a sheet has rows. The network may be
// nil, if it is not yet read.
func CheckOutput(path string, net *network.Network) error {
	const sheetRows = excelize.TotalRows - 1 // below the header
	switch extension := source.Extension(path); {
	case !slices.Contains([]string{".csv", ".tsv", ".xlsx", ".clu", ".json", ".graphml"}, extension):
		return fmt.Errorf("%s: the extension must be .csv, .tsv, .xlsx, .clu, .json or .graphml", path)
	case extension == ".xlsx" && net.Nodes() > sheetRows:
		return fmt.Errorf("%s: a sheet has room for %d nodes, not %d; write CSV or JSON", path, sheetRows, net.Nodes())
	}
	return nil
}
