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

// numberTicks gives ticks at round numbers. The higher coarser is, from 0, the fewer.
type numberTicks func(lo, hi float64, coarser int) []plot.Tick

func (f numberTicks) Ticks(lo, hi float64) []plot.Tick { return f(lo, hi, 0) }

// fitTicks gives an axis of the given length ticks whose labels stand clear of each
// other. Numbers get wider steps until they do. Of names, some are left out, and
// they take at most half of the depth that the figure has across the axis.
func fitTicks(a *plot.Axis, length, depth vg.Length, horizontal bool) {
	const (
		coarsest           = 11
		numberGap, nameGap = 0.8, 0.4 // as shares of the size of type
	)
	style := a.Tick.Label
	lengthwise := horizontal == (style.Rotation == 0) // the text runs along the axis
	numbers, isNumbers := a.Tick.Marker.(numberTicks)
	var gap vg.Length
	if isNumbers {
		gap = numberGap * style.Font.Size
	} else if lengthwise {
		gap = nameGap * style.Font.Size
	}
	room := func(label string) vg.Length {
		if lengthwise {
			return style.Width(label) + gap
		}
		const line = 0.99 // so that rows of exactly one line fit, whatever the rounding
		return line*style.Font.Size*vg.Length(1+strings.Count(label, "\n")) + gap
	}
	ticks, crowded := thinned(a, a.Tick.Marker.Ticks(a.Min, a.Max), length, room)
	for coarser := 1; isNumbers && crowded && coarser <= coarsest; coarser++ {
		ticks, crowded = thinned(a, numbers(a.Min, a.Max, coarser), length, room)
	}
	if !lengthwise {
		for k := range ticks {
			ticks[k].Label = elide(style, ticks[k].Label, depth/2)
		}
	}
	a.Tick.Marker = plot.ConstantTicks(ticks)
}

// thinned leaves out each tick whose label would run into the one before, and
// reports whether there was any.
func thinned(
	a *plot.Axis, ticks []plot.Tick, length vg.Length, room func(label string) vg.Length,
) (kept []plot.Tick, crowded bool) {
	var last plot.Tick // that has a label
	for _, tick := range ticks {
		if !tick.IsMinor() && a.Min <= tick.Value && tick.Value <= a.Max {
			apart := length * vg.Length(math.Abs(a.Norm(tick.Value)-a.Norm(cmp.Or(last, tick).Value)))
			if !last.IsMinor() && apart < (room(last.Label)+room(tick.Label))/2 {
				crowded = true
				continue
			}
			last = tick
		}
		kept = append(kept, tick)
	}
	return kept, crowded
}

// roundTicks puts four to nine ticks at multiples of 1, 2 or 5 times a power of ten.
func roundTicks(lo, hi float64, coarser int) []plot.Tick {
	return multiples(tickStep(lo, hi, coarser), lo, hi)
}

// countTicks is roundTicks for an axis that counts something.
func countTicks(lo, hi float64, coarser int) []plot.Tick {
	return multiples(max(tickStep(lo, hi, coarser), 1), max(lo, 0), hi)
}

func tickStep(lo, hi float64, coarser int) float64 {
	const mostSteps = 8
	return roundStep((1 + float64(coarser)/2) * (hi - lo) / mostSteps)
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

// multiples puts a tick at each multiple of the step, or none if rounding would blur them.
func multiples(step, lo, hi float64) (ticks []plot.Tick) {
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
		ticks = append(ticks, plot.Tick{Value: min(max(value, lo), hi), Label: minus(label)})
	}
	return ticks
}

// decadeTicks labels the powers of ten, and over a short range 2 and 5 times them too.
func decadeTicks(lo, hi float64, coarser int) (ticks []plot.Tick) {
	if !(lo > 0) || math.IsInf(hi, 0) { // there would be no end of decades
		return nil
	}
	decades := math.Log10(hi / lo)
	if decades < 1 {
		return roundTicks(lo, hi, coarser)
	}
	for e := int(math.Floor(math.Log10(lo))); math.Pow10(e) <= hi; e++ {
		for digit := 1; digit <= 9; digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(e)}
			between := coarser == 0 && decades < 3 && (digit == 2 || digit == 5)
			if digit == 1 && e%max(coarser, 1) == 0 || between {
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

// doublingTicks labels the powers of two.
func doublingTicks(lo, hi float64, coarser int) (ticks []plot.Tick) {
	if !(lo > 0) || math.IsInf(hi, 0) {
		return nil
	}
	const mostTicks = 10
	stride := math.Ceil(math.Log2(hi/lo) / mostTicks)
	for e := math.Ceil(math.Log2(lo)); math.Exp2(e) <= hi; e += max(stride, 1) + float64(coarser) {
		ticks = append(ticks, plot.Tick{Value: math.Exp2(e), Label: fmt.Sprint(math.Exp2(e))})
	}
	return ticks
}

// powersOfTwo reports whether there are several values, all of them powers of two.
func powersOfTwo(values []float64) bool {
	return len(values) > 2 && !slices.ContainsFunc(values, func(v float64) bool { return v != math.Exp2(math.Logb(v)) })
}
