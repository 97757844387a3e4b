package study

import (
	"context"
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/spectral"
)

// Variant is the paper's method with one choice changed.
type Variant string

const (
	// Grid is the paper's method, against which the others are measured.
	Grid Variant = "grid"
	// AllWedges takes the best of all wedges. It uses the pruned search, which
	// returns the same split as enumeration.
	AllWedges Variant = "all wedges"
	// NoThreshold drops the 5% rule, and always doubles up to 64 rays.
	NoThreshold Variant = "no 5% rule"
	// NoCap keeps the 5% rule, and doubles past 64 rays for as long as it allows.
	NoCap Variant = "no cap of 64"
	// FineGrid drops both, and always doubles up to 256 rays.
	FineGrid Variant = "neither, to 256 rays"
	// Literal rescales the coordinates as the paper's text says, and not as its authors' program does.
	Literal Variant = "literal rescaling"
	// Approximate chooses among the candidates by Σ|R_g|².
	Approximate Variant = "approximate scoring"
	// TwoWay uses lines in place of wedges. It shows what three-way splits add.
	TwoWay Variant = "two-way splits only"
	// OtherTies only gives Kernighan–Lin another seed. It shows what chance does.
	OtherTies Variant = "other tie-breaks"
)

// recipe says how a variant makes the first split and the recursion.
type recipe struct {
	variant  Variant
	search   spectral.Search
	method   community.Method
	settings spectral.Settings
	reseed   uint64 // added to the seed of Kernighan–Lin
}

var recipes = []recipe{
	onGrid(Grid, spectral.Settings{}),
	{variant: AllWedges, search: spectral.Pruned, method: community.Exhaustive},
	onGrid(NoThreshold, spectral.Settings{Threshold: -1}),
	onGrid(NoCap, spectral.Settings{MaxRays: uncapped}),
	onGrid(FineGrid, spectral.Settings{Threshold: -1, MaxRays: 256}),
	onGrid(Literal, spectral.Settings{Literal: true}),
	onGrid(Approximate, spectral.Settings{Approximate: true}),
	{variant: TwoWay, search: spectral.Line, method: community.Bisect},
	{variant: OtherTies, search: spectral.Grid, method: community.Paper, reseed: 1},
}

// uncapped is far more rays than the 5% rule lets the grid reach.
const uncapped = 4096

// onGrid is the paper's method with other settings for its grid.
func onGrid(v Variant, s spectral.Settings) recipe {
	return recipe{variant: v, search: spectral.Grid, method: community.Paper, settings: s}
}

// Stage is a point at which the study reads Q.
type Stage string

const (
	// FirstSplit is one search on the whole network.
	FirstSplit Stage = "first split"
	// FirstSplitRefined is that split after Kernighan–Lin.
	FirstSplitRefined Stage = "first split + KL"
	// Recursion is the end of all splitting.
	Recursion Stage = "recursion"
	// RecursionRefined is the method's result.
	RecursionRefined Stage = "recursion + KL"
)

var stages = []Stage{FirstSplit, FirstSplitRefined, Recursion, RecursionRefined}

// Enumeration tests the paper's guess that the coarse grid followed by
// Kernighan–Lin is as good as the best of all wedges followed by Kernighan–Lin.
type Enumeration struct {
	Cases    []Case
	Variants []Variant // none means all; Grid is always run
	Seed     uint64    // breaks ties in Kernighan–Lin

	// FirstSplitOnly leaves out the recursion, which is slow on large networks.
	FirstSplitOnly bool

	Progress func(done, total int) // may be nil
}

// Trial is what each variant reached on one case.
type Trial struct {
	Case     *Case
	Outcomes map[Variant]Outcome
}

// Variants lists those that the trial ran, Grid first.
func (t Trial) Variants() (ran []Variant) {
	for _, r := range recipes {
		if _, ok := t.Outcomes[r.variant]; ok {
			ran = append(ran, r.variant)
		}
	}
	return ran
}

// Outcome is what one variant reached on one case.
type Outcome struct {
	Quality map[Stage]float64
	Split   *spectral.Split // the first
}

// Trials are in the order of the cases.
type Trials []Trial

// Run carries out the study on all cores.
func (e Enumeration) Run(ctx context.Context) (Trials, error) {
	if err := checkCases(e.Cases); err != nil {
		return nil, err
	}
	for _, v := range e.Variants {
		if !slices.ContainsFunc(recipes, func(r recipe) bool { return r.variant == v }) {
			return nil, fmt.Errorf("unknown variant %q", v)
		}
	}
	trials := make(Trials, len(e.Cases))
	err := jobs(ctx, len(trials), false, e.Progress, func(k int) (err error) {
		c := e.Cases[k]
		trials[k].Case = &c
		if trials[k].Outcomes, err = e.try(ctx, c); err != nil {
			return fmt.Errorf("%s: %w", c.Name, err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return trials, nil
}

// try runs the variants side by side, so that one large case uses all cores too.
func (e Enumeration) try(ctx context.Context, c Case) (map[Variant]Outcome, error) {
	plane, err := spectral.NewPlane(ctx, c.Function)
	if err != nil {
		return nil, err
	}
	chosen := slices.DeleteFunc(slices.Clone(recipes), func(r recipe) bool {
		return len(e.Variants) > 0 && r.variant != Grid && !slices.Contains(e.Variants, r.variant)
	})
	results := make([]Outcome, len(chosen))
	kl := &refiner{q: c.Function}
	err = jobs(ctx, len(chosen), false, nil, func(k int) (err error) {
		results[k], err = e.follow(ctx, chosen[k], plane, kl)
		return err
	})
	outcomes := map[Variant]Outcome{}
	for k, r := range chosen {
		outcomes[r.variant] = results[k]
	}
	return outcomes, err
}

func (e Enumeration) follow(ctx context.Context, r recipe, plane *spectral.Plane, kl *refiner) (o Outcome, err error) {
	if o.Split, err = plane.Split(ctx, r.search, r.settings); err != nil {
		return o, err
	}
	o.Quality = map[Stage]float64{FirstSplit: o.Split.Quality}
	o.Quality[FirstSplitRefined], err = kl.refine(ctx, o.Split.Partition, e.Seed+r.reseed)
	if err != nil || e.FirstSplitOnly {
		return o, err
	}
	result, err := detect(ctx, plane.Function(), community.Settings{Method: r.method, Search: r.settings, NoRefine: true})
	if err != nil {
		return o, err
	}
	o.Quality[Recursion] = result.Quality
	o.Quality[RecursionRefined], err = kl.refine(ctx, result.Partition, e.Seed+r.reseed)
	return o, err
}
