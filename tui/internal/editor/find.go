package editor

import (
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/buffer"
	"github.com/illu-ide/illu/tui/internal/cells"
	"github.com/illu-ide/illu/tui/internal/field"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A findBar takes the last rows of the pane, so that the matches stay in sight.
// The match at hand is the document's selection.
type findBar struct {
	open        bool
	replacing   bool // the row for the replacement is shown
	second      bool // and has the cursor
	suggested   bool // typing replaces the query
	query, with field.Field

	origin       buffer.Pos // where a search starts while the query is being typed
	index, total int
}

func (f *findBar) field() *field.Field {
	if f.second {
		return &f.with
	}
	return &f.query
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
	if f.second {
		return []ui.Hint{
			{Action: keys.Submit, Text: "replace"}, {Action: keys.ReplaceAll}, {Action: keys.FindNext, Text: "skip"}, {Action: keys.Cancel, Text: "close"},
		}
	}
	return []ui.Hint{{Action: keys.Submit, Text: "next"}, {Action: keys.FindPrevious}, {Action: keys.SwitchField}, {Action: keys.Cancel, Text: "close"}}
}

func (p *Pane) openFind(replacing bool) {
	f, doc := &p.find, p.doc()
	selection := doc.Selection()
	if !selection.Empty() && selection.From.Line == selection.To.Line {
		f.query.SetText(doc.Slice(selection))
	}
	f.open, f.replacing, f.second, f.suggested, f.origin = true, replacing, false, f.query.Text() != "", selection.From
	p.count()
}

func (p *Pane) findAgain() {
	if p.find.query.Text() == "" {
		p.openFind(false)
		return
	}
	p.findNext(false)
	p.unless(p.find.total > 0, "This file has no “"+p.find.query.Text()+"”.")
}

func (p *Pane) count() {
	f, doc := &p.find, p.doc()
	if f.index, f.total = doc.Count(f.query.Text(), doc.Selection().From); doc.Selection().Empty() {
		f.index = 0
	}
}

func (p *Pane) findNext(backward bool) {
	f, doc := &p.find, p.doc()
	from := doc.Selection().To
	if backward {
		from = doc.Selection().From
	}
	doc.Find(f.query.Text(), from, backward)
	f.origin, f.suggested = doc.Selection().From, false
	p.count()
}

// editFind types or erases in a field, and searches if that is the query.
func (p *Pane) editFind(edit func()) {
	f, doc := &p.find, p.doc()
	if f.suggested {
		f.query.SetText("")
	}
	f.suggested = false
	if edit(); !f.second {
		doc.MoveTo(f.origin, false)
		doc.Find(f.query.Text(), f.origin, false)
		p.count()
	}
}

func (p *Pane) doFind(action keys.Action) bool {
	switch f, doc := &p.find, p.doc(); action {
	case keys.Cancel:
		f.open = false
	case keys.Submit:
		if !f.second {
			p.findNext(false)
			break
		}
		doc.ReplaceMatch(f.query.Text(), f.with.Text())
		p.count()
	case keys.FindNext, keys.FindPrevious:
		p.findNext(action == keys.FindPrevious)
	case keys.SwitchField, keys.Replace:
		f.replacing, f.second, f.suggested = true, !f.second, false
	case keys.ReplaceAll:
		p.replaceAll()
	case keys.Paste:
		p.askClipboard()
	case keys.EraseLeft, keys.EraseRight, keys.EraseWord, keys.EraseToStart:
		p.editFind(func() { f.field().Do(action) })
	default:
		f.suggested = false
		return f.field().Do(action)
	}
	return true
}

// replaceAll has the usual key for selecting all, and that is what it means until
// the user has come to the replacement.
func (p *Pane) replaceAll() {
	f := &p.find
	if !f.second {
		f.suggested = true
		return
	}
	count := p.doc().ReplaceAll(f.query.Text(), f.with.Text())
	f.open = false
	p.shell.Notify(themes.Info, "Made "+ui.Count(count, "replacement")+". "+p.shell.Keys().Label(keys.Undo)+" undoes that.")
}

func (f *findBar) draw(area cells.Area, focused bool) {
	area.Wash(themes.Surface)
	tally := cells.Text(themes.Muted, ui.Number(f.index)+" of "+ui.Number(f.total)+" ")
	switch {
	case f.query.Text() == "":
		tally = cells.Text(themes.Muted, "a capital makes case matter ")
	case f.total == 0:
		tally = cells.Text(themes.Caution, "no matches ")
	case f.index == 0:
		tally = cells.Text(themes.Muted, ui.Number(f.total)+" in all ")
	}
	row := area.PutRight(tally)
	row = row.From(row.Put(cells.Text(themes.Accent, "    Find › ")))
	if f.suggested {
		row.Sub(0, 0, cells.Width(f.query.Text()), 1).Wash(themes.Selection)
	}
	f.query.Draw(row, focused && !f.second)
	row = area.Row(1)
	f.with.Draw(row.From(row.Put(cells.Text(themes.Accent, " Replace › "))), focused && f.second)
}
