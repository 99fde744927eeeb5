package sample

import "syscall"

// preferHugePages saves a walk of the page tables for most rows that are drawn.
func preferHugePages(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
