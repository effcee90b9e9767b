package navigate

import (
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/dialog/picker"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// related tries the cursor, and then the rest of its line.
func (q query) related() func() {
	line := q
	line.Pos.Col = 0
	for _, col := range append(q.columns(), line.columns(interp.TokenGoalKeyword, interp.TokenFunction)...) {
		if title, places := q.analysis.Related(q.Pos.Line, col); title != "" {
			places = q.widen(title, places)
			return func() { q.shell.Open(picker.Related(q.shell, title, places, q.Pos)) }
		}
	}
	return ui.Report(q.shell, q.shell.Words().Say("This line neither asks for a goal nor declares {a candidate}."), nil)
}

// widen adds what an imported file cannot see, by asking the same of the main file.
// A place there with the same title has the whole answer, and one whose answer
// holds this line is a part of it.
func (q query) widen(title string, places []interp.Symbol) []interp.Symbol {
	if textfile.SameFile(q.Main, q.Pos.File) {
		return places
	}
	main, err := q.about(q.Main)
	if err != nil {
		return places
	}
	here := func(s interp.Symbol) bool {
		return s.Pos.Line == q.Pos.Line && textfile.SameFile(s.Pos.File, q.Pos.File)
	}
	var whole []interp.Symbol
	imported := false
	for token := range q.Language.Scan(main.source.Text) {
		if token.Class != interp.TokenGoalKeyword {
			continue
		}
		pos := main.source.Pos(token.Start)
		switch other, theirs := main.analysis.Related(pos.Line, pos.Col); {
		case other == title:
			whole = theirs
		case slices.ContainsFunc(theirs, here):
			imported = true
			places = append(places, interp.Symbol{Signature: strings.TrimSpace(main.source.Line(pos.Line)), Pos: pos})
		}
	}
	if imported && whole != nil {
		return whole
	}
	return places
}
