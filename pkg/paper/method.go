package paper

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
	"gonum.org/v1/gonum/mat"
)

func shipped(name string) *quality.Function {
	return quality.Modularity(must(netfile.Read("data:" + name)))
}

// MethodClaims checks sections II to IV: figures 1 and 3, the formulas, and the
// description of the grid. The small network is Zachary's karate club.
func MethodClaims(ctx context.Context) (*Section, error) {
	return attempt(ctx, func(run runner) *Section {
		q := shipped("karate")
		plane := run.plane(q)
		line := run.split(plane, spectral.Line)
		grid := run.split(plane, spectral.Grid)
		return &Section{Name: "method", Title: "The method (sections II to IV)", Claims: []Claim{
			illustration("Figure 1: the best line through the origin", "two groups",
				sizesAndQ(line.Partition, line.Quality, 4), cutByRays(plane, line, 2)),
			illustration("Figure 3: three rays, in rescaled coordinates", "three groups",
				sizesAndQ(grid.Partition, grid.Quality, 4), cutByRays(plane, grid, 3)),
			turningLine(q.Network().Nodes(), int(line.Configurations)),
			equation3(q, grid),
			wedgeProof(plane, grid.Partition),
			run.rescaling(),
		}}
	})
}

// cutByRays reports whether a split has so many groups, and they are the wedges between its rays.
func cutByRays(plane *spectral.Plane, split *spectral.Split, groups int) bool {
	return split.Partition.Count() == groups && wedges(plane, split.Rays).Equal(split.Partition)
}

func turningLine(nodes, lines int) Claim {
	const reason = "A slip that changes no result. Every node changes side once in half a turn, so there are up to " +
		"n; nodes at one angle move together."
	return exact("Bipartitions that a turning line gives, on karate", fmt.Sprint("n/2 = ", nodes/2), fmt.Sprint(lines)).
		unless(nodes/2 < lines && lines <= nodes, reason)
}

func vector(plane *spectral.Plane, i int) complex128 { return complex(plane.Vector(i)) }

// wedges groups the nodes by the rays that they lie between.
func wedges(plane *spectral.Plane, rays []float64) network.Partition {
	p := make(network.Partition, plane.Function().Network().Nodes())
	for i := range p {
		angle := math.Mod(cmplx.Phase(vector(plane, i))+2*math.Pi, 2*math.Pi)
		passed, _ := slices.BinarySearch(rays, angle)
		p[i] = passed % max(len(rays), 1)
	}
	return p
}

// nearly reports whether two numbers differ only by rounding.
func nearly(a, b float64) bool {
	const rounding = 1e-9
	return math.Abs(a-b) <= rounding*max(math.Abs(a), math.Abs(b))
}

// equation3 evaluates nα + Σ|R_g|² with all n eigenvectors, where it is no approximation.
func equation3(q *quality.Function, split *spectral.Split) Claim {
	var eigen mat.EigenSym
	var u mat.Dense
	eigen.Factorize(must(q.Dense()), true) // B is finite and symmetric
	eigen.VectorsTo(&u)
	beta := eigen.Values(nil)
	sum := float64(len(beta)) * beta[0]
	for _, members := range split.Partition.Groups() {
		for j := range beta {
			coordinate := 0.0
			for _, i := range members {
				coordinate += math.Sqrt(beta[j]-beta[0]) * u.At(i, j)
			}
			sum += coordinate * coordinate
		}
	}
	twoM := 2 * q.Network().TotalWeight()
	return claim("Equation 3 with all eigenvectors, on the split of figure 3",
		fmt.Sprintf("Q, which is %.4f", split.Quality),
		fmt.Sprintf("%.4f, which is %.4g Q", sum, sum/split.Quality), nearly(sum, split.Quality)).
		unless(nearly(sum/twoM, split.Quality),
			fmt.Sprintf("A slip that changes no result. The equation lacks the factor 1/2m; here 2m = %g.", twoM))
}

// wedgeProof moves the first node to another group, and finds the factor that
// the cosine terms need to give the change in Σ|R_g|².
func wedgeProof(plane *spectral.Plane, p network.Partition) Claim {
	sums := make([]complex128, p.Count())
	for i, g := range p {
		sums[g] += vector(plane, i)
	}
	r := vector(plane, 0)
	from := sums[p[0]]
	to := sums[(p[0]+1)%len(sums)]
	dot := func(a, b complex128) float64 { return real(a * cmplx.Conj(b)) }
	change := dot(from-r, from-r) + dot(to+r, to+r) - dot(from, from) - dot(to, to)
	factor := (change/2 - dot(r, r)) / (dot(r, to) - dot(r, from))
	return claim("The factor on the cosine terms in the proof about wedges", "2", fmt.Sprintf("%.6g", factor),
		nearly(factor, 2)).
		unless(nearly(factor, 1), "A slip that changes no result: the proof goes through without the factor. Solved "+
			"for from one move on karate.")
}
