package figure

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Panels sets plots in rows of the given number of columns, lettered (a), (b) and
// so on. The result is a figure like any other, TwoColumns wide until it is resized.
// Its size and its size of type hold for all the plots.
//
// Plots with the same legend share one, below the grid. To that end a line of a
// Trend is given the colour and marker that its name has in an earlier panel; this
// changes the plot that was passed, as Restyle of the whole figure does.
func Panels(columns int, plots ...*plot.Plot) (*plot.Plot, error) {
	const letters = 26
	if len(plots) == 0 || len(plots) > letters || columns < 1 {
		const form = "%d plots in %d columns: panels need 1 to %d plots, and a column"
		return nil, fmt.Errorf(form, len(plots), columns, letters)
	}
	var all []*series
	for _, panel := range plots {
		if !drawable(panel) {
			return nil, errors.New("a panel has no plot")
		}
		all = append(all, renderingOf(panel).series...)
	}
	matchLines(all)
	g := &grid{plots: slices.Clone(plots), columns: min(columns, len(plots))}
	p := newPlotWithoutAxes("")
	p.X.Padding, p.Y.Padding = 0, 0
	p.Add(painter(g.draw))
	editRendering(p, func(s *rendering) {
		s.width, s.grid, s.series = TwoColumns, g, all
		s.dataHeight = func(p *plot.Plot, width vg.Length) vg.Length {
			_, total := g.rowHeights(p, width)
			return total
		}
	})
	return p, nil
}

// matchLines gives lines of the same name the same look, and others another.
func matchLines(all []*series) {
	first := map[string]*series{}
	for _, s := range all {
		if !s.line || s.key == "" {
			continue
		}
		if earlier, ok := first[s.key]; ok {
			s.index = earlier.index
			s.chosen = cmp.Or(s.chosen, earlier.chosen)
			s.given = cmp.Or(s.given, earlier.given)
		} else {
			s.index = len(first)
			first[s.key] = s
		}
	}
}

// grid is the plots of Panels, row by row.
type grid struct {
	plots   []*plot.Plot
	columns int
}

// sharedLegend returns the legend that serves the most panels, and which those
// are. A legend serves a panel if it has all of that panel's entries.
func (g *grid) sharedLegend() (shared []entry, served []int) {
	legends := make([][]entry, len(g.plots))
	for k, p := range g.plots {
		if !renderingOf(p).heatMap {
			legends[k] = entriesOf(p)
		}
	}
	for _, candidate := range legends {
		lacks := func(e entry) bool { return !slices.ContainsFunc(candidate, e.equal) }
		var panels []int
		for k, own := range legends {
			if len(own) > 0 && !slices.ContainsFunc(own, lacks) {
				panels = append(panels, k)
			}
		}
		if len(panels) > max(len(served), 1) {
			shared, served = candidate, panels
		}
	}
	return shared, served
}

// surroundings returns those of each panel of the figure p.
func (g *grid) surroundings(p *plot.Plot) (all []surroundings) {
	_, served := g.sharedLegend()
	for k := range g.plots {
		all = append(all, surroundings{
			smallest: renderingOf(p).smallest, letter: fmt.Sprintf("(%c)", 'a'+k), sharedLegend: slices.Contains(served, k),
		})
	}
	return all
}

// rowHeights returns what each row asks for, which is what its highest panel does.
func (g *grid) rowHeights(p *plot.Plot, width vg.Length) (heights []vg.Length, total vg.Length) {
	heights = make([]vg.Length, (len(g.plots)+g.columns-1)/g.columns)
	for k, within := range g.surroundings(p) {
		row := &heights[k/g.columns]
		*row = max(*row, suitedHeight(g.plots[k], width/vg.Length(g.columns), within))
	}
	for _, height := range heights {
		total += height
	}
	return heights, total
}

func (g *grid) draw(c draw.Canvas, p *plot.Plot) {
	heights, total := g.rowHeights(p, c.Size().X)
	width, stretch := c.Size().X/vg.Length(g.columns), c.Size().Y/total
	var panels []*arrangement
	cell := c
	cell.Min.Y = c.Max.Y
	for k, within := range g.surroundings(p) {
		if k%g.columns == 0 {
			cell.Min.Y, cell.Max.Y = cell.Min.Y-stretch*heights[k/g.columns], cell.Min.Y
		}
		cell.Min.X = c.Min.X + width*vg.Length(k%g.columns)
		cell.Max.X = cell.Min.X + width
		panels = append(panels, arrange(cell, g.plots[k], within))
	}
	for k, panel := range panels {
		within := panel.surroundings
		within.inset = g.inset(panels, k)
		arrange(panel.whole, g.plots[k], within).draw()
	}
}

// inset returns how far panel k's axes must move in to line up with those of its
// row and column. It does not follow a neighbour that is laid out quite otherwise.
func (g *grid) inset(panels []*arrangement, k int) (inset vg.Rectangle) {
	const furthest = 30 // in points
	follow := func(side *vg.Length, distance vg.Length) {
		if distance <= furthest {
			*side = max(*side, distance)
		}
	}
	own := panels[k].data
	for j, other := range panels {
		if j/g.columns == k/g.columns {
			follow(&inset.Min.Y, other.data.Min.Y-own.Min.Y)
			follow(&inset.Max.Y, own.Max.Y-other.data.Max.Y)
		}
		if j%g.columns == k%g.columns {
			follow(&inset.Min.X, other.data.Min.X-own.Min.X)
			follow(&inset.Max.X, own.Max.X-other.data.Max.X)
		}
	}
	return inset
}
