package assess

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"
)

func plantedFirmness(t *testing.T, mixing float64) (f *Firmness, found, truth network.Partition) {
	net, truth, _ := network.Planted{Nodes: 600, Groups: 4, Degree: 14, Mixing: mixing, Seed: 1}.Generate()
	r := testkit.Must(community.Detect(t.Context(), quality.Modularity(net), community.Settings{Effort: 2}))
	return testkit.Must(Resample(t.Context(), r, Settings{Resamples: 30})), r.Partition, truth
}

func TestFirmnessTellsGroupsFromNoise(t *testing.T) {
	slow(t)
	if f, _, _ := plantedFirmness(t, 0.1); f.Mean < 0.99 {
		t.Errorf("clear groups have a firmness of %.2f", f.Mean)
	}
	if f, _, _ := plantedFirmness(t, 0.75); f.Mean > 0.45 {
		t.Errorf("a random network has a firmness of %.2f", f.Mean)
	}
}

func TestMisplacedNodesAreTheLeastFirm(t *testing.T) {
	slow(t)
	f, found, truth := plantedFirmness(t, 0.43)
	var placed, misplaced []float64
	for _, members := range found.Groups() {
		count := make([]int, truth.Count())
		for _, i := range members {
			count[truth[i]]++
		}
		for _, i := range members {
			if count[truth[i]] == slices.Max(count) {
				placed = append(placed, f.Nodes[i])
			} else {
				misplaced = append(misplaced, f.Nodes[i])
			}
		}
	}
	below := 0.0
	for _, x := range misplaced {
		for _, y := range placed {
			if x < y {
				below++
			} else if x == y {
				below += 0.5
			}
		}
	}
	area := below / float64(len(placed)*len(misplaced))
	t.Logf("%d misplaced nodes, AUC %.3f", len(misplaced), area)
	if !(area > 0.85) || len(misplaced) < 10 {
		t.Error("firmness does not find them")
	}
}

func TestTally(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	all := slices.Repeat([]bool{true}, 6)
	tally := newTally(network.Partition{7, 7, 7, 3, 3, 9})
	tally.add(network.Partition{1, 1, 1, 0, 0, 2}, all, rng) // renumbered
	// the second is swallowed
	tally.add(network.Partition{0, 0, 0, 0, 0, 1}, all, rng)
	tally.add(network.Partition{0, 0, 1, 1, 1, 2}, all, rng) // node 2 strays
	// the last two have no say
	tally.add(network.Partition{0, 0, 0, 1, 0, 0}, []bool{true, true, true, true, false, false}, rng)
	f := tally.firmness([]int{0, 1, 2, 3, 4, 5})
	if want := []float64{1, 1, 0.75, 0.75, 2.0 / 3, 1}; !slices.Equal(f.Nodes, want) {
		t.Errorf("got %v, want %v", f.Nodes, want)
	}
	zoo.Close(t, "the first community's", f.Communities[0], 2.75/3)
	zoo.Close(t, "the mean", f.Mean, (4.5+2.0/3)/6)

	equals := newTally(network.Partition{0, 0, 0, 1, 1, 1})
	for range 1000 {
		equals.add(make(network.Partition, 6), all, rng)
	}
	if f := equals.firmness([]int{0, 1, 2, 3, 4, 5}); math.Abs(f.Communities[0]-0.5) > 0.05 {
		t.Errorf("two equals that merge have the firmness %v", f.Communities)
	}
}

func TestAResampleIsFourFifthsOfTheEdges(t *testing.T) {
	zoo.Check(t, 14, func(t *rapid.T, s zoo.Specimen) {
		q := s.Function()
		net := q.Network()
		m, share, err := resamplingFor(q, Settings{})
		if (err != nil) != (net.Edges() < 5) {
			t.Fatalf("%d edges, and the error %v", net.Edges(), err)
		}
		if err != nil {
			return
		}
		sample := testkit.Must(m.draw(t.Context(), s.Rand))
		if sample.Edges() != net.Edges()-net.Edges()/5 || sample.Directed() != net.Directed() {
			t.Fatalf("%d of %d edges", sample.Edges(), net.Edges())
		}
		for e := range sample.AllEdges() {
			if sparse.Of(sample).At(e.From, e.To) != sparse.Of(net).At(e.From, e.To) {
				t.Fatalf("the sample has the edge %v", e)
			}
		}
		zoo.Close(t, "the share", share*float64(net.Edges()), float64(sample.Edges()))
	})
}

