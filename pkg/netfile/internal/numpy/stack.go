package numpy

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
)

// readStack reads an array of three dimensions as layers. They run along the
// first axis, as in Python, unless the shape shows that it is the last, as in Matlab.
func readStack(a *Array, o reading.Options) (*reading.Result, error) {
	if a.size == 0 || a.shape[1] != a.shape[2] && a.shape[0] != a.shape[1] && !o.TwoMode {
		return nil, fmt.Errorf("an array of shape %v is no stack of square matrices: "+
			"save it as layers by nodes by nodes", a.shape)
	}
	values, err := a.values()
	if err != nil {
		return nil, err
	}
	shape := slices.Clone(a.shape)
	step := []int{shape[1] * shape[2], shape[2], 1} // between neighbours along each axis
	if a.byColumn {
		step = []int{1, shape[0], shape[0] * shape[1]}
	}
	result := new(reading.Result)
	if !o.TwoMode && layersAreLast(shape, step, values) {
		shape = []int{shape[2], shape[0], shape[1]}
		step = []int{step[2], step[0], step[1]}
		result.Notes.Add("the layers were taken from the array's last axis")
	}
	for l := range shape[0] {
		matrix := &Array{header: header{shape: shape[1:], kind: a.kind}, size: shape[1] * shape[2]}
		for i := range shape[1] {
			for j := range shape[2] {
				matrix.held = append(matrix.held, values[l*step[0]+i*step[1]+j*step[2]])
			}
		}
		layer, err := ReadDense(matrix, o)
		if err != nil {
			return nil, fmt.Errorf("layer %d: %w", l+1, err)
		}
		if layer.WeightsFrom != "" {
			result.WeightsFrom = layer.WeightsFrom
		}
		result.Layers = append(result.Layers, reading.Layer{Name: strconv.Itoa(l + 1), Result: layer})
	}
	result.TwoMode = o.TwoMode
	return result, nil
}

// layersAreLast reports whether the first two axes are the nodes. In a cube they
// are if it is symmetric in those, and not in the last two.
func layersAreLast(shape, step []int, values []float64) bool {
	if shape[0] != shape[1] || shape[1] != shape[2] {
		return shape[1] != shape[2]
	}
	// unlike counts the entries that differ from their mirror image.
	unlike := func(layer, row, column int) (count int) {
		for l := range shape[0] {
			for i := range shape[0] {
				for j := range i {
					x, y := values[l*layer+i*row+j*column], values[l*layer+j*row+i*column]
					if !reading.Single.Same(x, y, 1) && !math.IsNaN(x+y) {
						count++
					}
				}
			}
		}
		return count
	}
	return unlike(step[2], step[0], step[1]) == 0 && unlike(step[0], step[1], step[2]) > 0
}
