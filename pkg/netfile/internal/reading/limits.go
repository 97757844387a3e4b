package reading

import (
	"math"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// Limits on what a file may hold or claim. Package text has those on its bytes.
const (
	MaxNodes       = 100_000_000
	MaxEdges       = 1_000_000_000
	maxUnmentioned = 1_000_000 // nodes that a header declares and no line mentions
	MaxNesting     = 100
	MaxAttributes  = 1000
	MaxCells       = 100_000_000 // members by roll calls, or nodes by attributes
)

// CheckSize refuses more nodes or edges than the limits.
func CheckSize(line, nodes, edges int) error {
	switch {
	case nodes > MaxNodes:
		return text.Errorf(line, "%d nodes are more than the limit of %d", nodes, MaxNodes)
	case edges > MaxEdges:
		return text.Errorf(line, "%d edges are more than the limit of %d", edges, MaxEdges)
	}
	return nil
}

// Product multiplies two sizes within the limits. It gives the largest int if
// that has too few bits.
func Product(a, b int) int { return int(min(int64(a)*int64(b), math.MaxInt)) }

// CheckClaim refuses a header that declares far more nodes than the file goes
// on to mention. Call it before making room for them.
func CheckClaim(line, declared, mentions int) error {
	if declared > mentions+maxUnmentioned {
		return text.Errorf(line, "the header claims %d nodes, but the file mentions at most %d; the limit is %d more",
			declared, mentions, maxUnmentioned)
	}
	return CheckSize(line, declared, 0)
}