// Within these blocks the density is 1, and 0.8 in a resample. If the density
// to beat stayed at 0.9, they would crumble.
func TestAGivenDensityShrinksWithTheSample(t *testing.T) {
	blocks := fromWeights(40, false, func(i, j int) float64 { return float64(1 - (i+j)%2) })
	q := quality.New(blocks, quality.Uniform).WithDensity(0.9)
	m, share, _ := resamplingFor(q, Settings{})
	sample := testkit.Must(m.draw(t.Context(), rand.New(rand.NewPCG(1, 1))))
	zoo.Close(t, "the density", functionLike(q, sample, share).Density(), 0.72)
}

func TestRollCallsAreResampled(t *testing.T) {
	votes := randomVotes(30, 60, rand.New(rand.NewPCG(1, 4)))
	r := testkit.Must(community.Detect(t.Context(), quality.Modularity(votes.Network()).WithResolution(1.05),
		community.Settings{Effort: 1}))
	f := testkit.Must(Resample(t.Context(), r, Settings{Votes: votes, Resamples: 20, Effort: 1}))
	if len(f.Communities) < 2 || f.Mean > Unsure || f.Resampling != "the roll calls drawn anew, with replacement" {
		t.Errorf("blocs in random votes: %+v", f)
	}
}

func TestIsolatedNodesDoNotLiftTheMean(t *testing.T) {
	const nodes, isolated = 80, 200
	random := sparse.Of(synthetic.Sparse{Nodes: nodes, Degree: 10}.Make(seeded(1), false).Network)
	padded := fromWeights(nodes+isolated, false, func(i, j int) float64 {
		if j >= nodes {
			return 0
		}
		return random.At(i, j)
	})
	r := detected(t, quality.Modularity(padded))
	f := testkit.Must(Resample(t.Context(), r, brief))
	zoo.Close(t, "the mean", f.Mean, stat.Mean(f.Nodes[:nodes], nil))
	if f.Mean > 0.7 || f.Isolated != isolated || f.Nodes[nodes] != 1 {
		t.Errorf("the mean is %.2f, with %d isolated nodes", f.Mean, f.Isolated)
	}
	wantWords(t, (&Assessment{Result: r, Firmness: f}).String(), "of 80 nodes", "leaves out 200")
}

// Thinning a complete matrix cannot tell how many observations lie behind it.
func TestFirmnessOfATableGrowsWithItsRows(t *testing.T) {
	mean := func(rows int) float64 {
		r, s := prepared(t, synthetic.Series{Variables: 18, Observations: rows}.Make(seeded(1), true))
		f := testkit.Must(Resample(t.Context(), r, s))
		wantWords(t, f.Resampling, "rows")
		return f.Mean
	}
	if few, many := mean(25), mean(1500); few > Unsure || many != 1 {
		t.Errorf("the firmness is %.2f with few rows, and %.2f with many", few, many)
	}
}

// With a fifth of the edges gone, the clique's community takes in more noise than its own
// size if the noise is sparse. If it is dense, all may become one community.
func TestACliqueIsFirmerThanTheNoiseAroundIt(t *testing.T) {
	const size = 15
	for degree, resolution := range map[float64]float64{8: 0.5, 12: 0.48} {
		net := synthetic.Clique{Nodes: 300, Size: size, Degree: degree}.Make(seeded(1), true).Network
		r := &community.Result{Function: quality.Modularity(net).WithResolution(resolution), Outcome: community.Clear}
		r.Partition = plantedClique(1).Partition
		f := testkit.Must(Resample(t.Context(), r, Settings{Resamples: 20}))
		if clique, noise := stat.Mean(f.Nodes[:size], nil), stat.Mean(f.Nodes[size:], nil); clique < max(noise, 0.95) {
			t.Errorf("at degree %v the clique has a firmness of %.2f, and the rest %.2f", degree, clique, noise)
		}
	}
}
