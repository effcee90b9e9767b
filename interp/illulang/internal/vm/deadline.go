package vm

import (
	"slices"
	"time"

	"github.com/illu-ide/illu/interp"
)

func (m *Machine) setDeadline(d *dispatch, milliseconds float64) {
	const longest = 1e12 // over 30 years, and far from overflowing
	d.limit = milliseconds
	d.due = max(1, m.elapsed()+time.Duration(min(max(milliseconds, 0), longest)*float64(time.Millisecond)))
	if m.rt.Due == 0 || d.due < m.rt.Due {
		m.rt.Due = d.due
	}
	m.pollSoon()
}

func (m *Machine) elapsed() time.Duration {
	return time.Duration(m.rt.Host.Do(interp.Call{Effect: interp.EffectElapsed}).N)
}

// isOverdue reports whether the deadline in force has passed. Polls are too far apart
// to decide a result, so a dispatch with a deadline of its own asks at each verdict.
func (m *Machine) isOverdue() bool { return m.elapsed() >= m.rt.Due }

// leavesLate asks that for the dispatches which an error or an exit would end.
func (m *Machine) leavesLate(leaving []dispatch) bool {
	return slices.ContainsFunc(leaving, func(d dispatch) bool { return d.due != 0 }) && m.isOverdue()
}
