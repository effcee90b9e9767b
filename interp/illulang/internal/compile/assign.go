package compile

import (
	"slices"

	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A place is a variable or a part of one, with its keys evaluated.
type place struct {
	name *syntax.Ident
	root variable
	keys []selector
}

// pathOf splits a target into its variable and the keys that lead from there.
func pathOf(target syntax.Expr) (name *syntax.Ident, keys []syntax.Expr) {
	for {
		switch x := syntax.Unparen(target).(type) {
		case *syntax.Index:
			keys, target = append(keys, keyOf(x)), x.X
		case *syntax.Member:
			keys, target = append(keys, keyOf(x)), x.X
		default:
			slices.Reverse(keys)
			name, _ = x.(*syntax.Ident)
			return name, keys
		}
	}
}

// place evaluates the keys of a target that is written once the later
// expressions have run. If it cannot be written, the code fails here.
func (f *function) place(target syntax.Expr, later ...syntax.Expr) (p place, ok bool) {
	name, keys := pathOf(target)
	if name == nil {
		return p, false
	}
	p = place{name: name, root: f.resolve(name.Name)}
	if !f.writable(p) {
		return p, false
	}
	f.assigning(name)
	const lookAhead = 8
	for i, key := range keys {
		if rest := keys[i+1:]; len(rest) < lookAhead {
			p.keys = append(p.keys, f.selector(key, slices.Concat(rest, later)...))
		} else {
			p.keys = append(p.keys, selector{at: key.Bounds(), register: f.temp(key)})
		}
	}
	return p, true
}

func (f *function) writable(p place) bool {
	f.at = p.name.Span
	switch {
	case p.root.kind == captured || p.root.fixed:
		f.errorAt(p.name.Span, "this function has only a copy of `"+p.name.Name+"`, so a change to it would be lost",
			"share it through a cell: make one with ref(value), then use deref(cell) and ref_set(cell, value)")
	case p.root.kind == enums:
		f.fail(value.Errorf(value.ErrRuntime, "enums cannot be assigned to").WithHint("makenum adds members, and del removes them"))
	case p.root.kind == builtin:
		f.fail(value.Errorf(value.ErrRuntime, "`%s` is a builtin, not a variable", p.name.Name).WithHint(stdlib.DeclareAdvice(p.name.Name)))
	case p.root.kind == unknown:
		f.unknownName(p.name, bytecode.Assigned)
	default:
		if p.root.mayBeUndefined {
			f.emit(bytecode.Require, p.root.index, f.text(p.name.Name), 0)
		}
		return true
	}
	return false
}

// home returns the register in which a place's variable lives, if it has one.
func (f *function) home(p place) (int32, bool) {
	if p.root.kind == local {
		return p.root.index, true
	}
	return f.register(p.root)
}

// fetch reads a place into a new register.
func (f *function) fetch(p place, flags uint8) int32 {
	dst := f.reserve(1)
	if len(p.keys) == 0 {
		f.read(p.name, dst, flags)
		return dst
	}
	container := f.operand(p.name)
	for _, key := range p.keys[:len(p.keys)-1] {
		f.get(dst, container, key, bytecode.Peek)
		container = dst
	}
	f.get(dst, container, p.keys[len(p.keys)-1], flags)
	return dst
}

// An opening is a part of a variable that can be changed in place, because it
// and all that lead to it have been made private.
type opening struct {
	register int32
	strict   bool
	typ      int32 // if strict, the register with the type that the part must keep
}

// open opens the variable of a place, and then descends along some of its keys.
func (f *function) open(p place, keys []selector) opening {
	var o opening
	o.typ, o.strict = f.typeRegister(p.root)
	if p.root.lent {
		f.emit(bytecode.Adopt, p.root.index, 0, 0)
	}
	var ok bool
	if o.register, ok = f.home(p); !ok {
		o.register, f.at = f.reserve(1), p.name.Span
		f.emit(bytecode.EditGlobal, o.register, p.root.index, 0)
	}
	for _, key := range keys {
		o = f.descend(o, key, 0)
	}
	return o
}

func (f *function) descend(o opening, key selector, flags uint8) opening {
	inner := opening{register: f.reserve(1), strict: o.strict}
	f.at = key.at
	if key.field.Defined() {
		f.emitWith(flags, bytecode.DescendField, inner.register, o.register, f.fieldSite(key.field))
	} else {
		f.emitWith(flags, bytecode.Descend, inner.register, o.register, key.register)
	}
	if o.strict {
		inner.typ = f.reserve(1)
		f.emit(bytecode.ItemType, inner.typ, o.typ, inner.register)
	}
	return inner
}

// admit makes item, which must be in a register of its own, fit an opening.
func (f *function) admit(p place, o opening, item int32) {
	if o.strict {
		f.at = p.name.Span
		f.emit(bytecode.ConvertItem, item, o.typ, f.text("`"+p.name.Name+"`"))
	}
}

// store writes item to a place, and takes it over.
func (f *function) store(p place, item int32) {
	if last := len(p.keys) - 1; last >= 0 {
		o := f.open(p, p.keys[:last])
		f.admit(p, o, item)
		f.set(o.register, p.keys[last], item)
		return
	}
	f.at = p.name.Span
	if typ, strict := f.typeRegister(p.root); strict {
		f.emit(bytecode.Convert, item, typ, f.text("`"+p.name.Name+"`"))
	}
	if home, ok := f.home(p); ok {
		f.emitWith(bytecode.Peek, bytecode.Move, home, item, 0)
	} else {
		f.emit(bytecode.SetGlobal, item, p.root.index, 0)
	}
}

func (f *function) assignment(s *syntax.Assign) {
	if f.reassignsEdited(s) {
		return
	}
	p, ok := f.place(s.Target, s.Value)
	if !ok {
		return
	}
	f.planAssignment(s, p)
	home, direct := f.home(p)
	direct = direct && len(p.keys) == 0 && !p.root.declared.Strict
	switch {
	case direct && s.Op == syntax.OpNone:
		f.into(s.Value, home)
		if _, moved := f.moveOf(s.Value); p.root.lent && (moved || f.isTemporary(s.Value)) {
			f.emit(bytecode.Own, home, 0, 0)
		}
	case direct:
		f.apply(s.Op, s.OpSpan, home, f.operand(s.Target, s.Value), s.Value)
	case s.Op != syntax.OpNone:
		var flags uint8
		if !mayChange(f, s.Target, s.Value) {
			flags = bytecode.Peek
		}
		item := f.fetch(p, flags)
		f.apply(s.Op, s.OpSpan, item, item, s.Value)
		f.store(p, item)
	case p.root.declared.Strict:
		f.store(p, f.temp(s.Value))
	default:
		item := f.kept(s.Value)
		f.reclaim(p)
		f.store(p, item)
	}
}

func (f *function) deletion(s *syntax.Del) {
	name, keys := pathOf(s.Target)
	if name == nil {
		return
	}
	root := f.resolve(name.Name)
	f.at = s.Target.Bounds()
	switch {
	case root.kind == enums:
		f.deleteEnum(s.Target, keys)
	case len(keys) == 0 && (root.kind == unknown || root.kind == builtin):
		f.deleteTypeOrEnum(name)
	default:
		if p, ok := f.place(s.Target); ok {
			f.deletePlace(p)
		}
	}
}

func (f *function) deletePlace(p place) {
	switch last := len(p.keys) - 1; {
	case last == 0:
		f.emit(bytecode.Delete, f.open(p, nil).register, f.keyRegister(p.keys[0]), 0)
	case last > 0:
		f.change(place{p.name, p.root, p.keys[:last]}, func(o opening) {
			f.emit(bytecode.Delete, o.register, f.keyRegister(p.keys[last]), 0)
		})
	case p.root.kind == local:
		f.emit(bytecode.Const, p.root.index, f.constant(value.Value{}), 0)
	default:
		f.emit(bytecode.DeleteGlobal, 0, p.root.index, 0)
	}
}

// change lets edit resize or replace what is at a place, and puts the result
// back. It returns the register that still holds it.
func (f *function) change(p place, edit func(opening)) int32 {
	last := len(p.keys) - 1
	if last < 0 {
		o := f.open(p, nil)
		edit(o)
		if _, atHome := f.home(p); !atHome {
			f.emit(bytecode.SetGlobal, o.register, p.root.index, 0)
		}
		return o.register
	}
	parent := f.open(p, p.keys[:last])
	o := f.descend(parent, p.keys[last], bytecode.Replacing)
	edit(o)
	f.set(parent.register, p.keys[last], o.register)
	return o.register
}

func (f *function) deleteEnum(target syntax.Expr, keys []syntax.Expr) {
	if len(keys) != 1 && len(keys) != 2 {
		f.fail(value.Errorf(value.ErrRuntime, "only a category or a member of %s can be deleted", enumName))
		return
	}
	first := f.temps(keys...)
	f.at = target.Bounds()
	f.emit(bytecode.DeleteEnum, first, 0, int32(len(keys)))
}

func (f *function) deleteTypeOrEnum(name *syntax.Ident) {
	switch t, slot := f.customType(name.Name); {
	case slot != 0:
		f.emit(bytecode.DeleteGlobal, 0, slot, 0)
	case t != nil:
		f.bind(typeSlotName(name.Name), &variable{})
	default:
		f.emit(bytecode.DeleteEnum, f.load(f.intern(name.Name)), 0, 0)
	}
}
