package edgelist

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/timestamp"
)

func isDate(s string) bool {
	_, ok := timestamp.ISO(s)
	return ok
}

// moment is a time in a row or a flag: a date, or a number, which its Clock then holds.
type moment struct {
	timestamp.Time
	isDate bool
}

// dateForms are those that fit the first rows of a column of times, unless they are ISO's.
type dateForms []timestamp.Form

func dateFormsOf(c *column) dateForms {
	if c.kind == dates {
		return nil
	}
	return slices.DeleteFunc(timestamp.Forms(c.cells), func(form timestamp.Form) bool {
		return form.Cycle() > 0 || c.numeric() && form != timestamp.Compact
	})
}

// areNumbers reports whether the dates are written as 20240131 is.
func (forms dateForms) areNumbers() bool { return slices.Contains(forms, timestamp.Compact) }

// parse reads a row's time.
func (forms dateForms) parse(cell []byte, line int) (moment, error) {
	if len(forms) == 1 {
		if t, ok := forms[0].Parse(text.Plain(string(cell))); ok {
			return moment{t, true}, nil
		}
		return moment{}, text.Errorf(line, "the time %s is no date like those above it", text.Quote(cell))
	}
	if n, ok := text.Whole(cell); ok {
		return moment{Time: timestamp.Time{Clock: float64(n)}}, nil
	}
	if t, ok := timestamp.ISO(string(cell)); ok {
		return moment{t, true}, nil
	}
	x, ok := text.Value(string(cell))
	switch {
	case ok && !math.IsNaN(x) && !math.IsInf(x, 0):
		return moment{Time: timestamp.Time{Clock: x}}, nil
	case len(forms) > 1:
		const form = "the first rows do not show which part of %s is the day: write the dates as in 2024-01-31"
		return moment{}, text.Errorf(line, form, text.Quote(cell))
	}
	return moment{}, text.Errorf(line, "the time %s is neither a number nor a date such as 2024-01-31", text.Quote(cell))
}

// Window is a span of time, from since up to but not including until.
type Window struct {
	since, until moment
	days         bool // small numbers for its ends count days, as Excel does
	forms        dateForms
}

// NewWindow returns the window between two numbers or dates. Either may be "".
func NewWindow(since, until string) (w Window, err error) {
	end := func(flag, s string, open float64) (m moment) {
		if m.Time, m.isDate = timestamp.ISO(s); m.isDate {
			return m
		}
		m.Clock = open
		if s != "" {
			var bad error
			if m.Clock, bad = strconv.ParseFloat(s, 64); bad != nil || math.IsNaN(m.Clock) {
				err = fmt.Errorf("%s is %q: use a number, or a date such as 2024-01-31 or 2024-01-31T09:30", flag, s)
			}
		}
		return m
	}
	w.since = end("--since", since, math.Inf(-1))
	w.until = end("--until", until, math.Inf(1))
	if err == nil && w.since.Unix() >= w.until.Unix() {
		err = errors.New("--since must come before --until")
	}
	return w, err
}

// hasDates reports whether the ends were given as dates.
func (w *Window) hasDates() bool { return w.since.isDate || w.until.isDate }

// reaches reports whether an end that was given is as large as some number.
func (w *Window) reaches(x float64) bool {
	return w.since.Clock >= x || w.until.Clock >= x && !math.IsInf(w.until.Clock, 1)
}

// holds reports whether a row's time is in the window.
func (w *Window) holds(cell []byte, line int) (bool, error) {
	t, err := w.forms.parse(cell, line)
	switch {
	case err != nil:
		return false, err
	case t.isDate && w.days && !w.hasDates() && !w.reaches(timestamp.LeastUnix):
		const unixEpoch = 25569 // in Excel's days
		t.Clock = t.Clock/timestamp.Day + unixEpoch
		t.Zone = 0
	case t.isDate || !w.hasDates():
	case t.Clock < timestamp.LeastUnix:
		const form = "the time %s is no date and no Unix time: give the window in numbers like it"
		return false, text.Errorf(line, form, text.Quote(cell))
	default:
		_, perSecond := timestamp.UnitOf(t.Clock)
		t.Clock /= perSecond
	}
	return !t.before(w.since) && t.before(w.until), nil
}

// before compares a row's time with an end of the window. An end that is a date
// without a zone is on the row's own clock.
func (t moment) before(end moment) bool {
	if end.isDate && !end.Zoned {
		return t.Clock < end.Clock
	}
	return t.Unix() < end.Unix()
}
