// Package returns is the part of an [interp.ReturnTracker] that is the same in
// every machine.
package returns

import "github.com/illu-ide/illu/interp"

// most is how many returns are kept. One step can end a recursion of any depth.
const most = 4

// A Log keeps the results of the calls that were in progress at some moment. The
// zero value awaits none.
type Log struct {
	awaited int // how many frames, from the outermost, have been there since that moment
	kept    []interp.Return
}

// Await starts afresh, for a stack of so many frames.
func (l *Log) Await(frames int) { *l = Log{awaited: frames} }

// Awaited is how many of the outermost frames are awaited still.
func (l *Log) Awaited() int { return l.awaited }

// Shrink notes that only so many frames remain.
func (l *Log) Shrink(frames int) { l.awaited = min(l.awaited, frames) }

// Add keeps a result.
func (l *Log) Add(name string, value interp.Value) {
	l.kept = append(l.kept[:min(len(l.kept), most-1)], interp.Return{Name: name, Value: value})
}

// Amend replaces the latest result.
func (l *Log) Amend(value interp.Value) { l.kept[len(l.kept)-1].Value = value }

// Returns implements [interp.ReturnTracker].
func (l *Log) Returns() []interp.Return { return l.kept }
