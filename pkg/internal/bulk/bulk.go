// Package bulk makes large slices that are about to be filled.
//
// Fresh memory comes from the system one page fault at a time, and in a virtual
// machine that can be half the cost of reading a network.
package bulk

import "unsafe"

// Make is make([]T, n), and tells the system that all of it will soon be used.
func Make[T any](n int) []T {
	s := make([]T, n)
	if size := n * int(unsafe.Sizeof(s[0])); size >= 64<<10 { // it then has pages of its own
		advise(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}
