package describe

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"
)

func near(a, b float64) bool {
	return math.IsNaN(a) && math.IsNaN(b) || scalar.EqualWithinAbsOrRel(a, b, 1e-9, 1e-9)
}

func described(net *network.Network, p network.Partition, by ...string) *Description {
	return testkit.Must(New(net, p, Settings{By: by}))
}

func detected(t *testing.T, net *network.Network) *Description {
	r := testkit.Must(community.Detect(t.Context(), quality.Modularity(net), community.Settings{Effort: 1}))
	return described(net, r.Partition)
}

func says(d *Description, words string) bool {
	return strings.Contains(strings.Join(d.Notes, " "), words)
}

func TestRolesInKarateAndLesMiserables(t *testing.T) {
	for _, c := range []struct{ data, node, want string }{
		{"karate", "1", "0.539062 2.135708"},
		{"karate", "3", "0.620000 0.300334"},
		{"karate", "34", "0.512111 2.511655"},
		{"lesmis", "Valjean", "0.626182 3.136993"},
	} {
		d := detected(t, testkit.Must(netfile.Read("data:"+c.data)))
		i := slices.Index(d.Network.Labels(), c.node)
		if got := fmt.Sprintf("%.6f %.6f", d.Participation[i], d.WithinZ[i]); got != c.want {
			t.Errorf("%s has %s, want %s", c.node, got, c.want)
		}
	}
}

func TestRolesAndWeightsFollowTheirDefinitions(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const n = 8
		b := network.Builder{Directed: rapid.Bool().Draw(t, "directed")}
		for i := range n {
			b.Node(fmt.Sprint(i))
		}
		node := rapid.IntRange(0, n-1)
		for range rapid.IntRange(0, 20).Draw(t, "edges") {
			b.Edge(node.Draw(t, "from"), node.Draw(t, "to"), float64(rapid.IntRange(-2, 5).Draw(t, "weight")))
		}
		net := testkit.Must(b.Build())
		d := described(net, rapid.SliceOfN(rapid.IntRange(0, 3), n, n).Draw(t, "partition"))
		p := d.Partition
		var k, signedK [n][n]float64 // from a node to a community
		for e := range net.AllEdges() {
			for _, ends := range [][2]int{{e.From, e.To}, {e.To, e.From}} {
				k[ends[0]][p[ends[1]]] += max(0, e.Weight)
				signedK[ends[0]][p[ends[1]]] += e.Weight
			}
		}
		sum := func(row [n]float64) float64 { return stat.Mean(row[:], nil) * n }
		total := 0.0
		for i := range n {
			total += sum(k[i])
		}
		for g, members := range p.Groups() {
			var within []float64
			var inside, leaving, cut, volume float64
			for _, i := range members {
				within = append(within, k[i][g])
				inside += signedK[i][g] / 2
				leaving += sum(signedK[i]) - signedK[i][g]
				cut += sum(k[i]) - k[i][g]
				volume += sum(k[i])
			}
			c := d.Profiles[g]
			if !near(c.Inside, inside) || !near(c.Leaving, leaving) || !near(c.Conductance, cut/min(volume, total-volume)) {
				t.Fatalf("%+v, want %v inside, %v leaving and a cut of %v", c, inside, leaving, cut)
			}
			if len(c.Members) != len(members) || k[c.Members[0]][g] != slices.Max(within) {
				t.Fatalf("the members %v are not led by the most central", c.Members)
			}
			mean, deviation := stat.PopMeanStdDev(within, nil)
			for _, i := range members {
				var participation, z float64
				for _, toward := range k[i] {
					if toward > 0 {
						participation += toward / sum(k[i]) * (1 - toward/sum(k[i]))
					}
				}
				if deviation > 0 {
					z = (k[i][g] - mean) / deviation
				}
				if !near(d.Strength[i], sum(k[i])) || !near(d.Participation[i], participation) || !near(d.WithinZ[i], z) {
					t.Fatalf("node %d has %v and %v, want %v and %v", i, d.Participation[i], d.WithinZ[i], participation, z)
				}
			}
		}
	})
}

