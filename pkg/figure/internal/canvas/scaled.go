package canvas

import (
	"image"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Scaled returns the same area as c, in units that are drawn the given factor as
// long. A canvas's own Scale would leave the lines of a PNG as wide as they were,
// and would hide the true size of type from a journal's checks.
func Scaled(c draw.Canvas, factor vg.Length) draw.Canvas {
	return draw.Canvas{
		Canvas:    scaled{c.Canvas, factor},
		Rectangle: vg.Rectangle{Min: c.Min.Scale(1 / factor), Max: c.Max.Scale(1 / factor)},
	}
}

type scaled struct {
	vg.Canvas
	factor vg.Length
}

func (c scaled) SetLineWidth(w vg.Length) { c.Canvas.SetLineWidth(w * c.factor) }
func (c scaled) Translate(by vg.Point)    { c.Canvas.Translate(by.Scale(c.factor)) }
func (c scaled) Stroke(path vg.Path)      { c.Canvas.Stroke(c.path(path)) }
func (c scaled) Fill(path vg.Path)        { c.Canvas.Fill(c.path(path)) }

func (c scaled) SetLineDash(pattern []vg.Length, offset vg.Length) {
	var dashes []vg.Length
	for _, dash := range pattern {
		dashes = append(dashes, dash*c.factor)
	}
	c.Canvas.SetLineDash(dashes, offset*c.factor)
}

func (c scaled) FillString(face font.Face, at vg.Point, s string) {
	face.Font.Size *= c.factor
	c.Canvas.FillString(face, at.Scale(c.factor), s)
}

func (c scaled) DrawImage(box vg.Rectangle, img image.Image) {
	c.Canvas.DrawImage(vg.Rectangle{Min: box.Min.Scale(c.factor), Max: box.Max.Scale(c.factor)}, img)
}

func (c scaled) path(path vg.Path) vg.Path {
	result := make(vg.Path, len(path))
	for k, part := range path {
		part.Pos, part.Radius, part.Control = part.Pos.Scale(c.factor), part.Radius*c.factor, nil
		for _, control := range path[k].Control {
			part.Control = append(part.Control, control.Scale(c.factor))
		}
		result[k] = part
	}
	return result
}
