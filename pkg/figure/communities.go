package figure

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/figure/internal/layout"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// maxDiscs is the most communities that are drawn as discs.
const maxDiscs = 60

// Communities draws each of the 60 largest communities as one numbered disc, with
// lines to the three that it is most heavily tied to. It suits networks of any size.
func Communities(net *network.Network, partition network.Partition) (*plot.Plot, error) {
	if err := checkOneLayer(net, partition); err != nil {
		return nil, err
	}
	return newCommunityDiscs(net, partition, nil).plot(), nil
}

// communityDiscs is the largest communities as discs, and the heaviest ties among them.
type communityDiscs struct {
	net      *network.Network
	firmness *assess.Firmness // may be nil
	shown    []class
	centre   []complex128
	radius   []float64 // that of the largest is 1
	links    []layout.Link
	heaviest float64
	caption  string
}

func newCommunityDiscs(net *network.Network, p network.Partition, firmness *assess.Firmness) *communityDiscs {
	const (
		leastRadius = 0.06
		gap         = 0.4 // between discs
	)
	all := byCommunity(p)
	b := &communityDiscs{net: net, firmness: firmness, shown: all[:min(len(all), maxDiscs)]}
	nodes := 0
	for _, c := range b.shown {
		nodes += len(c.members)
		area := float64(len(c.members)) / float64(len(all[0].members))
		b.radius = append(b.radius, max(leastRadius, math.Sqrt(area)))
	}
	b.link(p.Canonical())
	b.centre = layout.Discs(b.radius, b.links, gap)
	b.caption = "Area shows a community's nodes; lines show its three heaviest ties."
	if len(b.shown) < len(all) {
		b.caption += fmt.Sprintf("\nThe %d largest of %d communities, with %d of %d nodes.",
			len(b.shown), len(all), nodes, len(p))
	}
	if firmness != nil {
		b.caption += "\n" + fadedCaption("Communities")
	}
	return b
}

// link finds each disc's heaviest ties to the others.
func (b *communityDiscs) link(p network.Partition) {
	const ties = 3
	k := len(b.shown)
	weight := make([][]float64, k)
	for g := range weight {
		weight[g] = make([]float64, k)
	}
	for e := range b.net.AllEdges() {
		g, h := p[e.From], p[e.To]
		if g != h && max(g, h) < k {
			weight[g][h] += e.Weight
			weight[h][g] += e.Weight
		}
	}
	for g, row := range weight {
		for _, h := range largest(row, ties) {
			link := layout.Link{From: min(g, h), To: max(g, h), Weight: row[h]}
			if link.Weight > 0 && !slices.Contains(b.links, link) {
				b.links = append(b.links, link)
				b.heaviest = max(b.heaviest, link.Weight)
			}
		}
	}
}

// width returns that of a link's line, in points.
func (b *communityDiscs) width(l layout.Link) float64 {
	const thinnest, spread = 0.3, 4.5
	return thinnest + spread*l.Weight/b.heaviest
}

// colours returns those of community g's disc.
func (b *communityDiscs) colours(g int) (fill, rim color.NRGBA) {
	const fillTint = 0.35
	rim = b.shown[g].colour()
	if b.firmness != nil {
		rim = tint(rim, opacityOf(b.firmness.Communities[g]))
	}
	return tint(rim, fillTint), rim
}

func (b *communityDiscs) plot() *plot.Plot {
	p := newPlotWithoutAxes(b.caption)
	for _, c := range b.shown {
		register(p, c.series)
	}
	p.Add(painter(b.draw))
	lo, hi := discBounds(b.centre, b.radius)
	showBox(p, lo, hi, 5.5*vg.Inch, 18)
	return p
}

func (b *communityDiscs) draw(c draw.Canvas, p *plot.Plot) {
	const (
		linkTint   = 0.35
		labelScale = 0.8
		covered    = 0.85 // the share of a disc's radius that labels keep off
	)
	to := locate(c, p)
	unit := to(1).X - to(0).X
	for _, l := range b.links {
		style := draw.LineStyle{Color: tint(ink, linkTint), Width: vg.Length(b.width(l))}
		c.StrokeLines(style, []vg.Point{to(b.centre[l.From]), to(b.centre[l.To])})
	}
	labels := labeller{c: c, style: textStyle(p, labelScale)}
	for g, centre := range b.centre {
		radius := vg.Length(b.radius[g]) * unit
		fill, rim := b.colours(g)
		fillPath(c, fill, circle(to(centre), radius))
		strokePath(c, draw.LineStyle{Color: rim, Width: 0.8}, circle(to(centre), radius))
		labels.marks = append(labels.marks, square(to(centre), covered*radius))
	}
	var outside []int
	for g, centre := range b.centre {
		if !b.nameInside(&labels, p, g, to(centre), vg.Length(b.radius[g])*unit) {
			outside = append(outside, g)
		}
	}
	for _, g := range outside {
		labels.label(b.shown[g].label(), to(b.centre[g]), vg.Length(b.radius[g])*unit)
	}
}

// nameInside writes what fits in community g's disc: its name and size, or its
// name alone. It reports whether anything did.
func (b *communityDiscs) nameInside(labels *labeller, p *plot.Plot, g int, at vg.Point, radius vg.Length) bool {
	const nameScale, sizeScale = 0.9, 0.75
	nameStyle, sizeStyle := textStyle(p, nameScale), textStyle(p, sizeScale)
	nameStyle.Font.Weight = bold
	name, size := b.shown[g].label(), words.Plural(len(b.shown[g].members), "node")
	line := nameStyle.Font.Size
	oneLine := vg.Point{X: nameStyle.Width(name) / 2, Y: line / 2}
	twoLines := vg.Point{X: max(oneLine.X, sizeStyle.Width(size)/2), Y: line}
	fits := func(half vg.Point) bool { return half.Dot(half) <= radius*radius }
	switch {
	case fits(twoLines):
		step := vg.Point{Y: lineSpacing * line / 2}
		centred(labels.c, nameStyle, at.Add(step), name)
		centred(labels.c, sizeStyle, at.Sub(step), size)
		labels.placed = append(labels.placed, around(at, twoLines.Add(vg.Point{Y: 1})))
	case fits(oneLine):
		centred(labels.c, nameStyle, at, name)
		labels.placed = append(labels.placed, around(at, oneLine))
	default:
		return false
	}
	return true
}
