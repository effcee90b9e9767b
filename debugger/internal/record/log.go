// Package record holds a run as plain data: each call that the program made to its
// host with the answer, the alarms that cut in, what the user set, and the output.
//
// A machine that is given the same answers and alarms takes the same steps, so a
// [Log] is all that a replay needs. Nothing here knows a machine.
package record

import (
	"slices"
	"unsafe"

	"github.com/illu-ide/illu/interp"
)

// A Log is the record of one run, up to the furthest point that it has reached.
// Its oldest entries can be dropped; the others keep their numbers.
type Log struct {
	End    Point
	Output Output
	Marks  Marks

	calls        tape[exchange]
	alarms       tape[Alarm]
	edits        []Edit
	printFailure printFailure

	callBytes int64
	written   int64 // bytes of calls, those dropped included
	recent    map[interp.Effect]*request
}

// A Point is a moment of a run, and how much had happened by then.
type Point struct {
	Now    Moment
	Events int64 // calls to the host and to the observer
	Begun  int64 // resolutions

	Calls, Alarms, Edits int // the number of the next entry of each kind
}

// An Alarm is a deadline, a limit or an interrupt that cut into the run.
type Alarm struct {
	At   interp.Operation // its Number is 0 for an alarm before the step
	Kind interp.Alarm
}

// Before reports whether the alarm comes earlier than an operation.
func (a Alarm) Before(op interp.Operation) bool {
	return a.At.Step < op.Step || a.At.Step == op.Step && a.At.Number < op.Number
}

// An Edit is a variable that the user has set.
type Edit struct {
	At           Moment
	Frame        int
	Target, Expr string
}

// A printFailure is the first print that failed. Every later one fails too.
type printFailure struct {
	event int64
	err   error
}

// AddAlarm appends an alarm.
func (l *Log) AddAlarm(a Alarm) { l.alarms.push(a) }

// Alarm returns an alarm by its number, if there has been one.
func (l *Log) Alarm(number int) (Alarm, bool) {
	if number >= l.alarms.end {
		return Alarm{}, false
	}
	return *l.alarms.at(number), true
}

// AddEdit appends an edit.
func (l *Log) AddEdit(e Edit) { l.edits = append(l.edits, e) }

// Edit returns an edit by its number. Beyond the last it returns one at [Never].
func (l *Log) Edit(number int) Edit {
	if number >= len(l.edits) {
		return Edit{At: Never}
	}
	return l.edits[number]
}

// AddPrintFailure notes that the print which was the given event has failed.
func (l *Log) AddPrintFailure(event int64, err error) {
	if l.printFailure.err == nil {
		l.printFailure = printFailure{event, err}
	}
}

// PrintFailure returns the error of the print which was the given event, or nil.
func (l *Log) PrintFailure(event int64) error {
	if event >= l.printFailure.event {
		return l.printFailure.err
	}
	return nil
}

// Bytes estimates the size of the calls and alarms.
func (l *Log) Bytes() int64 {
	return l.callBytes + int64(l.alarms.end-l.alarms.start)*int64(unsafe.Sizeof(Alarm{}))
}

// Written is the size of all the calls so far, those dropped included.
func (l *Log) Written() int64 { return l.written }

// Holds reports whether the log still has all that a replay needs from a point on.
func (l *Log) Holds(p Point) bool { return p.Calls >= l.calls.start && p.Alarms >= l.alarms.start }

// DropBefore gives up what only a replay from before a point would need.
func (l *Log) DropBefore(p Point) {
	for l.calls.start < p.Calls {
		l.callBytes -= l.calls.shift().size()
	}
	for l.alarms.start < p.Alarms {
		l.alarms.shift()
	}
	l.Marks.keep(p.Now.Step, l.End.Now.Step)
}

// DropAfter makes a point the end of the log.
func (l *Log) DropAfter(p Point) {
	l.End = p
	for l.calls.end > p.Calls {
		l.callBytes -= l.calls.pop().size()
	}
	for l.alarms.end > p.Alarms {
		l.alarms.pop()
	}
	l.edits = slices.Delete(l.edits, p.Edits, len(l.edits))
	if l.printFailure.event > p.Events {
		l.printFailure = printFailure{}
	}
	l.Output.dropAfter(p.Events)
	l.Marks.keep(0, p.Now.StepBefore().Step)
}
