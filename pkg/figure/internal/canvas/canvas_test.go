package canvas

import (
	"bytes"
	"compress/zlib"
	"image"
	"image/color"
	"image/png"
	"io"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func TestPDFKeepsAccentsAndTranslucentColours(t *testing.T) {
	pdf := testkit.Must(PDF(100, 100, func(c draw.Canvas) {
		c.SetColor(color.NRGBA{255, 0, 0, 128})
		c.Fill(c.Rectangle.Path())
		c.FillText(plot.New().Title.TextStyle, vg.Point{X: 50, Y: 50}, "ář😀")
	}))
	_, stream, _ := bytes.Cut(pdf, []byte("stream\n"))
	page := testkit.Must(io.ReadAll(testkit.Must(zlib.NewReader(bytes.NewReader(stream)))))
	for _, want := range []string{"1.0000 0.0000 0.0000 rg", "(\x00\xe1\x01\x59\x25\xa1)"} { // á, ř and a box, in UTF-16
		if !bytes.Contains(page, []byte(want)) {
			t.Errorf("%q is not in %q", want, page)
		}
	}
}

func TestPNGRecordsItsResolution(t *testing.T) {
	file := testkit.Must(PNG(72, 36, 254, false, func(draw.Canvas) {}))
	img := testkit.Must(png.Decode(bytes.NewReader(file)))
	if img.Bounds().Dx() != 254 || !bytes.Contains(file, []byte("pHYs\x00\x00\x27\x10")) {
		t.Errorf("want 254 pixels at 10,000 to the metre, got %v", img.Bounds())
	}
}

func TestPaletteKeepsALoneColour(t *testing.T) {
	img := image.NewRGBA(image.Rect(0, 0, 256, 256))
	for k := range 256 * 256 {
		img.SetRGBA(k%256, k/256, color.RGBA{0, uint8(k % 256), uint8(k / 256), 255})
	}
	img.SetRGBA(9, 9, color.RGBA{255, 0, 0, 255})
	small := paletted(img)
	if len(small.Palette) > 256 || small.At(9, 9) != img.At(9, 9) {
		t.Errorf("%d colours, and %v for red", len(small.Palette), small.At(9, 9))
	}
	for k, index := range small.Pix {
		c := small.Palette[index].(color.RGBA)
		if _, distance := nearest([][4]uint8{{c.R, c.G, c.B, c.A}}, [4]uint8(img.Pix[4*k:])); distance > 25*25 {
			t.Fatalf("pixel %d became %v", k, c)
		}
	}
}
