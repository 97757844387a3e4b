package assess

import (
	"context"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

func shipped(name string) *quality.Function {
	return quality.Modularity(testkit.Must(netfile.Read("data:" + name)))
}

func detected(t *testing.T, q *quality.Function) *community.Result {
	return testkit.Must(community.Detect(t.Context(), q, community.Settings{Effort: 5}))
}

// slow skips a test of rates or of large networks under -short.
func slow(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
}

var brief = Settings{Samples: 8, Resamples: 8, Effort: 1}

func TestTheSameOnAnyNumberOfCores(t *testing.T) {
	testkit.Slow(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	r := detected(t, shipped("dolphins"))
	one := testkit.Must(Run(t.Context(), r, brief))
	runtime.GOMAXPROCS(5)
	five := testkit.Must(Run(t.Context(), r, brief))
	five.Suggested.Function = one.Suggested.Function // functions are equal only if they are one
	if !reflect.DeepEqual(one, five) {
		t.Errorf("one core gives\n%s\nand five give\n%s", one, five)
	}
	r.Settings.Seed++
	other := testkit.Must(Run(t.Context(), r, brief))
	if other.Chance.Mean == one.Chance.Mean || other.Firmness.Mean == one.Firmness.Mean {
		t.Errorf("another seed gives\n%s", other)
	}
}

func TestEveryKindOfNetworkGetsItsAnswers(t *testing.T) {
	sizes := []int{2, 3, 4, 5, 6, 8, 11, 15}
	if testing.Short() {
		sizes = []int{2, 4, 9}
	}
	for _, kind := range slices.Concat(zoo.Kinds, zoo.LayeredKinds) {
		for _, nodes := range sizes {
			a, err := Run(t.Context(), detected(t, zoo.New(kind, nodes, 1).Function()),
				Settings{Samples: 2, Resamples: 2, Effort: 1})
			if err != nil {
				t.Fatalf("%s, %d nodes: %v", kind, nodes, err)
			}
			if text := a.String(); a.Stopped || strings.Contains(text, "stopped") || strings.Contains(text, "NaN") ||
				strings.Contains(text, "Inf") {
				t.Errorf("%s, %d nodes:\n%s", kind, nodes, text)
			}
		}
	}
}

func TestAnOwnMatrixGetsTheRest(t *testing.T) {
	b := testkit.Must(shipped("karate").Dense())
	a := testkit.Must(Run(t.Context(), detected(t, quality.FromMatrix(b)), brief))
	if a.Chance != nil || a.Firmness == nil ||
		!strings.Contains(a.String(), "Chance: Not compared: the matrix has its own null model") {
		t.Error(a)
	}
}

func TestStoppingGivesWhatThereIs(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	r := detected(t, shipped("karate"))
	whole := testkit.Must(Run(t.Context(), r, brief))
	stopped := func(at string, after int) *Assessment {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		s := brief
		s.Progress = func(stage string, done, _ int) {
			if stage == at && done == after {
				cancel()
			}
		}
		a := testkit.Must(Run(ctx, r, s))
		if !a.Stopped {
			t.Errorf("stopped in %s, and does not say so", at)
		}
		return a
	}
	if a := stopped("chance", 1); a.Chance != nil || strings.Count(a.String(), "stopped first") != len(a.Answers()) {
		t.Errorf("one sample has no deviation:\n%s", a)
	}
	if a := stopped("chance", 3); !reflect.DeepEqual(a.Chance.Random, whole.Chance.Random[:3]) || a.Chance.P != 0.25 ||
		a.Firmness != nil {
		t.Errorf("after three samples:\n%s", a)
	}
	if a := stopped("firmness", 2); a.Firmness.Samples != 2 || a.Chance.Mean != whole.Chance.Mean ||
		*a.Groups != *whole.Groups {
		t.Errorf("after two resamples:\n%s", a)
	}
}

func TestWordsForChance(t *testing.T) {
	r := &community.Result{Partition: network.Partition{0, 1, 2, 3, 4}}
	spread := func(n int) (random []float64) { // mean 0, deviation about 1
		for k := range n {
			random = append(random, float64(2*(k%2)-1))
		}
		return random
	}
	for _, c := range []struct {
		quality         float64
		samples, groups int
		verdict         string
		advice          bool
	}{
		{9, 100, 3, "Q is well above chance:", false},
		{9, 10, 3, "Q is well above chance:", false},
		{2, 100, 3, "Q is close to chance, though a little above it:", true},
		{0.5, 100, 3, "Q is close to chance:", true},
		{0.5, 100, 1, "Q is close to chance:", false},
		{0.5, 100, 5, "Q is close to chance:", false}, // it has that many already
		{-9, 100, 1, "Q is below chance:", false},
	} {
		a := Assessment{
			Result: r, Chance: &Chance{Quality: c.quality, Random: spread(c.samples)}, Groups: &Groups{Count: c.groups},
		}
		a.Chance.summarise()
		if text := a.String(); !strings.Contains(text, c.verdict) || strings.Contains(text, "--communities") != c.advice {
			t.Errorf("%+v:\n%s", c, text)
		}
	}
}

func TestAWeakSearchIsOwnedUpTo(t *testing.T) {
	for found, want := range map[float64]bool{0.21: false, 0.25: true} {
		c := &Chance{Quality: 0.2, Random: []float64{0.19, 0.2, 0.21}, Search: community.Settings{Method: community.Quick}}
		c.summarise()
		c.held = found
		a := Assessment{Result: &community.Result{Quality: found}, Chance: c}
		if strings.Contains(a.String(), "--sample-effort 1 ") != want {
			t.Errorf("with %v found:\n%s", found, &a)
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	good := detected(t, shipped("karate"))
	for name, c := range map[string]struct {
		r *community.Result
		s Settings
	}{
		"no result":          {},
		"a zero result":      {r: new(community.Result)},
		"a short partition":  {r: &community.Result{Function: good.Function, Partition: network.Partition{0}}},
		"one sample":         {good, Settings{Samples: 1}},
		"negative resamples": {good, Settings{Resamples: -1}},
		"an unknown model":   {good, Settings{Model: "dice"}},
		"votes for layers":   {good, Settings{LayerVotes: map[string]*rollcall.Votes{"1": nil}}},
		"two sources":        {good, Settings{Correlations: make([]*correlate.Source, 2)}},
		"negative effort":    {good, Settings{Effort: -1}},
	} {
		_, run := Run(t.Context(), c.r, c.s)
		_, chance := AgainstChance(t.Context(), c.r, c.s)
		_, firmness := Resample(t.Context(), c.r, c.s)
		if run == nil || chance == nil || firmness == nil {
			t.Errorf("%s: %v; %v; %v", name, run, chance, firmness)
		}
	}
	for _, net := range []*network.Network{nil, {}} {
		if _, err := CountGroups(t.Context(), net, Settings{}); err == nil {
			t.Error("a missing network is counted")
		}
	}
	if text := (*Assessment)(nil).String() + new(Assessment).String(); text != "" {
		t.Errorf("an empty assessment says %q", text)
	}
}

func TestTheResolutionIsAFifthAnswer(t *testing.T) {
	r := detected(t, shipped("football"))
	a := testkit.Must(Run(t.Context(), r, brief))
	chosen := testkit.Must(community.ChooseResolution(t.Context(), r.Function, community.Settings{Effort: 5}))
	if a.Suggested.Function.Resolution() != chosen.Function.Resolution() ||
		!slices.Equal(a.Suggested.Partition, chosen.Partition) {
		t.Errorf("it suggests %v, and the choice is %v", a.Suggested, chosen)
	}
	answers := a.Answers()
	if !slices.Equal(a.Findings(), answers[:4]) || len(answers) != 5 ||
		!strings.Contains(answers[4].Text, "--resolution auto") {
		t.Error(a)
	}
}

func TestOneChosenCommunityIsComparedAtResolutionOne(t *testing.T) {
	net := synthetic.Sparse{Nodes: 60, Degree: 6}.Make(seeded(1), false).Network
	r := testkit.Must(community.ChooseResolution(t.Context(), quality.Modularity(net), community.Settings{Effort: 1}))
	c := testkit.Must(AgainstChance(t.Context(), r, brief))
	a := &Assessment{Result: r, Chance: c, Suggested: testkit.Must(suggest(t.Context(), r, brief))}
	if a.Suggested != r || c.Deviation == 0 || c.Caution != "" {
		t.Errorf("%+v", c)
	}
	wantWords(t, a.String(), "at resolution 1", "One community describes")
}

func TestAFindingHoldsItsCautionApart(t *testing.T) {
	c := &Chance{Quality: 0.5, Random: []float64{0.1, 0.2}, Caution: "Beware."}
	c.summarise()
	suggested := &community.Result{
		Function: shipped("karate"), Outcome: community.Clear, Warnings: []string{"One.", "Two."},
	}
	answers := (&Assessment{Result: suggested, Chance: c, Suggested: suggested}).Answers()
	for k, want := range map[int]string{0: "Beware.", 4: "One. Two."} {
		if f := answers[k]; f.Caution != want || f.Text != f.Answer+" Caution: "+want {
			t.Errorf("%+v", f)
		}
	}
	if f := answers[1]; f.Caution != "" || f.Text != f.Answer {
		t.Errorf("%+v", f)
	}
	suggested.Outcome = community.TooLittleData
	wantWords(t, (&Assessment{Result: suggested, Suggested: suggested}).String(), "too little data")
}
