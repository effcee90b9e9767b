package source

import (
	"io/fs"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

// The debugger matches a line's names to the variables by their spelling. But in
// `map(xs, fn(x) => x)` no x is the one that the frame sees, so the language's
// analysis is asked what each name means. A language without one has at most
// parameters that are written after a backslash, as in `{\x x}`.

const (
	largestAnalysed = 1 << 20 // bytes of a file; a larger one would cost as much again as its compilation
	longestScanned  = 4096    // bytes of a line
)

// analyse has the names of a file resolved, if its language can, while keys wait.
func (p *Pane) analyse(f *file) {
	analyzer, ok := p.language.(interp.Analyzer)
	if !ok || f.analysing || f.names != nil || len(f.text.Text) > largestAnalysed {
		return
	}
	f.analysing = true
	files := p.files
	load := func(name string) (*interp.Source, error) {
		if i := slices.IndexFunc(files, func(f *file) bool { return f.name == name }); i >= 0 {
			return files[i].text, nil
		}
		return nil, fs.ErrNotExist
	}
	p.shell.Background(func() func() {
		names := analyzer.Analyze(f.text, load)
		return func() { f.names, f.analysing = names, false }
	})
}

// lineValues returns the variables that the current line really names.
func (p *Pane) lineValues() []debugger.VariableRow {
	s := p.shell.Snapshot()
	if len(s.LineValues) == 0 {
		return nil
	}
	p.analyse(p.file)
	if p.file.analysing {
		return nil
	}
	if p.lineCache.snapshot != s {
		p.lineCache.snapshot = s
		p.lineCache.rows = slices.DeleteFunc(slices.Clone(s.LineValues), func(row debugger.VariableRow) bool { return !p.lineMeans(row.Name) })
	}
	return p.lineCache.rows
}

// lineMeans reports whether a name, anywhere on the current line, stands for the
// variable that the selected frame knows by it.
func (p *Pane) lineMeans(name string) bool {
	at := p.shell.Snapshot().Selected.Pos
	line := p.file.text.Line(at.Line)
	line = line[:min(len(line), longestScanned)]
	for token := range p.language.Scan(line) {
		if line[token.Start:token.End] != name || strings.HasSuffix(line[:token.Start], ".") {
			continue
		}
		col := 1 + utf8.RuneCountInString(line[:token.Start])
		if p.file.names == nil {
			return col < at.Col || !strings.HasSuffix(line[:token.Start], `\`)
		}
		if symbol, ok := p.file.names.Lookup(at.Line, col); ok && symbol.Name == name && !p.declaredAhead(symbol, at) {
			return true
		}
	}
	return false
}

// declaredAhead reports whether a declaration lies within the step at a place, and so
// has not run. A candidate's header is the exception: its parameters are bound by then.
func (p *Pane) declaredAhead(symbol interp.Symbol, at interp.Pos) bool {
	if symbol.Pos.File != at.File || symbol.Pos.Line != at.Line || symbol.Pos.Col < at.Col {
		return false
	}
	s := p.shell.Snapshot()
	atHeader := slices.ContainsFunc(s.Handlers, func(h debugger.Handler) bool { return h.Pos == at })
	return !atHeader || !strings.Contains(", "+s.Selected.Args, ", "+symbol.Name+" = ")
}
