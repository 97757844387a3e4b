package community_test

import (
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

func TestOnlySmallGroupsMayBeMerged(t *testing.T) {
	for _, c := range []struct {
		network.Planted
		want bool
	}{
		{network.Planted{Nodes: 600, Groups: 60, Degree: 10, Mixing: 0.4}, true},
		{network.Planted{Nodes: 6000, Groups: 400, Degree: 12, Mixing: 0.4}, true}, // judged by a sample
		{network.Planted{Nodes: 2000, Groups: 20, Degree: 12, Mixing: 0.1}, false}, // though it suggests 3.5
		{network.Planted{Nodes: 2000, Groups: 1, Degree: 3}, false},                // and this 4
	} {
		net, _, _ := c.Generate()
		r := detect(quality.Modularity(net), community.Settings{Method: community.Quick})
		if r.MayMergeGroups(t.Context()) != c.want {
			t.Errorf("%+v, with %v: want %v", c.Planted, r, c.want)
		}
	}
	if (*community.Result)(nil).MayMergeGroups(t.Context()) || new(community.Result).MayMergeGroups(t.Context()) {
		t.Error("no result may merge groups")
	}
}

// The check for merged groups should cost a fraction of a run of Quick.
func BenchmarkMayMergeGroups(b *testing.B) {
	net, _, _ := network.Planted{Nodes: 20_000, Groups: 1000, Degree: 16, Mixing: 0.4}.Generate()
	q, quick := quality.Modularity(net), community.Settings{Method: community.Quick}
	r := detect(q, quick)
	b.Run("quick", func(b *testing.B) {
		for b.Loop() {
			detect(q, quick)
		}
	})
	b.Run("check", func(b *testing.B) {
		for b.Loop() {
			r.MayMergeGroups(b.Context())
		}
	})
}
