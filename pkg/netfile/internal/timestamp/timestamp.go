// Package timestamp reads dates and times of day as people and programs write them.
// It alone does so: for a contact list's rows and flags, and for the names of layers.
package timestamp

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// Lengths of time, in seconds.
const (
	Hour = 60 * 60
	Day  = 24 * Hour

	WidestZone = 14 * Hour // from UTC
)

// Time is a moment as it was written.
type Time struct {
	Clock float64 // what the local clock showed, in seconds from 1970; or a bare number
	Zone  float64 // by how many seconds that clock was ahead of UTC
	Zoned bool    // the zone was written
	Dated bool    // it is no bare number
}

// Unix returns the Unix time. One without a zone is taken to be in UTC.
func (t Time) Unix() float64 { return t.Clock - t.Zone }

// LeastUnix, in 1973, is the smallest number that is taken for a Unix time.
const LeastUnix = 1e8

// UnitOf returns the unit in which a Unix time falls between 1973 and 5138, and how
// many of it make a second.
func UnitOf(unix float64) (name string, perSecond float64) {
	perSecond = 1
	for _, name = range [...]string{"seconds", "milliseconds", "microseconds"} {
		if unix < 1000*LeastUnix*perSecond {
			return name, perSecond
		}
		perSecond *= 1000
	}
	return "nanoseconds", perSecond
}

// ISO reads a date such as 2024-01-31 or 2024/01/31, and any time of day after it.
func ISO(s string) (Time, bool) {
	const n = len(time.DateOnly)
	if len(s) < n || s[4] != '-' && s[4] != '/' || len(s) > n && s[n] != 'T' && s[n] != ' ' {
		return Time{}, false
	}
	date, err := time.Parse(time.DateOnly, strings.ReplaceAll(s[:n], "/", "-"))
	if err != nil {
		return Time{}, false
	}
	return at(date, s[min(n+1, len(s)):])
}

// at adds a time of day to a date: nothing, or one such as 09:30, 9:30:15.5 PM or 0930+01.
func at(date time.Time, clock string) (t Time, ok bool) {
	t = Time{Clock: float64(date.Unix()), Dated: true}
	if clock == "" {
		return t, true
	}
	seconds, rest, ok := cutClock(clock)
	if half := rest[:min(2, len(rest))]; strings.EqualFold(half, "am") || strings.EqualFold(half, "pm") {
		const noon = 12 * Hour
		if seconds >= noon {
			seconds -= noon
		}
		if strings.EqualFold(half, "pm") {
			seconds += noon
		}
		rest = strings.TrimSpace(rest[len(half):])
	}
	t.Clock += seconds
	t.Zoned = rest != ""
	offset := strings.TrimPrefix(strings.TrimPrefix(rest, "UTC"), "GMT")
	if !ok || offset == "" || offset == "Z" {
		return t, ok
	}
	t.Zone, rest, ok = cutClock(offset[1:])
	if offset[0] == '-' {
		t.Zone = -t.Zone
	}
	return t, ok && rest == "" && (offset[0] == '+' || offset[0] == '-')
}

// cutClock reads hours, and any minutes, seconds and fraction, with colons or without.
func cutClock(s string) (seconds float64, rest string, ok bool) {
	for _, part := range [...]struct{ length, most int64 }{{Hour, 24}, {60, 59}, {1, 60}} {
		width := min(digitsAtStart(s), 2)
		n, isNumber := text.Whole(s[:width])
		if !isNumber || n > part.most {
			return seconds, strings.TrimSpace(s), ok && !isNumber
		}
		seconds += float64(n * part.length)
		s, ok = strings.TrimPrefix(s[width:], ":"), true
	}
	if strings.HasPrefix(s, ".") || strings.HasPrefix(s, ",") {
		end := 1 + digitsAtStart(s[1:])
		fraction := 0.0
		for k := end - 1; k > 0; k-- {
			fraction = (fraction + float64(s[k]-'0')) / 10
		}
		seconds, s = seconds+fraction, s[end:]
	}
	return seconds, strings.TrimSpace(s), true
}

func digitsAtStart(s string) (n int) {
	for n < len(s) && s[n]-'0' <= 9 {
		n++
	}
	return n
}

// Form is a way to write a date: a layout of package time, with a hyphen for any mark
// between the parts. A time of day may follow the date.
type Form string

// Forms that are also numbers.
const (
	Compact   Form = "20060102"
	ShortYear Form = "06" // which FormsOf leaves out, as most such numbers are no years
)

const (
	clockOnly      Form = ""
	shortYearFirst Form = "06-1-2"
)

// Forms are the ways in which some dates may be written.
type Forms []Form

