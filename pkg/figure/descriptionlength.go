package figure

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/community"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// DescriptionLength draws what community.ChooseResolution compared: how briefly
// each resolution's partition describes the network. Lower is better, and zero is
// the network as one community. Each point has its number of communities beside
// it. Points far above zero are left out, so that the minimum can be seen.
func DescriptionLength(r *community.Result) (*plot.Plot, error) {
	if r == nil {
		return nil, errors.New("no result was given")
	}
	// One community is a level line, as its resolution of 0 is on no logarithmic axis.
	rungs := slices.DeleteFunc(slices.Clone(r.Ladder), func(rung community.Rung) bool { return !(rung.Resolution > 0) })
	if len(rungs) == 0 {
		return nil, errors.New("the result has no ladder of resolutions: it must come from ChooseResolution")
	}
	top := longestShown(rungs)
	chosen := &plotter.Scatter{GlyphStyle: glyph(1, 3.6)}
	for _, rung := range rungs { // the chosen need not be the lowest, as the others come from shorter searches
		if rung.Resolution == r.Function.Resolution() {
			chosen.XYs = plotter.XYs{{X: rung.Resolution, Y: rung.Length}}
			top = max(top, rung.Length)
			break
		}
	}
	for len(rungs) > 2 && min(rungs[len(rungs)-1].Length, rungs[len(rungs)-2].Length) > top {
		rungs = rungs[:len(rungs)-1] // no axis for what cannot be seen
	}
	line := &plotter.Line{LineStyle: draw.LineStyle{Color: colour(0), Width: 0.8}}
	for _, rung := range rungs {
		line.XYs = append(line.XYs, plotter.XY{X: rung.Resolution, Y: rung.Length})
	}
	points := &plotter.Scatter{XYs: line.XYs, GlyphStyle: glyph(0, 2.4)}

	p := newPlot("resolution γ", "description length, in nats")
	p.Add(line, points, chosen, countLabels(rungs))
	logAxis(&p.X)
	widen(&p.X)
	p.Add(segment(dotted, p.X.Min, 0, p.X.Max, 0))
	p.Y.Max = min(p.Y.Max, top)
	widen(&p.Y)
	p.Legend.Add("communities found", glyphThumbnail(points.GlyphStyle))
	if len(chosen.XYs) > 0 {
		p.Legend.Add("one community", lineThumbnail(dotted))
		p.Legend.Add(fmt.Sprintf("chosen: γ = %g", chosen.XYs[0].X), glyphThumbnail(chosen.GlyphStyle))
	} else {
		p.Legend.Add("chosen: one community", lineThumbnail(dotted))
	}
	Resize(p, chartWidth, 0)
	return p, nil
}

// longestShown returns the greatest length worth showing: as far above zero as the best
// is below it, or further if that would hide half of the rungs.
func longestShown(rungs []community.Rung) float64 {
	var lengths []float64
	for _, rung := range rungs {
		lengths = append(lengths, rung.Length)
	}
	slices.Sort(lengths)
	return max(-lengths[0], lengths[len(lengths)/2])
}

// countLabels writes each rung's number of communities beside it.
func countLabels(rungs []community.Rung) painter {
	const radius = 4 // in points
	return func(c draw.Canvas, p *plot.Plot) {
		to := locate(c, p)
		labels := labeller{c: c, style: textStyle(p, nameScale)}
		at := func(k int) vg.Point { return to(complex(rungs[k].Resolution, rungs[k].Length)) }
		labels.marks = along(to(complex(p.X.Min, 0)), to(complex(p.X.Max, 0)))
		for k := range rungs {
			labels.marks = append(labels.marks, along(at(max(k-1, 0)), at(k))...)
		}
		for k, rung := range rungs {
			if c.Contains(at(k)) {
				labels.label(fmt.Sprint(rung.Communities), at(k), radius)
			}
		}
	}
}
