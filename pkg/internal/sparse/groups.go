package sparse

// Members lists the nodes of each of k groups in rising order. A node whose
// group is negative is in none.
func Members(group []int32, k int) [][]int32 {
	size := make([]int, k)
	for _, g := range group {
		if g >= 0 {
			size[g]++
		}
	}
	members, all := make([][]int32, k), make([]int32, len(group))
	for g, s := range size {
		members[g], all = all[:0:s], all[s:]
	}
	for i, g := range group {
		if g >= 0 {
			members[g] = append(members[g], int32(i))
		}
	}
	return members
}

// Renumber numbers the groups from 0 in order of first appearance, in place,
// and returns how many there are. Every number must be below bound.
func Renumber(group []int32, bound int) int { return RenumberWith(group, make([]int32, bound)) }

// RenumberWith is Renumber in the caller's memory: next holds bound zeros.
func RenumberWith(group, next []int32) int {
	k := int32(0)
	for i, g := range group {
		if next[g] == 0 {
			k++
			next[g] = k
		}
		group[i] = next[g] - 1
	}
	return int(k)
}

// Induced returns the submatrix on the given nodes, in their order. The scratch
// slice has an element for each row of r, and is all zeros before and after.
func (r *Rows) Induced(nodes, scratch []int32) *Rows {
	most := 0
	for p, i := range nodes {
		scratch[i] = int32(p + 1)
		most += min(r.Start[i+1]-r.Start[i], len(nodes))
	}
	s := &Rows{Start: make([]int, len(nodes)+1), Col: make([]int32, 0, most), Val: make([]float64, 0, most),
		Diag: make([]float64, len(nodes))}
	for p, i := range nodes {
		cols, vals := r.Row(int(i))
		for k, j := range cols {
			if q := scratch[j]; q != 0 {
				s.push(q-1, vals[k])
			}
		}
		s.Start[p+1] = len(s.Col)
		s.Diag[p] = r.Diag[i]
	}
	for _, i := range nodes {
		scratch[i] = 0
	}
	return s
}

// Components labels the connected pieces of each group, ignoring direction, in
// order of their first nodes. With a nil group, all nodes are in one.
func (r *Rows) Components(group []int32) (piece []int32, count int) {
	sets := NewSets(r.Len())
	for i := range sets {
		cols, _ := r.Row(i)
		root := sets.Find(int32(i))
		for _, j := range cols {
			if sets[j] != root && (group == nil || group[i] == group[j]) {
				root = sets.Union(root, j)
			}
		}
	}
	for i := range sets {
		sets[i] = sets.Find(int32(i))
	}
	return sets, Renumber(sets, len(sets))
}

// Pick returns the values of the given nodes, or nil if there are no values.
func Pick[T bool | int32](values []T, nodes []int32) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(nodes))
	for p, i := range nodes {
		picked[p] = values[i]
	}
	return picked
}
