package community_test

import (
	"context"
	"errors"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

func chooseOmega(net *network.Network) *community.Result {
	return testkit.Must(community.ChooseOmega(context.Background(), quality.Modularity(net), community.Settings{Effort: 1}))
}

// meanAMI compares two partitions of drifting groups, layer by layer.
func meanAMI(d network.Drifting, a, b network.Partition) (mean float64) {
	for first := 0; first < len(a); first += d.Nodes {
		mean += testkit.Must(study.AMI(a[first:first+d.Nodes], b[first:first+d.Nodes])) / float64(d.Layers)
	}
	return mean
}

// restack returns the layers with each edge's weight replaced.
func restack(net *network.Network, coupling network.Coupling, directed bool,
	weight func(network.Edge) float64) *network.Network {
	var layers []network.Layer
	for l, name := range net.Layers() {
		b := network.Builder{Directed: directed}
		for _, label := range net.Layer(l).Labels() {
			b.Node(label)
		}
		for e := range net.Layer(l).AllEdges() {
			b.Edge(e.From, e.To, weight(e))
		}
		layers = append(layers, network.Layer{Name: name, Network: testkit.Must(b.Build())})
	}
	return testkit.Must(network.Stack(layers, coupling))
}

func TestOmegaIsThatOfThePlantedModel(t *testing.T) {
	d := network.Drifting{Nodes: 100, Layers: 8, Groups: 3, Degree: 12, Mixing: 0.4, Keep: 0.8}
	net, truth, _ := d.Generate()
	k := float64(d.Groups)
	want := math.Log(1+d.Keep*k/(1-d.Keep)) / math.Log(1+k*(1-d.Mixing)/d.Mixing)
	constant := func(w float64) func(network.Edge) float64 { return func(network.Edge) float64 { return w } }
	uneven := func(e network.Edge) float64 { return 1000 + float64(e.From%7) }
	for name, c := range map[string]struct {
		net  *network.Network
		unit float64
	}{
		"plain":          {net, 1},
		"tiny weights":   {restack(net, network.Ordinal, false, constant(1e-70)), 1e-70},
		"uneven weights": {restack(net, network.Ordinal, false, uneven), 1000},
		// an edge counts once in Q, and a coupling twice
		"directed": {restack(net, network.Ordinal, true, constant(1)), 0.5},
	} {
		r := chooseOmega(c.net)
		if got, ami := r.Function.Omega()/c.unit, meanAMI(d, truth, r.Partition); math.Abs(got/want-1) > 0.2 || ami < 0.9 {
			t.Errorf("%s: omega is %v with AMI %v, want %v", name, got, ami, want)
		}
	}
}

func TestOmegaRecoversGroupsThatNoLayerShows(t *testing.T) {
	testkit.Slow(t)
	d := network.Drifting{Nodes: 200, Layers: 30, Groups: 4, Degree: 8, Mixing: 0.6, Keep: 0.95}
	net, truth, _ := d.Generate()
	if r := chooseOmega(net); meanAMI(d, truth, r.Partition) < 0.91 {
		t.Errorf("the AMI is %v at omega %v", meanAMI(d, truth, r.Partition), r.Function.Omega())
	}
}

func TestOmegaWhereNoNodeOrEveryNodeMoves(t *testing.T) {
	d := network.Drifting{Nodes: 60, Layers: 5, Groups: 3, Degree: 10, Mixing: 0.2, Keep: 1}
	net, truth, _ := d.Generate()
	if r := chooseOmega(net); !r.Partition.Equal(truth) {
		t.Errorf("lasting groups: %v at omega %v", r, r.Function.Omega())
	}
	d.Keep = 0
	net, truth, _ = d.Generate()
	if r := chooseOmega(net); r.Function.Omega() > 0.3 || meanAMI(d, truth, r.Partition) < 0.95 || r.Warnings == nil {
		t.Errorf("unrelated layers: %v at omega %v, with the warnings %q", r, r.Function.Omega(), r.Warnings)
	}
}

func TestOmegaSaysWhyItDoesNotApply(t *testing.T) {
	d := network.Drifting{Nodes: 30, Layers: 3, Groups: 2, Degree: 8, Keep: 1}
	apart, _, _ := d.Generate()
	d.Layers = 1
	single, _, _ := d.Generate()
	for want, net := range map[string]*network.Network{
		"no layers":            network.Path(5),
		"categorical":          restack(apart, network.Categorical, false, func(network.Edge) float64 { return 1 }),
		"negative":             restack(apart, network.Ordinal, false, func(network.Edge) float64 { return -1 }),
		"nothing is coupled":   single,
		"no edge runs between": apart,
	} {
		_, err := community.ChooseOmega(t.Context(), quality.Modularity(net), community.Settings{Effort: 1})
		if !errors.Is(err, community.ErrNoChoice) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if r, err := community.ChooseOmega(ctx, quality.Modularity(apart), community.Settings{}); err != nil || !r.Stopped {
		t.Errorf("with an ended context: %v, %v", r, err)
	}
}

// windows are ten windows of correlations among 60 series, of which the first few change group halfway.
func windows(seed uint64, groups bool, movers int) *network.Network {
	kind := synthetic.Series{Variables: 60, Observations: 30, Windows: 10, Signal: 0.6, Movers: movers}
	kind.Negative = correlate.Drop
	return drawn(kind, seed, groups)
}

func TestOmegaOnCorrelationsMovesOnlyThoseThatMove(t *testing.T) {
	for seed, movers := range []int{0, 6} {
		net := windows(uint64(seed), true, movers)
		r := chooseOmega(net)
		moved := map[string]bool{}
		for i, j := range net.Couplings() {
			if r.Partition[i] != r.Partition[j] {
				moved[net.Label(i)] = true
			}
		}
		if len(moved) < movers || len(moved) > movers+2 || r.Warnings != nil {
			t.Errorf("%d move, not %d, at omega %v, with the warnings %q", len(moved), movers,
				r.Function.Omega(), r.Warnings)
		}
	}
}

func TestNoCommunitySpansLayersThatNothingCouples(t *testing.T) {
	const layers = 4
	twoCamps, _ := blockModel(2, 3, false, func(_, _ int, same bool) float64 { return pick(same, 0.6, -0.2) })
	var stack []network.Layer
	for l := range layers {
		stack = append(stack, network.Layer{Name: strconv.Itoa(l), Network: twoCamps})
	}
	q := quality.Modularity(testkit.Must(network.Stack(stack, network.Ordinal)))
	for _, s := range []community.Settings{{Effort: 8}, {Method: community.Quick}, {Method: community.Paper}} {
		for omega, want := range map[float64]int{0: 2 * layers, 1: 2} {
			r := detect(q.WithOmega(omega), s)
			if last := r.Stages[len(r.Stages)-1]; r.Partition.Count() != want || !last.Partition.Equal(r.Partition) {
				t.Errorf("%s at omega %v: %v, want %d", r.Settings.Method, omega, r, want)
			}
		}
	}
	if r := detect(q.WithOmega(0), community.Settings{Effort: 1, Communities: 2}); r.Partition.Count() != 2 {
		t.Errorf("asked for 2, got %v", r)
	}
}
