package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

//go:embed layers.py
var leidenalgScript string

const leidenalg = "leidenalg"

// layered is a public network with layers, and how to read its file.
type layered struct {
	file     string
	settings netfile.Settings
	omega    float64
}

var layeredNetworks = []layered{
	{"Sall_votes.csv.gz", netfile.Settings{Layers: "congress"}, 0.5},
	{"primaryschool.csv.gz", netfile.Settings{Window: "3600", AllNodes: true}, 1},
	{"asoiaf-books1-5-edges.csv", netfile.Settings{Layers: "book"}, 5},
	{"aucs.mpx", netfile.Settings{AllNodes: true}, 0.1},
	{"EUAirTransportation_multiplex.edges", netfile.Settings{Layers: "1", Coupling: network.Categorical}, 0.1},
	{"homo_genetic_multiplex.edges.gz",
		netfile.Settings{Layers: "1", Coupling: network.Categorical, Unweighted: true, Diagonal: "drop"}, 0.5},
}

func layersCommand() *cobra.Command {
	var c contest
	cmd := &cobra.Command{
		Use:   "layers FOLDER",
		Short: "Run Tripart beside leidenalg on the networks with layers that docs/benchmarks.md lists",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return c.runLayers(cmd.Context(), cmd.OutOrStdout(), args[0])
		},
	}
	cmd.Flags().IntVar(&c.seeds, "seeds", 5, "runs of each method, whose median is given")
	cmd.Flags().DurationVar(&c.limit, "limit", 10*time.Minute, "the time after which leidenalg is stopped on a network")
	c.addChoiceFlags(cmd)
	return cmd
}

func (c *contest) runLayers(ctx context.Context, w io.Writer, folder string) error {
	if c.seeds < 1 || c.limit <= 0 {
		return errors.New("--seeds and --limit must be positive")
	}
	c.find(ctx, w, leidenalg)
	t := study.NewTable("network", "copies", "layers", "method", "Q", "seconds, 1 core", "time / leidenalg's", "note")
	for _, l := range layeredNetworks {
		path := filepath.Join(folder, l.file)
		if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
			fmt.Fprintln(w, path, "is missing, so it is left out")
			continue
		}
		net, _, err := netfile.Load(path, l.settings)
		if err != nil {
			return err
		}
		q := quality.Modularity(net.Undirected()).WithOmega(l.omega)
		if err := c.compareLayers(ctx, t, l.file, q); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	_, err := fmt.Fprint(w, "\n", t.Markdown())
	return err
}

// compareLayers adds a row for each method.
func (c *contest) compareLayers(ctx context.Context, t *study.Table, name string, q *quality.Function) error {
	if err := q.Err(); err != nil {
		return err
	}
	net := q.Network()
	var peer sample
	add := func(s sample) {
		var score, seconds, ratio study.Cell
		if len(s.quality) > 0 {
			score, seconds = study.Fixed(median(s.quality), 6), study.Fixed(median(s.seconds), 4)
			if len(peer.seconds) > 0 {
				ratio = study.Fixed(median(s.seconds)/median(peer.seconds), 3)
			}
		}
		t.Add(study.Text(name), study.Int(net.Nodes()), study.Int(len(net.Layers())),
			study.Text(s.name), score, seconds, ratio, study.Text(s.note))
	}
	if c.python != "" && c.chosen(leidenalg) {
		var err error
		if peer, err = c.peer(ctx, q, []string{c.python, "-c", leidenalgScript}, layeredTask(q, c.seeds)); err != nil {
			return err
		}
		add(peer)
	}
	for _, e := range []entrant{quick, effortOne, best} {
		if !c.chosen(e.name) {
			continue
		}
		s, err := c.ours(ctx, q, e, c.seeds, 1)
		if err != nil {
			return err
		}
		add(s)
	}
	return nil
}

func layeredTask(q *quality.Function, seeds int) task {
	net := q.Network()
	t := task{Nodes: net.Nodes(), Edges: slices.Collect(net.AllEdges()), Method: leidenalg, Seeds: seeds}
	for i := range net.Nodes() {
		t.Layer = append(t.Layer, net.LayerOf(i))
	}
	for i, j := range net.Couplings() {
		t.Couplings = append(t.Couplings, network.Edge{From: i, To: j, Weight: q.Omega()})
	}
	return t
}
