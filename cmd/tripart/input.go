package main

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// input holds the flags of every command that reads a network.
type input struct {
	settings netfile.Settings
	model    quality.Model
	flags    *pflag.FlagSet

	// A command that can choose the resolution and ω sets chooses before it adds
	// the flags. Where the user asks for that, load leaves them at 1.
	chooses                   bool
	autoResolution, autoOmega bool

	summary netfile.Summary // of what load read
	assumed string          // what load said, but for the warnings
}

var nullModels = []quality.Null{quality.Auto, quality.NewmanGirvan, quality.Uniform, quality.Directed, quality.Signed, quality.Bipartite, quality.None}

// formatAliases are other names that people give --format.
var formatAliases = map[string]netfile.Format{
	"auto": "", "csv": "", "tsv": "", "edges": netfile.EdgeList, "edge-list": netfile.EdgeList, "adjacency": netfile.Matrix,
	"net": netfile.Pajek, "matrixmarket": netfile.MatrixMarket, "matrix-market": netfile.MatrixMarket,
	"xlsx": "", "zip": "", "npy": netfile.NumPy, "npz": netfile.NumPy, "json": netfile.NodeLink, "node-link": netfile.NodeLink,
}

func listOf[T ~string](values []T) string {
	names := make([]string, len(values))
	for k, v := range values {
		names[k] = string(v)
	}
	return strings.Join(names, ", ")
}

func (in *input) addFlags(cmd *cobra.Command) {
	f := pflag.NewFlagSet("input", pflag.ContinueOnError)
	s := &in.settings
	f.StringVar((*string)(&s.Format), "format", "", "the file's `FORMAT`, if it is not recognised: "+listOf(netfile.Formats()))
	f.StringVar(&s.Select, "select", "", "the `PART` to read from a file of several: a sheet, a member of an archive, a network, or relations (a,b or all adds them up)")
	f.StringVar(&s.Weight, "weight", "", "the column (`NAME` or number) or attribute that holds the weights")
	f.BoolVar(&s.Unweighted, "unweighted", false, "give every edge weight 1")
	f.BoolVar(&s.Directed, "directed", false, "read edges as running from source to target")
	f.BoolVar(&s.Undirected, "undirected", false, "ignore the direction that the file declares")
	f.BoolVar(&s.LargestComponent, "largest-component", false, "keep only the largest connected component")
	f.StringVar(&s.Diagonal, "diagonal", "", "`HOW` the file's loops count in a node's strength: twice, once or drop (default: twice, but a diagonal like that of correlations is dropped)")
	f.StringVar(&s.Nodes, "nodes", "", "a `FILE` of node attributes, or Voteview's members file")
	f.StringVar(&s.Source, "source", "", "an edge list's first `COLUMN` of nodes, by name or number")
	f.StringVar(&s.Target, "target", "", "an edge list's second `COLUMN` of nodes")
	f.StringVar(&s.TimeColumn, "time-column", "", "a contact list's `COLUMN` of times; repeated contacts add up")
	f.StringVar(&s.Since, "since", "", "keep the contacts from this `TIME` on: a number, or a date such as 2024-01-31")
	f.StringVar(&s.Until, "until", "", "keep the contacts before this `TIME`")
	f.BoolVar(&s.Header, "header", false, "the first row names the columns")
	f.BoolVar(&s.NoHeader, "no-header", false, "the first row is data")
	f.BoolVar(&s.TwoMode, "two-mode", false, "an edge list's two columns, or a matrix's rows and columns, name different kinds of node")
	f.StringVar(&s.Decimal, "decimal", "", "the decimal `MARK`: point or comma")
	f.StringVar(&s.Encoding, "encoding", "", "the `NAME` of a legacy encoding, such as windows-1250")
	f.IntVar(&s.Congress, "congress", 0, "the Congress `N` to take from a file of several")
	f.StringVar(&s.Chamber, "chamber", "", "the `CHAMBER` to take from a file of both: House or Senate")
	f.Float64Var(&s.MinMinority, "min-minority", 0, "drop roll calls whose losing side has less than this `SHARE`, such as 0.03")
	listUnder(readingHeading, f)
	f.StringVar(&s.Correlate, "correlate", "", "make a table's columns the nodes, and their correlations the weights; the `KIND` is pearson or spearman")
	f.StringVar(&s.Columns, "columns", "", "the `COLUMNS` to correlate, by names, numbers and ranges, as in A1:O5,age")
	f.BoolVar(&s.Transpose, "transpose", false, "correlate the table's rows, as for genes in rows")
	f.StringVar(&s.Negative, "negative", "", "`WHAT` becomes of negative weights: keep (default), drop, or absolute, which reverse-keyed questions need")
	f.Float64Var(&s.MinWeight, "min-weight", 0, "keep the edges whose weight is at least `W` in size")
	f.Float64Var(&s.Strongest, "strongest", 0, "keep this `SHARE` of all pairs, the strongest, such as 0.1")
	listUnder(weightsHeading, f)
	f.StringVar(&s.Layers, "layers", "", "take layers from a `COLUMN`, from parts (a folder's files, sheets, an archive's members or relations) or by congress")
	f.StringVar(&s.Window, "window", "", "make a layer of each `LENGTH` of a contact list's times, such as 3600, 1h or 7d; with --correlate, of so many rows")
	f.StringVar((*string)(&s.Coupling), "coupling", "", "the `KIND` of coupling: ordinal ties a node to itself in the next layer, categorical in all (default: what suits the layers)")
	f.BoolVar(&s.AllNodes, "all-nodes", false, "put every node in every layer")
	in.addChoice(f, &in.model.Omega, &in.autoOmega, "omega", "the strength `W` of the coupling; a larger one keeps nodes in their communities across layers")
	listUnder(layersHeading, f)
	f.StringVar((*string)(&in.model.Null), "null", string(quality.Auto), "the null `MODEL`: "+listOf(nullModels))
	in.addChoice(f, &in.model.Resolution, &in.autoResolution, "resolution", "the resolution `G`; a larger one gives smaller communities")
	f.Float64Var(&in.model.SelfLoops, "self-loops", 0, "add a loop of strength `R` to every node")
	f.Float64Var(&in.model.Density, "density", 0, "the expected weight `P` of a pair under --null uniform (default: the mean)")
	listUnder(qualityHeading, f)
	f.SortFlags = false
	in.flags = f
	cmd.Flags().AddFlagSet(f)
}

