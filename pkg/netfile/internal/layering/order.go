package layering

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// Order sorts layers that are named by numbers or dates, and returns the coupling
// that their names suggest. Layers named by words keep their order.
func Order(layers []reading.Layer, notes *reading.Notes) network.Coupling {
	names := namesOf(layers)
	keys := values(names)
	if keys == nil {
		keys = numbersIn(names)
	}
	if keys == nil {
		return network.Categorical
	}
	sorted := func(places []int) []reading.Layer {
		return sortedBy(layers, keys, places)
	}
	orders := significances(keys)
	switch {
	case len(orders) == 0:
		return network.Categorical
	case len(orders) == 2 && !slices.Equal(sorted(orders[0]), sorted(orders[1])):
		notes.Warn("dates such as %s may give the day or the month first, so the layers keep the file's order: check it, or write the dates as in 2024-01-31", text.Quote(names[0]))
	default:
		copy(layers, sorted(orders[0]))
	}
	return network.Ordinal
}

func namesOf(layers []reading.Layer) []string {
	names := make([]string, len(layers))
	for l, layer := range layers {
		names[l] = layer.Name
	}
	return names
}

// values returns each name as a key of one number, or nil unless all are numbers.
func values(names []string) [][]float64 {
	keys := make([][]float64, len(names))
	for l, name := range names {
		x, ok := text.Value(name)
		if !ok || math.IsNaN(x) {
			return nil
		}
		keys[l] = []float64{x}
	}
	return keys
}

var digits = regexp.MustCompile(`\d+`)

// numbersIn returns the whole numbers in each name, or nil unless the names differ
// in nothing else, as "wave 2" and "wave 10" do, or two dates.
func numbersIn(names []string) [][]float64 {
	frame := func(name string) string { return vocabulary.Key(digits.ReplaceAllString(name, "0")) }
	keys := make([][]float64, len(names))
	for l, name := range names {
		if frame(name) != frame(names[0]) || !digits.MatchString(name) {
			return nil
		}
		for _, number := range digits.FindAllString(name, -1) {
			x, _ := strconv.ParseFloat(number, 64)
			keys[l] = append(keys[l], x)
		}
		if len(keys[l]) != len(keys[0]) {
			return nil
		}
	}
	return keys
}

// significances returns the ways to rank the places of the keys, each with the
// most significant place first. There are two for dates such as 01/02/2024, and
// none where several numbers vary and make no date.
func significances(keys [][]float64) [][]int {
	const firstYear, months = 1000, 12
	all := func(place int, ok func(float64) bool) bool {
		return place < len(keys[0]) && !slices.ContainsFunc(keys, func(key []float64) bool { return !ok(key[place]) })
	}
	isYear := func(place int) bool { return all(place, func(x float64) bool { return x >= firstYear }) }
	isMonth := func(place int) bool { return all(place, func(x float64) bool { return x <= months }) }
	var asWritten []int
	varying := 0
	for place, first := range keys[0] {
		asWritten = append(asWritten, place)
		if !all(place, func(x float64) bool { return x == first }) {
			varying++
		}
	}
	var orders [][]int
	switch {
	case varying <= 1 || isYear(0):
		orders = append(orders, asWritten)
	case isYear(1): // 3/2024, or Q3 2024
		orders = append(orders, append([]int{1, 0}, asWritten[2:]...))
	case isYear(2):
		for _, month := range []int{0, 1} {
			if isMonth(month) {
				orders = append(orders, append([]int{2, month, 1 - month}, asWritten[3:]...))
			}
		}
	}
	return orders
}

// sortedBy returns the layers in the order of their keys, compared at the given places.
func sortedBy(layers []reading.Layer, keys [][]float64, places []int) []reading.Layer {
	keyOf := make(map[string][]float64, len(layers))
	for l, layer := range layers {
		for _, place := range places {
			keyOf[layer.Name] = append(keyOf[layer.Name], keys[l][place])
		}
	}
	return slices.SortedStableFunc(slices.Values(layers), func(a, b reading.Layer) int {
		return slices.Compare(keyOf[a.Name], keyOf[b.Name])
	})
}
