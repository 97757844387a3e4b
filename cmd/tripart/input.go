package main

import (
	"cmp"
	"errors"
	"fmt"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// input holds the flags of every command that reads a network. Each is named after
// its field in analysis.Settings, which is how analysis.FromFlags knows it.
type input struct {
	flags *pflag.FlagSet

	// A command that can choose the resolution and ω sets chooses before it adds the flags.
	chooses                   bool
	autoResolution, autoOmega bool
}

var nullModels = []quality.Null{
	quality.Auto, quality.NewmanGirvan, quality.Uniform, quality.Directed,
	quality.Signed, quality.Bipartite, quality.None,
}

func (in *input) addFlags(cmd *cobra.Command) {
	f := pflag.NewFlagSet("input", pflag.ContinueOnError)
	f.String("format", "", "the file's `FORMAT`, if it is not recognised: "+words.All(netfile.Formats()))
	f.String("select", "", "the `PART` to read from a file of several: a sheet, a member of an archive, a network, "+
		"or relations (a,b or all adds them up)")
	f.String("weight", "", "the column (`NAME` or number) or attribute that holds the weights")
	f.Bool("unweighted", false, "give every edge weight 1")
	f.Bool("directed", false, "read edges as running from source to target")
	f.Bool("undirected", false, "ignore the direction that the file declares")
	f.Bool("largest-component", false, "keep only the largest connected component")
	f.String("diagonal", "", "`HOW` the file's loops count in a node's strength: twice, once or drop "+
		"(default: twice, but a diagonal like that of correlations is dropped)")
	f.String("nodes", "", "a `FILE` of node attributes, or Voteview's members file")
	f.String("source", "", "an edge list's first `COLUMN` of nodes, by name or number")
	f.String("target", "", "an edge list's second `COLUMN` of nodes")
	f.String("time-column", "", "a contact list's `COLUMN` of times; repeated contacts add up")
	f.String("since", "", "keep the contacts from this `TIME` on: a number, or a date such as 2024-01-31")
	f.String("until", "", "keep the contacts before this `TIME`")
	f.Bool("header", false, "the first row names the columns")
	f.Bool("no-header", false, "the first row is data")
	f.Bool("two-mode", false, "an edge list's two columns, or a matrix's rows and columns, name different kinds of node")
	f.String("decimal", "", "the decimal `MARK`: point or comma")
	f.String("encoding", "", "the `NAME` of a legacy encoding, such as windows-1250")
	f.Int("congress", 0, "the Congress `N` to take from a file of several")
	f.String("chamber", "", "the `CHAMBER` to take from a file of both: House or Senate")
	f.Float64("min-minority", 0, "drop roll calls whose losing side has less than this `SHARE`, such as 0.03")
	listUnder(readingHeading, f)
	f.String("correlate", "", "make a table's columns the nodes, and their correlations the weights; "+
		"the `KIND` is pearson or spearman")
	f.String("columns", "", "the `COLUMNS` to correlate, by names, numbers and ranges, as in A1:O5,age")
	f.Bool("transpose", false, "correlate the table's rows, as for genes in rows")
	f.String("negative", "", "`WHAT` becomes of negative weights: keep (default), drop, or absolute, "+
		"which reverse-keyed questions need")
	f.Float64("min-weight", 0, "keep the edges whose weight is at least `W` in size")
	f.Float64("strongest", 0, "keep this `SHARE` of all pairs, the strongest, such as 0.1")
	listUnder(weightsHeading, f)
	f.Var(new(once), "layers", "take layers from a `COLUMN`, from parts (a folder's files, sheets, "+
		"an archive's members or relations) or by congress")
	f.String("window", "", "make a layer of each `LENGTH` of a contact list's times, such as 3600, 1h or 7d; "+
		"with --correlate, of so many rows")
	f.String("coupling", "", "the `KIND` of coupling: ordinal ties a node to itself in the next layer, "+
		"categorical in all (default: what suits the layers)")
	f.Bool("all-nodes", false, "put every node in every layer")
	f.Int("max-copies", 0, "let --all-nodes make up to `N` copies "+
		"(default: what 8 GB hold, 12 million, or 24 with quick)")
	in.addChoice(f, &in.autoOmega, "omega", "the strength `W` of the coupling; "+
		"a larger one keeps nodes in their communities across layers")
	listUnder(layersHeading, f)
	f.String("null", string(quality.Auto), "the null `MODEL`: "+words.All(nullModels))
	in.addChoice(f, &in.autoResolution, "resolution", "the resolution `G`; a larger one gives smaller communities")
	f.Float64("self-loops", 0, "add a loop of strength `R` to every node")
	f.Float64("density", 0, "the expected weight `P` of a pair under --null uniform (default: the mean)")
	listUnder(qualityHeading, f)
	f.SortFlags = false
	in.flags = f
	cmd.Flags().AddFlagSet(f)
}

// addChoice adds a flag that is 1 by default, and that may be "auto".
func (in *input) addChoice(f *pflag.FlagSet, auto *bool, name, usage string) {
	if in.chooses {
		usage += ", and auto chooses it from the data"
	}
	f.Var(numberOrAuto{new(1.0), auto}, name, usage)
}

// numberOrAuto is the value of such a flag.
type numberOrAuto struct {
	value *float64
	auto  *bool
}

func (numberOrAuto) Type() string { return "float" }

func (n numberOrAuto) String() string {
	if *n.auto {
		return "auto"
	}
	return strconv.FormatFloat(*n.value, 'g', -1, 64)
}

func (n numberOrAuto) Set(text string) (err error) {
	*n.value, *n.auto = 1, strings.EqualFold(text, "auto")
	if !*n.auto {
		*n.value, err = strconv.ParseFloat(text, 64)
	}
	if err != nil {
		return errors.New("it must be a number or auto")
	}
	return nil
}

// once is the value of a flag that people may expect to add up, and that does not.
type once string

func (*once) Type() string     { return "string" }
func (o *once) String() string { return string(*o) }

func (o *once) Set(text string) error {
	if *o != "" && string(*o) != text {
		return fmt.Errorf("it is %q already; for layers by two columns, join them into one", *o)
	}
	*o = once(text)
	return nil
}

// quickMaxCopies is the most copies that the method quick can search in 8 GB.
const quickMaxCopies = 24_000_000

// settings returns what the flags ask for.
func (in *input) settings(cmd *cobra.Command) (analysis.Settings, error) {
	if (in.autoResolution || in.autoOmega) && !in.chooses {
		const refusal = "this command cannot choose a value by itself: detect prints the one that auto chooses, " +
			"to give here"
		return analysis.Settings{}, errors.New(refusal)
	}
	given := map[string]string{}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if in.flags.Lookup(f.Name) != nil {
			given[f.Name] = f.Value.String()
		}
	})
	method := cmd.Flags().Lookup("method")
	if method != nil && method.Value.String() == string(community.Quick) && given["all-nodes"] == "true" {
		given["max-copies"] = cmp.Or(given["max-copies"], strconv.Itoa(quickMaxCopies))
	}
	s, err := analysis.FromFlags(given)
	if err != nil {
		return s, err
	}
	return s, s.Check()
}

