package vm

import (
	"fmt"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/compile"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// An armedWatch is an [interp.Watch] made ready for one machine.
type armedWatch struct {
	interp.Watch

	global *compile.Snippet // if it is tied to no frame
	slot   int32            // if it is just the name of a global
	last   value.Value      // at the previous step

	local, cond scopedSnippet
	readsModule bool // it has looked into a module, whose members are other variables
	ended       bool // its call has returned

	// The last statement of a block or call is followed by no step that can see
	// its variables. So the watch remembers where it saw them, and looks there
	// once more before their registers are used again.
	seenIn call // its proto is nil if they have ended
	final  finalValue
}

// A finalValue is the last value of a watch whose variables have ended.
type finalValue struct {
	value value.Value // undefined if there is none, or the watch's condition is falsy
	err   error       // of the condition
}

// Pin implements [interp.Inspector].
func (m *Machine) Pin(frame int, expr string) (interp.Watch, error) {
	s, c, err := m.snippetIn(frame, "", expr)
	if err != nil {
		return interp.Watch{}, err
	}
	if s.Unknown != "" {
		return interp.Watch{}, fmt.Errorf("`%s` is not declared here", s.Unknown)
	}
	w := interp.Watch{Expr: expr, Block: s.Block, File: c.proto.Module.Name}
	if len(s.Inputs) > 0 {
		w.Frame = interp.FrameID{Depth: m.Depth() - frame, Entered: m.entered(c)}
	}
	return w, nil
}

// Read implements [interp.Inspector].
func (m *Machine) Read(w interp.Watch) interp.Value {
	m.recallAll()
	armed := m.armWatch(w)
	return m.viewOrNil(m.readWatch(&armed))
}

func (m *Machine) viewOrNil(v value.Value) interp.Value {
	if !v.Defined() {
		return nil
	}
	return m.view(v)
}

func (m *Machine) armWatch(w interp.Watch) armedWatch {
	armed := armedWatch{Watch: w}
	i := slices.IndexFunc(m.program.Modules, func(module *bytecode.Module) bool { return module.Name == w.File })
	if w.Frame.Depth == 0 && i >= 0 {
		// One that does not compile never has a value.
		armed.global, _ = m.program.snippet("", w.Expr, compile.Context{Module: m.program.Modules[i]})
		armed.slot, _ = m.program.Modules[i].Lookup(w.Expr)
	}
	return armed
}

// readWatch returns a watch's value, or undefined.
func (m *Machine) readWatch(w *armedWatch) value.Value {
	if w.slot != 0 && m.stack[w.slot].Defined() {
		return m.stack[w.slot]
	}
	if w.global != nil {
		return m.evaluateWatch(w, w.global, 0)
	}
	c, ok := m.callAtDepth(w.Frame.Depth)
	if !ok || m.entered(c) != w.Frame.Entered || !m.hasLocals() {
		w.ended = m.Step() > w.Frame.Entered+1
		return value.Value{}
	}
	w.ended = false
	v := m.readIn(c, w)
	if v.Defined() {
		w.seenIn = c
	}
	return v
}

func (m *Machine) readIn(c call, w *armedWatch) value.Value {
	if !w.local.serves(c.pc) {
		w.local.compileAt(m.program, w.Expr, c, w.Block)
	}
	s := w.local.snippet
	// Once its block has ended, the name may mean a variable further out.
	if s == nil || s.Block != w.Block || s.Unknown != "" {
		return value.Value{}
	}
	return m.evaluateWatch(w, s, c.base)
}

// soleInput returns the register of the local that a snippet consists of, if it is just that.
func (p *Program) soleInput(s *compile.Snippet) (register int32, ok bool) {
	if len(s.Inputs) != 1 || s.Inputs[0].Captured || p.Code[s.Proto.Entry].Op != bytecode.End {
		return 0, false
	}
	return s.Inputs[0].From, true
}

func (m *Machine) evaluateWatch(w *armedWatch, s *compile.Snippet, base int) value.Value {
	if place, ok := m.program.soleInput(s); ok {
		return m.stack[base+int(place)]
	}
	v, _ := m.evaluate(s, base) // a failure is having no value
	if e := m.scratch; e != nil && e.readModule {
		w.readsModule, e.readModule = true, false
	}
	return v
}

// settleWatches takes the final values of the watches on the innermost call,
// whose registers are about to be given up.
func (m *Machine) settleWatches() {
	if m.traps == nil {
		return
	}
	for i := range m.traps.watches {
		if w := &m.traps.watches[i]; w.seenIn.level == len(m.frames) {
			m.settle(w)
			m.dropFuel() // the next step reports that
		}
	}
}

func (m *Machine) settle(w *armedWatch) {
	c := w.seenIn
	if c.proto == nil {
		return
	}
	w.seenIn, w.final = call{}, finalValue{value: m.readIn(c, w).Share()}
	if w.Cond == "" {
		return
	}
	var holds value.Value
	cond, err := m.program.snippet("", w.Cond, c.context())
	if err == nil {
		holds, err = m.evaluate(cond, c.base)
	}
	w.final.err = err
	if err == nil && !holds.Truthy() {
		w.final = finalValue{}
	}
}

func (m *Machine) changedWatches() []interp.Change {
	changes := m.traps.changes[:0]
	for i := range m.traps.watches {
		if change, changed := m.compare(&m.traps.watches[i]); changed {
			change.Index = i
			changes = append(changes, change)
		}
	}
	m.traps.changes = changes
	return changes
}

// isFalsy reports whether a watch's condition would keep the debugger from stopping here.
func (m *Machine) isFalsy(w *armedWatch) bool {
	if w.Cond == "" || m.phase != atStep {
		return false
	}
	if pc := m.current(); !w.cond.serves(pc) {
		w.cond.compileAt(m.program, w.Cond, m.callAt(len(m.frames)), 0)
	}
	if w.cond.snippet == nil {
		return false
	}
	holds, err := m.evaluate(w.cond.snippet, m.base)
	return err == nil && !holds.Truthy()
}

// compare brings a watch up to date, and returns how its value has changed.
func (m *Machine) compare(w *armedWatch) (change interp.Change, changed bool) {
	old, now := w.last, m.readWatch(w).Share()
	w.last = now
	if !now.Defined() {
		m.settle(w)
		if final := w.final; final.value.Defined() && !value.Same(old, final.value) {
			now, change.Final, change.Err = final.value, true, final.err
		}
	}
	w.final = finalValue{}
	if now == old {
		return change, false
	}
	m.chargeDeeply(now)
	if value.Same(old, now) || now.Defined() && !change.Final && m.isFalsy(w) {
		return change, false
	}
	change.Old, change.New = m.viewOrNil(old), m.viewOrNil(now)
	return change, true
}
