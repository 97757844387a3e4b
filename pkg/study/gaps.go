package study

import (
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Gap compares a variant with the paper's grid at one stage, network by network.
type Gap struct {
	Values []float64 // the variant's Q less the grid's, in the order of the trials

	// Low and High bound the mean with 95% confidence, by Interval over the
	// networks. They are NaN for one network.
	Mean, Low, High float64

	Wins, Ties, Losses int // the variant's; a tie differs only by rounding
}

// Gap compares a variant with Grid, on the trials that ran it to that stage.
func (trials Trials) Gap(v Variant, stage Stage) Gap {
	var g Gap
	for _, t := range trials {
		q, ran := t.Outcomes[v].Quality[stage]
		if !ran {
			continue
		}
		grid := t.Outcomes[Grid].Quality[stage]
		switch compareQuality(q, grid) {
		case 1:
			g.Wins++
		case -1:
			g.Losses++
		default:
			g.Ties++
			q = grid // so that rounding leaves no gap
		}
		g.Values = append(g.Values, q-grid)
	}
	g.Mean = stat.Mean(g.Values, nil)
	g.Low, g.High = Interval(g.Values)
	return g
}

var gapColumns = []string{"mean gap", "95% from", "95% to", "wins", "ties", "losses"}

func (g Gap) cells() []Cell {
	return []Cell{Fixed(g.Mean, 5), Fixed(g.Low, 5), Fixed(g.High, 5), Int(g.Wins), Int(g.Ties), Int(g.Losses)}
}

// Gaps has a row for each stage: the variant's gap over the grid.
func (trials Trials) Gaps(v Variant) *Table {
	t := NewTable(slices.Concat([]string{"stage"}, gapColumns, []string{"worst", "best"})...)
	for _, stage := range stages {
		if g := trials.Gap(v, stage); len(g.Values) > 0 {
			extremes := []Cell{Fixed(slices.Min(g.Values), 5), Fixed(slices.Max(g.Values), 5)}
			t.Add(slices.Concat([]Cell{Text(string(stage))}, g.cells(), extremes)...)
		}
	}
	return t
}

// GapsByFactor has a row for each level of each of the cases' factors: the
// variant's gap over the grid at one stage, on the networks of that level.
func (trials Trials) GapsByFactor(v Variant, stage Stage) *Table {
	t := NewTable(slices.Concat([]string{"factor", "level"}, gapColumns)...)
	for _, factor := range trials.factors() {
		var levels []Cell
		at := map[Cell]Trials{}
		for _, trial := range trials {
			if level, ok := trial.Case.Factors[factor]; ok {
				if at[level] == nil {
					levels = append(levels, level)
				}
				at[level] = append(at[level], trial)
			}
		}
		for _, level := range levels {
			t.Add(append([]Cell{Text(factor), level}, at[level].Gap(v, stage).cells()...)...)
		}
	}
	return t
}

// GapsByVariant has a row for each variant: its gap over the grid at one stage, and
// the mean number of configurations that its first split scored.
func (trials Trials) GapsByVariant(stage Stage) *Table {
	t := NewTable(slices.Concat([]string{"variant"}, gapColumns, []string{"configurations"})...)
	for _, r := range recipes {
		g := trials.Gap(r.variant, stage)
		if len(g.Values) == 0 {
			continue
		}
		var scored []float64
		for _, trial := range trials {
			if o, ran := trial.Outcomes[r.variant]; ran {
				scored = append(scored, float64(o.Split.Configurations))
			}
		}
		t.Add(slices.Concat([]Cell{Text(string(r.variant))}, g.cells(), []Cell{Fixed(stat.Mean(scored, nil), 0)})...)
	}
	return t
}

// Table has a row for each case and variant, with Q at each stage. The rays
// (the grid's last w) and the configurations are those of the first split.
func (trials Trials) Table() *Table {
	factors := trials.factors()
	t := NewTable(slices.Concat([]string{"network"}, factors, []string{"variant", "rays", "configurations"})...)
	for _, stage := range stages {
		t.Columns = append(t.Columns, string(stage))
	}
	for _, trial := range trials {
		for _, v := range trial.Variants() {
			o := trial.Outcomes[v]
			var rays Cell
			if levels := o.Split.Levels; len(levels) > 0 {
				rays = Int(levels[len(levels)-1].W)
			}
			row := append(trial.Case.cells(factors), Text(string(v)), rays, Int(o.Split.Configurations))
			for _, stage := range stages {
				if q, ran := o.Quality[stage]; ran {
					row = append(row, Fixed(q, 6))
				}
			}
			t.Add(row...)
		}
	}
	return t.withoutEmpty(string(Recursion), string(RecursionRefined))
}

// Rays has a row for each case and each w: the grid's best Q at that w, and its
// gain as a share of the best wedges'. It needs FineGrid and AllWedges.
func (trials Trials) Rays() *Table {
	factors := trials.factors()
	t := NewTable(slices.Concat([]string{"network"}, factors, []string{"rays", "Q", "share of the best gain"})...)
	for _, trial := range trials {
		fine, best := trial.Outcomes[FineGrid].Split, trial.Outcomes[AllWedges].Split
		if fine == nil || best == nil || best.Gain == 0 {
			continue
		}
		for _, l := range fine.Levels {
			share := 1 - (best.Quality-l.Quality)/best.Gain
			t.Add(append(trial.Case.cells(factors), Int(l.W), Fixed(l.Quality, 6), Fixed(share, 4))...)
		}
	}
	return t
}

func (trials Trials) factors() (names []string) {
	for _, t := range trials {
		names = t.Case.addFactors(names)
	}
	return names
}
