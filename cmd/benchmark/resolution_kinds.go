package main

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"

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
	{"Weights tripled within groups",
		synthetic.Ties{Nodes: 400, Groups: 8, Degree: 30, Mixing: 1, Noise: 0.3, Boost: 3}, 8, 1},
	{"Weights that are counts", synthetic.Ties{Nodes: 400, Groups: 8, Degree: 20, Mixing: 1, Boost: 10}, 8, 1},
	{"Weights that are noise", synthetic.Ties{Nodes: 400, Groups: 8, Degree: 14, Mixing: 0.3, Noise: 2, Boost: 1}, 8, 1},
	{"Weights and edges agree",
		synthetic.Ties{Nodes: 400, Groups: 8, Degree: 14, Mixing: 0.6, Noise: 0.5, Boost: 2}, 8, 1},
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
	if !slices.ContainsFunc(choiceKinds, func(k choiceKind) bool { return wanted.MatchString(k.name) }) {
		return nil
	}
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
	var t twoLevels
	for seed := range uint64(networks) {
		net := k.kind.Make(rand.New(rand.NewPCG(seed, 0)), groups == k.with).Network
		truth := make(network.Partition, net.Nodes())
		for i := range truth {
			truth[i] = i % groups
		}
		if err := t.add(ctx, quality.Modularity(net), truth); err != nil {
			return nil, err
		}
	}
	return []study.Cell{
		study.Text(k.name), study.Int(groups),
		t.top.cell(), study.Int(t.undivided), study.Int(t.top.warned),
		t.bottom.cell(), study.Int(t.divided), study.Int(t.bottom.warned),
	}, nil
}

// twoLevels gathers what the choice and a second level find in several networks.
type twoLevels struct {
	top, bottom levelTally
	undivided   int // networks that get one community
	divided     int // networks in which the second level divides any community
	broken      int // true groups that it divides
}

func (t *twoLevels) add(ctx context.Context, q *quality.Function, truth network.Partition) error {
	r, err := community.ChooseResolution(ctx, q, community.Settings{})
	if err != nil {
		return err
	}
	levels, err := community.Subdivide(ctx, r, 2, community.Settings{})
	if err != nil {
		return err
	}
	t.top.add(truth, r.Partition, r.Warnings)
	if r.Partition.Count() == 1 {
		t.undivided++
	}
	if len(levels) == 1 {
		t.bottom.add(truth, r.Partition, nil)
		return nil
	}
	t.divided++
	t.broken += countBroken(truth, r.Partition, levels[1].Partition)
	t.bottom.add(truth, levels[1].Partition, levels[1].Warnings)
	return nil
}

// countBroken counts the true groups that lose over a tenth of their largest part from one level to the next.
func countBroken(truth, upper, lower network.Partition) (broken int) {
	const kept = 0.9
	largestPart := func(p network.Partition, members []int) float64 {
		sizes := make([]float64, len(p))
		for _, i := range members {
			sizes[p[i]]++
		}
		return slices.Max(sizes)
	}
	for _, members := range truth.Groups() {
		if largestPart(lower, members) < kept*largestPart(upper, members) {
			broken++
		}
	}
	return broken
}

// levelTally gathers the partitions of one method or level over several networks.
type levelTally struct {
	amis, counts []float64
	warned       int
}

func (t *levelTally) add(truth, p network.Partition, warnings []string) {
	ami, _ := study.AMI(truth, p) // they have the same nodes
	t.amis, t.counts = append(t.amis, ami), append(t.counts, float64(p.Count()))
	if len(warnings) > 0 {
		t.warned++
	}
}

func (t *levelTally) cell() study.Cell {
	return study.Text(fmt.Sprintf("%.2f (%g)", median(t.amis), median(t.counts)))
}
