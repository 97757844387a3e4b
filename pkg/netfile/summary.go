package netfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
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
	Notes        []string // anything else that was assumed or left out
}

var formatNames = map[Format]string{
	EdgeList: "edge list", Matrix: "matrix", Incidence: "incidence matrix", GML: "GML", GraphML: "GraphML",
	GEXF: "GEXF", Pajek: "Pajek", MatrixMarket: "Matrix Market", METIS: "METIS",
	VoteMatrix: "vote matrix", Ord: "Voteview .ord", Voteview: "Voteview votes",
}

// String gives the counts on one line, and the notes, if any, on a second.
func (s Summary) String() string {
	direction, weight, repeats := "undirected", "unweighted", plural(s.Repeats, "repeat")
	switch {
	case s.Directed:
		direction = "directed"
	case s.BothWays:
		direction = "undirected (listed both ways, read once)"
	}
	if s.Weight != "" {
		weight = "weights from " + s.Weight
	}
	if s.Negative > 0 {
		weight += fmt.Sprintf(" (%d negative)", s.Negative)
	}
	if s.Repeats > 0 {
		repeats += " merged"
	}
	line := s.Name + ": " + strings.Join([]string{
		formatNames[s.Format], plural(s.Nodes, "node"), plural(s.Edges, "edge"), weight, direction, repeats,
		plural(s.Loops, "loop"), plural(s.Isolated, "isolated node"), plural(s.Components, "component"),
	}, ", ")
	if len(s.Notes) > 0 {
		line += "\nnote: " + strings.Join(s.Notes, "; ")
	}
	return line
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func (s *Summary) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(s.Notes, note) {
		s.Notes = append(s.Notes, note)
	}
}

// count fills in what can be seen from the network.
func (s *Summary) count(net *network.Network) {
	s.Nodes, s.Edges, s.Directed = net.Nodes(), net.Edges(), net.Directed()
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
