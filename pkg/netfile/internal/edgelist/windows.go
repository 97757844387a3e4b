package edgelist

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/timestamp"
)

// windows cuts a contact list's times into stretches of one length.
type windows struct {
	length float64 // in seconds if it has a unit, and else in the times' own
	unit   string
	forms  timestamp.Forms

	times    []float64 // of each row that was kept; dates are in Unix time
	zones    []float64 // of each, or nil if all are 0
	hasDates bool

	lastCell []byte // which the next row often repeats
	last     timestamp.Time
}

// dateForms returns those that fit the first rows of a column of times, unless they are ISO's.
func (c *column) dateForms() timestamp.Forms {
	if c.kind == dates {
		return nil
	}
	return slices.DeleteFunc(timestamp.FormsOf(c.cells), func(form timestamp.Form) bool {
		return form.Cycle() > 0 || c.numeric() && form != timestamp.Compact
	})
}

func newWindows(flag string, times *column) (*windows, error) {
	length, unit, ok := timestamp.Length(flag)
	if !ok {
		const advice = "give a positive length, as a number or with a unit, such as 3600, 30min, 1h, 7d or 2w"
		return nil, fmt.Errorf("--window is %q: %s", flag, advice)
	}
	w := &windows{length: length, unit: unit, forms: times.dateForms()}
	const month = 100 // in numbers such as 20240131, which windows of 100 or 10000 cut as they stand
	if w.unit == "" && w.forms.AreNumbers() && math.Mod(w.length, month) == 0 {
		w.forms = nil
	}
	return w, nil
}

// add takes note of a row's time.
func (w *windows) add(cell []byte, line int) (err error) {
	if !bytes.Equal(cell, w.lastCell) || w.times == nil {
		w.lastCell = append(w.lastCell[:0], cell...)
		w.last, err = w.forms.Read(cell, line)
	}
	t := w.last
	if t.Zone != 0 && w.zones == nil {
		w.zones = make([]float64, len(w.times))
	}
	if w.zones != nil {
		w.zones = append(w.zones, t.Zone)
	}
	w.times = append(w.times, t.Unix())
	w.hasDates = w.hasDates || t.Dated
	return err
}

// useLocalClock puts the times on the file's own clock, where the windows are whole days:
// with summer time, a day may have 23 hours or 25. Times from all over the world have no such clock.
func (w *windows) useLocalClock() bool {
	if w.zones == nil || !isWholeDays(w.length) || slices.Max(w.zones)-slices.Min(w.zones) > timestamp.Hour {
		return false
	}
	for k, zone := range w.zones {
		w.times[k] += zone
	}
	return true
}

func isWholeDays(seconds float64) bool { return math.Mod(seconds, timestamp.Day) == 0 }

// hasWholeDays reports whether every time is a midnight, on its own clock.
func (w *windows) hasWholeDays(perSecond float64) bool {
	for k, t := range w.times {
		if w.zones != nil {
			t += w.zones[k]
		}
		if !isWholeDays(t / perSecond) {
			return false
		}
	}
	return true
}

// start returns when the first window starts: at --since, or else at the earliest time.
func (w *windows) start(period *timestamp.Period, local bool, perSecond float64) float64 {
	earliest := slices.Min(w.times)
	if period == nil || math.IsInf(period.Since.Clock, 0) {
		return earliest
	}
	since, zone := period.Since, 0.0
	if w.zones != nil {
		zone = w.zones[slices.Index(w.times, earliest)]
	}
	switch {
	case !since.Dated && w.forms.AreNumbers():
		if date, ok := timestamp.Compact.Parse(strconv.FormatFloat(since.Clock, 'f', -1, 64)); ok {
			return date.Clock
		}
		return earliest
	case !period.Dated():
		perSecond = 1
	case !since.Zoned:
		since.Zone = zone
	}
	if local {
		return since.Unix() + zone
	}
	return since.Unix() * perSecond
}

// cutWindows makes a layer of each window that has rows, and names it by its start.
func (f *file) cutWindows() error {
	const (
		rounding    = 1e-9 // so that 0.3 starts the fourth window of 0.1
		mostWindows = 1e15 // that a float64 counts exactly
	)
	y, w := f.layers, f.layers.windows
	f.Notes.Add("each layer is a window of %s, named by its start", f.Window)
	if w.forms.AreNumbers() && w.unit == "" && w.hasWholeDays(1) {
		w.length, w.unit = w.length*timestamp.Day, "d"
		f.Notes.Add("the times were taken for dates such as 20240131, so the window is in days")
	}
	local := w.useLocalClock()
	if w.zones != nil && !local {
		f.Notes.Add("the names are in UTC")
	}
	_, perSecond := timestamp.UnitOf(slices.Min(w.times))
	first, length := w.start(f.period, local, perSecond), w.length
	if w.unit != "" {
		length *= perSecond
	}
	windowOf := func(t float64) float64 { return math.Floor((t-first)/length + rounding) }
	var used []float64
	for _, t := range w.times {
		used = append(used, windowOf(t))
	}
	slices.Sort(used)
	used = slices.Compact(used)
	last := used[len(used)-1]
	if len(used) > reading.MaxLayers || !(last < mostWindows) {
		return fmt.Errorf("--window %s makes more than the limit of %d layers: give a longer one",
			f.Window, reading.MaxLayers)
	}
	calendar := w.hasDates || w.unit != "" && first >= timestamp.LeastUnix
	for _, k := range used {
		start := first + k*length
		name := strconv.FormatFloat(start, 'g', 15, 64)
		if calendar {
			name = timestamp.Name(start/perSecond, isWholeDays(first/perSecond) && isWholeDays(length/perSecond))
		}
		y.names.All = append(y.names.All, name)
	}
	for _, t := range w.times {
		k, _ := slices.BinarySearch(used, windowOf(t))
		y.layerOf = append(y.layerOf, int32(k))
	}
	f.noteUnit(calendar, first)
	if len(used) == 1 {
		f.Notes.Warn("all times lie within one window of %s, so there is only one layer", f.Window)
	}
	if empty := last + 1 - float64(len(used)); empty > 0 {
		f.Notes.Add("%s without edges left out", words.Plural(int(min(empty, math.MaxInt32)), "window"))
	}
	return nil
}

// noteUnit says what a window's length was taken for. It doubts one of 7 or of 1m where
// days or a month may have been meant.
func (f *file) noteUnit(calendar bool, start float64) {
	const month = 28 * timestamp.Day
	const short = "--window %s is in %s, while the file %s (a week is 7d, and a month about 30d)"
	w := f.layers.windows
	unit, perSecond := timestamp.UnitOf(slices.Min(w.times))
	span := (slices.Max(w.times) - slices.Min(w.times)) / perSecond
	shortUnit := map[string]string{"": "seconds", "m": "minutes"}[w.unit]
	switch {
	case w.unit != "" && !calendar:
		f.Notes.Add("the times were taken for seconds")
	case w.unit == "" && perSecond > 1:
		const form = "the times look like %s, and so --window %s is too (a unit, as in --window %[2]ss, converts it)"
		f.Notes.Warn(form, unit, f.Window)
	case !calendar && start < timestamp.LeastUnix, w.length >= timestamp.Hour, shortUnit == "":
	case w.hasWholeDays(perSecond):
		f.Notes.Warn(short, f.Window, shortUnit, "has whole days")
	case span >= month:
		f.Notes.Warn(short, f.Window, shortUnit, fmt.Sprintf("spans %.0f days", span/timestamp.Day))
	}
}
