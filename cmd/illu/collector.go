package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// headroom is how much garbage may gather between collections, however little is
// live. Go's default of twice the live heap has a script with a few megabytes of
// data collecting hundreds of times a second.
const headroom = 16 << 20

// paceCollector keeps that headroom, unless the user has set GOGC.
func paceCollector() {
	if os.Getenv("GOGC") == "" {
		repace(0)
	}
}

// repace sets the pace for a live heap, and runs again after the next collection.
func repace(live uint64) {
	const smallestHeap = 4 << 20 // below this, Go paces as if that much were live
	debug.SetGCPercent(int(max(100, 100*headroom/max(live, smallestHeap))))
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		repace(sample[0].Value.Uint64())
	}, struct{}{})
}
