package edgelist

import (
	"bytes"
	"cmp"
	"math"
	"regexp"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// preamble is what the comments above an edge list declare.
type preamble struct {
	konect           bool
	declaresWeights  bool // KONECT's third column holds weights, however large
	ratings          bool // and 0 is one of them
	undirected       bool
	twoSides         bool
	edges            int
	nodes, nodesLeft int // KONECT's: of the second side, and of the first
}

var (
	konectKind   = regexp.MustCompile(`(?i)^%\s*(sym|asym|bip)(?:\s+(\w+))?$`)
	konectCounts = regexp.MustCompile(`^%\s*(\d+)\s+(\d+)\s+(\d+)$`)
	snapKind     = regexp.MustCompile(`(?i)^[#%]\s*(un)?directed(\s+(\w+\s+)?(graph|network)\b|$)`)
	snapCounts   = regexp.MustCompile(`(?i)^#\s*nodes:\s*(\d+)[\s,]+edges:\s*(\d+)`)
)

// Declared reports whether a comment in the head of a file calls it an edge list.
func Declared(head []byte) bool {
	for line := range bytes.Lines(head) {
		line = bytes.Trim(line, " \t\n\",;")
		if len(line) > 0 && (line[0] == '%' && konectKind.Match(line) || line[0] == '#' && snapCounts.Match(line)) {
			return true
		}
	}
	return false
}

func (f *file) readPreamble(t *table.Table) (err error) {
	count := func(s string) int {
		if n, ok := text.Count(s); ok {
			return n
		}
		return math.MaxInt
	}
	for _, line := range t.Comments {
		if m := konectKind.FindStringSubmatch(strings.ToLower(line)); m != nil {
			f.konect = true
			f.twoSides = m[1] == "bip"
			f.undirected = m[1] == "sym"
			f.declaresWeights = m[2] != "" && m[2] != "unweighted" && m[2] != "positive"
			f.ratings = m[2] == "weighted" || m[2] == "multiweighted"
			if m[1] == "asym" {
				f.Direction = reading.Directed
			}
		} else if m := konectCounts.FindStringSubmatch(line); m != nil && f.konect {
			f.edges = count(m[1])
			f.nodesLeft = count(m[2])
			f.nodes = count(m[3])
		} else if m := snapKind.FindStringSubmatch(line); m != nil {
			// SNAP calls a file directed even when it lists each undirected edge both ways.
			f.undirected = m[1] != ""
			if !f.undirected {
				f.Direction = reading.BySymmetry
			}
		} else if m := snapCounts.FindStringSubmatch(line); m != nil {
			f.edges = count(m[2])
			err = reading.CheckSize(1, count(m[1]), 0)
		}
	}
	f.TwoMode = f.TwoMode || f.twoSides
	if f.konect && f.Source == "" {
		f.Source, f.Target = "1", "2"
	}
	return cmp.Or(err, reading.CheckSize(1, max(f.nodes, f.nodesLeft), f.edges))
}

// addDeclaredNodes adds the nodes that KONECT's counts imply and no edge mentions.
func (f *file) addDeclaredNodes(rows int) error {
	const countsLine = 2
	declared := f.nodes
	if f.twoSides {
		declared += f.nodesLeft
	}
	if declared <= f.Nodes() || f.TwoMode != f.twoSides {
		return nil
	}
	if err := reading.CheckClaim(countsLine, declared, 2*rows); err != nil {
		return err
	}
	if f.twoSides {
		f.NumberMatrix(f.nodesLeft, f.nodes)
	} else {
		f.NumberNodes(f.nodes)
	}
	if f.Nodes() != declared {
		return text.Errorf(countsLine,
			"the comment declares nodes numbered from 1 to %d, but the edges name others", f.nodes)
	}
	return nil
}
