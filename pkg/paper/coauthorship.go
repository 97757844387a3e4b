package paper

import (
	"cmp"
	"context"
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
	"github.com/tripart-go/tripart/pkg/study"
)

// CoauthorshipClaims checks sections IV and V C, on the network of network scientists.
func CoauthorshipClaims(ctx context.Context) (*Section, error) {
	return attempt(ctx, func(run runner) *Section { return run.coauthorship(shipped("netscience")) })
}

func (run runner) coauthorship(q *quality.Function) *Section {
	net, plane := q.Network(), run.plane(q)
	size := exact("The network", "379 nodes, 914 edges", fmt.Sprintf("%d nodes, %d edges", net.Nodes(), net.Edges()))
	paper := run.detect(q, community.Settings{Method: community.Paper})
	claims := slices.Concat([]Claim{size}, run.firstSplit(plane), run.bisection(q), run.tripartition(paper),
		run.beyondThePaper(plane, paper))
	return &Section{Name: "coauthorship", Title: "Coauthorship (sections IV and V C)", Claims: claims}
}

// level returns the grid's best at w rays, or nothing if it stopped before.
func level(grid *spectral.Split, w int) spectral.Level {
	for _, l := range grid.Levels {
		if l.W == w {
			return l
		}
	}
	return spectral.Level{}
}

// gridUpTo runs the grid to w rays, whether or not doubling pays.
func (run runner) gridUpTo(plane *spectral.Plane, w int) *spectral.Split {
	return must(plane.Split(run.ctx, spectral.Grid, spectral.Settings{Threshold: -1, MaxRays: w}))
}

func (run runner) firstSplit(plane *spectral.Plane) []Claim {
	q := plane.Function()
	grid := run.split(plane, spectral.Grid)
	fine := run.gridUpTo(plane, 64)
	all := run.split(plane, spectral.Exhaustive)
	lastW := grid.Levels[len(grid.Levels)-1].W
	refined := run.refine(q, grid.Partition, 0)
	at16, at32, at64 := level(fine, 16), level(fine, 32), level(fine, 64)
	ratio := float64(all.Configurations) / float64(at64.Configurations)
	return []Claim{
		exact("The first split, by the grid", "w = 32: {164, 118, 97}, Q = 0.5928",
			fmt.Sprintf("w = %d: %s", lastW, sizesAndQ(grid.Partition, grid.Quality, 4))),
		claim("w = 64 against w = 32", "no better", fmt.Sprintf("Q = %.4f against %.4f", at64.Quality, at32.Quality),
			at64.Quality <= at32.Quality),
		exact("w = 32 against w = 16", "1.4% better", fmt.Sprintf("%.1f%% better", 100*(at32.Quality/at16.Quality-1))).
			noting(fmt.Sprintf("At w = 4, 8 and 16, Q = %.4f, %.4f and %.4f.", level(fine, 4).Quality,
				level(fine, 8).Quality, at16.Quality)),
		exact("The grid's split, then KL (figure 4)", "{136, 128, 115}, Q = 0.6354",
			sizesAndQ(refined.Partition, refined.Quality, 4)),
		exact("Nodes that KL moves", "54", fmt.Sprint(moved(grid.Partition, refined.Partition))),
		longestTen(plane),
		exact("The best of all wedges", "Q = 0.6175", fmt.Sprintf("Q = %.4f", all.Quality)),
		exact("The best of all wedges, then KL", "Q = 0.6349",
			fmt.Sprintf("Q = %.4f", run.refine(q, all.Partition, 0).Quality)),
		claim("Configurations, all wedges over the grid at w = 64", "more than 200 times",
			fmt.Sprintf("%.0f times", ratio), ratio > 200).
			noting(fmt.Sprintf("%d against %d.", all.Configurations, at64.Configurations)),
	}
}

// moved counts the nodes outside the community that most of their old one went to.
func moved(before, after network.Partition) int {
	count := len(before)
	for _, members := range before.Groups() {
		var went network.Partition
		for _, i := range members {
			went = append(went, after[i])
		}
		count -= went.Sizes()[0]
	}
	return count
}

// spellings restores what the data's capital letters lost.
var spellings = map[string]string{"BARABASI": "Barabási", "PASTORSATORRAS": "Pastor-Satorras", "VAZQUEZ": "Vázquez"}

// surname turns "NEWMAN, M" into "Newman".
func surname(label string) string {
	name, _, _ := strings.Cut(label, ",")
	first := min(1, len(name))
	return cmp.Or(spellings[name], name[:first]+strings.ToLower(name[first:]))
}

func longestTen(plane *spectral.Plane) Claim {
	net := plane.Function().Network()
	order := make([]int, net.Nodes())
	for i := range order {
		order[i] = i
	}
	length := func(i int) float64 { return cmplx.Abs(vector(plane, i)) }
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(length(j), length(i)) })
	var names []string
	for _, i := range order[:10] {
		names = append(names, surname(net.Label(i)))
	}
	slices.Sort(names)
	return exact("The ten longest node vectors (figure 4)",
		"Albert, Barabási, Jeong, Moreno, Newman, Oltvai, Pastor-Satorras, "+
			"Vespignani, Vázquez, Watts", strings.Join(names, ", "))
}

