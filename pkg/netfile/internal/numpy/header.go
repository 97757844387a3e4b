package numpy

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"codeberg.org/sbinet/npyio/npy"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// header describes an array. In the file it is a Python dict, in any spacing,
// order and quotes. npyio knows only the spelling that numpy.save uses, and takes
// others amiss, so the header is parsed here and given to npyio in that spelling.
type header struct {
	shape     []int
	kind      string // such as "f8", without the byte order
	bigEndian bool
	byColumn  bool // the first index changes fastest, as in Fortran
}

// maxHeader is the most bytes in a header. NumPy's own limit is less.
const maxHeader = 1 << 16

var errDamaged = errors.New("the array's header is damaged")

var (
	typeEntry  = dictEntry("descr", `u?['"]([<>|=]?)([^'"]*)['"]`)
	fieldEntry = dictEntry("descr", `\[`)
	orderEntry = dictEntry("fortran_order", `(True|False)`)
	shapeEntry = dictEntry("shape", `\(([^()]*)\)`)
)

func dictEntry(key, value string) *regexp.Regexp {
	return regexp.MustCompile(`['"]` + key + `['"]\s*:\s*` + value)
}

// kinds are the other names that numpy.dtype takes for the kinds of number.
var kinds = map[string]string{
	"d": "f8", "f": "f4", "e": "f2", "q": "i8", "i": "i4", "h": "i2", "b": "i1",
	"Q": "u8", "I": "u4", "H": "u2", "B": "u1", "?": "b1",
	"float64": "f8", "float32": "f4", "float16": "f2", "int64": "i8", "int32": "i4", "int16": "i2", "int8": "i1",
	"uint64": "u8", "uint32": "u4", "uint16": "u2", "uint8": "u1", "bool": "b1",
	"float": "f8", "double": "f8", "single": "f4",
}

// readHeader reads the header of a file of version 1, 2 or 3.
func readHeader(r io.Reader) (header, error) {
	var start struct {
		Magic        [6]byte
		Major, Minor byte
	}
	if binary.Read(r, binary.LittleEndian, &start) != nil || start.Magic != npy.Magic {
		return header{}, errDamaged
	}
	if start.Major < 1 || start.Major > 3 {
		return header{}, fmt.Errorf("%w, or its version, %d, is later than 3", errDamaged, start.Major)
	}
	var length [4]byte
	used := length[:]
	if start.Major == 1 {
		used = length[:2]
	}
	_, err := io.ReadFull(r, used)
	size := binary.LittleEndian.Uint32(length[:])
	if err != nil || size > maxHeader {
		return header{}, errDamaged
	}
	dict := make([]byte, size)
	if _, err := io.ReadFull(r, dict); err != nil {
		return header{}, fmt.Errorf("%w; the file is truncated", errDamaged)
	}
	return parseHeader(string(dict))
}

func parseHeader(dict string) (h header, err error) {
	kind := typeEntry.FindStringSubmatch(dict)
	order := orderEntry.FindStringSubmatch(dict)
	shape := shapeEntry.FindStringSubmatch(dict)
	switch {
	case fieldEntry.MatchString(dict):
		return h, errors.New("the array has named fields: save a plain array of numbers, or write a CSV file")
	case kind == nil || order == nil || shape == nil:
		return h, errDamaged
	case strings.HasPrefix(kind[2], "O"):
		return h, errors.New("the array holds pickled objects, which could run any code: " +
			"save numbers with numpy.save, or a sparse matrix with scipy.sparse.save_npz")
	}
	h = header{kind: kind[2], bigEndian: kind[1] == ">", byColumn: order[1] == "True"}
	if usual, ok := kinds[h.kind]; ok {
		h.kind = usual
	}
	for _, field := range strings.Fields(strings.ReplaceAll(shape[1], ",", " ")) {
		length, ok := text.Count(strings.TrimSuffix(field, "L")) // Python 2's long
		if !ok {
			return h, errDamaged
		}
		h.shape = append(h.shape, length)
	}
	return h, nil
}

// usual returns the start of a file with this header, as numpy.save writes it.
// It gives a float16, which npyio lacks, as its bits.
func (h header) usual() io.Reader {
	order, kind := "<", h.kind
	if h.bigEndian {
		order = ">"
	}
	if kind == "f2" {
		kind = "u2"
	}
	var shape string
	for _, length := range h.shape {
		shape += fmt.Sprint(length, ",")
	}
	dict := fmt.Sprintf("{'descr': '%s%s', 'fortran_order': False, 'shape': (%s), }\n", order, kind, shape)
	start := append(npy.Magic[:], 2, 0) // the version
	start = binary.LittleEndian.AppendUint32(start, uint32(len(dict)))
	return bytes.NewReader(append(start, dict...))
}
