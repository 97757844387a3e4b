// Package plane places a group's nodes in the plane of the two leading
// eigenvectors, and searches that plane for the best split.
//
// If two eigenvectors were all of B, the best split would give each part a wedge
// of the plane. So only the nodes' angular order matters, and a split is two or
// three cuts in that order. The searches differ in which cuts they try. All score
// a candidate by its true gain, which type arcs gives in constant time.
package plane

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/eigen"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"gonum.org/v1/gonum/floats"
)

const (
	// roundingError is the size below which an entry of a unit eigenvector counts as
	// zero, and so does an eigenvalue as a share of the norm.
	roundingError = 1e-11
	// sameAngle is the difference below which two angles count as one.
	sameAngle = 1e-8
)

// Plane holds the node vectors of one group.
type Plane struct {
	eigen.Spectrum
	X, Y      []float64
	Divisible bool // the leading eigenvalue is positive

	// Progress, if not nil, counts the steps of the exhaustive and pruned searches.
	Progress func(done, total int)

	m      *matrix.Matrix
	scorer *matrix.Matrix // what the searches maximise: m, or its approximation
	d      []float64      // the diagonal of D, if the plane is normalised
	angle  []float64      // in [0, 2π)
}

// Split is the best division that a search found.
type Split struct {
	Group  []int32
	Parts  int
	Gain   float64   // the true change in matrix.Inside; it may be negative
	Scored int64     // configurations
	Rays   []float64 // the angles of the boundaries
	Levels []Level   // for the grid
}

// New finds the node vectors for the group of all of m's nodes. If the request
// is for the first eigenvector only, Y is zero.
func New(ctx context.Context, m *matrix.Matrix, req eigen.Request) (*Plane, error) {
	return place(ctx, m, m.Generalised(nil), nil, req)
}

// Normalised is New for B^(G) u = λ D u, where D holds the given strengths.
//
// On a large sparse network the eigenvectors of B^(G) sit on a few hubs, whose
// rows are the largest. Dividing by D gives every node the same say.
func Normalised(ctx context.Context, m *matrix.Matrix, strengths []float64, req eigen.Request) (*Plane, error) {
	// With no padding, each loose fragment of a group has a top eigenvalue to
	// itself. With much more, the faults of the plain plane come back.
	const paddingShare = 0.03
	d := padded(strengths, paddingShare)
	return place(ctx, m, m.Generalised(d), d, req)
}

// Centred is Normalised for weak groups: see matrix.Centred. Its D holds the
// strengths within m, each plus their mean, which keeps the eigenvectors off
// dangling chains as well as hubs.
func Centred(ctx context.Context, m *matrix.Matrix, req eigen.Request) (*Plane, error) {
	d := padded(m.Strengths(), 1)
	return place(ctx, m, m.Centred(d), d, req)
}

// padded returns the strengths, each plus tau times their mean.
func padded(strengths []float64, tau float64) []float64 {
	mean := cmp.Or(floats.Sum(strengths)/float64(len(strengths)), 1)
	d := slices.Clone(strengths)
	floats.AddConst(tau*mean, d)
	return d
}

// place finds the node vectors from b, which is a form of m scaled by D^(−1/2)
// on both sides. A nil d stands for D = I.
func place(ctx context.Context, m *matrix.Matrix, b eigen.Operator, d []float64, req eigen.Request) (*Plane, error) {
	n := m.Len()
	p := &Plane{m: m, scorer: m, d: d, X: make([]float64, n), Y: make([]float64, n), angle: make([]float64, n)}
	if n < 2 {
		return p, nil
	}
	var err error
	if p.Spectrum, err = eigen.Solve(ctx, b, req); err != nil {
		return nil, err
	}
	if req.FirstOnly {
		p.Values[1], p.Vectors[1], p.Smallest = 0, nil, 0
	}
	p.Divisible = p.Values[0] > roundingError*b.Norm()
	for j, coordinate := range [][]float64{p.X, p.Y} {
		height := p.Values[j] - p.Smallest
		if height <= roundingError*b.Norm() {
			continue
		}
		for i, u := range p.Vectors[j] {
			if math.Abs(u) > roundingError {
				coordinate[i] = math.Sqrt(height) * u
			}
		}
	}
	// The solver's vectors are D^(1/2) u. The mean keeps the weights' scale out of the plane.
	total := floats.Sum(d)
	for i, weight := range d {
		scale := math.Sqrt(total / float64(n) / weight)
		p.X[i] *= scale
		p.Y[i] *= scale
	}
	for i := range p.angle {
		p.angle[i] = wrap(math.Atan2(p.Y[i], p.X[i]), 2*math.Pi)
	}
	return p, nil
}

// approximate returns the plane with searches that choose by Σ|R_g|², the
// paper's equation 3. That is the sum of r rᵀ inside the groups.
func (p *Plane) approximate() *Plane {
	n := len(p.X)
	empty := sparse.Rows{Start: make([]int, n+1), Diag: make([]float64, n)}
	var products matrix.Null
	for _, r := range [][]float64{p.X, p.Y} {
		if p.d != nil { // B^(G) is then near the sum of (D r)(D r)ᵀ, over the mean of D
			r = floats.MulTo(make([]float64, n), r, p.d)
			floats.Scale(math.Sqrt(float64(n)/floats.Sum(p.d)), r)
		}
		products.Add(-1, 0, r, r)
	}
	q := *p
	q.scorer = matrix.New(empty, products)
	return &q
}

// Deviations returns the standard deviation of each coordinate.
func (p *Plane) Deviations() (x, y float64) {
	deviation := func(v []float64) float64 {
		centred := slices.Clone(v)
		floats.AddConst(-floats.Sum(v)/float64(len(v)), centred)
		return floats.Norm(centred, 2) / math.Sqrt(float64(len(v)))
	}
	return deviation(p.X), deviation(p.Y)
}

// split numbers the parts, of which there are at most three, and scores them exactly.
func (p *Plane) split(group []int32, scored int64, rays ...float64) Split {
	parts := sparse.Renumber(group, 3)
	return Split{Group: group, Parts: parts, Gain: p.m.Gain(group, parts), Scored: scored, Rays: rays}
}

// wrap brings an angle into [0, period), taking one just short of the period to 0.
func wrap(angle, period float64) float64 {
	angle = math.Mod(angle+period, period)
	if period-angle < sameAngle {
		return 0
	}
	return angle
}

// sortByAngle orders the nodes by angle, and those that share one by number.
// It also returns where each run of a shared angle ends.
func sortByAngle(angle []float64) (order []int32, ends []int) {
	order = make([]int32, len(angle))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int { return cmp.Compare(angle[i], angle[j]) })
	for lo, hi := 0, 1; lo < len(order); hi++ {
		if hi == len(order) || angle[order[hi]]-angle[order[hi-1]] > sameAngle {
			slices.Sort(order[lo:hi])
			lo, ends = hi, append(ends, hi)
		}
	}
	return order, ends
}

// between returns the angle halfway from the node before a position to the node at it.
func between(angle []float64, order []int32, at int, period float64) float64 {
	if at == 0 || at == len(order) {
		return wrap((angle[order[len(order)-1]]+angle[order[0]]+period)/2, period)
	}
	return (angle[order[at-1]] + angle[order[at]]) / 2
}
