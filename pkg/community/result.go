package community

import (
	"fmt"
	"iter"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
)

// Result is a partition, and how it came about.
type Result struct {
	Partition network.Partition // numbered from 0 by falling size
	Quality   float64

	Function *quality.Function // what was maximised, on which network

	// Settings, given to Detect, repeat a run of Detect or Refine that was not
	// Stopped. The method is filled in, and for Best, Effort is the effort reached
	// and Time is zero. Start is a copy. An exact optimum has no settings.
	Settings Settings

	Stages []Stage // in order; the result is the last, or if Stopped the best
	Tree   *Tree   // the splits of a recursive method; nil otherwise

	// Ladder is what ChooseResolution tried, by rising resolution; nil otherwise.
	// The one that it chose is Function.Resolution().
	Ladder []Rung

	// Outcome is how ChooseResolution or ChooseOmega came out; empty otherwise.
	Outcome Outcome

	// Basis is empty, unless ChooseResolution found its partition in a simpler
	// network. The partition then need not have the best Q at any resolution,
	// and Settings repeat it on Basis.Of(Function).
	Basis Basis

	// Warnings are sentences for the user on what may be wrong with a choice.
	// Their advice names flags of the command, as in "--depth 2".
	Warnings []string

	// Stopped says that the context ended first, and this is the best so far.
	Stopped bool

	nextLevelMends bool // what Warnings speak of; see doubt
}

// Stage is the state after one part of a method.
type Stage struct {
	// Name is "start" for a given partition; "split", "restricted" or "refined"
	// in the recursive methods; "multilevel" (Quick, or effort 1) or "search" in Best.
	Name      string
	Partition network.Partition
	Quality   float64
}

// String gives the number of communities and Q.
func (r *Result) String() string {
	if r == nil {
		return "no result"
	}
	if r.Partition.Count() == 1 {
		return fmt.Sprintf("1 community, Q = %.6f", r.Quality)
	}
	return fmt.Sprintf("%d communities, Q = %.6f", r.Partition.Count(), r.Quality)
}

// set makes a partition the result.
func (r *Result) set(group []int32) {
	r.Partition = network.Partition(matrix.Widen(group)).Canonical()
	r.Quality = matrix.Of(r.Function).Quality(matrix.Narrow(r.Partition), slices.Max(r.Partition)+1)
}

// record makes a partition the result, and the end of a stage.
func (r *Result) record(stage string, group []int32) {
	r.set(group)
	r.Stages = append(r.Stages, Stage{Name: stage, Partition: r.Partition, Quality: r.Quality})
}

// Tree is a group of nodes, and the way that the recursion split it. Its leaves
// are the communities before Kernighan–Lin.
type Tree struct {
	Members  []int   // those of each child in turn
	Children []*Tree // largest first; none for a final group

	// Search is the search that won. It is empty for a final group, and for a
	// root that starts from the connected components or a given partition.
	Search spectral.Search

	// Gain is the change in the whole network's Q. Restricted splits lose.
	Gain float64

	// Restricted says that the group was split as a network of its own.
	// Eigenvalues are then that network's.
	Restricted bool

	// Eigenvalues has only First under the method Newman, which needs no more.
	Eigenvalues spectral.Eigenvalues

	Tried []Attempt // every search on the group, the rejected ones too
}

// Attempt is the best that one search found for a group.
type Attempt struct {
	Search         spectral.Search
	Parts          int
	Gain           float64 // the change in the whole network's Q
	Configurations int64
}

// All yields the depth and the subtree of every group, parents first.
func (t *Tree) All() iter.Seq2[int, *Tree] {
	return func(yield func(int, *Tree) bool) {
		if t != nil {
			t.walk(0, yield)
		}
	}
}

func (t *Tree) walk(depth int, yield func(int, *Tree) bool) bool {
	if !yield(depth, t) {
		return false
	}
	for _, child := range t.Children {
		if !child.walk(depth+1, yield) {
			return false
		}
	}
	return true
}
