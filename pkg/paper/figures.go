package paper

import (
	"cmp"
	"context"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/rollcall"
	"github.com/tripart-go/tripart/pkg/spectral"
	"gonum.org/v1/plot"
)

// Figure1 draws the node vectors of Zachary's karate club, with the best cut
// line. The paper does not name the network of its own figure.
func Figure1(ctx context.Context) (*plot.Plot, error) { return karate(ctx, spectral.Line, false) }

// Figure3 draws the same vectors, with each coordinate divided by its standard
// deviation, and the three rays that the grid finds.
func Figure3(ctx context.Context) (*plot.Plot, error) { return karate(ctx, spectral.Grid, true) }

func karate(ctx context.Context, search spectral.Search, rescale bool) (*plot.Plot, error) {
	return attempt(ctx, func(run runner) *plot.Plot {
		plane := run.plane(shipped("karate"))
		split := run.split(plane, search)
		return must(figure.Plane(plane, figure.PlaneSettings{
			Rescale: rescale, Rays: split.Rays, Partition: split.Partition,
		}))
	})
}

// Figure2 draws the bucket brigades of 8 and 20 nodes, their optima and their first splits.
func Figure2(ctx context.Context) (*plot.Plot, error) {
	return attempt(ctx, func(run runner) *plot.Plot {
		short, long := run.plane(path(8)), run.plane(path(20))
		return must(figure.Brigades(
			figure.Brigade{Title: "(a) 8 nodes: the best bisection", Solid: run.split(short, spectral.Line).Partition},
			figure.Brigade{Title: "(b) 8 nodes: the optimum", Dotted: run.optimum(path(8), 0).Partition},
			figure.Brigade{
				Title: "(c) 20 nodes: the optimum (ovals), the first three-way split (dotted) and the first " +
					"bisection (solid)",
				Ovals:  must(community.PathOptimum(20)).Partition,
				Dotted: run.split(long, spectral.Grid).Partition,
				Solid:  run.split(long, spectral.Line).Partition,
			},
		))
	})
}

// Figure4 draws the node vectors of the coauthorship network, by the three
// communities of the first split after Kernighan–Lin, and names the ten longest.
func Figure4(ctx context.Context) (*plot.Plot, error) {
	return attempt(ctx, func(run runner) *plot.Plot {
		plane := run.plane(shipped("netscience"))
		refined := run.refine(plane.Function(), run.split(plane, spectral.Grid).Partition, 0)
		return must(figure.Plane(plane, figure.PlaneSettings{Partition: refined.Partition, Longest: 10, Name: surname}))
	})
}

// HouseFigure draws a legislature's node vectors by party, and outlines the
// communities that the paper's method finds. The paper has no such figure.
func HouseFigure(ctx context.Context, votes *rollcall.Votes) (*plot.Plot, error) {
	if votes == nil {
		return nil, errNoVotes
	}
	return attempt(ctx, func(run runner) *plot.Plot {
		names := map[string]string{"D": "Democrat", "R": "Republican"}
		var parties []string
		for _, m := range votes.Members() {
			parties = append(parties, cmp.Or(names[m.Party], m.Party))
		}
		q := quality.Modularity(must(votes.Network().WithAttribute("Party", parties)))
		r := run.detect(q, community.Settings{Method: community.Paper})
		return must(figure.Plane(run.plane(q), figure.PlaneSettings{Partition: r.Partition, Attribute: "Party"}))
	})
}
