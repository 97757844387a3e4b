package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Envelope divides a span of resolutions among the partitions that are the best
// found somewhere in it.
type Envelope struct {
	Ranges []Range // by rising resolution, without gaps
	Runs   int     // how many times a method was run
	Log    bool    // the Sweep's, for the figure's axis

	Layered bool // the network has layers, so the partitions are of copies
}

// Range is the resolutions at which one partition is the best found.
type Range struct {
	From, To  float64
	Partition network.Partition

	// The partition's quality at resolution γ is Observed − γ × Expected.
	Observed, Expected float64

	// Estimate is Newman's: the resolution at which maximising Q is fitting the
	// planted-partition model that this partition suggests. It is NaN where there
	// is no such model: with negative weights or added self-loops, and unless
	// edges are denser within communities than between them, with some between.
	// Couplings between layers do not count as edges.
	Estimate float64

	// Stable says that the estimate lies in the range: the partition is the best
	// found at the resolution that it asks for.
	Stable bool
}

// Envelope returns the exact ranges of the resolution in which each partition
// is the best found, where Run takes a grid of steps. The other settings of q
// are kept. Over must be Resolution or empty, and Steps and Independent unset.
//
// A partition's Q is a straight line in γ, so the best ones form the upper
// envelope of their lines (Weir et al., 2017). The methods run at both ends, and
// then wherever two lines of the envelope cross, until every crossing has been
// tried. That takes two or more runs of each method for a range. The best Q is
// convex in γ, so if the methods find it at those points, they miss no range.
//
// Progress is told a total that grows as crossings appear. If the context ends or
// a method fails, the envelope of the finished runs, or nil if there are none,
// comes with the error.
func (s Sweep) Envelope(ctx context.Context, q *quality.Function) (*Envelope, error) {
	s.Over = cmp.Or(s.Over, Resolution)
	if err := s.CheckEnvelope(); err != nil {
		return nil, err
	}
	s, err := s.readyFor(q)
	if err != nil {
		return nil, err
	}
	upper, err := newHull(q, s.From, s.To)
	if err != nil {
		return nil, err
	}
	runs := 0
	tried := map[float64]bool{}
	for err == nil {
		var values []float64
		for _, gamma := range upper.corners() {
			if !tried[gamma] {
				tried[gamma] = true
				values = append(values, gamma)
			}
		}
		if len(values) == 0 {
			break
		}
		var lines []line
		lines, err = s.linesAt(ctx, q, upper, values, runs)
		for _, l := range lines {
			if l.partition != nil {
				upper.add(l)
				runs++
			}
		}
	}
	if runs == 0 {
		return nil, err
	}
	return &Envelope{Ranges: upper.ranges(), Runs: runs, Log: s.Log, Layered: q.Network().Coupling() != ""}, err
}

// CheckEnvelope is Check for Envelope.
func (s Sweep) CheckEnvelope() error {
	s.Over = cmp.Or(s.Over, Resolution)
	switch {
	case s.Over == SelfLoops || s.Over == Omega:
		return fmt.Errorf("the envelope is over the resolution: Q is not a straight line in %s, so take steps", s.Over)
	case s.Steps != 0:
		return errors.New("the envelope takes no steps: it chooses its own values")
	case s.Independent:
		return errors.New("the envelope cannot be independent: it compares every partition at every value")
	}
	return s.Check()
}

// linesAt runs every method at every value, after some earlier runs. A run that
// did not finish leaves a line without a partition.
func (s Sweep) linesAt(
	ctx context.Context, q *quality.Function, upper *hull, values []float64, earlier int,
) ([]line, error) {
	each := len(s.Methods)
	lines := make([]line, len(values)*each)
	progress := func(done, total int) {
		if s.Progress != nil {
			s.Progress(earlier+done, earlier+total)
		}
	}
	err := jobs(ctx, len(lines), false, progress, func(k int) error {
		p, err := s.find(ctx, q, s.Methods[k%each], values[k/each])
		if err != nil {
			return err
		}
		lines[k], err = upper.lineOf(p)
		return err
	})
	return lines, err
}

// Table has a row for each range, with the columns from, to, communities,
// estimate and stable (yes or no).
func (e *Envelope) Table() *Table {
	t := NewTable("from", "to", "communities", "estimate", "stable")
	decimals := e.decimals()
	for _, r := range e.ranges() {
		stable := "no"
		if r.Stable {
			stable = "yes"
		}
		t.Add(Fixed(r.From, decimals), Fixed(r.To, decimals), Int(r.Partition.Count()),
			Fixed(r.Estimate, decimals), Text(stable))
	}
	return t
}

// Memberships has a row for each node of the network that was swept, and its
// community in each range. With layers a row is a copy, named by node and layer.
func (e *Envelope) Memberships(net *network.Network) (*Table, error) {
	var columns []Given
	decimals := e.decimals()
	for _, r := range e.ranges() {
		name := fmt.Sprintf("resolution %s to %s", Fixed(r.From, decimals), Fixed(r.To, decimals))
		columns = append(columns, Given{Name: name, Partition: r.Partition})
	}
	return memberships(net, columns)
}

// ranges reads a nil envelope as an empty one.
func (e *Envelope) ranges() []Range {
	if e == nil {
		return nil
	}
	return e.Ranges
}

// decimals returns six, or more if the narrowest range needs them to show its
// width to two digits.
func (e *Envelope) decimals() int {
	decimals := 6
	for _, r := range e.ranges() {
		if width := r.To - r.From; width > 0 && width < 1 {
			decimals = max(decimals, 1-int(math.Floor(math.Log10(width))))
		}
	}
	return decimals
}
