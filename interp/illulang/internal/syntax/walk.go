package syntax

import (
	"cmp"
	"slices"
)

// Inspect calls visit for n and then, if that gave true, inspects each child of
// n in source order. It does not recurse, so a tree of any depth will do.
//
// A handler's clauses lie within its Func, and are visited between the signature
// and the body. They are the handler's children, so they are visited whatever
// visit gives for the Func.
func Inspect(n Node, visit func(Node) bool) {
	for todo := (nodes{n}); len(todo) > 0; {
		rest := len(todo) - 1
		n, todo = todo[rest], todo[:rest]
		if !visit(n) {
			continue
		}
		if h, ok := n.(*Handler); ok {
			visit(h.Name)
			todo.addHandler(h, visit(h.Func))
		} else {
			todo.addChildren(n)
		}
		slices.Reverse(todo[rest:])
	}
}

type nodes []Node

// add appends the children that are not nil.
func add[T interface {
	comparable
	Node
}](to *nodes, children ...T) {
	var absent T
	for _, child := range children {
		if child != absent {
			*to = append(*to, child)
		}
	}
}

func (ns *nodes) addHandler(h *Handler, enterFunc bool) {
	first := len(*ns)
	add(ns, h.Priority, h.Score, h.When)
	if enterFunc {
		ns.addChildren(h.Func)
	}
	slices.SortStableFunc((*ns)[first:], func(a, b Node) int { return cmp.Compare(a.Bounds().Start, b.Bounds().Start) })
}

func (ns *nodes) addChildren(n Node) {
	switch n := n.(type) {
	case Expr:
		ns.addExpr(n)
	case Stmt:
		ns.addStmt(n)
	case *File:
		add(ns, n.Stmts...)
	case *Param:
		add(ns, n.Name)
		add(ns, n.Type)
		add(ns, n.Default)
	case *Type:
		add(ns, n.Args...)
	}
}

func (ns *nodes) addExpr(x Expr) {
	switch x := x.(type) {
	case *Template:
		add(ns, x.Parts...)
	case *ArrayLit:
		add(ns, x.Items...)
	case *TupleLit:
		add(ns, x.Items...)
	case *MatrixLit:
		add(ns, x.Rows...)
	case *DictLit:
		for i, key := range x.Keys {
			add(ns, key, x.Values[i])
		}
	case *Paren:
		add(ns, x.X)
	case *Unary:
		add(ns, x.X)
	case *Binary:
		add(ns, x.X, x.Y)
	case *Range:
		add(ns, x.From, x.To, x.Step)
	case *Index:
		add(ns, x.X, x.Key)
	case *Member:
		add[Expr](ns, x.X, x.Name)
	case *Call:
		add(ns, x.Fn)
		add(ns, x.Args...)
	case *Achieve:
		add(ns, x.Goal)
		add(ns, x.Args...)
		add(ns, x.Within)
	case *Func:
		add(ns, x.Params...)
		add(ns, x.Result)
		add(ns, x.Body)
		add(ns, x.Arrow)
	}
}

func (ns *nodes) addStmt(s Stmt) {
	switch s := s.(type) {
	case *Block:
		add(ns, s.Stmts...)
	case *ExprStmt:
		add(ns, s.X)
	case *VarDecl:
		add(ns, s.Names...)
		add(ns, s.Type)
		add(ns, s.Value)
	case *Assign:
		add(ns, s.Target, s.Value)
	case *TypeDecl:
		add[Node](ns, s.Name, s.Type)
	case *FuncDecl:
		add[Node](ns, s.Name, s.Func)
	case *If:
		add[Node](ns, s.Cond, s.Then, s.Else)
	case *While:
		add[Node](ns, s.Cond, s.Body)
	case *For:
		add(ns, s.Names...)
		add[Node](ns, s.Over, s.Body)
	case *Try:
		add(ns, s.Body, s.Instead)
	case *Import:
		add(ns, s.Path)
		add(ns, s.Alias)
	case *EnumDecl:
		add(ns, s.Name)
		add(ns, s.Type)
		for i, key := range s.Keys {
			add[Node](ns, key, s.Values[i])
		}
	case *Del:
		add(ns, s.Target)
	case *Return:
		add(ns, s.Value)
	case *Yield:
		add(ns, s.Value)
	case *Throw:
		add(ns, s.Value)
	}
}

// Unparen returns e without the parentheses around it.
func Unparen(e Expr) Expr {
	for {
		paren, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = paren.X
	}
}

// RootOf returns the variable of which e is the whole or a part, or nil.
func RootOf(e Expr) *Ident {
	for {
		switch x := Unparen(e).(type) {
		case *Ident:
			return x
		case *Index:
			e = x.X
		case *Member:
			e = x.X
		default:
			return nil
		}
	}
}
