package network_test

import (
	"fmt"
	"log"

	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/mat"
)

func ExampleBuilder() {
	var b network.Builder
	b.Edge(b.Node("Ann"), b.Node("Bo"), 1)
	b.Edge(b.Node("Bo"), b.Node("Ann"), 2) // repeats add up
	b.Edge(b.Node("Bo"), b.Node("Cy"), 1)
	net, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	for e := range net.AllEdges() {
		fmt.Println(net.Label(e.From), net.Label(e.To), e.Weight)
	}
	// Output:
	// Ann Bo 3
	// Bo Cy 1
}

func ExampleFromMatrix() {
	a := mat.NewDense(3, 3, []float64{
		0, 2, 0,
		2, 0, 1,
		0, 1, 0,
	})
	net, err := network.FromMatrix(a, []string{"Ann", "Bo", "Cy"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(net.Edges(), net.TotalWeight(), net.Directed())
	// Output: 2 3 false
}

func ExampleNetwork_Graph() {
	g := network.Ring(10).Graph()
	fmt.Println(path.DijkstraFrom(g.Node(0), g).WeightTo(7))
	// Output: 3
}

func ExamplePlanted_Generate() {
	net, groups, err := network.Planted{Nodes: 90, Groups: 3, Degree: 8, Mixing: 0.2, Seed: 1}.Generate()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(net.Edges(), groups.Sizes())
	// Output: 360 [30 30 30]
}

func ExamplePartition_Canonical() {
	fmt.Println(network.Partition{7, 3, 3, 9}.Canonical())
	// Output: [1 0 0 2]
}

// Ann and Bob work together in both years, and Cat joins them in the second.
func ExampleStack() {
	var first, second network.Builder
	first.Edge(first.Node("Ann"), first.Node("Bob"), 1)
	second.Edge(second.Node("Ann"), second.Node("Bob"), 1)
	second.Edge(second.Node("Bob"), second.Node("Cat"), 1)
	before, _ := first.Build()
	after, _ := second.Build()
	net, err := network.Stack([]network.Layer{{Name: "2023", Network: before}, {Name: "2024", Network: after}},
		network.Ordinal)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(net.Labels())
	for i, j := range net.Couplings() {
		fmt.Println(net.Label(i), "is coupled from copy", i, "to copy", j)
	}
	// Output:
	// [Ann Bob Ann Bob Cat]
	// Ann is coupled from copy 0 to copy 2
	// Bob is coupled from copy 1 to copy 3
}
