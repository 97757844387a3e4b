package matrix

import "slices"

// Totals gives the sum of P between a node and a group, or between two groups,
// without a visit to their members. A search keeps it up to date as nodes move.
//
// It tests which storage it has, and does not call through an interface, as
// searches ask it for every edge.
type Totals struct {
	isSparse bool
	dense    denseTotals
	sparse   sparseTotals
}

// Totals sums k groups. With a nil partition, all nodes are in group 0.
func (m *Matrix) Totals(group []int32, k int) *Totals {
	t := new(Totals)
	t.Reset(m, group, k)
	return t
}

// Reset is Matrix.Totals in t's own memory.
func (t *Totals) Reset(m *Matrix, group []int32, k int) {
	switch nodes := m.null.(type) {
	case *denseTerms:
		t.isSparse = false
		t.dense.reset(nodes, m.Len(), group, k)
	case *sparseTerms:
		t.isSparse = true
		t.sparse.reset(nodes, m.Len(), group, k)
	}
}

// Node returns the sum of P between node i and group g, with P_ii if i is in g.
func (t *Totals) Node(i, g int32) float64 {
	if t.isSparse {
		nodes := &t.sparse.nodes
		return nodes.between(nodes.row(int(i)), t.sparse.row(g))
	}
	nodes := &t.dense.nodes
	return nodes.between(nodes.row(int(i)), t.dense.groups.row(int(g)))
}

// Nodes sets each sums[k] to Node(i, groups[k]).
func (t *Totals) Nodes(sums []float64, i int32, groups []int32) {
	if t.isSparse {
		t.sparse.nodeWith(sums, i, groups)
	} else {
		t.dense.nodeWith(sums, i, groups)
	}
}

// Between returns the sum of P between two groups.
func (t *Totals) Between(g, h int32) float64 {
	if t.isSparse {
		return t.sparse.nodes.between(t.sparse.row(g), t.sparse.row(h))
	}
	return t.dense.groups.expected(int(g), int(h))
}

// Move takes node i from one group to another.
func (t *Totals) Move(i, from, to int32) {
	if t.isSparse {
		t.sparse.move(i, from, to)
	} else {
		t.dense.move(i, from, to)
	}
}

// Grow adds an empty group after the last.
func (t *Totals) Grow() {
	if t.isSparse {
		t.sparse.rows = append(t.sparse.rows, room{})
	} else {
		t.dense.grow()
	}
}

// contract gives out the null model between the first k groups, in out's own memory.
func (t *Totals) contract(out *Matrix, k int) {
	if t.isSparse {
		out.null = t.sparse.contract(out.null, k)
	} else {
		out.null = t.dense.contract(out.null, k)
	}
}

// Product describes a null model of the form P_ij = Scale × Node[i] × Node[j],
// as Newman and Girvan's is. Searches have short cuts for that form.
type Product struct {
	Scale float64
	Node  []float64
	Group []float64 // the sum of Node over each group
}

// Product reports whether the null model has that form. The view must not be
// changed; it follows Move, and lasts until Reset or Grow.
func (t *Totals) Product() (Product, bool) {
	d := &t.dense
	if t.isSparse || len(d.nodes.coef) != 1 {
		return Product{}, false
	}
	return Product{Scale: d.nodes.coef[0], Node: d.nodes.u, Group: d.groups.u}, true
}

// Factors reports whether the null model has the form of a Product within each
// layer: P_ij = scale[i] × node[i] × node[j] for i and j in the same one.
func (m *Matrix) Factors() (scale, node []float64, ok bool) {
	switch p := m.null.(type) {
	case *denseTerms:
		if len(p.coef) == 1 {
			return slices.Repeat(p.coef, m.Len()), p.u, true
		}
	case *sparseTerms:
		if m.Layer != nil {
			return p.factors(m.Layer)
		}
	}
	return nil, nil, false
}
