package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

const (
	infomap = "igraph Infomap"
	auto    = "auto"
)

// family is a kind of network with known groups, one for each seed.
type family struct {
	name string
	draw func(ctx context.Context, seed uint64) (*network.Network, network.Partition, error)
}

// families returns LFR networks of mean degree 20 with small, mixed and large
// groups at each mixing, and then the weak planted groups.
func families(nodes int, mixings []float64) (all []family) {
	largest := 3 * nodes / 10
	for _, size := range [][2]int{{10, 50}, {20, largest}, {nodes / 25, largest}} {
		for _, mixing := range mixings {
			name := fmt.Sprintf("LFR, groups of %d to %d, mixing %g", size[0], size[1], mixing)
			draw := func(ctx context.Context, seed uint64) (*network.Network, network.Partition, error) {
				lfr := network.LFR{Nodes: nodes, Degree: 20, Mixing: mixing, MinSize: size[0], MaxSize: size[1], Seed: seed}
				return lfr.Generate(ctx)
			}
			all = append(all, family{name, draw})
		}
	}
	for _, s := range weakShapes {
		if s.kind == plain {
			s.Nodes = nodes
			name := fmt.Sprintf("Planted, %d groups, degree %g, mixing %g", s.Groups, s.Degree, s.Mixing)
			draw := func(_ context.Context, seed uint64) (*network.Network, network.Partition, error) {
				return s.generate(seed)
			}
			all = append(all, family{name, draw})
		}
	}
	return all
}

func resolutionCommand() *cobra.Command {
	c := contest{limit: 10 * time.Minute}
	var nodes, networks, random int
	var mixings []float64
	var rows string
	cmd := &cobra.Command{
		Use:   "resolution [NETWORK...]",
		Short: "Run --resolution auto beside igraph's Infomap and Leiden on known groups, or time it on the given networks",
		RunE: func(cmd *cobra.Command, names []string) error {
			ctx, out := cmd.Context(), cmd.OutOrStdout()
			if len(names) > 0 {
				return timeChoice(ctx, out, names)
			}
			if networks < 1 || random < 0 {
				return errors.New("--networks must be positive, and --random cannot be negative")
			}
			wanted, err := regexp.Compile(rows)
			if err != nil {
				return fmt.Errorf("--rows: %w", err)
			}
			known := slices.DeleteFunc(families(nodes, mixings), func(f family) bool { return !wanted.MatchString(f.name) })
			if len(known) > 0 {
				c.findIgraph(ctx, out)
				if err := c.recoverFamilies(ctx, out, known, networks); err != nil {
					return err
				}
			}
			if err := chooseOnKinds(ctx, out, wanted, networks); err != nil {
				return err
			}
			if wanted.MatchString(windowsTitle) {
				if err := chooseOnWindows(ctx, out, networks); err != nil {
					return err
				}
			}
			if !wanted.MatchString("Random networks") {
				return nil
			}
			return chooseOnNoise(ctx, out, nodes, random)
		},
	}
	f := cmd.Flags()
	f.IntVar(&nodes, "nodes", 5000, "nodes of each network, from 500")
	f.Float64SliceVar(&mixings, "mixing", []float64{0.3, 0.4, 0.5, 0.6, 0.7}, "mixings of the LFR networks")
	f.IntVar(&networks, "networks", 5, "networks of each kind, whose median is given")
	f.IntVar(&random, "random", 20, "random networks, which should get one community")
	f.StringVar(&rows, "rows", "", "run only the rows whose names match this regular expression")
	c.addChoiceFlags(cmd)
	return cmd
}

