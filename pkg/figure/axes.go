package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// coarsener is a ticker that can make do with fewer ticks, which are still round.
type coarsener interface{ coarsened() plot.Ticker }

// fitTicks gives an axis of the given length ticks whose labels stand clear of each
// other, and take at most half of the depth that the figure has across it.
func fitTicks(a *plot.Axis, length, depth vg.Length, horizontal bool) {
	const mostTries = 12
	style, marker := a.Tick.Label, a.Tick.Marker
	lengthwise := horizontal == (style.Rotation == 0) // the text runs along the axis
	var gap vg.Length
	if _, numbers := marker.(coarsener); numbers {
		gap = 0.8 * style.Font.Size
	} else if lengthwise {
		gap = 0.4 * style.Font.Size
	}
	half := func(label string) vg.Length {
		if lengthwise {
			return (style.Width(label) + gap) / 2
		}
		return (0.99*style.Font.Size*vg.Length(1+strings.Count(label, "\n")) + gap) / 2
	}
	for try := 1; ; try++ {
		var kept plot.ConstantTicks
		var last plot.Tick // that has a label
		crowded := false
		for _, tick := range marker.Ticks(a.Min, a.Max) {
			if !tick.IsMinor() && a.Min <= tick.Value && tick.Value <= a.Max {
				apart := length * vg.Length(math.Abs(a.Norm(tick.Value)-a.Norm(cmp.Or(last, tick).Value)))
				if !last.IsMinor() && apart < half(last.Label)+half(tick.Label) {
					crowded = true
					continue
				}
				last = tick
			}
			if !lengthwise {
				tick.Label = elide(style, tick.Label, depth/2)
			}
			kept = append(kept, tick)
		}
		numbers, ok := marker.(coarsener)
		if !crowded || !ok || try == mostTries {
			a.Tick.Marker = kept
			return
		}
		marker = numbers.coarsened()
	}
}

// roundTicks puts four to nine ticks at multiples of 1, 2 or 5 times a power of ten.
type roundTicks struct {
	coarser float64 // how many times wider than usual the steps are, less one
	whole   bool    // the axis counts something
}

func (t roundTicks) coarsened() plot.Ticker { return roundTicks{t.coarser + 0.5, t.whole} }

func (t roundTicks) Ticks(lo, hi float64) (ticks []plot.Tick) {
	step := roundStep((1 + t.coarser) * (hi - lo) / 8)
	if t.whole {
		step, lo = max(step, 1), max(lo, 0)
	}
	if !(step > 1e-13*max(math.Abs(lo), math.Abs(hi))) || math.IsInf(step, 0) {
		return nil
	}
	decimals := int(max(0, -math.Floor(math.Log10(step)+1e-9)))
	const slack = 1e-9 // 7 × 0.1 is more than 0.7
	for k := math.Ceil(lo/step - slack); k <= hi/step+slack; k++ {
		value := k*step + 0 // not −0
		label := strconv.FormatFloat(value, 'f', decimals, 64)
		if len(label) > 9 {
			label = strconv.FormatFloat(value, 'g', 6, 64)
		}
		ticks = append(ticks, plot.Tick{Value: min(max(value, lo), hi), Label: strings.Replace(label, "-", "−", 1)})
	}
	return ticks
}

// roundStep returns the least of 1, 2 and 5 times a power of ten that is at least x.
func roundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, digit := range []float64{1, 2, 5} {
		if digit*power >= x {
			return digit * power
		}
	}
	return 10 * power
}

// logAxis makes an axis logarithmic, once its range is set.
func logAxis(a *plot.Axis) {
	a.Scale, a.Tick.Marker = plot.LogScale{}, decadeTicks{}
	if a.Min == a.Max {
		a.Min, a.Max = a.Min/2, a.Max*2
	}
}

// widen leaves a little room beyond the outermost points.
func widen(a *plot.Axis, log bool) {
	const share = 0.03
	if log {
		room := math.Pow(a.Max/a.Min, share)
		a.Min, a.Max = a.Min/room, a.Max*room
		return
	}
	room := share * (a.Max - a.Min)
	a.Min, a.Max = a.Min-room, a.Max+room
}

// decadeTicks labels the powers of ten, and over a short range 2 and 5 times them too.
type decadeTicks struct {
	stride int // if not zero, only every so many powers are labelled
}

func (t decadeTicks) coarsened() plot.Ticker { return decadeTicks{t.stride + 1} }

func (t decadeTicks) Ticks(lo, hi float64) (ticks []plot.Tick) {
	if !(lo > 0) || math.IsInf(hi, 0) { // there would be no end of decades
		return nil
	}
	decades := math.Log10(hi / lo)
	if decades < 1 {
		return roundTicks{coarser: float64(t.stride) / 2}.Ticks(lo, hi)
	}
	for e := int(math.Floor(math.Log10(lo))); math.Pow10(e) <= hi; e++ {
		for digit := 1; digit <= 9; digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(e)}
			between := t.stride == 0 && decades < 3 && (digit == 2 || digit == 5)
			if digit == 1 && e%max(t.stride, 1) == 0 || between {
				tick.Label = strconv.FormatFloat(rounded(tick.Value), 'f', -1, 64)
				if decades > 6 || len(tick.Label) > 7 {
					tick.Label = fmt.Sprintf("%de%d", digit, e)
				}
			}
			if lo <= tick.Value && tick.Value <= hi && (digit == 1 || decades < 6) {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

// doubles reports whether there are several values, all of them powers of two.
func doubles(values []float64) bool {
	return len(values) > 2 && !slices.ContainsFunc(values, func(v float64) bool { return v != math.Exp2(math.Logb(v)) })
}

// doublingTicks labels the powers of two.
type doublingTicks struct {
	skip float64 // further powers between labels
}

func (t doublingTicks) coarsened() plot.Ticker { return doublingTicks{t.skip + 1} }

func (t doublingTicks) Ticks(lo, hi float64) (ticks []plot.Tick) {
	if !(lo > 0) || math.IsInf(hi, 0) {
		return nil
	}
	const mostTicks = 10
	stride := math.Ceil(math.Log2(hi/lo) / mostTicks)
	for e := math.Ceil(math.Log2(lo)); math.Exp2(e) <= hi; e += max(stride, 1) + t.skip {
		ticks = append(ticks, plot.Tick{Value: math.Exp2(e), Label: fmt.Sprint(math.Exp2(e))})
	}
	return ticks
}

// nameRows makes the vertical axis a list of names, from the top down: row k is at
// −k. Each row asks for the height of some lines of text.
func nameRows(p *plot.Plot, rows int, lines vg.Length, name func(row int) string) {
	p.Y.Tick.Marker = plot.TickerFunc(func(_, _ float64) (ticks []plot.Tick) {
		for k := range rows {
			ticks = append(ticks, plot.Tick{Value: -float64(k), Label: name(k)})
		}
		return ticks
	})
	rowsHigh(p, rows, lines)
	p.Y.Width, p.Y.Tick.Width, p.Y.Tick.Length = 0, 0, 0
	p.Y.Min, p.Y.Max = 0.5-float64(rows), 0.5
}