// addChoice adds a flag that is 1 by default, and that may be "auto".
func (in *input) addChoice(f *pflag.FlagSet, value *float64, auto *bool, name, usage string) {
	*value = 1
	if in.chooses {
		usage += ", and auto chooses it from the data"
	}
	f.Var(numberOrAuto{value, auto}, name, usage)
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

// given returns the reading flags that the user set.
func (in *input) given(cmd *cobra.Command) map[string]string {
	set := map[string]string{}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if in.flags.Lookup(f.Name) != nil {
			set[f.Name] = f.Value.String()
		}
	})
	return set
}

// resolve checks the flags, and returns what they ask for.
func (in *input) resolve() (netfile.Settings, quality.Model, error) {
	model := in.model
	model.Null = quality.Null(strings.ToLower(string(model.Null)))

	s := in.settings
	s.Coupling = network.Coupling(strings.ToLower(string(s.Coupling)))
	s.Format = netfile.Format(strings.ToLower(string(s.Format)))
	if format, ok := formatAliases[string(s.Format)]; ok {
		s.Format = format
	}

	err := cmp.Or(model.Check(), s.Check())
	switch {
	case (in.autoResolution || in.autoOmega) && !in.chooses:
		err = errors.New("this command cannot choose a value by itself: detect prints the one that auto chooses, to give here")
	case model.Null == quality.Directed && s.Undirected:
		err = errors.New("--null directed and --undirected contradict each other")
	}
	s.Directed = s.Directed || model.Null == quality.Directed
	if model.Null == quality.None && s.Diagonal == "" {
		s.Diagonal = "once" // the file is B itself
	}
	return s, model, err
}

// load reads a network, builds its quality function, and says what was assumed.
func (in *input) load(cmd *cobra.Command, name string) (*quality.Function, error) {
	s, model, err := in.resolve()
	if err != nil {
		return nil, usageError{err}
	}
	net, summary, err := readNetwork(cmd, name, s)
	if err != nil {
		return nil, err
	}
	if in.flags.Changed("omega") && net.Layers() == nil {
		return nil, fmt.Errorf("%s: --omega couples layers, and this network has none: --layers or --window makes them", summary.Name)
	}
	q := model.On(net)
	if err := q.Err(); err != nil {
		printWarnings(cmd, summary.Warnings) // they may hold the cause
		return nil, fmt.Errorf("%s: %w", summary.Name, err)
	}
	in.summary = summary
	summary.Warnings = nil
	in.assumed = in.describe(summary, q)
	fmt.Fprint(cmd.ErrOrStderr(), in.describe(in.summary, q))
	return q, nil
}

// describe gives the summary, with the quality function at the end of its first line.
func (in *input) describe(summary netfile.Summary, q *quality.Function) string {
	function := q.String()
	if in.autoOmega {
		function = strings.Replace(function, "omega 1", "omega auto", 1)
	}
	if in.autoResolution {
		function += ", resolution auto"
	}
	counts, rest, _ := strings.Cut(summary.String()+"\n", "\n")
	return fmt.Sprintf("%s; %s\n%s", counts, function, rest)
}

func readNetwork(cmd *cobra.Command, name string, s netfile.Settings) (*network.Network, netfile.Summary, error) {
	if name == "-" {
		return netfile.Decode(cmd.InOrStdin(), name, s)
	}
	return netfile.Load(name, s)
}
