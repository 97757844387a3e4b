package correlate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestShuffledColumnsKeepTheirValuesAndGaps(t *testing.T) {
	const rows = 400
	values := mat.NewDense(rows, 2, nil)
	values.Apply(func(k, _ int, _ float64) float64 { return float64(k) }, values)
	values.Set(7, 0, math.NaN())
	source, err := Columns(t.Context(), nil, values, Settings{})
	if err != nil {
		t.Fatal(err)
	}
	shuffled, err := source.Shuffled(t.Context(), rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		t.Fatal(err)
	}
	if r := shuffled.Network().TotalWeight(); math.Abs(r) > 0.2 {
		t.Errorf("the columns still have a correlation of %.2f", r)
	}
	for j, c := range shuffled.table.columns {
		before := source.table.columns[j]
		same := slices.Compare(slices.Sorted(slices.Values(c.values)), slices.Sorted(slices.Values(before.values))) == 0
		if !same || !slices.Equal(c.gaps, before.gaps) {
			t.Errorf("column %d has other values or gaps", j)
		}
	}
	if _, err := new(Source).Shuffled(t.Context(), rand.New(rand.NewPCG(1, 2))); err == nil {
		t.Error("a source without a table is shuffled")
	}
}
