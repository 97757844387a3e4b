package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

//go:embed bound.py
var exactScript string

// mostExact is the most nodes that igraph's exact solver is given. It writes out
// n³/2 constraints before it starts, over 1.6 million at this size.
const mostExact = 150

// proofs holds the flags of a comparison with igraph's exact solver.
type proofs struct {
	igraph     contest // its limit and python
	time       time.Duration
	resolution float64
	unweighted bool
}

func boundCommand() *cobra.Command {
	var p proofs
	cmd := &cobra.Command{
		Use:   "bound NETWORK...",
		Short: "Prove the optimum beside igraph's exact solver, each on one core",
		Args:  cobra.MinimumNArgs(1),
		RunE:  func(cmd *cobra.Command, names []string) error { return p.run(cmd.Context(), cmd.OutOrStdout(), names) },
	}
	f := cmd.Flags()
	f.DurationVar(&p.time, "time", 0, "the time for each bound (default: the fixed work)")
	f.Float64Var(&p.resolution, "resolution", 1, "the resolution; igraph's solver has only 1")
	f.BoolVar(&p.unweighted, "unweighted", false, "give every edge weight 1")
	f.DurationVar(&p.igraph.limit, "limit", time.Minute, "the time after which igraph is stopped")
	f.StringVar(&p.igraph.python, "python", "", "a Python that has igraph (default: the first found)")
	return cmd
}

func (p *proofs) run(ctx context.Context, w io.Writer, names []string) error {
	if p.igraph.limit <= 0 {
		return errors.New("--limit must be positive")
	}
	p.igraph.findIgraph(ctx, w)
	t := study.NewTable("network", "nodes", "Q", "bound", "gap", "branches", "seconds",
		"igraph's Q", "igraph's seconds", "note")
	for _, name := range names {
		row, err := p.compare(ctx, name)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		t.Add(row...)
	}
	_, err := fmt.Fprint(w, "\n", t.Markdown())
	return err
}

// compare returns a network's row. It fails if igraph beats the bound.
func (p *proofs) compare(ctx context.Context, name string) ([]study.Cell, error) {
	net, _, err := netfile.Load(name, netfile.Settings{Unweighted: p.unweighted})
	if err != nil {
		return nil, err
	}
	q := quality.New(net.Undirected(), quality.NewmanGirvan).WithResolution(p.resolution)
	proof, took, err := p.prove(ctx, q)
	if err != nil {
		return nil, err
	}
	gap := "optimal"
	if !proof.Optimal {
		gap = fmt.Sprintf("%.2g", proof.Gap)
	}
	row := []study.Cell{
		study.Text(filepath.Base(name)), study.Int(net.Nodes()),
		study.Fixed(proof.Quality, 6), study.Fixed(proof.Bound, 6), study.Text(gap),
		study.Int(proof.Branches), study.Fixed(took.Seconds(), 2),
	}
	exact, err := p.solve(ctx, q)
	switch {
	case err != nil:
		return nil, err
	case len(exact.quality) == 0:
		return append(row, study.Cell{}, study.Cell{}, study.Text(exact.note)), nil
	case exact.quality[0] > proof.Bound:
		return nil, fmt.Errorf("igraph found Q = %v, above the bound of %v", exact.quality[0], proof.Bound)
	}
	return append(row, study.Fixed(exact.quality[0], 6), study.Fixed(exact.seconds[0], 2)), nil
}

// prove times the whole proof, with the search for the partition.
func (p *proofs) prove(ctx context.Context, q *quality.Function) (*assess.Proof, time.Duration, error) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	runtime.GC()
	began := time.Now()
	proof, err := assess.Bound(ctx, q, nil, assess.BoundSettings{Time: p.time})
	return proof, time.Since(began), err
}

// solve runs igraph's exact solver, or says in the note why not.
func (p *proofs) solve(ctx context.Context, q *quality.Function) (sample, error) {
	net := q.Network()
	switch {
	case p.igraph.python == "":
		return sample{}, nil
	case p.resolution != 1:
		return sample{note: "igraph has no resolution"}, nil
	case net.Nodes() > mostExact:
		return sample{note: fmt.Sprintf("igraph is not run past %d nodes", mostExact)}, nil
	}
	t := task{Nodes: net.Nodes(), Edges: slices.Collect(net.AllEdges())}
	return p.igraph.peer(ctx, q, []string{p.igraph.python, "-c", exactScript}, t)
}
