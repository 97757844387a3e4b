package correlate_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/tripart-go/tripart/pkg/correlate"
	"gonum.org/v1/gonum/mat"
)

// Six people answered four questions, and one skipped the last. "Shy" is
// reverse-keyed, so only the size of its correlations should count.
func ExampleColumns() {
	answers := mat.NewDense(6, 4, []float64{
		5, 1, 2, 2,
		4, 2, 5, 4,
		1, 5, 4, 5,
		2, 5, 1, 1,
		5, 2, 4, math.NaN(),
		2, 4, 3, 3,
	})
	source, err := correlate.Columns(context.Background(), []string{"talkative", "shy", "tidy", "punctual"}, answers,
		correlate.Settings{Shaping: correlate.Shaping{Negative: correlate.Absolute, MinWeight: 0.5}})
	if err != nil {
		log.Fatal(err)
	}
	net := source.Network()
	for e := range net.AllEdges() {
		fmt.Printf("%s – %s %.2f\n", net.Label(e.From), net.Label(e.To), e.Weight)
	}
	// Output:
	// talkative – shy 0.96
	// tidy – punctual 0.90
}
