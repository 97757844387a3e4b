package community

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"
)

// slowLength is the length without weights, by a visit to every pair. The
// expected weights are those of the quality function's own null model.
func slowLength(q *quality.Function, p network.Partition) float64 {
	b, a := testkit.Must(q.Dense()), testkit.Must(q.WithResolution(0).Dense())
	likelihood := func(p network.Partition) (sum, all float64) {
		edges, expected, squares := map[int]float64{}, map[int]float64{}, map[int]float64{}
		for i := range p {
			for j := range i {
				block := -1
				if p[i] == p[j] {
					block = p[i]
				}
				if a.At(i, j) != 0 {
					edges[block]++
					all++
				}
				null := a.At(i, j) - b.At(i, j)
				expected[block] += null
				squares[block] += null * null
			}
		}
		for block, count := range edges {
			rate := count / expected[block]
			sum += count*math.Log(rate) + min(rate*rate*squares[block], count)/2
		}
		return sum, all
	}
	divided, edges := likelihood(p)
	whole, _ := likelihood(make(network.Partition, len(p)))
	cost := math.Log(float64(combin.Binomial(len(p)-1, p.Count()-1))) + float64(p.Count()-1)/2*math.Log(edges)
	left := len(p)
	for _, size := range p.Sizes() {
		cost += math.Log(float64(combin.Binomial(left, size)))
		left -= size
	}
	return cost - (divided - whole)
}

// connected draws a network of 24 nodes, in which only an odd and an even node are joined if twoMode.
func connected(rng *rand.Rand, directed, twoMode bool, weight func(i, j int) float64) *network.Network {
	b := network.Builder{Directed: directed}
	for i := range 24 {
		b.Node(fmt.Sprint(i))
		for j := range i {
			if j == i-1 || rng.Float64() < 0.5 && !(twoMode && (i+j)%2 == 0) {
				b.Edge(i, j, weight(i, j))
			}
		}
	}
	return testkit.Must(b.Build())
}

func TestLengthAgainstAVisitToEveryPair(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, null := range []quality.Null{quality.NewmanGirvan, quality.Directed, quality.Bipartite} {
		for k := 1; k < 8; k++ {
			net := connected(rng, null == quality.Directed ||
				k == 3, null == quality.Bipartite, func(int, int) float64 { return 1 })
			q, p := quality.New(net, null), make(network.Partition, net.Nodes())
			for i := range p {
				p[i] = rng.IntN(k)
			}
			if got, want := newDescription(q).length(p.Canonical()), slowLength(q, p); math.Abs(got-want) > 1e-9 {
				t.Errorf("%s, %d communities: the length is %v, want %v", null, k, got, want)
			}
		}
	}
}

func TestWeightsSaveWhatARegressionExplains(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	p := make(network.Partition, 24)
	for i := range p {
		p[i] = i / 12
	}
	net := connected(rng, false, false, func(i, j int) float64 {
		return float64((1+i)*(1+j)) * (1 + rng.Float64()) * float64(3-2*(p[i]-p[j]))
	})
	ends, logs := mat.NewDense(net.Edges(), net.Nodes(), nil), mat.NewVecDense(net.Edges(), nil)
	var blocks []int
	for e := range net.AllEdges() {
		ends.Set(len(blocks), e.From, 1)
		ends.Set(len(blocks), e.To, 1)
		logs.SetVec(len(blocks), math.Log(e.Weight))
		blocks = append(blocks, p[e.From]+p[e.To])
	}
	var levels, fitted mat.VecDense
	if err := levels.SolveVec(ends, logs); err != nil {
		t.Fatal(err)
	}
	fitted.MulVec(ends, &levels)
	logs.SubVec(logs, &fitted)
	all, byBlock := logs.RawVector().Data, map[int][]float64{}
	limit := 1.5 * stat.PopStdDev(all, nil)
	for k := range all {
		all[k] = min(max(all[k], -limit), limit)
		byBlock[blocks[k]] = append(byBlock[blocks[k]], all[k])
	}
	var left, cost float64
	for _, values := range byBlock {
		left += stat.PopVariance(values, nil) * float64(len(values)) / float64(len(all))
		cost += math.Log(float64(1+len(values))) / 2
	}
	want := float64(net.Edges()-net.Nodes())/2*math.Log(stat.PopVariance(all, nil)/left) - cost

	d := newDescription(quality.Modularity(net))
	bare := d.length(p)
	d.addWeights()
	if got := bare - d.length(p); want < 10 || math.Abs(got-want) > 1e-3 {
		t.Errorf("the weights save %v, want %v", got, want)
	}
}
