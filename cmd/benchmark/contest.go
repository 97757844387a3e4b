package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

// contest holds the flags of a comparison with the peers.
type contest struct {
	seeds       int
	long, limit time.Duration
	python      string
}

// sample is the runs of one method on one network.
type sample struct {
	quality, seconds []float64
	note             string
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func (c *contest) run(ctx context.Context, w io.Writer, names []string) error {
	if c.seeds < 1 || c.limit <= 0 || c.long < 0 {
		return errors.New("--seeds and --limit must be positive, and --long cannot be negative")
	}
	var version string
	if c.python, version = findIgraph(ctx, c.python); c.python == "" {
		version = "not found (on Debian, install python3-igraph), so it is left out"
	}
	fmt.Fprintln(w, "igraph", version)
	for _, name := range names {
		net, err := netfile.Read(name)
		if err != nil {
			return err
		}
		q := quality.New(net.Undirected(), quality.NewmanGirvan) // the one that all three have
		if err := q.Err(); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		table, err := c.compare(ctx, q)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		fmt.Fprintf(w, "\n%s: %d nodes, %d edges\n\n%s", filepath.Base(name), net.Nodes(), q.Network().Edges(), table.Markdown())
	}
	return nil
}

func (c *contest) compare(ctx context.Context, q *quality.Function) (*study.Table, error) {
	t := study.NewTable("method", "Q", "seconds, 1 core", "seconds, all", "time / peer's, 1 core", "time / peer's, all", "note")
	add := func(name string, one, all, peer sample) {
		cells := slices.Repeat([]study.Cell{study.Text("")}, 7)
		cells[0], cells[6] = study.Text(name), study.Text(all.note)
		for k, s := range []sample{one, all} {
			if len(s.quality) == 0 {
				continue
			}
			cells[1], cells[2+k] = study.Fixed(median(s.quality), 6), study.Fixed(median(s.seconds), 3)
			if len(peer.seconds) > 0 {
				cells[4+k] = study.Fixed(median(s.seconds)/median(peer.seconds), 2)
			}
		}
		t.Add(cells...)
	}
	peers, err := c.peers(ctx, q)
	if err != nil {
		return nil, err
	}
	for _, name := range peerNames {
		if s, ok := peers[name]; ok {
			add(name, s, sample{note: s.note}, sample{})
		}
	}
	for _, m := range []struct {
		name     string
		settings community.Settings
		seeds    int
		peer     string
	}{
		{"best --effort 1", community.Settings{Effort: 1}, c.seeds, leiden},
		{"best", community.Settings{}, c.seeds, leiden},
		{fmt.Sprint("best --time ", c.long), community.Settings{Time: c.long}, min(1, int(c.long)), ""},
		{"newman --no-refine", community.Settings{Method: community.Newman, NoRefine: true}, 1, eigenvector},
		{"paper", community.Settings{Method: community.Paper}, 1, ""},
	} {
		if m.seeds == 0 {
			continue
		}
		one, err1 := c.ours(ctx, q, m.settings, m.seeds, 1)
		all, err2 := c.ours(ctx, q, m.settings, m.seeds, runtime.GOMAXPROCS(0))
		if err := errors.Join(err1, err2); err != nil {
			return nil, err
		}
		if m.settings.Time > 0 {
			all.note += fmt.Sprintf("; on 1 core %.6f, %s", one.quality[0], one.note)
		}
		add(m.name, one, all, peers[m.peer])
	}
	return t, nil
}

// ours times a method from the network in memory to the partition.
func (c *contest) ours(ctx context.Context, q *quality.Function, settings community.Settings, seeds, cores int) (s sample, err error) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
	if settings.Method != "" {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, c.limit)
		defer cancel()
	}
	for settings.Seed = range uint64(seeds) {
		runtime.GC()
		began := time.Now()
		r, err := community.Detect(ctx, quality.Modularity(q.Network()), settings)
		if err != nil {
			return s, err
		}
		if r.Stopped {
			return sample{note: fmt.Sprint("stopped after ", c.limit)}, nil
		}
		s.quality, s.seconds = append(s.quality, r.Quality), append(s.seconds, time.Since(began).Seconds())
		if settings.Time > 0 {
			s.note = fmt.Sprint("effort ", r.Settings.Effort)
		}
	}
	if seeds > 1 {
		s.note = fmt.Sprintf("lowest %.6f", slices.Min(s.quality))
	}
	return s, nil
}
