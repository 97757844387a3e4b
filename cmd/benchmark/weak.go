package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

// weakShapes have large groups whose edges barely outnumber chance.
var weakShapes = []shape{
	{network.Planted{Nodes: 20_000, Groups: 3, Degree: 20, Mixing: 0.42}, plain},
	{network.Planted{Nodes: 12_000, Groups: 5, Degree: 24, Mixing: 0.56}, plain},
	{network.Planted{Nodes: 16_000, Groups: 8, Degree: 24, Mixing: 0.62}, plain},
	{network.Planted{Nodes: 20_000, Groups: 2, Degree: 10, Mixing: 0.27}, plain},
	{network.Planted{Nodes: 2_000, Groups: 3, Degree: 10, Mixing: 1}, foes},
}

// recovery is how one method did on the networks of one shape.
type recovery struct {
	sample
	nmi     []float64
	reached int // networks on which Q is at least the planted groups'
}

func weakCommand() *cobra.Command {
	c := contest{seeds: 1, limit: time.Minute}
	var networks, shrink int
	cmd := &cobra.Command{
		Use:   "weak",
		Short: "Run Tripart beside igraph's Leiden on planted networks with weak groups",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if networks < 1 || shrink < 1 {
				return errors.New("--networks and --shrink must be positive")
			}
			c.findIgraph(cmd.Context(), cmd.OutOrStdout())
			for _, s := range weakShapes {
				s.Nodes /= shrink
				table, err := c.recover(cmd.Context(), s, networks)
				if err != nil {
					return err
				}
				fmt.Fprintf(cmd.OutOrStdout(), "\nNodes, groups, degree, mixing: %v\n\n%s", s, table.Markdown())
			}
			return nil
		},
	}
	cmd.Flags().IntVar(&networks, "networks", 10, "networks of each shape, whose median is given")
	cmd.Flags().IntVar(&shrink, "shrink", 1, "divide the nodes by this, for a quick look")
	c.addChoiceFlags(cmd)
	return cmd
}

// recover runs each method once on some networks of a shape.
func (c *contest) recover(ctx context.Context, s shape, networks int) (*study.Table, error) {
	var names []string
	results := map[string]*recovery{}
	for seed := range uint64(networks) {
		net, truth, err := s.generate(seed)
		if err != nil {
			return nil, err
		}
		q := quality.Modularity(net)
		found, err := c.weakRuns(ctx, s, q, truth)
		if err != nil {
			return nil, err
		}
		planted := found[0].quality[0]
		for _, run := range found {
			nmi, err := study.NMI(truth, run.last)
			if err != nil {
				return nil, fmt.Errorf("%s: %s: %w", run.name, run.note, err)
			}
			if results[run.name] == nil {
				results[run.name] = new(recovery)
				names = append(names, run.name)
			}
			r := results[run.name]
			r.add(run.quality[0], run.seconds[0])
			r.nmi = append(r.nmi, nmi)
			if run.quality[0] >= planted {
				r.reached++
			}
		}
	}
	t := study.NewTable("method", "Q", "NMI", "lowest NMI", "reaches the planted Q", "seconds, 1 core")
	for _, name := range names {
		r := results[name]
		t.Add(study.Text(name), study.Fixed(median(r.quality), 4),
			study.Fixed(median(r.nmi), 2), study.Fixed(slices.Min(r.nmi), 2),
			study.Text(fmt.Sprint(r.reached, " of ", networks)), study.Fixed(median(r.seconds), 2))
	}
	return t, nil
}

// weakRuns returns the planted groups, and then what each method finds.
func (c *contest) weakRuns(ctx context.Context, s shape, q *quality.Function, truth network.Partition) ([]sample, error) {
	score, err := q.Score(truth)
	if err != nil {
		return nil, err
	}
	planted := sample{name: "planted groups", last: truth}
	planted.add(score, 0)
	found := []sample{planted}
	if c.python != "" && s.kind == plain && c.chosen(leiden) { // igraph takes no negative weights
		t := task{Nodes: s.Nodes, Edges: slices.Collect(q.Network().AllEdges()), Method: leiden, Seeds: 1}
		run, err := c.peer(ctx, q, c.igraph(), t)
		if err != nil {
			return nil, err
		}
		found = append(found, run)
	}
	given := entrant{name: "best --communities K", settings: community.Settings{Communities: s.Groups}}
	for _, e := range []entrant{quick, paper, effortOne, best, given} {
		if !c.chosen(e.name) {
			continue
		}
		run, err := c.ours(ctx, q, e, 1, 1)
		if err != nil {
			return nil, err
		}
		found = append(found, run)
	}
	return found, nil
}
