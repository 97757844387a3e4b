package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/plot"
)

// sweeper holds the flags of sweep.
type sweeper struct {
	input
	sweep                  study.Sweep
	methods                methodChoice
	output                 tableOutput
	over, plot, partitions string
	envelope               bool

	known   string
	subject study.Case // holds the known groups, if there are any
}

func sweepCommand() *cobra.Command {
	s := sweeper{methods: methodChoice{names: []string{"best"}}}
	cmd := &cobra.Command{
		Use:   "sweep NETWORK --over resolution|self-loops|omega --from X --to Y",
		Short: "Follow the communities over a range of resolutions, self-loops or couplings",
		Long: `Sweep finds communities at evenly spaced values of the resolution, the self-loops
or omega, the coupling of layers. It marks the plateaus: runs of values with the
same number of communities. "VI to previous" is 0 where the partition itself stays
the same. With layers, "persistence" is 1 where no node changes its community.

Each value takes the best of the partitions found at any value, so it can score
higher than detect does there. --independent turns that off.

--envelope takes no steps. It gives the exact range of the resolution in which
each partition is the best found. "estimate" is Newman's: the resolution that the
partition itself suggests. A partition is stable if that lies in its own range.`,
		Example: `  tripart sweep data:football --over resolution --from 0.25 --to 8 --log --plot sweep.pdf
  tripart sweep data:karate --over resolution --from 0.1 --to 2 --envelope
  tripart sweep data:senate109 --over self-loops --from -5 --to 20 -o sweep.csv
  tripart sweep data:coleman --over omega --from 0 --to 2`,
		Args: arguments("NETWORK"),
		RunE: func(cmd *cobra.Command, args []string) error { return s.run(cmd, args[0]) },
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringVar(&s.over, "over", "", "the `PARAMETER` to vary: resolution, self-loops or omega")
	f.Float64Var(&s.sweep.From, "from", 0, "its first value `X`")
	f.Float64Var(&s.sweep.To, "to", 0, "its last value `Y`")
	f.BoolVar(&s.envelope, "envelope", false, "give each partition's exact range of the resolution, in place of steps")
	f.IntVar(&s.sweep.Steps, "steps", 21, "the number `N` of values, both ends included")
	f.BoolVar(&s.sweep.Log, "log", false, "space the values evenly in their logarithm")
	f.BoolVar(&s.sweep.Independent, "independent", false, "keep at each value only what was found there")
	s.methods.addFlags(cmd, "the `METHODS` to run at each value: newman, bisect, paper, exhaustive, best, quick or louvain")
	f.StringVar(&s.known, "known", "",
		"add each partition's AMI with these known `GROUPS`: a node attribute, or a partition's file")
	s.output.addFlags(cmd)
	f.StringVar(&s.plot, "plot", "", "draw the plateaus or the envelope in `FILE`: .png, .svg or .pdf")
	f.StringVar(&s.partitions, "partitions", "",
		"write each node's community at each value, or in each range, to `FILE`, such as a .csv")
	s.input.addFlags(cmd)
	for _, name := range []string{"over", "from", "to"} {
		cmd.MarkFlagRequired(name)
	}
	return cmd
}

func (s *sweeper) check(cmd *cobra.Command) error {
	err := s.sweep.Check()
	if s.envelope {
		if !cmd.Flags().Changed("steps") {
			s.sweep.Steps = 0
		}
		err = cmp.Or(err, s.sweep.CheckEnvelope())
	}
	switch {
	case err != nil:
	case s.sweep.Steps == 0 && !s.envelope:
		err = errors.New("--steps must be at least 2")
	case len(s.methods.names) == 0:
		err = errors.New("--methods names no method")
	case cmd.Flags().Changed(string(s.sweep.Over)):
		err = fmt.Errorf("--%s fixes what --over %[1]s is to vary", s.sweep.Over)
	case s.plot != "" && !slices.Contains([]string{".png", ".svg", ".pdf"}, strings.ToLower(filepath.Ext(s.plot))):
		err = fmt.Errorf("--plot %s: use .png, .svg or .pdf", s.plot)
	}
	if err != nil {
		return usageError{err}
	}
	return cmp.Or(s.output.check(), checkTablePath(s.partitions), checkFolderOf(s.plot))
}

func (s *sweeper) run(cmd *cobra.Command, name string) (err error) {
	s.sweep.Over = study.Parameter(strings.ToLower(s.over))
	s.sweep.Seed = s.methods.seed
	s.sweep.Methods, err = s.methods.resolve()
	if err = cmp.Or(err, s.check(cmd)); err != nil {
		return err
	}
	q, err := s.load(cmd, name)
	if err != nil {
		return err
	}
	if s.sweep.Over == study.Omega && q.Network().Layers() == nil {
		return errors.New("--over omega varies the coupling of layers, and this network has none: " +
			"--layers or --window makes them")
	}
	if s.known != "" {
		s.subject.Function = q
		source, err := setKnownGroups(cmd, &s.subject, s.known)
		if err != nil {
			return err
		}
		fmt.Fprintf(cmd.ErrOrStderr(), "AMI is against %s.\n", source)
	}
	noteEmptyCopies(cmd, q.Network())
	ctx, stop := interruptible(cmd)
	defer stop()
	status := newStatusLine(cmd.ErrOrStderr())
	s.sweep.Progress = status.countRuns
	if s.envelope {
		return s.runEnvelope(ctx, cmd, q, status)
	}
	return s.runSteps(ctx, cmd, q, status)
}

func (s *sweeper) runSteps(ctx context.Context, cmd *cobra.Command, q *quality.Function, status *statusLine) error {
	profile, err := s.sweep.Run(ctx, q)
	status.clear()
	if err != nil && ctx.Err() != nil {
		return errors.New("stopped early; nothing was written")
	}
	if err != nil {
		return err
	}
	table := profile.Table()
	s.addAMI(table, func(row int) network.Partition { return profile.Points[row].Partition })
	if err := s.output.print(cmd, table); err != nil {
		return err
	}
	if plateaus := profile.PlateauTable(); len(plateaus.Rows) == 0 {
		fmt.Fprintln(cmd.ErrOrStderr(), "There is no plateau: try more --steps, or a shorter range.")
	} else if s.output.format == "text" { // the other forms hold one table, for other programs
		fmt.Fprintf(cmd.OutOrStdout(), "\nPlateaus:\n%s", plateaus)
	}
	draw := func() (*plot.Plot, error) { return figure.Sweep(profile) }
	return cmp.Or(s.output.save(table), s.savePartitions(profile.Memberships, q.Network()), s.savePlot(draw))
}

func (s *sweeper) runEnvelope(ctx context.Context, cmd *cobra.Command, q *quality.Function, status *statusLine) error {
	envelope, err := s.sweep.Envelope(ctx, q)
	status.clear()
	table := envelope.Table()
	s.addAMI(table, func(row int) network.Partition { return envelope.Ranges[row].Partition })
	if err != nil && ctx.Err() != nil {
		return errors.Join(s.output.print(cmd, table),
			errors.New("stopped early: the table has only the partitions found so far, and no file was written"))
	}
	if err != nil {
		return err
	}
	if err := s.output.print(cmd, table); err != nil {
		return err
	}
	if advice := adviceOn(envelope); advice != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), advice)
	}
	draw := func() (*plot.Plot, error) { return figure.Envelope(envelope) }
	return cmp.Or(s.output.save(table), s.savePartitions(envelope.Memberships, q.Network()), s.savePlot(draw))
}

