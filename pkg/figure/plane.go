package figure

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/spectral"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// PlaneSettings choose what Plane and PlaneView show beside the node vectors.
type PlaneSettings struct {
	// Rescale divides each coordinate by its standard deviation. Rays follow.
	Rescale bool

	// Rays are drawn dotted, and Grid faintly. Both are angles, as in a
	// spectral.Split and its Levels.
	Rays, Grid []float64

	// Partition or Attribute gives the nodes their colour and shape. With both,
	// the attribute does, and the largest communities are outlined.
	Partition network.Partition
	Attribute string

	// Longest is how many of the longest vectors are labelled.
	Longest int
	// Name, if not nil, rewrites those labels.
	Name func(label string) string
}

// vectors is a plane, ready to draw.
type vectors struct {
	settings       PlaneSettings
	net            *network.Network
	at             []complex128
	rays, grid     []complex128 // directions
	classes        []class
	outlined       []class
	lengths        []float64  // before any rescaling
	lo, hi         complex128 // the corners of the view
	xLabel, yLabel string
}

func newVectors(plane *spectral.Plane, s PlaneSettings) (*vectors, error) {
	if plane == nil || plane.Function() == nil {
		return nil, errors.New("no plane was given")
	}
	v := &vectors{settings: s, net: plane.Function().Network()}
	if err := v.classify(s); err != nil {
		return nil, err
	}
	v.xLabel, v.yLabel = "First coordinate, x", "Second coordinate, y"
	if plane.Normalised() {
		v.xLabel, v.yLabel = "First normalised coordinate, x", "Second normalised coordinate, y"
	}
	sx, sy := 1.0, 1.0
	if s.Rescale {
		sx, sy = plane.Deviations()
		sx, sy = cmp.Or(sx, 1), cmp.Or(sy, 1)
		v.xLabel, v.yLabel = v.xLabel+" / σ(x)", v.yLabel+" / σ(y)"
	}
	for i := range v.net.Nodes() {
		x, y := plane.Vector(i)
		v.at = append(v.at, complex(x/sx, y/sy))
		v.lengths = append(v.lengths, math.Hypot(x, y))
	}
	var directions []complex128
	for _, angle := range slices.Concat(s.Rays, s.Grid) {
		if math.IsNaN(angle) || math.IsInf(angle, 0) {
			return nil, fmt.Errorf("a ray has the angle %v", angle)
		}
		directions = append(directions, cmplx.Rect(1, math.Atan2(math.Sin(angle)/sy, math.Cos(angle)/sx)))
	}
	v.rays, v.grid = directions[:len(s.Rays)], directions[len(s.Rays):]
	v.lo, v.hi = bounds(append(v.at, 0), 0.08)
	return v, nil
}

func (v *vectors) classify(s PlaneSettings) (err error) {
	v.classes = byCommunity(make(network.Partition, v.net.Nodes()))
	v.classes[0].name = "Node vectors"
	if s.Partition != nil {
		if err := checkPartition(v.net, s.Partition); err != nil {
			return err
		}
		v.classes = byCommunity(s.Partition)
	}
	if s.Attribute != "" {
		if s.Partition != nil {
			v.outlined = v.classes[:min(len(v.classes), len(outlineDashes))]
			for _, c := range v.outlined {
				c.chosen = ink
			}
		}
		v.classes, err = byAttribute(v.net, s.Attribute)
	}
	v.classes = lumpSmallest(v.classes)
	return err
}

// Plane draws the node vectors, as in the paper's figures 1, 3 and 4. Up to
// 1,000 nodes, each has a line from the origin.
func Plane(plane *spectral.Plane, s PlaneSettings) (*plot.Plot, error) {
	v, err := newVectors(plane, s)
	if err != nil {
		return nil, err
	}
	return v.plot(), nil
}

func (v *vectors) plot() *plot.Plot {
	p := newPlot(v.xLabel, v.yLabel)
	addLegend(p, v.classes)
	for k, c := range v.outlined {
		c.addEntry(p, c.size(), lineThumbnail(outline(c, k)))
	}
	if len(v.rays) == 2 && cmplx.Abs(v.rays[0]+v.rays[1]) < 1e-9 {
		p.Legend.Add("Cut line", lineThumbnail(dotted))
	} else if len(v.rays) > 0 {
		p.Legend.Add("Rays", lineThumbnail(dotted))
	}
	if len(v.grid) > 0 {
		p.Legend.Add(fmt.Sprint("Grid, w = ", len(v.grid)), lineThumbnail(gridLine))
	}
	p.Add(painter(v.draw))
	showBox(p, v.lo, v.hi, 4*vg.Inch, 62)
	return p
}

var (
	gridLine      = draw.LineStyle{Color: tint(ink, 0.25), Width: 0.4}
	outlineDashes = [][]vg.Length{nil, {5, 2}, {5, 2, 1, 2}, {9, 3}, {2.5, 1.5}, {5, 2, 1, 2, 1, 2}}
)

// outline is black unless Restyle says otherwise, as the colours show an attribute.
func outline(c class, k int) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: 0.7, Dashes: outlineDashes[k]}
}

func (v *vectors) draw(c draw.Canvas, p *plot.Plot) {
	const labelScale, lineTint = 0.95, 0.45
	to, n := locate(c, p), len(v.at)
	labels := labeller{c: c, style: textStyle(p, labelScale)}
	stroke := func(style draw.LineStyle, end complex128) [][]vg.Point {
		visible := c.ClipLinesXY([]vg.Point{to(0), to(end)})
		c.StrokeLines(style, visible...)
		return visible
	}
	far := complex(math.Hypot(max(-p.X.Min, p.X.Max), max(-p.Y.Min, p.Y.Max)), 0)
	for _, direction := range v.grid {
		stroke(gridLine, far*direction)
	}
	radius := markerRadius(n)
	if n <= maxDrawn && v.outlined == nil {
		for _, class := range v.classes {
			style := draw.LineStyle{Color: tint(class.colour(), lineTint), Width: radius / 6}
			for _, i := range class.members {
				stroke(style, v.at[i])
			}
		}
	}
	labels.scatter(v.classes, v.at, to, radius)
	for k, class := range v.outlined {
		var ring []vg.Point
		for _, z := range v.hull(class.members) {
			ring = append(ring, to(z))
		}
		c.StrokeLines(outline(class, k), c.ClipLinesXY(ring)...)
	}
	for _, direction := range v.rays {
		for _, line := range stroke(dotted, far*direction) {
			labels.marks = append(labels.marks, along(line[0], line[len(line)-1])...)
		}
	}
	captions := captionsOf(v.net)
	for _, i := range largest(v.lengths, v.settings.Longest) {
		label := captions[i]
		if v.settings.Name != nil {
			label = v.settings.Name(label)
		}
		if c.Contains(to(v.at[i])) {
			labels.label(short(label), to(v.at[i]), radius*1.3)
		}
	}
}

// hull returns a closed convex line that passes just outside the members.
func (v *vectors) hull(members []int) (ring []complex128) {
	const directions = 72
	margin := 0.012 * max(real(v.hi-v.lo), imag(v.hi-v.lo))
	for k := range directions {
		toward := cmplx.Rect(margin, 2*math.Pi*float64(k)/directions)
		furthest := slices.MaxFunc(members, func(i, j int) int {
			return cmp.Compare(real(v.at[i]/toward), real(v.at[j]/toward))
		})
		ring = append(ring, v.at[furthest]+toward)
	}
	return append(ring, ring[0])
}
