package numpy

import (
	"fmt"
	"math"
	"strconv"

	"github.com/tripart-go/tripart/pkg/netfile/internal/matrix"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"gonum.org/v1/gonum/mat"
)

// ReadDense reads an array as a matrix, which must be square unless it has two
// modes. An array of three dimensions is a stack of matrices, each a layer.
func ReadDense(a *Array, o reading.Options) (*reading.Result, error) {
	switch {
	case len(a.shape) == 3:
		return readStack(a, o)
	case len(a.shape) != 2:
		return nil, fmt.Errorf("the array has the shape %v, and a network needs two dimensions, or three with layers",
			a.shape)
	case o.TwoMode:
		return readIncidence(a, o)
	case a.shape[0] != a.shape[1]:
		return nil, fmt.Errorf("an array of %d by %d is no adjacency matrix: "+
			"give --correlate pearson if each row is an observation, --format incidence for a two-mode network, "+
			"or --format edgelist if each row is an edge", a.shape[0], a.shape[1])
	}
	return readSquare(a, o)
}

// eachCell calls visit with each value of a matrix, and its row and column.
func (a *Array) eachCell(visit func(i, j int, x float64) error) error {
	rows, columns := a.shape[0], a.shape[1]
	k := 0
	return a.each(func(x float64) error {
		i, j := k/columns, k%columns
		if a.byColumn {
			i, j = k%rows, k/rows
		}
		k++
		return visit(i, j, x)
	})
}

// readSquare reads a matrix by the rules for one in a table.
func readSquare(a *Array, o reading.Options) (*reading.Result, error) {
	square := matrix.Square{
		Labels:   reading.Counting(a.shape[0]),
		Rounding: a.rounding(),
		Refuse:   refuseNaN,
	}
	err := a.eachCell(func(i, j int, x float64) error {
		switch {
		case !math.IsInf(x, 0):
			square.Set(i, j, x)
		case i == j && o.DropLoops:
			square.Set(i, j, 0)
		default:
			return notFinite(i, j, x, i == j)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	d := reading.NewDraft(o)
	if err := square.AddTo(d); err != nil {
		return nil, err
	}
	return d.Finish()
}

func readIncidence(a *Array, o reading.Options) (*reading.Result, error) {
	m, err := newEntries(a.shape[0], a.shape[1], a, o)
	if err != nil {
		return nil, err
	}
	if err := a.eachCell(m.add); err != nil {
		return nil, err
	}
	return m.finish()
}

// Table returns an array of two dimensions.
func (a *Array) Table() (*mat.Dense, error) {
	if len(a.shape) != 2 || a.size == 0 {
		return nil, fmt.Errorf("the array has the shape %v, and a table needs rows and columns", a.shape)
	}
	values, err := a.values()
	if err != nil {
		return nil, err
	}
	if a.byColumn {
		return mat.DenseCopyOf(mat.NewDense(a.shape[1], a.shape[0], values).T()), nil
	}
	return mat.NewDense(a.shape[0], a.shape[1], values), nil
}

// IsList reports whether an array has the shape of a list of edges: two or three
// columns, or two rows, and not square.
func (a *Array) IsList() bool {
	return len(a.shape) == 2 && a.shape[0] != a.shape[1] && (a.shape[1] == 2 || a.shape[1] == 3 || a.shape[0] == 2)
}

// IsIncidence reports whether an array with the shape of a list holds only 0 and
// 1, and is too long for a list of those, or has fractions where a list has its nodes.
func (a *Array) IsIncidence() bool {
	if _, err := a.values(); err != nil {
		return false
	}
	bits, fractions := true, false
	_ = a.eachCell(func(_, j int, x float64) error { // the values are held, so this cannot fail
		bits = bits && (x == 0 || x == 1)
		fractions = fractions || (j < 2 || a.shape[1] > 3) && x != math.Trunc(x)
		return nil
	})
	return bits && max(a.shape[0], a.shape[1]) > matrix.MaxBitEdges || fractions
}

// Text returns an array as a table with tabs. For a list of edges, two long rows
// become two columns, and the nodes must be whole numbers.
func (a *Array) Text(edges bool) (*text.Reader, error) {
	if len(a.shape) != 2 {
		return nil, fmt.Errorf("the array has the shape %v, and a table needs two dimensions", a.shape)
	}
	values, err := a.values()
	if err != nil {
		return nil, err
	}
	rows, columns := a.shape[0], a.shape[1]
	byColumn := a.byColumn
	if edges && rows == 2 && columns > 3 {
		rows, columns = columns, rows
		byColumn = !byColumn
	}
	const exact = 1 << 53 // a float64 holds each whole number below it
	var content []byte
	for k := range values {
		i, j := k/columns, k%columns
		x := values[k]
		if byColumn {
			x = values[j*rows+i]
		}
		if edges && j < 2 && (x != math.Trunc(x) || math.Abs(x) >= exact) {
			return nil, fmt.Errorf("%v cannot be a node, so the array is no list of edges; "+
				"give --correlate pearson if each row is an observation, or --format incidence for a two-mode network", x)
		}
		content = strconv.AppendFloat(content, x, 'f', -1, 64)
		if j+1 < columns {
			content = append(content, '\t')
		} else {
			content = append(content, '\n')
		}
	}
	in := text.Of(content)
	in.Delimiter = '\t'
	return in, nil
}

// Column is Text for an array that may have one dimension, which gives a value on each line.
func (a *Array) Column() (*text.Reader, error) {
	if len(a.shape) == 1 {
		a.shape = []int{a.size, 1}
	}
	return a.Text(false)
}
