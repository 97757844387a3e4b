package spectral

import (
	"context"
	"fmt"

	"github.com/tripart-go/tripart/pkg/internal/solve/eigen"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Leading returns the k largest eigenvalues of the quality function's B, falling,
// and their orthonormal eigenvectors as columns, with a row for each node. A repeated
// eigenvalue comes as often as it is repeated. Signs are arbitrary, but the same
// in every run.
//
// B is not formed: a pair takes some tens to thousands of products with it. Where
// eigenvalues crowd too closely for that, as on a ring of many thousand nodes, it
// returns an error.
//
// A Plane is of the generalised matrix, which is B only where the rows of B sum to
// zero, as those of modularity do at resolution 1.
func Leading(ctx context.Context, q *quality.Function, k int) (values []float64, vectors *mat.Dense, err error) {
	if err := q.Err(); err != nil {
		return nil, nil, err
	}
	problem, n := matrix.Of(q), q.Network().Nodes()
	if k < 1 || k > n {
		return nil, nil, fmt.Errorf("%d eigenpairs were asked for; it must be from 1 to the %d nodes", k, n)
	}
	values, columns, err := eigen.Leading(ctx, problem.B.Operator(), k, eigen.Precise)
	if err != nil {
		return nil, nil, err
	}
	if len(values) < k {
		return nil, nil, fmt.Errorf("eigenvalue %d lies too close to the next to be found in %d products",
			len(values)+1, eigen.Precise.Steps)
	}
	floats.Scale(problem.Unit, values)
	vectors = mat.NewDense(n, k, nil)
	for j, column := range columns {
		vectors.SetCol(j, column)
	}
	return values, vectors, nil
}
