package figure

import (
	"errors"
	"fmt"
	"math"

	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Gaps draws a variant's Q less the grid's at each stage of the study of
// enumeration: a marker for each network, and the mean with its 95% interval.
func Gaps(trials study.Trials, v study.Variant) (*plot.Plot, error) {
	p := newPlot(fmt.Sprintf("Q with %s − Q with the grid", v), "")
	p.Add(zeroLine)
	var names []string
	stages := []study.Stage{study.FirstSplit, study.FirstSplitRefined, study.Recursion, study.RecursionRefined}
	for _, stage := range stages {
		gap := trials.Gap(v, stage)
		row := -float64(len(names))
		if len(gap.Values) == 0 {
			continue
		}
		networks := &plotter.Scatter{GlyphStyle: glyph(len(names)%2, 1.5)}
		for k, x := range gap.Values {
			_, spread := math.Modf(float64(k) * math.Phi) // even, and the same every time
			networks.XYs = append(networks.XYs, plotter.XY{X: x, Y: row - 0.1 + 0.45*spread})
		}
		p.Add(networks)
		addInterval(p, gap, row-0.25, meanGlyph)
		names = append(names, fmt.Sprintf("%s\n%d won, %d tied, %d lost", stage, gap.Wins, gap.Ties, gap.Losses))
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("the study did not run the variant %q", v)
	}
	p.Legend.Add("a network, before KL", glyphThumbnail(glyph(0, 0)))
	p.Legend.Add("a network, after KL", glyphThumbnail(glyph(1, 0)))
	p.Legend.Add("mean, 95% interval", lineThumbnail(solid), glyphThumbnail(meanGlyph))
	widen(&p.X)
	nameRows(p, len(names), 6, func(k int) string { return names[k] })
	Resize(p, 8*vg.Inch, 0)
	return p, nil
}

// Variants draws what each change to the paper's method does to Q at the given
// stages: the mean gap over the grid, with its 95% interval.
func Variants(trials study.Trials, stages ...study.Stage) (*plot.Plot, error) {
	if len(trials) == 0 || len(trials[0].Variants()) == 0 || len(stages) == 0 {
		return nil, errors.New("the figure needs trials and at least one stage")
	}
	p := newPlot("mean change in Q, with its 95% interval", "")
	p.Add(zeroLine)
	var markers []draw.GlyphStyle
	for k, stage := range stages {
		own := &series{key: string(stage), name: string(stage), index: k}
		markers = append(markers, own.glyph(2.4))
		own.addEntry(p, "", glyphThumbnail(markers[k]))
	}
	var names []string
	for _, v := range trials[0].Variants()[1:] { // the first is the grid itself
		for k, stage := range stages {
			gap := trials.Gap(v, stage)
			if len(gap.Values) == 0 {
				return nil, fmt.Errorf("the study did not run the stage %q", stage)
			}
			offset := 0.6 * ((float64(k)+0.5)/float64(len(stages)) - 0.5)
			addInterval(p, gap, -float64(len(names))-offset, markers[k])
		}
		names = append(names, string(v))
	}
	if len(names) == 0 {
		return nil, errors.New("the study ran only the grid")
	}
	widen(&p.X)
	nameRows(p, len(names), 3, func(k int) string { return names[k] })
	Resize(p, 7*vg.Inch, 0)
	return p, nil
}

var meanGlyph = draw.GlyphStyle{Color: ink, Shape: shapes[3], Radius: 1.9}

func addInterval(p *plot.Plot, gap study.Gap, y float64, style draw.GlyphStyle) {
	if !math.IsNaN(gap.Low) {
		p.Add(segment(draw.LineStyle{Color: style.Color, Width: 1.1}, gap.Low, y, gap.High, y))
	}
	p.Add(&plotter.Scatter{XYs: plotter.XYs{{X: gap.Mean, Y: y}}, GlyphStyle: style})
	p.X.Min, p.X.Max = min(p.X.Min, 0), max(p.X.Max, 0)
}

var zeroLine = verticalLine(draw.LineStyle{Color: grey, Width: 0.6}, 0)
