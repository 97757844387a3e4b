package quality

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// FromMatrix returns the quality function whose B is the symmetric part of a
// square matrix. Its sum is divided by 1; see WithDivisor. The nodes are labelled from "1".
func FromMatrix(b mat.Matrix) *Function {
	if isNil(b) {
		return &Function{err: errors.New("no matrix was given")}
	}
	n, columns := b.Dims()
	if n != columns {
		return &Function{err: fmt.Errorf("the matrix is %d × %d; it must be square", n, columns)}
	}
	var builder network.Builder
	for i := range n {
		builder.Node(fmt.Sprint(i + 1))
	}
	for i := range n {
		for j := range n {
			builder.Edge(i, j, b.At(i, j)/2)
		}
	}
	net, err := builder.Build()
	if err != nil {
		return &Function{err: err}
	}
	return New(net, None)
}

// isNil also sees a nil pointer inside the interface, such as a (*mat.Dense)(nil).
func isNil(b mat.Matrix) bool {
	value := reflect.ValueOf(b)
	return b == nil || value.Kind() == reflect.Pointer && value.IsNil()
}

// MulVec returns B x, where x has a number for each node. It does not form B, and
// takes time in proportion to the edges.
func (f *Function) MulVec(x []float64) ([]float64, error) {
	if err := f.Err(); err != nil {
		return nil, err
	}
	p := matrix.Of(f)
	if len(x) != p.B.Len() {
		return nil, fmt.Errorf("the vector has %d entries and the network has %d nodes", len(x), p.B.Len())
	}
	y := make([]float64, len(x))
	p.B.Apply(y, x)
	floats.Scale(p.Unit, y)
	return y, nil
}

// maxDense is the most nodes for which Dense forms B, in 800 MB.
const maxDense = 10_000

// Dense returns B, for a network of at most 10,000 nodes.
func (f *Function) Dense() (*mat.SymDense, error) {
	if err := f.Err(); err != nil {
		return nil, err
	}
	p := matrix.Of(f)
	m, n := p.B, p.B.Len()
	if n > maxDense {
		return nil, fmt.Errorf("the network has %d nodes; B is formed for at most %d", n, maxDense)
	}
	b, row := mat.NewSymDense(n, nil), make([]float64, n)
	for i := range n {
		clear(row)
		row[i] = m.Diag[i]
		cols, vals := m.Row(i)
		for k, j := range cols {
			row[j] = vals[k]
		}
		for j := i; j < n; j++ {
			b.SetSym(i, j, p.Unit*(row[j]-m.Expected(i, j)))
		}
	}
	return b, nil
}
