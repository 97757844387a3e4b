package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/gonum/floats"
)

//go:embed eigen.py
var eigshScript string

func eigenCommand() *cobra.Command {
	var c contest
	var pairs int
	cmd := &cobra.Command{
		Use:   "eigen NETWORK...",
		Short: "Time the leading eigenpairs of the modularity matrix beside SciPy's eigsh",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, names []string) error {
			c.find(cmd.Context(), cmd.OutOrStdout(), "scipy")
			t := study.NewTable("network", "edges", "seconds", "eigsh's", "ratio", "largest difference")
			for _, name := range names {
				row, err := c.eigenpairs(cmd.Context(), name, pairs)
				if err != nil {
					return fmt.Errorf("%s: %w", name, err)
				}
				t.Add(row...)
			}
			_, err := fmt.Fprint(cmd.OutOrStdout(), "\n", t.Markdown())
			return err
		},
	}
	cmd.Flags().IntVar(&pairs, "pairs", 10, "how many eigenpairs to find")
	cmd.Flags().StringVar(&c.python, "python", "", "a Python that has SciPy (default: the first found)")
	return cmd
}

// eigenpairs compares processor times, and the eigenvalues.
func (c *contest) eigenpairs(ctx context.Context, name string, pairs int) ([]study.Cell, error) {
	net, err := netfile.Read(name)
	if err != nil {
		return nil, err
	}
	net = net.Undirected()
	q := quality.New(net, quality.NewmanGirvan)
	began := processorTime()
	values, _, err := spectral.Leading(ctx, q, pairs)
	seconds := (processorTime() - began).Seconds()
	row := []study.Cell{study.Text(filepath.Base(name)), study.Int(net.Edges()), study.Fixed(seconds, 3)}
	if err != nil || c.python == "" {
		return row, err
	}
	input, err := json.Marshal(task{Nodes: net.Nodes(), Edges: slices.Collect(net.AllEdges()), Pairs: pairs})
	if err != nil {
		return nil, err
	}
	python := exec.CommandContext(ctx, c.python, "-c", eigshScript)
	python.Stdin = bytes.NewReader(input)
	var peer struct {
		Seconds float64
		Values  []float64
	}
	out, err := python.Output()
	if err != nil || json.Unmarshal(out, &peer) != nil || len(peer.Values) != pairs {
		return append(row, study.Text("failed")), nil
	}
	difference := floats.Distance(values, peer.Values, math.Inf(1))
	return append(row, study.Fixed(peer.Seconds, 3), study.Fixed(seconds/peer.Seconds, 2),
		study.Text(fmt.Sprintf("%.0e", difference))), nil
}
