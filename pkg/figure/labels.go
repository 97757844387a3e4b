package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
)

// labeller puts labels beside their points, clear of each other and, where it
// can, of the markers and lines that it has been told of.
type labeller struct {
	c       draw.Canvas
	style   text.Style
	marks   []vg.Rectangle // better left uncovered
	placed  []vg.Rectangle // never covered
	leaders []vg.Rectangle // nor are these, though they may cross
}

func around(centre, half vg.Point) vg.Rectangle {
	return vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
}

func square(centre vg.Point, radius vg.Length) vg.Rectangle {
	return around(centre, vg.Point{X: radius, Y: radius})
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

func overlaps(box vg.Rectangle, others []vg.Rectangle) (count float64) {
	for _, other := range others {
		if overlap(box, other) {
			count++
		}
	}
	return count
}

// along covers a line with small squares.
func along(from, to vg.Point) (squares []vg.Rectangle) {
	d := to.Sub(from)
	steps := vg.Length(min(math.Ceil(math.Hypot(d.X.Points(), d.Y.Points())/3), 1000))
	for k := vg.Length(1); k <= steps; k++ {
		squares = append(squares, square(from.Add(d.Scale(k/steps)), 0.5))
	}
	return squares
}

// markerRadius suits a scatter of n markers: the more, the smaller.
func markerRadius(n int) vg.Length {
	const least, most, ofOne, shrinking = 1.2, 3.2, 7, 0.18
	return vg.Length(max(least, min(most, ofOne/math.Pow(float64(n), shrinking))))
}

// scatter draws the markers of the classes, but none where another of its class stands.
// In a large cloud, that is any that would be half hidden, which keeps the file small.
func (l *labeller) scatter(classes []class, data []complex128, to locator, radius vg.Length) {
	const largeCloud = 5000
	apart := vg.Length(0.5)
	if len(data) > largeCloud {
		apart = 1.5 * radius
	}
	for _, class := range restFirst(classes) {
		taken := map[[2]int]bool{}
		for _, i := range class.members {
			at := to(data[i])
			if cell := [2]int{int(at.X / apart), int(at.Y / apart)}; !taken[cell] {
				taken[cell] = true
				l.c.DrawGlyph(class.glyph(radius), at)
				l.marks = append(l.marks, square(at, radius))
			}
		}
	}
}

// free reports whether a box is on the canvas, and clear of the labels so far.
func (l *labeller) free(box vg.Rectangle) bool {
	return l.c.Contains(box.Min) && l.c.Contains(box.Max) && overlaps(box, l.placed)+overlaps(box, l.leaders) == 0
}

// roomFor returns how many of the names to write: all, if they leave most of the
// canvas in view, or else the first few.
func (l *labeller) roomFor(names []string) int {
	const (
		few, most          = 10, 100
		fewCover, allCover = 0.06, 0.18 // of the canvas, at most
	)
	if len(names) <= most && l.fitting(names, allCover) == len(names) {
		return len(names)
	}
	return min(few, l.fitting(names, fewCover))
}

// fitting returns how many of the first names cover at most a share of the canvas.
func (l *labeller) fitting(names []string, share vg.Length) int {
	room := share * l.c.Size().X * l.c.Size().Y
	for k, name := range names {
		if room -= l.style.Width(name) * l.style.Font.Size; room < 0 {
			return k
		}
	}
	return len(names)
}

// spot is a place for a label. Its leader is the line to it, if it stands off.
type spot struct {
	box    vg.Rectangle
	leader []vg.Point
	cost   float64
}

// label is the text for a marker of some radius.
type label struct {
	text   string
	at     vg.Point
	radius vg.Length
}

// reordered returns an order in which all the labels find room, or else the one given.
// It seeks one by giving the first choice to those that others shut in.
func (l *labeller) reordered(labels []label) []label {
	const tries = 5
	order := labels
	for range tries {
		trial := labeller{c: l.c, style: l.style, marks: l.marks, placed: slices.Clone(l.placed)}
		trial.c.Canvas = &recorder.Canvas{}
		var lost, written []label
		for _, next := range order {
			if trial.label(next.text, next.at, next.radius) {
				written = append(written, next)
			} else {
				lost = append(lost, next)
			}
		}
		if lost == nil {
			return order
		}
		order = append(lost, written...)
	}
	return labels
}

// label writes s near a marker of the given radius, with a leader line if it has
// to stand off. It reports whether there was room; if not, s is left out.
func (l *labeller) label(s string, at vg.Point, radius vg.Length) bool {
	half := vg.Point{X: l.style.Width(s)/2 + 1, Y: l.style.Font.Size * 0.55}
	best, ok := l.bestSpot(at, radius, half)
	if !ok {
		return false
	}
	if best.leader != nil {
		l.c.StrokeLines(draw.LineStyle{Color: ink, Width: 0.5}, best.leader)
		l.leaders = append(l.leaders, along(best.leader[0], best.leader[1])...)
	}
	l.placed = append(l.placed, best.box)
	fillPath(l.c, color.NRGBA{R: 255, G: 255, B: 255, A: 170}, best.box.Path())
	centred(l.c, l.style, best.box.Min.Add(half), s)
	return true
}

// bestSpot tries rings of places round a marker. Near and level is best. Covering
// another marker is worse than standing off, and so is touching one without a leader,
// as the name could be taken for its own. No leader passes through another label.
func (l *labeller) bestSpot(at vg.Point, radius vg.Length, half vg.Point) (best spot, ok bool) {
	const (
		directions         = 16
		touching, furthest = 1.5, 36 // in points

		perPoint, upright, covering, mistakable, crossing = 0.08, 0.1, 3, 1, 0.3 // costs
	)
	var near []vg.Rectangle // the markers of others
	for _, mark := range l.marks {
		if overlap(mark, square(at, radius+furthest+2*half.X)) && !overlap(mark, square(at, 0)) {
			near = append(near, mark)
		}
	}
	for _, away := range []vg.Length{touching, 6, 11, 17, 25, furthest} {
		for k := range directions {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / directions)
			toward := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}
			from, to := at.Add(toward.Scale(radius)), at.Add(toward.Scale(radius+away))
			centre := to.Add(vg.Point{X: half.X * max(-1, min(1, 2*toward.X)), Y: half.Y * max(-1, min(1, 2*toward.Y))})
			s := spot{box: around(centre, half), cost: perPoint*away.Points() + upright*math.Abs(sin)}
			if ok && s.cost >= best.cost || !l.free(s.box) {
				continue
			}
			s.cost += covering * math.Sqrt(overlaps(s.box, near))
			if away == touching {
				s.cost += mistakable * min(1, overlaps(around(centre, half.Add(vg.Point{X: touching, Y: touching})), near))
			} else {
				s.leader = []vg.Point{from, to}
				for _, step := range along(from, to) {
					s.cost += crossing * min(1, overlaps(step, near))
					if overlaps(step, l.placed) > 0 {
						s.cost = math.Inf(1)
					}
				}
			}
			if !math.IsInf(s.cost, 1) && (!ok || s.cost < best.cost) {
				best, ok = s, true
			}
		}
	}
	return best, ok
}
