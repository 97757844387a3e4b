package netfile

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// These tests make tables of many kinds at random, and hold the choice among
// their readings to its promise: an ordinary list loads without a question, and
// nothing is read as another network.

// madeEdge is a row of a table that a test makes.
type madeEdge struct {
	from, to int
	weight   float64
}

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// madeNetwork returns distinct edges, with hubs or groups, in one mode or two.
func madeNetwork(rng *rand.Rand, twoMode bool) (edges []madeEdge, about string) {
	n := oneOf(rng, 12, 20, 34, 90, 300, 1500, 20_000)
	size := min(n*oneOf(rng, 2, 3, 8), n*n/5, 2500)
	base := oneOf(rng, 0, 1, 1, 1000)
	shape := oneOf(rng, "even", "hubs", "groups")
	seen := map[[2]int]bool{}
	for len(edges) < size {
		i, j := rng.IntN(n), rng.IntN(n)
		if shape == "hubs" {
			j = j * rng.IntN(n) / n
		} else if shape == "groups" && rng.IntN(5) > 0 {
			j = min(i/6*6+j%6, n-1)
		}
		pair := [2]int{min(i, j), max(i, j)}
		if twoMode {
			pair = [2]int{i, n + j}
		}
		if pair[0] != pair[1] && !seen[pair] {
			seen[pair] = true
			edges = append(edges, madeEdge{from: base + pair[0], to: base + pair[1], weight: 1})
		}
	}
	if flip := rng.IntN(3); twoMode && flip == 0 || !twoMode && flip > 0 {
		for k, e := range edges {
			if twoMode || rng.IntN(2) == 0 {
				edges[k].from, edges[k].to = e.to, e.from
			}
		}
	}
	return edges, fmt.Sprint(n, " nodes from ", base, ", ", size, " edges, ", shape, ", two modes ", twoMode)
}

// weigh gives edges small, huge or fractional weights, and sorts them by any column.
func weigh(rng *rand.Rand, edges []madeEdge) string {
	most := oneOf(rng, 1, 3, 5, 10, 30, 100, 1000, 1e6, 2e9, 1e12)
	unit := oneOf(rng, 1, 1, 1, 0.25)
	for k := range edges {
		edges[k].weight = unit * float64(1+rng.Int64N(int64(most)))
	}
	order := rng.IntN(5)
	slices.SortStableFunc(edges, func(a, b madeEdge) int {
		return []int{0, cmp.Or(a.from-b.from, a.to-b.to), a.to - b.to, cmp.Compare(a.weight, b.weight),
			cmp.Compare(b.weight, a.weight)}[order]
	})
	return fmt.Sprint("; weights to ", most*unit, " in order ", order)
}

// outcome reads a table, and says whether it gave the edges, asked, or misread them.
func outcome(content string, edges []madeEdge) (verdict, said string) {
	net, summary, err := Decode(strings.NewReader(content), "-", usual)
	if err != nil {
		return "asked", err.Error()
	}
	want := map[[2]string]float64{}
	for _, e := range edges {
		want[sorted(fmt.Sprint(e.from), fmt.Sprint(e.to))] += e.weight
	}
	right := net.Edges() == len(want)
	for e := range net.AllEdges() {
		right = right && want[sorted(net.Label(e.From), net.Label(e.To))] == e.Weight
	}
	if right {
		return "right", ""
	}
	return "misread", summary.String()
}

func sorted(a, b string) [2]string { return [2]string{min(a, b), max(a, b)} }

// contacts returns meetings along some edges, with rising times.
func contacts(rng *rand.Rand, edges []madeEdge) (met []madeEdge, times []int64, about string) {
	now := oneOf[int64](rng, 0, 1, 20, 28820, 1385982020, 1385982020000)
	step, crowd := oneOf[int64](rng, 1, 20, 300), oneOf(rng, 1, 3, 10)
	about = fmt.Sprint("; times from ", now, " by ", step, ", ", crowd, " at once")
	for range min(len(edges)*oneOf(rng, 2, 10), 2200) {
		met = append(met, edges[rng.IntN(min(len(edges), 600))])
		times = append(times, now)
		if rng.IntN(crowd) == 0 {
			now += step
		}
	}
	return met, times, about
}

// tableKind makes tables of one kind, and the edges that they stand for.
type tableKind struct {
	name   string
	mayAsk bool
	make   func(rng *rand.Rand) (row func(k int) string, edges []madeEdge, about string)
}

// contactKind is a list of contacts with the given rows.
func contactKind(name string, mayAsk bool, row func(k int, time int64, e madeEdge) string) tableKind {
	return tableKind{name, mayAsk, func(rng *rand.Rand) (func(int) string, []madeEdge, string) {
		edges, about := madeNetwork(rng, false)
		met, times, more := contacts(rng, edges)
		return func(k int) string { return row(k, times[k], met[k]) }, met, about + more
	}}
}

