package matrix

import (
	"maps"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// Holes are the entries of a sparse matrix that are NaN, apart from its diagonal.
// They may only be the whole row and column of a node.
type Holes struct {
	cells [][2]int
	count map[int]int // by node
}

// Add adds the entry in row i and column j.
func (h *Holes) Add(i, j int) {
	if h.count == nil {
		h.count = map[int]int{}
	}
	h.cells = append(h.cells, [2]int{i, j})
	h.count[i]++
	h.count[j]++
}

// Settle warns of the nodes without values among n, or returns the error that
// refuse gives for the first hole that is in no such node's row or column.
func (h *Holes) Settle(n int, notes *reading.Notes, refuse func(i, j int) error) error {
	absent := maps.Clone(h.count)
	maps.DeleteFunc(absent, func(_, count int) bool { return count < 2*(n-1) })
	for _, cell := range h.cells {
		if absent[cell[0]]+absent[cell[1]] == 0 || len(absent) == n {
			return refuse(cell[0], cell[1])
		}
	}
	var names []string
	for _, i := range slices.Sorted(maps.Keys(absent)) {
		names = append(names, strconv.Itoa(i+1))
	}
	warnAbsent(notes, names)
	return nil
}

func warnAbsent(notes *reading.Notes, names []string) {
	if len(names) > 0 {
		notes.Warn("a node whose row and column hold no values was left without edges: %s", text.List(names))
	}
}
