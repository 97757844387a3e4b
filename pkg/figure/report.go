package figure

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/version"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/internal/atomicfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/spectral"
	"gonum.org/v1/plot"
)

const (
	// maxReportedPlane is the most nodes for which a report waits for the eigenvectors.
	maxReportedPlane = 2000

	// maxReportedCorrelations is the most variables whose whole matrix a report makes: 200 MB.
	maxReportedCorrelations = 5000

	// reportedLongest is how many nodes are named in the plane.
	reportedLongest = 6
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
	Figures []reportFigure
	Roster  roster

	communities []listed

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

type reportFigure struct {
	Heading, Caption string
	Body             template.HTML
	Files            []download
}

// download is a figure's file for print, held in its link.
type download struct {
	Format, Name string
	Link         template.URL
}

// WriteReport writes one HTML page with a result's summary, its communities and its
// figures, whole or not at all. Each figure is in the page as an image, which
// becomes interactive if ECharts loads, and as PDF and SVG. Nothing else is fetched.
func WriteReport(ctx context.Context, path string, r *community.Result, s ReportSettings) error {
	page, err := newReport(r, s)
	if err != nil {
		return err
	}
	sections := []func(context.Context) error{
		page.addChance, page.addLadder, page.addNetwork, page.addMatrix, page.addRoles, page.addFirmness,
		page.addTree, page.addPlane,
	}
	if page.layers != nil {
		sections = []func(context.Context) error{
			page.addChance, page.addLayers, page.addAlluvial, page.addRoles, page.addFirmness, page.addTree,
		}
	}
	for _, add := range sections {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := add(ctx); err != nil {
			return err
		}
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
	if err := cmp.Or(r.Function.Err(), check(net, r.Partition)); err != nil {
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
	page.communities = listedCommunities(r.Partition)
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
	page.Roster = newRoster(s.Description, page.communities, page.firmness)
	return page, nil
}

// add shows a plot, and in its place the view, if there is one and its script loads.
func (page *report) add(heading, caption string, p *plot.Plot, v view) error {
	png, err := PNG(p)
	if err != nil {
		return err
	}
	files, err := downloads(heading, p)
	if err != nil {
		return err
	}
	body := fmt.Sprintf(`<img alt="%s" src="%s">`, html.EscapeString(heading), dataURL("image/png", png))
	if v.chart != nil {
		v.fallback = body
		body, err = v.html(ViewSettings{Script: page.Script})
	}
	page.Figures = append(page.Figures, reportFigure{
		Heading: heading, Caption: caption, Body: template.HTML(body), Files: files,
	})
	return err
}

func downloads(heading string, p *plot.Plot) (files []download, err error) {
	stem := strings.ReplaceAll(strings.ToLower(heading), " ", "-")
	for _, kind := range []struct{ format, media string }{{"pdf", "application/pdf"}, {"svg", "image/svg+xml"}} {
		content, err := Render(p, kind.format)
		if err != nil {
			return nil, err
		}
		files = append(files, download{
			strings.ToUpper(kind.format), stem + "." + kind.format, dataURL(kind.media, content),
		})
	}
	return files, nil
}

func dataURL(media string, content []byte) template.URL {
	return template.URL("data:" + media + ";base64," + base64.StdEncoding.EncodeToString(content))
}

func (page *report) addChance(context.Context) error {
	if page.chance == nil {
		return nil
	}
	p, err := Chance(page.chance)
	if err != nil {
		return err
	}
	caption := "Q is " + page.chance.Verdict() + ". The real network and the randomised ones were searched alike."
	if page.chance.Caution != "" {
		caption += " Read it with the caution above."
	}
	return page.add("Q against chance", caption, p, view{})
}

func (page *report) addLadder(context.Context) error {
	if page.choice == nil || len(page.choice.Ladder) < 2 { // it was stopped before the first resolution
		return nil
	}
	p, err := DescriptionLength(page.choice)
	if err != nil {
		return err
	}
	caption := "How briefly the partition found at each resolution describes the network, " +
		"with its number of communities. Lower is better. " +
		"Zero is the network as one community, and points far above it are left out."
	if page.choice.Outcome == community.Faint {
		caption += " " + faintGroups
	}
	return page.add("Description length against resolution", caption, p, view{})
}

func (page *report) addLayers(context.Context) error {
	const caption = "Each node is a line through the layers that it is in, coloured by its community in each. " +
		"The drawing of the network, its matrix and its node vectors would mix up the layers, so this page has none."
	return page.add("Nodes against layers", caption, page.layers.layersPlot(), view{})
}

func (page *report) addAlluvial(context.Context) error {
	caption := "A bar is a community in one layer, as high as its number of nodes with edges there. " +
		"Ribbons follow them to the next layer."
	if page.layers.net.Coupling() == network.Categorical {
		caption += " These layers have no order, so that is only the next one in the list."
	}
	a := newAlluvialDiagram(page.layers)
	return page.add("The communities from layer to layer", caption, a.plot(), a.view())
}

func (page *report) addNetwork(context.Context) error {
	net := page.Result.Function.Network()
	pic, err := pictureOf(net, page.Result.Partition, NetworkSettings{Firmness: page.firmness})
	if err != nil {
		return err
	}
	heading, caption := "The network by community", "Larger markers are nodes of larger strength."
	if net.Nodes() > maxDrawn {
		heading, caption = "The communities and their ties", "The network is too large to draw node by node."
	}
	return page.add(heading, caption, pic.plot(), pic.view())
}

func (page *report) addRoles(context.Context) error {
	d := page.Description
	if len(page.communities) < 2 || slices.Max(d.Strength) == 0 {
		return nil
	}
	p, err := Roles(d)
	if err != nil {
		return err
	}
	caption := "Nodes that stand high are hubs of their own community. " +
		"Those to the right spread their edges over several communities."
	if page.layers != nil {
		caption += " Each marker is a node in one layer."
	}
	return page.add("The roles of the nodes", caption, p, view{})
}

func (page *report) addFirmness(context.Context) error {
	if page.firmness == nil {
		return nil
	}
	one, many := "node", "nodes"
	if page.layers != nil {
		one, many = "copy", "copies"
	}
	p := firmnessPlot(page.firmness, page.communities, one, many)
	return page.add("Firmness", "How often each "+one+" stays in its community when the data are resampled.", p, view{})
}

func (page *report) addPlane(ctx context.Context) error {
	r := page.Result
	if r.Function.Network().Nodes() > maxReportedPlane {
		return nil
	}
	plane, err := spectral.NewPlane(ctx, r.Function)
	if err != nil {
		return err
	}
	search := spectral.Grid
	rays := "the best three wedges that the grid search finds; the result need not follow them"
	if r.Tree != nil && r.Tree.Search != "" && !r.Tree.Restricted {
		search = r.Tree.Search
		rays = "the first split"
	}
	split, err := plane.Split(ctx, search, r.Settings.Search)
	if err != nil {
		return err
	}
	caption := "Each node in the plane of the two leading eigenvectors, marked by its final community."
	if split.Rays != nil {
		caption += " The rays bound " + rays + "."
	}
	s := PlaneSettings{Partition: r.Partition, Rays: split.Rays, Longest: reportedLongest}
	p, err := Plane(plane, s)
	if err != nil {
		return err
	}
	v, err := planeView(plane, s, 0)
	if err != nil {
		return err
	}
	return page.add("The node vectors", caption, p, v)
}

func (page *report) addTree(context.Context) error {
	if page.Result.Tree == nil {
		return nil
	}
	p, err := Tree(page.Result)
	if err != nil {
		return err
	}
	v, err := treeView(page.Result)
	if err != nil {
		return err
	}
	const caption = "The groups before Kernighan–Lin, each with its strongest node. " +
		"A large tree is cut back to its largest groups."
	return page.add("The tree of splits", caption, p, v)
}

// addMatrix shows the correlations if there are any, and else the adjacency matrix.
// With lower levels it shows both, as only the second outlines them.
func (page *report) addMatrix(ctx context.Context) error {
	d := page.Description
	if c := page.Correlations; c.Network().Nodes() <= maxReportedCorrelations && c.IsCorrelation() {
		p, err := Correlations(ctx, c, page.Result)
		if err != nil {
			return err
		}
		const caption = "Every correlation with its sign, before any threshold. " +
			"Rows and columns are in order of community, and a square outlines each."
		if err := page.add("The correlations", caption, p, view{}); err != nil || len(d.Nested) == 0 {
			return err
		}
	}
	p, err := NestedMatrix(d.Network, append([]network.Partition{d.Partition}, d.Nested...)...)
	if err != nil {
		return err
	}
	caption := "Rows and columns are in order of community. Weight inside a square is inside a community."
	if len(d.Nested) > 0 {
		caption += " The thinner squares are the communities within those."
	}
	return page.add("The adjacency matrix", caption, p, view{})
}
