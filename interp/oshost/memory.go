package oshost

import (
	"runtime"
	"runtime/metrics"
	"time"
)

const memoryCheckInterval = 2 * time.Millisecond

// A heapGauge tells when the heap has outgrown a script's limit.
type heapGauge struct {
	limit, exempt int64

	checked      time.Duration // the program time of the last check
	collectAbove int64         // the size below which a collection is not worth its cost
	grace        int           // polls to let pass after an alarm
	sample       [1]metrics.Sample
}

// exceeded is cheap unless the heap, garbage included, is over the limit. Then
// it collects, so that only live data can raise the alarm.
func (g *heapGauge) exceeded(now time.Duration) bool {
	if g.grace > 0 {
		g.grace--
		return false
	}
	if (now - g.checked).Abs() < memoryCheckInterval {
		return false
	}
	g.checked = now
	if g.used() <= max(g.limit, g.collectAbove) {
		return false
	}
	runtime.GC()
	live := g.used()
	if live > g.limit {
		// A script that catches the error needs a moment to let go of its data.
		g.collectAbove, g.grace = 0, 4
		return true
	}
	// A script that lives just below the limit must not collect at every check.
	g.collectAbove = live + (g.limit+g.exempt)/4
	return false
}

func (g *heapGauge) used() int64 {
	g.sample[0].Name = "/memory/classes/heap/objects:bytes"
	metrics.Read(g.sample[:])
	return int64(g.sample[0].Value.Uint64()) - g.exempt
}
