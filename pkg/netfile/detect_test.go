package netfile

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// detectEveryWay runs each method on a file. The deadline only turns a hang into a failure.
func detectEveryWay(t *testing.T, content string, check func(community.Method, network.Partition, float64)) {
	t.Helper()
	net, _, err := Decode(strings.NewReader(content), "-", usual)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for _, method := range []community.Method{"newman", "bisect", "paper", "exhaustive", "best"} {
		res := testkit.Must(community.Detect(ctx, quality.Modularity(net), community.Settings{Method: method}))
		if ctx.Err() != nil {
			t.Fatalf("%s does not end", method)
		}
		check(method, res.Partition, res.Quality)
	}
}

func TestWeightsSteerTheSearchAndCountInQ(t *testing.T) {
	detectEveryWay(t, "a b 1\nb c 9\nc d 1\nd a 9\n", func(method community.Method, p network.Partition, q float64) {
		if !p.Equal(network.Partition{0, 1, 1, 0}) || math.Abs(q-0.4) > 1e-12 {
			t.Errorf("%s found %v with Q = %v, want the heavy pairs with 0.4", method, p, q)
		}
	})
}

// In a ring, moving a boundary node often gains exactly 0, which rounding blurs.
func TestGainsOfRoundingSizeEnd(t *testing.T) {
	for _, weights := range [][2]string{{"0.1", "0.1"}, {"0.3", "0.30000000000000004"},
		{"1e-200", "1.0000000000000002e-200"}} {
		var ring strings.Builder
		for i := range 22 {
			fmt.Fprintln(&ring, i, (i+1)%22, weights[i%2])
		}
		detectEveryWay(t, ring.String(), func(method community.Method, p network.Partition, q float64) {
			if len(p) != 22 || !(q > 0.5) {
				t.Errorf("%s found %v with Q = %v", method, p, q)
			}
		})
	}
}
