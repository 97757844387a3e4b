package sparse

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
)

type cells map[[2]int]float64

// rows is the obvious way to the matrix that assemble makes.
func (c cells) rows(n int) *Rows {
	r := &Rows{Start: make([]int, n+1), Diag: make([]float64, n)}
	for _, at := range slices.SortedFunc(maps.Keys(c), func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) }) {
		if at[0] == at[1] {
			r.Diag[at[0]] = c[at]
		} else if c[at] != 0 {
			r.Start[at[0]+1]++
			r.Col, r.Val = append(r.Col, int32(at[1])), append(r.Val, c[at])
		}
	}
	r.accumulate()
	return r
}

func TestAssemblyAgreesWithAMap(t *testing.T) {
	if testing.Short() {
		t.Skip("it is too slow for -short")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	rng := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		name       string
		n, entries int
		ones       int // entries before the first weight
		symmetric  bool
	}{
		{"nothing", 0, 0, 0, true},
		{"no entries", 5, 0, 0, true},
		{"one node", 1, 9, 3, true},
		{"a row to a band", 40, 300, 0, false},
		{"fewer bands than workers", 3, 200_000, 0, false},
		{"a full last band", 2048, 9000, 9000, false},
		{"late weights", 5001, 140_000, 100_000, false},
		{"both ways", 3000, 40_000, 0, true},
		{"codes of 32 bits", 1<<21 - 1, 2000, 0, false},
	} {
		var e Entries
		a := cells{}
		add := func(i, j int, v float64) { e.Add(i, j, v); a[[2]int{i, j}] += v }
		for k := range c.entries {
			// Low rows are long, and sums of tenths depend on their order or cancel.
			i, j, v := rng.IntN(1+rng.IntN(c.n)), c.n-1-rng.IntN(1+rng.IntN(c.n)), 1.0
			if k >= c.ones {
				v = float64(rng.IntN(7)-3) / 10
			}
			if add(i, j, v); c.symmetric {
				add(j, i, v)
			}
		}
		sum, want := cells{}, Symmetry{Symmetric: c.symmetric}
		for at, v := range a {
			opposite := [2]int{at[1], at[0]}
			if sum[at], sum[opposite] = v+a[opposite], v+a[opposite]; v != 0 {
				want.NonZeros++
			}
		}
		plain, mirrored := a.rows(c.n), sum.rows(c.n)
		for _, cores := range []int{1, 2, 7} {
			runtime.GOMAXPROCS(cores)
			if !e.Rows(c.n).Equal(plain) {
				t.Errorf("%s, on %d cores: A differs", c.name, cores)
			}
			if got, symmetry := e.PlusTranspose(c.n); !got.Equal(mirrored) || symmetry != want {
				t.Errorf("%s, on %d cores: A + Aᵀ differs, or %+v is not %+v", c.name, cores, symmetry, want)
			}
		}
	}
}
