package walk

import (
	"errors"
	"math"

	"github.com/illu-ide/illu/interp"
)

// TakeStep counts a step at a site. The interpreter calls it before each statement,
// and it does not return while the debugger keeps the run stopped there.
func (m *Machine[S]) TakeStep(site *Site) {
	m.frames[len(m.frames)-1].site = site
	m.steps++
	if m.steps >= m.checkAt || site.breaks != nil || len(m.frames) <= m.until.Depth {
		m.checkStep(site)
	}
}

const (
	stepsPerPoll = 4096
	workPerPoll  = 1 << 20
)

// Spend counts work within a step, in bytes or items touched, so that a loop of
// few and heavy steps still answers a pause in time.
func (m *Machine[S]) Spend(work int) {
	m.work += int64(work)
	if m.work > workPerPoll {
		m.checkAt, m.pollAt = 0, 0
	}
}

// Allocate is Spend for new memory, and ends the run if that alone is too much.
func (m *Machine[S]) Allocate(bytes int) {
	if int64(bytes) > m.options.MaxMemory {
		m.failLimit(m.options.MemoryExceeded())
	}
	m.Spend(bytes)
}

// MaxMemory is the run's memory limit, in bytes.
func (m *Machine[S]) MaxMemory() int64 { return m.options.MaxMemory }

func (m *Machine[S]) failLimit(message, hint string) {
	failure := m.Errorf("runtime", "%s", message)
	failure.Hint = hint
	m.Fail(failure)
}

// checkStep is the slow path of TakeStep: it stops for the debugger, and polls the host.
func (m *Machine[S]) checkStep(site *Site) {
	if m.eval != nil {
		m.spendBudget()
		return
	}
	stop := interp.Stop{Kind: interp.StopStep, FirstTurn: m.firstTurn}
	stop.Limit, m.firstTurn = m.steps == m.until.Step || len(m.frames) <= m.until.Depth, false
	if m.traps != nil {
		stop.Breaks, stop.Changes = m.hitBreaks(site), m.changedWatches()
	}
	if stop.Limit || stop.FirstTurn || len(stop.Breaks) > 0 || len(stop.Changes) > 0 {
		m.pause(stop)
	}
	for m.steps >= m.pollAt {
		m.poll()
	}
	m.checkAt = m.pollAt
	if m.until.Step > m.steps {
		m.checkAt = min(m.checkAt, m.until.Step)
	}
	if m.traps != nil && len(m.traps.Watches) > 0 {
		m.checkAt = 0
	}
}

func (m *Machine[S]) poll() {
	if m.options.MaxSteps > 0 && m.steps > m.options.MaxSteps {
		m.failLimit(m.options.StepsExceeded())
	}
	alarm, again := m.host.Poll(m.steps, 0)
	switch alarm {
	case interp.AlarmPause:
		m.pause(interp.Stop{Kind: interp.StopPause})
	case interp.AlarmMemory:
		m.failLimit(m.options.MemoryExceeded())
	case interp.AlarmTimeout:
		m.failLimit(m.options.TimeExceeded())
	case interp.AlarmInterrupt:
		m.interrupted()
	default:
		if again <= m.steps {
			again = math.MaxInt64
		}
		m.work, m.pollAt = 0, min(m.steps+stepsPerPoll, again)
		if m.options.MaxSteps > 0 && m.options.MaxSteps < m.pollAt {
			m.pollAt = m.options.MaxSteps + 1
		}
	}
}

func (m *Machine[S]) interrupted() {
	const status = 130
	failure := m.Errorf("interrupt", "interrupted")
	m.addStack(failure)
	m.abort(failure, status)
}

// Print writes to the program's output. If nobody reads that, the run ends.
func (m *Machine[S]) Print(text string) {
	m.Spend(len(text))
	if m.eval == nil && m.host.Print(text) != nil {
		m.exit(0)
	}
}

// Do performs an effect, waiting through any pauses. A refused one ends the run.
func (m *Machine[S]) Do(call interp.Call) interp.Answer {
	for {
		answer := interp.Answer{Err: &interp.RefusedError{What: call.Effect.String(), Why: interp.WhileLooking}}
		if m.eval == nil {
			answer = m.host.Do(call)
		}
		switch {
		case errors.Is(answer.Err, interp.ErrPaused):
			m.pause(interp.Stop{Kind: interp.StopBlocked})
		case errors.Is(answer.Err, interp.ErrInterrupted):
			m.interrupted()
		case errors.Is(answer.Err, interp.ErrTimeout):
			m.failLimit(m.options.TimeExceeded())
		case errors.As(answer.Err, new(*interp.RefusedError)):
			m.Fail(m.Errorf("runtime", "%v", answer.Err))
		default:
			m.Spend(len(answer.Text))
			return answer
		}
	}
}
