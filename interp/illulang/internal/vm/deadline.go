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

// isLate reports whether d has a deadline of its own, and the one in force has
// passed. Polls are too far apart to decide a result, so it reads the clock.
func (m *Machine) isLate(d *dispatch) bool { return d.due != 0 && m.elapsed() >= m.rt.Due }

// leavesLate is isLate for all the dispatches that an error or an exit would end.
func (m *Machine) leavesLate(leaving []dispatch) bool {
	i := slices.IndexFunc(leaving, func(d dispatch) bool { return d.due != 0 })
	return i >= 0 && m.isLate(&leaving[i])
}
