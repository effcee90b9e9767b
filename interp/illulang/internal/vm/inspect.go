package vm

import (
	"iter"
	"maps"
	"slices"
	"sort"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A call is one activation on the stack.
type call struct {
	proto *bytecode.Proto
	pc    int32 // the instruction that it stands at or in
	base  int
	level int // how many frames lie below it
}

func (m *Machine) callAt(level int) call {
	pc, base := m.current(), m.base
	if level < len(m.frames) {
		pc, base = m.frames[level].pc-1, int(m.frames[level].base)
	}
	return call{m.program.ProtoAt(pc), pc, base, level}
}

// calls yields the activations, innermost first.
func (m *Machine) calls() iter.Seq[call] {
	return func(yield func(call) bool) {
		for level := len(m.frames); level >= 0; level-- {
			if !yield(m.callAt(level)) {
				return
			}
		}
	}
}

// visibleFrom is calls without the routines of builtins, from a frame outwards.
func (m *Machine) visibleFrom(frame int) iter.Seq[call] {
	return func(yield func(call) bool) {
		level, skip := len(m.frames), frame
		if m.hidden == 0 {
			level, skip = level-frame, 0
		}
		for ; level >= 0 && frame >= 0; level-- {
			if c := m.callAt(level); !c.proto.Hidden {
				skip--
				if skip < 0 && !yield(c) {
					return
				}
			}
		}
	}
}

func (m *Machine) visibleCall(frame int) (call, bool) {
	for c := range m.visibleFrom(frame) {
		return c, true
	}
	return call{}, false
}

// callAtDepth returns the visible call that has this depth.
func (m *Machine) callAtDepth(depth int) (call, bool) {
	if m.hidden == 0 && depth >= 1 && depth <= m.Depth() {
		return m.callAt(depth - 1), true
	}
	return m.visibleCall(m.Depth() - depth)
}

func (m *Machine) entered(c call) int64 {
	if c.level == 0 {
		return 0
	}
	return m.frames[c.level-1].entered
}

// Frames implements [interp.Inspector].
func (m *Machine) Frames(start, count int) []interp.Frame {
	var calls []call
	for c := range m.visibleFrom(start) {
		if len(calls) >= count {
			break
		}
		calls = append(calls, c)
	}
	m.recallIn(calls...)
	var frames []interp.Frame
	for _, c := range calls {
		f := interp.Frame{
			ID:   interp.FrameID{Depth: m.Depth() - start - len(frames), Entered: m.entered(c)},
			Name: c.proto.Shown(), Note: m.noteOn(c), Pos: m.standsAt(c),
		}
		for i, name := range c.proto.Params {
			f.Args = m.appendVariable(f.Args, name, m.stack[c.base+i], "")
		}
		if step := c.proto.StepAt(c.pc); step != nil {
			f.Assigns = step.Assigns
		}
		frames = append(frames, f)
	}
	return frames
}

func (m *Machine) standsAt(c call) interp.Pos {
	if c.level == len(m.frames) {
		if m.phase == atStep {
			return c.proto.Source.Pos(int(c.proto.StepAt(c.pc).Start))
		}
		if d := m.dispatchOf(c); d != nil && !d.active {
			return c.proto.Handler.Pos
		}
	}
	return m.program.posAt(c.pc)
}

// dispatchOf returns the dispatch that made a call, or nil.
func (m *Machine) dispatchOf(c call) *dispatch {
	i := sort.Search(len(m.dispatches), func(i int) bool { return m.dispatches[i].frames >= c.level-1 })
	if c.proto.Handler == nil || i == len(m.dispatches) {
		return nil
	}
	return &m.dispatches[i]
}

func (m *Machine) noteOn(c call) string {
	d := m.dispatchOf(c)
	switch {
	case d == nil:
		return ""
	case d.scoring:
		return "score"
	case c.proto.Handler.Fallback:
		return "otherwise"
	}
	return "priority " + number(d.order[d.turn].priority.Number())
}

// hasLocals reports whether the variables of blocks still exist.
func (m *Machine) hasLocals() bool { return m.phase != exited }

// Scopes implements [interp.Inspector].
func (m *Machine) Scopes(frame int) []interp.Scope {
	c, ok := m.visibleCall(frame)
	if !ok {
		return nil
	}
	m.recallIn(c)
	var scopes []interp.Scope
	keep := func(scope interp.Scope) {
		if len(scope.Variables) > 0 {
			scopes = append(scopes, scope)
		}
	}
	taken := map[string]bool{}
	if m.hasLocals() {
		locals, captured := interp.Scope{Name: "Locals"}, interp.Scope{Name: "Captured"}
		for _, local := range c.proto.LocalsAt(c.pc) {
			taken[local.Name] = true
			locals.Variables = m.appendVariable(locals.Variables, local.Name, m.stack[c.base+int(local.Register)], local.Declared.Custom)
		}
		for i, capture := range c.proto.Captures {
			if !taken[capture.Name] {
				v := m.stack[c.base-1].Function().Captured[i]
				captured.Variables = m.appendVariable(captured.Variables, capture.Name, v, capture.Declared.Custom)
			}
		}
		keep(locals)
		keep(captured)
	}
	own, imported := interp.Scope{Name: "Globals", Global: true}, interp.Scope{Name: "Imported", Global: true}
	for module := range c.proto.Module.Visible() {
		if module == c.proto.Module {
			own.Variables = m.globalsOf(module)
			continue
		}
		for _, v := range m.globalsOf(module) {
			if m.declared(c.proto.Module, v.Name) == &m.stack[module.Slots[v.Name]] {
				imported.Variables = append(imported.Variables, v)
			}
		}
	}
	keep(own)
	keep(imported)
	return scopes
}

func (m *Machine) appendVariable(list []interp.Variable, name string, v value.Value, custom string) []interp.Variable {
	if !v.Defined() {
		return list
	}
	shown := m.view(v)
	shown.custom = custom
	return append(list, interp.Variable{Name: name, Value: shown})
}

// globalsOf returns a module's variables, without the functions that are just
// what their declarations made them.
func (m *Machine) globalsOf(module *bytecode.Module) []interp.Variable {
	var list []interp.Variable
	for _, slot := range slices.Sorted(maps.Values(module.Slots)) {
		g, v := m.program.Globals[slot], m.stack[slot]
		if g.Hidden || v.IsFunction() && v.Function().Name == g.Name {
			continue
		}
		custom := ""
		if t := m.stack[g.TypeSlot]; t.IsType() && t.Type().Custom {
			custom = t.Type().Name
		}
		list = m.appendVariable(list, g.Name, v, custom)
	}
	return list
}
