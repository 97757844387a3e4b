// Package quality defines what a good partition is. Every function here is
//
//	Q = (1/d) Σ B_ij over pairs i, j in the same community,
//
// where B is the adjacency matrix A less a null model, and d is the total
// weight. B is never formed: memory is proportional to the number of edges.
//
// # Layers
//
// The nodes of a network with layers are copies: one node in one layer. Q is then
// the multilayer modularity of Mucha, Richardson, Macon, Porter and Onnela,
// Science 328, 876 (2010):
//
//	B_ij = the B of their layer, if copies i and j are in the same one;
//	       ω, if they are coupled copies of one node; and else 0.
//
// Each layer has a null model of its own, made from its edges alone. The divisor
// d is the sum of the layers' divisors, plus 2ω for each coupling.
package quality

import (
	"errors"
	"fmt"
	"math"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/network"
)

// Null names a null model. Below, k holds the strengths, m is the total weight
// of the edges and γ is the resolution.
type Null string

const (
	// Auto is Signed if a weight is negative, else Directed for a directed
	// network, else NewmanGirvan. The empty string means the same.
	Auto Null = "auto"
	// NewmanGirvan is B = A − γ k kᵀ / 2m. It ignores direction.
	NewmanGirvan Null = "newman-girvan"
	// Uniform is B = A − γ p 11ᵀ, with p the mean entry of A unless WithDensity gives it.
	Uniform Null = "uniform"
	// Directed is the symmetric part of A − γ k_out k_inᵀ / m (Leicht and Newman).
	Directed Null = "directed"
	// Signed is B = A − γ (k⁺k⁺ᵀ / 2m⁺ − k⁻k⁻ᵀ / 2m⁻), over 2m⁺ + 2m⁻ (Gómez,
	// Jensen and Arenas). On a directed network both terms are directed.
	Signed Null = "signed"
	// Bipartite is B = A − γ (a bᵀ + b aᵀ) / m, where a and b hold the strengths
	// of each side (Barber). It ignores direction. The sides come from a node
	// attribute "side", "bipartite" or "type" that every edge crosses, or else
	// from colouring the network.
	Bipartite Null = "bipartite"
	// None takes the symmetric part of A as B itself, over 1: the user's own matrix.
	None Null = "none"
)

// ErrNoEdges is the error of a quality function on a network without edges.
var ErrNoEdges = errors.New("the network has no edges, so its modularity is not defined")

// Function is a quality function on one network. It never changes, so
// goroutines may share it. One that cannot be built holds the reason, which Err
// and everything that uses the function return.
type Function struct {
	problem
	net   *network.Network
	model Model
	err   error
}

type problem = matrix.Holder

// Modularity returns the modularity that suits the network: New(net, Auto).
func Modularity(net *network.Network) *Function { return New(net, Auto) }

// New returns the quality function with the given null model, at resolution 1.
// On a network with layers it is multilayer modularity, with ω = 1.
func New(net *network.Network, null Null) *Function {
	return Model{Null: null, Resolution: 1, Omega: 1}.On(net)
}

// WithResolution returns the function with its null model multiplied by γ ≥ 0.
// A larger γ gives smaller communities.
func (f *Function) WithResolution(gamma float64) *Function {
	return f.with(func(m *Model) { m.Resolution = gamma })
}

// WithSelfLoops returns the function on A + r I (Arenas, Fernández and Gómez).
// A larger r gives smaller communities, and r may be negative.
func (f *Function) WithSelfLoops(r float64) *Function {
	return f.with(func(m *Model) { m.SelfLoops = r })
}

// WithDensity returns the Uniform function with the given p. Zero restores the default.
func (f *Function) WithDensity(p float64) *Function {
	return f.with(func(m *Model) { m.Density = p })
}

// WithDivisor returns the function with its sum divided by d. Zero restores the default.
func (f *Function) WithDivisor(d float64) *Function {
	return f.with(func(m *Model) { m.Divisor = d })
}

// WithOmega returns the function with couplings of weight ω ≥ 0. A larger ω keeps
// a node's copies together more firmly. The network must have layers.
func (f *Function) WithOmega(omega float64) *Function {
	if f.Network() != nil && f.net.Coupling() == "" {
		return &Function{err: errors.New("omega couples layers, and the network has none")}
	}
	return f.with(func(m *Model) { m.Omega = omega })
}

// with returns the function with a changed model. A change may mend a wrong
// setting, but not a missing network, whose cause is passed on.
func (f *Function) with(change func(*Model)) *Function {
	if f.Network() == nil {
		return &Function{err: f.Err()}
	}
	m := f.model
	change(&m)
	return m.On(f.net)
}

func (f *Function) orZero() *Function {
	if f == nil {
		return new(Function)
	}
	return f
}

// Err returns why the function could not be built, or nil.
func (f *Function) Err() error {
	if f == nil || f.err == nil && matrix.Of(f) == nil {
		return errors.New("no quality function was given")
	}
	return f.err
}

// Network returns the network that the function scores.
func (f *Function) Network() *network.Network { return f.orZero().net }

// Null returns the null model, with Auto resolved.
func (f *Function) Null() Null { return f.orZero().model.Null }

// Resolution returns γ.
func (f *Function) Resolution() float64 { return f.orZero().model.Resolution }

// SelfLoops returns r.
func (f *Function) SelfLoops() float64 { return f.orZero().model.SelfLoops }

// Density returns the p given to WithDensity, or 0.
func (f *Function) Density() float64 { return f.orZero().model.Density }

// Divisor returns the d given to WithDivisor, or 0.
func (f *Function) Divisor() float64 { return f.orZero().model.Divisor }

// Omega returns ω, or 0 for a network without layers.
func (f *Function) Omega() float64 { return f.orZero().model.Omega }

// Model returns the function's options, with Auto resolved. So f.Model().On(net)
// is the same function on another network.
func (f *Function) Model() Model { return f.orZero().model }

// String describes the function, as in "directed modularity, resolution 2".
func (f *Function) String() string {
	if coupling := f.Network().Coupling(); coupling != "" {
		return fmt.Sprintf("%s, in layers with %s coupling, omega %g", f.Name(), coupling, f.model.Omega)
	}
	return f.Name()
}

// Name is String without the coupling of layers.
func (f *Function) Name() string {
	if f.Network() == nil {
		return "no quality function"
	}
	s := descriptions[f.model.Null]
	if f.model.Null == Signed && f.net.Directed() {
		s = "directed " + s
	}
	for _, option := range []struct {
		name         string
		value, usual float64
	}{
		{"resolution", f.model.Resolution, 1},
		{"self-loops", f.model.SelfLoops, 0},
		{"density", f.model.Density, 0},
		{"divisor", f.model.Divisor, 0},
	} {
		if option.value != option.usual {
			s += fmt.Sprintf(", %s %g", option.name, option.value)
		}
	}
	return s
}

var descriptions = map[Null]string{
	NewmanGirvan: "Newman–Girvan modularity",
	Uniform:      "modularity with a uniform null model",
	Directed:     "directed modularity",
	Signed:       "signed modularity",
	Bipartite:    "bipartite modularity",
	None:         "the matrix as given",
}

// Score returns Q for a partition, in time proportional to the edges.
func (f *Function) Score(p network.Partition) (float64, error) {
	if err := f.Err(); err != nil {
		return math.NaN(), err
	}
	if len(p) != f.net.Nodes() {
		return math.NaN(), fmt.Errorf("the partition has %d nodes and the network has %d", len(p), f.net.Nodes())
	}
	return matrix.Of(f).Quality(matrix.Narrow(p.Canonical()), p.Count()), nil
}
