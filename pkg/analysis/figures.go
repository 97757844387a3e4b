package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"html/template"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot"
)

// Figure draws the result. It is a gonum plot, to restyle and to give to figure.Save.
//
//	network     the nodes by community; after Assess, those that are unsure are faded
//	matrix      the adjacency matrix or the correlations, sorted by community;
//	            with Nested, the adjacency matrix with every level outlined
//	roles       each node's within-community z against its participation
//	layers      each node's community from layer to layer
//	alluvial    the flows between communities from layer to layer
//	chance      after Assess: Q among those of randomised networks
//	firmness    after Assess: how often each node stays in its community
//	resolution  after Auto or Assess: the description length at each resolution
//
// The empty kind is "network", or "layers" for a network that has them. Communities
// that were given keep their own names.
func (r *Result) Figure(ctx context.Context, kind string) (*plot.Plot, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	p, err := r.draw(ctx, kind)
	if err != nil || r.names == nil {
		return p, err
	}
	names := map[string]string{}
	for g, name := range r.names {
		names[strconv.Itoa(g)] = name
	}
	return p, figure.Restyle(p, figure.Style{Names: names})
}

func (r *Result) draw(ctx context.Context, kind string) (*plot.Plot, error) {
	net, a := r.Data.Network, cmp.Or(r.Assessment, new(assess.Assessment))
	if kind == "" && net.Layers() != nil {
		kind = "layers"
	}
	switch kind {
	case "", "network":
		return figure.Network(net, r.Partition, figure.NetworkSettings{Firmness: a.Firmness})
	case "matrix":
		if source := r.Data.correlations(); source.IsCorrelation() && len(r.Nested) == 0 {
			return figure.Correlations(ctx, source, r.Result)
		}
		return figure.NestedMatrix(net, append([]network.Partition{r.Partition}, r.Nested...)...)
	case "roles":
		d, err := r.Describe()
		if err != nil {
			return nil, err
		}
		return figure.Roles(d.Description)
	case "layers":
		return figure.Layers(net, r.Partition)
	case "alluvial":
		return figure.Alluvial(net, r.Partition)
	case "chance":
		return figure.Chance(a.Chance)
	case "firmness":
		return figure.Firmness(a.Firmness, r.Partition)
	case "resolution":
		if a.Suggested == nil && r.Ladder == nil {
			return nil, errors.New("this result has no resolutions to compare: they come from Detect with Auto, " +
				"or from Assess where a resolution can be chosen, and are not stored")
		}
		return figure.DescriptionLength(cmp.Or(a.Suggested, r.Result))
	}
	const kinds = "network, matrix, roles, layers, alluvial, chance, firmness or resolution"
	return nil, fmt.Errorf("unknown figure %q: use %s", kind, kinds)
}

// View returns the network, or the flows between its layers, as HTML in which one can
// zoom and hover for names.
func (r *Result) View(s figure.ViewSettings) (template.HTML, error) {
	if err := r.check(); err != nil {
		return "", err
	}
	if r.Data.Network.Layers() != nil {
		view, err := figure.AlluvialView(r.Data.Network, r.Partition, s)
		return template.HTML(view), err
	}
	view, err := figure.NetworkView(r.Data.Network, r.Partition, figure.NetworkSettings{}, s)
	return template.HTML(view), err
}

// Report writes one web page with the result, its figures, and its Assessment if it has
// one. It fills in the settings that are left empty. The page names no folders, as it
// may be passed on.
func (r *Result) Report(ctx context.Context, path string, s figure.ReportSettings) error {
	if err := r.check(); err != nil {
		return err
	}
	d := r.Data
	hide := withoutFolders(d.name, d.settings.Read.Nodes, r.file)
	if d.name != "" {
		s.Title = cmp.Or(s.Title, filepath.Base(d.name))
	}
	notes := append([]string{d.assumed()}, r.remarks()...)
	s.Notes = cmp.Or(s.Notes, hide.Replace(strings.Join(notes, "\n")+"\n"))
	s.Warnings = cmp.Or(s.Warnings, hide.Replace(strings.Join(slices.Concat(d.Warnings, r.Warnings), "\n")))
	s.Assessment = cmp.Or(s.Assessment, r.Assessment)
	s.Correlations = cmp.Or(s.Correlations, d.correlations())
	if s.Description == nil {
		described, err := r.Describe()
		if err != nil {
			return err
		}
		s.Description = described.Description
	}
	return d.settings.explain(figure.WriteReport(ctx, path, r.Result, s))
}

// withoutFolders removes the folders of the given files from a text, also where
// it names other files beside them.
func withoutFolders(paths ...string) *strings.Replacer {
	var folders []string
	for _, path := range paths {
		for _, spelling := range []string{path, filepath.Clean(path)} {
			if folder, _ := filepath.Split(strings.TrimRight(spelling, `/\`)); len(folder) > 1 {
				folders = append(folders, folder)
			}
		}
	}
	slices.SortFunc(folders, func(a, b string) int { return len(b) - len(a) }) // a folder before its parent
	var pairs []string
	for _, folder := range folders {
		pairs = append(pairs, folder, "")
	}
	return strings.NewReplacer(pairs...)
}
