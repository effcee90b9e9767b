package repl

import (
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
)

// tab finishes the word at the cursor as far as its completions agree, and
// offers them: several by name, and a single one by its signature.
func (e *editor) tab() {
	cursor := e.text.Cursor()
	before := e.text.Line(cursor.Line)[:cursor.Byte]
	switch {
	case e.session == nil:
		e.text.Type("\t")
		return
	case strings.TrimSpace(before) == "":
		e.text.Tab()
		return
	}
	symbols, typed := e.completions(before)
	if len(symbols) == 0 {
		return
	}
	common := symbols[0].Name
	for _, symbol := range symbols {
		for !strings.HasPrefix(symbol.Name, common) {
			_, size := utf8.DecodeLastRuneInString(common)
			common = common[:len(common)-size]
		}
		e.offers = append(e.offers, symbol.Name)
	}
	if len(symbols) == 1 {
		e.offers = nil
		if signature := symbols[0].Signature; signature != "" && signature != common {
			e.offers = []string{signature}
		}
	}
	if utf8.RuneCountInString(common) >= typed {
		e.text.Replace(buffer.Range{From: e.text.Place(cursor.Line, e.text.Col(cursor)-typed), To: cursor}, common)
	}
}

// completions is like [interp.Analysis.Complete], given the line up to the cursor.
func (e *editor) completions(before string) (symbols []interp.Symbol, typed int) {
	s, text, cursor := e.session, e.text.String(), e.text.Cursor()
	if !isCommand(text) {
		earlier := s.compiled.String()
		analysis := interp.Analyze(s.language, interp.NewSource("<entries>", earlier+text), s.codePage.ReadSource)
		return analysis.Complete(strings.Count(earlier, "\n")+cursor.Line, e.text.Col(cursor))
	}
	word, argument, spaced := strings.Cut(strings.TrimLeft(before, " "), " ")
	var names []string
	if !spaced {
		names = commandNames(word)
	} else if c, err := findCommand(word); err == nil && c.choices != nil {
		word = strings.TrimLeft(argument, " ")
		names = c.choices(s.language, word)
	}
	for _, name := range names {
		symbols = append(symbols, interp.Symbol{Name: name})
	}
	return symbols, utf8.RuneCountInString(word)
}
