package figure

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/spectral"
)

// A larger tree is cut back to this many rows and levels.
const (
	maxRows  = 48
	maxDepth = 9
)

// branch is a group in the tree of splits, as drawn.
type branch struct {
	tree     *community.Tree // nil for a row that stands for many small groups
	depth    int
	row      float64
	nodes    int
	name     string // of a row
	brief    string // the same, without its strongest node
	children []*branch
}

// The kinds of marker in a tree, in the order of the legend.
const (
	bySign = iota
	byLine
	byGrid
	byAllWedges
	startingGroups
	restricted
	finalGroup
	notShown
)

var kinds = []string{
	"Sign", "Line", "Grid", "Exhaustive", "Starting groups", "Restricted", "Final group", "Splits not shown",
}

// kind returns the index in kinds of the way that the group was split.
func (b *branch) kind() int {
	switch t := b.tree; {
	case t != nil && t.Children == nil:
		return finalGroup
	case b.children == nil:
		return notShown
	case t.Restricted:
		return restricted
	}
	return map[spectral.Search]int{
		spectral.Sign: bySign, spectral.Line: byLine, spectral.Grid: byGrid,
		spectral.Exhaustive: byAllWedges, spectral.Pruned: byAllWedges, "": startingGroups,
	}[b.tree.Search]
}

// newTree returns the root of the groups to draw.
func newTree(r *community.Result) (*branch, error) {
	if r == nil || r.Tree == nil || r.Function.Err() != nil {
		return nil, errors.New("the result has no tree of splits: use the method newman, bisect, paper or exhaustive")
	}
	net := r.Function.Network()
	if !isTreeOf(net, r.Tree) {
		return nil, errors.New("the tree of splits is not of the result's network")
	}
	return openLargest(net, r.Tree), nil
}

// placeRows gives each branch its row, and returns them all, parents first.
func placeRows(root *branch) (all []*branch, rows int) {
	var place func(*branch)
	place = func(b *branch) {
		all = append(all, b)
		for _, child := range b.children {
			place(child)
		}
		if b.children == nil {
			b.row = float64(rows)
			rows++
		} else {
			b.row = (b.children[0].row + b.children[len(b.children)-1].row) / 2
		}
	}
	place(root)
	return all, rows
}

func isTreeOf(net *network.Network, t *community.Tree) bool {
	stranger := func(i int) bool { return i < 0 || i >= net.Nodes() }
	if t == nil || slices.ContainsFunc(t.Members, stranger) {
		return false
	}
	return !slices.ContainsFunc(t.Children, func(child *community.Tree) bool { return !isTreeOf(net, child) })
}

// openLargest returns the root, with the largest groups opened until the rows run out.
func openLargest(net *network.Network, tree *community.Tree) *branch {
	const mostChildren = maxRows / 4 // a root may have thousands of components
	names := namer{captionsOf(net), strengths(net)}
	grow := func(t *community.Tree, depth int) *branch {
		brief := countNodes(net, len(t.Members))
		link := ", with "
		if len(t.Members) == 1 {
			link = ": "
		}
		name := brief + link + short(strings.Join(names.strongest(t.Members, 1), ""))
		return &branch{tree: t, depth: depth, nodes: len(t.Members), name: name, brief: brief}
	}
	root := grow(tree, 0)
	closed := []*branch{root}
	for rows := 1; len(closed) > 0 && rows+2 <= maxRows; {
		slices.SortStableFunc(closed, func(a, b *branch) int { return b.nodes - a.nodes })
		b := closed[0]
		closed = closed[1:]
		if b.tree.Children == nil || b.depth == maxDepth {
			continue
		}
		for k, t := range b.tree.Children {
			if rest := b.tree.Children[k:]; k == mostChildren && len(rest) > 1 {
				b.children = append(b.children, lumped(net, rest, b.depth+1))
				break
			}
			child := grow(t, b.depth+1)
			b.children = append(b.children, child)
			closed = append(closed, child)
		}
		rows += len(b.children) - 1
	}
	return root
}

// lumped returns one row that stands for many small groups.
func lumped(net *network.Network, groups []*community.Tree, depth int) *branch {
	b := &branch{depth: depth}
	for _, t := range groups {
		b.nodes += len(t.Members)
	}
	b.name = fmt.Sprintf("%s in %d more groups", countNodes(net, b.nodes), len(groups))
	b.brief = b.name
	return b
}
