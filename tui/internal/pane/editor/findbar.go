package editor

import (
	"fmt"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/field"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A findBar takes the last rows of the pane, so that the matches stay in sight.
// The current match is the document's selection.
type findBar struct {
	open       bool
	replacing  bool // the row for the replacement is shown
	second     bool // and has the cursor
	suggested  bool // typing replaces the text of the field that has the cursor
	text, with field.Field

	caseRule   caseRule
	wholeWords bool
	within     buffer.Range // the lines that were selected when the bar opened, if any

	origin       buffer.Pos    // where a search starts while the query is being typed
	round        *buffer.Round // nil until something is replaced
	index, total int
}

// A caseRule says whether a search tells capitals from small letters.
type caseRule uint8

const (
	caseIfCapital caseRule = iota // only if the query has one
	caseMatched
	caseIgnored
)

func (f *findBar) query() buffer.Query {
	query := buffer.NewQuery(f.text.Text())
	if f.caseRule != caseIfCapital {
		query.MatchCase = f.caseRule == caseMatched
	}
	if f.open {
		query.Within = f.within
	}
	query.WholeWords = f.wholeWords
	return query
}

// switchCase toggles the "case" box, even if it is ticked only because the query has a capital.
func (f *findBar) switchCase() {
	if f.query().MatchCase {
		f.caseRule = caseIgnored
	} else {
		f.caseRule = caseMatched
	}
}

func (f *findBar) field() *field.Field {
	if f.second {
		return &f.with
	}
	return &f.text
}

func (f *findBar) height() int {
	switch {
	case !f.open:
		return 0
	case f.replacing:
		return 2
	}
	return 1
}

func (f *findBar) hints() []ui.Hint {
	hints := []ui.Hint{{Action: keys.Submit, Text: "next"}, {Action: keys.SwitchField}}
	if f.second {
		hints = []ui.Hint{{Action: keys.Submit, Text: "replace"}, {Action: keys.ReplaceAll, Text: "all"}, {Action: keys.FindNext, Text: "skip"}}
	}
	return append(hints, ui.Hint{Action: keys.MatchCase}, ui.Hint{Action: keys.WholeWords},
		ui.Hint{Action: keys.Cancel, Text: "close"}, ui.Hint{Action: keys.FindPrevious})
}

func (f *findBar) draw(area cells.Area, focused bool) {
	area.Wash(themes.Surface)
	status := f.summary().Join(checkbox("case", f.query().MatchCase)).Join(checkbox("words", f.wholeWords))
	const roomToType = 20
	if status.Width() > area.Width()-roomToType {
		status = f.summary()
	}
	f.drawField(area.PutRight(status), "    Find › ", &f.text, focused)
	f.drawField(area.Row(1), " Replace › ", &f.with, focused)
}

func (f *findBar) drawField(row cells.Area, label string, shown *field.Field, focused bool) {
	row = row.From(row.Put(cells.Text(themes.Accent, label)))
	if f.suggested && shown == f.field() {
		row.Sub(0, 0, cells.Width(shown.Text()), 1).Wash(themes.Selection)
	}
	shown.Draw(row, focused && shown == f.field())
}

// summary says how many matches there are, and where they are looked for.
func (f *findBar) summary() cells.Line {
	var line cells.Line
	switch {
	case f.text.Text() == "":
	case f.round != nil:
		line = cells.Text(themes.Muted, ui.Number(f.round.Left())+" left ")
	case f.total == 0:
		line = cells.Text(themes.Caution, "no matches ")
	case f.index == 0:
		line = cells.Text(themes.Muted, ui.Number(f.total)+" in all ")
	default:
		line = cells.Text(themes.Muted, ui.Number(f.index)+" of "+ui.Number(f.total)+" ")
	}
	if !f.within.Empty() {
		line = line.Add(themes.Accent, "in "+f.linesSearched()+" ")
	}
	return line
}

// linesSearched leaves out a last line of which nothing was selected.
func (f *findBar) linesSearched() string {
	first, last := f.within.From.Line, f.within.To.Line
	if f.within.To.Byte == 0 {
		last--
	}
	if first == last {
		return fmt.Sprintf("line %d", first)
	}
	return fmt.Sprintf("lines %d–%d", first, last)
}

// checkbox shows its state by a mark, so that it needs no colours.
func checkbox(name string, on bool) cells.Line {
	if on {
		return cells.Text(themes.Accent, " [x] "+name+" ")
	}
	return cells.Text(themes.Muted, " [ ] "+name+" ")
}
