package vm

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// TrackReturns implements [interp.ReturnTracker].
func (m *Machine) TrackReturns(on bool) {
	m.returns.Await(0)
	m.leftDispatch = leftDispatch{}
	if on {
		m.returns.Await(len(m.frames))
	}
}

// Returns implements [interp.ReturnTracker].
func (m *Machine) Returns() []interp.Return { return m.returns.Returns() }

// isAwaited reports whether the innermost call's result is to be kept.
func (m *Machine) isAwaited() bool { return len(m.frames) <= m.returns.Awaited() }

// returnFromCall ends the innermost call.
func (m *Machine) returnFromCall(result value.Value) {
	if m.isAwaited() {
		if proto := m.program.ProtoAt(m.current()); !proto.Hidden && proto != proto.Module.Top {
			m.returns.Add(proto.Shown(), m.view(result))
		}
	}
	place := m.pop()
	m.stack[place] = result
}

// A leftDispatch is the dispatch of an awaited handler whose turn has ended. While
// it goes on, the return is the handler's. Once it has ended, it is the achieve's.
type leftDispatch struct {
	id       int64
	returned bool // the handler gave a value, which is the latest in the log
}

// turnReturned keeps the result of an awaited handler, which may be undefined.
func (m *Machine) turnReturned(d *dispatch, result value.Value) {
	m.leftDispatch = leftDispatch{id: d.id, returned: result.Defined()}
	if result.Defined() {
		m.returns.Add(d.goal, m.view(result))
	}
}

// dispatchReturned keeps the result of the dispatch that has been left.
func (m *Machine) dispatchReturned(d *dispatch) {
	if m.leftDispatch.returned {
		m.returns.Amend(m.view(d.result))
	} else {
		m.returns.Add(d.goal, m.view(d.result))
	}
}
