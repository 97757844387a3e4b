package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/netfile"
)

// describer holds the flags of describe.
type describer struct {
	in     input
	method methodFlags // only its seed is a flag
	by     []string
	output resultOutput
	table  string
	plot   plotFlags
}

func describeCommand() *cobra.Command {
	var d describer
	cmd := &cobra.Command{
		Use:   "describe NETWORK [PARTITION]",
		Short: "Say what each community is, and who is central to it",
		Long: `Describe gives each community's size, its weight inside and leaving, its most
central members, and the values of attributes that it has more of than chance
would give. Without a PARTITION it takes the one that detect finds by default.

  conductance    the weight leaving, over the strength of its members or of the
                 rest, whichever is less; low is well set apart
  evidence       above 0 if it stands out from the network as a whole; that does
                 not show that its border with a neighbour is real
  q              the false discovery rate; values under 0.05 are listed
  participation  how evenly a node's weight is spread over communities, from 0
  within_z       a node's weight to its own community, as a z-score among its members

FILE#COLUMN chooses the partition's column, such as community_2 of detect --depth.`,
		Example: `  tripart describe data:senate109 --by party
  tripart describe friends.csv communities.csv --nodes people.csv -o nodes.csv --table communities.tex
  tripart describe data:lesmis --plot roles.pdf --figure roles --width 86mm`,
		Args: networkAndPerhapsPartition,
		RunE: d.run,
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringArrayVar(&d.by, "by", nil,
		"compare the communities with this `ATTRIBUTE`; it may be repeated (default: all with few values)")
	f.Uint64Var(&d.method.settings.Seed, "seed", 0, "the random seed `N`, without a PARTITION")
	f.StringVarP(&d.output.path, "output", "o", "", "write a row for each node to `FILE`: .csv, .tsv or .xlsx; "+
		"or .json or .graphml")
	f.StringVar(&d.table, "table", "", "write a row for each community to `FILE`: .csv, .md or .tex")
	f.BoolVar(&d.output.json, "json", false, "print the result and its description as one JSON object")
	d.plot.addFlags(cmd)
	listUnder(outputHeading, f, "output", "table", "json", "plot", "figure", "width")
	d.in.chooses = true
	d.in.addFlags(cmd)
	return cmd
}

// check finds mistakes before the network is read.
func (d *describer) check(args []string) error {
	if len(args) == 2 && (d.in.autoResolution || d.in.autoOmega) {
		return usageError{errors.New("auto is for finding communities, and a PARTITION was given")}
	}
	if d.table != "" && filepath.Clean(d.table) == filepath.Clean(d.output.path) {
		return usageError{errors.New("-o and --table name one file, and each writes a table of its own")}
	}
	return cmp.Or(d.output.check(), checkTablePath(d.table), d.plot.check())
}

func (d *describer) run(cmd *cobra.Command, args []string) error {
	if err := d.check(args); err != nil {
		return err
	}
	data, err := d.output.open(cmd, &d.in, args[0])
	if err != nil {
		return err
	}
	if err := cmp.Or(describe.Settings{By: d.by}.Check(data.Network), d.plot.suits(data.Network)); err != nil {
		return err
	}
	result, err := d.result(cmd, data, args[1:])
	if err != nil {
		return err
	}
	description, err := result.Describe(d.by...)
	if err != nil {
		return err
	}
	return cmp.Or(d.give(cmd, description), d.plot.save(cmd.Context(), result))
}

// result reads the partition if one is named, and otherwise detects one.
func (d *describer) result(cmd *cobra.Command, data *analysis.Data, partition []string) (*analysis.Result, error) {
	if len(partition) > 0 {
		return readResult(cmd, data, partition[0])
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	result, err := d.method.detect(ctx, cmd, data)
	if err != nil {
		return nil, err
	}
	if result.Stopped {
		fmt.Fprintln(cmd.ErrOrStderr(), stoppedEarly)
	}
	printAdvice(cmd, result)
	return result, nil
}

// give prints a description, and saves its tables if asked.
func (d *describer) give(cmd *cobra.Command, description *analysis.Description) error {
	record, err := description.Record()
	if err != nil {
		return err
	}
	for _, note := range description.Notes {
		fmt.Fprintln(cmd.ErrOrStderr(), "note:", note)
	}
	nodes := d.output.save(cmd, record)
	var communities error
	if d.table != "" {
		communities = description.Communities().Save(d.table)
	}
	text := func(r *netfile.Record) string { return descriptionText(description, r) }
	return cmp.Or(nodes, communities, d.output.print(cmd, record, text))
}

// descriptionText sets a description out for a person. With layers, it ends with who moves.
func descriptionText(d *analysis.Description, record *netfile.Record) string {
	var b strings.Builder
	if record.Settings.Resolution != 0 || record.Communities > 1 { // or else Q is 1, and means nothing
		fmt.Fprintf(&b, "quality %.6f\n\n", record.Quality)
	}
	b.WriteString(d.String())
	if record.Flexibility != nil {
		listMovers(&b, record, d.Network.Captions())
	}
	return b.String()
}
