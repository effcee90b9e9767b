package vm

import (
	"math"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/internal/poll"
)

// The host is polled after so many steps, or so much work by slow instructions.
const (
	stepsPerPoll = 8192
	workPerPoll  = 1 << 17
)

// Run implements [interp.Machine].
func (m *Machine) Run(until interp.Until) interp.Stop {
	if m.phase == exited {
		m.stop.Changes = nil
		return m.stop
	}
	m.until, m.stopped = until, false
	m.moves.allowed = false // a step in progress may have been looked at
	if m.traps != nil {
		m.traps.justRead = false // the user may have changed a variable since
	}
	m.dropOvertakenOperation()
	m.program.patch(m.traps)
	m.nextAlarm = poll.NextAlarm(m.rt.Host)
	m.pollSoon()
	m.proceed()
	return m.stop
}

// proceed runs until something stops the machine.
func (m *Machine) proceed() {
	for !m.stopped {
		m.setFloor()
		switch m.phase {
		case running:
			if err := m.runFast(); err != nil && m.probing != 0 {
				m.abandonProbe()
			} else if err != nil {
				m.raise(err)
			}
		case atStep:
			m.depart()
		case blocked:
			m.phase = running
			if err := m.unblock(); err != nil {
				m.raise(err)
			}
		case judged:
			m.afterVerdict()
		case unwinds:
			m.unwind()
		}
	}
}

// setFloor lets calls run at full speed until one returns that the debugger waits for.
func (m *Machine) setFloor() {
	m.floor = m.returns.Awaited()
	if m.traps != nil && m.traps.watchesCalls {
		m.floor = math.MaxInt
	}
	if m.until.Depth > 0 {
		m.floor = max(m.floor, m.until.Depth+m.hidden)
	}
	if m.Depth() <= m.until.Depth {
		m.dropFuel()
	}
}

// dropFuel takes the fuel away, so that the next step is looked at.
func (m *Machine) dropFuel() {
	m.horizon -= m.fuel
	m.fuel, m.quietSteps = 0, 0
}

func (m *Machine) pollSoon() {
	m.dropFuel()
	m.pollAt = 0
}

func (m *Machine) halt(stop interp.Stop) { m.stop, m.stopped = stop, true }

// arrive counts the step that the current instruction starts, and stops there if
// anything says so.
func (m *Machine) arrive() {
	m.dropFuel()
	m.horizon++
	m.phase = atStep
	stop := interp.Stop{Kind: interp.StopStep, FirstTurn: m.firstTurn}
	stop.Limit = m.horizon == m.until.Step || m.until.Depth > 0 && m.Depth() <= m.until.Depth
	m.firstTurn = false
	if m.traps != nil {
		if m.program.Code[m.pc-1].Cost >= bytecode.TrapCost {
			stop.Breaks = m.hitBreaks()
		}
		stop.Changes, m.traps.justRead = m.changedWatches(), true
	}
	if stop.Limit || stop.FirstTurn || len(stop.Breaks) > 0 || len(stop.Changes) > 0 {
		m.halt(stop)
	}
}

// depart begins the step that the machine stands at, with fuel for the steps
// that need no looking at.
func (m *Machine) depart() {
	step := m.Step()
	if step >= m.pollAt && !m.poll(step) {
		return
	}
	next := m.pollAt
	if m.until.Step > step {
		next = min(next, m.until.Step)
	}
	if m.Depth() <= m.until.Depth {
		next = step + 1
	}
	next = m.allowMoves(step, next)
	if m.traps != nil && len(m.traps.watches) > 0 {
		if m.traps.justRead && m.noteWatchedVariables() {
			m.quietSteps = next - 1 - step
		}
		next = step + 1
	}
	m.phase = running
	m.pc--
	// The instruction is about to be charged again.
	m.horizon, m.fuel, m.prepaid = next-1, next-1-step, int64(m.program.Code[m.pc].Cost)
}

// poll asks the host about a step, and reports whether that is to run.
func (m *Machine) poll(step int64) bool {
	if m.options.MaxSteps > 0 && step > m.options.MaxSteps {
		m.exceed(m.options.StepsExceeded())
		return false
	}
	alarm, again := m.rt.Host.Poll(step, m.rt.Due)
	m.nextAlarm = poll.NextAlarm(m.rt.Host)
	if m.exceedsWorkLimit() {
		alarm = interp.AlarmPause
	}
	switch alarm {
	case interp.AlarmNone:
		if again <= step {
			again = math.MaxInt64
		}
		m.polledWork, m.pollAt = m.work, min(step+stepsPerPoll, again)
		if m.options.MaxSteps > 0 && m.options.MaxSteps < m.pollAt {
			m.pollAt = m.options.MaxSteps + 1
		}
		return true
	case interp.AlarmPause:
		m.halt(interp.Stop{Kind: interp.StopPause})
	case interp.AlarmDeadline:
		m.raise(interp.ErrDeadline)
	case interp.AlarmMemory:
		// A script that catches this and goes on growing must still end.
		const mostCaught = 3
		m.overruns++
		if m.overruns > mostCaught {
			m.failFatally(m.rt.Budget.Exceeded())
		} else {
			m.raise(m.rt.Budget.Exceeded())
		}
	case interp.AlarmTimeout:
		m.raise(interp.ErrTimeout)
	case interp.AlarmInterrupt:
		m.raise(interp.ErrInterrupted)
	}
	m.pollAt = 0
	return false
}
