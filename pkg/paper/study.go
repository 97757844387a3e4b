package paper

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/plot"
)

// addStudy adds the study's deterministic tables and figures to what Reproduce writes.
func addStudy(ctx context.Context, out *output) error {
	const (
		repeats        = 3      // planted networks of each kind
		largest        = 20_000 // nodes, in the study of cost
		mostEnumerated = 1250   // nodes; enumeration's time grows as their cube
		seed           = 0
	)
	shipped, errShipped := study.Shipped()
	synthetic, errSynthetic := study.Synthetic(repeats, seed)
	growing, errGrowing := study.Growing(largest, seed)
	if err := errors.Join(errShipped, errSynthetic, errGrowing); err != nil {
		return err
	}
	all, err := study.Enumeration{Cases: append(shipped, synthetic...)}.Run(ctx)
	if err != nil {
		return err
	}
	costs, err := study.Scaling{Cases: growing, MaxExhaustive: mostEnumerated}.Run(ctx)
	if err != nil {
		return err
	}
	real, planted := all[:len(shipped)], all[len(shipped):]
	out.text("study/trials.csv", all.Table().CSV())
	addStudyTables(out, real, planted, costs)
	return addStudyFigures(out, real, planted, costs)
}

// addStudyTables adds each table as CSV, and all of them on one page.
func addStudyTables(out *output, real, planted study.Trials, costs study.Costs) {
	page := `# Enumeration against divide and conquer

Written by ` + "`tripart reproduce`" + `. A gap is a variant's Q less that of the paper's grid, and wins and losses are the
variant's. The method and the finding are in docs/study.md, and every network's own figures in trials.csv.
`
	add := func(name, heading string, t *study.Table) {
		out.text("study/"+name+".csv", t.CSV())
		page += fmt.Sprintf("\n## %s\n\n%s", heading, t.Markdown())
	}
	add("gaps-planted", fmt.Sprintf("All wedges, on %d planted networks", len(planted)), planted.Gaps(study.AllWedges))
	add("gaps-real", fmt.Sprintf("All wedges, on %d real networks", len(real)), real.Gaps(study.AllWedges))
	add("gaps-by-factor", "All wedges after the recursion and KL, by kind of planted network",
		planted.GapsByFactor(study.AllWedges, study.RecursionRefined))
	stages := []study.Stage{study.FirstSplit, study.FirstSplitRefined, study.Recursion, study.RecursionRefined}
	for _, stage := range stages {
		name := strings.NewReplacer(" + KL", "-kl", " ", "-").Replace(string(stage))
		add("variants-"+name, "Every variant on the planted networks: "+string(stage), planted.GapsByVariant(stage))
	}
	add("variants-real", "Every variant on the real networks: recursion + KL", real.GapsByVariant(study.RecursionRefined))
	add("scaling", "One split of three planted groups, by size", costs.Table())
	add("slopes", "Growth with the number of nodes", costs.Slopes())
	out.text("study/README.md", page)
}

func addStudyFigures(out *output, real, planted study.Trials, costs study.Costs) error {
	var failure error
	add := func(name string) func(*plot.Plot, error) {
		return func(p *plot.Plot, err error) {
			out.figure("study/"+name, p)
			failure = errors.Join(failure, err)
		}
	}
	add("gaps")(figure.Gaps(planted, study.AllWedges))
	add("variants")(figure.Variants(planted, study.Recursion, study.RecursionRefined))
	add("rays")(figure.Trend(real.Rays(), figure.TrendSettings{X: "rays", Y: "Q", By: "network", LogX: true}))
	add("rays-share")(figure.Trend(real.Rays(), figure.TrendSettings{
		X: "rays", Y: "share of the best gain", By: "network", LogX: true,
	}))
	add("scaling")(figure.Trend(costs.Table(), figure.TrendSettings{
		X: "nodes", Y: "configurations", By: "search", LogX: true, LogY: true, Fit: true,
	}))
	return failure
}
