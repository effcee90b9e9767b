package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

func (b *binder) check() {
	for _, call := range b.calls {
		b.checkArguments(call)
	}
	for _, call := range b.discarded {
		b.checkDiscarded(call)
	}
	for _, negation := range b.negations {
		b.checkNegation(negation)
	}
	b.checkUnused()
	for _, h := range b.handlers {
		h.priority, h.constant = b.number(h.Priority)
		h.constant = h.constant || h.Priority == nil
		h.plainGuard = h.When != nil && b.isPlain(h.When, func(s *symbol) bool { return s.kind == kindParameter })
	}
}

// meaning returns what a name or a member was bound to, or nil.
func (b *binder) meaning(e syntax.Expr) *symbol {
	name, _ := e.(*syntax.Ident)
	if member, ok := e.(*syntax.Member); ok {
		name = member.Name
	}
	return b.meanings[name]
}

// isPlain reports whether e calls nothing but pure builtins, and reads no other
// names than those allowed.
func (b *binder) isPlain(e syntax.Expr, allowed func(*symbol) bool) bool {
	plain := true
	syntax.Inspect(e, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Achieve, *syntax.Func:
			plain = false
		case *syntax.Call:
			s := b.callee(n)
			plain = plain && s != nil && s.builtin != nil && s.builtin.Pure
		case *syntax.Ident:
			s := b.meanings[n]
			plain = plain && (s == nil || s.builtin != nil || allowed(s))
		}
		return plain
	})
	return plain
}

// callee returns what a call is sure to reach, or nil.
func (b *binder) callee(call *syntax.Call) *symbol {
	if s := b.meaning(call.Fn); s != nil && !s.rewritten && (s.fn != nil || s.builtin != nil) {
		return s
	}
	return nil
}

// arity returns the fewest and the most arguments that a function takes.
func arity(fn *syntax.Func) (least, most int) {
	least = slices.IndexFunc(fn.Params, func(p *syntax.Param) bool { return p.Default != nil })
	if least < 0 {
		least = len(fn.Params)
	}
	return least, len(fn.Params)
}

func takes(fn *syntax.Func, count int) bool {
	least, most := arity(fn)
	return least <= count && count <= most
}

func (b *binder) checkArguments(call *syntax.Call) {
	s, count := b.callee(call), len(call.Args)
	var wanted string
	switch {
	case s == nil || b.hasEnough() || s.file != nil && s.file.broken[s.file.source.LineOf(s.at.Start)]:
		return
	case s.builtin != nil && !s.builtin.Takes(count):
		wanted = stdlib.ArgumentRange(s.builtin.Min, s.builtin.Max)
	case s.fn != nil && !takes(s.fn, count):
		wanted = stdlib.ArgumentRange(arity(s.fn))
	default:
		return
	}
	b.warn(b.file, call.Span, "arguments", fmt.Sprintf("%s takes %s, but gets %d", s.name, wanted, count), s.public().Signature)
}

func (b *binder) checkDiscarded(call *syntax.Call) {
	s := b.callee(call)
	if s == nil || s.builtin == nil || !s.builtin.Takes(len(call.Args)) {
		return
	}
	message := "the result of " + s.name + " is not used"
	switch {
	case s.builtin.Pure, s.builtin.Edit == nil && b.hasPlainCallback(call):
		b.warn(b.file, call.Span, "discarded", message, "it changes nothing, so assign its result or display it")
	case s.builtin.Edit != nil && syntax.RootOf(call.Args[0]) == nil:
		b.warn(b.file, call.Span, "discarded", message, "it writes back only to a variable, an element or a member")
	}
}

// hasPlainCallback reports whether a call such as map's is given a function that
// has no effect.
func (b *binder) hasPlainCallback(call *syntax.Call) bool {
	if len(call.Args) < 2 || b.callee(call).builtin.Routine == "" {
		return false
	}
	fn, ok := call.Args[1].(*syntax.Func)
	return ok && soleResult(fn) != nil && b.isPlain(soleResult(fn), anySymbol)
}

func (b *binder) checkUnused() {
	if slices.ContainsFunc(b.files, func(f *file) bool { return len(f.broken) > 0 }) {
		return // the use may be in what could not be read
	}
	exports := b.file != b.files[0] || b.library
	for _, s := range b.symbols {
		isGlobal := s.scope == syntax.Span{}
		if s.kind == kindVariable && !s.read && !s.unpacked && !strings.HasPrefix(s.name, "_") && (!isGlobal || !exports) {
			b.warn(b.file, s.at, "unused", "`"+s.name+"` is never used", "remove it, or start its name with _")
		}
	}
}

// isLibrary reports whether the file only declares things, functions, handlers
// or constants in capitals among them, so that its globals are there for whoever imports it.
func (b *binder) isLibrary() bool {
	offers := false
	for _, statement := range b.tree.Stmts {
		switch s := statement.(type) {
		case *syntax.FuncDecl, *syntax.Handler:
			offers = true
		case *syntax.VarDecl:
			offers = offers || declaresConstant(s)
		case *syntax.TypeDecl, *syntax.EnumDecl, *syntax.Import:
		default:
			return false
		}
	}
	return offers && !slices.ContainsFunc(b.top, computesVariable)
}

// computesVariable reports whether a statement runs the program's own code to
// declare what is no constant.
func computesVariable(top *action) bool {
	s, ok := top.statement.(*syntax.VarDecl)
	return ok && !declaresConstant(s) && len(top.calls)+len(top.requests) > 0
}

func declaresConstant(s *syntax.VarDecl) bool {
	return slices.ContainsFunc(s.Names, func(n *syntax.Ident) bool { return len(n.Name) > 1 && n.Name == strings.ToUpper(n.Name) })
}
