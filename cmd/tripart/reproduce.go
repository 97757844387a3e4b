package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/paper"
)

func reproduceCommand() *cobra.Command {
	var settings paper.Settings
	var house string
	var download bool
	cmd := &cobra.Command{
		Use:   "reproduce",
		Short: "Recompute the paper's figures and results",
		Long: `Reproduce recomputes every figure and result of "Spectral tripartitioning of
networks", and writes them beside the printed values. The exit status is 1 if a
claim that should match does not.

The votes of the 85th House are not shipped. --download fetches them once, checks
their hash and caches them, in the folder that TRIPART_CACHE names or else in your
cache folder; later runs find them there. Nothing else uses the network.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if settings.Dir == "" || house == "" && cmd.Flags().Changed("house") {
				return usageError{errors.New("--out and --house need a name that is not empty")}
			}
			err := reproduce(cmd, settings, house, download)
			if errors.Is(err, context.Canceled) {
				return errors.New("interrupted; nothing was written")
			}
			return err
		},
	}
	cmd.Flags().StringVar(&settings.Dir, "out", "plots", "write the figures and tables into `DIR`")
	cmd.Flags().StringVar(&house, "house", "", "read the votes of the 85th House from `FILE`")
	cmd.Flags().BoolVar(&download, "download", false, "fetch the votes of the 85th House, unless they are cached")
	cmd.Flags().BoolVar(&settings.NoStudy, "no-study", false,
		"do the paper alone, without the study of enumeration against the grid")
	cmd.MarkFlagsMutuallyExclusive("house", "download")
	return cmd
}

func reproduce(cmd *cobra.Command, settings paper.Settings, house string, download bool) (err error) {
	ctx, stop := interruptible(cmd)
	defer stop()
	if download {
		if house, err = paper.DownloadHouse(ctx); err != nil {
			return err
		}
		fmt.Fprintln(cmd.ErrOrStderr(), "The 85th House is cached in", house)
	}
	votes, err := paper.LoadHouse(house)
	if err != nil && !errors.Is(err, paper.ErrNoHouse) {
		return err
	}
	status := newStatusLine(cmd.ErrOrStderr())
	settings.House, settings.Progress = votes, status.show
	outcome, err := paper.Reproduce(ctx, settings)
	status.clear()
	if err != nil {
		return err
	}
	for _, s := range outcome.Sections {
		fmt.Fprintf(cmd.OutOrStdout(), "%-36s%s\n", s.Title, s)
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote %d files into %s. "+
		"The claims-*.md tables give each value beside the paper's.\n", len(outcome.Files), settings.Dir)
	if votes == nil {
		fmt.Fprintln(cmd.ErrOrStderr(),
			"The 85th House was left out, as its votes are not shipped: add --download, or --house FILE.")
	}
	return outcome.Err()
}
