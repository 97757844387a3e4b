package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/study"
)

func generateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate planted|lfr|layers -o FILE",
		Short: "Write a random network with known groups, to test methods on",
		Long: `Generate writes a random network, and beside it its groups as a partition: for
-o net.csv, in net.groups.csv. Run other tools on it, and bring their partitions
back to compare. The same flags give the same files.`,
		Example: `  tripart generate lfr --nodes 5000 --mixing 0.5 -o net.csv
  tripart compare net.csv --known net.groups.csv --with leiden.csv`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return usageError{errors.New("generate takes a kind of network: planted, lfr or layers")}
		},
	}
	cmd.AddCommand(plantedCommand(), lfrCommand(), driftingCommand())
	return cmd
}

func plantedCommand() *cobra.Command {
	var p network.Planted
	var path string
	cmd := &cobra.Command{
		Use:     "planted -o FILE",
		Short:   "Groups of equal size: the planted partition",
		Example: "  tripart generate planted --nodes 20000 --groups 3 --degree 20 --mixing 0.42 -o weak.csv",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return generate(cmd, path, p.Generate) },
	}
	f := generatorFlags(cmd, &path, &p.Nodes, &p.Degree, &p.Mixing, &p.Seed)
	f.IntVar(&p.Groups, "groups", 4, "the number `K` of groups")
	f.Float64Var(&p.Exponent, "exponent", 0,
		"give the degrees a power-law tail of exponent `T`, above 2 (default: even degrees)")
	return cmd
}

func lfrCommand() *cobra.Command {
	var l network.LFR
	var path string
	cmd := &cobra.Command{
		Use:     "lfr -o FILE",
		Short:   "Degrees and sizes of groups that follow power laws: the LFR benchmark",
		Example: "  tripart generate lfr --nodes 1000 --max-degree 50 --min-size 10 --max-size 50 --mixing 0.4 -o lfr.csv",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if l.Exponent == 0 || l.SizeExponent == 0 { // the library would take its default
				return usageError{errors.New("--exponent and --size-exponent must be above 0")}
			}
			draw := func() (*network.Network, network.Partition, error) { return l.Generate(cmd.Context()) }
			return generate(cmd, path, draw)
		},
	}
	f := generatorFlags(cmd, &path, &l.Nodes, &l.Degree, &l.Mixing, &l.Seed)
	f.IntVar(&l.MaxDegree, "max-degree", 0, "the highest degree `D` (default: 2.5 times the mean)")
	f.Float64Var(&l.Exponent, "exponent", 2, "the exponent `T` of the degrees")
	f.IntVar(&l.MinSize, "min-size", 0, "the fewest nodes `N` in a group (default: the mean degree)")
	f.IntVar(&l.MaxSize, "max-size", 0,
		"the most nodes `N` in a group (default: twice the highest degree or the fewest nodes)")
	f.Float64Var(&l.SizeExponent, "size-exponent", 1, "the exponent `T` of the groups' sizes")
	return cmd
}

func driftingCommand() *cobra.Command {
	var d network.Drifting
	var path string
	cmd := &cobra.Command{
		Use:   "layers -o FILE.csv",
		Short: "Layers in time, whose groups drift",
		Long: `Layers writes a table with the columns source, target and layer. From one layer
to the next each node keeps its group, or else draws one anew.`,
		Example: `  tripart generate layers --nodes 200 --layers 30 --degree 8 --mixing 0.6 -o drift.csv
  tripart compare drift.csv --layers layer --omega auto --known drift.groups.csv`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if extension := strings.ToLower(filepath.Ext(path)); extension != ".csv" && extension != ".tsv" {
				return usageError{fmt.Errorf("%s: for layers the extension must be .csv or .tsv", path)}
			}
			return generate(cmd, path, d.Generate)
		},
	}
	f := generatorFlags(cmd, &path, &d.Nodes, &d.Degree, &d.Mixing, &d.Seed)
	f.Lookup("output").Usage = "write the network to `FILE`: .csv or .tsv"
	f.Lookup("mixing").Usage = "the `SHARE` of edges that ignore the groups; some of those fall inside one by chance"
	f.IntVar(&d.Groups, "groups", 4, "the number `K` of groups")
	f.IntVar(&d.Layers, "layers", 10, "the number `N` of layers")
	f.Float64Var(&d.Keep, "keep", 0.95,
		"the `CHANCE` that a node keeps its group from one layer to the next without a draw")
	return cmd
}

