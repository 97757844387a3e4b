package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/community"
)

func Example() {
	ctx := context.Background()
	data, err := analysis.Open(ctx, "data:karate", analysis.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := data.Detect(ctx, community.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(data.Network)
	fmt.Println(result)
	// Output:
	// 34 nodes, 78 edges, undirected
	// 4 communities, Q = 0.419790
}
