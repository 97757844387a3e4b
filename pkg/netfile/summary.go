package netfile

import (
	"fmt"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/netfile/internal/edgelist"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// Summary says what was read and what was assumed. Its counts are those of the
// network returned, except Repeats, which is of the whole file.
type Summary struct {
	Name         string // of the file
	Format       Format
	Nodes, Edges int
	Weight       string // the column or attribute that gave the weights, or ""
	Directed     bool
	BothWays     bool // the file lists every edge in both directions, and it was read once
	Repeats      int  // lines that were added to an edge given before
	Loops        int
	Negative     int // edges of negative weight
	Isolated     int // nodes without any edge
	Components   int
	FirstEdges   []string // of a table, as in "Ann – Bob (3)"
	Notes        []string // anything else that was assumed or left out
	Warnings     []string // what may be wrong, and should be checked

	// Layers describes the layers and their coupling on one line, or is "".
	Layers string

	// Votes are the roll calls that gave the weights, or nil. With layers,
	// LayerVotes has them by the name of the layer.
	Votes      *rollcall.Votes            `json:"-"`
	LayerVotes map[string]*rollcall.Votes `json:"-"`
	// Correlations are the tables or whole matrices that gave the weights: one, or
	// one for each layer. It is nil for a network that has none.
	Correlations []*correlate.Source `json:"-"`

	unweighted bool // by the settings, so repeats did not add up
}

// String gives the counts on one line. The layers, the first edges and the notes
// follow on a line each, if there are any, and last a line for each warning.
func (s Summary) String() string {
	direction := "undirected"
	weight := "unweighted"
	repeats := words.Plural(s.Repeats, "repeat")
	switch {
	case s.Directed:
		direction = "directed"
	case s.BothWays:
		direction = "undirected (listed both ways, read once)"
	}
	if s.Weight != "" {
		weight = "weights from " + s.Weight
	} else if s.Repeats > 0 && !s.unweighted {
		weight = "weights from repeats"
	}
	if s.Negative > 0 {
		weight += fmt.Sprintf(" (%d negative)", s.Negative)
	}
	if s.Repeats > 0 {
		repeats += " merged"
	}
	line := s.Name + ": " + strings.Join([]string{
		readers[s.Format].title, words.Plural(s.Nodes, "node"), words.Plural(s.Edges, "edge"), weight, direction, repeats,
		words.Plural(s.Loops, "loop"), words.Plural(s.Isolated, "isolated node"), words.Plural(s.Components, "component"),
	}, ", ")
	if s.Layers != "" {
		line += "\n" + s.Layers
	}
	if len(s.FirstEdges) > 0 {
		line += "\nfirst edges: " + strings.Join(s.FirstEdges, ", ")
		if s.Edges > len(s.FirstEdges) {
			line += ", …"
		}
	}
	if len(s.Notes) > 0 {
		line += "\nnote: " + strings.Join(s.Notes, "; ")
	}
	for _, warning := range s.Warnings {
		line += "\nwarning: " + warning
	}
	return line
}

// count fills in what can be seen from the network.
func (s *Summary) count(net *network.Network) {
	s.Nodes = net.Nodes()
	s.Edges = net.Edges()
	s.Directed = net.Directed()
	a := sparse.Of(net)
	piece, pieces := a.Components(nil)
	s.Components = pieces
	size := make([]int32, pieces)
	for _, c := range piece {
		size[c]++
	}
	for _, w := range a.Val {
		if w < 0 {
			s.Negative++
		}
	}
	if !s.Directed {
		s.Negative /= 2
	}
	for i, w := range a.Diag {
		switch {
		case w != 0:
			s.Loops++
		case size[piece[i]] == 1:
			s.Isolated++
		}
		if w < 0 {
			s.Negative++
		}
	}
}

// firstEdges shows the first edges of a matrix.
func firstEdges(net *network.Network, weighted bool) (shown []string) {
	for e := range net.AllEdges() {
		edge := reading.ShowEdge(net.Label(e.From), net.Label(e.To), net.Directed())
		if weighted {
			edge += reading.ShowWeight(e.Weight)
		}
		if shown = append(shown, edge); len(shown) == reading.FirstEdges {
			break
		}
	}
	return shown
}

// summarise describes the network that a result gave.
func summarise(net *network.Network, result *reading.Result, format Format, name string, s Settings) Summary {
	summary := Summary{Name: source.Shown(name), Format: format, Repeats: result.Repeats, unweighted: s.Unweighted}
	summary.count(net)
	if result.Correlations != nil {
		summary.Correlations = []*correlate.Source{result.Correlations}
	}
	if !s.Unweighted {
		summary.Weight = result.WeightsFrom
	}
	// Votes explain a network without weights only if a threshold came first.
	if !s.Unweighted || result.Correlations != nil && result.Correlations.Shaping().Unweighted {
		summary.Votes = result.Votes
	}
	// These formats have no other way to list an undirected edge.
	summary.BothWays = result.BothWays && format != Matrix && format != NumPy && format != METIS
	summary.FirstEdges = result.First
	if format == Matrix || format == Incidence {
		summary.FirstEdges = firstEdges(net, summary.Weight != "")
	}
	notes := result.Notes
	switch {
	case result.TwoMode && summary.Negative > 0:
		notes.Add(`two-mode, with the attribute "side"; the bipartite null model takes no negative weights ` +
			`(--null bipartite --unweighted leaves the weights out)`)
	case result.TwoMode:
		notes.Add(`two-mode, with the attribute "side" (--null bipartite suits it)`)
	}
	if format == EdgeList {
		edgelist.NoteOddLabels(&notes, net)
	}
	if format.isMatrix() && summary.Loops > 0 && !net.Directed() && s.Diagonal == "" {
		notes.Add("diagonal entries are loops, which count twice in a node's strength " +
			"(--diagonal once counts them once, and --diagonal drop not at all)")
	}
	summary.Notes, summary.Warnings = notes.Split()
	return summary
}
