package assess

import (
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"
)

func TestTracesAreThoseOfDenseProducts(t *testing.T) {
	zoo.Check(t, 14, func(t *rapid.T, s zoo.Specimen) {
		net := s.Function().Network()
		for _, a := range []*sparse.Rows{normalised(net), contracted(net, s.Partition(4).Canonical())} {
			var square, cube mat.Dense
			dense := mat.NewDense(a.Len(), a.Len(), nil)
			dense.Apply(func(i, j int, _ float64) float64 { return a.At(i, j) }, dense)
			square.Pow(dense, 2)
			cube.Pow(dense, 3)
			zoo.Close(t, "tr A²", traceOfSquare(a), square.Trace())
			zoo.Close(t, "tr A³", traceOfCube(t.Context(), a), cube.Trace())
		}
	})
}

func TestRepeatsAreThoseOfDenseProducts(t *testing.T) {
	const nodes, count = 12, 5
	net := synthetic.Layers{
		Of: synthetic.Sparse{Nodes: nodes, Degree: 2}, Count: count, Lasting: 0.7, Period: 2,
	}.Make(seeded(1), false).Network
	a, want := normalised(net), 0.0
	for l := range count {
		largest := 0.0
		for later := l + 1; later < count; later++ {
			trace := 0.0
			for k := range nodes * nodes {
				i, j := k/nodes, k%nodes
				trace += a.At(l*nodes+i, l*nodes+j) * a.At(later*nodes+i, later*nodes+j)
			}
			largest = max(largest, trace)
		}
		want += largest
	}
	zoo.Close(t, "the repeats", repeatsOf(t.Context(), net, a), want)
}
