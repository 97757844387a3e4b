package community

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/parallel"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/solve/multilevel"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Level is a partition of all the nodes, whose communities lie within those of the level above.
type Level struct {
	Partition network.Partition // numbered from 0 by falling size
	Warnings  []string          // as those of a Result, less any that the level below has mended
}

// Subdivide divides each community of a result again wherever that pays, to at most
// depth levels in all. It returns the result's own level, and then those that divide
// anything. The first is best found by ChooseResolution, which follows the same rule.
//
// This is the paper's subnetwork-restricted partitioning, with a rule for stopping.
// Each community is taken as a network of its own, and its resolution is chosen as
// ChooseResolution does. One community, or faint groups, ends that branch.
//
// The settings are those of the first level's search. Best gets half their effort, and
// Start, Communities and Time are not used.
// If the context ends first, it returns the finished levels and the context's error.
func Subdivide(ctx context.Context, first *Result, depth int, s Settings) (levels []Level, err error) {
	if first == nil {
		return nil, errors.New("there is no result to divide")
	}
	q := first.Function
	if err := CheckSubdivide(q, s); err != nil {
		return nil, err
	}
	if depth < 1 {
		return nil, fmt.Errorf("the depth is %d; it must be at least 1", depth)
	}
	if n := q.Network().Nodes(); len(first.Partition) != n {
		return nil, fmt.Errorf("the partition to divide has %d nodes and the network has %d", len(first.Partition), n)
	}
	p := first.Partition.Canonical()
	levels = []Level{{Partition: p, Warnings: first.Warnings}}
	if slices.Contains([]Outcome{OneCommunity, TooLittleData, Faint}, first.Outcome) {
		return levels, ctx.Err()
	}
	q = q.WithResolution(1)
	s.Start, s.Communities, s.Time = nil, 0, 0
	if s.method() == Best { // by default each small community would get as much time as a whole network
		const timesLess = 2 // effort than the whole, as the parts are easier to search
		s.Effort = max(1, cmp.Or(s.Effort, multilevel.DefaultEffort(matrix.Of(q).B))/timesLess)
	}
	whole := newDescription(q)
	open, awaitsNext := whole.nodes, first.nextLevelMends
	for level := 2; level <= depth; level++ {
		next, err := divide(ctx, q, p, open, s)
		if err != nil {
			return levels, err
		}
		above := &levels[len(levels)-1]
		if len(next.divided) == 0 {
			if awaitsNext {
				above.Warnings = []string{triangleWarning}
			}
			break
		}
		if awaitsNext { // any triangles that are left get the new level's warning
			above.Warnings = nil
		}
		d := next.doubt(ctx, q, whole, level, s.Seed)
		p, open, awaitsNext = next.partition, next.divided, d.nextLevelMends
		levels = append(levels, Level{Partition: p, Warnings: d.warnings()})
	}
	return levels, ctx.Err()
}

// CheckSubdivide says why Subdivide cannot apply, if it cannot, before there is a result to
// divide. It gives ErrNoChoice for the quality functions that ChooseResolution refuses.
func CheckSubdivide(q *quality.Function, s Settings) error {
	if err := q.Err(); err != nil {
		return err
	}
	why := checkResolution(q, Settings{})
	if s.Method == KernighanLin {
		why = errors.New("the method kl only refines a given partition")
	}
	if why != nil {
		return noChoice("communities within communities", why)
	}
	return s.Check()
}

// division is a partition after one more level.
type division struct {
	partition network.Partition
	divided   []int // the nodes of the communities that were divided
	dense     bool  // one of those has dense weights
	close     int   // in so many of them the choice was close
}

// divide tries each community of a canonical partition that has any of the open nodes.
func divide(ctx context.Context, q *quality.Function, p network.Partition, open []int, s Settings) (division, error) {
	groups := p.Groups()
	var tried []int
	for _, i := range open {
		tried = append(tried, p[i])
	}
	slices.Sort(tried)
	tried = slices.Compact(tried)

	report := s.Progress
	s.Progress = nil
	count := parallel.Counter(len(tried), func(done, total int) {
		if report != nil {
			report(Progress{Stage: "depth", Done: done, Total: total})
		}
	})
	parts := make([]division, len(tried))
	err := parallel.Try(ctx, len(tried), func(k int) (err error) {
		defer count()
		parts[k], err = divideOne(ctx, q, groups[tried[k]], s)
		return err
	})
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return division{}, err
	}

	all, unused := division{partition: slices.Clone(p)}, len(groups)
	for _, part := range parts {
		for k, i := range part.divided {
			all.partition[i] = unused + part.partition[k]
		}
		unused += len(part.divided)
		all.divided = append(all.divided, part.divided...)
		all.dense = all.dense || part.dense
		all.close += part.close
	}
	all.partition = all.partition.Canonical()
	return all, nil
}

// divideOne returns the division of some nodes as a network of their own. It is empty unless it pays.
func divideOne(ctx context.Context, q *quality.Function, members []int, s Settings) (division, error) {
	net, err := q.Network().Subnetwork(members)
	if err != nil {
		return division{}, err
	}
	own := q.Model().On(net)
	if own.Err() != nil { // it has no edges
		return division{}, nil
	}
	l := newLadder(own, s)
	candidates, err := l.candidates(ctx)
	if err != nil || len(candidates) == 0 {
		return division{}, err
	}
	winner := briefest(candidates)
	if winner.length >= 0 {
		return division{}, nil
	}
	part := division{partition: winner.Partition, divided: members, dense: hasDenseWeights(own, l.description)}
	if l.runnersUp(winner) != nil {
		part.close = 1
	}
	return part, nil
}
