package matrix

import "github.com/tripart-go/tripart/pkg/internal/sparse"

// Scratch is the memory that Contract works in. A search may use it between calls.
type Scratch struct {
	Totals  Totals
	Weight  []float64 // by group; all zeros between uses
	Touched []int32   // the groups with a weight
	Nodes   []int32   // in the order of their visits

	ends []int32
}

// Batch is how many nodes Contract visits between two calls of its function.
const Batch = 32

// Aggregate is Contract in new memory.
func (m *Matrix) Aggregate(cluster []int32, k int) *Matrix {
	out := new(Matrix)
	m.Contract(out, cluster, k, new(Scratch), func([]int32) bool { return true })
	return out
}

// Contract sets out to the k × k matrix of the sums of B between clusters, in out's
// own memory. It leaves out the diagonal of S, on which no gain depends.
//
// Before each batch of visits it calls goOn with the nodes still to come. If that
// returns false, so does Contract, and out is unusable.
func (m *Matrix) Contract(out *Matrix, cluster []int32, k int, s *Scratch, goOn func(next []int32) bool) bool {
	s.Totals.Reset(m, cluster, k)
	s.Totals.contract(out, k)
	out.Repels, out.Attraction, out.Layer = m.Repels, m.Attraction, nil
	out.Start = sparse.Zeroed(out.Start, k+1)
	out.Diag = sparse.Zeroed(out.Diag, k)
	out.Col, out.Val = out.Col[:cap(out.Col)], out.Val[:cap(out.Val)]
	most := int(min(int64(len(m.Col)), int64(k)*int64(k)))

	members, ends := s.members(cluster, k)
	s.Weight = sparse.Sized(s.Weight, k)
	weight, filled, read, at := s.Weight, 0, 0, int32(0)
	for c, end := range ends {
		touched, count := s.Touched, 0
		for ; at < end; at++ {
			if at%Batch == 0 && !goOn(members[at:]) {
				clear(weight)
				return false
			}
			cols, vals := m.Row(int(members[at]))
			read += len(cols)
			if count+len(cols) >= len(touched) {
				s.Touched = append(s.Touched, make([]int32, count+len(cols)+1)...)
				touched = s.Touched
			}
			for e, j := range cols {
				d := cluster[j]
				old := weight[d]
				touched[count] = d
				count += sparse.OneIfZero(old)
				weight[d] = old + vals[e]
			}
		}
		weight[c] = 0
		if filled+count > len(out.Col) {
			makeRoom(out, filled, filled+count, float64(read)/float64(len(m.Col)), most)
		}
		for _, d := range touched[:count] {
			if weight[d] != 0 {
				out.Col[filled] = d
				out.Val[filled] = weight[d]
				weight[d] = 0
				filled++
			}
		}
		out.Start[c+1] = filled
	}
	out.Col, out.Val = out.Col[:filled], out.Val[:filled]
	return true
}

// makeRoom lengthens out's entries, keeping those filled. Room for the most that
// there can be is often ten times too much, and slow to clear. So it starts with
// a little, and then guesses from the share of the finer level that has been read.
func makeRoom(out *Matrix, filled, needed int, read float64, most int) {
	const firstShare, spare = 16, 1.5
	room := most / firstShare
	if needed > room {
		guess := spare * float64(needed) / read
		room = max(needed, int(min(guess, float64(most))))
	}
	col, val := make([]int32, room), make([]float64, room)
	copy(col, out.Col[:filled])
	copy(val, out.Val[:filled])
	out.Col, out.Val = col, val
}

// members sorts the nodes by cluster, and says where each of the k clusters ends.
func (s *Scratch) members(cluster []int32, k int) (members, ends []int32) {
	s.ends = sparse.Zeroed(s.ends, k+1)
	next := s.ends // the place of each cluster's next member, which is its end once all are placed
	for _, c := range cluster {
		next[c+1]++
	}
	for c := range k {
		next[c+1] += next[c]
	}
	s.Nodes = sparse.Sized(s.Nodes, len(cluster))
	for i, c := range cluster {
		s.Nodes[next[c]] = int32(i)
		next[c]++
	}
	return s.Nodes, next[:k]
}
