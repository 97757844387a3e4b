package main

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

// choiceKind is a kind of data on which the choice of a resolution can go wrong.
type choiceKind struct {
	name          string
	kind          synthetic.Kind
	with, without int // the true groups, when it is drawn with and without its groups
}

var choiceKinds = []choiceKind{
	{"Weights tripled within groups", synthetic.Ties{Nodes: 400, Groups: 8, Degree: 30, Mixing: 1, Noise: 0.3, Boost: 3}, 8, 1},
	{"Weights that are counts", synthetic.Ties{Nodes: 400, Groups: 8, Degree: 20, Mixing: 1, Boost: 10}, 8, 1},
	{"Weights that are noise", synthetic.Ties{Nodes: 400, Groups: 8, Degree: 14, Mixing: 0.3, Noise: 2, Boost: 1}, 8, 1},
	{"Weights and edges agree", synthetic.Ties{Nodes: 400, Groups: 8, Degree: 14, Mixing: 0.6, Noise: 0.5, Boost: 2}, 8, 1},
	{"Nearest neighbours", synthetic.Cloud{Points: 600, Dimensions: 5, Neighbours: 10}, 3, 1},
	{"Projection", synthetic.Memberships{People: 300, Clubs: 150, Each: 3, Projected: true}, 3, 1},
	{"Similarities", synthetic.Cloud{Points: 150, Dimensions: 3}, 3, 1},
	{"Positive correlations", shortSeries(correlate.Shaping{Negative: correlate.Drop}), 3, 1},
	{"Strongest correlations", shortSeries(correlate.Shaping{Negative: correlate.Drop, Strongest: 0.2}), 3, 1},
	{"Nested groups, clear", synthetic.Nested{Size: 25, Own: 10, Siblings: 5, Beyond: 1}, 16, 4},
	{"Nested groups, weaker", synthetic.Nested{Size: 25, Own: 7, Siblings: 5, Beyond: 1.5}, 16, 4},
}

func shortSeries(shaping correlate.Shaping) synthetic.Series {
	return synthetic.Series{Variables: 150, Observations: 30, Signal: 0.7, Shaping: shaping}
}

// chooseOnKinds prints what the choice and a second level find in each kind, with and without groups.
func chooseOnKinds(ctx context.Context, w io.Writer, wanted *regexp.Regexp, networks int) error {
	t := study.NewTable("data", "groups", "auto", "one community", "warned", "depth 2", "divided", "warned at 2")
	for _, k := range choiceKinds {
		if !wanted.MatchString(k.name) {
			continue
		}
		for _, groups := range []int{k.with, k.without} {
			row, err := k.row(ctx, groups, networks)
			if err != nil {
				return fmt.Errorf("%s: %w", k.name, err)
			}
			t.Add(row...)
		}
	}
	_, err := fmt.Fprintf(w, "\nMedian AMI (communities), and counts among %d networks\n\n%s", networks, t.Markdown())
	return err
}

func (k choiceKind) row(ctx context.Context, groups, networks int) ([]study.Cell, error) {
	var top, bottom levelTally
	one, divided := 0, 0
	for seed := range uint64(networks) {
		net := k.kind.Make(rand.New(rand.NewPCG(seed, 0)), groups == k.with).Network
		r, err := community.ChooseResolution(ctx, quality.Modularity(net), community.Settings{})
		if err != nil {
			return nil, err
		}
		levels, err := community.Subdivide(ctx, r, 2, community.Settings{})
		if err != nil {
			return nil, err
		}
		top.add(r.Partition, r.Warnings, groups)
		if r.Partition.Count() == 1 {
			one++
		}
		if len(levels) == 0 {
			bottom.add(r.Partition, nil, groups)
			continue
		}
		divided++
		bottom.add(levels[0].Partition, levels[0].Warnings, groups)
	}
	return []study.Cell{
		study.Text(k.name), study.Int(groups),
		top.cell(), study.Int(one), study.Int(top.warned),
		bottom.cell(), study.Int(divided), study.Int(bottom.warned),
	}, nil
}

// levelTally gathers the partitions of one level over several networks.
type levelTally struct {
	amis, counts []float64
	warned       int
}

func (t *levelTally) add(p network.Partition, warnings []string, groups int) {
	truth := make(network.Partition, len(p))
	for i := range truth {
		truth[i] = i % groups
	}
	ami, _ := study.AMI(truth, p) // they have the same nodes
	t.amis, t.counts = append(t.amis, ami), append(t.counts, float64(p.Count()))
	if len(warnings) > 0 {
		t.warned++
	}
}

func (t *levelTally) cell() study.Cell {
	return study.Text(fmt.Sprintf("%.2f (%g)", median(t.amis), median(t.counts)))
}
