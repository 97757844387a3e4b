package correlate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestDrifts(t *testing.T) {
	const tables, columns = 40, 12
	rng := rand.New(rand.NewPCG(1, 2))
	// Each kind gives the next value of a column from the two before it, and from a value that its row shares.
	type kind func(row, rows int, last, before, shared float64) float64
	keeping := func(share float64) kind {
		return func(_, _ int, last, _, _ float64) float64 { return share*last + rng.NormFloat64() }
	}
	for _, c := range []struct {
		name   string
		rows   []int
		drifts bool
		next   kind
	}{
		{"random walks", []int{40, 250, 2000}, true, keeping(1)},
		{"prices", []int{40, 500}, true, func(_, _ int, last, _, _ float64) float64 {
			return cmp.Or(last, 100) * math.Exp(0.02*rng.NormFloat64())
		}},
		{"running totals", []int{25, 250}, true, func(_, _ int, last, _, _ float64) float64 {
			return last + rng.ExpFloat64()
		}},
		{"trends with noise", []int{50, 500}, true, func(row, rows int, _, _, _ float64) float64 {
			return 30*float64(row)/float64(rows) + rng.NormFloat64()
		}},
		{"noise", []int{5, 20, 250}, false, keeping(0)},
		{"mild memory", []int{20, 60, 250}, false, keeping(0.5)},
		{"long memory", []int{300, 1200}, false, keeping(0.9)},
		{"smooth waves", []int{300, 1200}, false, func(_, _ int, last, before, _ float64) float64 {
			return 1.85*last - 0.91*before + rng.NormFloat64()
		}},
		{"sorted by a total score", []int{30, 250}, false, func(_, _ int, _, _, shared float64) float64 {
			return 2*shared + rng.NormFloat64()
		}},
		{"sorted into classes", []int{30, 150}, false, func(row, rows int, _, _, _ float64) float64 {
			return float64(3*(3*row/rows)) + rng.NormFloat64()
		}},
	} {
		for _, rows := range c.rows {
			wrong := 0
			for range tables {
				shared := make([]float64, rows)
				for k := range shared {
					shared[k] = rng.NormFloat64()
				}
				slices.Sort(shared)
				values := mat.NewDense(rows, columns, nil)
				for j := range columns {
					var last, before float64
					for k := range rows {
						last, before = c.next(k, rows, last, before, shared[k]), last
						values.Set(k, j, last)
					}
				}
				values.Set(rows/2, 0, math.NaN())
				source, err := Columns(t.Context(), nil, values, Settings{})
				if err != nil {
					t.Fatal(err)
				}
				if source.Drifts() != c.drifts {
					wrong++
				}
			}
			if wrong > tables/10 {
				t.Errorf("%s of %d rows: wrong %d times in %d", c.name, rows, wrong, tables)
			}
		}
	}
}
