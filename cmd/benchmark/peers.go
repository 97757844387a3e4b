package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/simple"
)

//go:embed peer.py
var igraphScript string

const (
	leiden      = "igraph Leiden"
	leidenTwo   = "igraph Leiden at its default" // two iterations, where the others make ten
	leidenLong  = "igraph Leiden, best of many"
	louvain     = "igraph Louvain"
	eigenvector = "igraph leading eigenvector"
	gonum       = "gonum Louvain"
)

var peerNames = []string{leiden, leidenTwo, leidenLong, louvain, eigenvector, gonum}

// Each peer runs in a process of its own, so that it can be stopped. It reads
// one task and prints one outcome for each run; we score the partitions.
type (
	task struct {
		Nodes   int
		Edges   []network.Edge
		File    string // if not empty, an edge list to read in place of Edges
		Method  string
		Seeds   int
		Seconds float64 // if not zero, run until then and give only the best
		Pairs   int     // for an eigensolver

		Layer     []int // of each node, in a network with layers
		Couplings []network.Edge
	}
	outcome struct {
		Seconds    float64
		Membership network.Partition
	}
)

func findIgraph(ctx context.Context, given string) (python, version string) {
	return findModule(ctx, given, "igraph")
}

// findModule returns a Python that has a module, and the module's version, or nothing.
func findModule(ctx context.Context, given, module string) (python, version string) {
	script := fmt.Sprintf("import %s as m; print(getattr(m, '__version__', None) or m.version)", module)
	candidates := []string{"python3", "/usr/bin/python3"}
	if given != "" {
		candidates = []string{given}
	}
	for _, python := range candidates {
		if out, err := exec.CommandContext(ctx, python, "-c", script).Output(); err == nil {
			return python, strings.TrimSpace(string(out))
		}
	}
	return "", ""
}

func (c *contest) peers(ctx context.Context, q *quality.Function) (map[string]sample, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	edges := slices.Collect(q.Network().AllEdges())
	samples := map[string]sample{}
	for _, name := range peerNames {
		t := task{Nodes: q.Network().Nodes(), Edges: edges, Method: name, Seeds: c.seeds}
		command := c.igraph()
		switch name {
		case leidenLong:
			t.Method, t.Seconds = leiden, c.long.Seconds()
		case gonum:
			command, t.Seeds = []string{self, "gonum"}, min(c.seeds, 3)
		}
		if command[0] == "" || !c.chosen(name) || name == leidenLong && c.long == 0 {
			continue
		}
		if samples[name], err = c.peer(ctx, q, command, t); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	if c.gve != "" {
		samples[gve], err = c.timeGVE(ctx, q.Network())
	}
	return samples, err
}

func (c *contest) igraph() []string { return []string{c.python, "-c", igraphScript} }

// peer runs one process. If it fails or runs out of time, the note says so.
func (c *contest) peer(ctx context.Context, q *quality.Function, command []string, t task) (s sample, err error) {
	ctx, cancel := context.WithTimeout(ctx, c.limit+time.Duration(t.Seconds*float64(time.Second)))
	defer cancel()
	input, err := json.Marshal(t)
	if err != nil {
		return s, err
	}
	s.name = t.Method
	var complaints strings.Builder
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaints
	out, failure := cmd.Output()
	for line := range bytes.Lines(out) {
		var o outcome
		if json.Unmarshal(line, &o) != nil {
			break // cut off
		}
		score, err := q.Score(o.Membership)
		if err != nil {
			return s, err
		}
		s.add(score, o.Seconds)
		s.last = o.Membership
	}
	switch said := strings.TrimSpace(complaints.String()); {
	case failure != nil && ctx.Err() != nil:
		s.note = fmt.Sprintf("stopped after %v and %d runs", c.limit, len(s.quality))
	case failure != nil:
		s.note = "failed: " + said[strings.LastIndex(said, "\n")+1:]
	}
	return s, nil
}

func gonumCommand() *cobra.Command {
	return &cobra.Command{Use: "gonum", Hidden: true, RunE: func(cmd *cobra.Command, _ []string) error {
		var t task
		if err := json.NewDecoder(cmd.InOrStdin()).Decode(&t); err != nil {
			return err
		}
		g := simple.NewWeightedUndirectedGraph(0, 0)
		for i := range t.Nodes {
			g.AddNode(simple.Node(i))
		}
		for _, e := range t.Edges {
			if e.From != e.To { // gonum's simple graphs have no loops
				g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(e.From), simple.Node(e.To), e.Weight))
			}
		}
		for seed := range uint64(t.Seeds) {
			began := time.Now()
			groups := community.Modularize(g, 1, rand.NewPCG(seed, 0)).Communities()
			o := outcome{time.Since(began).Seconds(), make(network.Partition, t.Nodes)}
			for c, nodes := range groups {
				for _, node := range nodes {
					o.Membership[node.ID()] = c
				}
			}
			if err := json.NewEncoder(cmd.OutOrStdout()).Encode(o); err != nil {
				return err
			}
		}
		return nil
	}}
}
