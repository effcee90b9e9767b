package compile

import (
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

// facts are what holds of a name anywhere in the program. Going by name alone
// errs on the safe side, and lets the code for all other names leave out checks
// and copies.
type facts struct {
	deleted        map[string]bool // some del may undefine it
	writtenByCalls map[string]bool // some function or imported file may write it
	namedByCalls   map[string]bool // some function or imported file names it
	files          int
	open           bool // more code is to come
}

func (f *facts) callsMayWrite(name string) bool { return f.open || f.writtenByCalls[name] }

func (f *facts) callsMayRead(name string) bool { return f.open || f.namedByCalls[name] }

func newFacts() facts {
	return facts{deleted: map[string]bool{}, writtenByCalls: map[string]bool{}, namedByCalls: map[string]bool{}}
}

// gather notes the facts of one file, and returns its imports.
func (f *facts) gather(file *syntax.File) []*syntax.Import {
	var imports []*syntax.Import
	functionEnd := 0
	f.files++
	if f.files > 1 {
		functionEnd = file.End + 1
	}
	syntax.Inspect(file, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Import:
			imports = append(imports, n)
		case *syntax.Func, *syntax.Handler:
			functionEnd = max(functionEnd, n.Bounds().End)
		case *syntax.Ident:
			if n.Start < functionEnd {
				f.namedByCalls[n.Name] = true
			}
		case *syntax.Del:
			if name, ok := n.Target.(*syntax.Ident); ok {
				f.deleted[name.Name] = true
			}
		}
		if name := written(n); name != "" && n.Bounds().Start < functionEnd {
			f.writtenByCalls[name] = true
		}
		return true
	})
	return imports
}

// written returns the variable that a node itself may write, or "".
func written(n syntax.Node) string {
	var target syntax.Expr
	switch n := n.(type) {
	case *syntax.Assign:
		target = n.Target
	case *syntax.Del:
		target = n.Target
	case *syntax.ExprStmt:
		if call, b := builtinNamedBy(n.X); b != nil && b.Edit != nil && len(call.Args) > 0 {
			target = call.Args[0]
		}
	case *syntax.Call:
		if _, b := builtinNamedBy(n); b != nil && b.AlwaysEdit && len(n.Args) > 0 {
			target = n.Args[0]
		}
	}
	if root := syntax.RootOf(target); root != nil {
		return root.Name
	}
	return ""
}

// builtinNamedBy returns the builtin that a call means if nothing shadows it.
func builtinNamedBy(e syntax.Expr) (*syntax.Call, *stdlib.Builtin) {
	if call, ok := e.(*syntax.Call); ok {
		if name, ok := call.Fn.(*syntax.Ident); ok {
			if b := stdlib.Find(name.Name); b != nil {
				return call, b
			}
		}
	}
	return nil, nil
}

// mayChange reports whether running the nodes could change what e reads. If not,
// e's value can be used where it lies, with no copy.
func mayChange[N syntax.Node](f *function, e syntax.Expr, nodes ...N) bool {
	var root *syntax.Ident
	changes := false
	for _, node := range nodes {
		syntax.Inspect(node, func(n syntax.Node) bool {
			name, calls := written(n), f.runsUserCode(n)
			if (name != "" || calls) && !changes {
				if root == nil {
					root = syntax.RootOf(e)
				}
				changes = root != nil && (root.Name == name || calls && f.variables[root.Name] == nil && f.facts.callsMayWrite(root.Name))
			}
			_, isFunction := n.(*syntax.Func)
			return !changes && !isFunction
		})
	}
	return changes
}

func (f *function) runsUserCode(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Achieve, *syntax.Import:
		return true
	case *syntax.Call:
		_, b := f.directBuiltin(n)
		return b == nil || b.Routine != ""
	}
	return false
}
