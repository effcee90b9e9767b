package value

import "syscall"

// preferHugePages is for memory that has not been touched yet. Filling a large
// array otherwise spends more time on page faults than on the program.
func preferHugePages(memory []byte) {
	_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) // only advice
}
