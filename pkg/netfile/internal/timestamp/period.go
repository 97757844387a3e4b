package timestamp

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// AreNumbers reports whether the dates are written as 20240131 is.
func (forms Forms) AreNumbers() bool { return slices.Contains(forms, Compact) }

// Read reads a row's time, given the forms that fit the first rows. Unless there is
// just one, the time must be a number or an ISO date.
func (forms Forms) Read(cell []byte, line int) (Time, error) {
	if len(forms) == 1 {
		if t, ok := forms[0].Parse(text.Plain(string(cell))); ok {
			return t, nil
		}
		return Time{}, text.Errorf(line, "the time %s is no date like those above it", text.Quote(cell))
	}
	if n, ok := text.Whole(cell); ok {
		return Time{Clock: float64(n)}, nil
	}
	if t, ok := ISO(string(cell)); ok {
		return t, nil
	}
	x, ok := text.Value(string(cell))
	switch {
	case ok && !math.IsNaN(x) && !math.IsInf(x, 0):
		return Time{Clock: x}, nil
	case len(forms) > 1:
		const form = "the first rows do not show which part of %s is the day: write the dates as in 2024-01-31"
		return Time{}, text.Errorf(line, form, text.Quote(cell))
	}
	return Time{}, text.Errorf(line, "the time %s is neither a number nor a date such as 2024-01-31", text.Quote(cell))
}

// Period runs from Since up to, but not including, Until. An open end is infinite.
type Period struct {
	Since, Until Time
	Forms        Forms // of the rows' times
	InSheet      bool  // small numbers for its ends count days, as Excel does
}

// NewPeriod returns the period between two numbers or dates. Either may be "".
func NewPeriod(since, until string) (*Period, error) {
	start, badStart := endOfPeriod("--since", cmp.Or(since, "-inf"))
	end, badEnd := endOfPeriod("--until", cmp.Or(until, "+inf"))
	if err := cmp.Or(badStart, badEnd); err != nil {
		return nil, err
	}
	if start.Unix() >= end.Unix() {
		return nil, errors.New("--since must come before --until")
	}
	return &Period{Since: start, Until: end}, nil
}

func endOfPeriod(flag, s string) (Time, error) {
	if t, ok := ISO(s); ok {
		return t, nil
	}
	if x, err := strconv.ParseFloat(s, 64); err == nil && !math.IsNaN(x) {
		return Time{Clock: x}, nil
	}
	return Time{}, fmt.Errorf("%s is %q: use a number, or a date such as 2024-01-31 or 2024-01-31T09:30", flag, s)
}

// Dated reports whether the ends were given as dates.
func (p *Period) Dated() bool { return p.Since.Dated || p.Until.Dated }

// reaches reports whether an end that was given is as large as some number.
func (p *Period) reaches(x float64) bool {
	return p.Since.Clock >= x || p.Until.Clock >= x && !math.IsInf(p.Until.Clock, 1)
}

// Holds reports whether a row's time is in the period.
func (p *Period) Holds(cell []byte, line int) (bool, error) {
	t, err := p.Forms.Read(cell, line)
	switch {
	case err != nil:
		return false, err
	case t.Dated && p.InSheet && !p.Dated() && !p.reaches(LeastUnix):
		const unixEpoch = 25569 // in Excel's days
		t = Time{Clock: t.Clock/Day + unixEpoch}
	case t.Dated || !p.Dated():
	case t.Clock < LeastUnix:
		const form = "the time %s is no date and no Unix time: give the window in numbers like it"
		return false, text.Errorf(line, form, text.Quote(cell))
	default:
		_, perSecond := UnitOf(t.Clock)
		t.Clock /= perSecond
	}
	return !t.before(p.Since) && t.before(p.Until), nil
}

// before compares a row's time with an end of a period. An end that is a date
// without a zone is on the row's own clock.
func (t Time) before(end Time) bool {
	if end.Dated && !end.Zoned {
		return t.Clock < end.Clock
	}
	return t.Unix() < end.Unix()
}

// Length reads a positive number, or a length of time such as 30min, which it gives in seconds.
func Length(s string) (length float64, unit string, ok bool) {
	seconds := map[string]float64{"": 1, "s": 1, "m": 60, "min": 60, "h": Hour, "d": Day, "w": 7 * Day}
	number := strings.TrimRight(s, "smindhw")
	x, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	unit = s[len(number):]
	length = x * seconds[unit]
	return length, unit, err == nil && length > 0 && !math.IsInf(length, 0)
}

// Name writes a time, in seconds from 1970, as a date.
func Name(clock float64, wholeDays bool) string {
	seconds, fraction := math.Modf(clock)
	t := time.Unix(int64(seconds), int64(fraction*1e9)).UTC().Round(time.Microsecond)
	if wholeDays {
		return t.Format(time.DateOnly)
	}
	return t.Format("2006-01-02T15:04:05.999999")
}
