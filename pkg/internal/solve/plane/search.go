package plane

import (
	"context"
	"fmt"
	"math"
)

// Options are the variations on the searches, as package spectral documents
// them. The zero value is the paper's.
type Options struct {
	Threshold   float64
	MaxRays     int
	Literal     bool
	Approximate bool
}

// maxRays bounds the grid's cap: 10¹⁰ triples.
const maxRays = 4096

// Check reports whether the named search can run on n nodes with these options.
func (o Options) Check(search string, n int) error {
	switch {
	case math.IsNaN(o.Threshold):
		return fmt.Errorf("the grid's threshold is not a number")
	case o.MaxRays != 0 && (o.MaxRays < 4 || o.MaxRays > maxRays):
		return fmt.Errorf("the grid's cap is %d rays; it must be from 4 to %d", o.MaxRays, maxRays)
	case search == "exhaustive" && n > maxExhaustive:
		return fmt.Errorf("the exhaustive search takes at most %d nodes, not %d: "+
			"the pruned search (--search pruned) finds the same optimum", maxExhaustive, n)
	case search == "pruned" && n > maxPruned:
		return fmt.Errorf("the pruned search takes at most %d nodes, not %d: use the grid", maxPruned, n)
	}
	switch search {
	case "sign", "line", "grid", "exhaustive", "pruned":
		return nil
	}
	return fmt.Errorf("unknown search %q: use sign, line, grid, exhaustive or pruned", search)
}

// Search runs the named search on a divisible plane.
func (p *Plane) Search(ctx context.Context, search string, o Options) (Split, error) {
	if err := o.Check(search, len(p.X)); err != nil {
		return Split{}, err
	}
	if o.Approximate {
		p = p.approximate()
	}
	switch search {
	case "sign":
		return p.Sign(), nil
	case "line":
		return p.Line(), nil
	case "grid":
		return p.Grid(ctx, o)
	case "exhaustive":
		return p.exhaustive(ctx)
	}
	return p.pruned(ctx)
}
