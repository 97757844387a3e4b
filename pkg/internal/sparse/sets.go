package sparse

// Sets is a union-find structure. Each element holds its parent, and the root of
// a set is its least element.
type Sets []int32

// NewSets returns the elements 0 to n−1, each in a set of its own.
func NewSets(n int) Sets {
	s := make(Sets, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// Find returns the root of an element's set, and halves the path to it.
func (s Sets) Find(i int32) int32 {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

// Union merges the sets of two elements, and returns the root.
func (s Sets) Union(i, j int32) int32 {
	i, j = s.Find(i), s.Find(j)
	s[max(i, j)] = min(i, j)
	return min(i, j)
}
