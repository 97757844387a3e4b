package layering

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/timestamp"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// Naming is what the names of some layers are.
type Naming int

// The namings.
const (
	Words Naming = iota
	Numbers
	Times
)

// Order sorts layers that are named by times or numbers, and says which they are.
// Layers named by words keep their order.
func Order(layers []reading.Layer, notes *reading.Notes) Naming {
	names := Names(layers)
	naming, order := Times, byTimes(names, notes)
	if order == nil {
		naming, order = Numbers, byValues(names, notes)
	}
	if order == nil {
		order = byQuantity(names, notes)
	}
	if order == nil {
		order = byWholeNumbers(names, notes)
	}
	if order == nil {
		return Words
	}
	given := slices.Clone(layers)
	for l, from := range order {
		layers[l] = given[from]
	}
	return naming
}

// Names returns the names of some layers.
func Names(layers []reading.Layer) []string {
	names := make([]string, len(layers))
	for l, layer := range layers {
		names[l] = layer.Name
	}
	return names
}

// An order lists places in the file, from 0. The functions below return nil if the names are not of their kind.

func fileOrder(n int) []int {
	order := make([]int, n)
	for l := range order {
		order[l] = l
	}
	return order
}

func orderOf(values []float64) []int {
	order := fileOrder(len(values))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	return order
}

// agreed returns the order that all readings of some dates give, or else the file's with a warning.
func agreed(orders [][]int, names []string, notes *reading.Notes) []int {
	switch orders = slices.CompactFunc(orders, slices.Equal); len(orders) {
	case 0:
		return nil
	case 1:
		return orders[0]
	}
	notes.Warn("dates such as %s can be read in more than one way, so the layers keep the file's order: "+
		"check it, or write the dates as in 2024-01-31", text.Quote(names[0]))
	return fileOrder(len(names))
}

// byTimes orders dates, months and times of day.
func byTimes(names []string, notes *reading.Notes) []int {
	const halfYear = 184 * timestamp.Day
	dates := timestamp.InNames(names)
	var orders [][]int
	closeWithYears := false // as Dec-19 and Jan-20 are, which then need no reading as days
	for _, form := range timestamp.FormsOf(dates) {
		times := form.Times(dates)
		switch {
		case form.Cycle() == 0:
			closeWithYears = widestGap(times) <= halfYear
		case closeWithYears:
			continue
		case mayWrap(times, form.Cycle()):
			orders = append(orders, nil) // which agrees with no order
		}
		orders = append(orders, orderOf(times))
	}
	return agreed(orders, names, notes)
}

func widestGap(times []float64) (widest float64) {
	sorted := slices.Sorted(slices.Values(times))
	for k := 1; k < len(sorted); k++ {
		widest = max(widest, sorted[k]-sorted[k-1])
	}
	return widest
}

// mayWrap reports whether times that recur may run past the end of their cycle, as November
// to February do. They may if they are closer that way, or as close and listed that way.
func mayWrap(times []float64, cycle float64) bool {
	const slack = 0.9 // for months differ in length
	sorted := slices.Sorted(slices.Values(times))
	if slices.Equal(times, sorted) {
		return false
	}
	pastEnd := sorted[0] + cycle - sorted[len(sorted)-1]
	k := slices.Index(sorted, times[0])
	listedSo := k > 0 && slices.Equal(times, slices.Concat(sorted[k:], sorted[:k]))
	return widestGap(times) > cycle/2 || listedSo && sorted[k]-sorted[k-1] >= slack*pastEnd
}

// byValues orders names that are numbers. Those such as 99 and 00 are years if the file has them in that order.
func byValues(names []string, notes *reading.Notes) []int {
	const halfCentury = 50
	values := make([]float64, len(names))
	for l, name := range names {
		var ok bool
		if values[l], ok = text.Value(name); !ok || math.IsNaN(values[l]) {
			return nil
		}
	}
	years := timestamp.ShortYear.Times(names)
	if years != nil && slices.Min(names)[0] == '0' && widestGap(values) > halfCentury {
		notes.Warn("the numbers %s may be years, with 00 after 99: check the layers' order, or write four digits",
			text.List(names))
		if slices.IsSorted(years) {
			values = years
		}
	}
	return orderOf(values)
}

var (
	quantity = regexp.MustCompile(`[-−+]?(?:0,\d+|\d+(?:\.\d+|,\d\d?\b)?|\B\.\d+)(?:[eE][-+]\d+)?`)
	hyphened = regexp.MustCompile(`[\pL\d]$`)
	version  = regexp.MustCompile(`^[1-9]\d*\.[1-9]\d*$`)
)

