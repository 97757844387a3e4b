package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
)

// detector holds the flags of detect.
type detector struct {
	in             input
	method         methodFlags
	output         resultOutput
	report, script string
}

func detectCommand() *cobra.Command {
	var d detector
	cmd := &cobra.Command{
		Use:   "detect NETWORK",
		Short: "Find the communities of a network",
		Long: `Detect finds the communities of a network.

  best        multilevel runs, recombined with a spectral partition (the default)
  quick       one multilevel run, for huge networks; --effort 3 improves it cheaply
  paper       recursive splits two or three ways, then Kernighan–Lin
  exhaustive  the same with the best of all wedges at each split
  bisect      the same with two-way splits only
  newman      the same with the sign of the leading eigenvector only
  kl          Kernighan–Lin alone, from --start

A flag of the recursive methods, such as --no-refine, makes paper the default.
Ctrl-C gives the best partition so far.

The resolution sets the size of the communities. At the default of 1, small groups
in a large network get merged. --resolution auto takes the one whose partition
describes the network most briefly, and --omega auto estimates how strongly to
couple layers. Each says what it chose, and how to repeat the run. --depth finds
communities within communities.`,
		Example: `  tripart detect data:karate
  tripart detect data:football --resolution auto
  tripart detect friends.csv --time 10s -o communities.csv --report friends.html
  tripart detect data:netscience --method paper --json`,
		Args: arguments("NETWORK"),
		RunE: func(cmd *cobra.Command, args []string) error { return d.run(cmd, args[0]) },
	}
	d.addFlags(cmd)
	d.in.flags.Int("depth", 1, "divide the communities again where that pays, to at most `N` levels; "+
		"above 1 it implies --resolution auto")
	cmd.Flags().AddFlag(d.in.flags.Lookup("depth"))
	return cmd
}

func (d *detector) addFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.SortFlags = false
	d.method.addFlags(cmd)
	d.output.addFlags(cmd)
	f.StringVar(&d.report, "report", "", "write a page with the communities and figures to `FILE.html`")
	f.StringVar(&d.script, "echarts", "", "the `ADDRESS` from which the report loads ECharts 5")
	listUnder(outputHeading, f, "report", "echarts")
	d.in.chooses = true
	d.in.addFlags(cmd)
}

func (d *detector) check(cmd *cobra.Command) error {
	if d.script != "" && d.report == "" {
		return usageError{errors.New("--echarts needs --report")}
	}
	return cmp.Or(d.method.check(cmd), d.output.check(), checkFolderOf(d.report))
}

func (d *detector) run(cmd *cobra.Command, name string) error {
	if err := d.check(cmd); err != nil {
		return err
	}
	data, err := d.output.open(cmd, &d.in, name)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	result, err := d.method.detect(ctx, cmd, data)
	stop()
	if err != nil {
		return err
	}
	printAdvice(cmd, result)
	if err := d.output.give(cmd, result); err != nil {
		return err
	}
	return d.writeReport(cmd, result)
}

// writeReport writes the page, if one was asked for.
func (d *detector) writeReport(cmd *cobra.Command, result *analysis.Result) error {
	if d.report == "" {
		return nil
	}
	return result.Report(cmd.Context(), d.report, figure.ReportSettings{Script: d.script})
}

// methodFlags holds the flags that choose and tune a method.
type methodFlags struct {
	settings    community.Settings
	name, start string
}

func (m *methodFlags) addFlags(cmd *cobra.Command) {
	f, s := cmd.Flags(), &m.settings
	f.StringVar(&m.name, "method", "", "the `METHOD`: best, quick, paper, exhaustive, bisect, newman or kl")
	f.IntVar(&s.Communities, "communities", 0, "find exactly `K` communities, with best or quick")
	f.IntVar(&s.Effort, "effort", 0, "how long best or quick searches, `N` from 1 (default: 1 for quick; for best 8, "+
		"more on small networks and less on huge ones)")
	f.DurationVar(&s.Time, "time", 0, "let best search for this `DURATION`, such as 10s, and report the effort reached")
	f.StringVar(&m.start, "start", "", "begin from this `PARTITION`")
	f.Uint64Var(&s.Seed, "seed", 0, "the random seed `N`")
	f.BoolVar(&s.NoRefine, "no-refine", false, "skip Kernighan–Lin")
	f.BoolVar(&s.Restricted, "restricted", false, "split each final group further as a network of its own")
	f.BoolVar(&s.NewGroups, "new-groups", false, "let Kernighan–Lin start new groups")
	listUnder(variantsHeading, f, "no-refine", "restricted", "new-groups")
	addSearchFlags(cmd, s)
}

// check finds mistakes before the network is read.
func (m *methodFlags) check(cmd *cobra.Command) error {
	s := &m.settings
	s.Method = community.Method(strings.ToLower(m.name))
	if m.start != "" {
		s.Start = network.Partition{} // until it is read
	}
	err := cmp.Or(checkNotZero(cmd, "depth", "effort", "communities", "time"), s.Check(), checkSearchFlags(cmd, s.Search))
	if err != nil {
		return usageError{err}
	}
	return nil
}

// checkNotZero refuses a 0 for these flags, which the packages would take for their default.
func checkNotZero(cmd *cobra.Command, flags ...string) error {
	for _, name := range flags {
		if f := cmd.Flags().Lookup(name); f != nil && f.Changed && strings.TrimSuffix(f.Value.String(), "s") == "0" {
			what := strings.Replace(name, "communities", "number of communities", 1)
			return fmt.Errorf("the %s is 0; it must be positive", what)
		}
	}
	return nil
}

// detect runs the method, with progress and remarks on standard error.
func (m *methodFlags) detect(ctx context.Context, cmd *cobra.Command, data *analysis.Data) (*analysis.Result, error) {
	settings := m.settings
	var onStart []string
	if m.start != "" {
		var err error
		if settings.Start, onStart, err = netfile.LoadPartition(m.start, data.Network); err != nil {
			return nil, err
		}
		printWarnings(cmd, onStart)
	}
	result, err := search(ctx, cmd, data, settings)
	if err != nil {
		return nil, err
	}
	for _, note := range result.Notes {
		fmt.Fprintln(cmd.ErrOrStderr(), note)
	}
	printWarnings(cmd, result.Warnings)
	for _, warning := range onStart { // for the report, which names no folders
		result.Warnings = append(result.Warnings, strings.ReplaceAll(warning, m.start, filepath.Base(m.start)))
	}
	return result, nil
}

// search is Detect with its progress shown.
func search(ctx context.Context, cmd *cobra.Command, data *analysis.Data, s community.Settings) (*analysis.Result, error) {
	status := newStatusLine(cmd.ErrOrStderr())
	defer status.clear()
	s.Progress = status.follow()
	result, err := data.Detect(ctx, s)
	if f := cmd.Flags(); f.Lookup("resolution").Value.String() == "auto" && f.Lookup("omega").Value.String() == "auto" {
		err = usageError{err} // they exclude each other
	}
	return result, err
}
