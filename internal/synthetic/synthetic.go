// Package synthetic makes data as researchers' own come about, with and without
// groups, to try package assess on. The tests and `benchmark chance` share it.
package synthetic

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/rollcall"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Data is a network, with what lies behind it.
type Data struct {
	Network      *network.Network
	Null         quality.Null
	Votes        *rollcall.Votes
	Correlations []*correlate.Source
}

// Kind is a way to make data. With groups, node i is in group i mod their number.
// The sizes are the programmer's, so a wrong one panics.
type Kind interface {
	Make(rng *rand.Rand, groups bool) Data
}

// planted is the number of groups, unless a kind says otherwise.
const planted = 3

func together(i, j int) bool { return i%planted == j%planted }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Weighted builds a network on n nodes, with an edge wherever the weight is not 0.
func Weighted(n int, directed bool, weight func(i, j int) float64) *network.Network {
	b := network.Builder{Directed: directed}
	for i := range n {
		b.Node(strconv.Itoa(i))
	}
	for i := range n {
		for j := range n {
			if i < j || directed && i > j {
				b.Edge(i, j, weight(i, j))
			}
		}
	}
	return must(b.Build())
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

// Sparse is a random network. With groups it has two, and a tenth of the edges
// run between them.
type Sparse struct {
	Nodes  int
	Degree float64
}

// Make draws one.
func (s Sparse) Make(rng *rand.Rand, groups bool) Data {
	return Data{Network: Weighted(s.Nodes, false, func(i, j int) float64 {
		chance := s.Degree / float64(s.Nodes)
		if groups {
			chance *= 0.2 + 1.6*oneIf(i%2 == j%2)
		}
		return oneIf(rng.Float64() < chance)
	})}
}

// Clique is a random network. With groups, its first Size nodes are all joined.
type Clique struct {
	Nodes, Size int
	Degree      float64
}

// Make draws one.
func (c Clique) Make(rng *rand.Rand, groups bool) Data {
	return Data{Network: Weighted(c.Nodes, false, func(i, j int) float64 {
		return oneIf(rng.Float64() < c.Degree/float64(c.Nodes) || groups && max(i, j) < c.Size)
	})}
}

// Tree joins each node to a random earlier one, and adds some random edges. With
// groups, the edges stay inside them, but for those of the first nodes.
type Tree struct{ Nodes, Extra int }

// Make draws one.
func (t Tree) Make(rng *rand.Rand, groups bool) Data {
	var b network.Builder
	for i := range t.Nodes {
		b.Node(strconv.Itoa(i))
	}
	join := func(i int) {
		j := rng.IntN(i)
		for groups && i >= planted && !together(i, j) {
			j = rng.IntN(i)
		}
		b.Edge(i, j, 1)
	}
	for i := 1; i < t.Nodes; i++ {
		join(i)
	}
	for range t.Extra {
		join(1 + rng.IntN(t.Nodes-1))
	}
	return Data{Network: must(b.Build()).Unweighted()}
}

// Cloud joins points of a normal cloud: each to its nearest Neighbours; or all
// within a Radius; or, with neither, all pairs with weight 1 / (1 + distance).
// With groups there are three clouds, four deviations apart.
type Cloud struct {
	Points, Dimensions, Neighbours int
	Radius                         float64
}

// Make draws one.
func (c Cloud) Make(rng *rand.Rand, groups bool) Data {
	const apart = 4
	points := make([][]float64, c.Points)
	for i := range points {
		for range c.Dimensions {
			points[i] = append(points[i], rng.NormFloat64())
		}
		if groups {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / planted)
			points[i][0] += cos * apart / math.Sqrt(planted)
			points[i][1] += sin * apart / math.Sqrt(planted)
		}
	}
	distance := func(i, j int) float64 { return floats.Distance(points[i], points[j], 2) }
	reach := make([]float64, c.Points)
	for i := range reach {
		all := make([]float64, c.Points)
		for j := range all {
			all[j] = distance(i, j)
		}
		slices.Sort(all)
		reach[i] = max(all[c.Neighbours], c.Radius)
	}
	return Data{Network: Weighted(c.Points, false, func(i, j int) float64 {
		if c.Neighbours == 0 && c.Radius == 0 {
			return 1 / (1 + distance(i, j))
		}
		return oneIf(distance(i, j) <= max(reach[i], reach[j]))
	})}
}

