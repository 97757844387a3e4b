package paper

import (
	"context"
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
)

// BrigadeClaims checks section V A, on paths. Sizes are in order along the path.
func BrigadeClaims(ctx context.Context) (*Section, error) {
	return attempt(ctx, func(run runner) *Section {
		claims := slices.Concat(run.shortPaths(), run.path8(), run.path20())
		return &Section{Name: "brigades", Title: "Bucket brigades (section V A)", Claims: claims}
	})
}

func path(n int) *quality.Function { return quality.Modularity(network.Path(n)) }

// runLengths gives the lengths of the runs of one community, along a path.
func runLengths(p network.Partition) string {
	var runs []int
	for i := range p {
		if i == 0 || p[i] != p[i-1] {
			runs = append(runs, 0)
		}
		runs[len(runs)-1]++
	}
	return braces(runs) + either(len(runs) == p.Count(), "", " in fewer groups")
}

func runLengthsAndQ(p network.Partition, q float64) string {
	return fmt.Sprintf("%s, Q = %.4f", runLengths(p), q)
}

// optimum enumerates the partitions into k communities, or all if k is 0.
func (run runner) optimum(q *quality.Function, k int) *community.Result {
	return must(community.Optimum(run.ctx, q, k))
}

func (run runner) shortPaths() []Claim {
	two, three := run.optimum(path(7), 2).Quality, run.optimum(path(7), 3).Quality
	const longest = 12 // enumerating takes long past this
	n := 2
	for n < longest && run.optimum(path(n), 0).Partition.Count() <= 2 {
		n++
	}
	return []Claim{
		claim("7 nodes: the best two-way and three-way partitions", "equal Q",
			fmt.Sprintf("Q = %.4f and %.4f", two, three), nearly(two, three)).
			noting("By enumerating all partitions."),
		exact("The shortest path whose optimum needs more than two groups", "8 nodes", fmt.Sprint(n, " nodes")).
			noting("By enumerating all partitions of each path."),
	}
}

func (run runner) path8() []Claim {
	q := path(8)
	best := run.optimum(q, 0)
	bisect := run.detect(q, community.Settings{Method: community.Bisect})
	three := run.split(run.plane(q), spectral.Grid)
	restricted := run.detect(q, community.Settings{Method: community.Bisect, Restricted: true})
	newGroups := run.detect(q, community.Settings{Method: community.Bisect, NewGroups: true})
	reached := func(p network.Partition) string {
		return either(p.Equal(best.Partition), "the optimum ", "") + runLengths(p)
	}
	withQ := func(c Claim, q float64) Claim { return c.noting(fmt.Sprintf("Q = %.4f.", q)) }
	return []Claim{
		withQ(exact("8 nodes: bisect, and after KL (figure 2a)", "{4, 4}, then {4, 4}",
			runLengths(beforeKL(bisect).Partition)+", then "+runLengths(bisect.Partition)), bisect.Quality),
		withQ(exact("8 nodes: one three-way split (figure 2b)", "the optimum {3, 2, 3}", reached(three.Partition)),
			three.Quality),
		exact("8 nodes: bisect, restricted, then KL", "{2, 2, 2, 2}, then the optimum {3, 2, 3}",
			runLengths(beforeKL(restricted).Partition)+", then "+reached(restricted.Partition)),
		exact("8 nodes: bisect, then KL with new groups", "the optimum {3, 2, 3}", reached(newGroups.Partition)),
	}
}

func (run runner) path20() []Claim {
	const seeds = 200
	q := path(20)
	best := must(community.PathOptimum(20))
	plane := run.plane(q)
	two, three := run.split(plane, spectral.Line), run.split(plane, spectral.Grid)
	bisect := run.detect(q, community.Settings{Method: community.Bisect, NoRefine: true})
	paper := run.detect(q, community.Settings{Method: community.Paper})
	restricted := run.detect(q, community.Settings{Method: community.Paper, Restricted: true, NoRefine: true})
	ends := map[string]int{}
	for seed := range uint64(seeds) {
		ends[fmt.Sprintf("%.4f", run.refine(q, restricted.Partition, seed).Quality)]++
	}
	both := ends["0.5914"] > 0 && ends["0.5886"] > 0
	printed := ends["0.5914"] + ends["0.5886"] // the runs that end at a printed value
	loss := 100 * (1 - paper.Quality/best.Quality)
	return []Claim{
		exact("20 nodes: the optimum (figure 2c)", "{5, 5, 5, 5}, Q = 0.5914",
			runLengthsAndQ(best.Partition, best.Quality)),
		exact("20 nodes: the first bisection (figure 2c)", "{10, 10}, Q = 0.4474",
			runLengthsAndQ(two.Partition, two.Quality)),
		exact("20 nodes: bisect", "{5, 5, 5, 5}, Q = 0.5914", runLengthsAndQ(bisect.Partition, bisect.Quality)),
		exact("20 nodes: the first three-way split (figure 2c)", "Q = 0.5609", fmt.Sprintf("Q = %.4f", three.Quality)).
			noting(runLengths(three.Partition) + "."),
		exact("20 nodes: paper, before KL", "{4, 3, 6, 3, 4}, Q = 0.5720",
			runLengthsAndQ(beforeKL(paper).Partition, beforeKL(paper).Quality)),
		exact("20 nodes: paper, after KL", "{4, 4, 4, 4, 4}, Q = 0.5886", runLengthsAndQ(paper.Partition, paper.Quality)),
		claim("20 nodes: how far that is below the optimum", "under 0.5%", fmt.Sprintf("%.2f%%", loss),
			0 < loss && loss < 0.5),
		exact("20 nodes: paper, restricted", "{2, 2, 3, 3, 3, 3, 2, 2}", runLengths(restricted.Partition)),
		claim(fmt.Sprintf("20 nodes: Q after KL from there, under %d seeds", seeds), "0.5886 or 0.5914", tally(ends),
			both && printed == seeds).
			unless(both && printed+ends["0.5859"] == seeds,
				"Both printed values occur, but some ways of breaking ties end at a third."),
	}
}
