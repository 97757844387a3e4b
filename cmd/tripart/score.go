package main

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/analysis"
)

func scoreCommand() *cobra.Command {
	var in input
	var output resultOutput
	cmd := &cobra.Command{
		Use:   "score NETWORK PARTITION",
		Short: "Give the quality of a partition",
		Example: `  tripart score friends.csv communities.csv --resolution 2
  tripart score friends.csv communities.csv#community_2
  tripart score cells.npz meta.csv#seurat_clusters`,
		Args: arguments("NETWORK", "PARTITION"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := output.check(); err != nil {
				return err
			}
			data, err := output.open(cmd, &in, args[0])
			if err != nil {
				return err
			}
			result, err := readResult(cmd, data, args[1])
			if err != nil {
				return err
			}
			return output.give(cmd, result)
		},
	}
	cmd.Flags().SortFlags = false
	output.addFlags(cmd)
	in.addFlags(cmd)
	return cmd
}

// readResult reads and scores a partition, and prints the remarks on it.
func readResult(cmd *cobra.Command, data *analysis.Data, path string) (*analysis.Result, error) {
	result, err := data.ReadPartition(path)
	if err != nil {
		return nil, err
	}
	printWarnings(cmd, result.Warnings)
	printAdvice(cmd, result)
	return result, nil
}

func printAdvice(cmd *cobra.Command, result *analysis.Result) {
	if result.Advice != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "note:", result.Advice)
	}
}

func printWarnings(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
	}
}
