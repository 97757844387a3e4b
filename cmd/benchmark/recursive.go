package main

import (
	"context"
	"fmt"
	"math"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

// tally counts the networks on which the default is below some recursive method, or above all.
type tally struct {
	networks, below, above int
	worst                  float64 // the largest shortfall
}

// rounding is the difference in Q that counts as a tie.
const rounding = 1e-9

func (t *tally) add(lead float64) {
	t.networks++
	if lead > rounding {
		t.above++
	}
	if lead < -rounding {
		t.below++
		t.worst = max(t.worst, -lead)
	}
}

func recursiveCommand() *cobra.Command {
	var sizes []int
	var repeats int
	var seed uint64
	cmd := &cobra.Command{
		Use:   "recursive",
		Short: "Count the planted networks on which a recursive method beats the default",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			t := study.NewTable("planted networks", "count", "default below", "by at most", "default above")
			add := func(name string, cases []study.Case) error {
				c, err := count(cmd, cases)
				t.Add(study.Text(name), study.Int(c.networks), study.Int(c.below),
					study.Fixed(c.worst, 6), study.Int(c.above))
				return err
			}
			cases, err := study.Synthetic(repeats, seed)
			if err != nil {
				return err
			}
			if err := add("the study's", cases); err != nil {
				return err
			}
			for _, kind := range []kind{plain, directed, signed, foes} {
				if cases, err = largerCases(kind, sizes, seed); err != nil {
					return err
				}
				if err := add("larger, "+string(kind), cases); err != nil {
					return err
				}
			}
			_, err = fmt.Fprint(cmd.OutOrStdout(), "\n", t.Markdown())
			return err
		},
	}
	cmd.Flags().IntSliceVar(&sizes, "nodes", []int{1000, 3000}, "the sizes of the larger networks")
	cmd.Flags().IntVar(&repeats, "repeats", 3, "of the study's 72 shapes")
	cmd.Flags().Uint64Var(&seed, "seed", 0, "of the networks")
	return cmd
}

// largerCases run from clear groups to none that can be found. Noise is the share
// of the edges that fall without regard to the groups.
func largerCases(kind kind, sizes []int, seed uint64) (cases []study.Case, err error) {
	const degree, heavyTail = 12, 2.5
	for _, nodes := range sizes {
		for _, groups := range []int{2, 3, 8} {
			for _, noise := range []float64{0.4, 0.6, 0.75} {
				mixing := noise * float64(groups-1) / float64(groups)
				if kind == foes { // which keep out of their own group
					mixing += 1 - noise
				}
				for _, exponent := range []float64{0, heavyTail} {
					s := shape{network.Planted{
						Nodes: nodes, Groups: groups, Degree: degree, Mixing: mixing, Exponent: exponent,
					}, kind}
					net, _, err := s.generate(seed<<32 + uint64(len(cases)))
					if err != nil {
						return nil, err
					}
					cases = append(cases, study.NewCase(s.String(), net))
				}
			}
		}
	}
	return cases, nil
}

// count tallies some cases, and names each loss as it is found.
func count(cmd *cobra.Command, cases []study.Case) (t tally, err error) {
	for _, c := range cases {
		lead, err := leadOfDefault(cmd.Context(), c.Function)
		if err != nil {
			return t, err
		}
		t.add(lead)
		if lead < -rounding {
			fmt.Fprintf(cmd.OutOrStdout(), "below by %.6f on %s\n", -lead, c.Name)
		}
	}
	return t, nil
}

// leadOfDefault returns the default's Q less the highest of the paper's four methods.
func leadOfDefault(ctx context.Context, q *quality.Function) (float64, error) {
	highest := math.Inf(-1)
	for _, method := range []community.Method{community.Newman, community.Bisect, community.Paper, community.Exhaustive} {
		r, err := community.Detect(ctx, q, community.Settings{Method: method})
		if err != nil {
			return 0, err
		}
		highest = max(highest, r.Quality)
	}
	r, err := community.Detect(ctx, q, community.Settings{})
	if err != nil {
		return 0, err
	}
	return r.Quality - highest, nil
}