func TestRoundingGivesNoZ(t *testing.T) {
	var b network.Builder
	for _, e := range []network.Edge{{From: 0, To: 1, Weight: 0.1}, {From: 0, To: 2, Weight: 0.2},
		{From: 0, To: 3, Weight: 0.3},
		{From: 2, To: 3, Weight: 0.1}, {From: 1, To: 3, Weight: 0.2}, {From: 1, To: 2, Weight: 0.3}} {
		b.Edge(b.Node(fmt.Sprint(e.From)), b.Node(fmt.Sprint(e.To)), e.Weight)
	}
	if z := described(testkit.Must(b.Build()), make(network.Partition, 4)).WithinZ; !slices.Equal(z, make([]float64, 4)) {
		t.Errorf("equal strengths have the z %v", z)
	}
}

// withClique returns a random network in which the first nodes are all joined.
func withClique(nodes, clique int, seed uint64) *network.Network {
	var b network.Builder
	rng := rand.New(rand.NewPCG(seed, 0))
	for i := range nodes {
		b.Node(fmt.Sprint(i))
		for j := range i {
			if i < clique || rng.IntN(nodes) < 6 {
				b.Edge(i, j, 1)
			}
		}
	}
	return testkit.Must(b.Build())
}

func TestOnlyAPlantedCliqueHasEvidence(t *testing.T) {
	for seed := range uint64(5) {
		for _, clique := range []int{0, 15} {
			d := detected(t, withClique(300, clique, seed))
			if says(d, "does not show") != (clique > 0) {
				t.Errorf("seed %d, clique of %d: the notes are %q", seed, clique, d.Notes)
			}
			for g, c := range d.Profiles {
				if planted := clique > 0 && g == d.Partition[0]; c.Evidence > 0 != planted || math.IsNaN(c.Evidence) {
					t.Errorf("seed %d, clique of %d: community %d has the evidence %v", seed, clique, g, c.Evidence)
				}
			}
		}
	}
}

func TestEvidenceOfTwoTriangles(t *testing.T) {
	const edges = "a-b b-c a-c d-e e-f d-f c-d"
	want := 6*math.Log(3/1.75) + math.Log(1/3.5) - math.Log(20)
	p := network.Partition{0, 0, 0, 1, 1, 1}
	for _, c := range []struct {
		net  *network.Network
		p    network.Partition
		want float64
	}{
		{stacked(network.Ordinal, edges).Layer(0), p, want},
		{stacked(network.Ordinal, edges+" a-b a-a x").Layer(0), append(p, 0), want},
		{stacked(network.Ordinal, edges, edges), slices.Concat(p, p), 2 * want},
	} {
		if got := described(c.net, c.p).Profiles[0].Evidence; !near(got, c.want) {
			t.Errorf("the evidence is %v, want %v", got, c.want)
		}
	}
}

func TestEvidenceSaysWhereItDoesNotApply(t *testing.T) {
	alternate := make(network.Partition, 200)
	for i := range alternate {
		alternate[i] = i % 2
	}
	var b network.Builder
	b.Edge(b.Node("a"), b.Node("b"), -1)
	for why, d := range map[string]*Description{
		"most pairs":         described(withClique(6, 6, 0), alternate[:6]),
		"are negative":       described(testkit.Must(b.Build()), alternate[:2]),
		"fewer edges inside": described(withoutEdgesInside(alternate), alternate),
	} {
		if !math.IsNaN(d.Profiles[0].Evidence) || !says(d, why) {
			t.Errorf("%s: the evidence is %v, with the notes %q", why, d.Profiles[0].Evidence, d.Notes)
		}
	}
}

func withoutEdgesInside(p network.Partition) *network.Network {
	var b network.Builder
	for i := range p {
		b.Node(fmt.Sprint(i))
		for j := max(0, i-8); j < i; j++ {
			if p[i] != p[j] {
				b.Edge(i, j, 1)
			}
		}
	}
	return testkit.Must(b.Build())
}