func (run runner) bisection(q *quality.Function) []Claim {
	const seeds = 50
	plain := run.detect(q, community.Settings{Method: community.Bisect})
	restricted := run.detect(q, community.Settings{Method: community.Bisect, Restricted: true})
	newGroups := run.detect(q, community.Settings{Method: community.Bisect, NewGroups: true})
	counts := map[string]int{}
	for seed := range uint64(seeds) {
		untied := quality.Modularity(jittered(q.Network(), seed))
		r := run.detect(untied, community.Settings{Method: community.Bisect, Restricted: true, NoRefine: true})
		counts[fmt.Sprint(r.Partition.Count())]++
	}
	before := beforeKL(plain)
	groups := fmt.Sprint(beforeKL(restricted).Partition.Count())
	return []Claim{
		exact("bisect", "29 groups, Q = 0.8188", countAndQ(before.Partition, before.Quality)),
		exact("bisect, then KL", "27 groups, Q = 0.8409", countAndQ(plain.Partition, plain.Quality)),
		exact("bisect, restricted", "120 groups", groups+" groups").unless(counts["120"] > 0 && counts[groups] > 0,
			fmt.Sprintf("Ties in small groups decide this. With the weights changed at random by about one part in "+
				"a billion, under %d seeds: %s.", seeds, tally(counts))),
		exact("bisect, restricted, then KL", "37 groups, Q = 0.8190", countAndQ(restricted.Partition, restricted.Quality)),
		claim("bisect, then KL with new groups", "makes no new group",
			countAndQ(newGroups.Partition, newGroups.Quality)+": "+same(newGroups.Partition, plain.Partition),
			newGroups.Partition.Equal(plain.Partition)).noting("Compared with KL that may not make any."),
	}
}

// jittered returns the network with its weights changed just enough to break ties.
func jittered(net *network.Network, seed uint64) *network.Network {
	const jitter = 1e-9
	var b network.Builder
	for _, label := range net.Labels() {
		b.Node(label)
	}
	random := rand.New(rand.NewPCG(seed, 0))
	for e := range net.AllEdges() {
		b.Edge(e.From, e.To, e.Weight*(1+jitter*random.NormFloat64()))
	}
	return must(b.Build())
}

func (run runner) tripartition(paper *community.Result) []Claim {
	restricted := run.detect(paper.Function, community.Settings{Method: community.Paper, Restricted: true})
	before := beforeKL(paper)
	var ways []int
	for _, child := range paper.Tree.Children {
		ways = append(ways, len(child.Children))
	}
	return []Claim{
		exact("paper: the first two levels", "3 groups, split 3, 3, 3 ways",
			fmt.Sprintf("%d groups, split %s ways", len(ways), words.All(ways))),
		exact("paper", "39 groups, Q = 0.8032", countAndQ(before.Partition, before.Quality)),
		exact("paper, then KL", "24 groups, Q = 0.8427", countAndQ(paper.Partition, paper.Quality)),
		exact("paper, restricted, then KL", "Q = 0.8220", fmt.Sprintf("Q = %.4f", restricted.Quality)),
	}
}

// beyondThePaper looks past where the paper stops.
func (run runner) beyondThePaper(plane *spectral.Plane, paper *community.Result) []Claim {
	const seeds = 20
	q, fine := plane.Function(), run.gridUpTo(plane, 256)
	at64, at128, at256 := level(fine, 64).Quality, level(fine, 128).Quality, level(fine, 256).Quality
	all := run.detect(q, community.Settings{Method: community.Exhaustive})
	louvain := 0.0
	for seed := range uint64(seeds) {
		p := must(study.Louvain().Find(run.ctx, q, seed))
		louvain = max(louvain, must(q.Score(p)))
	}
	return []Claim{
		beyond("The grid gains again past w = 64", fmt.Sprintf("Q = %.4f at w = 128, %.4f at w = 256", at128, at256),
			at64 < at128 && at128 < at256),
		beyond("exhaustive leads paper before KL, and trails it after",
			fmt.Sprintf("Q = %.4f, then %.4f", beforeKL(all).Quality, all.Quality),
			beforeKL(all).Quality > beforeKL(paper).Quality && all.Quality < paper.Quality),
		beyond("The paper's best partition is not the optimum",
			fmt.Sprintf("Q = %.4f against %.4f", louvain, paper.Quality), louvain > paper.Quality).
			noting(fmt.Sprintf("By gonum's Louvain, the best of %d seeds.", seeds)),
		run.shortfall(paper),
	}
}

// shortfall measures the paper's best against the proved optimum.
func (run runner) shortfall(paper *community.Result) Claim {
	proof := run.prove(paper)
	below := proof.BestQuality - proof.Quality
	ours := fmt.Sprintf("%.4f, or %.2f%%: the optimum has %d groups and Q = %.6f", below, 100*below/proof.BestQuality,
		proof.Best.Count(), proof.BestQuality)
	return beyond("How far the paper's best is below the optimum", ours, proof.Closed && below > 0).
		noting("Proved by tripart bound, to within 0.000001.")
}

// rescaling sets the grid as the paper's text describes it against the paper's numbers.
func (run runner) rescaling() Claim {
	q := shipped("netscience")
	plane := run.plane(q)
	qualities := func(s spectral.Settings) string {
		first := must(plane.Split(run.ctx, spectral.Grid, s))
		whole := run.detect(q, community.Settings{Method: community.Paper, Search: s})
		return fmt.Sprintf("Q = %.4f and %.4f", first.Quality, whole.Quality)
	}
	const printed = "Q = 0.5928 and 0.8427"
	return exact("The grid with even rays in rescaled coordinates: the first split and the result on coauthorship",
		printed, qualities(spectral.Settings{Literal: true})).
		unless(qualities(spectral.Settings{}) == printed, "The printed values come from the authors' program, which takes "+
			"even angular steps on each side of the diagonal. That is our default.")
}
