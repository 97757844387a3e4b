package assess

import (
	"maps"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// mixedLayers has a layer of each kind, with different numbers of nodes, and every node in all.
func mixedLayers() (*quality.Function, Settings) {
	rng := seeded(1)
	chamber := synthetic.Chamber{Members: 14, RollCalls: 40}.Make(rng, true)
	series := synthetic.Series{Variables: 10, Observations: 30}.Make(rng, true)
	stack := testkit.Must(network.Stack([]network.Layer{
		{Name: "friends", Network: synthetic.Sparse{Nodes: 24, Degree: 5}.Make(rng, true).Network},
		{Name: "trade", Network: synthetic.Flows{Nodes: 16, Hubs: 1, Scale: 20}.Make(rng, true).Network},
		{Name: "votes", Network: chamber.Network},
		{Name: "series", Network: series.Network},
		{Name: "path", Network: synthetic.Tree{Nodes: 4}.Make(rng, false).Network},
	}, network.Categorical))
	s := brief
	s.LayerVotes = map[string]*rollcall.Votes{"votes": chamber.Votes}
	s.Correlations = []*correlate.Source{3: series.Correlations[0], 4: nil}
	return quality.Modularity(stack.WithAllNodes()).WithOmega(0.5), s
}

func TestLayersAreDisturbedWithinThemselves(t *testing.T) {
	q, s := mixedLayers()
	net := q.Network()
	chance := testkit.Must(modelFor(t.Context(), testkit.Must(subjectsOf(q, s)), "", seeded(2)))
	wantWords(t, chance.name, "swaps", "strength", "votes", "rotations", "but for 1 of 5")
	resampling, share, err := resamplingFor(q, s)
	if err != nil {
		t.Fatal(err)
	}
	wantWords(t, resampling.name, "fifth", "roll calls", "rows")
	for _, m := range []model{chance, {name: resampling.name, draw: resampling.draw}} {
		random := testkit.Must(m.draw(t.Context(), seeded(3)))
		if !slices.Equal(random.Labels(), net.Labels()) || !slices.Equal(random.Layers(), net.Layers()) ||
			random.Coupling() != net.Coupling() {
			t.Fatalf("%s: the copies, layers or coupling changed", m.name)
		}
		for l, name := range net.Layers() {
			if same := sparse.Of(random.Layer(l)).Equal(sparse.Of(net.Layer(l))); same != (name == "path") {
				t.Errorf("%s: it is %v that the layer %s stays", m.name, same, name)
			}
		}
		if got := functionLike(q, random, share).Omega(); got != 0.5*share {
			t.Errorf("omega is %v for a share of %v", got, share)
		}
	}
	if random := testkit.Must(chance.draw(t.Context(), seeded(4))); !maps.Equal(degrees(random.Layer(0)),
		degrees(net.Layer(0))) {
		t.Error("the degrees within a layer changed")
	}
}

func TestWhatDoesNotApplyToLayersSaysSo(t *testing.T) {
	q, s := mixedLayers()
	r := detected(t, q)
	a := &Assessment{Result: r, Firmness: testkit.Must(Resample(t.Context(), r, s))}
	_, a.reasons.groups = CountGroups(t.Context(), q.Network(), s)
	_, a.reasons.resolution = suggest(t.Context(), r, s)
	answers := a.Answers()
	wantWords(t, answers[1].Text, "Not counted", "layers")
	wantWords(t, answers[2].Text, "copies", "in each layer")
	wantWords(t, answers[4].Text, "Not chosen", "layers")
}

func TestLayersBeatChanceOnlyWithGroups(t *testing.T) {
	wantCalibrated(t, synthetic.Layers{Of: synthetic.Sparse{Nodes: 30, Degree: 6}, Count: 3}, true)
	// The factors last through the windows, and so must those of the copies.
	wantCalibrated(t, synthetic.Series{Variables: 18, Observations: 200, Windows: 3, Factors: 3, Signal: 1}, true)
}
