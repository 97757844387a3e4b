package network_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
)

func TestDriftingGroupsHaveTheAskedShape(t *testing.T) {
	testkit.Slow(t)
	d := network.Drifting{Nodes: 400, Layers: 20, Groups: 4, Degree: 8, Mixing: 0.6, Keep: 0.8, Seed: 1}
	net, truth, err := d.Generate()
	if err != nil {
		t.Fatal(err)
	}
	if net.Nodes() != 8000 || net.Edges() != 32000 || len(net.Layers()) != 20 || net.Coupling() != network.Ordinal {
		t.Fatalf("%d copies, %d edges, layers %v", net.Nodes(), net.Edges(), net.Layers())
	}
	if truth.Count() != 4 || !truth.Equal(network.PartitionBy(net.Attribute("group"))) {
		t.Error("the groups are not those of the attribute")
	}
	between := 0.0
	for e := range net.AllEdges() {
		if truth[e.From] != truth[e.To] {
			between += 1 / float64(net.Edges())
		}
	}
	const elsewhere = 0.75 // the chance that a draw among four groups gives another
	persistence, _ := net.Persistence(truth)
	if math.Abs(between-d.Mixing*elsewhere) > 0.015 || math.Abs(1-persistence-(1-d.Keep)*elsewhere) > 0.015 {
		t.Errorf("%v of the edges run between groups, and the persistence is %v", between, persistence)
	}
	again, _, _ := d.Generate()
	if !slices.Equal(slices.Collect(net.AllEdges()), slices.Collect(again.AllEdges())) {
		t.Error("the same seed gave other edges")
	}
}

func TestDriftingErrors(t *testing.T) {
	for want, d := range map[string]network.Drifting{
		"0 nodes":         {},
		"plant 0 groups":  {Nodes: 10, Degree: 2, Layers: 2},
		"0 layers":        {Nodes: 10, Degree: 2, Groups: 2},
		"copies or edges": {Nodes: 100_000, Degree: 2, Groups: 2, Layers: 100_000},
		"keep a group":    {Nodes: 10, Degree: 2, Groups: 2, Layers: 2, Keep: math.NaN()},
		"cannot hold":     {Nodes: 20, Degree: 15, Groups: 5, Layers: 2},
	} {
		if _, _, err := d.Generate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
