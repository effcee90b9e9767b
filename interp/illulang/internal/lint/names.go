package lint

import (
	"maps"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// expression binds the names in expressions, any of which may be nil.
func (b *binder) expression(list ...syntax.Expr) {
	for _, e := range list {
		if e == nil {
			continue
		}
		notNames := map[*syntax.Ident]bool{}
		syntax.Inspect(e, func(n syntax.Node) bool {
			switch n := n.(type) {
			case *syntax.Func:
				b.function(n, nil)
				return false
			case *syntax.Ident:
				if !notNames[n] {
					b.read(n)
				}
			case *syntax.Member:
				notNames[n.Name] = true
				b.member(n)
			case *syntax.Call:
				notNames[b.call(n)] = true
			case *syntax.Achieve:
				b.action.dispatches = true
				b.request(n.Goal, n.Span, len(n.Args), true)
			case *syntax.Unary:
				if n.Op == syntax.OpNot {
					b.negations = append(b.negations, n)
				}
			case *syntax.Binary:
				b.noteMask(n)
			}
			return true
		})
	}
}

func (b *binder) read(name *syntax.Ident) {
	if s := b.resolve(name, false); s != nil {
		s.read = true
	}
}

// lookUp returns what a name means at the place being bound.
func (b *binder) lookUp(name string) *symbol {
	if s := b.locals[name]; s != nil {
		return s
	}
	// Code outside functions runs before the declarations below it.
	exists := func(s *symbol) bool { return s.declared || s.file != b.file || b.functions > 0 }
	if s := b.global(name, exists); s != nil {
		return s
	}
	if name == enumName {
		return &symbol{name: name, kind: kindEnum, members: b.enums}
	}
	s := b.builtins[name]
	if s == nil {
		s = builtinSymbol(name)
		b.builtins[name] = s
	}
	return s
}

// resolve is lookUp for a name in the source, which it notes or warns of.
func (b *binder) resolve(name *syntax.Ident, assigned bool) *symbol {
	s := b.lookUp(name.Name)
	if s == nil {
		s = b.globals[name.Name]
		if s != nil {
			b.warn(b.file, name.Span, "name", "`"+name.Name+"` is used before its declaration", "it is declared on "+s.file.place(s.at, b.file))
		} else if b.certain(name.Name) {
			b.warn(b.file, name.Span, "name", "`"+name.Name+"` is not declared", b.hintFor(name.Name, assigned))
		}
	}
	if s != nil {
		b.meanings[name], b.uses = s, append(b.uses, use{name.Span, s})
	}
	return s
}

// certain reports whether a name that was not found is really missing, and not
// hidden by an import that failed or a line that could not be read.
func (b *binder) certain(name string) bool {
	for f := range b.visible() {
		if f.importFailed || f != b.file && len(f.broken) > 0 {
			return false
		}
	}
	return !b.doubtful[name]
}

// namespace returns the import or enum that e names, if it surely does.
func (b *binder) namespace(e syntax.Expr) *symbol {
	switch e := e.(type) {
	case *syntax.Ident:
		if s := b.lookUp(e.Name); s != nil && !s.rewritten && (s.module != nil || s.members != nil) {
			return s
		}
	case *syntax.Member:
		if root, ok := e.X.(*syntax.Ident); ok {
			if s := b.namespace(root); s != nil && s.name == enumName && s.file == nil {
				return s.members[e.Name.Name]
			}
		}
	}
	return nil
}

func (b *binder) member(e *syntax.Member) {
	within, name := b.namespace(e.X), e.Name.Name
	if within == nil {
		return
	}
	found, known, problem := within.members[name], within.members, "the enum "+within.name+" has no member"
	switch {
	case within.module != nil:
		found, known, problem = within.module.global(name, anySymbol), within.module.globals, "the import "+within.name+" has no"
		if found == nil && (len(within.module.broken) > 0 || within.module.importFailed) {
			return
		}
	case within.name == enumName:
		problem = "there is no enum"
	}
	if found != nil {
		found.read, b.meanings[e.Name], b.uses = true, found, append(b.uses, use{e.Name.Span, found})
	} else if b.certain(name) {
		b.warn(b.file, e.Name.Span, "name", problem+" `"+name+"`", b.nearest(name, maps.Keys(known)))
	}
}

// named returns what a name or a member of an import means, or nil.
func (b *binder) named(e syntax.Expr) *symbol {
	switch e := e.(type) {
	case *syntax.Ident:
		return b.lookUp(e.Name)
	case *syntax.Member:
		if within := b.namespace(e.X); within != nil && within.module != nil {
			return within.module.global(e.Name.Name, anySymbol)
		}
	}
	return nil
}

// call notes a call, and returns its argument that is a bare type name, if any.
func (b *binder) call(call *syntax.Call) *syntax.Ident {
	b.calls = append(b.calls, call)
	callee := b.named(call.Fn)
	if callee == nil || callee.builtin == nil || callee.builtin.Prepare != nil && len(call.Args) > 1 || strings.HasPrefix(callee.name, "await") {
		b.action.dispatches = true
	}
	switch {
	case callee == nil:
	case callee.body != nil:
		b.action.calls = append(b.action.calls, edge[*symbol]{callee, b.branches > 0})
	case callee.builtin == nil || len(call.Args) == 0:
	case callee.builtin.Name == "achieve_async":
		b.request(call.Args[0], call.Span, len(call.Args)-1, false)
	case callee.builtin.Name == "handlers":
		if name, ok := call.Args[0].(*syntax.StringLit); ok {
			b.intent(name.Value).optional = true
		}
	case callee.builtin.Name == "input" && len(call.Args) == 2:
		if t, ok := call.Args[1].(*syntax.Ident); ok && value.KindsNamed(t.Name) != 0 && b.lookUp(t.Name) == nil {
			return t
		}
	}
	return nil
}

func (b *binder) typeNamed(name string) *symbol {
	if s := b.locals[typeKey(name)]; s != nil {
		return s
	}
	return b.customType(name)
}

func (b *binder) annotation(t *syntax.Type) {
	if t == nil {
		return
	}
	for _, arg := range t.Args {
		b.annotation(arg)
	}
	at := syntax.Span{Start: t.Start, End: t.Start + len(t.Name)}
	if s := b.typeNamed(t.Name); s != nil {
		b.uses = append(b.uses, use{at, s})
	} else if value.KindsNamed(t.Name) == 0 && b.certain(t.Name) {
		b.warn(b.file, at, "name", "there is no type `"+t.Name+"`", b.nearest(t.Name, slices.Values(value.TypeNames()), maps.Keys(b.types)))
	}
}
