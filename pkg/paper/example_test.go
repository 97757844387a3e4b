package paper_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tripart-go/tripart/pkg/paper"
)

func ExampleBrigadeClaims() {
	section, err := paper.BrigadeClaims(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(section)
	for _, c := range section.Claims {
		if c.Verdict != paper.Holds {
			fmt.Printf("%s\npaper: %s\n", c.Statement, c.Paper)
		}
	}
	// Output:
	// 15 claims: 14 hold, 1 differs
	// 20 nodes: Q after KL from there, under 200 seeds
	// paper: 0.5886 or 0.5914
}

func ExampleReproduce() {
	votes, err := paper.LoadHouse("house85.csv")
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := paper.Reproduce(context.Background(), paper.Settings{Dir: "plots", House: votes})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outcome.Sections, outcome.Err())
}
