package study_test

import (
	"context"
	"errors"
	"math"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/gonum/mat"
)

func shipped(name string) study.Case {
	return study.NewCase(name, testkit.Must(netfile.Read("data:"+name)))
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want one with %q", err, part)
	}
}

func TestComparisonGivesWhatDetectGives(t *testing.T) {
	testkit.Slow(t)
	runs := testkit.Must(study.Comparison{
		Cases:   []study.Case{shipped("karate"), shipped("football")},
		Methods: testkit.Must(study.Methods("newman", "paper", "best")),
		Seeds:   []uint64{3, 9},
	}.Run(t.Context()))
	if len(runs) != 12 || runs[7].Case.Name != "football" || runs[7].Method != "newman" || runs[7].Seed != 9 {
		t.Fatalf("the runs are:\n%s", runs.Table())
	}
	for _, r := range runs {
		want := testkit.Must(community.Detect(t.Context(), r.Case.Function,
			community.Settings{Method: community.Method(r.Method), Seed: r.Seed}))
		if !r.Partition.Equal(want.Partition) || r.Quality != want.Quality || r.Time != 0 {
			t.Errorf("%s on %s: Q = %v in %v, want %v and no time", r.Method, r.Case.Name, r.Quality, r.Time, want.Quality)
		}
	}
}

func TestComparisonIsTheSameOnAnyNumberOfCores(t *testing.T) {
	testkit.Slow(t)
	c := study.Comparison{Cases: []study.Case{shipped("lesmis"), shipped("senate109")},
		Methods: testkit.Must(study.Methods()), Seeds: study.Seeds(2)}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := testkit.Must(c.Run(t.Context())).Table().CSV()
	runtime.GOMAXPROCS(4)
	if four := testkit.Must(c.Run(t.Context())).Table().CSV(); one != four {
		t.Errorf("one core:\n%s\nfour:\n%s", one, four)
	}
}

func TestTablesOfAComparison(t *testing.T) {
	c := study.NewCase("path", network.Path(4))
	c.Truth = network.Partition{0, 0, 1, 1}
	c.Given = []study.Given{{Name: "theirs", Partition: network.Partition{5, 5, 5, 5}}}
	bySeed := []network.Partition{{0, 1, 2, 3}, {7, 7, 2, 2}, {0, 0, 0, 1}}
	own := study.Method{Name: "own", Find: func(
		_ context.Context, _ *quality.Function, seed uint64,
	) (network.Partition, error) {
		return bySeed[seed], nil
	}}
	never := study.Method{Name: "never", Find: func(context.Context, *quality.Function, uint64) (network.Partition, error) {
		return nil, study.ErrNotApplicable
	}}
	runs := testkit.Must(study.Comparison{Cases: []study.Case{c}, Methods: []study.Method{own, never},
		Seeds: study.Seeds(3)}.Run(t.Context()))
	// By hand, Q is −10/36, 1/6 and −1/18 for the three seeds.
	const summary = `network,method,communities,Q,median Q,lowest Q,NMI to top,NMI,adjusted Rand,VI,note,AMI
path,own,2,0.166667,-0.055556,-0.277778,1.0000,1.0000,1.0000,0.0000,,1.0000
path,never,,,,,,,,,does not apply,
path,theirs,1,0.000000,,,0.0000,0.0000,0.0000,0.6931,,0.0000
`
	if got := runs.Summary().CSV(); got != summary {
		t.Errorf("the summary is:\n%s", got)
	}
	if got := runs.Agreement().CSV(); got !=
		"network,method,other,NMI,adjusted Rand,VI,AMI\npath,own,theirs,0.0000,0.0000,0.6931,0.0000\n" {
		t.Errorf("the agreement is:\n%s", got)
	}
	if got := runs.Table().CSV(); strings.Count(got, "\n") != 8 || !strings.Contains(got, "\npath,theirs,,1,") {
		t.Errorf("the runs are:\n%s", got)
	}
	_, err := runs.Table().Pivot("network", "method", "Q")
	wantError(t, err, "more than one row")
	if got := testkit.Must(runs.Table().Means("network", "method", "Q")).CSV(); got !=
		"network,own,theirs\npath,-0.0556,0.0000\n" {
		t.Errorf("the means are:\n%s", got)
	}
}

func TestComparisonErrors(t *testing.T) {
	path, paper := study.NewCase("path", network.Path(4)), testkit.Must(study.Methods("paper"))
	short := study.Method{Name: "short", Find: func(context.Context, *quality.Function, uint64) (network.Partition, error) {
		return network.Partition{0}, nil
	}}
	untrue := path
	untrue.Truth = network.Partition{0}
	for want, c := range map[string]study.Comparison{
		"no networks":      {Methods: paper},
		"no methods":       {Cases: []study.Case{path}},
		"lone: the networ": {Cases: []study.Case{study.NewCase("lone", network.Path(1))}, Methods: paper},
		"no quality":       {Cases: []study.Case{{}}, Methods: paper},
		"known groups":     {Cases: []study.Case{untrue}, Methods: paper},
		"short on path":    {Cases: []study.Case{path}, Methods: []study.Method{short}},
		"no Find":          {Cases: []study.Case{path}, Methods: []study.Method{{Name: "empty"}}},
		`named "short"`:    {Cases: []study.Case{path}, Methods: []study.Method{short, short}},
	} {
		_, err := c.Run(t.Context())
		wantError(t, err, want)
	}
	_, err := study.Methods("leiden")
	wantError(t, err, "louvain")
}

func TestARunCutShortIsNoResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cut := study.Detect("cut", community.Settings{Method: community.Paper, Progress: func(community.Progress) { cancel() }})
	runs, err := study.Comparison{Cases: []study.Case{shipped("karate")},
		Methods: []study.Method{study.Louvain(), cut}, Timed: true}.Run(ctx)
	if !errors.Is(err, context.Canceled) || len(runs) != 1 || runs[0].Method != "louvain" || runs[0].Time <= 0 {
		t.Errorf("got %v and:\n%s", err, runs.Table())
	}
	if _, err := study.Louvain().Find(ctx, shipped("karate").Function, 0); !errors.Is(err, context.Canceled) {
		t.Errorf("Louvain under an ended context: %v", err)
	}
}

// triangles is two directed cycles of three nodes with an edge between them, and a loop.
func triangles(directed bool, weight float64) *network.Network {
	b := network.Builder{Directed: directed}
	for _, e := range []string{"ab", "bc", "ca", "de", "ef", "fd", "cd", "aa"} {
		b.Edge(b.Node(e[:1]), b.Node(e[1:]), weight)
	}
	return testkit.Must(b.Build())
}

func TestLouvain(t *testing.T) {
	for name, q := range map[string]*quality.Function{
		"undirected":        quality.Modularity(triangles(false, 1)),
		"tiny weights":      quality.Modularity(triangles(false, 1e-200)),
		"huge weights":      quality.Modularity(triangles(false, 1e200)),
		"directed":          quality.Modularity(triangles(true, 1)),
		"direction ignored": quality.New(triangles(true, 1), quality.NewmanGirvan),
	} {
		if p, err := study.Louvain().Find(t.Context(), q, 0); !p.Equal(network.Partition{0, 0, 0, 1, 1, 1}) {
			t.Errorf("%s: %v, %v", name, p, err)
		}
	}
	q := quality.Modularity(triangles(false, 1))
	if p := testkit.Must(study.Louvain().Find(t.Context(), q.WithResolution(20), 0)); p.Count() != 6 {
		t.Errorf("at resolution 20: %v", p)
	}
	for _, q := range []*quality.Function{q.WithSelfLoops(1), quality.New(q.Network(), quality.Uniform),
		quality.Modularity(triangles(false, -1))} {
		if _, err := study.Louvain().Find(t.Context(), q, 0); !errors.Is(err, study.ErrNotApplicable) {
			t.Errorf("%s: %v", q, err)
		}
	}
}

// Equal weights that are not exact in binary make ties hang on the order of a sum.
func TestLouvainRepeats(t *testing.T) {
	var b network.Builder
	for e := range network.Lattice(12, 12).AllEdges() {
		b.Edge(b.Node(string(rune('0'+e.From))), b.Node(string(rune('0'+e.To))), 0.1*float64(1+(e.From+e.To)%3))
	}
	q := quality.Modularity(testkit.Must(b.Build()))
	first := testkit.Must(study.Louvain().Find(t.Context(), q, 1))
	for range 20 {
		if !testkit.Must(study.Louvain().Find(t.Context(), q, 1)).Equal(first) {
			t.Fatal("one seed gave two partitions")
		}
	}
	if testkit.Must(study.Louvain().Find(t.Context(), q, 2)).Equal(first) {
		t.Error("the seed has no effect")
	}
}

func TestShippedAndSyntheticCases(t *testing.T) {
	known := 0
	for _, c := range testkit.Must(study.Shipped()) {
		if c.Truth != nil {
			known++
		}
	}
	if known != 3 {
		t.Errorf("%d shipped networks have known groups, want 3", known)
	}
	names := map[string]bool{}
	for _, c := range testkit.Must(study.Synthetic(1, 5)) {
		names[c.Name] = true
		net, between := c.Function.Network(), 0.0
		for e := range net.AllEdges() {
			if c.Truth[e.From] != c.Truth[e.To] {
				between++
			}
		}
		noise, _ := c.Factors["noise"].Float()
		if got := between / float64(net.Edges()) / (1 - 1/float64(c.Truth.Count())); math.Abs(got-noise) > 0.15 {
			t.Errorf("%s has noise %.2f, not %v", c.Name, got, noise)
		}
	}
	if len(names) != 72 {
		t.Errorf("%d synthetic networks, want 72", len(names))
	}
}

func TestLinksNoPlottingCode(t *testing.T) {
	deps := string(testkit.Must(exec.Command("go", "list", "-deps", ".").Output()))
	if strings.Contains(deps, "/plot") || strings.Contains(deps, "echarts") || !strings.Contains(deps, "pkg/community") {
		t.Errorf("the package depends on:\n%s", deps)
	}
}

// gonum can be stopped only between its sweeps, which on a large network take
// minutes. Here a context that blocks stands in for such a sweep.
type stuckContext struct {
	context.Context
	stop    func()
	looks   atomic.Int64
	release chan struct{}
}

func (c *stuckContext) Err() error {
	if c.looks.Add(1) == 1 {
		c.stop()
		<-c.release
	}
	return c.Context.Err()
}

func TestLouvainDoesNotWaitForGonum(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stuck := &stuckContext{Context: ctx, stop: stop, release: make(chan struct{})}
	defer close(stuck.release)
	if _, err := study.Louvain().Find(stuck, shipped("karate").Function, 0); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestWriteEdgesRefusesWhatItWouldGarble(t *testing.T) {
	path := filepath.Join(t.TempDir(), "edges.csv")
	heavy := testkit.Must(network.FromMatrix(mat.NewDense(2, 2, []float64{0, 2, 2, 0}), nil))
	for want, net := range map[string]*network.Network{"directed": triangles(true, 1),
		`label "a"`: triangles(false, 1), "weighted": heavy} {
		wantError(t, study.WriteEdges(path, net), want)
	}
}
