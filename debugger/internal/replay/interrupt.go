package replay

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
	asked    bool              // InterruptSlow is in force
	noticed  time.Time         // when an evaluation first saw that it was wanted
	happened bool              // an evaluation has been cut short
}

func (i *interruption) isDue() bool {
	if !i.asked && !slices.ContainsFunc(i.contexts, func(ctx context.Context) bool { return ctx.Err() != nil }) {
		return false
	}
	if i.noticed.IsZero() {
		i.noticed = time.Now()
	}
	i.happened = time.Since(i.noticed) >= evalGrace
	return i.happened
}

// InterruptOn makes evaluations fail soon after ctx has ended, until the returned
// function is called.
func (p *Pace) InterruptOn(ctx context.Context) (restore func()) {
	return p.interruptBy(interruption{contexts: append(p.interruption.contexts, ctx)})
}

// InterruptSlow is like InterruptOn for a pause that has been asked for already.
func (p *Pace) InterruptSlow() (restore func()) { return p.interruptBy(interruption{asked: true}) }

func (p *Pace) interruptBy(inner interruption) (restore func()) {
	outer := p.interruption
	p.interruption = inner
	return func() { p.interruption = outer }
}

// Interrupted reports whether an evaluation has been cut short since the latest InterruptOn.
func (p *Pace) Interrupted() bool { return p.interruption.happened }

// EvalInterrupted implements [interp.EvalHost].
func (c *Cursor) EvalInterrupted() bool { return !c.repeatingEdit && c.pace.interruption.isDue() }

// checkInterruption fails if an evaluation has been cut short, for then the traps
// have not told the truth about the cursor's stop.
func (c *Cursor) checkInterruption(ctx context.Context) error {
	if !c.pace.Interrupted() {
		return nil
	}
	c.arm(noTraps) // watchpoints have lost their values, and are to read them anew
	if ctx.Err() == nil {
		c.pace.tick() // in which the front end hears of the pause
	}
	return ctx.Err()
}

// Eval evaluates an expression in a frame, as [interp.Inspector.Eval] does.
func (c *Cursor) Eval(frame int, expr string) (interp.Value, error) {
	value, err := c.Machine.Eval(frame, expr)
	return value, explainInterruption(err)
}

// explainInterruption words the error of an evaluation for the user.
func explainInterruption(err error) error {
	if errors.Is(err, interp.ErrInterrupted) {
		return errEvalInterrupted
	}
	return err
}
