// Package debugger controls a run of a program in any language, forwards and
// backwards. It knows no terminal: the console, the IDE and other front ends are
// thin layers over it.
//
// # Time travel
//
// A [Session] stands between a machine and the real host. It logs the host's
// answers, and now and then keeps a copy of the machine as a checkpoint. To go
// back it restores a checkpoint and replays the log, so no effect happens twice.
// A machine that cannot be copied is replayed from its start.
//
// While a program runs, resolutions are only counted. Trace rows, filters and
// backward searches are answered by replaying on a scratch machine, which is
// why recording costs little time and no memory per resolution. Without
// copies, the scratch machine of the trace is kept and follows the session, so
// that going forward replays each stretch once.
//
// # Goroutines
//
// A Session belongs to one goroutine, and its moves block. Cancelling a move's
// context pauses it. A front end that must stay responsive hands the session
// to a [Driver], which owns that goroutine, takes jobs from any other, and
// answers with immutable snapshots.
package debugger