var forms = Forms{
	"2006-1-2", "1-2-2006", "2-1-2006", "1-2-06", "2-1-06", shortYearFirst, Compact, "2006-1", "1-2006",
	"2-Jan-2006", "Jan-2-2006", "2006-Jan-2", "2-Jan-06", "Jan-2-06", "Jan-2006", "2006-Jan", "Jan-06", "06-Jan",
	"Jan-2", "2-Jan", "Jan", clockOnly,
}

// FormsOf returns the forms that fit all of some dates. There may be several, as for 01/02/2024.
func FormsOf(dates []string) Forms {
	return slices.DeleteFunc(slices.Clone(forms), func(f Form) bool { return f.Times(dates) == nil })
}

// Times returns the Unix times of some dates, or nil unless all have this form.
func (f Form) Times(dates []string) (times []float64) {
	for _, date := range dates {
		t, ok := f.Parse(date)
		if !ok {
			return nil
		}
		times = append(times, t.Unix())
	}
	return times
}

// Cycle returns the seconds after which the dates of a form recur, or 0 if they have a year.
func (f Form) Cycle() float64 {
	switch {
	case f == clockOnly:
		return Day
	case !strings.Contains(string(f), "06"):
		return 366 * Day
	}
	return 0
}

const months = `jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|` +
	`oct(?:ober)?|nov(?:ember)?|dec(?:ember)?`

var (
	month     = regexp.MustCompile(`(?i)^(?:` + months + `)$`)
	weekday   = regexp.MustCompile(`(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? `)
	datePart  = regexp.MustCompile(`(\d+)(?:st|nd|rd|th)?|\pL+|#`)
	withClock = regexp.MustCompile(`(?i)^(|.*?\D)(\d\d?(?::\d\d.*| ?[ap]m))$`)
)

// Parse reads a date of this form. Years of two digits run from 1940 to 2039.
func (f Form) Parse(s string) (Time, bool) {
	const firstYear, lastYear, lastShortYear = 1700, 2199, 2039
	if f == shortYearFirst && strings.ContainsAny(s, "/.") { // with those marks, it is the custom to put it last
		return Time{}, false
	}
	day, clock, ok := cutDate(s)
	date, err := time.Parse(string(f), day)
	if date.Year() > lastShortYear && !strings.Contains(string(f), "2006") {
		date = date.AddDate(-100, 0, 0)
	}
	hasOddYear := f.Cycle() == 0 && (date.Year() < firstYear || date.Year() > lastYear)
	if !ok || err != nil || hasOddYear {
		return Time{}, false
	}
	return at(date, clock)
}

// cutDate returns the parts of a date with hyphens between them, and the time of day.
func cutDate(s string) (date, clock string, ok bool) {
	// Only with the hour alone has a compact date as many digits as a Unix time, and those start with 19 from 2030.
	n := digitsAtStart(s)
	withHour := n == len(Compact+"15") && s >= "19"
	if n == len(Compact) || withHour || n == len(Compact+"1504") || n == len(Compact+"150405") {
		return s[:len(Compact)], strings.TrimLeft(s[len(Compact):], "T _"), true
	}
	s = weekday.ReplaceAllString(s, "")
	if m := withClock.FindStringSubmatch(s); m != nil {
		s, clock = strings.TrimSuffix(m[1], "T"), m[2]
	}
	var parts []string
	for _, m := range datePart.FindAllStringSubmatch(s, -1) {
		switch {
		case m[1] != "":
			parts = append(parts, m[1])
		case month.MatchString(m[0]):
			parts = append(parts, m[0][:len("Jan")])
		default:
			return "", "", false
		}
	}
	return strings.Join(parts, "-"), clock, parts != nil || clock != ""
}

var word = regexp.MustCompile(`\pL+`)

// InNames returns names such as "calls_Dec2019" without the words at either end that all
// of them have. Such a word between two numbers becomes "#", which fits no form.
func InNames(names []string) []string {
	const ofClocks = " t z am pm utc gmt "
	count := map[string]int{}
	for _, name := range names {
		for _, w := range slices.Compact(slices.Sorted(slices.Values(word.FindAllString(strings.ToLower(name), -1)))) {
			count[w]++
		}
	}
	dates := make([]string, len(names))
	for k, name := range names {
		dates[k] = word.ReplaceAllStringFunc(name, func(w string) string {
			lower := strings.ToLower(w)
			if count[lower] < len(names) || month.MatchString(w) || strings.Contains(ofClocks, " "+lower+" ") {
				return w
			}
			return "#"
		})
		dates[k] = strings.Trim(dates[k], "#_=-. ")
	}
	return dates
}
