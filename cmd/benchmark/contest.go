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

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

// contest holds the flags of a comparison with the peers.
type contest struct {
	seeds       int
	long, limit time.Duration
	python, gve string
	only        []string
}

// addChoiceFlags adds the flags that say who takes part.
func (c *contest) addChoiceFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringSliceVar(&c.only, "only", nil, "run only the methods of these names, as the table gives them")
	f.StringVar(&c.python, "python", "", "a Python that has the peer (default: the first found)")
}

func (c *contest) chosen(name string) bool { return c.only == nil || slices.Contains(c.only, name) }

func (c *contest) findIgraph(ctx context.Context, w io.Writer) { c.find(ctx, w, "igraph") }

// find settles c.python, and says which version of a module it has.
func (c *contest) find(ctx context.Context, w io.Writer, module string) {
	var version string
	if c.python, version = findModule(ctx, c.python, module); c.python == "" {
		version = fmt.Sprintf("not found (on Debian, install python3-%s), so it is left out", module)
	}
	fmt.Fprintln(w, module, version)
}

// entrant is one of our methods, and the peer whose time it is measured against.
type entrant struct {
	name     string
	settings community.Settings
	peer     string
}

var (
	quick     = entrant{name: "quick", settings: community.Settings{Method: community.Quick}, peer: gve}
	effortOne = entrant{name: "best --effort 1", settings: community.Settings{Effort: 1}, peer: leiden}
	best      = entrant{name: "best", peer: leiden}
	paper     = entrant{name: "paper", settings: community.Settings{Method: community.Paper}}

	quickThree = entrant{name: "quick --effort 3", peer: leidenTwo,
		settings: community.Settings{Method: community.Quick, Effort: 3}}
	newman = entrant{name: "newman --no-refine", peer: eigenvector,
		settings: community.Settings{Method: community.Newman, NoRefine: true}}
	normalised = entrant{name: "exhaustive --normalise",
		settings: community.Settings{Method: community.Exhaustive, Normalise: true}}
)

func (e entrant) recursive() bool {
	return e.settings.Method != "" && e.settings.Method != community.Quick
}

// sample is the runs of one method on one network.
type sample struct {
	name, note       string
	quality, seconds []float64
	last             network.Partition
}

func (s *sample) add(quality, seconds float64) {
	s.quality = append(s.quality, quality)
	s.seconds = append(s.seconds, seconds)
}

func median(values []float64) float64 {
	_, middle, _ := study.Quartiles(values)
	return middle
}

func (c *contest) run(ctx context.Context, w io.Writer, names []string) error {
	if c.seeds < 1 || c.limit <= 0 || c.long < 0 {
		return errors.New("--seeds and --limit must be positive, and --long cannot be negative")
	}
	c.findIgraph(ctx, w)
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
		fmt.Fprintf(w, "\n%s: %d nodes, %d edges\n\n%s",
			filepath.Base(name), net.Nodes(), q.Network().Edges(), table.Markdown())
	}
	return nil
}

func (c *contest) compare(ctx context.Context, q *quality.Function) (*study.Table, error) {
	t := study.NewTable("method", "Q", "seconds, 1 core", "seconds, all",
		"time / peer's, 1 core", "time / peer's, all", "note")
	add := func(name string, one, all, peer sample) {
		cells := slices.Repeat([]study.Cell{study.Text("")}, 7)
		cells[0], cells[6] = study.Text(name), study.Text(all.note)
		for k, s := range []sample{one, all} {
			if len(s.quality) == 0 {
				continue
			}
			cells[1], cells[2+k] = study.Fixed(median(s.quality), 6), study.Fixed(median(s.seconds), 4)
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
	for _, name := range append(peerNames, gve) {
		if s, ok := peers[name]; ok {
			add(name, s, sample{note: s.note}, sample{})
		}
	}
	timed := entrant{name: fmt.Sprint("best --time ", c.long), settings: community.Settings{Time: c.long}}
	for _, e := range []entrant{quick, quickThree, effortOne, best, timed, newman, paper, normalised} {
		if !c.chosen(e.name) || e.name == timed.name && c.long == 0 {
			continue
		}
		seeds := c.seeds
		if e.recursive() || e.name == timed.name {
			seeds = 1
		}
		one, err1 := c.ours(ctx, q, e, seeds, 1)
		all, err2 := c.ours(ctx, q, e, seeds, runtime.GOMAXPROCS(0))
		if err := errors.Join(err1, err2); err != nil {
			return nil, err
		}
		if e.name == timed.name {
			all.note += fmt.Sprintf("; on 1 core %.6f, %s", one.quality[0], one.note)
		}
		add(e.name, one, all, peers[e.peer])
	}
	return t, nil
}

var launched = time.Now()

func clockTime() time.Duration { return time.Since(launched) }

// ours times a method from the network in memory to the partition.
func (c *contest) ours(ctx context.Context, q *quality.Function, e entrant, seeds, cores int) (sample, error) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
	if e.recursive() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, c.limit)
		defer cancel()
	}
	now := clockTime
	if cores == 1 {
		now = processorTime
	}
	s, settings := sample{name: e.name}, e.settings
	for settings.Seed = range uint64(seeds) {
		runtime.GC()
		began := now()
		r, err := community.Detect(ctx, q.Model().On(q.Network()), settings)
		if err != nil {
			return s, err
		}
		if r.Stopped {
			return sample{name: e.name, note: fmt.Sprint("stopped after ", c.limit)}, nil
		}
		s.add(r.Quality, (now() - began).Seconds())
		s.last = r.Partition
		switch {
		case settings.Time > 0:
			s.note = fmt.Sprint("effort ", r.Settings.Effort)
		case e.recursive() && !settings.NoRefine:
			s.note = fmt.Sprintf("%.6f before KL", r.Stages[0].Quality)
		}
	}
	if seeds > 1 {
		s.note = fmt.Sprintf("lowest %.6f", slices.Min(s.quality))
	}
	return s, nil
}
