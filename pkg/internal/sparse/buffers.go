package sparse

import "math"

// Sized returns s with length n and arbitrary contents, reusing its array if it can.
func Sized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/8) // the next use may need a little more
	}
	return s[:n]
}

// Zeroed is Sized with zeros for contents.
func Zeroed[T any](s []T, n int) []T {
	s = Sized(s, n)
	clear(s)
	return s
}

// OneIfZero compiles to no branch. In a loop over edges, a branch would be
// mispredicted half the time.
func OneIfZero(x float64) int {
	if math.Float64bits(x) == 0 {
		return 1
	}
	return 0
}
