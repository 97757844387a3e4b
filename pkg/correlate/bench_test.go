package correlate

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
)

// benchmark correlates noise of 200 rows, of which a share are gaps, and keeps
// the strongest thousandth of the pairs.
func benchmark(b *testing.B, columns int, method Method, gaps float64) {
	rng := rand.New(rand.NewPCG(1, 2))
	values := noise(rng, 200, columns)
	for k := range values.RawMatrix().Data {
		if rng.Float64() < gaps {
			values.RawMatrix().Data[k] = math.NaN()
		}
	}
	for b.Loop() {
		testkit.Must(Columns(b.Context(), nil, values, Settings{Method: method, Shaping: Shaping{Strongest: 0.001}}))
	}
}

func BenchmarkColumns20000(b *testing.B)        { benchmark(b, 20_000, Pearson, 0) }
func BenchmarkColumns2000(b *testing.B)         { benchmark(b, 2000, Pearson, 0) }
func BenchmarkGaps2000(b *testing.B)            { benchmark(b, 2000, Pearson, 0.05) }
func BenchmarkSpearmanAndGaps2000(b *testing.B) { benchmark(b, 2000, Spearman, 0.05) }