// addAMI ends each row with its partition's agreement with the known groups, if there are any.
func (s *sweeper) addAMI(t *study.Table, partitionOf func(row int) network.Partition) {
	if s.known == "" {
		return
	}
	t.Columns = append(t.Columns, "AMI")
	for row := range t.Rows {
		ami, _ := study.AMI(s.subject.OnKnown(partitionOf(row))) // both are of the network's nodes
		t.Rows[row] = append(t.Rows[row], study.Fixed(ami, 4))
	}
}

// adviceOn says why an envelope has no stable partition, or nothing if it has one.
func adviceOn(e *study.Envelope) string {
	from, to := e.Ranges[0].From, e.Ranges[len(e.Ranges)-1].To
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, r := range e.Ranges {
		if r.Stable {
			return ""
		}
		if !math.IsNaN(r.Estimate) {
			lowest, highest = min(lowest, r.Estimate), max(highest, r.Estimate)
		}
	}
	switch {
	case lowest > highest:
		return "No partition has an estimate. It needs edges both within and between communities, " +
			"and no negative weights or --self-loops."
	case highest > to:
		return fmt.Sprintf("No partition is stable in this range. The estimates reach %.4g: try a higher --to.", highest)
	case lowest < from:
		return fmt.Sprintf("No partition is stable in this range. The estimates go down to %.4g: try a lower --from.",
			lowest)
	}
	return "No partition is stable in this range."
}

func (s *sweeper) savePartitions(memberships func(*network.Network) (*study.Table, error), net *network.Network) error {
	if s.partitions == "" {
		return nil
	}
	t, err := memberships(net)
	if err != nil {
		return err
	}
	return t.Save(s.partitions)
}

func (s *sweeper) savePlot(draw func() (*plot.Plot, error)) error {
	if s.plot == "" {
		return nil
	}
	p, err := draw()
	if err != nil {
		return err
	}
	return figure.Save(s.plot, p)
}
