package analysis

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Settings say how to read the data, and what a good partition of them is. The zero
// value suits any ordinary network.
type Settings struct {
	Read netfile.Settings

	// Null is the null model. Empty chooses by the network's direction and signs.
	Null quality.Null
	// Resolution sets the size of the communities: a larger one gives smaller ones.
	Resolution Value
	// Omega couples layers: a larger one keeps nodes in their communities.
	Omega Value
	// SelfLoops and Density are as in quality.Function's WithSelfLoops and WithDensity.
	SelfLoops, Density float64

	// Depth, if above 1, makes Detect divide each community again wherever that pays,
	// to at most so many levels in all. Unless Resolution or a number of communities is
	// given, the first level is then that of Auto.
	Depth int

	// Progress, if not nil, is called as the reading goes on. Total is 0 if unknown.
	Progress func(stage string, done, total int)

	flags map[string]string // as given to FromFlags; nil otherwise
}

// Value is a resolution or an ω: [At] a number, or [Auto]. The zero Value is the
// usual 1. It is no plain number because 0 is a value that one may well want.
type Value struct {
	number      float64
	given, auto bool
}

// At returns the Value x.
func At(x float64) Value { return Value{number: x, given: true} }

// Auto returns the Value that Detect chooses from the data.
func Auto() Value { return Value{number: 1, given: true, auto: true} }

// String gives the number, or "auto".
func (v Value) String() string {
	if v.auto {
		return "auto"
	}
	return strconv.FormatFloat(v.float(), 'g', -1, 64)
}

// float is 1 until Auto has been settled.
func (v Value) float() float64 {
	if !v.given {
		return 1
	}
	return v.number
}

func (s Settings) isAuto() bool { return s.Resolution.auto || s.Omega.auto }

// Check reports settings that are wrong whatever the data.
func (s Settings) Check() error {
	_, _, err := s.resolve()
	return s.explain(err)
}

// formatAliases are other names that people give a format.
var formatAliases = map[netfile.Format]netfile.Format{
	"auto": "", "csv": "", "tsv": "", "xlsx": "", "zip": "",
	"edges": netfile.EdgeList, "edge-list": netfile.EdgeList,
	"adjacency": netfile.Matrix, "net": netfile.Pajek,
	"matrixmarket": netfile.MatrixMarket, "matrix-market": netfile.MatrixMarket,
	"npy": netfile.NumPy, "npz": netfile.NumPy,
	"json": netfile.NodeLink, "node-link": netfile.NodeLink,
}

// resolve checks the settings, and returns what they ask of netfile and of quality.
func (s Settings) resolve() (netfile.Settings, quality.Model, error) {
	model := quality.Model{
		Null:       cmp.Or(lower(s.Null), quality.Auto),
		Resolution: s.Resolution.float(),
		Omega:      s.Omega.float(),
		SelfLoops:  s.SelfLoops,
		Density:    s.Density,
	}
	read := s.Read
	read.Coupling = lower(read.Coupling)
	read.Format = lower(read.Format)
	if format, ok := formatAliases[read.Format]; ok {
		read.Format = format
	}

	err := cmp.Or(model.Check(), read.Check())
	if model.Null == quality.Directed && read.Undirected {
		err = errors.New("--null directed and --undirected contradict each other")
	}
	if s.Depth < 0 {
		err = fmt.Errorf("the depth is %d; it must be positive", s.Depth)
	}
	read.Directed = read.Directed || model.Null == quality.Directed
	if model.Null == quality.None && read.Diagonal == "" {
		read.Diagonal = "once" // the file is B itself
	}
	return read, model, err
}

func lower[T quality.Null | network.Coupling | netfile.Format](name T) T {
	return T(strings.ToLower(string(name)))
}