// generatorFlags adds the flags that every kind of network has.
func generatorFlags(cmd *cobra.Command, path *string, nodes *int, degree, mixing *float64, seed *uint64) *pflag.FlagSet {
	f := cmd.Flags()
	f.SortFlags = false
	f.StringVarP(path, "output", "o", "", "write the network to `FILE`: "+strings.Join(generatedExtensions, ", "))
	f.Uint64Var(seed, "seed", 0, "the random seed `N`")
	f.IntVar(nodes, "nodes", 1000, "the number `N` of nodes")
	f.Float64Var(degree, "degree", 20, "the mean degree `D`")
	f.Float64Var(mixing, "mixing", 0.3, "the `SHARE` of edges that run between groups")
	cmd.MarkFlagRequired("output")
	return f
}

var generatedExtensions = []string{".csv", ".tsv", ".txt", ".edges", ".edgelist", ".ncol", ".graphml"}

// generate draws a network, writes it and its groups, and says what came out.
func generate(cmd *cobra.Command, path string, draw func() (*network.Network, network.Partition, error)) error {
	extension := strings.ToLower(filepath.Ext(path))
	if !slices.Contains(generatedExtensions, extension) {
		return usageError{fmt.Errorf("%s: the extension must be one of %s", path, strings.Join(generatedExtensions, ", "))}
	}
	if err := checkFolderOf(path); err != nil {
		return err
	}
	net, truth, err := draw()
	if err != nil {
		return usageError{err}
	}
	if net.Edges() == 0 {
		return usageError{errors.New("the mean degree is too low for a single edge")}
	}
	if extension != ".graphml" {
		all := net.Nodes()
		net, truth = withoutIsolated(net, truth)
		if net.Nodes() < all {
			remedy := "nodes. A .graphml file keeps them"
			if net.Layers() != nil {
				remedy = "copies. Read the network with --all-nodes to have them back"
			}
			fmt.Fprintf(cmd.ErrOrStderr(), "Left out of both files, as they have no edge: %d of the %d %s.\n",
				all-net.Nodes(), all, remedy)
		}
		err = study.WriteEdges(path, net)
	} else {
		err = netfile.WritePartition(path, net, truth)
	}
	if err != nil {
		return err
	}
	groupsPath := strings.TrimSuffix(path, filepath.Ext(path)) + ".groups.csv"
	if err := netfile.WritePartition(groupsPath, net, truth); err != nil {
		return err
	}
	return describeGenerated(cmd.OutOrStdout(), net, truth, path, groupsPath)
}

// withoutIsolated drops the nodes that an edge list cannot hold, so that the
// groups' file has the same nodes as the network's.
func withoutIsolated(net *network.Network, truth network.Partition) (*network.Network, network.Partition) {
	var kept []int
	var groups network.Partition
	for i, isolated := range net.Isolated() {
		if !isolated {
			kept, groups = append(kept, i), append(groups, truth[i])
		}
	}
	if len(kept) < net.Nodes() {
		net, _ = net.Subnetwork(kept) // they are its own nodes
	}
	return net, groups
}

// describeGenerated gives what was realised, which is what a paper should report.
func describeGenerated(w io.Writer, net *network.Network, truth network.Partition, path, groupsPath string) error {
	degrees := make([]int, net.Nodes())
	between := 0
	for e := range net.AllEdges() {
		degrees[e.From]++
		degrees[e.To]++
		if truth[e.From] != truth[e.To] {
			between++
		}
	}
	edges := float64(net.Edges())
	meanDegree, mixing := 2*edges/float64(net.Nodes()), float64(between)/edges
	sizes := truth.Sizes()
	if layers := net.Layers(); layers != nil {
		persistence, _ := net.Persistence(truth) // 0 if nothing is coupled
		fmt.Fprintf(w, "%s: %d layers, %d copies, %d edges, mean degree %.2f; read it with --layers layer\n",
			path, len(layers), net.Nodes(), net.Edges(), meanDegree)
		_, err := fmt.Fprintf(w, "%s: %d groups, with %.4f of the edges between them, persistence %.4f\n",
			groupsPath, len(sizes), mixing, persistence)
		return err
	}
	fmt.Fprintf(w, "%s: %d nodes, %d edges, degrees from %d to %d, mean degree %.2f\n",
		path, net.Nodes(), net.Edges(), slices.Min(degrees), slices.Max(degrees), meanDegree)
	_, err := fmt.Fprintf(w, "%s: %d groups of %d to %d nodes, mixing %.4f\n",
		groupsPath, len(sizes), slices.Min(sizes), slices.Max(sizes), mixing)
	return err
}
