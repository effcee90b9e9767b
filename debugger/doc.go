// Package debugger controls a run of a program in any language, forwards and
// backwards. It knows no terminal: the console, the IDE and other front ends are
// thin layers over it.
//
// # Time travel
//
// A [Session] logs what the outside world answers, and goes back by replaying, so
// no effect happens twice. This package has the moves, the breakpoints and the
// snapshots. Below it, internal/record is the log, internal/replay brings a machine
// to any moment of it, and internal/query answers questions by scanning it.
//
// # Goroutines
//
// A Session belongs to one goroutine, and its moves block. Cancelling a move's
// context pauses it. A front end that must stay responsive hands the session
// to a [Driver], which owns that goroutine, takes jobs from any other, and
// answers with immutable snapshots.
package debugger
