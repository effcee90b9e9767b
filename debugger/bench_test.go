package debugger_test

import (
	"io"
	"runtime"
	"testing"
	"time"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// Each program's line 2 is never reached.
const (
	hundredMillionSteps = `if false {
  display("never")
}
var cells = int_array(100000, 0)
for i in 0->50000000 {
  cells[i % 100000] = i
}`

	millionDispatches = `if false {
  display("never")
}
intent size(n: string) priority 4 { return 1 }
intent size(n) priority 3 when n % 7 == 0 { return 7 }
intent size(n) priority 2 when n % 2 == 0 { return 2 }
intent size(n) priority 1 { return n % 3 }
otherwise size(n) { return 1 }
var total = 0
for n in 0->1000000 {
  total += achieve("size", n)
}`

	recursion = `if false {
  display("never")
}
fn paths(x, y) {
  if x == 0 or y == 0 { return 1 }
  return paths(x - 1, y) + paths(x, y - 1)
}
paths(12, 12)`

	endlessChatter = `intent tell(n) when n % 3 > 0 {
  display("line", n, clock())
  return true
}
var n = 0
while true {
  n += 1
  achieve("tell", n)
}`
)

func timed(work func()) float64 {
	runtime.GC()
	began := time.Now()
	work()
	return time.Since(began).Seconds()
}

func liveMiB() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / (1 << 20)
}

// BenchmarkRecording compares a run that records its history with a plain one.
func BenchmarkRecording(b *testing.B) {
	for _, bench := range []struct {
		name, text string
		spec       debugger.Spec
	}{
		{"array", hundredMillionSteps, debugger.Spec{Line: 2}},
		{"dispatch", millionDispatches, debugger.Spec{Line: 2}},
		{"recursion", recursion, debugger.Spec{Line: 2}},
		{"false condition", recursion, debugger.Spec{Line: 5, Cond: "x < 0"}},
	} {
		b.Run(bench.name, func(b *testing.B) {
			var plain, recorded float64
			for b.Loop() {
				config := configFor(b, bench.text)
				config.Host.Stdout = io.Discard
				plain += timed(func() { config.Program.Start(oshost.New(config.Host), interp.Options{}).Run(interp.Until{}) })
				s := open(b, config)
				s.add(bench.spec)
				recorded += timed(func() { s.do(debugger.Continue) })
				s.Close()
			}
			b.ReportMetric(recorded/plain, "debug/run")
		})
	}
}

// BenchmarkStepBack compares a step back with the run that led up to it: from
// the end, and from places all over the run.
func BenchmarkStepBack(b *testing.B) {
	const places = 20
	var forward, fromEnd, anywhere, worst, jumps, history, heap float64
	for b.Loop() {
		s := start(b, hundredMillionSteps)
		run := timed(func() { s.do(debugger.Continue) })
		forward += run
		heap, history = max(heap, liveMiB()), max(history, float64(s.State().History.Bytes)/(1<<20))
		fromEnd += timed(func() { s.do(debugger.Back) })
		last := s.State().History.Last
		for i := range int64(places) {
			jumps += timed(func() { s.goTo(last / places * (i*7%places + 1)) }) / places
			back := timed(func() { s.do(debugger.Back) })
			anywhere, worst = anywhere+back/places, max(worst, back/run)
		}
		s.Close()
	}
	b.ReportMetric(fromEnd/forward, "back-from-end/run")
	b.ReportMetric(anywhere/forward, "back/run")
	b.ReportMetric(worst, "worst-back/run")
	b.ReportMetric(jumps/forward, "goto/run")
	b.ReportMetric(history, "history-MiB")
	b.ReportMetric(heap, "heap-MiB")
}

// BenchmarkEndlessLoop compares the live heap of a loop that prints, dispatches
// and reads the clock, after it has filled its budget and four times later.
func BenchmarkEndlessLoop(b *testing.B) {
	var early, late float64
	for b.Loop() {
		config := configFor(b, endlessChatter)
		config.HistoryBudget = 32 << 20
		s := open(b, config)
		s.goTo(5_000_000)
		early = liveMiB()
		s.goTo(20_000_000)
		late = liveMiB()
		s.Close()
	}
	b.ReportMetric(late, "heap-MiB")
	b.ReportMetric(late/early, "late/early")
}

// BenchmarkTrace compares queries over a million dispatches with running them.
func BenchmarkTrace(b *testing.B) {
	for name, query := range map[string]debugger.TraceQuery{
		"page":    {Anchor: 400_000, After: 50},
		"outcome": {Filter: trace.Filter{Outcome: interp.OutcomeFallback}, Before: 50},
		"text":    {Filter: trace.Filter{Text: "size(999)"}, Before: 50},
	} {
		b.Run(name, func(b *testing.B) {
			var run, queried float64
			for b.Loop() {
				s := start(b, millionDispatches)
				run += timed(func() { s.do(debugger.Continue) })
				queried += timed(func() { s.Trace(b.Context(), query) })
				s.Close()
			}
			b.ReportMetric(queried/run, "query/run")
		})
	}
}
