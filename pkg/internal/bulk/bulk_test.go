package bulk

import (
	"runtime"
	"slices"
	"testing"
)

// The second round is likely to be given the first one's memory.
func TestMakeGivesZeros(t *testing.T) {
	for range 2 {
		for _, n := range []int{0, 1, 1 << 13, 1<<13 + 1, 1 << 20} {
			s := Make[int64](n)
			if cap(s) != n || !slices.Equal(s, make([]int64, n)) {
				t.Errorf("Make(%d) has room for %d, or is not zero", n, cap(s))
			}
			for k := range s {
				s[k] = -1
			}
		}
		runtime.GC()
	}
}
