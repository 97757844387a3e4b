// Package spectral splits a network once, two or three ways, in the plane of the
// two leading eigenvectors of its modularity matrix.
//
// Each node gets a vector in that plane (see Plane). A search cuts the plane into
// wedges about the origin, and keeps the cut with the highest Q.
//
// [Leading] gives more than two eigenvectors, for methods of your own.
//
// It follows T. Richardson, P. J. Mucha and M. A. Porter, "Spectral
// tripartitioning of networks", Phys. Rev. E 80, 036111 (2009). For the whole
// recursion, see package community.
package spectral

import (
	"context"
	"math"

	"github.com/tripart-go/tripart/pkg/internal/solve/eigen"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/solve/plane"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Plane holds the node vectors of a network,
//
//	r_i = (√(β₁−α) U_i1, √(β₂−α) U_i2),
//
// where β₁ ≥ β₂ are the largest eigenvalues of the generalised modularity
// matrix, U holds their eigenvectors, and α is the smallest eigenvalue.
// Goroutines may share it.
type Plane struct {
	q          *quality.Function
	p          *plane.Plane
	unit       float64 // of p's eigenvalues
	normalised bool
}

// Eigenvalues are the ends of the spectrum of a generalised modularity matrix.
type Eigenvalues struct {
	First    float64 `json:"first"`    // β₁
	Second   float64 `json:"second"`   // β₂
	Smallest float64 `json:"smallest"` // α

	// Inexact says that the solver ran out of steps. That can cost quality, but
	// every reported Q is still exact.
	Inexact bool `json:"inexact,omitempty"`
}

// NewPlane finds the node vectors. It takes some tens to thousands of products
// with the matrix, each in time proportional to the edges.
func NewPlane(ctx context.Context, q *quality.Function) (*Plane, error) {
	if err := q.Err(); err != nil {
		return nil, err
	}
	problem := matrix.Of(q)
	p, err := plane.New(ctx, problem.B, eigen.Precise)
	if err != nil {
		return nil, err
	}
	return &Plane{q: q, p: p, unit: problem.Unit}, nil
}

// NewNormalisedPlane is NewPlane with the eigenvectors of
//
//	B u = λ D u,
//
// where D holds the nodes' strengths, counting every weight as positive, each
// plus 3% of their mean. Use it on large sparse networks, where the eigenvectors of
// B sit on a few nodes. It is not the paper's plane, but the searches and their
// scoring are the same. Each u is scaled so that uᵀ D u is the mean of D.
func NewNormalisedPlane(ctx context.Context, q *quality.Function) (*Plane, error) {
	if err := q.Err(); err != nil {
		return nil, err
	}
	b := matrix.Of(q).B
	p, err := plane.Normalised(ctx, b, b.Strengths(), eigen.Precise)
	if err != nil {
		return nil, err
	}
	return &Plane{q: q, p: p, unit: 1, normalised: true}, nil
}

// orZero makes a nil or zero plane one without nodes.
func (p *Plane) orZero() *Plane {
	if p == nil || p.p == nil {
		return &Plane{p: new(plane.Plane)}
	}
	return p
}

// WithProgress returns the plane with a function that the long searches,
// Exhaustive and Pruned, call as they go, one call at a time.
func (p *Plane) WithProgress(report func(done, total int)) *Plane {
	out := *p.orZero()
	out.p = new(*out.p)
	out.p.Progress = report
	return &out
}

// Function returns the quality function that the plane was made from.
func (p *Plane) Function() *quality.Function { return p.orZero().q }

// Normalised reports whether the plane is from NewNormalisedPlane.
func (p *Plane) Normalised() bool { return p.orZero().normalised }

// Vector returns the coordinates of node i, or NaN if there is no such node.
func (p *Plane) Vector(i int) (x, y float64) {
	if i < 0 || i >= len(p.orZero().p.X) {
		return math.NaN(), math.NaN()
	}
	return p.rescale(p.p.X[i], p.p.Y[i])
}

// Deviations returns the standard deviation of each coordinate over the nodes.
func (p *Plane) Deviations() (x, y float64) {
	p = p.orZero()
	return p.rescale(p.p.Deviations())
}

func (p *Plane) rescale(x, y float64) (float64, float64) {
	scale := math.Sqrt(p.unit)
	return scale * x, scale * y
}

// Eigenvalues returns β₁, β₂ and α.
func (p *Plane) Eigenvalues() Eigenvalues {
	p = p.orZero()
	return Eigenvalues{
		First:    p.unit * p.p.Values[0],
		Second:   p.unit * p.p.Values[1],
		Smallest: p.unit * p.p.Smallest,
		Inexact:  p.p.Inexact,
	}
}
