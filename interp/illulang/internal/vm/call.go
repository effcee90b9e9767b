package vm

import (
	"math"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// makeRoom readies the stacks for one more call, whose window ends at top.
func (m *Machine) makeRoom(top int) error {
	if n := len(m.frames); n == cap(m.frames) {
		if n >= interp.MaxCallDepth {
			return value.Errorf(value.ErrRuntime, "calls are nested too deeply: the limit is %d", interp.MaxCallDepth).
				WithHint("a function or handler probably reaches itself without end")
		}
		// The fast path tests only for room, so there is never room beyond the limit.
		room := min(2*n+32, interp.MaxCallDepth)
		m.frames = slices.Grow(m.frames, room-n)[:n:room]
	}
	if top > len(m.stack) {
		most := int(min(int64(m.rt.Budget)/int64(value.Size), math.MaxInt32/2))
		if top > most {
			return m.rt.Budget.Exceeded()
		}
		m.stack = append(m.stack, make([]value.Value, min(2*top, most)-len(m.stack))...)
	}
	return nil
}

// push starts a call, for which there is room, whose window begins at base.
func (m *Machine) push(fn *value.Function, base, result int) {
	// Field by field, here and in pop: copying a frame that was just written would stall the processor.
	n := len(m.frames)
	m.frames = m.frames[:n+1]
	f := &m.frames[n]
	f.pc, f.base, f.result, f.owned, f.entered = m.pc, int32(m.base), int32(result), 0, m.Step()
	m.pc, m.base = fn.Entry, base
}

// pop goes back to the caller, and returns the place on the stack for the result.
func (m *Machine) pop() int32 {
	if m.traps != nil && m.traps.watchesCalls {
		m.settleWatches()
	}
	caller := &m.frames[len(m.frames)-1]
	m.frames = m.frames[:len(m.frames)-1]
	m.returns.Shrink(len(m.frames))
	m.pc, m.base = caller.pc, int(caller.base)
	return caller.result
}

// enter calls a function whose count arguments follow the callee of in.
func (m *Machine) enter(in *bytecode.Instr, fn *value.Function, count int) error {
	base := m.base + int(in.B) + 1
	if err := m.makeRoom(base + int(fn.Size)); err != nil {
		return err
	}
	clear(m.stack[base+count : base+max(count, int(fn.Arity))])
	m.push(fn, base, m.base+int(in.A))
	return nil
}

func (m *Machine) callGlobal(in *bytecode.Instr, callee *value.Value) error {
	if err := put(callee)(m.readGlobal(in.C)); err != nil {
		return err
	}
	if builtin, ok := m.program.BuiltinNamed(m.program.Globals[in.C].Name); ok && !callee.IsFunction() {
		*callee = builtin
	}
	return m.call(in, int(in.Flags))
}

func (m *Machine) call(in *bytecode.Instr, count int) error {
	callee, given := m.stack[m.base+int(in.B)], m.moves.given
	m.moves.given = 0
	if !callee.IsFunction() {
		return value.Errorf(value.ErrType, "cannot call %s: it is not a function", describeValue(callee))
	}
	fn := callee.Function()
	if fn.Builtin {
		return m.callBuiltinValue(in, fn, count)
	}
	if proto := m.program.Protos[fn.Index]; count < proto.Required || count > len(proto.Params) {
		return arityError(proto.Shown(), proto.Required, len(proto.Params), count).
			WithHint("it is declared as " + proto.Shown() + "(" + strings.Join(proto.Params, ", ") + ")")
	}
	err := m.enter(in, fn, count)
	if err == nil {
		m.frames[len(m.frames)-1].owned = given
	}
	return err
}

func arityError(name string, least, most, got int) *value.Error {
	return value.Errorf(value.ErrType, "%s takes %s, but got %d", name, stdlib.ArgumentRange(least, most), got)
}

func (m *Machine) callBuiltinValue(in *bytecode.Instr, fn *value.Function, count int) error {
	b, args := m.program.builtins[fn.Index], m.registers(in.B+1, int32(count))
	if !b.Takes(count) {
		return arityError(b.Name, b.Min, b.Max, count).WithHint("it is called as " + b.Signature)
	}
	if b.Routine != "" {
		prepared, err := b.Prepare(args)
		if err != nil {
			return err
		}
		if prepared != nil {
			m.gathering.begin(m.Step(), b.Gathers)
			return m.enterRoutine(in, m.program.Routines[fn.Index], prepared)
		}
	}
	dst := &m.stack[m.base+int(in.A)]
	if m.hidden == 0 {
		return m.callBuiltin(b, args, dst)
	}
	return m.callBack(b, args, dst)
}

// callBack calls a builtin for a routine. map(xs, sqrt) is a loop with no step in
// it, so here even a quick builtin is an operation.
func (m *Machine) callBack(b *stdlib.Builtin, args []value.Value, dst *value.Value) error {
	const workPerCall = 16
	var first value.Value
	if len(args) > 0 {
		first = args[0]
	}
	err := m.metered(func() error { return m.runBuiltin(b, args, dst) })
	m.spend(workPerCall)
	if err != nil || b.Quick {
		return err
	}
	return m.gathering.add(m.Step(), first, *dst, m.rt.Budget)
}

func (m *Machine) enterRoutine(in *bytecode.Instr, routine *bytecode.Proto, args []value.Value) error {
	if len(args) > 0 {
		m.charge(args[0])
	}
	if err := m.enter(in, &routine.Function, len(args)); err != nil {
		return err
	}
	copy(m.stack[m.base:], args)
	m.hidden++
	return nil
}

func (m *Machine) callBuiltin(b *stdlib.Builtin, args []value.Value, dst *value.Value) error {
	if b.Quick {
		return m.runBuiltin(b, args, dst)
	}
	return m.metered(func() error { return m.runBuiltin(b, args, dst) })
}

func (m *Machine) runBuiltin(b *stdlib.Builtin, args []value.Value, dst *value.Value) error {
	if b.Edit != nil {
		// The first argument's register is free to change; what it holds is not.
		value.ShareAll(args)
		if err := m.runEdit(b, &args[0], args[1:]); err != nil {
			return err
		}
		*dst = args[0]
		return nil
	}
	if len(args) > 0 && !b.Quick && !args[0].IsNumber() {
		m.chargeDeeply(args[0])
	}
	result, err := b.Call(&m.rt, args)
	if err != nil {
		return err
	}
	if !b.Quick {
		m.charge(result)
	}
	if !b.Fresh {
		result.Share()
	}
	dst.Set(result)
	return nil
}

func (m *Machine) editWith(index int32, target *value.Value, args []value.Value) error {
	b := m.program.builtins[index]
	if b.Quick {
		return m.runEdit(b, target, args)
	}
	return m.metered(func() error { return m.runEdit(b, target, args) })
}

func (m *Machine) runEdit(b *stdlib.Builtin, target *value.Value, args []value.Value) error {
	if b.Reuse != nil {
		return b.Reuse(&m.rt, m.edited(target), args)
	}
	if !b.Quick {
		m.chargeDeeply(*target)
	}
	return b.Edit(&m.rt, target, args)
}

func closure(proto *bytecode.Proto, r value.Window) value.Value {
	fn := proto.Function
	fn.Captured = make([]value.Value, len(proto.Captures))
	for i, capture := range proto.Captures {
		if capture.Captured {
			fn.Captured[i] = r.At(-1).Function().Captured[capture.From]
		} else {
			fn.Captured[i] = r.At(capture.From).Share()
		}
	}
	return fn.Value()
}

func (m *Machine) runImport(in *bytecode.Instr) error {
	module := m.program.Modules[in.C]
	if m.imported[in.C] {
		return m.importCycle(module)
	}
	err := m.enter(in, &module.Top.Function, 0)
	m.imported[in.C] = err == nil
	return err
}

// importCycle returns an error if a module's top level is still running.
func (m *Machine) importCycle(module *bytecode.Module) error {
	chain := []string{module.Name}
	for call := range m.calls() {
		if call.proto.Module == nil || call.proto != call.proto.Module.Top {
			continue
		}
		chain = append(chain, call.proto.Module.Name)
		if call.proto == module.Top {
			slices.Reverse(chain)
			return value.Errorf(value.ErrRuntime, "import cycle: %s", strings.Join(chain, " -> "))
		}
	}
	return nil
}

// Site implements [stdlib.Machine].
func (m *Machine) Site() int {
	for call := range m.calls() {
		if !call.proto.Hidden {
			return int(call.pc)
		}
	}
	return int(m.current())
}
