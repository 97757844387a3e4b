package figure

import (
	"cmp"
	"image/color"
	"math"
	"math/cmplx"
	"slices"

	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func (d *networkLayout) plot() *plot.Plot {
	const leastInches, mostInches, nodesPerInch = 4, 6.5, 150
	p := newPlotWithoutAxes(d.caption)
	if len(d.classes) <= maxClasses {
		addLegend(p, d.classes)
	}
	for _, c := range d.communities {
		register(p, c.series)
	}
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) { d.suiting(c.Size()).draw(c, p) }))
	lo, hi := discBounds(d.centre, d.radius)
	inches := min(mostInches, leastInches+float64(d.net.Nodes())/nodesPerInch)
	showBox(p, lo, hi, vg.Length(inches)*vg.Inch, 26)
	if d.namesAll() {
		editRendering(p, d.makeRoomForNames)
	}
	return p
}

// makeRoomForNames lets a plot whose height is free grow tall, if only that leaves
// room for all the names. A wide drawing is turned upright to fill a tall plot.
func (d *networkLayout) makeRoomForNames(s *rendering) {
	names, usualHeight := shortNames(d.net, largest(d.strength, len(d.strength))), s.dataHeight
	s.dataHeight = func(p *plot.Plot, width vg.Length) vg.Length {
		fit := func(height vg.Length) bool {
			labels := labeller{c: draw.NewCanvas(nil, width, height), style: textStyle(p, nameScale)}
			return labels.roomFor(names) == len(names)
		}
		if !fit(usualHeight(p, width)) && fit(tallest*width) {
			return tallest * width
		}
		return usualHeight(p, width)
	}
	s.adapt = func(p *plot.Plot, size vg.Point) {
		if turned := d.suiting(size); turned != d {
			lo, hi := discBounds(turned.centre, d.radius)
			p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = real(lo), real(hi), imag(lo), imag(hi)
		}
	}
}

// suiting returns the drawing, or one turned upright if it is wide and the size is tall.
func (d *networkLayout) suiting(size vg.Point) *networkLayout {
	lo, hi := discBounds(d.centre, d.radius)
	if !d.namesAll() || size.Y <= size.X || real(hi-lo) <= imag(hi-lo) {
		return d
	}
	turned := *d
	turned.at, turned.centre = slices.Clone(d.at), slices.Clone(d.centre)
	cmplxs.Scale(-1i, turned.at)
	cmplxs.Scale(-1i, turned.centre)
	return &turned
}

// discBounds returns opposite corners of a box that holds the discs.
func discBounds(centre []complex128, radius []float64) (lo, hi complex128) {
	const margin = 0.03 // as a share of the box
	var corners []complex128
	for g, z := range centre {
		diagonal := complex(radius[g], radius[g])
		corners = append(corners, z+diagonal, z-diagonal)
	}
	return bounds(corners, margin)
}

// discColour returns community g's colour, or grey if the colours show an attribute.
func (d *networkLayout) discColour(g int) color.NRGBA {
	if d.Attribute != "" {
		return colour(cross)
	}
	return d.communities[g].colour()
}

// draw paints from the back to the front: discs, edges, nodes and text.
func (d *networkLayout) draw(c draw.Canvas, p *plot.Plot) {
	const (
		discTint    = 0.1
		discMargin  = 0.1 // in units
		largestUnit = 14  // in points; a roomier drawing gets no larger markers
	)
	to := locate(c, p)
	unit := to(1).X - to(0).X
	for g, centre := range d.centre {
		fillPath(c, tint(d.discColour(g), discTint), circle(to(centre), vg.Length(d.radius[g]+discMargin)*unit))
	}
	for _, inside := range []bool{false, true} { // edges within a community go on top
		for _, e := range d.edges {
			if d.inside(e) == inside {
				c.StrokeLines(d.edgeStyle(e, unit), []vg.Point{to(d.at[e.From]), to(d.at[e.To])})
			}
		}
	}
	labels := labeller{c: c, style: textStyle(p, nameScale)}
	radius := func(i int) vg.Length { return vg.Length(d.size(i)) * min(unit, largestUnit) }
	for _, class := range d.classes {
		for _, i := range class.members {
			marker := class.glyph(radius(i))
			marker.Color = tint(class.colour(), d.opacity(i))
			c.DrawGlyph(marker, to(d.at[i]))
			labels.marks = append(labels.marks, square(to(d.at[i]), radius(i)))
		}
	}
	legendNamesCommunities := d.Attribute == "" && len(d.classes) <= maxClasses
	if !legendNamesCommunities {
		for g := range min(len(d.centre), maxDiscs) {
			d.badge(&labels, to, g)
		}
	}
	d.nameNodes(&labels, to, radius)
}