// open reads a network, and says what was assumed.
func (in *input) open(cmd *cobra.Command, name string) (data *analysis.Data, err error) {
	s, err := in.settings(cmd)
	if err != nil {
		return nil, usageError{err}
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	status := newStatusLine(cmd.ErrOrStderr())
	s.Progress = status.percent
	if name == "-" {
		data, err = analysis.Decode(ctx, cmd.InOrStdin(), name, s)
	} else {
		data, err = analysis.Open(ctx, name, s)
	}
	status.clear()
	switch {
	case err == nil:
		spareMemory(data.Network)
		fmt.Fprintln(cmd.ErrOrStderr(), data)
	case ctx.Err() != nil:
		err = errors.New("stopped while reading; nothing was written")
	case data != nil:
		printWarnings(cmd, data.Warnings) // they may hold the cause
	}
	return data, err
}

// spareMemory has the garbage collected sooner where the copies of nodes take gigabytes.
// By default a program grows to twice what it needs, and the limits on copies do not allow for that.
func spareMemory(net *network.Network) {
	const many, growth = 5_000_000, 15 // copies; percent
	if net.Coupling() != "" && net.Nodes() > many {
		debug.SetGCPercent(growth)
	}
}

// load is open for a command that needs only the quality function.
func (in *input) load(cmd *cobra.Command, name string) (*quality.Function, error) {
	data, err := in.open(cmd, name)
	if err != nil {
		return nil, err
	}
	return data.Function, nil
}
