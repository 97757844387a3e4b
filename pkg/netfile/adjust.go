package netfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/twomode"
	"github.com/tripart-go/tripart/pkg/netfile/internal/matrix"
	"github.com/tripart-go/tripart/pkg/netfile/internal/nodetable"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
)

// adjust returns the network of a result, under the settings that apply alike to
// every format. It adds to the result's notes, and sets its Correlations.
func adjust(result *reading.Result, format Format, name string, s Settings) (net *network.Network, err error) {
	net = result.Network
	if result.Votes != nil {
		net = result.Votes.Network()
	}
	if format != Observations { // which come shaped
		if net, err = reweigh(net, result, format, s); err != nil {
			return nil, err
		}
	}
	noteShaping(net, &result.Notes, format, s)
	if path := nodeTableOf(name, s); path != "" && format != Voteview {
		if net, err = nodetable.Add(net, path, s.Encoding, &result.Notes); err != nil {
			return nil, err
		}
	}
	if net.Nodes() == 0 {
		return nil, errors.New("the file holds no nodes and no edges")
	}
	if s.LargestComponent {
		all := net.Nodes()
		net = net.LargestComponent()
		result.Notes.Add("the largest component has %d of the file's %s", net.Nodes(), words.Plural(all, "node"))
	}
	return net, nil
}

// reweigh settles the diagonal of a network that is not yet shared, and shapes it.
func reweigh(net *network.Network, result *reading.Result, format Format, s Settings) (*network.Network, error) {
	if net.Nodes() == 0 {
		return net, nil
	}
	a := sparse.Of(net)
	if strings.EqualFold(s.Diagonal, "drop") {
		clear(a.Diag)
	}
	infinite := func(w float64) bool { return math.IsInf(w, 0) || math.IsNaN(w) }
	if (slices.ContainsFunc(a.Val, infinite) || slices.ContainsFunc(a.Diag, infinite)) && (!s.Unweighted || s.shapes()) {
		return nil, errors.New("repeated edges add up to an infinite weight")
	}
	if !result.TwoMode {
		reviewMatrix(net, &result.Notes, format, s)
	}
	source, err := correlate.Shape(net, s.shaping())
	if err != nil {
		return nil, err
	}
	for _, warning := range source.Warnings() {
		result.Notes.Warn("%s", warning)
	}
	shaped := source.Network()
	if strings.EqualFold(s.Diagonal, "once") && !net.Directed() {
		floats.Scale(0.5, sparse.Of(shaped).Diag)
	}
	if s.shapes() {
		warnIdleShaping(net, shaped, &result.Notes, s)
	}
	// Whether these are correlations is for assess to tell. Of roll calls it needs only the shaping.
	mayBeCorrelations := result.Votes == nil && !result.TwoMode && isDense(net) && hasWeights(net)
	if mayBeCorrelations || result.Votes != nil && s.shapes() {
		result.Correlations = source
	}
	return shaped, nil
}

// reviewMatrix drops a diagonal that says nothing, and says how a matrix was taken.
// Other formats keep their loops, for they may well mean them.
func reviewMatrix(net *network.Network, notes *reading.Notes, format Format, s Settings) {
	if self := matrix.Likeness(net); self != 0 && s.Diagonal == "" {
		if format.isMatrix() {
			clear(sparse.Of(net).Diag)
			notes.Add("the diagonal, which is all %.6g, only says that each node is like itself, and was dropped "+
				"(--diagonal once or twice keeps it)", self)
		} else {
			notes.Warn("every node has a loop of weight %.6g, as on the diagonal of a matrix of similarities; "+
				"such loops split communities (--diagonal drop leaves them out)", self)
		}
	}
	if !format.isMatrix() {
		return
	}
	if net.Directed() && !s.Directed {
		matrix.NoteDirection(net, notes)
	}
	if (!s.Unweighted || s.shapes()) && matrix.LikeDistances(net) {
		notes.Warn("the matrix looks like distances, but large values are taken as strong ties: " +
			"if it is, turn them into similarities first, as by subtracting each from the largest")
	}
}

// isDense reports whether a network is undirected, and half its pairs are joined.
func isDense(net *network.Network) bool {
	n := float64(net.Nodes())
	return !net.Directed() && float64(len(sparse.Of(net).Val)) >= n*(n-1)/2
}

// hasWeights reports whether some edge between two nodes has a weight other than 1.
func hasWeights(net *network.Network) bool {
	return slices.ContainsFunc(sparse.Of(net).Val, func(w float64) bool { return w != 1 })
}

// warnIdleShaping warns of a shaping that had nothing to go by, or did nothing.
func warnIdleShaping(whole, shaped *network.Network, notes *reading.Notes, s Settings) {
	switch {
	case whole.Edges() == 0:
	case !hasWeights(whole):
		notes.Warn("every edge has weight 1, so --negative, --min-weight and --strongest have nothing to tell them " +
			"apart by")
	case s.Strongest > 0 && s.MinWeight == 0 && shaped.Edges() == whole.Edges() && s.Strongest < 1:
		notes.Warn("--strongest %v left out no edge: it is a share of all pairs of nodes, not of the edges, "+
			"and ties stay", s.Strongest)
	}
}

// noteShaping says what was done to the weights. The words are the same for every layer.
func noteShaping(net *network.Network, notes *reading.Notes, format Format, s Settings) {
	switch shaping := s.shaping(); {
	case shaping.Negative == correlate.Drop:
		notes.Add("negative weights were dropped")
	case shaping.Negative == correlate.Absolute:
		notes.Add("negative weights were made positive")
	case shaping.Negative == "" && format == Observations && slices.ContainsFunc(sparse.Of(net).Val, math.Signbit):
		notes.Add(words.KeptSigns)
	}
	if s.shapes() && net.Edges() == 0 {
		notes.Warn("no edge is left: check --min-weight and --negative against the weights")
	}
	var rules []string
	if s.MinWeight > 0 {
		rules = append(rules, fmt.Sprintf("edges of size %v or more", s.MinWeight))
	}
	if s.Strongest > 0 {
		pairs := "all pairs"
		if twomode.Declared(net) != nil {
			pairs += " across the two sides"
		}
		rules = append(rules, fmt.Sprintf("the strongest %.6g%% of %s, with any ties", 100*s.Strongest, pairs))
	}
	if rules != nil {
		notes.Add("kept only %s", strings.Join(rules, ", among "))
	}
}
