package figure

import (
	"errors"
	"fmt"
	"math"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Firmness draws a row for each of the 30 largest communities, with a marker for
// each node at its firmness and a bar at their mean. Of a community of more than
// 500 nodes, an even sample is shown.
func Firmness(f *assess.Firmness, partition network.Partition) (*plot.Plot, error) {
	if f == nil || len(partition) == 0 {
		return nil, errors.New("there is no firmness to draw")
	}
	if err := checkFirmness(f, partition); err != nil {
		return nil, err
	}
	return firmnessPlot(f, byCommunity(partition), "node", "nodes"), nil
}

// firmnessPlot takes the words for one member and for many.
func firmnessPlot(f *assess.Firmness, groups []class, one, many string) *plot.Plot {
	const (
		mostRows = 30
		rowLines = 1.9  // the height of a row, in lines of text
		reach    = 0.45 // of the bar at the mean, in rows
	)
	shown := groups[:min(len(groups), mostRows)]
	p := newPlot("firmness", "community ("+many+")")
	if len(shown) < len(groups) {
		p.Y.Label.Text += fmt.Sprintf(": the %d largest of %d", len(shown), len(groups))
	}
	p.Add(segment(dotted, assess.Unsure, 0.5-float64(len(shown)), assess.Unsure, 0.5))
	for k, g := range shown {
		row, mean := -float64(k), f.Communities[g.index]
		register(p, g.series)
		p.Add(segment(meanBar, mean, row-reach, mean, row+reach))
		p.Add(strip(f.Nodes, g.members, row, g.glyph(1.8)))
	}
	nameRows(p, len(shown), rowLines, func(k int) string { return shown[k].label() + shown[k].size() })
	p.X.Min, p.X.Max = 0, 1
	p.Legend.Add("a "+one, glyphThumbnail(shown[0].glyph(0)))
	p.Legend.Add("the mean", lineThumbnail(meanBar))
	p.Legend.Add("unsure below", lineThumbnail(dotted))
	Resize(p, 7*vg.Inch, 0)
	return p
}

var meanBar = draw.LineStyle{Color: ink, Width: 1.6}

// strip marks the values of the members, or of an even sample, along a row. They are
// spread across it evenly, so that equal values do not hide each other.
func strip(values []float64, members []int, row float64, style draw.GlyphStyle) *plotter.Scatter {
	const most, breadth = 500, 0.6 // markers; rows
	markers := &plotter.Scatter{GlyphStyle: style}
	stride := (len(members) + most - 1) / most
	for k := 0; k < len(members); k += stride {
		_, across := math.Modf(0.5 + float64(len(markers.XYs))*math.Phi)
		markers.XYs = append(markers.XYs, plotter.XY{X: values[members[k]], Y: row + breadth*(across-0.5)})
	}
	return markers
}

// checkFirmness reports a firmness that is given, and is not of the partition.
func checkFirmness(f *assess.Firmness, p network.Partition) error {
	if f != nil && (len(f.Nodes) != len(p) || len(f.Communities) != p.Count()) {
		return fmt.Errorf("the firmness is of %d nodes in %d communities, and the partition has %d in %d",
			len(f.Nodes), len(f.Communities), len(p), p.Count())
	}
	return nil
}

// opacityOf returns how much of its colour is kept at a firmness: all of it unless
// unsure. From there it drops at once, so that no one mistakes the two.
func opacityOf(firmness float64) float64 {
	const palest, justUnsure = 0.28, 0.5
	if firmness >= assess.Unsure {
		return 1
	}
	return palest + (justUnsure-palest)*firmness/assess.Unsure
}

func fadedCaption(things string) string {
	return fmt.Sprintf("%s with a firmness under %g are faded.", things, assess.Unsure)
}
