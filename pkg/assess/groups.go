package assess

import (
	"context"
	"errors"

	"github.com/tripart-go/tripart/pkg/internal/solve/inertia"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
)

// Groups is the number of groups that a network's spectrum supports.
type Groups struct {
	Count int

	// AtLeast says that counting stopped at Count, as the network is both very
	// large and has very many groups.
	AtLeast bool
}

// CountGroups counts the negative eigenvalues of the Bethe Hessian,
//
//	H = (r² − 1) I − r A + D,  with r² = ⟨k²⟩/⟨k⟩ − 1,
//
// where A is the network without weights, direction or loops, and D holds its
// degrees k (Saade, Krzakala and Zdeborová, 2014). A random network has one, and
// each further group that can be told from noise adds one.
//
// The method is for sparse networks of friends. The error wraps ErrNotApplicable
// if a weight is negative, if more than half of all pairs are joined, if there are
// layers, or if r ≤ 1. Of the settings it uses only Progress.
func CountGroups(ctx context.Context, net *network.Network, s Settings) (*Groups, error) {
	if net == nil || net.Nodes() == 0 {
		return nil, errors.New("no network was given")
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	report := s.reporter("groups")
	report(0, 0)
	h, err := betheHessian(net)
	if err != nil {
		return nil, err
	}
	count, err := inertia.Negative(ctx, h, func(found int) { report(found, 0) })
	if err != nil {
		return nil, err
	}
	return &Groups{Count: count.Negative, AtLeast: !count.Exact}, nil
}

func betheHessian(net *network.Network) (*sparse.Rows, error) {
	if net.Layers() != nil {
		return nil, unsuited("the Bethe Hessian does not apply to a network with layers")
	}
	var edges sparse.Entries
	for e := range net.AllEdges() {
		if e.From == e.To {
			continue
		}
		if e.Weight < 0 {
			return nil, unsuited("the Bethe Hessian does not apply to negative weights")
		}
		edges.Add(e.From, e.To, 1)
	}
	pairs, _ := edges.PlusTranspose(net.Nodes())
	h, err := inertia.BetheHessian(pairs, 1)
	if err != nil {
		return nil, unsuited(err.Error())
	}
	return h, nil
}
