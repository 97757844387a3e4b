package study_test

import (
	"slices"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// noMoveGains reports whether no node does better in another community, or alone.
func noMoveGains(q *quality.Function, p network.Partition) bool {
	before := testkit.Must(q.Score(p))
	for i := range p {
		moved := slices.Clone(p)
		for moved[i] = range slices.Max(p) + 2 {
			if testkit.Must(q.Score(moved)) > before+1e-12 {
				return false
			}
		}
	}
	return true
}

// docs/sweep.md says that the two are one model. igraph does not give the value
// of its objective, but its search ends only where no node gains by a move. The
// same must then hold under ours, and fail under a density a quarter off.
func TestUniformNullWithADensityIsIgraphsConstantPottsModel(t *testing.T) {
	testkit.Slow(t)
	net := shipped("lesmis").Function.Network()
	densities := []float64{0.021, 0.053, 0.11, 0.23, 0.47, 0.61, 1.3}
	question := struct {
		Edges     []network.Edge
		Densities []float64
	}{Edges: slices.Collect(net.AllEdges()), Densities: densities}
	var found []network.Partition
	askPython(t, "igraph", `
import igraph, random
random.seed(1)
g = igraph.Graph([(e["From"], e["To"]) for e in question["Edges"]])
weights = [e["Weight"] for e in question["Edges"]]
print(json.dumps([g.community_leiden("CPM", weights, p, n_iterations=50).membership for p in question["Densities"]]))`, question, &found)
	for factor, want := range map[float64]bool{1: true, 0.75: false, 1.25: false} {
		agrees := true
		for k, density := range densities {
			agrees = agrees && noMoveGains(quality.New(net, quality.Uniform).WithDensity(factor*density), found[k])
		}
		if agrees != want {
			t.Errorf("at %v times igraph's resolution, its partitions are all local optima of ours: %v", factor, agrees)
		}
	}
}
