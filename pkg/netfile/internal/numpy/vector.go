package numpy

import "github.com/tripart-go/tripart/pkg/netfile/internal/text"

// Column is Text for an array that may have one dimension, which gives a value on each line.
func (a *Array) Column() (*text.Reader, error) {
	if len(a.shape) == 1 {
		a.shape = []int{a.size, 1}
	}
	return a.Text(false)
}
