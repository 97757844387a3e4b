//go:build !unix

package main

import "time"

// processorTime is the time by the clock, where the system has no getrusage.
func processorTime() time.Duration { return clockTime() }
