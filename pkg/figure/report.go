package figure

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"html/template"
	"io"
	"strings"

	"github.com/tripart-go/tripart/internal/version"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/internal/atomicfile"
)

// ReportSettings describe a report. The zero value works.
type ReportSettings struct {
	Title  string // such as the name of the network's file
	Notes  string // what the reader did, shown as plain text
	Script string // the address of ECharts 5; empty means DefaultScript

	// Warnings say what may have been misread, one to a line. They stand apart from the notes.
	Warnings string

	// Assessment, if given, is that of the result. The page then has its findings,
	// Q against chance, and the firmness of the nodes and the communities.
	Assessment *assess.Assessment

	// Correlations, if given, are what the network was made from, as in a
	// netfile.Summary. If they are indeed correlations, their heat map stands in
	// place of the adjacency matrix.
	Correlations *correlate.Source

	// Description, if given, is that of the result, with the attributes to show and
	// any lower levels. By default the page makes its own.
	Description *describe.Description
}

//go:embed report.html
var reportHTML string

// report is what report.html shows.
type report struct {
	ReportSettings
	Version string
	Result  *community.Result
	Summary []fact
	Moves   *moves // nil without layers
	Figures []*section
	Table   communityTable

	communities []class

	// Each of these may be nil.
	chance   *assess.Chance
	firmness *assess.Firmness
	choice   *community.Result // of ChooseResolution
	layers   *layeredPartition
}

// WarningLines returns the warnings one by one.
func (page *report) WarningLines() []string {
	return strings.FieldsFunc(page.Warnings, func(r rune) bool { return r == '\n' })
}

// WriteReport writes one HTML page with a result's summary, its communities and its
// figures, whole or not at all. Each figure is in the page as an image, which
// becomes interactive if ECharts loads, and as PDF and SVG. Nothing else is fetched.
func WriteReport(ctx context.Context, path string, r *community.Result, s ReportSettings) error {
	page, err := newReport(r, s)
	if err != nil {
		return err
	}
	if err := page.addFigures(ctx); err != nil {
		return err
	}
	form, err := template.New("report").Parse(reportHTML)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return form.Execute(w, page) })
}

// newReport checks its input, and fills in all but the figures.
func newReport(r *community.Result, s ReportSettings) (page *report, err error) {
	if r == nil {
		return nil, errors.New("no result was given")
	}
	net := r.Function.Network()
	if err := cmp.Or(r.Function.Err(), checkPartition(net, r.Partition)); err != nil {
		return nil, err
	}
	if s.Description == nil {
		if s.Description, err = describe.New(net, r.Partition, describe.Settings{}); err != nil {
			return nil, err
		}
	}
	if s.Description.Network != net || !s.Description.Partition.Equal(r.Partition) {
		return nil, errors.New("the description is of another result")
	}
	s.Title = cmp.Or(s.Title, "Communities")
	page = &report{ReportSettings: s, Version: version.String(), Result: r}
	page.communities = byCommunity(r.Partition)
	if a := s.Assessment; a != nil {
		if a.Result == nil || !a.Result.Partition.Equal(r.Partition) {
			return nil, errors.New("the assessment is of another result")
		}
		if err := checkFirmness(a.Firmness, r.Partition); err != nil {
			return nil, err
		}
		page.chance, page.firmness, page.choice = a.Chance, a.Firmness, a.Suggested
	}
	if r.Ladder != nil {
		page.choice = r
	}
	if net.Coupling() != "" {
		if page.layers, err = newLayeredPartition(net, r.Partition); err != nil {
			return nil, err
		}
		page.communities, page.Moves = page.layers.active, page.layers.moves(page.firmness)
	}
	page.Summary = page.summary()
	page.Table = newCommunityTable(s.Description, page.communities, page.firmness)
	return page, nil
}
