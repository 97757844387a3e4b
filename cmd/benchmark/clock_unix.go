//go:build unix

package main

import (
	"syscall"
	"time"
)

// processorTime returns the time for which this process has run, which other work
// on the machine disturbs less than it does the clock.
func processorTime() time.Duration {
	var used syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_SELF, &used) // it cannot fail with these arguments
	return time.Duration(used.Utime.Nano() + used.Stime.Nano())
}
