package quality

import (
	"errors"
	"fmt"
	"math"

	"github.com/tripart-go/tripart/pkg/network"
)

// Model is a quality function apart from its network. The methods of Function
// that begin with With say what the numbers mean.
//
// Each field is taken as it stands. So the zero Model is not modularity: it has
// resolution 0, which puts connected nodes in one community, and uncoupled layers.
// Set Resolution and Omega to 1, or start from Modularity or from package analysis,
// whose zero settings are the usual ones.
type Model struct {
	Null       Null
	Resolution float64
	SelfLoops  float64
	Density    float64 // zero for the default
	Divisor    float64 // zero for the default
	Omega      float64 // of no effect on a network without layers
}

// On returns the model's quality function on a network.
func (m Model) On(net *network.Network) *Function {
	if net.Coupling() == "" {
		m.Omega = 0
	}
	f := &Function{net: net, model: m}
	switch {
	case net == nil:
		f.err = errors.New("no network was given")
	case net.Edges() == 0:
		f.err = ErrNoEdges
	default:
		f.err = f.assemble()
	}
	return f
}

// Check reports the options that would be wrong on any network.
func (m Model) Check() error {
	usable := func(x float64) bool { return x >= 0 && !math.IsInf(x, 0) }
	switch {
	case descriptions[m.Null] == "" && m.Null != Auto && m.Null != "":
		return fmt.Errorf("unknown null model %q: "+
			"use auto, newman-girvan, uniform, directed, signed, bipartite or none", m.Null)
	case !usable(m.Resolution):
		return fmt.Errorf("the resolution is %v; it must be finite and not negative", m.Resolution)
	case !usable(math.Abs(m.SelfLoops)):
		return fmt.Errorf("the self-loops are %v; they must be finite", m.SelfLoops)
	case !usable(m.Density):
		return fmt.Errorf("the density is %v; it must be finite and not negative", m.Density)
	case !usable(m.Divisor):
		return fmt.Errorf("the divisor is %v; it must be finite and not negative", m.Divisor)
	case !usable(m.Omega):
		return fmt.Errorf("omega is %v; it must be finite and not negative", m.Omega)
	case m.Density != 0 && m.Null != Uniform:
		return errors.New("only the uniform null model has a density")
	case m.SelfLoops != 0 && (m.Null == Bipartite || m.Null == None):
		return fmt.Errorf("self-loops do not apply to %s", descriptions[m.Null])
	case m.Resolution != 1 && m.Null == None:
		return errors.New("a resolution needs a null model")
	}
	return nil
}
