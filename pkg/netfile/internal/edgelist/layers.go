package edgelist

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// layering sorts rows into layers, by a column's cells or by windows of time.
type layering struct {
	names   reading.LayerNames
	layerOf []int32 // of each row that was kept

	length   float64 // of a window, or 0
	hasUnit  bool    // the length is in seconds, and not in the times' own unit
	times    []float64
	hasDates bool
}

// startLayers prepares for the layers that the options ask for, if any.
func (f *file) startLayers(l *layout) (err error) {
	switch {
	case f.Window != "" && l.time == nil:
		return errors.New("--window needs a column of times: name it with --time-column")
	case f.Window != "":
		f.layers = new(layering)
		f.layers.length, f.layers.hasUnit, err = parseLength(f.Window)
	case f.ByParts() && l.relation == nil:
		return errors.New("--layers parts needs a column of relations, such as \"type\": give --layers the name or number of the column that holds the layers")
	case f.ByParts():
		l.layer = l.relation
		fallthrough
	case l.layer != nil:
		f.layers = new(layering)
		f.relations.Apart = l.layer == l.relation
	default:
		return nil
	}
	f.StartLayers()
	return err
}

// parseLength reads the length of a window: a number, or one with a unit of time,
// which it returns in seconds.
func parseLength(s string) (length float64, hasUnit bool, err error) {
	seconds := map[string]float64{"": 1, "s": 1, "m": 60, "min": 60, "h": 3600, "d": 86400, "w": 7 * 86400}
	number := strings.TrimRight(s, "smindhw")
	unit := s[len(number):]
	length, err = strconv.ParseFloat(strings.TrimSpace(number), 64)
	length *= seconds[unit]
	if err != nil || !(length > 0) || math.IsInf(length, 0) {
		return 0, false, fmt.Errorf("--window is %q: give a positive length, as a number or with a unit, such as 3600, 30min, 1h, 7d or 2w", s)
	}
	return length, unit != "", nil
}

// add takes note of the current row's layer.
func (y *layering) add(t *table.Table, l *layout) error {
	if y.length > 0 {
		x, isDate, err := parseTime(t.Field(l.time.at), t.Line)
		y.times = append(y.times, x)
		y.hasDates = y.hasDates || isDate
		return err
	}
	name, known := t.Field(l.layer.at), len(y.names.All)
	y.layerOf = append(y.layerOf, y.names.Number(name))
	switch {
	case len(y.names.All) == known:
	case vocabulary.IsBlank(string(name)):
		return text.Errorf(t.Line, "the name of the layer is missing from %s, which has %s: fill it in, or remove the row", l.layer.label, text.Quote(name))
	case known == reading.MaxLayers:
		return text.Errorf(t.Line, "%s names more than the limit of %d layers; if it holds times, --window groups them", l.layer.label, known)
	}
	return nil
}

// endLayers gives the edges their layers.
func (f *file) endLayers() error {
	y := f.layers
	if len(y.times) > 0 {
		if err := f.cutWindows(); err != nil {
			return err
		}
	}
	f.AssignLayers(y.names, y.layerOf)
	return nil
}

// cutWindows makes a layer of each window that has rows, and names it by its start.
// The first starts at --since, or else at the earliest time.
func (f *file) cutWindows() error {
	const (
		rounding    = 1e-9 // so that 0.3 starts the fourth window of 0.1
		mostWindows = 1e15 // that a float64 counts exactly
	)
	y := f.layers
	first := slices.Min(y.times)
	perSecond := 1.0
	if first >= leastMilliseconds {
		perSecond = 1000
	}
	if f.Since != "" && !math.IsInf(f.period.since, 0) {
		first = f.period.since
		if f.period.dates {
			first *= perSecond
		}
	}
	length := y.length
	if y.hasUnit {
		length *= perSecond
	}
	windowOf := func(t float64) float64 { return math.Floor((t-first)/length + rounding) }
	var windows []float64
	for _, t := range y.times {
		windows = append(windows, windowOf(t))
	}
	slices.Sort(windows)
	windows = slices.Compact(windows)
	last := windows[len(windows)-1]
	if len(windows) > reading.MaxLayers || !(last < mostWindows) {
		return fmt.Errorf("--window %s makes more than the limit of %d layers: give a longer one", f.Window, reading.MaxLayers)
	}
	calendar := y.hasDates || y.hasUnit && first >= leastSeconds
	wholeDays := math.Mod(first/perSecond, day) == 0 && math.Mod(length/perSecond, day) == 0
	for _, k := range windows {
		start := first + k*length
		name := strconv.FormatFloat(start, 'g', 15, 64)
		if calendar {
			name = dateName(start/perSecond, wholeDays)
		}
		y.names.All = append(y.names.All, name)
	}
	for _, t := range y.times {
		k, _ := slices.BinarySearch(windows, windowOf(t))
		y.layerOf = append(y.layerOf, int32(k))
	}
	f.Notes.Add("each layer is a window of %s, named by its start", f.Window)
	if y.hasUnit && !calendar {
		f.Notes.Add("the times were taken for seconds")
	}
	if len(windows) == 1 {
		f.Notes.Warn("all times lie within one window of %s, so there is only one layer", f.Window)
	}
	if perSecond > 1 && !y.hasUnit {
		f.Notes.Warn("the times look like milliseconds, and so --window %s is too (a unit, as in --window %ss, converts it)", f.Window, f.Window)
	}
	if empty := last + 1 - float64(len(windows)); empty > 0 {
		f.Notes.Add("%s without edges left out", text.Plural(int(min(empty, math.MaxInt32)), "window"))
	}
	return nil
}

const day = 24 * 60 * 60

// dateName writes a Unix time as a date, in UTC.
func dateName(unix float64, wholeDays bool) string {
	seconds, fraction := math.Modf(unix)
	t := time.Unix(int64(seconds), int64(fraction*1e9)).UTC().Round(time.Microsecond)
	if wholeDays {
		return t.Format(time.DateOnly)
	}
	return t.Format("2006-01-02T15:04:05.999999")
}
