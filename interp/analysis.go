package interp

import (
	"cmp"
	"slices"
	"strings"
)

// An Analyzer is a language that can say more about source text than whether it
// compiles. Tools call [Analyze], which serves the other languages too.
type Analyzer interface {
	Analyze(main *Source, load Loader) Analysis
}

// An Analysis answers an editor's questions about one text, which need not
// compile. It is safe for concurrent use. Lines and columns are those of a
// cursor in the main file, as in [Pos].
type Analysis interface {
	// Diagnostics returns the errors and warnings of the text and of what it
	// imports, each file's in source order.
	Diagnostics() []Diagnostic

	// Complete returns what could finish the word that ends at the cursor, the
	// likeliest first, and how many columns of it are typed already.
	Complete(line, col int) (symbols []Symbol, typed int)

	// Lookup returns what the name at the cursor means or, if there is none,
	// what is called by the innermost call around the cursor.
	Lookup(line, col int) (Symbol, bool)

	// Outline returns the main file's declarations, in source order.
	Outline() []Symbol

	// Related returns the other side of a resolution: where one is asked for,
	// its candidates in the order that they are tried; at a candidate, the
	// places that ask for its goal. The title is "" anywhere else.
	Related(line, col int) (title string, places []Symbol)
}

// A Symbol is something with a name, or a place worth going to.
type Symbol struct {
	Name      string
	Kind      string // a word for people, such as "function", "intent" or "keyword"
	Signature string // one line of code that shows how it is declared or used
	Doc       string
	Pos       Pos // where it is declared; zero if it is built in
}

// Analyze returns the language's own analysis of a text, or else one made from
// its compiler's diagnostics and its scanner's tokens.
func Analyze(language Language, main *Source, load Loader) Analysis {
	if analyzer, ok := language.(Analyzer); ok {
		return analyzer.Analyze(main, load)
	}
	program, diagnostics := language.Compile(main, load)
	a := &tokenAnalysis{source: main, diagnostics: diagnostics, words: map[string]Symbol{}}
	mentions := map[string][]int{} // where each function's name stands
	for token := range language.Scan(main.Text) {
		word := main.Text[token.Start:token.End]
		if token.Class == TokenFunction {
			mentions[word] = append(mentions[word], token.Start)
		}
		if _, known := a.words[word]; known || strings.ContainsFunc(word, func(r rune) bool { return !IsWordRune(r) }) {
			continue
		}
		switch token.Class {
		case TokenName:
			a.words[word] = Symbol{Name: word, Kind: "name"}
		case TokenBuiltin:
			a.words[word] = Symbol{Name: word, Kind: "builtin"}
		case TokenFunction:
			a.words[word] = Symbol{Name: word, Kind: "function"}
		}
	}
	if program != nil {
		for name, offsets := range mentions {
			a.declare(name, program.BindFunction(name), offsets)
		}
	}
	slices.SortFunc(a.outline, func(a, b Symbol) int { return cmp.Or(a.Pos.Line-b.Pos.Line, a.Pos.Col-b.Pos.Col) })
	return a
}

type tokenAnalysis struct {
	source      *Source
	diagnostics []Diagnostic
	words       map[string]Symbol
	outline     []Symbol
}

// declare gives a function its place. A compiler tells only where calls take their
// first step, so the declaration is taken to be the last mention before that.
func (a *tokenAnalysis) declare(name string, firstSteps []Pos, mentions []int) {
	symbol := a.words[name]
	if symbol.Kind != "function" || len(firstSteps) == 0 {
		return
	}
	symbol.Pos = firstSteps[0]
	if symbol.Pos.File == a.source.Name {
		_, body, _ := a.source.WordAt(symbol.Pos.Line, symbol.Pos.Col)
		if before, _ := slices.BinarySearch(mentions, body); before > 0 {
			symbol.Pos = a.source.Pos(mentions[before-1])
		}
		a.outline = append(a.outline, symbol)
	}
	a.words[name] = symbol
}

func (a *tokenAnalysis) Diagnostics() []Diagnostic         { return a.diagnostics }
func (a *tokenAnalysis) Outline() []Symbol                 { return a.outline }
func (*tokenAnalysis) Related(_, _ int) (string, []Symbol) { return "", nil }

func (a *tokenAnalysis) Complete(line, col int) ([]Symbol, int) {
	start, cursor, _ := a.source.WordAt(line, col)
	typed := a.source.Text[start:cursor]
	var symbols []Symbol
	for word, symbol := range a.words {
		if word != typed && strings.HasPrefix(word, typed) {
			symbols = append(symbols, symbol)
		}
	}
	slices.SortFunc(symbols, func(a, b Symbol) int { return strings.Compare(a.Name, b.Name) })
	return symbols, len([]rune(typed))
}

func (a *tokenAnalysis) Lookup(line, col int) (Symbol, bool) {
	start, _, end := a.source.WordAt(line, col)
	symbol, ok := a.words[a.source.Text[start:end]]
	return symbol, ok
}
