package timestamp

import (
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// Whatever package time writes in one of these layouts is read back.
func TestTimesAreReadAsTheyWereWritten(t *testing.T) {
	dates := map[string]Form{
		"2006-01-02T": "2006-1-2", "2006/01/02 ": "2006-1-2", "1/2/06 ": "1-2-06", "02.01.2006 ": "2-1-2006",
		"Mon, 2 Jan 2006 ": "2-Jan-2006", "January 2, 2006, ": "Jan-2-2006", "02-Jan-06 ": "2-Jan-06",
	}
	clocks := []string{"15:04", "15:04:05", "15:04:05.000", "3:04:05 PM", "3:04pm"}
	zones := []string{"Z07:00", "Z0700", " -0700", "-07:00"}
	rapid.Check(t, func(t *rapid.T) {
		offset := 1800 * rapid.IntRange(-24, 28).Draw(t, "zone")
		when := time.UnixMilli(rapid.Int64Range(-9e11, 2e12).Draw(t, "time")).In(time.FixedZone("", offset))
		clock := rapid.SampledFrom(clocks).Draw(t, "clock") + rapid.SampledFrom(zones).Draw(t, "layout of the zone")
		for date, form := range dates {
			s := when.Format(date + clock)
			want, _ := time.Parse("2006-01-02 "+clock, when.Format("2006-01-02 "+clock))
			got, ok := form.Parse(s)
			if !ok || math.Abs(got.Unix()-float64(want.UnixMilli())/1000) > 1e-5 || got.Zone != float64(offset) {
				t.Fatalf("%s gives %+v, %v; want %v", s, got, ok, want)
			}
			if iso, ok := ISO(s); ok != (form == "2006-1-2") || ok && iso != got {
				t.Fatalf("ISO(%s) gives %+v, %v", s, iso, ok)
			}
		}
	})
}

func TestISO(t *testing.T) {
	const want = 1706689800 // 2024-01-31T08:30Z
	for _, s := range []string{
		"2024-01-31 09:30:00+01", "2024-01-31T09:30:00+0100", "2024-01-31T08:30Z", "2024-01-31T09:30+01:00",
		"2024-01-31 08:30:00 UTC", "2024-01-31T0300-0530", "2024-01-31 08:30", "2024-01-31T08:30:00,0",
	} {
		if got, ok := ISO(s); !ok || got.Unix() != want {
			t.Errorf("%s gives %+v, %v", s, got, ok)
		}
	}
	for _, s := range []string{
		"2024-02-30", "2024-01-31 25:00", "2024-01-31 09:60", "2024-01-31 09:30 CET", "2024-01-31 Ann", "2024-01-31_09",
		"2024-01-31 09:30+", "2024-01-31 09:30+01 x",
	} {
		if got, ok := ISO(s); ok {
			t.Errorf("%s gives %+v", s, got)
		}
	}
}

func TestUnixTimesAreNoCompactDates(t *testing.T) {
	for s, want := range map[string]bool{
		"20240131": true, "202401310930": true, "20240131T093000Z": true,
		"20240132": false, "1704102300": false, "1704102300000": false, "1704102300000000": false,
	} {
		if got := slices.Contains(FormsOf([]string{s}), Compact); got != want {
			t.Errorf("%s: got %v", s, got)
		}
	}
}