// nameNodes writes the names that were asked for, or that there is room for, the strongest first.
func (d *networkLayout) nameNodes(labels *labeller, to locator, radius func(node int) vg.Length) {
	order := largest(d.strength, len(d.strength))
	names := shortNames(d.net, order)
	var wanted []label
	for k := range min(cmp.Or(d.Strongest, labels.roomFor(names)), len(names)) {
		wanted = append(wanted, label{names[k], to(d.at[order[k]]), radius(order[k])})
	}
	if d.namesAll() {
		wanted = labels.reordered(wanted)
	}
	for _, next := range wanted {
		labels.label(next.text, next.at, next.radius)
	}
}

func (d *networkLayout) inside(e network.Edge) bool { return d.group[e.From] == d.group[e.To] }

// edgeStyle is grey between communities and coloured within one, and dashed if negative.
func (d *networkLayout) edgeStyle(e network.Edge, unit vg.Length) draw.LineStyle {
	const (
		betweenTint, insideTint = 0.3, 0.55
		widest                  = 0.6 // in points
		widthsPerUnit           = 20  // so a crowded drawing gets thinner lines
	)
	style := draw.LineStyle{Color: tint(ink, betweenTint), Width: min(widest, unit/widthsPerUnit)}
	if d.inside(e) {
		style.Color = tint(d.discColour(d.group[e.From]), insideTint)
	}
	if e.Weight < 0 {
		style.Dashes = []vg.Length{2, 2}
	}
	return style
}

// badge writes community g's number on its rim, if there is room.
func (d *networkLayout) badge(labels *labeller, to locator, g int) {
	const radiusScale = 0.8 // beside the text
	style, name := labels.style, d.communities[g].label()
	style.Font.Weight = bold
	radius := radiusScale * style.Font.Size
	half := vg.Point{X: max(radius, (style.Width(name)+radius)/2), Y: radius}
	at, ok := d.placeBadge(labels, to, g, half)
	if !ok {
		return
	}
	labels.placed = append(labels.placed, around(at, half))
	reach := vg.Point{X: half.X - radius}
	rim := oval(at.Sub(reach), at.Add(reach), radius)
	fillPath(labels.c, color.White, rim)
	strokePath(labels.c, draw.LineStyle{Color: d.discColour(g), Width: 0.7}, rim)
	centred(labels.c, style, at, name)
}

// placeBadge goes round community g's rim from the top, and picks the free spot
// that is furthest from the other discs and covers the fewest nodes.
func (d *networkLayout) placeBadge(labels *labeller, to locator, g int, half vg.Point) (at vg.Point, ok bool) {
	const (
		spots       = 24
		ampleRoom   = 1.5 // in units; more is no better
		roomPerNode = 0.2 // what covering a node costs
	)
	most := math.Inf(-1)
	for k := range spots {
		toward := cmplx.Rect(1, math.Pi*(0.5+2*float64(k)/spots))
		rim := d.centre[g] + toward*complex(d.radius[g], 0)
		room := ampleRoom
		for h, other := range d.centre {
			if h != g {
				room = min(room, cmplx.Abs(rim-other)-d.radius[h])
			}
		}
		outward := vg.Point{X: vg.Length(real(toward)), Y: vg.Length(imag(toward))}
		spot := to(rim).Add(outward.Scale(half.Y / 2))
		box := around(spot, half)
		room -= roomPerNode * overlaps(box, labels.marks)
		if labels.free(box) && room > most {
			at, most, ok = spot, room, true
		}
	}
	return at, ok
}
