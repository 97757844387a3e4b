package multilevel

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// layering is what two moves need to know of a matrix with layers. Moves of single
// copies see a layer's edges before its couplings, and then cannot undo what they built:
//
//   - One run of each unit starts with each node's copies together, and so finds
//     the groups that the layers share.
//   - rematch lets the groups of a layer trade places, which no move of one can do.
//
// Both matter where many layers are weakly coupled, as the benchmark's airlines are.
type layering struct {
	couplings sparse.Rows // without values, as all have the same weight
	copies    [][]int32   // of each layer
}

// newLayering returns nil for a matrix without layers.
func newLayering(m *matrix.Matrix) *layering {
	if m.Layer == nil {
		return nil
	}
	y := &layering{copies: sparse.Members(m.Layer, int(slices.Max(m.Layer))+1)}
	c := &y.couplings
	c.Start = make([]int, m.Len()+1)
	for i, layer := range m.Layer {
		cols, _ := m.Row(i)
		for _, j := range cols {
			if m.Layer[j] != layer {
				c.Col = append(c.Col, j)
			}
		}
		c.Start[i+1] = len(c.Col)
	}
	c.Val = make([]float64, len(c.Col))
	return y
}

// together returns a partition that is found by moving each node's coupled copies as one.
func (w *worker) together(m *matrix.Matrix, y *layering) []int32 {
	group, _ := y.couplings.Components(nil)
	fixed := w.fixed
	w.fixed = 0
	w.ascend(m, group, 0, func() {})
	w.fixed = fixed
	return group
}

// rematch renames the groups within one layer after another, for as long as that
// brings more couplings inside groups. Q changes by nothing else.
func (w *worker) rematch(y *layering, group []int32) {
	for changed := true; changed; {
		changed = false
		unused := int32(len(group))
		for _, copies := range y.copies {
			if w.ctx.Err() != nil {
				break
			}
			name, gain := y.match(copies, group)
			if gain <= 0 {
				continue
			}
			changed = true
			for _, i := range copies {
				if _, named := name[group[i]]; !named {
					name[group[i]] = unused
					unused++
				}
				group[i] = name[group[i]]
			}
		}
		w.renumber(group, int(unused))
	}
}

// match pairs the groups of one layer with those of the others, the pairs with most
// couplings first. It returns each group's partner, and the couplings gained.
func (y *layering) match(copies, group []int32) (partner map[int32]int32, gain int) {
	type pair struct{ here, there int32 }
	count := map[pair]int{}
	for _, i := range copies {
		cols, _ := y.couplings.Row(int(i))
		for _, j := range cols {
			count[pair{group[i], group[j]}]++
		}
	}
	pairs := slices.SortedFunc(maps.Keys(count), func(p, q pair) int {
		return cmp.Or(cmp.Compare(count[q], count[p]), cmp.Compare(p.here, q.here), cmp.Compare(p.there, q.there))
	})
	partner, taken := map[int32]int32{}, map[int32]bool{}
	for _, p := range pairs {
		if p.here == p.there {
			gain -= count[p]
		}
		if _, matched := partner[p.here]; !matched && !taken[p.there] {
			partner[p.here], taken[p.there] = p.there, true
			gain += count[p]
		}
	}
	return partner, gain
}
