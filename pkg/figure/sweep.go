package figure

import (
	"errors"
	"math"

	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Sweep draws the number of communities against the parameter, with the plateaus
// shaded. The markers show where the partition changes, as it may on a plateau.
func Sweep(profile *study.Profile) (*plot.Plot, error) {
	p, err := newSweepPlot(profile, "communities")
	if err != nil {
		return nil, err
	}
	shade := tint(colour(0), 0.17)
	plateaus := profile.Plateaus()
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		x, _ := p.Transforms(&c)
		for _, plateau := range plateaus {
			fillPath(c, shade, boxPath(x(plateau.From), c.Min.Y, x(plateau.To), c.Max.Y))
		}
	}))
	line := &plotter.Line{LineStyle: draw.LineStyle{Color: ink, Width: 0.8}}
	same, changed := &plotter.Scatter{GlyphStyle: glyph(0, 2.4)}, &plotter.Scatter{GlyphStyle: glyph(1, 2.4)}
	for k, point := range profile.Points {
		at := plotter.XY{X: point.Value, Y: float64(point.Partition.Count())}
		line.XYs = append(line.XYs, at)
		if k > 0 && point.Partition.Equal(profile.Points[k-1].Partition) {
			same.XYs = append(same.XYs, at)
		} else {
			changed.XYs = append(changed.XYs, at)
		}
	}
	p.Add(line, same, changed)
	p.Legend.Add("a new partition", glyphThumbnail(changed.GlyphStyle))
	p.Legend.Add("the same as before", glyphThumbnail(same.GlyphStyle))
	p.Legend.Add("plateau", swatch(shade))
	countAxis(&p.Y)
	return p, nil
}

// SweepSizes draws the sizes of the communities at each value, stacked from the
// largest up. Colours go by rank, and do not follow a community's members.
func SweepSizes(profile *study.Profile) (*plot.Plot, error) {
	p, err := newSweepPlot(profile, "nodes")
	if err != nil {
		return nil, err
	}
	if profile.Layered {
		p.Y.Label.Text = "copies of nodes"
	}
	ranks := len(colours) - 2 // then comes grey, for the rest
	var bands []*series
	for rank := range ranks {
		bands = append(bands, communitySeries(rank))
	}
	bands = append(bands, &series{key: "others", name: "All others", chosen: faint})
	edges := sweepEdges(profile)
	most := 0
	stacks := make([][]float64, len(profile.Points)) // the tops of the bands
	for k, point := range profile.Points {
		top := 0
		for rank, size := range point.Partition.Sizes() {
			top += size
			stacks[k] = append(stacks[k][:min(rank, ranks)], float64(top))
		}
		most = max(most, len(stacks[k]))
	}
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		x, y := p.Transforms(&c)
		for k, tops := range stacks {
			gap := 0.05 * (x(edges[k+1]) - x(edges[k]))
			bottom := 0.0
			for rank, top := range tops {
				upper := max(y(top)-0.4, y(bottom)+0.3) // a hairline below the next band
				fillPath(c, bands[rank], boxPath(x(edges[k])+gap, y(bottom), x(edges[k+1])-gap, upper))
				bottom = top
			}
		}
	}))
	for rank := most - 1; rank >= 0; rank-- {
		bands[rank].addEntry(p, "", swatch(bands[rank]))
	}
	p.X.Min, p.X.Max = edges[0], edges[len(edges)-1]
	p.Y.Min, p.Y.Max = 0, float64(len(profile.Points[0].Partition))
	p.Y.Tick.Marker = numberTicks(countTicks)
	return p, nil
}

func checkProfile(profile *study.Profile) error {
	if profile == nil || len(profile.Points) < 2 {
		return errors.New("a sweep of at least two values is needed")
	}
	return nil
}

func newSweepPlot(profile *study.Profile, yLabel string) (*plot.Plot, error) {
	if err := checkProfile(profile); err != nil {
		return nil, err
	}
	p := newPlot(sweepLabel(profile), yLabel)
	p.X.Min, p.X.Max = profile.Points[0].Value, profile.Points[len(profile.Points)-1].Value
	if profile.Log {
		logAxis(&p.X)
	}
	Resize(p, chartWidth, 0)
	return p, nil
}

func sweepLabel(profile *study.Profile) string {
	switch profile.Over {
	case study.SelfLoops:
		return "self-loops r"
	case study.Omega:
		return "coupling ω"
	}
	return "resolution γ"
}

// sweepEdges returns the bounds of a bar around each value.
func sweepEdges(profile *study.Profile) (edges []float64) {
	n := len(profile.Points)
	for k := range n + 1 {
		left := min(max(k-1, 0), n-2)
		a, b := profile.Points[left].Value, profile.Points[left+1].Value
		t := float64(k-left) - 0.5
		if profile.Log {
			edges = append(edges, a*math.Pow(b/a, t))
		} else {
			edges = append(edges, a+t*(b-a))
		}
	}
	return edges
}

func boxPath(left, bottom, right, top vg.Length) vg.Path {
	return vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}}.Path()
}
