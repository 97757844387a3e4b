package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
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

// measurement is one process's reading of a file and its search at effort 1.
type measurement struct {
	Reading, Search, Quality float64
	Peak                     float64 // bytes resident; 0 where the system does not say
}

func scaleCommand() *cobra.Command {
	var p network.Planted
	var most, size int
	cmd := &cobra.Command{
		Use:   "scale",
		Short: "Measure reading, effort 1 and memory on planted networks of rising size",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if size < 1 || !(p.Degree >= 1) {
				return errors.New("--group-size and --degree must be at least 1")
			}
			t := study.NewTable("edges", "nodes", "million edges read a second", "seconds", "times the step before", "peak bytes an edge", "Q", "planted Q")
			before := math.NaN()
			for edges := 100_000; edges <= most; edges *= 10 {
				p.Nodes = int(2 * float64(edges) / p.Degree)
				p.Groups = max(2, p.Nodes/size)
				m, planted, err := measurePlanted(p, runsFor(edges))
				if err != nil {
					return err
				}
				t.Add(study.Int(edges), study.Int(p.Nodes), study.Fixed(float64(edges)/m.Reading/1e6, 1), study.Fixed(m.Search, 3),
					study.Fixed(m.Search/before, 1), study.Fixed(m.Peak/float64(edges), 0), study.Fixed(m.Quality, 4), study.Fixed(planted, 4))
				before = m.Search
			}
			_, err := fmt.Fprint(cmd.OutOrStdout(), "\n", t.Markdown())
			return err
		},
	}
	f := cmd.Flags()
	f.IntVar(&most, "edges", 10_000_000, "the most edges")
	f.IntVar(&size, "group-size", 1000, "nodes in a planted group")
	f.Float64Var(&p.Degree, "degree", 20, "the mean degree")
	f.Float64Var(&p.Mixing, "mixing", 0.3, "the share of edges between groups")
	f.Float64Var(&p.Exponent, "exponent", 0, "the degrees' power law; 0 for even degrees")
	return cmd
}

// runsFor gives more runs to the smallest network, whose times vary the most.
func runsFor(edges int) int {
	if edges <= 100_000 {
		return 11
	}
	return 3
}

// measurePlanted writes a network as an edge list, and measures it in some new
// processes. It returns the median times and the highest peak, and the planted Q.
func measurePlanted(p network.Planted, runs int) (m measurement, planted float64, err error) {
	dir, err := os.MkdirTemp("", "tripart-scale")
	if err != nil {
		return m, 0, err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "edges.txt")
	if planted, err = writePlanted(path, p); err != nil {
		return m, 0, err
	}
	debug.FreeOSMemory()
	self, err := os.Executable()
	if err != nil {
		return m, 0, err
	}
	var reading, search, peak []float64
	for range runs {
		child := exec.Command(self, "measure", path)
		child.Stderr = os.Stderr
		out, err := child.Output()
		if err = cmp.Or(err, json.Unmarshal(out, &m)); err != nil {
			return m, 0, err
		}
		reading, search, peak = append(reading, m.Reading), append(search, m.Search), append(peak, m.Peak)
	}
	return measurement{median(reading), median(search), m.Quality, slices.Max(peak)}, planted, nil
}

func writePlanted(path string, p network.Planted) (planted float64, err error) {
	net, truth, err := p.Generate()
	if err != nil {
		return 0, err
	}
	f, err := os.Create(path)
	if err != nil {
		return 0, err
	}
	w := bufio.NewWriter(f)
	for e := range net.AllEdges() {
		fmt.Fprintln(w, e.From, e.To)
	}
	planted, err = quality.Modularity(net).Score(truth)
	return planted, errors.Join(err, w.Flush(), f.Close())
}

func measureCommand() *cobra.Command {
	return &cobra.Command{Use: "measure", Hidden: true, Args: cobra.ExactArgs(1), RunE: func(cmd *cobra.Command, args []string) error {
		began := time.Now()
		net, err := netfile.Read(args[0])
		if err != nil {
			return err
		}
		read := time.Now()
		r, err := community.Detect(cmd.Context(), quality.Modularity(net), community.Settings{Effort: 1})
		if err != nil {
			return err
		}
		return json.NewEncoder(cmd.OutOrStdout()).Encode(measurement{read.Sub(began).Seconds(), time.Since(read).Seconds(), r.Quality, peakBytes()})
	}}
}

// peakBytes asks Linux for the most memory that this process has had resident.
func peakBytes() float64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kB float64
	fmt.Sscan(rest, &kB)
	return 1024 * kB
}
