package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/spectral"
)

// splitter holds the flags of split.
type splitter struct {
	in       input
	output   resultOutput
	settings community.Settings
	search   string
	refine   bool
}

func splitCommand() *cobra.Command {
	var s splitter
	cmd := &cobra.Command{
		Use:   "split NETWORK",
		Short: "Split the whole network once, two or three ways",
		Long: `Split divides the whole network once, in the plane of two eigenvectors.

  sign        by the sign of the leading eigenvector
  line        by the best line through the origin
  grid        by three wedges, with the paper's divide and conquer
  exhaustive  by the best of all C(n,3) wedges; at most 10,000 nodes
  pruned      by the same wedges, found at about n² cost`,
		Example: "  tripart split data:netscience --search grid --refine",
		Args:    arguments("NETWORK"),
		RunE:    func(cmd *cobra.Command, args []string) error { return s.run(cmd, args[0]) },
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringVar(&s.search, "search", string(spectral.Grid), "the `SEARCH`: sign, line, grid, exhaustive or pruned")
	f.BoolVar(&s.refine, "refine", false, "refine the split by Kernighan–Lin")
	f.BoolVar(&s.settings.NewGroups, "new-groups", false, "let Kernighan–Lin start new groups")
	f.Uint64Var(&s.settings.Seed, "seed", 0, "the seed `N` that breaks its ties")
	s.output.addFlags(cmd)
	addSearchFlags(cmd, &s.settings)
	s.in.addFlags(cmd)
	return cmd
}

func addSearchFlags(cmd *cobra.Command, settings *community.Settings) {
	f, s := cmd.Flags(), &settings.Search
	f.BoolVar(&settings.Normalise, "normalise", false,
		"divide the matrix by the strengths, which suits large sparse networks")
	f.Float64Var(&s.Threshold, "threshold", 0,
		"the relative `GAIN` for which the grid doubles its rays; negative for always (default 0.05)")
	f.IntVar(&s.MaxRays, "max-rays", 0, "the most rays `W` in the grid (default 64)")
	f.BoolVar(&s.Literal, "literal", false, "space the rays as the paper's text says, not as its authors' program does")
	f.BoolVar(&s.Approximate, "approximate", false, "choose among a search's candidates by the paper's approximation")
	listUnder(variantsHeading, f, "normalise", "threshold", "max-rays", "literal", "approximate")
}

func checkSearchFlags(cmd *cobra.Command, s spectral.Settings) error {
	switch {
	case cmd.Flags().Changed("threshold") && s.Threshold == 0:
		return errors.New("--threshold cannot be 0: give 1e-9 to double on any gain, or -1 to double always")
	case cmd.Flags().Changed("max-rays") && s.MaxRays == 0:
		return errors.New("--max-rays must be at least 4")
	}
	return nil
}

func (s *splitter) run(cmd *cobra.Command, name string) error {
	search := spectral.Search(strings.ToLower(s.search))
	err := cmp.Or(s.settings.Search.Check(search, 0), checkSearchFlags(cmd, s.settings.Search))
	if s.settings.NewGroups && !s.refine {
		err = errors.New("--new-groups needs --refine")
	}
	if err != nil {
		return usageError{err}
	}
	if err := s.output.check(); err != nil {
		return err
	}
	data, err := s.output.open(cmd, &s.in, name)
	if err != nil {
		return err
	}
	if err := s.settings.Search.Check(search, data.Network.Nodes()); err != nil {
		return err
	}
	began := time.Now()
	status := newStatusLine(cmd.ErrOrStderr())
	record, err := s.split(cmd, data, search, status)
	status.clear()
	if err != nil {
		return err
	}
	if record.Eigenvalues.Inexact {
		fmt.Fprintln(cmd.ErrOrStderr(), "The eigenvectors did not fully converge. That may cost quality; Q is exact.")
	}
	return s.output.giveRecord(cmd, record, time.Since(began))
}

func (s *splitter) split(cmd *cobra.Command, data *analysis.Data, search spectral.Search,
	status *statusLine) (*netfile.Record, error) {
	q := data.Function
	newPlane := spectral.NewPlane
	if s.settings.Normalise {
		newPlane = spectral.NewNormalisedPlane
	}
	plane, err := newPlane(cmd.Context(), q)
	if err != nil {
		return nil, err
	}
	plane = plane.WithProgress(func(done, total int) { status.show(fmt.Sprintf("searching: step %d of %d", done, total)) })
	split, err := plane.Split(cmd.Context(), search, s.settings.Search)
	if err != nil {
		return nil, err
	}
	result := &community.Result{Function: q, Partition: split.Partition, Stages: make([]community.Stage, 1)}
	if s.refine {
		ctx, stop := interruptible(cmd)
		defer stop()
		s.settings.Progress = status.follow()
		if result, err = community.Refine(ctx, q, split.Partition, s.settings); err != nil {
			return nil, err
		}
	}
	result.Stages[0] = community.Stage{Name: "split", Partition: split.Partition, Quality: split.Quality}
	result.Settings = s.settings
	result.Settings.NoRefine = !s.refine
	record, err := (&analysis.Result{Result: result, Data: data}).Record()
	if err != nil {
		return nil, err
	}
	record.Settings.Search, record.Configurations = search, &split.Configurations
	record.Eigenvalues, record.Rays = new(plane.Eigenvalues()), split.Rays
	for _, l := range split.Levels {
		record.Levels = append(record.Levels,
			netfile.RecordLevel{W: l.W, Quality: l.Quality, Configurations: l.Configurations})
	}
	return record, nil
}
