package canvas

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// PDF draws on one page, with the used part of each font embedded.
//
// It drives gonum's PDF library itself, because gonum's vgpdf garbles all text
// outside ASCII, darkens translucent colours and stamps the file with the time.
func PDF(w, h vg.Length, paint func(draw.Canvas)) ([]byte, error) {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: w.Points(), Ht: h.Points()}})
	doc.SetCatalogSort(true)
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.AddPage()
	c := &page{doc: doc, height: h.Points(), fonts: map[string]bool{}, widths: []vg.Length{0}}
	vg.Initialize(c)
	paint(draw.NewCanvas(printable{Canvas: c, ownFont: true}, w, h))
	var out bytes.Buffer
	err := doc.Output(&out)
	return out.Bytes(), err
}

// page is a vg.Canvas. Its coordinates are PDF's own, so it writes paths and
// transformations as PDF operators, and leaves fonts and images to fpdf.
type page struct {
	doc    *fpdf.Fpdf
	height float64
	fonts  map[string]bool
	images int
	widths []vg.Length // of lines, for each Push
}

func (c *page) write(operator string, operands ...float64) {
	var line []byte
	for _, x := range operands {
		line = fmt.Appendf(line, "%.4f ", x)
	}
	c.doc.RawWriteStr(string(line) + operator)
}

func (c *page) SetLineWidth(w vg.Length) {
	c.widths[len(c.widths)-1] = w
	c.write("w", max(0, w.Points()))
}

func (c *page) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.doc.RawWriteStr(fmt.Sprintf("%.2f %.2f d", pattern, offset))
}

func (c *page) SetColor(colour color.Color) {
	if colour == nil {
		colour = color.Black
	}
	v := color.NRGBAModel.Convert(colour).(color.NRGBA)
	r, g, b := float64(v.R)/255, float64(v.G)/255, float64(v.B)/255
	c.write("rg", r, g, b)
	c.write("RG", r, g, b)
	c.doc.SetAlpha(float64(v.A)/255, "Normal")
}

func (c *page) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	c.write("cm", cos, sin, -sin, cos, 0, 0)
}

func (c *page) Translate(p vg.Point) { c.write("cm", 1, 0, 0, 1, p.X.Points(), p.Y.Points()) }
func (c *page) Scale(x, y float64)   { c.write("cm", x, 0, 0, y, 0, 0) }

func (c *page) Push() {
	c.widths = append(c.widths, c.widths[len(c.widths)-1])
	c.write("q")
}

func (c *page) Pop() {
	c.widths = c.widths[:len(c.widths)-1]
	c.write("Q")
}

func (c *page) Stroke(path vg.Path) {
	if c.widths[len(c.widths)-1] > 0 {
		c.trace(path, "S")
	}
}

func (c *page) Fill(path vg.Path) { c.trace(path, "f") }

func (c *page) trace(path vg.Path, operator string) {
	var at vg.Point
	for k, part := range path {
		x, y := part.Pos.X.Points(), part.Pos.Y.Points()
		join := "l"
		if k == 0 || part.Type == vg.MoveComp {
			join = "m"
		}
		switch part.Type {
		case vg.MoveComp, vg.LineComp:
			c.write(join, x, y)
		case vg.ArcComp:
			at = c.arc(part, join)
			continue
		case vg.CurveComp:
			a, b := part.Control[0], part.Control[len(part.Control)-1]
			if len(part.Control) == 1 {
				a, b = at.Add(a.Sub(at).Scale(2./3)), part.Pos.Add(b.Sub(part.Pos).Scale(2./3))
			}
			c.write("c", a.X.Points(), a.Y.Points(), b.X.Points(), b.Y.Points(), x, y)
		case vg.CloseComp:
			c.write("h")
		}
		at = part.Pos
	}
	if len(path) > 0 {
		c.write(operator)
	}
}

// arc draws a Bézier curve for each quarter turn, and returns where it ends.
func (c *page) arc(part vg.PathComp, join string) vg.Point {
	x, y, r := part.Pos.X.Points(), part.Pos.Y.Points(), part.Radius.Points()
	pieces := max(1, math.Ceil(math.Abs(part.Angle)/(math.Pi/2)))
	step := part.Angle / pieces
	t := 4. / 3 * math.Tan(step/4)
	s0, c0 := math.Sincos(part.Start)
	c.write(join, x+r*c0, y+r*s0)
	for k := 1.0; k <= pieces; k++ {
		s1, c1 := math.Sincos(part.Start + k*step)
		c.write("c", x+r*(c0-t*s0), y+r*(s0+t*c0), x+r*(c1+t*s1), y+r*(s1-t*c1), x+r*c1, y+r*s1)
		s0, c0 = s1, c1
	}
	return vg.Point{X: vg.Length(x + r*c0), Y: vg.Length(y + r*s0)}
}

func (c *page) FillString(face font.Face, at vg.Point, s string) {
	if face.Font.Size == 0 {
		return
	}
	name := face.Name()
	if !c.fonts[name] {
		var source bytes.Buffer
		if _, err := face.Face.WriteSourceTo(nil, &source); err != nil {
			c.doc.SetError(err)
		}
		c.doc.AddUTF8FontFromBytes(name, "", source.Bytes())
		c.fonts[name] = true
	}
	c.doc.SetFont(name, "", face.Font.Size.Points())
	c.doc.Text(at.X.Points(), c.height-at.Y.Points(), strings.Map(func(r rune) rune {
		if r > 0xFFFF { // beyond what fpdf encodes
			return '?'
		}
		return r
	}, s))
}

func (c *page) DrawImage(rect vg.Rectangle, img image.Image) {
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, img); err != nil {
		c.doc.SetError(err)
	}
	c.images++
	name := fmt.Sprint("image", c.images)
	options := fpdf.ImageOptions{ImageType: "png", AllowNegativePosition: true}
	c.doc.RegisterImageOptionsReader(name, options, &encoded)
	c.doc.SetAlpha(1, "Normal")
	size := rect.Size()
	left, top := rect.Min.X.Points(), c.height-rect.Max.Y.Points()
	c.doc.ImageOptions(name, left, top, size.X.Points(), size.Y.Points(), false, options, 0, "")
}
