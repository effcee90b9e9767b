package lint

import (
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// Code that is being typed seldom parses, so what is to be completed is told
// from the text before the word.
type leadIns struct{ intent, member, typeName, newName *regexp.Regexp }

var leadIn = sync.OnceValue(func() leadIns {
	const name = `[\pL_][\pL\pN_]*`
	return leadIns{
		intent:   regexp.MustCompile(`(\b(achieve|intent|otherwise)\s+|\b(achieve|achieve_async|handlers)\s*\(\s*")$`),
		member:   regexp.MustCompile(`(` + name + `\.)*(` + name + `)?\.$`),
		typeName: regexp.MustCompile(`(\b(let|var)\s+` + name + `\s*:|\b(fn|intent|otherwise)\b[^(){}]*\([^(){}]*:|\b(fn|intent|otherwise)\b[^(){}]*\([^{}]*\)\s*->|\bmakenum\s+` + name + `\[|\btype\s+` + name + `\s*=|\b(array|dict|matrix)\[([^\]]*,)?)\s*$`),
		newName:  regexp.MustCompile(`(\b(var|let|fn|for|as|makenum)\s|\b(for\s|(var|let)\s*\()\s*(` + name + `\s*,\s*)*|\b(fn|intent|otherwise)\b[^(){}]*\(([^(){}\[]*,)?)\s*$`),
	}
})

// Complete implements [interp.Analysis].
func (a *Analysis) Complete(line, col int) ([]interp.Symbol, int) {
	const most = 200
	f := a.files[0]
	start, cursor, _ := f.source.WordAt(line, col)
	typed, before := f.source.Text[start:cursor], a.leadUpTo(start)
	matches := func(name string) bool {
		return name != "" && len(name) >= len(typed) && strings.EqualFold(name[:len(typed)], typed)
	}

	var symbols []interp.Symbol
	seen := map[string]bool{}
	switch patterns, class := leadIn(), a.classAt(cursor); {
	case patterns.intent.MatchString(before) && (class == inCode || class == inString && strings.HasSuffix(before, `"`)):
		for _, name := range a.declaredIntents() {
			// The handler that is being declared does not complete itself.
			if it := a.intents[name]; matches(name) && len(symbols) < most && (len(it.handlers) > 1 || !it.handlers[0].isNamedAt(f, cursor)) {
				symbol, _ := a.intentSymbol(name)
				symbols = append(symbols, symbol)
			}
		}
	case class != inCode || patterns.newName.MatchString(before) || typed != "" && typed[0] >= '0' && typed[0] <= '9':
	default:
		if typed == "" && !strings.HasSuffix(before, ".") {
			a = a.reaching(cursor)
		}
		for _, s := range a.namesAfter(before, start) {
			if matches(s.name) && !seen[s.name] && len(symbols) < most {
				seen[s.name], symbols = true, append(symbols, s.public())
			}
		}
	}
	return symbols, utf8.RuneCountInString(typed)
}

// leadUpTo returns the end of the text before an offset on its line.
func (a *Analysis) leadUpTo(offset int) string {
	const lookBack = 200
	before := a.files[0].source.Text[max(0, offset-lookBack):offset]
	return before[strings.LastIndexByte(before, '\n')+1:]
}

// reaching returns an analysis in which whatever is unfinished before an offset
// reaches it. The parser closes an open bracket at the last token that it has seen,
// so it is shown one more.
func (a *Analysis) reaching(offset int) *Analysis {
	main := a.files[0]
	if len(main.broken) == 0 {
		return a
	}
	text := main.source.Text[:offset] + "0" + main.source.Text[offset:]
	return Analyze(interp.NewSource(main.name, text), func(name string) (*interp.Source, error) {
		if f := a.byName[name]; f != nil && f.source != nil {
			return f.source, nil
		}
		return nil, fs.ErrNotExist
	})
}

// A textClass is the kind of text that a cursor is in.
type textClass int

const (
	inCode textClass = iota
	inString
	inComment
)

func (a *Analysis) classAt(offset int) textClass {
	// A letter at the cursor joins whatever is still open there.
	class := inCode
	for token := range syntax.Scan(a.files[0].source.Text[:offset]+" x", nil) {
		class = inCode
		switch token.Class {
		case interp.TokenString:
			class = inString
		case interp.TokenComment:
			class = inComment
		}
	}
	return class
}

func (h *handler) isNamedAt(f *file, offset int) bool {
	return h.file == f && touches(h.Name.Span, offset)
}

// namesAfter returns what can be written after some text, the likeliest first.
func (a *Analysis) namesAfter(before string, offset int) []*symbol {
	f := a.files[0]
	if members, dotted := a.membersAfter(before, offset); dotted {
		return members
	}
	wantsType := leadIn().typeName.MatchString(before)
	var symbols []*symbol
	for _, s := range slices.Backward(f.symbols) {
		if touches(s.scope, offset) && s.scope.End > 0 && (s.kind == kindType) == wantsType {
			symbols = append(symbols, s)
		}
	}
	if wantsType {
		for other := range f.visible() {
			symbols = append(symbols, sorted(other.types)...)
		}
		for _, name := range value.TypeNames() {
			symbols = append(symbols, &symbol{name: name, kind: kindType})
		}
		return symbols
	}
	// Code outside functions runs before the declarations below it.
	deferred := slices.ContainsFunc(f.bodies, func(body syntax.Span) bool { return touches(body, offset) })
	symbols = append(symbols, slices.DeleteFunc(globalsOf(f), func(s *symbol) bool {
		return !deferred && s.file == f && s.kind != kindFunction && s.whole.End >= offset
	})...)
	keywords := syntax.Keywords()
	if lead := strings.TrimSpace(before); lead != "" && strings.ContainsAny(lead[len(lead)-1:], "=([,:+-*/%^<>") {
		keywords = []string{"achieve", "false", "fn", "none", "not", "true"} // those that can start a value
	}
	for _, word := range keywords {
		symbols = append(symbols, &symbol{name: word, kind: kindKeyword})
	}
	for _, name := range slices.Sorted(stdlib.Names) {
		symbols = append(symbols, builtinSymbol(name))
	}
	return append(symbols, &symbol{name: enumName, kind: kindEnum})
}

func globalsOf(f *file) []*symbol {
	var symbols []*symbol
	for other := range f.visible() {
		symbols = append(symbols, sorted(other.globals)...)
	}
	return symbols
}

// membersAfter returns what can follow text that ends in a dot, and reports whether it does.
func (a *Analysis) membersAfter(before string, offset int) (members []*symbol, dotted bool) {
	path := leadIn().member.FindString(before)
	if path == "" {
		return nil, false
	}
	f, names := a.files[0], strings.Split(strings.TrimSuffix(path, "."), ".")
	s := f.global(names[0], anySymbol)
	for _, local := range f.symbols {
		if local.name == names[0] && local.kind != kindType && touches(local.scope, offset) {
			s = local
		}
	}
	if s == nil && names[0] == enumName {
		s = &symbol{members: a.enums}
	}
	members = s.contents()
	for _, name := range names[1:] {
		i := slices.IndexFunc(members, func(member *symbol) bool { return member.name == name })
		if i < 0 {
			return nil, true
		}
		members = members[i].contents()
	}
	return members, true
}

// contents returns the members of an import or an enum, or the keys of the dict
// literal that a variable starts as. A nil symbol has none.
func (s *symbol) contents() []*symbol {
	switch {
	case s == nil:
		return nil
	case s.module != nil:
		return globalsOf(s.module)
	case len(s.values) == 0:
		return sorted(s.members)
	}
	dict, ok := s.values[0].(*syntax.DictLit)
	if !ok {
		return nil
	}
	var keys []*symbol
	for i, key := range dict.Keys {
		if text, ok := key.(*syntax.StringLit); ok && strings.TrimFunc(text.Value, interp.IsWordRune) == "" {
			whole := syntax.Span{Start: text.Start, End: dict.Values[i].Bounds().End}
			keys = append(keys, &symbol{name: text.Value, kind: kindMember, file: s.file, at: text.Span, whole: whole, values: dict.Values[i : i+1]})
		}
	}
	return keys
}

func sorted(symbols map[string]*symbol) []*symbol {
	return slices.SortedFunc(maps.Values(symbols), func(x, y *symbol) int { return strings.Compare(x.name, y.name) })
}
