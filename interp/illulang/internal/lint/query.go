package lint

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

func touches(at syntax.Span, offset int) bool { return at.Start <= offset && offset <= at.End }

// header returns all of a handler's declaration but its body.
func (h *handler) header() syntax.Span { return syntax.Span{Start: h.Start, End: headerEnd(h.Func)} }

func (h *handler) public() interp.Symbol {
	pos := h.file.source.Pos(h.Name.Start)
	return interp.Symbol{Name: h.Name.Name, Kind: string(kindIntent), Signature: h.file.code(h.header()), Doc: h.file.commentAbove(pos.Line), Pos: pos}
}

// intentSymbol describes an intent by the handler that is tried first.
func (a *Analysis) intentSymbol(name string) (interp.Symbol, bool) {
	it := a.intents[name]
	if it == nil || len(it.handlers) == 0 {
		return interp.Symbol{}, false
	}
	symbol := it.ranked()[0].public()
	if n := len(it.handlers); n > 1 {
		symbol.Doc = fmt.Sprintf("The first of %s. %s", phrase.Count(n, "handler", "handlers"), symbol.Doc)
	}
	return symbol, true
}

// Lookup implements [interp.Analysis].
func (a *Analysis) Lookup(line, col int) (interp.Symbol, bool) {
	f := a.files[0]
	start, cursor, end := f.source.WordAt(line, col)
	if s := f.symbolAt(cursor); s != nil {
		return s.public(), true
	}
	if h := a.handlerAt(cursor); h != nil && touches(h.Name.Span, cursor) {
		return h.public(), true
	}
	if r := a.requestAt(cursor); r != nil && touches(r.goal.Span, cursor) {
		return a.intentSymbol(r.goal.Value)
	}
	if word := f.source.Text[start:end]; word != "" && a.classAt(start+1) == inCode {
		members, dotted := a.membersAfter(a.leadUpTo(start), start)
		if i := slices.IndexFunc(members, func(s *symbol) bool { return s.name == word }); i >= 0 {
			return members[i].public(), true
		}
		if !dotted && slices.Contains(syntax.Keywords(), word) {
			return (&symbol{name: word, kind: kindKeyword}).public(), true
		}
	}
	return a.reaching(cursor).calledAround(cursor)
}

// calledAround returns what the innermost call or achieve around an offset asks for.
func (a *Analysis) calledAround(cursor int) (interp.Symbol, bool) {
	f, r := a.files[0], a.requestAt(cursor)
	var innermost *syntax.Call
	for _, call := range f.calls {
		if call.Fn.Bounds().End < cursor && cursor < call.End && (innermost == nil || call.End-call.Start < innermost.End-innermost.Start) {
			innermost = call
		}
	}
	if r != nil && (innermost == nil || innermost.Start < r.at.Start) {
		return a.intentSymbol(r.goal.Value)
	}
	if innermost != nil {
		if s := f.symbolAt(innermost.Fn.Bounds().End); s != nil {
			return s.public(), true
		}
	}
	return interp.Symbol{}, false
}

func (f *file) symbolAt(offset int) *symbol {
	if i := slices.IndexFunc(f.uses, func(u use) bool { return u.at.End > u.at.Start && touches(u.at, offset) }); i >= 0 {
		return f.uses[i].symbol
	}
	return nil
}

// handlerAt returns the innermost handler of the main file around an offset.
func (a *Analysis) handlerAt(offset int) (found *handler) {
	for _, it := range a.intents {
		for _, h := range it.handlers {
			if h.file == a.files[0] && touches(h.Span, offset) && (found == nil || h.Start > found.Start) {
				found = h
			}
		}
	}
	return found
}

func (a *Analysis) requestAt(offset int) (found *request) {
	for _, r := range a.requests {
		if r.file == a.files[0] && touches(r.at, offset) && (found == nil || r.at.Start > found.at.Start) {
			found = r
		}
	}
	return found
}

// Related implements [interp.Analysis]. An achieve anywhere on the cursor's line
// will do, and so will any place within a handler.
func (a *Analysis) Related(line, col int) (string, []interp.Symbol) {
	f := a.files[0]
	_, cursor, _ := f.source.WordAt(line, col)
	r, h := a.requestAt(cursor), a.handlerAt(cursor)
	if i := slices.IndexFunc(a.requests, func(r *request) bool { return r.file == f && f.source.LineOf(r.at.Start) == line }); r == nil && i >= 0 {
		if h == nil || !touches(h.header(), cursor) {
			r = a.requests[i]
		}
	}
	var places []interp.Symbol
	switch {
	case r != nil:
		for _, h := range a.intents[r.goal.Value].ranked() {
			places = append(places, h.candidate(r.count))
		}
		return "Handlers of " + r.goal.Value + ", in the order tried", places
	case h != nil:
		for _, r := range a.intents[h.Name.Name].requests {
			places = append(places, interp.Symbol{Name: h.Name.Name, Kind: "achieve", Signature: r.file.code(r.at), Pos: r.file.source.Pos(r.at.Start)})
		}
		return "Places that achieve " + h.Name.Name, places
	}
	return "", nil
}

// candidate describes a handler as one that is tried with so many arguments.
func (h *handler) candidate(count int) interp.Symbol {
	symbol := h.public()
	switch {
	case !takes(h.Func, count):
		symbol.Doc = "Skipped here: it does not take " + phrase.Count(count, "argument", "arguments") + "."
	case h.Score != nil:
		symbol.Doc = "Its score can move it up or down."
	case !h.constant:
		symbol.Doc = "Its priority is known only when the program runs."
	}
	return symbol
}

// Outline implements [interp.Analysis].
func (a *Analysis) Outline() []interp.Symbol {
	f := a.files[0]
	var outline []interp.Symbol
	for _, s := range f.symbols {
		if s.scope == (syntax.Span{}) || s.kind == kindFunction {
			symbol := s.public()
			symbol.Pos = f.source.Pos(s.at.Start) // an import's own place, not its file's
			outline = append(outline, symbol)
		}
	}
	for _, it := range a.intents {
		for _, h := range it.handlers {
			if h.file == f {
				symbol := h.public()
				if h.Fallback {
					symbol.Kind = "otherwise"
				}
				outline = append(outline, symbol)
			}
		}
	}
	slices.SortFunc(outline, func(x, y interp.Symbol) int { return cmp.Or(x.Pos.Line-y.Pos.Line, x.Pos.Col-y.Pos.Col) })
	return slices.DeleteFunc(outline, func(s interp.Symbol) bool { return s.Name == "" })
}
