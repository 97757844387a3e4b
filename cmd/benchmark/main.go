// Benchmark runs Tripart beside igraph and gonum, and prints Q and the ratios of
// their times. docs/benchmarks.md and docs/bound.md have the methods and figures.
//
//	go run ./cmd/benchmark NETWORK...
//	go run ./cmd/benchmark scale
//	go run ./cmd/benchmark bound NETWORK...
//	go run ./cmd/benchmark weak
//	go run ./cmd/benchmark recursive
//	go run ./cmd/benchmark chance
//	go run ./cmd/benchmark resolution [NETWORK...]
//	go run ./cmd/benchmark layers FOLDER
//	go run ./cmd/benchmark eigen NETWORK...
package main

import (
	"fmt"
	"os"
	"runtime"
	"time"

	"github.com/spf13/cobra"
)

func main() {
	var c contest
	root := &cobra.Command{
		Use:          "benchmark NETWORK...",
		Short:        "Run Tripart beside igraph and gonum",
		Args:         cobra.MinimumNArgs(1),
		SilenceUsage: true,
		PersistentPreRun: func(cmd *cobra.Command, _ []string) {
			if !cmd.Hidden {
				fmt.Fprintf(cmd.OutOrStdout(), "%s, %s/%s, %d cores\n",
					runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0))
			}
		},
		RunE: func(cmd *cobra.Command, names []string) error { return c.run(cmd.Context(), cmd.OutOrStdout(), names) },
	}
	root.CompletionOptions.DisableDefaultCmd = true
	f := root.Flags()
	f.IntVar(&c.seeds, "seeds", 11, "runs of each quick method, whose median is given")
	f.DurationVar(&c.long, "long", 10*time.Second, "the time for best --time and for Leiden's best; 0 skips both")
	f.DurationVar(&c.limit, "limit", time.Minute, "the time after which a peer or a recursive method is stopped")
	f.StringVar(&c.gve, "gve", "", "GVE-Leiden's program, to time beside quick")
	c.addChoiceFlags(root)
	root.AddCommand(scaleCommand(), weakCommand(), recursiveCommand(), boundCommand(), layersCommand(),
		eigenCommand(), chanceCommand(), resolutionCommand(), gonumCommand(), measureCommand())
	if root.Execute() != nil {
		os.Exit(1)
	}
}
