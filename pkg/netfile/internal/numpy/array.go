// Package numpy reads NumPy's arrays and SciPy's sparse matrices, through npyio.
// Only arrays of numbers are decoded, so nothing is ever unpickled.
package numpy

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"

	"codeberg.org/sbinet/npyio/npy"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// Array is an array whose header has been read.
type Array struct {
	header
	file *npy.Reader
	size int

	held []float64 // the values, once they have all been read
	err  error     // why they could not be
}

// Open reads the header of an array in NumPy's format.
func Open(r io.Reader) (a *Array, err error) {
	defer catch(&err)
	in := noEOFReader{bufio.NewReader(r)}
	a = &Array{size: 1}
	if a.header, err = readHeader(in); err != nil {
		return nil, err
	}
	if a.file, err = npy.NewReader(io.MultiReader(a.usual(), in)); err != nil {
		return nil, fmt.Errorf("%w: %v", errDamaged, err)
	}
	for _, length := range a.shape {
		if length < 0 || length > reading.MaxEdges || reading.Product(a.size, length) > 2*reading.MaxEdges {
			return nil, fmt.Errorf("an array of shape %v is more than the limit of %d values",
				a.shape, 2*reading.MaxEdges)
		}
		a.size *= length
	}
	return a, nil
}

// catch turns a panic of npyio's, which is how it meets a faulty header, into an error.
func catch(err *error) {
	if recover() != nil {
		*err = errDamaged
	}
}

// readInto reads the next values. npyio parses the header's type only now.
func readInto[T any](a *Array, values *T) (err error) {
	defer catch(&err)
	return a.file.Read(values)
}

// noEOFReader is a reader for which any end is too soon. npyio would take an end for zeros.
type noEOFReader struct{ r io.Reader }

func (u noEOFReader) Read(p []byte) (int, error) {
	n, err := io.ReadFull(u.r, p)
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		err = errors.New("the array ends before its last value; the file is truncated")
	}
	return n, err
}

// each calls visit with each value, in the order of the file.
func (a *Array) each(visit func(float64) error) error {
	if a.held != nil || a.err != nil {
		for _, x := range a.held {
			if err := visit(x); err != nil {
				return err
			}
		}
		return a.err
	}
	switch a.kind {
	case "f8":
		return eachAs(a, float[float64], visit)
	case "f4":
		return eachAs(a, float[float32], visit)
	case "f2":
		return eachAs(a, half, visit)
	case "i8":
		return eachAs(a, float[int64], visit)
	case "i4":
		return eachAs(a, float[int32], visit)
	case "i2":
		return eachAs(a, float[int16], visit)
	case "i1":
		return eachAs(a, float[int8], visit)
	case "u8":
		return eachAs(a, float[uint64], visit)
	case "u4":
		return eachAs(a, float[uint32], visit)
	case "u2":
		return eachAs(a, float[uint16], visit)
	case "u1":
		return eachAs(a, float[uint8], visit)
	case "b1":
		return eachAs(a, oneIfTrue, visit)
	}
	return fmt.Errorf("the array's type is %s: save A.astype(float), or write names as text with numpy.savetxt",
		text.Quote(a.kind))
}

func float[T int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64 | float32 | float64](x T) float64 {
	return float64(x)
}

// half returns the value of a float16: a sign, 5 bits of exponent, and 10 of fraction.
func half(bits uint16) float64 {
	const one, bias, special = 1 << 10, 25, 31 // the bias allows for a whole fraction
	sign := 1 - 2*float64(bits>>15)
	exponent := int(bits / one & special)
	fraction := float64(bits % one)
	switch {
	case exponent == 0:
		return sign * math.Ldexp(fraction, 1-bias)
	case exponent < special:
		return sign * math.Ldexp(one+fraction, exponent-bias)
	case fraction == 0:
		return math.Inf(int(sign))
	}
	return math.NaN()
}

func oneIfTrue(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// eachAs reads a little at a time, so that no room is made on a header's word alone.
func eachAs[T comparable](a *Array, convert func(T) float64, visit func(float64) error) error {
	const chunk = 1 << 14
	buffer := make([]T, chunk)
	for left := a.size; left > 0; left -= chunk {
		values := buffer[:min(left, chunk)]
		if err := readInto(a, &values); err != nil {
			return err
		}
		for _, x := range values {
			if err := visit(convert(x)); err != nil {
				return err
			}
		}
	}
	return nil
}

// values returns all the values, in the order of the file.
func (a *Array) values() ([]float64, error) {
	if a.held == nil && a.err == nil {
		var values []float64
		a.err = a.each(func(x float64) error {
			values = append(values, x)
			return nil
		})
		a.held = values
	}
	return a.held, a.err
}

// rounding is that of the array's type.
func (a *Array) rounding() reading.Rounding {
	if a.kind == "f4" || a.kind == "f2" {
		return reading.Single
	}
	return reading.Double
}
