package vm

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// Steps alone are a poor measure of time, so the machine also counts work,
// roughly in items touched. Much work brings the next poll forward, and much work
// within one step makes the machine yield to the host there.

// charge counts the work of a slow instruction on a value, so that a loop of
// few and heavy steps still answers a pause or a deadline in time.
func (m *Machine) charge(v value.Value) {
	if v.IsString() {
		m.spend(int64(v.ByteLen() / value.Size))
	} else if v.IsCollection() {
		m.spend(int64(len(v.Array().Peek())))
	}
}

// chargeDeeply is charge for an instruction that may read the items' items too.
// The first item stands for all.
func (m *Machine) chargeDeeply(v value.Value) {
	if m.charge(v); v.IsCollection() {
		if items := v.Array().Peek(); len(items) > 0 && items[0].IsCollection() {
			m.spend(int64(len(items)) * int64(len(items[0].Array().Peek())))
		}
	}
}

func (m *Machine) spend(work int64) {
	if m.work += work; m.work-m.polledWork > workPerPoll {
		m.pollSoon()
	}
}

// edited charges for the copy that writing to v may take, and returns v.
func (m *Machine) edited(v *value.Value) *value.Value {
	if v.IsCollection() && v.Array().Shared() {
		m.spend(int64(v.Array().CopyCost()))
	}
	return v
}

// overworked reports whether an evaluation has to give up.
func (m *Machine) overworked() bool { return m.mostWork > 0 && m.work > m.mostWork }

// A stretch is what the builtins that routines call back have done within one
// step. map(xs, sqrt) is a loop of such calls with no step in it.
//
// A yield is a host call, which a replay must repeat at the same place. So unlike
// Machine.work, a stretch depends only on the values and not on how they are stored.
type stretch struct {
	step     int64
	work     int64 // since the latest yield
	gathers  bool  // the latest routine to start keeps the results
	gathered int64 // the items in them
}

const (
	workPerCall  = 16
	workPerYield = 1 << 20
)

// moveTo starts afresh in each step.
func (s *stretch) moveTo(step int64) {
	if s.step != step {
		*s = stretch{step: step}
	}
}

// begin notes the start of a routine.
func (s *stretch) begin(step int64, gathers bool) {
	s.moveTo(step)
	s.gathers, s.gathered = gathers, 0
}

// isDue counts a call that is about to be made, and reports whether to yield first.
func (s *stretch) isDue(step int64) bool {
	s.moveTo(step)
	s.work += workPerCall
	return s.work >= workPerYield
}

// Yield implements [stdlib.Machine].
func (m *Machine) Yield() error {
	if m.spend(workPerYield); m.overworked() {
		return interp.ErrPaused
	}
	err := m.rt.WaitNoTime()
	if err == nil {
		m.stretch.work = 0
	}
	return err
}

// count adds a call whose time grows with its first argument and its result. No
// poll comes between such calls, so it also has to mind the memory that they fill.
func (s *stretch) count(first, result value.Value, budget value.Budget) error {
	if !first.IsNumber() {
		s.work += weight(first)
	}
	if result.IsNumber() || result == first {
		return nil
	}
	made := weight(result)
	if s.work += made; made == 0 || !s.gathers {
		return nil
	}
	s.gathered += made
	return budget.Allow(s.gathered, value.Size)
}

// weight is the size of a value in items. A matrix counts its cells.
func weight(v value.Value) int64 {
	if v.IsString() {
		return int64(v.ByteLen() / value.Size)
	}
	n, _ := v.Len()
	if v.IsMatrix() && n > 0 {
		return int64(n) * (1 + weight(v.Array().Items()[0]))
	}
	return int64(n)
}
