package netfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
)

// contactsAt returns a contact list with the edges a-b, b-c and so on, at the given times.
func contactsAt(times ...string) string {
	file := "source,target,time\n"
	for k, time := range times {
		file += fmt.Sprintf("%c,%c,%s\n", 'a'+k, 'b'+k, time)
	}
	return file
}

// Summer time starts on the second of these days.
var acrossSummerTime = contactsAt("2024-03-30 00:00:00+01:00", "2024-03-31 00:00:00+01:00", "2024-04-01 00:00:00+02:00")

func TestSpansOfTime(t *testing.T) {
	var examples []example
	for _, zeros := range []string{"", "000", "000000", "000000000"} {
		file := contactsAt("1704067200"+zeros, "1704844800"+zeros, "1705276800"+zeros)
		examples = append(examples,
			example{"Unix times" + zeros, file, "b-c", Settings{Since: "2024-01-10", Until: "2024-01-15"}})
	}
	compact := contactsAt("20240131", "20240201", "20240301")
	checkAll(t, "file", append(examples, []example{
		{"a local day", acrossSummerTime, "b-c", Settings{Since: "2024-03-31", Until: "2024-04-01"}},
		{"a day in UTC", acrossSummerTime, "c-d", Settings{Since: "2024-03-31T00:00Z"}},
		{"compact dates", compact, "b-c", Settings{Since: "2024-02-01", Until: "2024-03-01"}},
		{"compact dates as numbers", compact, "b-c", Settings{Since: "20240200", Until: "20240300"}},
		{"compact dates with hours", contactsAt("2024013123", "2024020100"), "b-c", Settings{Since: "2024-02-01"}},
		{"Unix times like those", contactsAt("1701011200", "1702011200"), "b-c", Settings{Since: "2023-12-01"}},
		{"short years", contactsAt("12/31/23", "1/15/24"), "b-c", Settings{Since: "2024-01-01"}},
		{"day or month", contactsAt("1/2/24", "2/1/24"), "error: line 2 … which part … is the day",
			Settings{Since: "2024-01-01"}},
	}...))
}

func TestWindowsOfTime(t *testing.T) {
	const days = "2024-03-30: a-b | 2024-03-31: b-c | 2024-04-01: c-d"
	compact := contactsAt("20240129", "20240204", "20240205")
	const weeks = "2024-01-29: a-b b-c | 2024-02-05: c-d"
	for _, c := range []struct{ name, file, window, since, want, warning string }{
		{"summer time", acrossSummerTime, "1d", "", days, ""},
		{"from a local day", acrossSummerTime, "24h", "2024-03-29", days, ""},
		{"from a moment", acrossSummerTime, "1d", "2024-03-28T23:00Z", days, ""},
		{"winter time", contactsAt("2024-10-27T00:00+02", "2024-10-27T23:30+01", "2024-10-28T00:00+01"), "1d", "",
			"2024-10-27: a-b b-c | 2024-10-28: c-d", ""},
		{"the hour that comes twice", contactsAt("2024-10-27T02:00+02", "2024-10-27T02:00+01"), "1h", "",
			"2024-10-27T00:00:00: a-b | 2024-10-27T01:00:00: b-c", ""},
		{"zones far apart", contactsAt("2024-01-01T00:00Z", "2024-01-02T08:00+09", "2024-01-01T20:00-05"), "1d", "",
			"2024-01-01: a-b b-c | 2024-01-02: c-d", ""},
		{"nanoseconds", contactsAt("1704067200000000000", "1704153600000000000"), "1d", "2024-01-01",
			"2024-01-01: a-b | 2024-01-02: b-c", ""},
		{"microseconds without a unit", contactsAt("170406720000000", "170406720000060"), "60", "",
			"170406720000000: a-b | 170406720000060: b-c", "look like microseconds"},
		{"compact dates", compact, "7", "", weeks, ""},
		{"compact dates and a unit", compact, "1w", "20240122", weeks, ""},
		{"compact dates by month", compact, "100", "20240100", "20240100: a-b | 20240200: b-c c-d", ""},
		{"names of months", contactsAt("29 Jan 2024", "4 Feb 2024", "5 Feb 2024"), "7d", "", weeks, ""},
		{"seconds of whole days", contactsAt("2024-01-01", "2024-01-02"), "7", "",
			"2024-01-01T00:00:00: a-b | 2024-01-01T23:59:54: b-c", "in seconds, while the file has whole days"},
		{"a minute of months", contactsAt("2024-01-01 09:30", "2024-03-01 09:31"), "1m", "",
			"2024-01-01T09:30:00: a-b | 2024-03-01T09:31:00: b-c", "in minutes, while the file spans 60 days"},
		{"a minute of a day", contactsAt("2024-01-01 09:30", "2024-01-01 09:31"), "1m", "",
			"2024-01-01T09:30:00: a-b | 2024-01-01T09:31:00: b-c", ""},
	} {
		net, summary, err := Decode(strings.NewReader(c.file), "file", Settings{Window: c.window, Since: c.since})
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		if got := drawLayers(net); got != "ordinal | "+c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
		warnsOnlyOf(t, c.name, summary, c.warning)
	}
}

// warnsOnlyOf checks that a summary has one warning, with the words, or none if they are "".
func warnsOnlyOf(t *testing.T, name string, summary Summary, words string) {
	t.Helper()
	if len(summary.Warnings) != min(len(words), 1) {
		t.Errorf("%s: the warnings are %q, want %q", name, summary.Warnings, words)
	}
	mentions(t, name, strings.Join(summary.Warnings, "\n"), words)
}

func TestAPartitionWithWindowsNamedInUTCStillFits(t *testing.T) {
	file := contactsAt("2024-01-01T00:00+01:00", "2024-01-02T00:00+01:00")
	net, _, err := Decode(strings.NewReader(file), "file", Settings{Window: "1d"})
	if err != nil {
		t.Fatal(err)
	}
	const stored = "node,layer,community\na,2023-12-31T23:00:00,0\nb,2023-12-31T23:00:00,1\n" +
		"b,2024-01-01T23:00:00,0\nc,2024-01-01T23:00:00,0\n"
	p := testkit.Must(decodePartition(strings.NewReader(stored), net))
	if fmt.Sprint(p) != fmt.Sprint(network.Partition{0, 1, 0, 0}) {
		t.Errorf("got %v", p)
	}
	compact := strings.NewReplacer("2023-12-31T23:00:00", "20240101", "2024-01-01T23:00:00", "20240102").Replace(stored)
	if q, err := decodePartition(strings.NewReader(compact), net); !q.Equal(p) {
		t.Errorf("got %v, %v", q, err)
	}
	_, err = decodePartition(strings.NewReader(strings.ReplaceAll(stored, "2024-01-01", "2024-01-05")), net)
	fails(t, err, "does not fit")
}
