package community

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/spectral"
)

// Method names a way to find communities.
type Method string

const (
	// Best recombines multilevel runs with a spectral partition. It is the default:
	// the highest quality, also where groups are too weak for Louvain and Leiden.
	Best Method = "best"
	// Quick is one multilevel run, for huge networks or hundreds of runs. Each unit of
	// Effort past the first adds a cycle, which is an iteration of the Leiden algorithm.
	Quick Method = "quick"
	// Newman splits in two by the sign of the leading eigenvector, again and again.
	Newman Method = "newman"
	// Bisect also tries every line in the plane: the paper's recursive bipartitioning.
	Bisect Method = "bisect"
	// Paper also tries three wedges, by divide and conquer: the paper's method.
	Paper Method = "paper"
	// Exhaustive is Paper with the best of all wedges. Despite its name it runs
	// spectral.Pruned, which finds the split of spectral.Exhaustive at far less cost,
	// and it does not try all partitions. For the highest Q use Best, the default
	// here and in package analysis.
	Exhaustive Method = "exhaustive"
	// KernighanLin only refines Start, as Refine does.
	KernighanLin Method = "kl"
)

// searches lists what each recursive method tries; a tie goes to the earlier.
var searches = map[Method][]spectral.Search{
	Newman:     {spectral.Sign},
	Bisect:     {spectral.Sign, spectral.Line},
	Paper:      {spectral.Sign, spectral.Line, spectral.Grid},
	Exhaustive: {spectral.Sign, spectral.Line, spectral.Pruned},
}

// Settings choose and tune a method. The zero value runs Best.
type Settings struct {
	// Method, if empty, is Best, or Paper if a setting for the recursive methods is given.
	Method Method

	// Seed drives Best and Quick, and breaks ties in Kernighan–Lin. The same seed gives
	// the same result on any number of cores.
	Seed uint64

	// Start, if not nil, is a partition to begin from. Best and Quick return one
	// at least as good, unless Communities asks for another number than it has.
	// The recursive methods split its communities further.
	Start network.Partition

	// Communities, if not zero, makes Best and Quick return exactly that many.
	// They then need not be connected.
	Communities int

	// Effort is how long Best or Quick searches; the time is roughly proportional to it.
	// Zero is 1 for Quick. Best then chooses by the size of the network, or leaves it to Time.
	Effort int
	// Time, if not zero, stops Best after that long, though never before effort
	// 1 is done. The result holds the effort reached, which repeats the run.
	Time time.Duration

	// The rest is for the recursive methods.

	Normalise  bool // split in the normalised plane; see spectral.NewNormalisedPlane
	NoRefine   bool // skip Kernighan–Lin
	Restricted bool // before it, split each group further as if it were the whole network
	NewGroups  bool // let it move a node into a group of its own
	Search     spectral.Settings

	// Progress, if not nil, is called as the work goes on, one call at a time.
	Progress func(Progress)
}

// Progress is a report on a run under way.
type Progress struct {
	Stage string // the Name of the Stage under way

	// Done counts nodes in final groups while splitting, passes while refining,
	// steps in "multilevel" and effort in "search". Total is 0 if unknown.
	Done, Total int

	Quality float64 // so far; in "multilevel", that of Start or else 0
}

func (s Settings) recursiveOnly() bool {
	return s.NewGroups || s.aboutSplits()
}

func (s Settings) aboutSplits() bool {
	return s.Normalise || s.NoRefine || s.Restricted || s.Search != spectral.Settings{}
}

func (s Settings) method() Method {
	if s.recursiveOnly() {
		return cmp.Or(s.Method, Paper)
	}
	return cmp.Or(s.Method, Best)
}

// Check reports settings that are out of range or do not go together.
func (s Settings) Check() error {
	s.Method = s.method()
	multilevel := s.Method == Best || s.Method == Quick
	switch {
	case !multilevel && s.Method != KernighanLin && searches[s.Method] == nil:
		return fmt.Errorf("unknown method %q: use best, quick, newman, bisect, paper, exhaustive or kl", s.Method)
	case !multilevel && s.Effort != 0:
		return fmt.Errorf("effort is for the methods best and quick, not %s", s.Method)
	case s.Method != Best && s.Time != 0:
		return fmt.Errorf("time is for the method best, not %s", s.Method)
	case s.Effort < 0:
		return fmt.Errorf("the effort is %d; it must be positive", s.Effort)
	case s.Time < 0:
		return fmt.Errorf("the time is %v; it must be positive", s.Time)
	case s.Communities < 0:
		return fmt.Errorf("the number of communities is %d; it must be positive", s.Communities)
	case !multilevel && s.Communities != 0:
		return fmt.Errorf("a number of communities is for the methods best and quick, not %s", s.Method)
	case multilevel && s.recursiveOnly():
		return errors.New("normalise, no-refine, restricted, new-groups and the search settings " +
			"need a recursive method: newman, bisect, paper or exhaustive")
	case s.Method == KernighanLin && s.aboutSplits():
		return errors.New("the method kl makes no splits, so of their settings it takes only new-groups")
	case s.Method == KernighanLin && s.Start == nil:
		return errors.New("the method kl needs a partition to start from")
	case s.NoRefine && s.NewGroups:
		return errors.New("new-groups is an option of the refinement that no-refine skips")
	}
	return s.Search.Check(spectral.Grid, 0)
}
