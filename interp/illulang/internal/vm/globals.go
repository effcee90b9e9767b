package vm

import (
	"maps"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// declared returns the global that a name means in a module now: until the
// module's own is declared, that of an import shows through.
func (m *Machine) declared(module *bytecode.Module, name string) *value.Value {
	if slot, ok := module.Slots[name]; ok && m.stack[slot].Defined() {
		return &m.stack[slot]
	}
	for visible := range module.Visible() {
		if slot, ok := visible.Slots[name]; ok && m.stack[slot].Defined() {
			return &m.stack[slot]
		}
	}
	return nil
}

// global returns the variable that an instruction means by a slot, or nil.
func (m *Machine) global(slot int32) *value.Value {
	if v := &m.stack[slot]; v.Defined() {
		return v
	}
	return m.declared(m.program.ProtoAt(m.pc-1).Module, m.program.Globals[slot].Name)
}

func (m *Machine) readGlobal(slot int32) (value.Value, error) {
	if v := m.global(slot); v != nil {
		return v.Share(), nil
	}
	name := m.program.Globals[slot].Name
	if name == "" { // the type of a strict variable that is not declared yet
		return value.None(), nil
	}
	if builtin, ok := m.program.BuiltinNamed(name); ok {
		return builtin, nil
	}
	return value.Value{}, m.undeclared(name)
}

func (m *Machine) accessGlobal(in *bytecode.Instr, r value.Window) error {
	if in.Op == bytecode.GetGlobal {
		return put(r.At(in.A))(m.readGlobal(in.B))
	}
	v := m.global(in.B)
	switch {
	case v == nil:
		return m.undeclared(m.program.Globals[in.B].Name)
	case in.Op == bytecode.SetGlobal:
		*v = *r.At(in.A)
	case in.Op == bytecode.EditGlobal:
		m.edited(v).Unshare()
		*r.At(in.A) = *v
	default:
		*v = value.Value{}
	}
	return nil
}

// member reads a name of a named import.
func (m *Machine) member(view *value.Module, key value.Value) (value.Value, error) {
	if !key.IsString() {
		return value.Value{}, value.Errorf(value.ErrType, "a name in the import %s must be a string, not %s", view.Name, key.Kind())
	}
	m.readModule = true
	module := m.program.Modules[view.Index]
	if v := m.declared(module, key.Str()); v != nil {
		return v.Share(), nil
	}
	return value.Value{}, value.Errorf(value.ErrRuntime, "the import %s has no `%s`", view.Name, key.Str()).
		Suggest(interp.Nearest(key.Str(), maps.Keys(module.Slots)))
}

// undeclared returns the error for a name that means nothing here and now.
func (m *Machine) undeclared(name string) error {
	err := value.Errorf(value.ErrRuntime, "`%s` is not declared", name)
	proto := m.program.ProtoAt(m.pc - 1)
	if _, later := proto.Module.Lookup(name); later {
		return err.WithHint("its declaration has not run yet, or it was deleted")
	}
	if _, isGoal := m.program.GoalIDs[name]; isGoal {
		return err.WithHint("it is an intent: write achieve " + name + "(...)")
	}
	in := m.program.Code[m.pc-1]
	switch advice := stdlib.Advice(name); {
	case in.Op == bytecode.Require:
		return err.WithHint("it was deleted, or has no value yet")
	case in.Op == bytecode.Unknown && in.Flags&bytecode.Assigned != 0:
		return err.WithHint(stdlib.DeclareAdvice(name)).Suggest(interp.Nearest(name, slices.Values(m.variableNames(proto))))
	case advice != "":
		return err.WithHint(advice)
	case slices.ContainsFunc(proto.Locals, func(l bytecode.Local) bool { return l.Name == name && proto.Entry+l.To < m.pc }):
		return err.WithHint("it was declared in a block that has ended")
	}
	names := slices.AppendSeq(append(m.variableNames(proto), "true", "false", "none"), stdlib.Names)
	return err.Suggest(interp.Nearest(name, slices.Values(names)))
}

func (m *Machine) variableNames(proto *bytecode.Proto) []string {
	var names []string
	for _, local := range proto.LocalsAt(m.pc - 1) {
		names = append(names, local.Name)
	}
	for _, capture := range proto.Captures {
		names = append(names, capture.Name)
	}
	for module := range proto.Module.Visible() {
		names = slices.AppendSeq(names, maps.Keys(module.Slots))
	}
	return names
}
