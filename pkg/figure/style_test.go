package figure

import "testing"

func TestTicksReachBothEnds(t *testing.T) {
	for _, c := range []struct {
		lo, hi      float64
		first, last string
	}{{0, 0.7, "0.0", "0.7"}, {-0.3, 0.3, "−0.3", "0.3"}, {0.07, 0.14, "0.07", "0.14"}, {0.01, 0.69, "0.1", "0.6"}} {
		ticks := roundTicks(c.lo, c.hi, 0)
		first, last := ticks[0], ticks[len(ticks)-1]
		if first.Label != c.first || last.Label != c.last || first.Value < c.lo || last.Value > c.hi {
			t.Errorf("from %v to %v: %v", c.lo, c.hi, ticks)
		}
	}
}