// Memberships has people who each join some clubs at random: as a two-mode
// network, or projected to the number of clubs that two people share. With
// groups, a club of one's own group is ten times as likely as another.
type Memberships struct {
	People, Clubs int
	Each          float64 // the mean number of clubs that a person joins
	Projected     bool
}

// Make draws one.
func (m Memberships) Make(rng *rand.Rand, groups bool) Data {
	joined := make([][]float64, m.People)
	for i := range joined {
		for club := range m.Clubs {
			chance := m.Each / float64(m.Clubs)
			if groups {
				chance *= 0.25 + 2.25*oneIf(together(i, club))
			}
			joined[i] = append(joined[i], oneIf(rng.Float64() < chance))
		}
	}
	if m.Projected {
		return Data{Network: Weighted(m.People, false, func(i, j int) float64 { return floats.Dot(joined[i], joined[j]) })}
	}
	return Data{Null: quality.Bipartite, Network: Weighted(m.People+m.Clubs, false, func(i, j int) float64 {
		if i >= m.People || j < m.People {
			return 0
		}
		return joined[i][j-m.People]
	})}
}

// Chamber has members on one left–right axis, in a normal hump. Each roll call
// cuts the axis at a random place, with noise. With groups there are two humps,
// four deviations apart.
type Chamber struct{ Members, RollCalls int }

// Make draws one.
func (c Chamber) Make(rng *rand.Rand, groups bool) Data {
	const noise = 0.5
	members, cast := make([]rollcall.Member, c.Members), make([][]rollcall.Vote, c.Members)
	place := make([]float64, c.Members)
	for i := range members {
		members[i].Label = strconv.Itoa(i)
		place[i] = rng.NormFloat64() + oneIf(groups)*float64(4*(i%2)-2)
	}
	for range c.RollCalls {
		cut := rng.NormFloat64()
		for i := range cast {
			vote := rollcall.Nay
			if place[i]+noise*rng.NormFloat64() > cut {
				vote = rollcall.Yea
			}
			cast[i] = append(cast[i], vote)
		}
	}
	votes := must(rollcall.New(members, cast))
	return Data{Network: votes.Network(), Votes: votes}
}

// Flows expect the product of the sizes of their two ends, which are log-normal,
// times Scale. They are Poisson counts, or if Noise is not zero, log-normal
// amounts. Groups double the counts inside them, and triple the amounts.
type Flows struct {
	Nodes       int
	Hubs, Noise float64 // the deviations of the logarithms of the sizes and amounts
	Scale       float64
	Directed    bool
}

// Make draws one.
func (f Flows) Make(rng *rand.Rand, groups bool) Data {
	size := make([]float64, f.Nodes)
	for i := range size {
		size[i] = math.Exp(f.Hubs * rng.NormFloat64())
	}
	return Data{Network: Weighted(f.Nodes, f.Directed, func(i, j int) float64 {
		expected, inside := f.Scale*size[i]*size[j], oneIf(groups && together(i, j))
		if f.Noise == 0 {
			return distuv.Poisson{Lambda: expected * (1 + inside), Src: rng}.Rand()
		}
		return expected * (1 + 2*inside) * math.Exp(f.Noise*rng.NormFloat64())
	})}
}

// Series are the columns of a table, correlated. Each is noise of deviation 1,
// plus any factors. With groups, each group shares a signal too.
type Series struct {
	Variables, Observations int

	Memory  float64 // the correlation of each series with its last value
	Common  float64 // the mean loading on a factor that all share, from half to 1.5 times this
	Factors int     // further factors, with normal loadings of deviation 0.4
	Signal  float64 // of the groups; zero means 0.4
	Windows int     // if not zero, so many tables with the same loadings are layers
	Movers  int     // so many of the first variables join the next group, halfway through the windows

	// Skew, if not nil, turns each value into what is observed, such as a count.
	Skew   func(x float64, rng *rand.Rand) float64
	Method correlate.Method

	correlate.Shaping
}

// LogNormal is a Skew that gives amounts.
func LogNormal(x float64, _ *rand.Rand) float64 { return math.Exp(1.5 * x) }

// RareYes is a Skew that gives yes about one time in twenty, and otherwise no.
func RareYes(x float64, _ *rand.Rand) float64 { return oneIf(x > 1.7) }