// recoverFamilies prints each method's median AMI with the true groups, and its median number of
// communities. It counts the networks on which auto warns, and those that a second level divides.
func (c *contest) recoverFamilies(ctx context.Context, w io.Writer, all []family, networks int) error {
	others := slices.DeleteFunc([]string{infomap, leidenTwo, leiden, best.name}, func(name string) bool {
		return !c.chosen(name) || c.python == "" && name != best.name
	})
	last := []string{auto, "auto less the best other", "warned", "depth 2", "divided", "true groups divided"}
	t := study.NewTable(slices.Concat([]string{"network", "groups"}, others, last)...)
	for _, f := range all {
		row, err := c.familyRow(ctx, f, others, networks)
		if err != nil {
			return fmt.Errorf("%s: %w", f.name, err)
		}
		t.Add(row...)
	}
	_, err := fmt.Fprintf(w, "\nAMI with the true groups (communities)\n\n%s", t.Markdown())
	return err
}

func (c *contest) familyRow(ctx context.Context, f family, others []string, networks int) ([]study.Cell, error) {
	var groups []float64
	var chosen twoLevels
	tallies := make([]levelTally, len(others))
	for seed := range uint64(networks) {
		net, truth, err := f.draw(ctx, seed)
		if err != nil {
			return nil, err
		}
		groups = append(groups, float64(truth.Count()))
		q := quality.Modularity(net)
		for k, name := range others {
			p, err := c.partition(ctx, name, q)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			tallies[k].add(truth, p, nil)
		}
		if err := chosen.add(ctx, q, truth); err != nil {
			return nil, err
		}
	}
	row, bestOther := []study.Cell{study.Text(f.name), study.Number(median(groups))}, 0.0
	for _, tally := range tallies {
		row = append(row, tally.cell())
		bestOther = max(bestOther, median(tally.amis))
	}
	lead := study.Fixed(median(chosen.top.amis)-bestOther, 3)
	row = append(row, chosen.top.cell(), lead, study.Int(chosen.top.warned))
	return append(row, chosen.bottom.cell(), study.Int(chosen.divided), study.Int(chosen.broken)), nil
}

// partition runs the default or a peer once, with seed 0.
func (c *contest) partition(ctx context.Context, method string, q *quality.Function) (network.Partition, error) {
	if method != best.name {
		t := task{Nodes: q.Network().Nodes(), Edges: slices.Collect(q.Network().AllEdges()), Method: method, Seeds: 1}
		run, err := c.peer(ctx, q, c.igraph(), t)
		if err == nil && run.last == nil {
			err = errors.New(run.note)
		}
		return run.last, err
	}
	r, err := community.Detect(ctx, q, community.Settings{})
	if err != nil {
		return nil, err
	}
	return r.Partition, nil
}

// chooseOnNoise prints how many random networks get one community.
func chooseOnNoise(ctx context.Context, w io.Writer, nodes, networks int) error {
	const degree = 10
	one := 0
	for seed := range uint64(networks) {
		net, _, err := network.Planted{Nodes: nodes, Groups: 1, Degree: degree, Seed: seed}.Generate()
		if err != nil {
			return err
		}
		r, err := community.ChooseResolution(ctx, quality.Modularity(net), community.Settings{})
		if err != nil {
			return err
		}
		if r.Partition.Count() == 1 {
			one++
		}
	}
	_, err := fmt.Fprintf(w, "\nRandom networks of mean degree %d that get one community: %d of %d\n",
		degree, one, networks)
	return err
}

// timeChoice prints the time of the choice over that of the default, on one core.
func timeChoice(ctx context.Context, w io.Writer, names []string) error {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	t := study.NewTable("network", "edges", "resolution", "communities", "seconds, 1 core", "time / default's")
	for _, name := range names {
		net, err := netfile.Read(name)
		if err != nil {
			return err
		}
		q := quality.Modularity(net)
		began := time.Now()
		_, errDefault := community.Detect(ctx, q, community.Settings{})
		usual := time.Since(began).Seconds()
		began = time.Now()
		r, errChoice := community.ChooseResolution(ctx, q, community.Settings{})
		took := time.Since(began).Seconds()
		if err := errors.Join(errDefault, errChoice); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		t.Add(study.Text(name), study.Int(net.Edges()), study.Number(r.Function.Resolution()),
			study.Int(r.Partition.Count()), study.Fixed(took, 2), study.Fixed(took/usual, 2))
	}
	_, err := fmt.Fprintf(w, "\n%s", t.Markdown())
	return err
}
