package vm

import (
	"errors"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/poll"
)

// An operation is an instruction whose time can grow with its values, and which
// the host can therefore cut into. It spends on a value.Meter as it goes, and the
// meter calls CheckOperation. An alarm abandons the operation by a panic. It has had
// no effect by then, so a replay can raise the same alarm before it starts.
//
// A replay finds the operation by its number within the step. So whether an
// instruction is an operation must depend on its values only, and never on how they
// are stored, which differs after a checkpoint.

// workPerStepPoll is the work of a step's operations after which the next one polls.
const workPerStepPoll = 4 * workPerPoll

// Operations implements [interp.OperationCounter].
func (m *Machine) Operations() int { return m.operations.Ended(m.Step()) }

// metered does the work of the current instruction as an operation.
func (m *Machine) metered(work func() error) error {
	if m.mustPollOperation() {
		if err := m.pollOperation(); err != nil {
			return m.endOperation(err)
		}
	}
	m.rt.Meter.Start(m)
	err := work()
	m.spendUnchecked(m.rt.Meter.Stop())
	return m.endOperation(err)
}

// meteredIf is metered if the instruction is an operation, and else just work.
func (m *Machine) meteredIf(isOperation bool, work func() error) error {
	if isOperation {
		return m.metered(work)
	}
	return work()
}

func (m *Machine) mustPollOperation() bool {
	return m.probing == 0 && (m.work-m.polledWork > workPerStepPoll || m.operations.Current(m.Step()) == m.nextAlarm)
}

// spendUnchecked brings the next poll forward, but takes nothing from the allowance
// of an evaluation, which has been charged for the operation's values already.
func (m *Machine) spendUnchecked(work int) {
	m.polledWork -= int64(work)
	m.spend(0)
}

// endOperation counts an operation, unless it is to be repeated or belongs to a
// breakpoint's condition, and returns its error.
func (m *Machine) endOperation(err error) error {
	if m.probing == 0 && (err == nil || !errors.Is(err, interp.ErrPaused)) {
		m.operations.End(m.Step())
	}
	return err
}

func (m *Machine) pollOperation() error {
	if m.hidden > 0 && m.exceedsWorkLimit() {
		return interp.ErrPaused
	}
	m.pollSoon() // memory is looked at only between steps
	err := poll.Operation(m.rt.Host, m.operations.Current(m.Step()), m.rt.Due)
	m.polledWork, m.nextAlarm = m.work, poll.NextAlarm(m.rt.Host)
	return err
}

// An abandonment is the panic that ends an operation early.
type abandonment struct{ err error }

// CheckOperation implements value.Supervisor.
func (m *Machine) CheckOperation() {
	if m.probing != 0 { // the condition is evaluated again, in the usual way
		panic(abandonment{interp.ErrPaused})
	}
	err := m.pollOperation()
	for errors.Is(err, interp.ErrPaused) && m.long != nil {
		m.long.suspend()
		err = m.pollOperation()
	}
	if err != nil {
		m.pausedInOperation = errors.Is(err, interp.ErrPaused)
		panic(abandonment{m.endOperation(err)})
	}
}

// catchAbandonment, when deferred, turns the panic into the instruction's error.
func (m *Machine) catchAbandonment(err *error) {
	switch fault := recover().(type) {
	case nil:
	case abandonment:
		m.rt.Meter.Stop()
		*err = fault.err
	default:
		panic(fault)
	}
}

// runFast is fast, up to an operation that is abandoned.
func (m *Machine) runFast() (err error) {
	defer m.catchAbandonment(&err)
	return m.fast()
}

// repeatInstruction runs the current instruction again.
func (m *Machine) repeatInstruction() (err error) {
	defer m.catchAbandonment(&err)
	return m.slow(&m.program.Code[m.pc-1])
}
