package main

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
)

func scoreCommand() *cobra.Command {
	var in input
	var output resultOutput
	cmd := &cobra.Command{
		Use:     "score NETWORK PARTITION",
		Short:   "Give the quality of a partition",
		Example: "  tripart score friends.csv communities.csv --resolution 2\n  tripart score cells.npz meta.csv#seurat_clusters",
		Args:    arguments("NETWORK", "PARTITION"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := output.check(); err != nil {
				return err
			}
			q, err := in.load(cmd, args[0])
			if err != nil {
				return err
			}
			p, err := readPartition(cmd, args[1], q.Network())
			if err != nil {
				return err
			}
			began := time.Now()
			record, err := netfile.NewRecord(&community.Result{Function: q, Partition: p})
			if err != nil {
				return err
			}
			record.Settings.Input = in.given(cmd)
			return output.give(cmd, record, time.Since(began))
		},
	}
	cmd.Flags().SortFlags = false
	output.addFlags(cmd)
	in.addFlags(cmd)
	return cmd
}

// readPartition reads a partition, and prints the warnings on it.
func readPartition(cmd *cobra.Command, path string, net *network.Network) (network.Partition, error) {
	p, warnings, err := netfile.LoadPartition(path, net)
	printWarnings(cmd, warnings)
	return p, err
}

// readKnownGroups is readPartition for groups that some nodes lack. Those get −1.
func readKnownGroups(cmd *cobra.Command, path string, net *network.Network) (network.Partition, error) {
	p, warnings, err := netfile.LoadKnownGroups(path, net)
	printWarnings(cmd, warnings)
	return p, err
}

func printWarnings(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
	}
}
