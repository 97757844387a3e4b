package study_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

func ExampleComparison() {
	halves := study.Method{Name: "halves", Find: func(
		_ context.Context, q *quality.Function, _ uint64,
	) (network.Partition, error) {
		p := make(network.Partition, q.Network().Nodes())
		for i := range p {
			p[i] = 2 * i / len(p)
		}
		return p, nil
	}}
	runs, err := study.Comparison{
		Cases:   []study.Case{study.NewCase("path8", network.Path(8)), study.NewCase("path20", network.Path(20))},
		Methods: []study.Method{halves, study.Detect("paper", community.Settings{Method: community.Paper})},
	}.Run(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(runs.Table())
	// Output:
	// network  method  seed  communities         Q
	// path8    halves     0            2  0.357143
	// path8    paper      0            3  0.377551
	// path20   halves     0            2  0.447368
	// path20   paper      0            5  0.588643
}

func ExampleSweep() {
	net, err := netfile.Read("data:football")
	if err != nil {
		log.Fatal(err)
	}
	sweep := study.Sweep{Over: study.Resolution, From: 1.5, To: 3, Steps: 7}
	profile, err := sweep.Run(context.Background(), quality.Modularity(net))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(profile.PlateauTable())
	// Output:
	// from  to  steps  communities  distinct partitions  NMI of the ends
	//  1.5   3      7           12                    1           1.0000
}

func ExampleEnumeration() {
	net, err := netfile.Read("data:netscience")
	if err != nil {
		log.Fatal(err)
	}
	trials, err := study.Enumeration{
		Cases:          []study.Case{study.NewCase("netscience", net)},
		Variants:       []study.Variant{study.AllWedges},
		FirstSplitOnly: true,
	}.Run(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, stage := range []study.Stage{study.FirstSplit, study.FirstSplitRefined} {
		fmt.Printf("%s: %+.3f\n", stage, trials.Gap(study.AllWedges, stage).Mean)
	}
	// Output:
	// first split: +0.025
	// first split + KL: -0.001
}

func ExampleNMI() {
	nmi, err := study.NMI(network.Partition{0, 0, 1, 1}, network.Partition{0, 0, 1, 2})
	fmt.Printf("%.2f %v\n", nmi, err)
	// Output: 0.80 <nil>
}

func ExampleCrosstab() {
	t, err := study.Crosstab("party", []string{"R", "D", "D", "R", "D"}, network.Partition{1, 0, 0, 1, 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(t.Markdown())
	// Output:
	// | party | community 0 | community 1 |
	// |---|--:|--:|
	// | D | 1 | 2 |
	// | R | 2 | 0 |
}

func ExampleTable_Pivot() {
	long := study.NewTable("network", "method", "Q")
	long.Add(study.Text("a"), study.Text("paper"), study.Fixed(0.41, 2))
	long.Add(study.Text("b"), study.Text("best"), study.Fixed(0.53, 2))
	long.Add(study.Text("b"), study.Text("paper"), study.Fixed(0.52, 2))
	wide, err := long.Pivot("network", "method", "Q")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(wide.CSV())
	// Output:
	// network,paper,best
	// a,0.41,
	// b,0.52,0.53
}

func ExampleSweep_Envelope() {
	net, err := netfile.Read("data:karate")
	if err != nil {
		log.Fatal(err)
	}
	envelope, err := study.Sweep{From: 0.5, To: 1.2}.Envelope(context.Background(), quality.Modularity(net))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(envelope.Table())
	// Output:
	//     from        to  communities  estimate  stable
	// 0.500000  0.629032            2  0.775816  no
	// 0.629032  0.825397            3  0.893562  no
	// 0.825397  0.859504            4  1.031866  no
	// 0.859504  1.200000            4  1.092013  yes
}
