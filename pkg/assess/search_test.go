package assess

import (
	"errors"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// plantedClique is a result that sets a clique apart from a random network, at a
// resolution where that only just pays.
func plantedClique(seed uint64) *community.Result {
	const nodes, size = 300, 15
	net := synthetic.Clique{Nodes: nodes, Size: size, Degree: 12}.Make(seeded(seed), true).Network
	p := make(network.Partition, nodes)
	for i := range size {
		p[i] = 1
	}
	return &community.Result{Function: quality.Modularity(net).WithResolution(0.52), Partition: p}
}

func TestAShortSearchFindsACliqueAtALowResolution(t *testing.T) {
	for seed := range uint64(8) {
		r := plantedClique(seed)
		search := searchLike(r, brief)
		found := testkit.Must(detect(t.Context(), r.Function, search, seeded(seed)))
		if err := checkFinds(r.Function, r.Partition, search, found.Quality); err != nil {
			t.Errorf("network %d: %v", seed, err)
		}
	}
}

// The leading eigenvector does not single out the clique.
func TestASearchThatMissesThePartitionDoesNotJudgeIt(t *testing.T) {
	r := plantedClique(1)
	r.Settings = community.Settings{Method: community.Newman, NoRefine: true}
	s := Settings{Samples: 4, Resamples: 4}
	_, chance := AgainstChance(t.Context(), r, s)
	_, firmness := Resample(t.Context(), r, s)
	for _, err := range []error{chance, firmness} {
		if !errors.Is(err, ErrNotApplicable) {
			t.Fatalf("it is judged: %v", err)
		}
		wantWords(t, err.Error(), "cannot find it", "--sample-effort 1")
	}
}

// The highest weighted Q follows the noise in the weights, and would call clear groups unsure.
func TestAPartitionIsJudgedOnTheNetworkThatItWasFoundIn(t *testing.T) {
	kind := synthetic.Ties{Nodes: 160, Groups: 4, Degree: 12, Mixing: 0.3, Noise: 2.5, Boost: 1}
	q := quality.Modularity(kind.Make(seeded(1), true).Network)
	r := testkit.Must(community.ChooseResolution(t.Context(), q, community.Settings{Effort: 2}))
	s := Settings{Samples: 10, Resamples: 10, Effort: 1}
	a := &Assessment{Result: r, Suggested: r}
	a.Chance = testkit.Must(AgainstChance(t.Context(), r, s))
	a.Firmness = testkit.Must(Resample(t.Context(), r, s))
	if r.Basis != community.AllEdges || !a.Chance.strong() || a.Firmness.Mean < 0.95 {
		t.Errorf("on the basis %q:\n%v", r.Basis, a)
	}
	wantWords(t, a.String(), "at effort 1, without the weights.")
}
