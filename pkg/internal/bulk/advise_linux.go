package bulk

import "syscall"

// populateWrite is MADV_POPULATE_WRITE, which Linux has had since 5.14.
const populateWrite = 23

// advise asks for huge pages where one is sure to fit, and otherwise for all the
// small pages in one call. Neither changes the contents, so a refusal does no harm.
func advise(memory []byte) {
	advice := populateWrite
	if len(memory) >= 4<<20 {
		advice = syscall.MADV_HUGEPAGE
	}
	_ = syscall.Madvise(memory, advice)
}
