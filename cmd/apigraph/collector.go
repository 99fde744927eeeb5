package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Go lets the heap grow by its live size between collections. That is too little
// for a question, whose small heap is collected again and again, and too much for
// indexing, whose peak memory it doubles.
const (
	leastGarbage = 24 << 20
	leastPercent = 50
	smallestHeap = 4 << 20 // what the runtime takes as the live size until it is more
)

// paceCollector sets how far the heap may grow, now and after each collection, unless the user has.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(max(leastPercent, int(100*leastGarbage/max(live[0].Value.Uint64(), smallestHeap))))
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector() }, struct{}{})
}
