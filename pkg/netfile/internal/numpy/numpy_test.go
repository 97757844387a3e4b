package numpy

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
)

// file returns an .npy file. Its values are big-endian if its header says so.
func file[T float64 | uint16 | bool](version byte, dict string, values ...T) []byte {
	content := append([]byte("\x93NUMPY"), version, 0)
	content = binary.LittleEndian.AppendUint16(content, uint16(len(dict)))
	if version > 1 {
		content = append(content, 0, 0)
	}
	var order binary.ByteOrder = binary.LittleEndian
	if strings.Contains(dict, ">") {
		order = binary.BigEndian
	}
	return testkit.Must(binary.Append(append(content, dict...), order, values))
}

func saved(shape, fortran string, values ...float64) []byte {
	return file(1, "{'descr': '<f8', 'fortran_order': "+fortran+", 'shape': ("+shape+"), }\n", values...)
}

// read gives the edges, with > if directed and | between layers, or the error.
func read(content []byte, o reading.Options) string {
	a, err := Open(bytes.NewReader(content))
	if err != nil {
		return "error: " + err.Error()
	}
	r, err := ReadDense(a, o)
	if err != nil {
		return "error: " + err.Error()
	}
	return draw(r)
}

func draw(r *reading.Result) string {
	var parts []string
	for _, layer := range r.Layers {
		parts = append(parts, draw(layer.Result), "|")
	}
	link := map[bool]string{false: "-", true: ">"}[r.Network.Directed()]
	for e := range r.Network.AllEdges() {
		parts = append(parts, fmt.Sprint(r.Network.Label(e.From), link, r.Network.Label(e.To), ":", e.Weight))
	}
	return strings.Join(parts, " ")
}

func TestEverySpellingOfAHeader(t *testing.T) {
	for _, dict := range []string{
		"{'descr': '<f8', 'fortran_order': False, 'shape': (2, 2), }   \n",
		"{'descr': '<f8', 'fortran_order': False, 'shape': (2, 2),}\n",
		"{'descr':'<f8','fortran_order':False,'shape':(2,2)}",
		"{'shape': (2, 2,), 'fortran_order': False, 'descr': '>f8'}\n",
		`{ "fortran_order" : False ,` + "\n\t" + `"descr" : "=f8" , "shape" : ( 2 , 2 ) }`,
		"{u'descr': u'<d', u'fortran_order': False, u'shape': (2L, 2L)}\n",
		"{'descr': 'float64', 'fortran_order': False, 'shape': (2, 2)}\n",
	} {
		for version := byte(1); version <= 3; version++ {
			if got := read(file(version, dict, 0, 2.5, 3, 0), reading.Options{}); got != "1>2:2.5 2>1:3" {
				t.Errorf("version %d of %s: got %s", version, dict, got)
			}
		}
	}
}

func TestArrays(t *testing.T) {
	nan := math.NaN()
	typed := func(kind string) string { return "{'descr': " + kind + ", 'fortran_order': False, 'shape': (2, 2)}" }
	for _, c := range []struct {
		name    string
		content []byte
		want    string
	}{
		{"by column", saved("2, 2", "True", 0, 2, 3, 0), "1>2:3 2>1:2"},
		{"booleans", file(1, typed("'?'"), false, true, true, false), "1-2:1"},
		{"half precision", file[uint16](1, typed("'<f2'"), 0x7e00, 0xc100, 0x0001, 0),
			"1>2:-2.5 2>1:5.960464477539063e-08"},
		{"a triangle of NaN", saved("3, 3", "False", nan, 2, 0, nan, nan, 3, nan, nan, nan), "1-2:2 2-3:3"},
		{"a triangle of zeros", saved("3, 3", "False", 0, 2, 0, 0, 0, 3, 0, 0, 0), "1>2:2 2>3:3"},
		{"a region of NaN", saved("3, 3", "True", 0, nan, 2, nan, nan, nan, 2, nan, 0), "1-3:2"},
		{"a stray NaN", saved("3, 3", "False", 0, nan, 2, nan, 0, 1, 2, 1, 0), "error: the entry [0, 1] is NaN"},

		{"layers first", saved("3, 2, 2", "False", 0, 1, 1, 0, 0, 2, 2, 0, 0, 3, 4, 0), "1-2:1 | 1-2:2 | 1>2:3 2>1:4 |"},
		{"layers first, by column", saved("3, 2, 2", "True", 0, 0, 0, 1, 2, 4, 1, 2, 3, 0, 0, 0),
			"1-2:1 | 1-2:2 | 1>2:3 2>1:4 |"},
		{"layers last", saved("2, 2, 3", "False", 0, 0, 0, 1, 2, 3, 1, 2, 4, 0, 0, 0), "1-2:1 | 1-2:2 | 1>2:3 2>1:4 |"},
		{"a cube with layers first", saved("2, 2, 2", "False", 0, 1, 1, 0, 0, 2, 2, 0), "1-2:1 | 1-2:2 |"},
		{"a cube with layers last", saved("2, 2, 2", "False", 0, 0, 1, 2, 1, 2, 0, 0), "1-2:1 | 1-2:2 |"},
		{"a fault in a layer", saved("2, 1, 1", "False", 0, math.Inf(1)), "error: layer 2: the entry [0, 0] is +Inf"},
		{"no square layers", saved("1, 2, 3", "False", 1, 2, 3, 4, 5, 6), "error: an array of shape [1 2 3] is no stack"},
		{"four dimensions", saved("1, 1, 1, 1", "False", 1), "error: the array has the shape [1 1 1 1]"},

		{"a later version", file(4, typed("'<f8'"), 0.0), "error: the array's header is damaged, or its version, 4"},
		{"no shape", file(1, "{'descr': '<f8', 'fortran_order': False}", 0.0), "error: the array's header is damaged"},
		{"a negative length", saved("-2, 2", "False"), "error: the array's header is damaged"},
		{"fields", file(1, typed("[('a', '<f8')]"), 0.0), "error: the array has named fields"},
		{"complex numbers", file(1, typed("'<c16'"), 0.0), `error: the array's type is "c16"`},
	} {
		if got := read(c.content, reading.Options{}); !strings.HasPrefix(got, c.want) ||
			len(got) > len(c.want) && !strings.HasPrefix(got, "error") {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestIsIncidence(t *testing.T) {
	for _, c := range []struct {
		shape  string
		values []float64
		want   bool
	}{
		{"5, 2", []float64{1, 0, 0, 1, 1, 1, 1, 0, 0, 1}, true},
		{"3, 2", []float64{1, 0, 0.5, 1, 1, 1}, true},
		{"3, 2", []float64{0, 0, 0, 1, 1, 1}, false},
		{"2, 3", []float64{0, 1, 0.5, 2, 1, 1.5}, false},
	} {
		if got := testkit.Must(Open(bytes.NewReader(saved(c.shape, "False", c.values...)))).IsIncidence(); got != c.want {
			t.Errorf("%v of shape %s: got %v", c.values, c.shape, got)
		}
	}
}