// byQuantity orders names that differ only in one number, which may have a sign or
// decimals, as in "day -2" and "0.25 mg".
func byQuantity(names []string, notes *reading.Notes) []int {
	numbers, before, after := varyingNumber(names)
	if numbers == nil {
		return nil
	}
	// The mark in "sub-01" and "sub-02" is a hyphen, and that in "t-1" and "t0" a sign.
	if hyphened.MatchString(before) && table.Every(numbers, func(s string) bool { return s[0] == '-' }) {
		for l := range numbers {
			numbers[l] = numbers[l][1:]
		}
	}
	order := byValues(numbers, notes)
	// Without a unit after it, 1.10 may be the version that follows 1.9.
	if after == "" && table.Every(numbers, version.MatchString) {
		asVersions := orderAt(wholeNumbersIn(numbers), []int{0, 1})
		switch {
		case slices.Equal(order, asVersions):
		case slices.ContainsFunc(numbers, func(s string) bool { return strings.HasSuffix(s, "0") }):
			notes.Warn("the numbers in names such as %s were taken for versions, with 1.10 after 1.9: check the order",
				text.Quote(names[0]))
			return asVersions
		default:
			notes.Warn("the numbers in names such as %s were taken for decimals, with 1.25 before 1.5: check the order",
				text.Quote(names[0]))
		}
	}
	return order
}

// varyingNumber returns the one number in which some names differ, and the text around it.
func varyingNumber(names []string) (numbers []string, before, after string) {
	for _, span := range quantity.FindAllStringIndex(names[0], -1) {
		before, after = strings.ToLower(names[0][:span[0]]), strings.ToLower(names[0][span[1]:])
		numbers = nil
		for _, name := range names {
			number, starts := strings.CutPrefix(strings.ToLower(name), before)
			number, ends := strings.CutSuffix(number, after)
			if !starts || !ends || number == "" || quantity.FindString(number) != number {
				break
			}
			numbers = append(numbers, number)
		}
		if len(numbers) == len(names) {
			return numbers, before, after
		}
	}
	return nil, "", ""
}

// byWholeNumbers orders names that differ only in their digits and marks, if one number
// varies, or if a year shows which of several come first.
func byWholeNumbers(names []string, notes *reading.Notes) []int {
	const firstYear = 1000
	keys := wholeNumbersIn(names)
	if keys == nil {
		return nil
	}
	all := func(place int, ok func(float64) bool) bool {
		return place < len(keys[0]) && table.Every(keys, func(key []float64) bool { return ok(key[place]) })
	}
	isYear := func(place int) bool { return all(place, func(x float64) bool { return x >= firstYear }) }
	asWritten := fileOrder(len(keys[0]))
	varying := 0
	for place, first := range keys[0] {
		if !all(place, func(x float64) bool { return x == first }) {
			varying++
		}
	}
	switch {
	case varying <= 1 || isYear(0):
		return orderAt(keys, asWritten)
	case isYear(1): // week 30 of 2024
		return orderAt(keys, append([]int{1, 0}, asWritten[2:]...))
	case !isYear(2):
		return nil
	}
	// The first three numbers may be a date, as in "31.01.2024 run 2". Its time then takes the year's place.
	dates := make([]string, len(keys))
	for l, key := range keys {
		dates[l] = fmt.Sprintf("%v-%v-%v", key[0], key[1], key[2])
	}
	var orders [][]int
	for _, form := range timestamp.FormsOf(dates) {
		for l, t := range form.Times(dates) {
			keys[l][2] = t
		}
		orders = append(orders, orderAt(keys, asWritten[2:]))
	}
	return agreed(orders, names, notes)
}

// wholeNumbersIn returns the whole numbers in each name, or nil unless the names differ
// in nothing else, as "wave 2" and "Wave_10" do.
func wholeNumbersIn(names []string) [][]float64 {
	frame := func(name string) string { return vocabulary.Key(text.Frame(name)) }
	keys := make([][]float64, len(names))
	for l, name := range names {
		if frame(name) != frame(names[0]) || !text.Digits.MatchString(name) {
			return nil
		}
		for _, number := range text.Digits.FindAllString(name, -1) {
			x, _ := strconv.ParseFloat(number, 64)
			keys[l] = append(keys[l], x)
		}
		if len(keys[l]) != len(keys[0]) {
			return nil
		}
	}
	return keys
}

// orderAt compares keys at the given places, the most significant first.
func orderAt(keys [][]float64, places []int) []int {
	order := fileOrder(len(keys))
	slices.SortStableFunc(order, func(a, b int) int {
		for _, place := range places {
			if c := cmp.Compare(keys[a][place], keys[b][place]); c != 0 {
				return c
			}
		}
		return 0
	})
	return order
}
