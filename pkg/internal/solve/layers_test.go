// Package solve_test measures the solvers together.
package solve_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/solve/kl"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/solve/multilevel"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// BenchmarkLayers spreads the same number of copies and edges over few layers and many.
func BenchmarkLayers(b *testing.B) {
	for _, layers := range []int{10, 1000} {
		b.Run(fmt.Sprint(layers), func(b *testing.B) { benchmarkLayers(b, 40_000, layers) })
	}
}

func benchmarkLayers(b *testing.B, copies, layers int) {
	net, _, err := network.Drifting{
		Nodes: copies / layers, Layers: layers, Groups: 4, Degree: 8, Mixing: 0.3, Keep: 0.9,
	}.Generate()
	if err != nil {
		b.Fatal(err)
	}
	run := func(name string, job func()) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				job()
			}
		})
	}
	m := matrix.Of(quality.Modularity(net)).B
	found := multilevel.Quick(b.Context(), m, multilevel.Settings{})
	k := sparse.Renumber(found, copies)
	operator, x, y := m.Generalised(nil), m.Strengths(), make([]float64, copies)

	run("quick", func() { multilevel.Quick(b.Context(), m, multilevel.Settings{}) })
	run("best", func() { multilevel.Search(b.Context(), m, multilevel.Settings{Effort: multilevel.DefaultEffort(m)}) })
	run("product", func() { operator.Apply(y, x) })
	run("pass", func() {
		ctx, stop := context.WithCancel(b.Context())
		defer stop()
		kl.Refine(ctx, m, slices.Clone(found), k, kl.Settings{AfterPass: func([]int32, int) { stop() }})
	})
}
