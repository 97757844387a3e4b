package spectral_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"sort"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
	"pgregory.net/rapid"
)

var searches = []spectral.Search{spectral.Sign, spectral.Line, spectral.Grid, spectral.Pruned, spectral.Exhaustive}

func TestSplitsReportTheirTrueQuality(t *testing.T) {
	zoo.CheckAll(t, 50, func(t *rapid.T, s zoo.Specimen) {
		q := s.Function()
		plane, best := testkit.Must(spectral.NewPlane(t.Context(), q)), math.Inf(-1)
		whole := testkit.Must(q.Score(make(network.Partition, s.Nodes)))
		for _, search := range searches {
			split := testkit.Must(plane.Split(t.Context(), search, spectral.Settings{}))
			zoo.Close(t, "Q", split.Quality, testkit.Must(q.Score(split.Partition)))
			zoo.Close(t, "gain", split.Gain, split.Quality-whole)
			if best = max(best, split.Quality); search == spectral.Pruned || search == spectral.Exhaustive {
				zoo.Close(t, string(search), split.Quality, best)
			}
		}
	})
}

func TestRaysBoundTheCommunities(t *testing.T) {
	for _, name := range []string{"football", "polbooks", "netscience"} {
		net := testkit.Must(netfile.Read("data:" + name))
		plane := testkit.Must(spectral.NewPlane(t.Context(), quality.Modularity(net)))
		for _, search := range searches {
			split := testkit.Must(plane.Split(t.Context(), search, spectral.Settings{}))
			wedge := make(network.Partition, net.Nodes())
			for i := range wedge {
				x, y := plane.Vector(i)
				wedge[i] = sort.SearchFloat64s(split.Rays, math.Pi+math.Atan2(-y, -x)) % len(split.Rays)
			}
			if !wedge.Equal(split.Partition) {
				t.Errorf("%s, %s: the rays %v cut %v, not %v", name, search, split.Rays, wedge.Sizes(),
					split.Partition.Sizes())
			}
		}
	}
}

func TestEnumerationRefusesLargeNetworks(t *testing.T) {
	if err := (spectral.Settings{}).Check(spectral.Exhaustive, 10_001); err == nil ||
		!strings.Contains(err.Error(), "pruned") {
		t.Errorf("got %v", err)
	}
}

func ExamplePlane_Split() {
	ctx := context.Background()
	net, err := netfile.Read("data:netscience")
	if err != nil {
		log.Fatal(err)
	}
	plane, err := spectral.NewPlane(ctx, quality.Modularity(net))
	if err != nil {
		log.Fatal(err)
	}
	for _, search := range []spectral.Search{spectral.Sign, spectral.Grid, spectral.Exhaustive} {
		split, err := plane.Split(ctx, search, spectral.Settings{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %.4f %v, the best of %d\n", search, split.Quality, split.Partition.Sizes(), split.Configurations)
	}
	// Output:
	// sign: 0.3281 [308 71], the best of 1
	// grid: 0.5928 [164 118 97], the best of 5580
	// exhaustive: 0.6175 [147 143 89], the best of 9001629
}
