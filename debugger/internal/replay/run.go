// Package replay runs a program, records it, and brings a machine to any moment of
// what is recorded.
//
// A [Run] stands between a machine and the real host. It logs the host's answers, and
// now and then keeps a copy of the machine as a checkpoint. To go back it restores a
// checkpoint and replays the log, so no effect happens twice. A machine that cannot
// be copied is replayed from its start.
//
// The user stands on the run's own [Cursor]. Every question about another time is a
// [Scan], which replays on a second machine and leaves the user where they are.
package replay

import (
	"errors"
	"sort"
	"time"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// The log may take half of the budget and the output an eighth. Checkpoints
// have whatever those two leave.
const (
	logShare    = 2
	outputShare = 8
)

// frontEndMemory is set aside for the debugger's own data and its front end,
// which must not count against the script either.
const frontEndMemory = 32 << 20

// ErrGone is the error for a moment whose part of the log has been dropped.
var ErrGone = errors.New("that part of the history is gone; a larger history budget would keep it")

// Config describes a run.
type Config struct {
	Program interp.Program
	Args    []string

	// Host sets up the real host. Without a Stdout the run is for a screen, and the
	// log keeps its output and the marks of caught errors. Without an Input the
	// lines come through [Run.Type].
	Host oshost.Config

	Budget int64 // in bytes, for the log and the checkpoints
	Tuning Tuning
}

// A Run is one run of a program, and its history.
type Run struct {
	Cursor     *Cursor // where the user stands; a jump may replace it
	Log        *record.Log
	Pace       *Pace
	Candidates []interp.Candidate

	config      Config
	recorder    *recorder
	checkpoints checkpoints

	drops            int           // how often the start of the history has been dropped
	workedBeforeMove time.Duration // by the start of the latest Forward
}

// Start returns a run that stands before everything, even the first step.
func Start(config Config, pace *Pace) *Run {
	r := &Run{Log: new(record.Log), Pace: pace, Candidates: config.Program.Candidates(), config: config}
	r.Log.Output.Limit = config.Budget / outputShare
	r.recorder = newRecorder(r.Log, config.Host)
	origin := &checkpoint{}
	for _, tally := range trace.Tallies(r.Candidates) {
		origin.Handlers = append(origin.Handlers, Handler{Tally: tally})
	}
	r.checkpoints = checkpoints{
		list: []*checkpoint{origin}, log: r.Log, budget: config.Budget, Tuning: config.Tuning, spacing: config.Tuning.MinSpacing,
	}
	r.Cursor = r.restore(origin)
	r.fitBudget()
	return r
}

// Close ends the run and any command that it started.
func (r *Run) Close() {
	r.recorder.host.Interrupt()
	_ = r.recorder.host.Close() // a failed write has ended the run already
	r.Cursor.Machine.Close()
	r.checkpoints.dropAll()
}

// restore returns a new cursor at a checkpoint.
func (r *Run) restore(from *checkpoint) *Cursor {
	c := &Cursor{Position: from.clone(), of: r, log: r.Log, pace: r.Pace, traps: noTraps, workFrom: from.Now.Step}
	if from.machine == nil {
		c.Machine = r.config.Program.Start(c, r.config.Host.Options(r.config.Args))
	} else {
		c.Machine = from.machine.(interp.Copier).Copy(c)
	}
	c.Machine.Observe(c)
	c.repeatEdits()
	return c
}

// Earliest is the first moment that the user can go to.
func (r *Run) Earliest() record.Moment {
	if oldest := r.checkpoints.oldest(); oldest != nil {
		return record.Earlier(r.Cursor.Now, record.Step(max(1, oldest.Now.Step)))
	}
	return r.Cursor.Now
}

// Reaches reports whether a moment can be replayed to.
func (r *Run) Reaches(m record.Moment) bool { return r.checkpoints.nearest(m) != nil }

// Truncated reports whether the start of the run has been dropped.
func (r *Run) Truncated() bool {
	oldest := r.checkpoints.oldest()
	return oldest == nil || oldest.machine != nil
}

// Oldest returns the first position that a scan can start from, if there is any.
func (r *Run) Oldest() (*Position, bool) {
	if oldest := r.checkpoints.oldest(); oldest != nil {
		return &oldest.Position, true
	}
	return nil, false
}

// LatestBefore returns the latest moment from which a scan starts at once, among those
// at which something has not happened yet. Once it has happened it must stay so.
func (r *Run) LatestBefore(happened func(*Position) bool) (record.Moment, bool) {
	list := r.checkpoints.list
	count := sort.Search(len(list), func(i int) bool { return happened(&list[i].Position) })
	if count == 0 {
		return record.Moment{}, false
	}
	return list[count-1].Now, true
}

// Bytes estimates the size of the history.
func (r *Run) Bytes() int64 { return r.checkpoints.historyBytes() }

// fitBudget gives up the oldest history while the log is too large, and thins the
// checkpoints. It does neither while the user is in the past, which it might drop.
func (r *Run) fitBudget() {
	if c := r.Cursor; c.Now == r.Log.End.Now {
		for r.Log.Bytes() > r.config.Budget/logShare {
			r.dropOldest()
			oldest, ok := r.Oldest()
			if !ok {
				oldest = &c.Position
			}
			r.Log.DropBefore(oldest.Point)
		}
		r.checkpoints.thin(c.Now.Step)
	}
	r.recorder.host.Exempt(r.Bytes() + frontEndMemory)
}

// Set assigns expr to target in a frame of the run's cursor, and logs that for later
// replays. What was recorded beyond the cursor is dropped.
func (r *Run) Set(frame int, target, expr string) error {
	c := r.Cursor
	if err := c.Machine.Set(frame, target, expr); err != nil {
		return explainInterruption(err)
	}
	if c.Now.Before(r.Log.End.Now) {
		r.Log.DropAfter(c.Point)
		r.checkpoints.dropAfter(c.Now)
		r.recorder.host.Rewind(c.elapsed, c.inputs)
	}
	r.Log.AddEdit(record.Edit{At: c.Now, Frame: frame, Target: target, Expr: expr})
	c.Edits++
	c.rearm()
	return nil
}

// Prompt returns the prompt of a script that waits for [Run.Type], and false if it does not wait.
func (r *Run) Prompt() (string, bool) {
	call := r.Cursor.waiting
	if !r.recorder.asksForInput || call == nil || call.Effect != interp.EffectInput || r.Cursor.Now != r.Log.End.Now {
		return "", false
	}
	return call.Text, true
}

// Type holds the answer to that prompt for the next [Run.Forward]; nil withdraws it.
func (r *Run) Type(answer *interp.Answer) { r.recorder.typed = answer }

// Flush writes out what the program has printed, so that other text can follow it.
func (r *Run) Flush() {
	_ = r.recorder.host.Flush() // the next Print reports a failure
}
