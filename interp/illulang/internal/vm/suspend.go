package vm

import (
	"iter"

	"github.com/illu-ide/illu/interp"
)

// A longOperation is an operation that runs as a coroutine, so that a pause holds it
// up and loses none of its work. An operation becomes one only when it is repeated
// after its first pause, so a run that is never paused pays nothing.
//
// It is no part of the machine's state: a copy of the machine starts it afresh.
type longOperation struct {
	resume func() (struct{}, bool)
	cancel func()
	yield  func(struct{}) bool
	err    error // with which it has ended

	// mark is an empty set of traps, which is patched into the program at each
	// pause. The Run of any other machine replaces it.
	mark trapSet
}

// suspend returns when the machine is next run.
func (op *longOperation) suspend() {
	if !op.yield(struct{}{}) {
		panic(abandonment{interp.ErrPaused})
	}
}

// unblock repeats, or goes on with, the instruction that a pause cut short.
func (m *Machine) unblock() error {
	if !m.pausedInOperation {
		return m.repeatInstruction()
	}
	if m.long == nil {
		m.long = m.newLongOperation()
	}
	op := m.long
	if _, suspended := op.resume(); suspended {
		m.program.patch(&op.mark)
		return interp.ErrPaused
	}
	m.long, m.pausedInOperation = nil, false
	return op.err
}

func (m *Machine) newLongOperation() *longOperation {
	op := new(longOperation)
	op.resume, op.cancel = iter.Pull(func(yield func(struct{}) bool) {
		op.yield = yield
		op.err = m.repeatInstruction()
	})
	return op
}

// dropOvertakenOperation gives up a suspended operation if another machine has run
// since. That one may have taken over the storage of an array which is being read.
func (m *Machine) dropOvertakenOperation() {
	if m.long != nil && m.program.patched != &m.long.mark {
		m.dropOperation()
	}
}

// dropOperation gives up the suspended operation, if any. The next Run starts it afresh.
func (m *Machine) dropOperation() {
	if m.long != nil {
		m.long.cancel()
		m.long = nil
	}
}
