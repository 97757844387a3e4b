package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/network"
)

// bounder holds the flags of bound.
type bounder struct {
	in       input
	settings assess.BoundSettings
	output   resultOutput
}

func boundCommand() *cobra.Command {
	var b bounder
	cmd := &cobra.Command{
		Use:   "bound NETWORK [PARTITION]",
		Short: "Prove how far a partition can be from the optimum",
		Long: `Bound gives Q, a bound that no partition exceeds, and the gap between them. It
says "optimal" when the gap is at most 0.000001. Without a PARTITION it takes the
one that the method best finds, or a better one if the proof leads to it.

The bound holds whenever the run ends, and Ctrl-C gives the bound so far. By
default the work is fixed, and takes about half a minute at most. Networks of a
few hundred nodes with several clear communities are mostly proved in seconds. The
limits are 10,000 nodes, and 2,000,000 pairs of nodes that gain by being together.`,
		Example: `  tripart bound data:dolphins
  tripart bound friends.csv communities.csv --time 10s --json`,
		Args: networkAndPerhapsPartition,
		RunE: b.run,
	}
	f, s := cmd.Flags(), &b.settings
	f.SortFlags = false
	f.DurationVar(&s.Time, "time", 0, "stop after this `DURATION`, such as 10s, in place of the fixed work")
	f.IntVar(&s.Effort, "effort", 0, "the most work to do, `N` units of about a fifth of a second (default 100)")
	f.Uint64Var(&s.Seed, "seed", 0, "the random seed `N`")
	b.output.addFlags(cmd)
	b.in.addFlags(cmd)
	return cmd
}

// check finds mistakes before the network is read.
func (b *bounder) check(cmd *cobra.Command) error {
	if err := cmp.Or(checkNotZero(cmd, "effort", "time"), b.settings.Check()); err != nil {
		return usageError{err}
	}
	return b.output.check()
}

func (b *bounder) run(cmd *cobra.Command, args []string) error {
	if err := b.check(cmd); err != nil {
		return err
	}
	data, err := b.output.open(cmd, &b.in, args[0])
	if err != nil {
		return err
	}
	var given network.Partition
	if len(args) == 2 {
		read, err := readResult(cmd, data, args[1])
		if err != nil {
			return err
		}
		given = read.Partition
	}
	result, err := b.prove(cmd, data, given)
	if err != nil {
		return err
	}
	var printing error
	if !b.output.json {
		_, printing = io.WriteString(cmd.OutOrStdout(), describeProof(result.Proof))
	}
	return cmp.Or(b.output.give(cmd, result), printing)
}

// prove runs the proof, and shows the gap as it closes.
func (b *bounder) prove(cmd *cobra.Command, data *analysis.Data, given network.Partition) (*analysis.Result, error) {
	ctx, stop := interruptible(cmd)
	defer stop()
	status := newStatusLine(cmd.ErrOrStderr())
	defer status.clear()
	settings := b.settings
	settings.Progress = func(p assess.BoundProgress) {
		text := fmt.Sprintf("Q = %.6f, bound %.6f, gap %.2g", p.Quality, p.Bound, p.Bound-p.Quality)
		if p.Total > 0 {
			text += fmt.Sprintf("; effort %d of %d", p.Done, p.Total)
		}
		status.show(text)
	}
	return data.Bound(ctx, given, settings)
}

// describeProof gives the lines that stand above a record's.
func describeProof(p *assess.Proof) string {
	const lines = "verdict        %s\ngap            %.2g\nbound          %.6f\n"
	return fmt.Sprintf(lines, proofVerdict(p), p.Gap, p.Bound)
}

// proofVerdict says what the gap means. It has the word "optimal" only if that is proved.
func proofVerdict(p *assess.Proof) string {
	better := p.BestQuality > p.Quality
	switch {
	case p.Optimal:
		return "optimal"
	case better && p.Closed:
		return fmt.Sprintf("below the optimum, which is %.6f", p.BestQuality)
	case better:
		return fmt.Sprintf("below the optimum, which is at least %.6f", p.BestQuality)
	case p.Closed:
		return "the gap is as small as rounding allows at this size of Q"
	}
	return "undecided: no better partition was found; a longer --time may narrow the gap"
}
