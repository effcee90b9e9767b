package vm

import "github.com/illu-ide/illu/interp/illulang/internal/value"

// Steps alone are a poor measure of time, so the machine also counts work,
// roughly in items touched. Much work brings the next poll forward, and much work
// within one step makes the machine poll there; see operation.go.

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
	m.charge(v)
	if v.IsCollection() {
		if items := v.Array().Peek(); len(items) > 0 && items[0].IsCollection() {
			m.spend(int64(len(items)) * int64(len(items[0].Array().Peek())))
		}
	}
}

func (m *Machine) spend(work int64) {
	m.work += work
	if m.work-m.polledWork > workPerPoll {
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

// exceedsWorkLimit reports whether an evaluation has to give up.
func (m *Machine) exceedsWorkLimit() bool { return m.workLimit > 0 && m.work > m.workLimit }

// A gathering is what the builtin that a routine calls back has returned within one
// step. map(xs, range) is a loop of such calls with no step in it, and so with no
// poll that would notice the memory that they fill.
type gathering struct {
	step  int64 // in which the latest routine started, if that keeps the results; else 0
	items int64
}

// begin notes the start of a routine.
func (g *gathering) begin(step int64, gathers bool) {
	*g = gathering{}
	if gathers {
		g.step = step
	}
}

// add counts the result of a call, given its first argument.
func (g *gathering) add(step int64, first, result value.Value, budget value.Budget) error {
	if g.step != step || result.IsNumber() || result == first {
		return nil
	}
	g.items += weight(result)
	return budget.Allow(g.items, value.Size)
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
