package figure

import (
	"context"
	"errors"

	"github.com/tripart-go/tripart/pkg/community"
)

// ReportSettings describe a report. The zero value works.
type ReportSettings struct {
	Title  string // such as the name of the network's file
	Notes  string // what the reader assumed, shown as plain text
	Script string // the address of ECharts 5; empty means DefaultScript
}

// WriteReport writes one HTML page about a result.
func WriteReport(ctx context.Context, path string, r *community.Result, s ReportSettings) error {
	return errors.New("the report is not written yet")
}
