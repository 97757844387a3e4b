package correlate

import (
	"fmt"
	"math"
	"sync"

	"github.com/tripart-go/tripart/pkg/network"
)

// MaxEdges is the most edges that correlations may give: all pairs of 10,000 columns.
const MaxEdges = maxWhole * maxWhole / 2

// The limits on nodes. They keep a slip from exhausting the memory or a day.
const (
	maxColumns = 100_000
	maxWhole   = 10_000 // of a matrix that is held whole
)

// checkSize refuses a table that is too small, or sure to pass a limit.
func checkSize(rows, columns int, s Shaping) error {
	const transpose = "--transpose if the nodes are in the rows"
	pairs := pairsAmong(columns)
	switch {
	case columns < 2:
		return fmt.Errorf("correlations need at least 2 columns, and there are %d", columns)
	case rows < minShared:
		return fmt.Errorf("correlations need at least %d rows of observations, and there are %d", minShared, rows)
	case columns > maxColumns:
		return fmt.Errorf("%d columns are more than the limit of %d: choose some with --columns, or give %s",
			columns, maxColumns, transpose)
	case s.quota(pairs) > MaxEdges && (s.MinWeight == 0 || s.Strongest > 0):
		return fmt.Errorf("%d columns would give %.0f edges, more than the limit of %d: "+
			"keep fewer, as with --strongest 0.001, or give %s", columns, s.quota(pairs), MaxEdges, transpose)
	}
	return nil
}

func pairsAmong(nodes int) float64 { return float64(nodes) * float64(nodes-1) / 2 }

// pair is two nodes and their weight.
type pair struct {
	i, j   int32
	weight float64
}

// thresholder shapes the pairs of a matrix as they stream by, so that the matrix is
// never held. It raises its threshold whenever it holds twice what it needs. The
// threshold never passes the final one, so the order of the pairs has no effect.
// Goroutines may share a thresholder.
type thresholder struct {
	shaping Shaping
	pairs   float64 // of the whole matrix

	mu    sync.Mutex
	held  []pair
	least float64 // the threshold so far
	full  float64 // the number of pairs held at which to raise it

	lostSigns bool // Unweighted made a negative edge positive
}

func newThresholder(s Shaping, nodes int) *thresholder {
	pairs := pairsAmong(nodes)
	return &thresholder{shaping: s, pairs: pairs, least: s.MinWeight, full: 2 * s.quota(pairs)}
}

// threshold returns a size that spares the caller the pairs below it.
func (v *thresholder) threshold() float64 {
	v.mu.Lock()
	defer v.mu.Unlock()
	return v.least
}

// add takes some pairs. It does not keep the slice.
func (v *thresholder) add(pairs []pair) error {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.hold(pairs)
	if float64(len(v.held)) >= v.full {
		v.raise()
	}
	if v.shaping.Strongest == 0 && len(v.held) > MaxEdges || len(v.held) > 2*MaxEdges {
		return fmt.Errorf("over %d edges, which is the limit, have a size of at least %.3g: "+
			"raise --min-weight, or give a small --strongest", MaxEdges, v.least)
	}
	return nil
}

// hold appends the pairs that reach the threshold.
func (v *thresholder) hold(pairs []pair) {
	for _, p := range pairs {
		if p.weight = v.shaping.weight(p.weight, v.least); p.weight != 0 {
			v.held = append(v.held, p)
		}
	}
}

// raise sets the threshold that the pairs so far call for, and drops the rest.
func (v *thresholder) raise() {
	pairs := v.held
	sizes := make([]float64, len(pairs))
	for k, p := range pairs {
		sizes[k] = math.Abs(p.weight)
	}
	v.least = max(v.least, v.shaping.least(sizes, v.pairs))
	v.held = pairs[:0]
	v.hold(pairs)
	v.full = max(v.full, 2*float64(len(v.held))) // ties may fill it
}

// network returns the shaped network of all the pairs. It uses the thresholder up.
func (v *thresholder) network(labels []string) (*network.Network, error) {
	if v.shaping.Strongest > 0 {
		v.raise()
	}
	var b network.Builder
	for _, label := range labels {
		b.Node(label)
	}
	for _, p := range v.held {
		if v.shaping.Unweighted {
			v.lostSigns = v.lostSigns || p.weight < 0
			p.weight = 1
		}
		b.Edge(int(p.i), int(p.j), p.weight)
	}
	v.held = nil
	return b.Build()
}
