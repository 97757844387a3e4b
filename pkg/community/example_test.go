package community_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

func ExampleDetect() {
	net, err := netfile.Read("data:karate")
	if err != nil {
		log.Fatal(err)
	}
	res, err := community.Detect(context.Background(), quality.Modularity(net), community.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f %v\n", res.Quality, res.Partition.Sizes())
	// Output: 0.4198 [12 11 6 5]
}

func ExampleDetect_paper() {
	q := quality.Modularity(network.Path(20))
	res, err := community.Detect(context.Background(), q, community.Settings{Method: community.Paper})
	if err != nil {
		log.Fatal(err)
	}
	for depth, group := range res.Tree.All() {
		if group.Children != nil {
			fmt.Printf("%s%d nodes: %s gains %.4f\n", strings.Repeat("  ", depth), len(group.Members),
				group.Search, group.Gain)
		}
	}
	for _, stage := range res.Stages {
		fmt.Printf("%s: %.4f %v\n", stage.Name, stage.Quality, stage.Partition.Sizes())
	}
	// Output:
	// 20 nodes: grid gains 0.5609
	//   7 nodes: sign gains 0.0055
	//   7 nodes: sign gains 0.0055
	// split: 0.5720 [6 4 4 3 3]
	// refined: 0.5886 [4 4 4 4 4]
}

func ExampleOptimum() {
	res, err := community.Optimum(context.Background(), quality.Modularity(network.Path(8)), 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res)
	// Output: 3 communities, Q = 0.377551
}

func ExampleChooseResolution() {
	// At resolution 1, the smallest of these 17 groups would be merged.
	net, truth, err := network.LFR{
		Nodes: 400, Degree: 10, Mixing: 0.3, MinSize: 8, MaxSize: 40,
	}.Generate(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	res, err := community.ChooseResolution(context.Background(), quality.Modularity(net), community.Settings{Effort: 4})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Function.Resolution(), res.Partition.Count(), res.Partition.Equal(truth))
	// Output: 1.41 17 true
}

func ExampleChooseOmega() {
	net, _, err := network.Drifting{Nodes: 60, Layers: 6, Groups: 3, Degree: 8, Mixing: 0.4, Keep: 0.9}.Generate()
	if err != nil {
		log.Fatal(err)
	}
	res, err := community.ChooseOmega(context.Background(), quality.Modularity(net), community.Settings{Effort: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("omega %.0f, %d communities\n", res.Function.Omega(), res.Partition.Count())
	// Output: omega 2, 3 communities
}
