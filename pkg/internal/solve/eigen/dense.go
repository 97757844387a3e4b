package eigen

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// dense forms the matrix and hands it to gonum.
func dense(a Operator, starts [2][]float64) (s Spectrum, ok bool) {
	n := a.Len()
	entries, unit := make([]float64, n*n), make([]float64, n)
	for i := range n {
		unit[i] = 1
		a.Apply(entries[i*n:(i+1)*n], unit)
		unit[i] = 0
	}
	var e mat.EigenSym
	if !e.Factorize(mat.NewSymDense(n, entries), true) {
		return s, false
	}
	var vectors mat.Dense
	e.VectorsTo(&vectors)
	values := e.Values(nil)
	s.Smallest = values[0]
	for j, start := range starts {
		s.Values[j] = values[n-1-j]
		v := make([]float64, n)
		for k, value := range values {
			if math.Abs(value-s.Values[j]) <= sameValue*a.Norm() {
				mat.Col(unit, k, &vectors)
				floats.AddScaled(v, floats.Dot(unit, start), unit)
			}
		}
		remove(v, s.Vectors[:j]...)
		normalise(v)
		s.Vectors[j] = v
	}
	return s, true
}
