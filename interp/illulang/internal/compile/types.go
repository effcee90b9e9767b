package compile

import (
	"maps"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// declareTypes resolves a file's custom types ahead of its code, for the
// functions that stand above them and the files that import them.
func (u *Unit) declareTypes(m *module) {
	if m.file == nil || m.typesDeclared {
		return
	}
	m.typesDeclared = true
	for _, joined := range m.Joined {
		u.declareTypes(u.modules[joined])
	}
	f := u.newFunction("", m, m.Source, nil)
	for _, statement := range m.file.Stmts {
		if s, ok := statement.(*syntax.TypeDecl); ok {
			if t, _ := f.resolveType(s.Type); t != nil {
				m.types[s.Name.Name] = renamed(t, s.Name.Name)
			}
		}
	}
}

func renamed(t *value.Type, name string) *value.Type {
	return &value.Type{Name: name, Custom: true, Kinds: t.Kinds, Items: t.Items}
}

func (f *function) typeDeclaration(s *syntax.TypeDecl) {
	t := f.annotation(s.Type)
	if t == nil {
		return
	}
	name := s.Name.Name
	if !f.atTopLevel() {
		f.bind(typeSlotName(name), &variable{custom: renamed(t, name)})
		return
	}
	f.module.types[name] = renamed(t, name)
	f.emit(bytecode.DefineGlobal, f.load(value.None()), f.module.Slots[typeSlotName(name)], 0)
}

// customType returns the custom type with a name, and for one of a top level
// the global that is defined while the type is.
func (f *function) customType(name string) (t *value.Type, slot int32) {
	for scope := f; scope != nil; scope = scope.parent {
		if v := scope.variables[typeSlotName(name)]; v != nil {
			return v.custom, 0
		}
	}
	if f.module != nil {
		if slot, ok := f.module.Lookup(typeSlotName(name)); ok {
			return f.modules[f.Globals[slot].Module].types[name], slot
		}
	}
	return nil, 0
}

// annotation returns the type that is written, if one is. A wrong one is an
// error when the code gets here.
func (f *function) annotation(written *syntax.Type) *value.Type {
	if written == nil {
		return nil
	}
	t, fault := f.resolveType(written)
	if fault != nil {
		f.at = fault.Span
		f.fail(f.typeError(fault))
		return nil
	}
	if _, slot := f.customType(written.Name); slot != 0 && f.facts.deleted[written.Name] {
		f.at = written.Span
		f.emit(bytecode.GetGlobal, f.reserve(1), slot, 0)
		f.next--
	}
	return t
}

// resolveType returns a type, or the part of the annotation that is wrong.
func (f *function) resolveType(written *syntax.Type) (t *value.Type, fault *syntax.Type) {
	if written == nil {
		return nil, nil
	}
	if custom, _ := f.customType(written.Name); custom != nil && len(written.Args) == 0 {
		return custom, nil
	}
	kinds := value.KindsNamed(written.Name)
	const collections = 1<<value.KindArray | 1<<value.KindMatrix | 1<<value.KindTuple | 1<<value.KindDict
	if kinds == 0 || len(written.Args) > 0 && kinds&^collections != 0 {
		return nil, written
	}
	if len(written.Args) == 0 {
		return value.NewType(written.Name, kinds, nil), nil
	}
	items, names := make([]*value.Type, len(written.Args)), make([]string, len(written.Args))
	for i, arg := range written.Args {
		if items[i], fault = f.resolveType(arg); fault != nil {
			return nil, fault
		}
		names[i] = items[i].Name
	}
	if kinds == value.KindDict.Set() && len(items) > 1 && items[0].Kinds&value.KindString.Set() != 0 {
		items = items[1:] // the keys' type
	}
	return value.NewType(written.Name+"["+strings.Join(names, ", ")+"]", kinds, items), nil
}

func (f *function) typeError(fault *syntax.Type) *value.Error {
	if custom, _ := f.customType(fault.Name); custom != nil || value.KindsNamed(fault.Name) != 0 {
		return value.Errorf(value.ErrType, "the type %s takes no item types", fault.Name)
	}
	known := append(value.TypeNames(), slices.Collect(maps.Keys(f.module.types))...)
	return value.Errorf(value.ErrRuntime, "there is no type `%s`", fault.Name).
		WithHint("the types are " + strings.Join(value.TypeNames(), ", ")).
		Suggest(interp.Nearest(fault.Name, slices.Values(known)))
}

func (f *function) enumDeclaration(s *syntax.EnumDecl) {
	t := f.annotation(s.Type)
	members := f.reserve(1)
	f.dict(nil, nil, members)
	for i, key := range s.Keys {
		mark := f.next
		member := f.temp(s.Values[i])
		f.at = s.Values[i].Bounds()
		if t != nil {
			f.emit(bytecode.ConvertTo, member, f.constant(t.Value()), f.text("`"+enumName+"."+s.Name.Name+"."+key.Name+"`"))
		}
		f.emit(bytecode.SetIndex, members, f.load(f.intern(key.Name)), member)
		f.next = mark
	}
	f.at = s.Name.Span
	f.emit(bytecode.MakeEnum, members, f.text(s.Name.Name), 0)
}
