package main

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

// measurement is one process's reading of a file and its search.
type measurement struct {
	Reading, Search, Quality float64
	Effort                   int
	Peak                     float64 // bytes resident; 0 where the system does not say
}

// scaled are the methods that scale measures.
var scaled = []entrant{quick, effortOne, best}

func scaleCommand() *cobra.Command {
	var c contest
	var p network.Planted
	var least, most, size int
	cmd := &cobra.Command{
		Use:   "scale",
		Short: "Measure reading, time and memory on planted networks of rising size",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if size < 1 || least < 1 || c.seeds < 1 || !(p.Degree >= 1) {
				return errors.New("--group-size, --from, --runs and --degree must be at least 1")
			}
			c.findIgraph(cmd.Context(), cmd.OutOrStdout())
			t := study.NewTable("edges", "method", "effort", "million edges read a second",
				"seconds", "time / Leiden's", "peak bytes an edge", "Q")
			for edges := least; edges <= most; edges *= 10 {
				p.Nodes = int(2 * float64(edges) / p.Degree)
				p.Groups = max(2, p.Nodes/size)
				if err := c.measurePlanted(cmd.Context(), t, p); err != nil {
					return err
				}
			}
			_, err := fmt.Fprint(cmd.OutOrStdout(), "\n", t.Markdown())
			return err
		},
	}
	f := cmd.Flags()
	f.IntVar(&least, "from", 100_000, "the fewest edges")
	f.IntVar(&most, "edges", 10_000_000, "the most edges")
	f.IntVar(&size, "group-size", 1000, "nodes in a planted group")
	f.Float64Var(&p.Degree, "degree", 20, "the mean degree")
	f.Float64Var(&p.Mixing, "mixing", 0.3, "the share of edges between groups")
	f.Float64Var(&p.Exponent, "exponent", 0, "the degrees' power law; 0 for even degrees")
	f.IntVar(&c.seeds, "runs", 1, "runs of each method, whose median is given")
	f.DurationVar(&c.limit, "limit", 10*time.Minute, "the time after which Leiden is stopped")
	c.addChoiceFlags(cmd)
	return cmd
}

// measurePlanted writes a network as an edge list, and adds a row for each method.
func (c *contest) measurePlanted(ctx context.Context, t *study.Table, p network.Planted) error {
	dir, err := os.MkdirTemp("", "tripart-scale")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	net, truth, err := p.Generate()
	if err != nil {
		return err
	}
	path := filepath.Join(dir, "edges.txt")
	pair := func(w io.Writer, e network.Edge) { fmt.Fprintln(w, e.From, e.To) }
	if err := writeEdges(path, "", net, pair); err != nil {
		return err
	}
	q, edges := quality.Modularity(net), net.Edges()
	planted, err := q.Score(truth)
	if err != nil {
		return err
	}
	blank := study.Text("")
	t.Add(study.Int(edges), study.Text("planted groups"), blank, blank, blank, blank, blank, study.Fixed(planted, 4))

	var peer sample
	if c.python != "" && c.chosen(leiden) {
		job := task{Nodes: p.Nodes, File: path, Method: leiden, Seeds: c.seeds}
		if peer, err = c.peer(ctx, q, c.igraph(), job); err != nil {
			return err
		}
	}
	if peer.seconds != nil {
		t.Add(study.Int(edges), study.Text(leiden), blank, blank,
			study.Fixed(median(peer.seconds), 3), blank, blank, study.Fixed(median(peer.quality), 4))
	}
	debug.FreeOSMemory()
	for _, e := range scaled {
		if !c.chosen(e.name) {
			continue
		}
		m, err := measure(ctx, path, e, c.seeds)
		if err != nil {
			return err
		}
		effort, ratio := blank, blank
		if m.Effort > 0 {
			effort = study.Int(m.Effort)
		}
		if peer.seconds != nil {
			ratio = study.Fixed(m.Search/median(peer.seconds), 2)
		}
		t.Add(study.Int(edges), study.Text(e.name), effort, study.Fixed(float64(edges)/m.Reading/1e6, 1),
			study.Fixed(m.Search, 3), ratio, study.Fixed(m.Peak/float64(edges), 0), study.Fixed(m.Quality, 4))
	}
	return nil
}

// measure runs a method in some new processes. It returns the median times and the highest peak.
func measure(ctx context.Context, path string, e entrant, runs int) (m measurement, err error) {
	self, err := os.Executable()
	if err != nil {
		return m, err
	}
	var reading, search, peak []float64
	for range runs {
		child := exec.CommandContext(ctx, self, "measure", path, e.name)
		child.Stderr = os.Stderr
		out, err := child.Output()
		if err = cmp.Or(err, json.Unmarshal(out, &m)); err != nil {
			return m, err
		}
		reading = append(reading, m.Reading)
		search = append(search, m.Search)
		peak = append(peak, m.Peak)
	}
	m.Reading, m.Search, m.Peak = median(reading), median(search), slices.Max(peak)
	return m, nil
}

// writeEdges writes a header, and then each edge as the given function prints it.
func writeEdges(path, header string, net *network.Network, line func(io.Writer, network.Edge)) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(f)
	w.WriteString(header)
	for e := range net.AllEdges() {
		line(w, e)
	}
	return errors.Join(w.Flush(), f.Close())
}

func measureCommand() *cobra.Command {
	measure := func(cmd *cobra.Command, args []string) error {
		k := slices.IndexFunc(scaled, func(e entrant) bool { return e.name == args[1] })
		if k < 0 {
			return fmt.Errorf("unknown method %q", args[1])
		}
		began := time.Now()
		net, err := netfile.Read(args[0])
		if err != nil {
			return err
		}
		read := time.Now()
		r, err := community.Detect(cmd.Context(), quality.Modularity(net), scaled[k].settings)
		if err != nil {
			return err
		}
		return json.NewEncoder(cmd.OutOrStdout()).Encode(measurement{
			Reading: read.Sub(began).Seconds(),
			Search:  time.Since(read).Seconds(),
			Quality: r.Quality,
			Effort:  r.Settings.Effort,
			Peak:    peakBytes(),
		})
	}
	return &cobra.Command{Use: "measure FILE METHOD", Hidden: true, Args: cobra.ExactArgs(2), RunE: measure}
}

// peakBytes asks Linux for the most memory that this process has had resident.
func peakBytes() float64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kB float64
	fmt.Sscan(rest, &kB)
	return 1024 * kB
}
