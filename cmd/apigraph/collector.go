package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Go lets the heap grow by its live size between collections. That is too little
// for a small heap, which is collected again and again, and too much for a large
// one, whose peak it doubles.
func allowedGarbage(live int) int { return max(24<<20, min(3*live, 96<<20), live/2) }

// paceCollector sets how far the heap may grow, now and after each collection, unless the user has.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const smallestHeap = 4 << 20 // which the runtime scales by the percentage too
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples)
	live := max(int(samples[0].Value.Uint64()), smallestHeap)
	debug.SetGCPercent(allowedGarbage(live) / (live / 100))
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector() }, struct{}{})
}