var tableKinds = []tableKind{
	{"weighted", false, func(rng *rand.Rand) (func(int) string, []madeEdge, string) {
		edges, about := madeNetwork(rng, rng.IntN(3) == 0)
		for k := oneOf(rng, 0, 0, 1, len(edges)/20); k > 0; k-- {
			edges = append(edges, madeEdge{from: edges[k].from, to: edges[k].from})
		}
		about += weigh(rng, edges)
		return func(k int) string {
			return fmt.Sprintf("%d %d %.15g", edges[k].from, edges[k].to, edges[k].weight)
		}, edges, about
	}},
	{"numbered rows", true, func(rng *rand.Rand) (func(int) string, []madeEdge, string) {
		edges, about := madeNetwork(rng, false)
		about += weigh(rng, edges)
		first, weighted := rng.IntN(2), rng.IntN(2) == 0
		for k := 0; k < len(edges) && !weighted; k++ {
			edges[k].weight = 1
		}
		return func(k int) string {
			if weighted {
				return fmt.Sprintf("%d %d %d %.15g", first+k, edges[k].from, edges[k].to, edges[k].weight)
			}
			return fmt.Sprint(first+k, edges[k].from, edges[k].to)
		}, edges, about
	}},
	{"time, node, node", true, func(rng *rand.Rand) (func(int) string, []madeEdge, string) {
		edges, about := madeNetwork(rng, false)
		met, times, more := contacts(rng, edges)
		roles := oneOf(rng, "", "", " %d %d", " c%d c%d")
		return func(k int) string {
			row := fmt.Sprint(times[k], met[k].from, met[k].to)
			if roles != "" {
				row += fmt.Sprintf(roles, met[k].from%4, met[k].to%4)
			}
			return row
		}, met, about + more + roles
	}},
	contactKind("node, node, time", true, func(_ int, t int64, e madeEdge) string { return fmt.Sprint(e.from, e.to, t) }),
	contactKind("node, time, node", true, func(_ int, t int64, e madeEdge) string { return fmt.Sprint(e.from, t, e.to) }),
	contactKind("row, time, node, node", true, func(k int, t int64, e madeEdge) string {
		return fmt.Sprint(k, 10*t, e.from, e.to)
	}),
	contactKind("start, end, node, node", true, func(_ int, t int64, e madeEdge) string {
		return fmt.Sprint(t, t+20, e.from, e.to)
	}),
	contactKind("contacts of several lengths", true, func(k int, t int64, e madeEdge) string {
		return fmt.Sprint(t, t+20*int64(1+k*k%3), e.from, e.to)
	}),
	contactKind("times out of order", true, func(k int, _ int64, e madeEdge) string {
		return fmt.Sprint(k*7919%100003, e.from, e.to)
	}),
	contactKind("node, word, node", true, func(k int, _ int64, e madeEdge) string {
		return fmt.Sprint(e.from, []string{" likes ", " hates "}[k%2], e.to)
	}),
	contactKind("fractional times", false, func(_ int, t int64, e madeEdge) string {
		return fmt.Sprintf("%.3f %d %d", float64(t)/7, e.from, e.to)
	}),
	contactKind("unsorted Unix times", false, func(k int, _ int64, e madeEdge) string {
		return fmt.Sprint(1385982020+k*7919%100003, e.from, e.to)
	}),
}

func TestTablesAreReadRightOrAskedAbout(t *testing.T) {
	for _, kind := range tableKinds {
		verdicts := map[string]int{}
		for seed := range tablesToTry(100) {
			row, edges, about := kind.make(rand.New(rand.NewPCG(seed, 1)))
			verdict, said := outcome(lineByLine(len(edges), row), edges)
			verdicts[verdict]++
			if verdict == "misread" || verdict == "asked" && !kind.mayAsk {
				t.Errorf("%s, seed %d (%s): %s: %s", kind.name, seed, about, verdict, said)
			}
		}
		t.Log(kind.name, verdicts)
	}
}

// shortList returns 4 to 16 distinct edges among a few nodes, with weights that
// are as small as the nodes' numbers.
func shortList(rng *rand.Rand) (edges []madeEdge) {
	n, base, most := 5+rng.IntN(5), rng.IntN(2), oneOf(rng, 3, 5, 9)
	otherSide := oneOf(rng, 0, 0, 0, 100)
	for i := range n {
		for j := range i {
			edges = append(edges, madeEdge{base + j, base + otherSide + i, float64(1 + rng.IntN(most))})
		}
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	edges = edges[:min(len(edges), 4+rng.IntN(13))]
	if rng.IntN(4) > 0 {
		slices.SortFunc(edges, func(a, b madeEdge) int { return cmp.Or(a.from-b.from, a.to-b.to) })
	}
	return edges
}

// A few short lists come out, by chance, just as contacts or numbered rows would.
// docs/formats.md gives the rates.
func TestShortListsLoad(t *testing.T) {
	skipIfShort(t)
	const lists, mostAsked = 2000, 8
	verdicts := map[string]int{}
	for seed := range uint64(lists) {
		edges := shortList(rand.New(rand.NewPCG(seed, 2)))
		verdict, said := outcome(lineByLine(len(edges), func(k int) string {
			return fmt.Sprint(edges[k].from, edges[k].to, edges[k].weight)
		}), edges)
		verdicts[verdict]++
		if verdict == "misread" {
			t.Errorf("seed %d is misread: %s", seed, said)
		}
	}
	t.Log(verdicts)
	if verdicts["asked"] > mostAsked {
		t.Errorf("of %d short lists: %v", lists, verdicts)
	}
}
