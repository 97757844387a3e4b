package community_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

func drawn(kind synthetic.Kind, seed uint64, groups bool) *network.Network {
	return kind.Make(rand.New(rand.NewPCG(seed, 0)), groups).Network
}

// agreement is the AMI with the groups of a synthetic kind.
func agreement(p network.Partition, groups int) float64 {
	truth := make(network.Partition, len(p))
	for i := range truth {
		truth[i] = i % groups
	}
	return testkit.Must(study.AMI(truth, p))
}

func TestChoiceSeesThroughWeights(t *testing.T) {
	for name, c := range map[string]struct {
		kind  synthetic.Ties
		basis community.Basis
		least float64
	}{
		"tripled": {synthetic.Ties{Degree: 30, Mixing: 1, Noise: 0.3, Boost: 3}, community.HeavyEdges, 0.72},
		"counts":  {synthetic.Ties{Degree: 20, Mixing: 1, Boost: 10}, community.HeavyEdges, 0.58},
		"noise":   {synthetic.Ties{Degree: 14, Mixing: 0.3, Noise: 2, Boost: 1}, community.AllEdges, 0.98},
	} {
		c.kind.Nodes, c.kind.Groups = 400, 8
		s := community.Settings{Effort: 4}
		r := choose(quality.Modularity(drawn(c.kind, 1, true)), s)
		if ami := agreement(r.Partition, c.kind.Groups); ami < c.least || r.Basis != c.basis {
			t.Errorf("%s: AMI %.2f on the basis %q", name, ami, r.Basis)
		}
		if again := detect(r.Basis.Of(r.Function), r.Settings); !slices.Equal(again.Partition, r.Partition) {
			t.Errorf("%s: the settings give %v, not %v", name, again, r)
		}
		if q := testkit.Must(r.Function.Score(r.Partition)); q != r.Quality {
			t.Errorf("%s: Q is given as %v, and is %v with the weights", name, r.Quality, q)
		}
		if r := choose(quality.Modularity(drawn(c.kind, 1, false)), s); r.Outcome != community.OneCommunity {
			t.Errorf("%s, without groups: %v", name, r)
		}
	}
}
