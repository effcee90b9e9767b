package editor

import (
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// openFind takes a selection within one line as the text to find, and a longer one
// as the place to look.
func (p *Pane) openFind(replacing bool) {
	f, doc := &p.find, p.doc()
	selection := doc.Selection()
	f.within, f.round = buffer.Range{}, nil
	if selection.From.Line != selection.To.Line {
		f.within = selection
	} else if !selection.Empty() {
		f.text.SetText(doc.Slice(selection))
	}
	if f.caseRule == caseIgnored {
		f.caseRule = caseIfCapital
	}
	f.open, f.replacing, f.second, f.suggested, f.origin = true, replacing, false, true, selection.From
	p.count()
}

func (p *Pane) findAgain() {
	if p.find.text.Text() == "" {
		p.openFind(false)
		return
	}
	p.findNext(false)
	p.unless(p.find.total > 0, "This file has no “"+p.find.text.Text()+"”.")
}

func (p *Pane) count() {
	f, doc := &p.find, p.doc()
	f.index, f.total = doc.Count(f.query(), doc.Selection().From)
	if selection := doc.Selection(); selection.Empty() || selection.From.Line != selection.To.Line {
		f.index = 0
	}
}

func (p *Pane) findNext(backward bool) {
	f, doc := &p.find, p.doc()
	from := doc.Selection().To
	if backward {
		from = doc.Selection().From
	}
	doc.Find(f.query(), from, backward)
	f.origin, f.round = doc.Selection().From, nil
	f.suggested = f.suggested && f.second
	p.count()
}

// search looks anew, for a query that has changed.
func (p *Pane) search() {
	f, doc := &p.find, p.doc()
	f.round = nil
	doc.MoveTo(f.origin, false)
	doc.Find(f.query(), f.origin, false)
	p.count()
}

// editFind types or erases in a field, and searches if that is the query.
func (p *Pane) editFind(edit func()) {
	f := &p.find
	if f.suggested {
		f.field().SetText("")
	}
	f.suggested = false
	edit()
	if !f.second {
		p.search()
	}
}

func (p *Pane) doFind(action keys.Action) bool {
	switch f := &p.find; {
	case action == keys.Cancel:
		f.open = false
	case action == keys.Submit && f.second:
		p.replaceOne()
	case action == keys.FindNext && f.round.Holds(p.doc().Buffer) && f.round.Left() > 0:
		f.round.Skip()
	case action == keys.Submit, action == keys.FindNext, action == keys.FindPrevious:
		p.findNext(action == keys.FindPrevious)
	case action == keys.ReplaceAll && f.second:
		p.replaceAll()
	case action == keys.ReplaceAll: // its key is the usual one for selecting all
		f.suggested = true
	default:
		return p.changeFind(action)
	}
	return true
}

// changeFind performs the actions that change the bar's fields and switches.
func (p *Pane) changeFind(action keys.Action) bool {
	switch f := &p.find; action {
	case keys.SwitchField, keys.Replace:
		f.replacing, f.second, f.suggested = true, !f.second, true
	case keys.MatchCase:
		f.switchCase()
		p.search()
	case keys.WholeWords:
		f.wholeWords = !f.wholeWords
		p.search()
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

// replacements returns the round that is under way, or a new one. If there is
// nothing to replace it says why, and returns nil.
func (p *Pane) replacements() *buffer.Round {
	f, doc := &p.find, p.doc()
	if f.round.Holds(doc.Buffer) {
		if f.round.Left() == 0 {
			p.shell.Notify(themes.Info, "That was the last match.")
			return nil
		}
		return f.round
	}
	f.round = nil
	switch round := doc.NewRound(f.query()); {
	case f.text.Text() == "":
		p.shell.Notify(themes.Caution, "Type the text to find first.")
	case round.Left() == 0:
		p.shell.Notify(themes.Caution, "Nothing matches “"+f.text.Text()+"”, so nothing was replaced.")
	default:
		f.round = round
	}
	return f.round
}

func (p *Pane) replaceOne() {
	if f, round := &p.find, p.replacements(); round != nil {
		round.Replace(f.with.Text())
		f.within, f.origin = round.Within(), p.doc().Selection().From
	}
}

// replaceAll offers an undo only if there is a change to undo.
func (p *Pane) replaceAll() {
	round := p.replacements()
	if round == nil {
		return
	}
	before := p.doc().Snapshot
	count := round.ReplaceRest(p.find.with.Text())
	p.find.open, p.find.round = false, nil
	if p.doc().Snapshot == before {
		p.shell.Notify(themes.Info, "The replacement is the same as each match, so nothing has changed.")
		return
	}
	p.shell.Notify(themes.Info, "Made "+ui.Count(count, "replacement")+". "+p.shell.Keys().Label(keys.Undo)+" undoes that.")
}
