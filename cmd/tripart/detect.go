package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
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
  quick       one multilevel run, for huge networks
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
couple layers. Each says what it chose; giving that value repeats the run.`,
		Example: `  tripart detect data:karate
  tripart detect data:football --resolution auto
  tripart detect friends.csv --time 10s -o communities.csv --report friends.html
  tripart detect data:netscience --method paper --json`,
		Args: arguments("NETWORK"),
		RunE: func(cmd *cobra.Command, args []string) error { return d.run(cmd, args[0]) },
	}
	d.addFlags(cmd)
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
	d.method.in = &d.in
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
	q, err := d.in.load(cmd, name)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	result, took, err := d.method.detect(ctx, cmd, q)
	if err == nil && !cmd.Flags().Changed("resolution") && result.MayMergeGroups(ctx) {
		d.in.tell(cmd, "note: small groups may be merged at resolution 1; --resolution auto chooses one that suits the network")
	}
	stop()
	if err != nil {
		return err
	}
	record, err := netfile.NewRecord(result)
	if err != nil {
		return err
	}
	record.Settings.Input = d.in.given(cmd)
	if err := d.output.give(cmd, record, took); err != nil || d.report == "" {
		return err
	}
	return d.writeReport(cmd, name, result, nil)
}

// writeReport writes the page for the named network. The assessment may be nil.
func (d *detector) writeReport(cmd *cobra.Command, name string, result *community.Result, a *assess.Assessment) error {
	hide := withoutFolders(name, d.in.settings.Nodes, d.method.start) // the page may be passed on
	page := figure.ReportSettings{
		Title:      filepath.Base(name),
		Notes:      hide.Replace(d.in.assumed),
		Warnings:   hide.Replace(strings.Join(slices.Concat(d.in.summary.Warnings, d.method.warnings), "\n")),
		Script:     d.script,
		Assessment: a,
	}
	if sources := d.in.summary.Correlations; len(sources) == 1 {
		page.Correlations = sources[0]
	}
	return figure.WriteReport(cmd.Context(), d.report, result, page)
}

// withoutFolders removes the folders of the given files from a text, also where
// it names other files beside them.
func withoutFolders(paths ...string) *strings.Replacer {
	var folders []string
	for _, path := range paths {
		for _, spelling := range []string{path, filepath.Clean(path)} {
			if folder, _ := filepath.Split(strings.TrimRight(spelling, `/\`)); len(folder) > 1 {
				folders = append(folders, folder)
			}
		}
	}
	slices.SortFunc(folders, func(a, b string) int { return len(b) - len(a) }) // a folder before its parent
	var pairs []string
	for _, folder := range folders {
		pairs = append(pairs, folder, "")
	}
	return strings.NewReplacer(pairs...)
}

// methodFlags holds the flags that choose and tune a method.
type methodFlags struct {
	settings    community.Settings
	name, start string

	in       *input   // says whether to choose the resolution or ω
	warnings []string // from reading the start
}

func (m *methodFlags) addFlags(cmd *cobra.Command) {
	f, s := cmd.Flags(), &m.settings
	f.StringVar(&m.name, "method", "", "the `METHOD`: best, quick, paper, exhaustive, bisect, newman or kl")
	f.IntVar(&s.Communities, "communities", 0, "find exactly `K` communities, with best or quick")
	f.IntVar(&s.Effort, "effort", 0, "how long best searches, `N` from 1 (default: 8, more on small networks and less on huge ones)")
	f.DurationVar(&s.Time, "time", 0, "let best search for this `DURATION`, such as 10s, and report the effort reached")
	f.StringVar(&m.start, "start", "", "begin from this `PARTITION`")
	f.Uint64Var(&s.Seed, "seed", 0, "the random seed `N`")
	f.BoolVar(&s.NoRefine, "no-refine", false, "skip Kernighan–Lin")
	f.BoolVar(&s.Restricted, "restricted", false, "split each final group further as a network of its own")
	f.BoolVar(&s.NewGroups, "new-groups", false, "let Kernighan–Lin start new groups")
	addSearchFlags(cmd, s)
}

// check finds mistakes before the network is read.
func (m *methodFlags) check(cmd *cobra.Command) error {
	s := &m.settings
	s.Method = community.Method(strings.ToLower(m.name))
	if m.start != "" {
		s.Start = network.Partition{} // until it is read
	}
	err := cmp.Or(s.Check(), checkSearchFlags(cmd, s.Search))
	switch {
	case cmd.Flags().Changed("effort") && s.Effort == 0:
		err = errors.New("the effort is 0; it must be positive")
	case cmd.Flags().Changed("communities") && s.Communities == 0:
		err = errors.New("the number of communities is 0; it must be positive")
	case cmd.Flags().Changed("time") && s.Time == 0:
		err = errors.New("the time is 0; it must be positive")
	}
	if err != nil {
		return usageError{err}
	}
	return nil
}

// detect runs the method, with progress and remarks on standard error.
func (m *methodFlags) detect(ctx context.Context, cmd *cobra.Command, q *quality.Function) (result *community.Result, took time.Duration, err error) {
	settings := m.settings
	if m.start != "" {
		if settings.Start, m.warnings, err = netfile.LoadPartition(m.start, q.Network()); err != nil {
			return nil, 0, err
		}
		printWarnings(cmd, m.warnings)
	}
	began := time.Now()
	result, err = m.in.detect(ctx, cmd, q, settings)
	took = time.Since(began)
	if err != nil {
		return nil, 0, err
	}
	m.remark(cmd, result)
	return result, took, nil
}

// remark says what the user should know about how the run went.
func (m *methodFlags) remark(cmd *cobra.Command, r *community.Result) {
	if s := r.Settings; s.Effort > 0 && (m.settings.Time > 0 || r.Stopped) {
		fmt.Fprintf(cmd.ErrOrStderr(), "Reached effort %d: %s--effort %[1]d --seed %[3]d repeats this run.\n", s.Effort, m.in.chosen(cmd, r), s.Seed)
	}
	inexact := 0
	for _, group := range r.Tree.All() {
		if group.Eigenvalues.Inexact {
			inexact++
		}
	}
	if inexact > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "Groups whose eigenvectors did not fully converge: %d. That may cost quality; Q is exact.\n", inexact)
	}
}