// Counts is a Skew that gives overdispersed counts.
func Counts(x float64, rng *rand.Rand) float64 {
	return distuv.Poisson{Lambda: 2 * math.Exp(1.2*x), Src: rng}.Rand()
}

// Make draws one.
func (s Series) Make(rng *rand.Rand, groups bool) Data {
	loadings := s.loadings(rng, groups)
	var d Data
	var layers []*network.Network
	for window := range max(s.Windows, 1) {
		if window == s.Windows/2 {
			for i := range s.Movers {
				loadings.Set((i+1)%planted, i, loadings.At(i%planted, i))
				loadings.Set(i%planted, i, 0)
			}
		}
		settings := correlate.Settings{Method: s.Method, Shaping: s.Shaping}
		source := must(correlate.Columns(context.Background(), nil, s.table(rng, loadings), settings))
		d.Correlations = append(d.Correlations, source)
		layers = append(layers, source.Network())
	}
	d.Network = layers[0]
	if s.Windows > 0 {
		d.Network = stack(layers)
	}
	return d
}

// Table draws the observations alone.
func (s Series) Table(rng *rand.Rand, groups bool) *mat.Dense {
	return s.table(rng, s.loadings(rng, groups))
}

// loadings has a row for each group, the common factor and each further one.
func (s Series) loadings(rng *rand.Rand, groups bool) *mat.Dense {
	const usual = 0.4
	loadings := mat.NewDense(planted+1+s.Factors, s.Variables, nil)
	for i := range s.Variables {
		loadings.Set(i%planted, i, oneIf(groups)*cmp.Or(s.Signal, usual))
		loadings.Set(planted, i, s.Common*(0.5+rng.Float64()))
		for k := range s.Factors {
			loadings.Set(planted+1+k, i, usual*rng.NormFloat64())
		}
	}
	return loadings
}

func (s Series) table(rng *rand.Rand, loadings *mat.Dense) *mat.Dense {
	factors, _ := loadings.Dims()
	var table mat.Dense
	table.Mul(s.noise(rng, factors), loadings)
	table.Add(&table, s.noise(rng, s.Variables))
	if s.Skew != nil {
		table.Apply(func(_, _ int, x float64) float64 { return s.Skew(x, rng) }, &table)
	}
	return &table
}

// noise returns independent series of deviation 1.
func (s Series) noise(rng *rand.Rand, columns int) *mat.Dense {
	m := mat.NewDense(s.Observations, columns, nil)
	for j := range columns {
		x := rng.NormFloat64()
		for k := range s.Observations {
			x = s.Memory*x + math.Sqrt(1-s.Memory*s.Memory)*rng.NormFloat64()
			m.Set(k, j, x)
		}
	}
	return m
}

// Bare is the network of a kind, without what lies behind it.
type Bare struct{ Of Kind }

// Make draws one.
func (b Bare) Make(rng *rand.Rand, groups bool) Data {
	return Data{Network: b.Of.Make(rng, groups).Network}
}

// Layers are draws of one kind on the same nodes. Each pair keeps its weight, or
// its lack of one, from the layer before with the chance Lasting.
type Layers struct {
	Of      Kind
	Count   int
	Lasting float64
	Period  int // if not zero, a pair keeps its weight from so many layers before
}

// Make draws one.
func (l Layers) Make(rng *rand.Rand, groups bool) Data {
	layers := make([]*network.Network, l.Count)
	type place struct {
		phase int
		pair  [2]int
	}
	period, weight := max(l.Period, 1), map[place]float64{}
	for k := range layers {
		fresh := map[[2]int]float64{}
		net := l.Of.Make(rng, groups).Network
		for e := range net.AllEdges() {
			fresh[[2]int{e.From, e.To}] = e.Weight
		}
		layers[k] = Weighted(net.Nodes(), net.Directed(), func(i, j int) float64 {
			at := place{k % period, [2]int{i, j}}
			if k < period || rng.Float64() >= l.Lasting {
				weight[at] = fresh[at.pair]
			}
			return weight[at]
		})
	}
	return Data{Network: stack(layers)}
}

func stack(networks []*network.Network) *network.Network {
	var layers []network.Layer
	for k, net := range networks {
		layers = append(layers, network.Layer{Name: strconv.Itoa(k + 1), Network: net})
	}
	return must(network.Stack(layers, network.Ordinal))
}