func TestHypergeometricTailIsExact(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		all := rapid.Int64Range(1, 300).Draw(t, "all")
		drawn, marked := rapid.Int64Range(1, all).Draw(t, "drawn"), rapid.Int64Range(1, all).Draw(t, "marked")
		k := rapid.Int64Range(max(1, drawn+marked-all), min(drawn, marked)).Draw(t, "k")
		choose := func(n, k int64) *big.Int { return new(big.Int).Binomial(n, k) }
		ways := new(big.Int)
		for j := k; j <= min(drawn, marked); j++ {
			ways.Add(ways, new(big.Int).Mul(choose(marked, j), choose(all-marked, drawn-j)))
		}
		want, _ := new(big.Rat).SetFrac(ways, choose(all, drawn)).Float64()
		if got := hypergeometricTail(float64(k), float64(drawn), float64(marked), float64(all)); !near(got/want, 1) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

// coloured returns a path with the attribute "colour", and a partition of it.
func coloured(colours, communities string) (*network.Network, network.Partition) {
	values := strings.Split(colours, ",")
	return testkit.Must(network.Path(len(values)).WithAttribute("colour",
		values)), network.PartitionBy(strings.Split(communities, ""))
}

// The values are from scipy.stats.hypergeom.sf, and Benjamini and Hochberg's rule over all nine pairs.
func TestEnrichmentAgreesWithSciPy(t *testing.T) {
	d := described(coloured("r,r,r,r,r,r,NA,b,b,b,b,r,,g,g,b", "0000000111111222"))
	want := []Enrichment{
		{"colour", "r", 0, 6, 6, 3, 0.002331002331002331, 0.02097902097902098},
		{"colour", "b", 1, 4, 5, 25.0 / 14, 0.022977022977022976, 0.0989010989010989},
		{"colour", "r", 1, 1, 5, 2.5, 0.9895104895104895, 1},
		{"colour", "g", 2, 2, 3, 6.0 / 14, 0.03296703296703297, 0.0989010989010989},
		{"colour", "b", 2, 1, 3, 15.0 / 14, 0.7692307692307693, 1},
	}
	if !slices.EqualFunc(d.Enrichment, want, func(a, b Enrichment) bool {
		return a.String() == b.String() && a.Community == b.Community && near(a.P, b.P) && near(a.Q, b.Q)
	}) {
		t.Errorf("got %#v", d.Enrichment)
	}
	if got := d.Enriched().CSV(); got != "community,attribute,value,count,of,expected,q\n0,colour,r,6,6,3.0,0.021\n" {
		t.Errorf("the table is %q", got)
	}
	if got := d.Communities().CSV(); !strings.Contains(got, `,"r: 6 of 6, 3 expected, q = 0.021",2; 3; 4`) {
		t.Errorf("the table is %q", got)
	}
}

func TestShuffledAttributesRarelyGiveADiscovery(t *testing.T) {
	const nodes, trials = 600, 400
	rng := rand.New(rand.NewPCG(1, 1))
	s := sample{make([]string, nodes), make([]int, nodes)}
	for i := range nodes {
		s.values[i], s.communities[i] = fmt.Sprint(i%5), i*i*8/(nodes*nodes)
	}
	discoveries := 0
	for range trials {
		rng.Shuffle(nodes, func(i, j int) { s.values[i], s.values[j] = s.values[j], s.values[i] })
		if slices.ContainsFunc(s.enrichment("shuffled"), Enrichment.Significant) {
			discoveries++
		}
	}
	if discoveries > trials/20 {
		t.Errorf("%d of %d shuffles give a discovery", discoveries, trials)
	}
}

func TestAttributesAreTestedOrAveragedByTheirKind(t *testing.T) {
	net, p := network.Path(100), make(network.Partition, 100)
	for name, value := range map[string]func(i int) string{
		"age":  func(i int) string { return strings.Replace(fmt.Sprint(i/4), "24", "NA", 1) },
		"code": func(i int) string { return fmt.Sprint(i % 12) },
		"id":   func(i int) string { return fmt.Sprint(1000 + i) },
		"name": func(i int) string { return fmt.Sprint("n", i) },
		"same": func(int) string { return "x" },
	} {
		values := make([]string, len(p))
		for i := range values {
			values[i], p[i] = value(i), i/50
		}
		net = testkit.Must(net.WithAttribute(name, values))
	}
	d := described(net, p)
	if fmt.Sprint(d.Tested, d.Averaged) != "[code] [age]" || !near(d.Profiles[1].Means[0], 816.0/46) {
		t.Errorf("%q are tested, and %q have the means %v", d.Tested, d.Averaged, d.Profiles[1].Means)
	}
	if d := described(net, p, "name", "id", "name"); fmt.Sprint(d.Tested, d.Averaged) != "[name] [id]" {
		t.Errorf("when asked, %q are tested and %q averaged", d.Tested, d.Averaged)
	}
	if _, err := New(net, p, Settings{By: []string{"sex"}}); err == nil || !strings.Contains(err.Error(), `"code"`) {
		t.Errorf("an unknown attribute gives %v", err)
	}
}

func TestLayersCountPeopleAndAreTakenAlone(t *testing.T) {
	net, p := fourYears(network.Ordinal)
	classes := net.Labels()
	for i, label := range classes {
		classes[i] = map[string]string{"a": "G7", "b": "G7", "c": "G4", "d": "G4", "x": "G7"}[label]
	}
	d := described(testkit.Must(net.WithAttribute("class", classes)), p)
	var got []string
	for _, e := range d.Enrichment {
		got = append(got, fmt.Sprint(e.Community, " ", e.Value, " ", e.Count, " ", e.Of))
	}
	if !slices.Equal(got, []string{"0 G7 2 2", "1 G4 2 2"}) || !says(d, "counts once") {
		t.Errorf("the counts are %q", got)
	}
	if table := d.Communities(); len(table.Rows) != 3 || !strings.Contains(table.CSV(), "\n0,3,1 to 3,4,0,0.000,") {
		t.Errorf("the table is\n%s", table)
	}
	if alone := described(net.Layer(2), p[6:11]); !slices.Equal(d.WithinZ[6:11], alone.WithinZ) || alone.WithinZ[1] < 1 {
		t.Errorf("in the third layer z is %v, and alone %v", d.WithinZ[6:11], alone.WithinZ)
	}
	const head = "node,layer,class,community,strength,participation,within_z\na,1,G7,0,1,0.000000,0.000000\n"
	if got := d.Nodes().CSV(); !strings.HasPrefix(got, head) {
		t.Errorf("the table of nodes is\n%s", got)
	}
}

func BenchmarkAMillionEdges(b *testing.B) {
	net, p, _ := network.Planted{Nodes: 200_000, Groups: 20, Degree: 10, Mixing: 0.3}.Generate()
	values, pairs := make([]string, len(p)), make(network.Partition, len(p))
	for i := range p {
		values[i], pairs[i] = fmt.Sprint("value ", i%31), i/2
	}
	net = testkit.Must(net.WithAttribute("kind", values))
	for _, p := range []network.Partition{p, pairs} {
		b.Run(fmt.Sprint(p.Count(), " communities"), func(b *testing.B) {
			for b.Loop() {
				described(net, p)
			}
		})
	}
}

func TestAnAttributeGetsAColumnOfItsOwn(t *testing.T) {
	net := testkit.Must(network.Path(4).WithAttribute("size", []string{"s", "s", "l", "l"}))
	if columns := described(net, network.Partition{0, 0, 1, 1}).Communities().Columns; !slices.Contains(columns,
		"size (attribute)") {
		t.Errorf("the columns are %q", columns)
	}
}
