package lint

import (
	"slices"

	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

// checkReachable warns of each handler of an intent that can never run.
func (a *Analysis) checkReachable(it *intent) {
	const mostBlockers = 16
	var blockers []*handler
	var fallback *handler
	twins := map[string]*handler{} // guarded handlers that decide, by their conditions
	for _, h := range it.ranked() {
		never := func(by *handler, why, hint string) { a.neverRuns(h, by, why, hint) }
		fixed, conditions := h.constant && h.Score == nil && h.serial > 0, h.conditions()
		if truthy, constant := truthiness(h.When); constant && !truthy {
			never(h, "its guard is always falsy", "")
		} else if i := slices.IndexFunc(blockers, h.isBlockedBy); i >= 0 && fixed {
			never(blockers[i], "the one on "+blockers[i].file.place(blockers[i].Span, h.file)+" comes first and always ends the dispatch",
				"give that one a guard or a lower priority, or let it continue")
		} else if twin := twins[conditions]; twin != nil && fixed && twin.dispatchesBefore <= h.dispatchesBefore {
			never(twin, "the one on "+twin.file.place(twin.Span, h.file)+" has the same guard, comes first and ends the dispatch", "")
		} else if fixed && !h.Fallback && h.alwaysDecides() {
			if unguarded, _ := truthiness(h.When); (unguarded || h.When == nil) && len(blockers) < mostBlockers {
				blockers = append(blockers, h)
			} else if conditions != "" {
				twins[conditions] = h
			}
		} else {
			clear(twins) // it may change what a guard sees, such as a file, and pass the goal on
		}
		if !h.Fallback || h.serial == 0 {
			continue
		}
		if fallback != nil && fallback.dispatchesBefore == h.dispatchesBefore {
			a.neverRuns(fallback, h, "the otherwise on "+h.file.place(h.Span, fallback.file)+" replaces it", "an intent has one otherwise")
		}
		fallback = h
	}
}

// neverRuns warns once of a handler. An import's may well be a default that is
// there for another file to override.
func (a *Analysis) neverRuns(h, cause *handler, why, hint string) {
	if !h.dead && (h.file == cause.file || h.file == a.files[0]) {
		a.warn(h.file, syntax.Span{Start: h.Start, End: h.Name.End}, "unreachable", "this handler can never run: "+why, hint)
		h.dead = true
	}
}

// conditions returns the text of a handler's parameters and guard, if the guard
// depends on its arguments alone, or else "".
func (h *handler) conditions() string {
	if h.When == nil || !h.plainGuard {
		return ""
	}
	var text string
	for _, param := range h.Func.Params {
		if param.Default != nil {
			return ""
		}
		text += h.file.source.Text[param.Start:param.End] + ","
	}
	return text + h.file.source.Text[h.When.Bounds().Start:h.When.Bounds().End]
}

// isBlockedBy reports whether a handler that ranks before h is there whenever h
// is, and takes every call that h would.
func (h *handler) isBlockedBy(first *handler) bool {
	least, most := arity(h.Func)
	if first.dispatchesBefore > h.dispatchesBefore || !takes(first.Func, least) || !takes(first.Func, most) {
		return false
	}
	for i, param := range h.Func.Params {
		wide := first.Func.Params[i].Type
		if wide != nil && wide.Name != "any" && (param.Type == nil || first.file.code(wide.Span) != h.file.code(param.Type.Span)) {
			return false
		}
	}
	return true
}

// alwaysDecides reports whether a handler whose body runs ends the dispatch.
func (h *handler) alwaysDecides() bool {
	if h.Func.Generator {
		return false
	}
	if h.Func.Body == nil {
		truthy, _ := truthiness(h.Func.Arrow)
		return truthy
	}
	return decides(h.Func.Body)
}

// decides reports whether every way through a statement ends the dispatch.
func decides(statement syntax.Stmt) bool {
	switch s := statement.(type) {
	case *syntax.Halt, *syntax.Throw:
		return true
	case *syntax.Return:
		truthy, _ := truthiness(s.Value)
		return truthy
	case *syntax.Try:
		return s.Body != nil && s.Instead != nil && decides(s.Body) && decides(s.Instead)
	case *syntax.If:
		for ; s.Then != nil && decides(s.Then); s = s.Else.(*syntax.If) {
			if _, chained := s.Else.(*syntax.If); !chained {
				return decides(s.Else)
			}
		}
	case *syntax.Block:
		for _, inner := range s.Stmts {
			if decides(inner) {
				return true
			}
			if mayDecline(inner) {
				return false
			}
		}
	}
	return false
}

// mayDecline reports whether a statement might pass the goal on.
func mayDecline(statement syntax.Stmt) bool {
	found, loopEnd := false, 0
	syntax.Inspect(statement, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.For, *syntax.While:
			loopEnd = max(loopEnd, n.Bounds().End)
		case *syntax.Continue:
			found = found || n.Start >= loopEnd
		case *syntax.Return:
			found = found || !decides(n)
		case *syntax.Func:
			return false
		}
		return !found
	})
	return found
}

// truthiness returns that of an expression, if its text alone decides it.
func truthiness(e syntax.Expr) (truthy, constant bool) {
	for {
		// A string that is joined to one that is not empty is not empty.
		sum, ok := syntax.Unparen(e).(*syntax.Binary)
		if !ok || sum.Op != syntax.OpAdd {
			break
		}
		if isText(sum.X) || isText(sum.Y) {
			return true, true
		}
		e = sum.X
		if !isSum(e) {
			return false, false
		}
	}
	switch e := syntax.Unparen(e).(type) {
	case *syntax.BoolLit:
		return e.Value, true
	case *syntax.IntLit:
		return e.Value != 0, true
	case *syntax.FloatLit:
		return e.Value != 0, true
	case *syntax.StringLit:
		return e.Value != "", true
	case *syntax.ArrayLit:
		return len(e.Items) > 0, true
	case *syntax.TupleLit:
		return len(e.Items) > 0, true
	case *syntax.DictLit:
		return len(e.Keys) > 0, true
	case *syntax.NoneLit:
		return false, true
	}
	return isText(e), isText(e)
}

func isSum(e syntax.Expr) bool {
	sum, ok := syntax.Unparen(e).(*syntax.Binary)
	return ok && sum.Op == syntax.OpAdd
}

// isText reports whether e is a literal string that is not empty.
func isText(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.StringLit:
		return e.Value != ""
	case *syntax.Template:
		return slices.ContainsFunc(e.Parts, isText)
	}
	return false
}
