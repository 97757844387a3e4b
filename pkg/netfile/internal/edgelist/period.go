package edgelist

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// dateLayouts are the forms of ISO 8601. Without a zone, a time is in UTC.
var dateLayouts = []string{
	time.DateOnly, time.DateTime, time.RFC3339, "2006-01-02T15:04:05", "2006-01-02 15:04:05Z07:00", "2006-01-02 15:04", "2006-01-02T15:04",
}

// parseDate returns a date in Unix time.
func parseDate(s string) (float64, bool) {
	if len(s) < len(time.DateOnly) || s[4] != '-' {
		return 0, false
	}
	for _, layout := range dateLayouts {
		if t, err := time.Parse(layout, s); err == nil {
			return float64(t.Unix()) + float64(t.Nanosecond())/1e9, true
		}
	}
	return 0, false
}

func isDate(s string) bool {
	_, ok := parseDate(s)
	return ok
}

// Window is a span of time, from since up to but not including until.
type Window struct {
	since, until float64
	dates        bool // its ends were given as dates
	days         bool // small numbers for its ends count days, as Excel does
}

// NewWindow returns the window between two numbers or dates. Either may be "".
func NewWindow(since, until string) (w Window, err error) {
	end := func(flag, s string, open float64) float64 {
		if s == "" {
			return open
		}
		x, isDate := parseDate(s)
		if !isDate {
			var bad error
			if x, bad = strconv.ParseFloat(s, 64); bad != nil || math.IsNaN(x) {
				err = fmt.Errorf("%s is %q: use a number, or a date such as 2024-01-31 or 2024-01-31T09:30", flag, s)
			}
		}
		w.dates = w.dates || isDate
		return x
	}
	w.since = end("--since", since, math.Inf(-1))
	w.until = end("--until", until, math.Inf(1))
	if err == nil && w.since >= w.until {
		err = errors.New("--since must come before --until")
	}
	return w, err
}

// Numbers that are compared with dates are Unix times: in seconds from the first
// of these (1973), and in milliseconds from the second.
const (
	leastSeconds      = 1e8
	leastMilliseconds = 1e11
)

// parseTime reads a row's time. It returns a date in Unix time.
func parseTime(cell []byte, line int) (x float64, isDate bool, err error) {
	if n, ok := text.Whole(cell); ok {
		return float64(n), false, nil
	}
	if x, ok := parseDate(strings.ReplaceAll(string(cell), "/", "-")); ok {
		return x, true, nil
	}
	x, ok := text.Value(string(cell))
	if !ok || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, false, text.Errorf(line, "the time %s is neither a number nor a date such as 2024-01-31", text.Quote(cell))
	}
	return x, false, nil
}

// reaches reports whether an end that was given is as large as some number.
func (w Window) reaches(x float64) bool {
	return w.since >= x || w.until >= x && !math.IsInf(w.until, 1)
}

// holds reports whether a row's time is in the window.
func (w Window) holds(cell []byte, line int) (bool, error) {
	x, isDate, err := parseTime(cell, line)
	switch {
	case err != nil:
		return false, err
	case isDate && w.days && !w.dates && !w.reaches(leastSeconds):
		const unixEpoch = 25569 // in Excel's days
		x = x/day + unixEpoch
	case isDate || !w.dates:
	case x < leastSeconds:
		return false, text.Errorf(line, "the time %s is no date and no Unix time: give the window in numbers like it", text.Quote(cell))
	case x >= leastMilliseconds:
		x /= 1000
	}
	return w.since <= x && x < w.until, nil
}
