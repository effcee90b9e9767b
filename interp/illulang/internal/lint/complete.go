package lint

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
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
		member:   regexp.MustCompile(`(?:(` + name + `)\.)?(` + name + `)?\.$`),
		typeName: regexp.MustCompile(`(\b(let|var)\s+` + name + `\s*:|\b(fn|intent|otherwise)\b[^(){}]*\([^(){}]*:|\btype\s+` + name + `\s*=|\b(array|dict|matrix)\[([^\]]*,)?)\s*$`),
		newName:  regexp.MustCompile(`\b(var|let|fn|for|as|makenum)\s+$`),
	}
})

// Complete implements [interp.Analysis].
func (a *Analysis) Complete(line, col int) ([]interp.Symbol, int) {
	const lookBack, most = 200, 200
	f := a.files[0]
	start, cursor, _ := f.source.WordAt(line, col)
	typed, before := f.source.Text[start:cursor], f.source.Text[max(0, start-lookBack):start]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	matches := func(name string) bool {
		return name != "" && len(name) >= len(typed) && strings.EqualFold(name[:len(typed)], typed)
	}

	var symbols []interp.Symbol
	seen := map[string]bool{}
	switch patterns := leadIn(); {
	case patterns.intent.MatchString(before) && (strings.HasSuffix(before, `"`) || !a.inText(start)):
		for _, name := range a.declaredIntents() {
			// The handler that is being declared does not complete itself.
			if it := a.intents[name]; matches(name) && len(symbols) < most && (len(it.handlers) > 1 || !it.handlers[0].isNamedAt(f, cursor)) {
				symbol, _ := a.intentSymbol(name)
				symbols = append(symbols, symbol)
			}
		}
	case a.inText(cursor) || patterns.newName.MatchString(before) || typed != "" && typed[0] >= '0' && typed[0] <= '9':
	default:
		for _, s := range a.namesAfter(before, start) {
			if matches(s.name) && !seen[s.name] && len(symbols) < most {
				seen[s.name], symbols = true, append(symbols, s.public())
			}
		}
	}
	return symbols, utf8.RuneCountInString(typed)
}

func (h *handler) isNamedAt(f *file, offset int) bool {
	return h.file == f && touches(h.Name.Span, offset)
}

// inText reports whether an offset of the main file is in a string or a comment.
func (a *Analysis) inText(offset int) bool {
	text := a.files[0].source.Text
	for token := range syntax.Scan(text[:offset], nil) {
		if token.End < offset {
			continue
		}
		written := text[token.Start:token.End]
		closed := len(written) > 1 && (strings.HasSuffix(written, `"`) || strings.HasSuffix(written, "`") || strings.HasSuffix(written, "*#"))
		return (token.Class == interp.TokenString || token.Class == interp.TokenComment) && (!closed || strings.HasPrefix(written, "##"))
	}
	return false
}

// namesAfter returns what can be written after some text, the likeliest first.
func (a *Analysis) namesAfter(before string, offset int) []*symbol {
	f := a.files[0]
	if path := leadIn().member.FindStringSubmatch(before); path != nil {
		return a.membersOf(path[1], path[2], offset)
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
	symbols = append(symbols, globalsOf(f)...)
	for _, word := range syntax.Keywords() {
		symbols = append(symbols, &symbol{name: word, kind: kindKeyword})
	}
	for _, name := range slices.Sorted(builtinNames) {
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

// membersOf returns what can follow "outer.name." at an offset; outer may be "".
func (a *Analysis) membersOf(outer, name string, offset int) []*symbol {
	f := a.files[0]
	if outer == enumName && a.enums[name] != nil {
		return sorted(a.enums[name].members)
	}
	s := f.global(name, anySymbol)
	for _, local := range f.symbols {
		if local.name == name && local.kind != kindType && touches(local.scope, offset) {
			s = local
		}
	}
	switch {
	case outer != "":
	case s == nil && name == enumName:
		return sorted(a.enums)
	case s != nil && s.module != nil:
		return globalsOf(s.module)
	case s != nil && len(s.values) > 0:
		return keysOf(s)
	}
	return nil
}

// keysOf returns the keys of the dict literal that a variable starts as.
func keysOf(s *symbol) []*symbol {
	dict, ok := s.values[0].(*syntax.DictLit)
	if !ok {
		return nil
	}
	var keys []*symbol
	for i, key := range dict.Keys {
		if text, ok := key.(*syntax.StringLit); ok {
			whole := syntax.Span{Start: text.Start, End: dict.Values[i].Bounds().End}
			keys = append(keys, &symbol{name: text.Value, kind: kindMember, file: s.file, at: text.Span, whole: whole})
		}
	}
	return keys
}

func sorted(symbols map[string]*symbol) []*symbol {
	return slices.SortedFunc(maps.Values(symbols), func(x, y *symbol) int { return strings.Compare(x.name, y.name) })
}

func keywordSymbol(word string) (interp.Symbol, bool) {
	return interp.Symbol{Name: word, Kind: string(kindKeyword), Signature: word}, slices.Contains(syntax.Keywords(), word)
}
