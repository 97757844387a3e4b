package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Parameter is a setting of the quality function that a sweep can vary.
type Parameter string

const (
	// Resolution is γ, which multiplies the null model.
	Resolution Parameter = "resolution"
	// SelfLoops is r, which is added to each diagonal entry of the adjacency matrix.
	SelfLoops Parameter = "self-loops"
	// Omega is ω, the coupling between the copies of a node in a network with layers.
	Omega Parameter = "omega"
)

const (
	defaultSteps = 21
	maxSteps     = 1000 // a sweep scores every partition at every value
)

// Sweep finds communities at evenly spaced values of a parameter. Structure that
// lasts over a wide range, a plateau, is less likely to be an accident of the scale.
type Sweep struct {
	Over     Parameter
	From, To float64
	Steps    int  // the number of values, both ends included; zero means 21
	Log      bool // space the values evenly in their logarithm

	Methods []Method // all are run at each value; none means best
	Seed    uint64

	// Independent keeps at each value only what was found there. Otherwise each
	// value takes the best of the partitions found at any value, so that one
	// poor run does not break a plateau.
	Independent bool

	Progress func(done, total int) // may be nil
}

// Profile is the outcome of a sweep.
type Profile struct {
	Over   Parameter
	Log    bool
	Points []Point // by rising value

	Layered bool // the network has layers, so the partitions are of copies
}

// Point is the best partition at one value.
type Point struct {
	Value     float64
	Partition network.Partition
	Quality   float64 // at this value, so not to be compared between points

	Persistence float64 // with layers: the share of couplings inside a community, or NaN if there are none
}

// Check reports settings that are out of range.
func (s Sweep) Check() error {
	switch {
	case s.Over != Resolution && s.Over != SelfLoops && s.Over != Omega:
		return fmt.Errorf("cannot sweep over %q: use resolution, self-loops or omega", s.Over)
	case !(s.From < s.To) || math.IsInf(s.To-s.From, 0):
		return fmt.Errorf("the sweep is from %v to %v; it must rise, between finite values", s.From, s.To)
	case s.Steps != 0 && (s.Steps < 2 || s.Steps > maxSteps):
		return fmt.Errorf("the sweep has %d steps; it must have from 2 to %d", s.Steps, maxSteps)
	case s.Log && s.From <= 0:
		return fmt.Errorf("a logarithmic sweep must start above 0, not at %v", s.From)
	case s.Over != SelfLoops && s.From < 0:
		return fmt.Errorf("the sweep starts at %s %v; it must not be negative", s.Over, s.From)
	}
	return nil
}

// Run carries out the sweep on all cores. The other settings of q are kept.
func (s Sweep) Run(ctx context.Context, q *quality.Function) (*Profile, error) {
	s, err := s.readyFor(q)
	if err != nil {
		return nil, err
	}
	values, each := s.values(), len(s.Methods)
	found := make([]network.Partition, len(values)*each)
	err = jobs(ctx, len(found), false, s.Progress, func(k int) (err error) {
		found[k], err = s.find(ctx, q, s.Methods[k%each], values[k/each])
		return err
	})
	if err != nil {
		return nil, err
	}
	profile := &Profile{Over: s.Over, Log: s.Log, Points: make([]Point, len(values))}
	profile.Layered = q.Network().Coupling() != ""
	pool := distinct(found)
	err = jobs(ctx, len(values), false, nil, func(k int) error {
		candidates := pool
		if s.Independent {
			candidates = found[k*each : (k+1)*each]
		}
		point, err := bestOf(ctx, s.at(q, values[k]), candidates)
		point.Value = values[k]
		if profile.Layered {
			point.Persistence = persistence(q.Network(), point.Partition)
		}
		profile.Points[k] = point
		return err
	})
	if err != nil {
		return nil, err
	}
	return profile, nil
}

func persistence(net *network.Network, p network.Partition) float64 {
	share, err := net.Persistence(p)
	if err != nil {
		return math.NaN()
	}
	return share
}

// readyFor checks the sweep against q, and returns it with its methods filled in.
func (s Sweep) readyFor(q *quality.Function) (Sweep, error) {
	if err := cmp.Or(s.Check(), q.Err()); err != nil {
		return s, err
	}
	if len(s.Methods) == 0 {
		s.Methods = []Method{Detect("best", community.Settings{})}
	}
	return s, cmp.Or(checkMethods(s.Methods), s.at(q, s.From).Err(), s.at(q, s.To).Err())
}

// find returns the canonical partition that a method finds at one value.
func (s Sweep) find(ctx context.Context, q *quality.Function, m Method, value float64) (network.Partition, error) {
	p, err := m.Find(ctx, s.at(q, value), s.Seed)
	if err != nil {
		return nil, fmt.Errorf("%s at %s %g: %w", m.Name, s.Over, value, err)
	}
	return p.Canonical(), nil
}

func (s Sweep) at(q *quality.Function, value float64) *quality.Function {
	switch s.Over {
	case Resolution:
		return q.WithResolution(value)
	case Omega:
		return q.WithOmega(value)
	}
	return q.WithSelfLoops(value)
}

// values rounds the inner values to a hundredth of a step or finer, so that they
// are short, and a printed one is the one that was used.
func (s Sweep) values() []float64 {
	steps := cmp.Or(s.Steps, defaultSteps)
	exact := func(k int) float64 {
		t := float64(k) / float64(steps-1)
		if s.Log {
			return math.Pow(s.From, 1-t) * math.Pow(s.To, t)
		}
		return s.From + t*(s.To-s.From)
	}
	values := []float64{s.From}
	for k := 1; k < steps-1; k++ {
		x := exact(k)
		if step := x - exact(k-1); step > 1e-300 {
			unit := math.Pow10(int(math.Floor(math.Log10(step))) - 2)
			x, _ = Number(math.Round(x/unit) * unit).Float()
		}
		values = append(values, x)
	}
	return append(values, s.To)
}

// bestOf gives a tie to the earlier partition.
func bestOf(ctx context.Context, q *quality.Function, candidates []network.Partition) (best Point, err error) {
	for k, p := range candidates {
		if ctx.Err() != nil {
			return Point{}, errStopped(ctx)
		}
		score, err := q.Score(p)
		if err != nil {
			return Point{}, err
		}
		if k == 0 || compareQuality(score, best.Quality) > 0 {
			best = Point{Partition: p, Quality: score}
		}
	}
	return best, nil
}

// distinct returns the first of each kind among canonical partitions. Those of a
// large network may differ in a few nodes only, so it compares them by a hash first.
func distinct(partitions []network.Partition) (kinds []network.Partition) {
	const multiplier = 1_000_003 // any large odd number
	byHash := map[int][]network.Partition{}
	for _, p := range partitions {
		hash := 0
		for _, g := range p {
			hash = hash*multiplier + g
		}
		if !slices.ContainsFunc(byHash[hash], func(kind network.Partition) bool { return slices.Equal(kind, p) }) {
			byHash[hash] = append(byHash[hash], p)
			kinds = append(kinds, p)
		}
	}
	return kinds
}
