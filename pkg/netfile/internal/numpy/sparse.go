package numpy

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

var errMisfit = errors.New("the arrays of the sparse matrix do not fit each other; the file is damaged")

// archive holds the arrays of a sparse matrix. It keeps the first error.
type archive struct {
	files fs.FS
	err   error
}

// open calls read on one of the arrays, and then reads on to its checksum.
func (z *archive) open(name string, read func(*Array) error) {
	if z.err != nil {
		return
	}
	f, err := z.files.Open(name + ".npy")
	if err != nil {
		z.err = fmt.Errorf("the sparse matrix lacks its array %q", name)
		return
	}
	defer f.Close()
	a, err := Open(f)
	if err == nil {
		err = read(a)
	}
	if err == nil {
		_, err = io.Copy(io.Discard, f)
	}
	z.err = err
}

// indices returns an array of places.
func (z *archive) indices(name string) (places []int32) {
	z.open(name, func(a *Array) error {
		return a.each(func(x float64) error {
			if !(math.Abs(x) <= math.MaxInt32) {
				return fmt.Errorf("%v in the array %q is past the limits", x, name)
			}
			places = append(places, int32(x))
			return nil
		})
	})
	return places
}

// layout returns the name of the way that the matrix is stored, such as "csr".
func (z *archive) layout() (name string) {
	z.open("format", func(a *Array) error {
		if a.size != 1 || a.kind != "S3" && a.kind != "U3" {
			return errMisfit
		}
		return readInto(a, &name)
	})
	return name
}

// placer returns the row and column of each stored value in turn, and whether it
// is part of the matrix.
type placer func(k int) (i, j int, inside bool)

// ReadSparse reads what scipy.sparse.save_npz writes, in any of its layouts.
func ReadSparse(files fs.FS, o reading.Options) (*reading.Result, error) {
	z := &archive{files: files}
	layout := z.layout()
	shape := z.indices("shape")
	if z.err != nil {
		return nil, z.err
	}
	if len(shape) != 2 || min(shape[0], shape[1]) < 0 {
		return nil, fmt.Errorf("the sparse array has the shape %v, and a network needs two dimensions", shape)
	}
	var m *entries
	z.open("data", func(data *Array) (err error) {
		if m, err = newEntries(int(shape[0]), int(shape[1]), data, o); err != nil {
			return err
		}
		place, err := z.placer(layout, data, m)
		if err := cmp.Or(z.err, err); err != nil {
			return err
		}
		k := 0
		return data.each(func(x float64) error {
			i, j, inside := place(k)
			k++
			if !inside {
				return nil
			}
			return m.add(i, j, x)
		})
	})
	if z.err != nil {
		return nil, z.err
	}
	return m.finish()
}

func (z *archive) placer(layout string, data *Array, m *entries) (placer, error) {
	switch layout {
	case "csr":
		return z.compressed(data, 1, 1)
	case "csc":
		place, err := z.compressed(data, 1, 1)
		return func(k int) (i, j int, inside bool) {
			j, i, inside = place(k)
			return i, j, inside
		}, err
	case "bsr":
		if len(data.shape) != 3 || data.byColumn {
			return nil, errMisfit
		}
		return z.compressed(data, data.shape[1], data.shape[2])
	case "coo":
		return z.coordinates(data)
	case "dia":
		return z.diagonals(data, m)
	}
	return nil, fmt.Errorf("a sparse matrix in the layout %s cannot be read: save A.tocsr()", text.Quote(layout))
}

// compressed places blocks of values that are stored row after row.
func (z *archive) compressed(data *Array, height, width int) (placer, error) {
	starts := z.indices("indptr")
	columns := z.indices("indices")
	block := reading.Product(height, width)
	if len(starts) == 0 || starts[0] != 0 || !slices.IsSorted(starts) ||
		int(starts[len(starts)-1]) != len(columns) || reading.Product(len(columns), block) != data.size {
		return nil, errMisfit
	}
	row := 0
	return func(k int) (int, int, bool) {
		for int(starts[row+1]) <= k/block {
			row++
		}
		return row*height + k%block/width, int(columns[k/block])*width + k%width, true
	}, nil
}

// coordinates places values that each have their row and column.
func (z *archive) coordinates(data *Array) (placer, error) {
	var both []int32
	if _, err := fs.Stat(z.files, "coords.npy"); err == nil {
		both = z.indices("coords")
	} else {
		both = append(z.indices("row"), z.indices("col")...)
	}
	if len(both) != 2*data.size {
		return nil, errMisfit
	}
	return func(k int) (int, int, bool) { return int(both[k]), int(both[data.size+k]), true }, nil
}

// diagonals places values that are stored a diagonal to a row, with padding.
func (z *archive) diagonals(data *Array, m *entries) (placer, error) {
	offsets := z.indices("offsets")
	if len(data.shape) != 2 || data.shape[0] != len(offsets) {
		return nil, errMisfit
	}
	return func(k int) (int, int, bool) {
		diagonal, j := k/data.shape[1], k%data.shape[1]
		if data.byColumn {
			diagonal, j = k%len(offsets), k/len(offsets)
		}
		i := j - int(offsets[diagonal])
		return i, j, 0 <= i && i < m.rows && j < m.columns
	}, nil
}
