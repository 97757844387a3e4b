package table

import "strconv"

// Field is a column that is to be written, with a value for each node.
type Field struct {
	Name   string
	Type   string // as GraphML names it, such as int, double or string
	Values []string
}

// Ints returns a field of whole numbers.
func Ints(name string, values []int) Field {
	f := Field{name, "int", make([]string, len(values))}
	for i, n := range values {
		f.Values[i] = strconv.Itoa(n)
	}
	return f
}

// Floats returns a field of numbers, with all their digits.
func Floats(name string, values []float64) Field {
	f := Field{name, "double", make([]string, len(values))}
	for i, x := range values {
		f.Values[i] = strconv.FormatFloat(x, 'g', -1, 64)
	}
	return f
}
