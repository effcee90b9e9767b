// Package navigate finds the way around a program: to definitions and back, through an
// outline, and between a goal and its handlers. It serves the text in the editor
// and the source in the debugger alike.
package navigate

import (
	"slices"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog/picker"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Site is where a question is asked.
type Site struct {
	Pos      interp.Pos // without a column, the question is about the whole line
	Language interp.Language
	Load     interp.Loader
	Main     string // the program's main file

	// Explain shows a symbol's documentation.
	Explain func(interp.Symbol)
}

// A Navigator remembers where its jumps began.
type Navigator struct {
	shell ui.Workbench
	trail []interp.Pos

	problem interp.Pos // where NextProblem went last
}

// New returns a navigator that has been nowhere.
func New(shell ui.Workbench) *Navigator { return &Navigator{shell: shell} }

// Definition goes to where the name at a site is declared.
func (n *Navigator) Definition(site Site) {
	n.ask(site, func(q query) func() {
		return q.choose("Go to the definition of", q.define, ui.Report(q.shell, "There is no name here that illu knows.", nil))
	})
}

// Documentation explains the name at a site, or else opens the reference.
func (n *Navigator) Documentation(site Site) {
	n.ask(site, func(q query) func() {
		return q.choose("Show the documentation of", q.Explain, func() { q.shell.Perform(keys.Reference) })
	})
}

// Outline lists the declarations of a site's file.
func (n *Navigator) Outline(site Site) { n.ask(site, query.outline) }

// Related lists the handlers of the goal at a site, or the places that ask for it.
func (n *Navigator) Related(site Site) { n.ask(site, query.related) }

// Back returns to where the last jump began.
func (n *Navigator) Back() {
	last := len(n.trail) - 1
	if last < 0 {
		n.shell.Notify(themes.Info, "There is no jump to go back from.")
		return
	}
	n.shell.Reveal(n.trail[last])
	n.trail = n.trail[:last]
}

// A query is a site with its analysis. Its methods that return a function work in
// the background, and that function runs on the UI's goroutine.
type query struct {
	Site
	shell    departure
	source   *interp.Source
	analysis interp.Analysis
}

// A departure is a shell that notes where a jump begins.
type departure struct {
	ui.Workbench
	navigator *Navigator
	from      interp.Pos
}

func (d departure) Reveal(pos interp.Pos) {
	d.navigator.trail = append(d.navigator.trail, d.from)
	d.Workbench.Reveal(pos)
}

func (n *Navigator) ask(site Site, answer func(query) func()) {
	if site.Language == nil {
		n.shell.Notify(themes.Info, "This file is not a program, so illu knows nothing about its names.")
		return
	}
	n.shell.Background(func() func() {
		q, err := query{Site: site, shell: departure{n.shell, n, site.Pos}}.about(site.Pos.File)
		if err != nil {
			return ui.Report(n.shell, "", err)
		}
		return answer(q)
	})
}

func (q query) about(file string) (_ query, err error) {
	q.source, err = q.Load(file)
	if err == nil {
		q.analysis = interp.Analyze(q.Language, q.source, q.Load)
	}
	return q, err
}

// columns lists where to ask: at the cursor, or at each word of its line.
func (q query) columns(wanted ...interp.TokenClass) []int {
	const most = 64
	if q.Pos.Col != 0 {
		return []int{q.Pos.Col}
	}
	var columns []int
	line := q.source.Line(q.Pos.Line)
	for token := range q.Language.Scan(line) {
		if slices.Contains(wanted, token.Class) && len(columns) < most {
			columns = append(columns, utf8.RuneCountInString(line[:token.Start])+1)
		}
	}
	return columns
}

// choose does something with the symbol at the site, after asking which if there are several.
func (q query) choose(title string, use func(interp.Symbol), none func()) func() {
	var symbols []interp.Symbol
	for _, col := range q.columns(interp.TokenName, interp.TokenFunction, interp.TokenBuiltin, interp.TokenType, interp.TokenString) {
		if symbol, ok := q.analysis.Lookup(q.Pos.Line, col); ok && !slices.Contains(symbols, symbol) {
			symbols = append(symbols, symbol)
		}
	}
	switch len(symbols) {
	case 0:
		return none
	case 1:
		return func() { use(symbols[0]) }
	}
	return func() { chooseSymbol(q.shell, title, symbols, use) }
}

// define explains what has no definition to go to.
func (q query) define(symbol interp.Symbol) {
	if symbol.Pos.Line == 0 {
		q.Explain(symbol)
		return
	}
	q.shell.Reveal(symbol.Pos)
}

func (q query) outline() func() {
	symbols := q.analysis.Outline()
	return func() { q.shell.Open(picker.Outline(q.shell, symbols, q.Pos)) }
}
