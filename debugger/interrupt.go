package debugger

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/illu-ide/illu/interp"
)

// evalGrace is how long evaluations go on after the user has asked for a pause, so
// that a quick one is never lost to it.
const evalGrace = 50 * time.Millisecond

var errEvalInterrupted = errors.New("the evaluation was interrupted")

// An interruption is the user's way to cut short the evaluations of one piece of work.
type interruption struct {
	contexts []context.Context // of the calls of InterruptOn that are in force; the end of any counts
	noticed  time.Time         // when an evaluation first saw that one had ended
	happened bool              // an evaluation has been cut short
}

func (i *interruption) isDue() bool {
	if !slices.ContainsFunc(i.contexts, func(ctx context.Context) bool { return ctx.Err() != nil }) {
		return false
	}
	if i.noticed.IsZero() {
		i.noticed = time.Now()
	}
	i.happened = time.Since(i.noticed) >= evalGrace
	return i.happened
}

// InterruptOn makes [Session.Eval] and [Session.Set] fail soon after ctx has ended,
// until the returned function is called. A breakpoint's condition and a logpoint give
// up too, and their move pauses if its own context has ended by the next Config.Tick.
func (s *Session) InterruptOn(ctx context.Context) (restore func()) {
	outer := s.pace.interruption
	s.pace.interruption = interruption{contexts: append(outer.contexts, ctx)}
	return func() { s.pace.interruption = outer }
}

// EvalInterrupted implements [interp.EvalHost].
func (c *cursor) EvalInterrupted() bool { return !c.repeatingEdit && c.pace.interruption.isDue() }

// checkInterruption fails if an evaluation has been cut short, for then the traps of
// c have not told the truth about its stop.
func (s *Session) checkInterruption(ctx context.Context, c *cursor) error {
	if !s.pace.interruption.happened {
		return nil
	}
	c.arm(noTraps) // watchpoints have lost their values, and are to read them anew
	if ctx.Err() == nil {
		s.tick() // in which the front end hears of the pause
	}
	return ctx.Err()
}

// interruptWatchesOn is InterruptOn for a snapshot. One that follows an interrupted
// evaluation does not wait for slow watch expressions, or the pause would not show.
func (s *Session) interruptWatchesOn(ctx context.Context) (restore func()) {
	if s.ticking {
		return func() {} // the move's own context holds
	}
	if s.interrupted == s.cursor.now {
		ended, cancel := context.WithCancel(ctx)
		cancel()
		ctx = ended
	}
	return s.InterruptOn(ctx)
}

// explainInterruption words the error of an evaluation for the user.
func explainInterruption(err error) error {
	if errors.Is(err, interp.ErrInterrupted) {
		return errEvalInterrupted
	}
	return err
}
