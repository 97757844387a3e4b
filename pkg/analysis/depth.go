package analysis

import (
	"context"
	"fmt"
	"time"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
)

// detectNested is Detect with a Depth. The first level follows the same rule as the
// others, unless the user has set its scale.
func (d *Data) detectNested(ctx context.Context, s community.Settings) (*Result, error) {
	if err := community.CheckSubdivide(d.Function, s); err != nil {
		return nil, d.settings.explain(err)
	}
	began, first := time.Now(), *d
	if !d.settings.Resolution.given && s.Communities == 0 {
		first.settings.Resolution = Auto()
	}
	r, err := first.detectFlat(ctx, s)
	if err != nil {
		return nil, err
	}
	levels, err := community.Subdivide(ctx, r.Result, d.settings.Depth, s)
	switch {
	case ctx.Err() != nil:
		r.Stopped = true
	case err != nil:
		return nil, d.settings.explain(err)
	case len(levels) == 1 && r.Partition.Count() > 1:
		note := "No community divides further: no division that was found is worth its description."
		if r.Outcome != "" && r.Function.Resolution() > 1 {
			note += " These may lie within larger ones: --resolution 1 begins with those."
		}
		r.Notes = append(r.Notes, d.settings.word(note))
	}
	r.Result.Warnings = nil
	for k, level := range levels {
		if k > 0 {
			r.Nested = append(r.Nested, level.Partition)
		}
		for _, warning := range level.Warnings {
			if len(levels) > 1 {
				warning = fmt.Sprintf("Level %d: %s", k+1, warning)
			}
			r.Result.Warnings = append(r.Result.Warnings, warning)
		}
	}
	r.Warnings, r.Took = d.settings.wordAll(r.Result.Warnings), time.Since(began)
	return r, nil
}

// nestedIn returns a record's lower levels for the nodes of a network, in its order.
func nestedIn(record *netfile.Record, net *network.Network) (levels []network.Partition, err error) {
	place := map[string]int{}
	for k, label := range record.Labels {
		place[label] = k
	}
	for _, stored := range record.Nested {
		level := make(network.Partition, net.Nodes())
		for i := range level {
			k, ok := place[net.Label(i)]
			if !ok || k >= len(stored) {
				return nil, fmt.Errorf("a lower level has no community for %q", net.Label(i))
			}
			level[i] = stored[k]
		}
		levels = append(levels, level.Canonical())
	}
	return levels, nil
}
