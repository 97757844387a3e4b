package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

// Unless they are named, compare leaves out the methods whose time grows as n².
const (
	maxComparedRecursive = 5_000
	maxComparedLouvain   = 25_000
)

const maxComparedSeeds = 100_000

var comparisonTables = map[string]func(study.Runs) *study.Table{
	"summary": study.Runs.Summary, "runs": study.Runs.Table, "agreement": study.Runs.Agreement,
}

// comparer holds the flags of compare.
type comparer struct {
	input
	methods      methodChoice
	output       tableOutput
	with         []string
	known, table string
	seeds        int
	timing       bool
}

func compareCommand() *cobra.Command {
	var c comparer
	cmd := &cobra.Command{
		Use:   "compare NETWORK",
		Short: "Run several methods, and score other tools' partitions beside them",
		Long: `Compare runs our methods and gonum's Louvain on a network, and scores them all
with one quality function. Above 5,000 nodes it leaves out the recursive methods,
and above 25,000 Louvain too, unless --methods names them.

"NMI to top" compares each partition with the one of highest Q. NMI, adjusted
Rand, VI and AMI compare it with the known groups, on the nodes that have one. AMI
is NMI adjusted for chance: NMI flatters a method that makes many communities.

With --resolution auto or --omega auto, best chooses the value once, as in detect,
and every method then runs at it.`,
		Example: `  tripart compare data:football --seeds 10
  tripart compare friends.csv --with leiden.csv --methods paper,best -o table.tex`,
		Args: arguments("NETWORK"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringArrayVar(&c.with, "with", nil, "score this `PARTITION` too; may be repeated")
	c.methods.addFlags(cmd,
		"the `METHODS` to run (default: newman, bisect, paper, exhaustive, best, louvain; there is also quick)")
	f.IntVar(&c.seeds, "seeds", 1, "run each method with `N` seeds, from --seed up")
	f.StringVar(&c.known, "known", "",
		"the known `GROUPS`: a node attribute, or a partition's file (default: the attribute group)")
	f.BoolVar(&c.timing, "timing", false, "add the seconds, and make the runs one at a time")
	f.StringVar(&c.table, "table", "summary",
		"the `TABLE` to give: summary, runs (one row a seed) or agreement (one row a pair)")
	c.output.addFlags(cmd)
	c.chooses = true
	c.input.addFlags(cmd)
	return cmd
}

func (c *comparer) check() error {
	switch {
	case c.seeds < 1 || c.seeds > maxComparedSeeds:
		return usageError{fmt.Errorf("--seeds is %d; it must be from 1 to %d", c.seeds, maxComparedSeeds)}
	case comparisonTables[c.table] == nil:
		return usageError{fmt.Errorf("unknown table %q: use summary, runs or agreement", c.table)}
	}
	return c.output.check()
}

func (c *comparer) run(cmd *cobra.Command, name string) error {
	methods, err := c.methods.resolve()
	if err = cmp.Or(err, c.check()); err != nil {
		return err
	}
	data, err := c.open(cmd, name)
	if err != nil {
		return err
	}
	q := data.Function
	if len(c.methods.names) == 0 {
		methods = affordable(cmd, methods, q.Network().Nodes())
	}
	subject, err := c.subject(cmd, name, q)
	if err != nil {
		return err
	}
	seeds := study.Seeds(c.seeds)
	for k := range seeds {
		seeds[k] += c.methods.seed
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	if c.autoResolution || c.autoOmega {
		best := community.Settings{Effort: c.methods.effortOf(community.Best), Seed: c.methods.seed}
		chosen, err := search(ctx, cmd, data, best)
		if err != nil {
			return err
		}
		// Compare has no flag --communities, and needs none at resolution 0.
		fmt.Fprintln(cmd.ErrOrStderr(), strings.Replace(chosen.Notes[0], " --communities 1", "", 1))
		printWarnings(cmd, chosen.Warnings)
		if chosen.Stopped {
			return errors.New("stopped early; nothing was written")
		}
		subject.Function = chosen.Function
	}
	noteEmptyCopies(cmd, q.Network())
	status := newStatusLine(cmd.ErrOrStderr())
	runs, err := study.Comparison{
		Cases: []study.Case{subject}, Methods: methods, Seeds: seeds, Timed: c.timing, Progress: status.countRuns,
	}.Run(ctx)
	status.clear()
	table := comparisonTables[c.table](runs)
	if err != nil && ctx.Err() != nil {
		return errors.Join(c.output.print(cmd, table),
			errors.New("stopped early: the table has only the runs that had finished, and no file was written"))
	}
	if err != nil {
		return err
	}
	return cmp.Or(c.output.print(cmd, table), c.output.save(table))
}

// subject gathers the network, its known groups and the other tools' partitions.
func (c *comparer) subject(cmd *cobra.Command, name string, q *quality.Function) (study.Case, error) {
	net := q.Network()
	subject := study.Case{Name: name, Function: q}
	known := c.known
	isGroup := func(value string) bool { return !words.IsMissing(value) }
	if known == "" && slices.ContainsFunc(net.Attribute("group"), isGroup) {
		known = "group"
	}
	if known != "" {
		source, err := setKnownGroups(cmd, &subject, known)
		if err != nil {
			return subject, err
		}
		if c.table != "agreement" {
			fmt.Fprintf(cmd.ErrOrStderr(), "NMI, adjusted Rand, VI and AMI are against %s.\n", source)
		}
	}
	for _, path := range c.with {
		p, warnings, err := netfile.LoadPartition(path, net)
		printWarnings(cmd, warnings)
		if err != nil {
			return subject, err
		}
		subject.Given = append(subject.Given, study.Given{Name: path, Partition: p})
	}
	return subject, nil
}

// affordable drops the methods that would take minutes, and says so.
func affordable(cmd *cobra.Command, methods []study.Method, nodes int) (kept []study.Method) {
	var dropped []string
	for _, m := range methods {
		limit := maxComparedRecursive
		if m.Name == "louvain" {
			limit = maxComparedLouvain
		}
		if m.Name == "best" || nodes <= limit {
			kept = append(kept, m)
		} else {
			dropped = append(dropped, m.Name)
		}
	}
	if dropped != nil {
		fmt.Fprintf(cmd.ErrOrStderr(), "Left out as slow on %d nodes: %s. Name them in --methods to run them; "+
			"--no-refine speeds up the recursive ones.\n",
			nodes, strings.Join(dropped, ", "))
	}
	return kept
}
