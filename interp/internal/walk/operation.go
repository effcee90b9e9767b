package walk

import (
	"errors"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/poll"
)

// One step may take seconds, as when it multiplies huge numbers. It stays interruptible
// by polling the host through Progress or Await. A replay finds a poll again by its
// number within the step, so the work that is reported must depend only on the
// program's values, and never on a cache that the debugger's evaluations can fill.

const (
	progressPerPoll = 1 << 18

	// longWork is the work from which Await leaves the interpreter's goroutine.
	longWork = 1 << 18
)

// A progress is the work that one step has reported since it last polled.
type progress struct{ step, work int64 }

// Operations implements [interp.OperationCounter].
func (m *Machine[S]) Operations() int { return m.operations.Ended(m.steps) }

// Progress reports work, in bytes, from within a loop that may be long. Like a step,
// it may pause or end the run.
func (m *Machine[S]) Progress(work int) {
	if m.progress.step != m.steps {
		m.progress = progress{step: m.steps}
	}
	m.progress.work += int64(work)
	if m.progress.work >= progressPerPoll {
		m.progress.work = 0
		m.Spend(progressPerPoll)
		m.pollOperation()
		m.operations.End(m.steps)
	}
}

// IsLong reports whether so much work, in bytes, calls for [Machine.Await].
func IsLong(work int) bool { return work >= longWork }

// Await runs task on another goroutine, and meanwhile lets the host pause or end the
// run. It serves work that cannot report its progress. The task then goes on to its
// end regardless, so it must be finite and read only what never changes.
func (m *Machine[S]) Await(task func()) {
	m.pollOperation() // which a replay needs, even if the task is quicker there
	done := make(chan any, 1)
	go func() {
		defer func() { done <- recover() }()
		task()
	}()
	ticker := time.NewTicker(time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			m.pollOperation()
		case fault := <-done:
			if fault != nil {
				panic(fault)
			}
			m.operations.End(m.steps)
			return
		}
	}
}

// pollOperation returns when the current operation is to go on.
func (m *Machine[S]) pollOperation() {
	if m.eval != nil {
		m.stopIfInterrupted()
		return
	}
	for {
		switch err := poll.Operation(m.host, m.operations.Current(m.steps), 0); {
		case errors.Is(err, interp.ErrPaused):
			m.pause(interp.Stop{Kind: interp.StopBlocked})
		case errors.Is(err, interp.ErrInterrupted):
			m.operations.End(m.steps)
			m.interrupted()
		case errors.Is(err, interp.ErrTimeout):
			m.operations.End(m.steps)
			m.failLimit(m.options.TimeExceeded())
		default:
			return
		}
	}
}
