package figure

import (
	"context"
	"encoding/base64"
	"fmt"
	"html"
	"html/template"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/spectral"
	"gonum.org/v1/plot"
)

// section is a figure in a report.
type section struct {
	Heading, Caption string
	plot             *plot.Plot
	view             view // if it has a chart, that takes the plot's place once its script loads

	// These are set by render.
	Body  template.HTML
	Files []download
}

// download is a figure's file for print, held in its link.
type download struct {
	Format, Name string
	Link         template.URL
}

// addFigures draws the page's figures, in order. Each function gives nil where its
// figure does not apply.
func (page *report) addFigures(ctx context.Context) error {
	figures := []func(context.Context) (*section, error){
		page.chanceFigure, page.choiceFigure, page.networkFigure, page.correlationsFigure, page.matrixFigure,
		page.rolesFigure, page.firmnessFigure, page.treeFigure, page.planeFigure,
	}
	if page.layers != nil {
		figures = []func(context.Context) (*section, error){
			page.chanceFigure, page.layersFigure, page.alluvialFigure, page.rolesFigure, page.firmnessFigure,
			page.treeFigure,
		}
	}
	for _, figure := range figures {
		if err := ctx.Err(); err != nil {
			return err
		}
		s, err := figure(ctx)
		if err == nil && s != nil {
			page.Figures = append(page.Figures, s)
			err = s.render(page.Script)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// render makes the section's image, its view and its files for print.
func (s *section) render(script string) error {
	stem := strings.ReplaceAll(strings.ToLower(s.Heading), " ", "-")
	for _, kind := range []struct{ format, media string }{{"pdf", "application/pdf"}, {"svg", "image/svg+xml"}} {
		content, err := Render(s.plot, kind.format)
		if err != nil {
			return err
		}
		file := download{strings.ToUpper(kind.format), stem + "." + kind.format, dataURL(kind.media, content)}
		s.Files = append(s.Files, file)
	}
	png, err := PNG(s.plot)
	if err != nil {
		return err
	}
	body := fmt.Sprintf(`<img alt="%s" src="%s">`, html.EscapeString(s.Heading), dataURL("image/png", png))
	if s.view.chart != nil {
		s.view.fallback = body
		body, err = s.view.html(ViewSettings{Script: script})
	}
	s.Body = template.HTML(body)
	return err
}

func dataURL(media string, content []byte) template.URL {
	return template.URL("data:" + media + ";base64," + base64.StdEncoding.EncodeToString(content))
}

func (page *report) chanceFigure(context.Context) (*section, error) {
	if page.chance == nil {
		return nil, nil
	}
	caption := "Q is " + page.chance.Verdict() + ". The real network and the randomised ones were searched alike."
	if page.chance.Caution != "" {
		caption += " Read it with the caution above."
	}
	p, err := Chance(page.chance)
	return &section{Heading: "Q against chance", Caption: caption, plot: p}, err
}

func (page *report) choiceFigure(context.Context) (*section, error) {
	if page.choice == nil || len(page.choice.Ladder) < 2 { // it was stopped before the first resolution
		return nil, nil
	}
	caption := "How briefly the partition found at each resolution describes the network, " +
		"with its number of communities. Lower is better. " +
		"Zero is the network as one community, and points far above it are left out."
	if page.choice.Outcome == community.Faint {
		caption += " " + faintGroups
	}
	p, err := DescriptionLength(page.choice)
	return &section{Heading: "Description length against resolution", Caption: caption, plot: p}, err
}

func (page *report) layersFigure(context.Context) (*section, error) {
	const caption = "Each node is a line through the layers that it is in, coloured by its community in each. " +
		"The drawing of the network, its matrix and its node vectors would mix up the layers, so this page has none."
	return &section{Heading: "Nodes against layers", Caption: caption, plot: page.layers.layersPlot()}, nil
}

func (page *report) alluvialFigure(context.Context) (*section, error) {
	caption := "A bar is a community in one layer, as high as its number of nodes with edges there. " +
		"Ribbons follow them to the next layer."
	if page.layers.net.Coupling() == network.Categorical {
		caption += " These layers have no order, so that is only the next one in the list."
	}
	a := newAlluvialDiagram(page.layers)
	return &section{Heading: "The communities from layer to layer", Caption: caption, plot: a.plot(), view: a.view()}, nil
}

func (page *report) networkFigure(context.Context) (*section, error) {
	net := page.Result.Function.Network()
	pic, err := pictureOf(net, page.Result.Partition, NetworkSettings{Firmness: page.firmness})
	if err != nil {
		return nil, err
	}
	heading, caption := "The network by community", "Larger markers are nodes of larger strength."
	if net.Nodes() > maxDrawn {
		heading, caption = "The communities and their ties", "The network is too large to draw node by node."
	}
	return &section{Heading: heading, Caption: caption, plot: pic.plot(), view: pic.view()}, nil
}

func (page *report) showsCorrelations() bool {
	const mostVariables = 5000 // their whole matrix takes 200 MB
	return page.Correlations.Network().Nodes() <= mostVariables && page.Correlations.IsCorrelation()
}

func (page *report) correlationsFigure(ctx context.Context) (*section, error) {
	if !page.showsCorrelations() {
		return nil, nil
	}
	const caption = "Every correlation with its sign, before any threshold. " +
		"Rows and columns are in order of community, and a square outlines each."
	p, err := Correlations(ctx, page.Correlations, page.Result)
	return &section{Heading: "The correlations", Caption: caption, plot: p}, err
}

// matrixFigure gives way to the correlations, unless there are lower levels, which only it outlines.
func (page *report) matrixFigure(context.Context) (*section, error) {
	d := page.Description
	caption := "Rows and columns are in order of community. Weight inside a square is inside a community."
	if len(d.Nested) > 0 {
		caption += " The thinner squares are the communities within those."
	} else if page.showsCorrelations() {
		return nil, nil
	}
	p, err := NestedMatrix(d.Network, append([]network.Partition{d.Partition}, d.Nested...)...)
	return &section{Heading: "The adjacency matrix", Caption: caption, plot: p}, err
}

func (page *report) rolesFigure(context.Context) (*section, error) {
	if len(page.communities) < 2 || slices.Max(page.Description.Strength) == 0 {
		return nil, nil
	}
	caption := "Nodes that stand high are hubs of their own community. " +
		"Those to the right spread their edges over several communities."
	if page.layers != nil {
		caption += " Each marker is a node in one layer."
	}
	p, err := Roles(page.Description)
	return &section{Heading: "The roles of the nodes", Caption: caption, plot: p}, err
}

func (page *report) firmnessFigure(context.Context) (*section, error) {
	if page.firmness == nil {
		return nil, nil
	}
	one, many := "node", "nodes"
	if page.layers != nil {
		one, many = "copy", "copies"
	}
	caption := "How often each " + one + " stays in its community when the data are resampled."
	p := firmnessPlot(page.firmness, page.communities, one, many)
	return &section{Heading: "Firmness", Caption: caption, plot: p}, nil
}

func (page *report) treeFigure(context.Context) (*section, error) {
	if page.Result.Tree == nil {
		return nil, nil
	}
	root, err := newTree(page.Result)
	if err != nil {
		return nil, err
	}
	const caption = "The groups before Kernighan–Lin, each with its strongest node. " +
		"A large tree is cut back to its largest groups."
	v := treeView(page.Result.Function.Network(), root)
	return &section{Heading: "The tree of splits", Caption: caption, plot: treePlot(root), view: v}, nil
}

func (page *report) planeFigure(ctx context.Context) (*section, error) {
	const (
		mostNodes = 2000 // for which a report waits for the eigenvectors
		named     = 6
	)
	r := page.Result
	if r.Function.Network().Nodes() > mostNodes {
		return nil, nil
	}
	plane, err := spectral.NewPlane(ctx, r.Function)
	if err != nil {
		return nil, err
	}
	search := spectral.Grid
	rays := "the best three wedges that the grid search finds; the result need not follow them"
	if r.Tree != nil && r.Tree.Search != "" && !r.Tree.Restricted {
		search = r.Tree.Search
		rays = "the first split"
	}
	split, err := plane.Split(ctx, search, r.Settings.Search)
	if err != nil {
		return nil, err
	}
	caption := "Each node in the plane of the two leading eigenvectors, marked by its final community."
	if split.Rays != nil {
		caption += " The rays bound " + rays + "."
	}
	v, err := newVectors(plane, PlaneSettings{Partition: r.Partition, Rays: split.Rays, Longest: named})
	if err != nil {
		return nil, err
	}
	return &section{Heading: "The node vectors", Caption: caption, plot: v.plot(), view: v.view(0)}, nil
}
