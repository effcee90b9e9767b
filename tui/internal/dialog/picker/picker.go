// Package picker is the dialog in which typing narrows a list: of commands, of
// files, of places in the source, or of the topics of a reference.
//
// A [Picker] knows only how to show items and choose one. What fits a query is
// up to its search, which each constructor supplies.
package picker

import (
	"cmp"
	"image"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/field"
	"github.com/illu-ide/illu/tui/internal/draw/scroll"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// An item is one row of the list.
type item struct {
	lead        cells.Line // before the text, and not searched
	text        string     // what is searched
	muted       int        // the offset from which text is secondary; 0 if none is
	code        bool       // text is highlighted instead
	right       cells.Line // a key or a place
	detail      string     // shown while it is selected
	unavailable string     // why it cannot be chosen
	choose      func()     // runs once the picker has closed

	topic *interp.Topic // in the reference

	marks []int // the offsets in text of the characters that the query matched
}

// A Picker is a [ui.Dialog] and a [ui.Typist].
type Picker struct {
	shell  ui.Shell
	title  string
	prompt string // stands in for an empty query
	verb   string // what choosing does
	empty  string // stands in for an empty list
	note   string // on the lower border
	rows   int    // the most that the list could fill

	search func(query string) []item // nil until the items have arrived

	query field.Field
	found []item
	list  scroll.List
}

// offer supplies the items, and keeps whatever has been typed meanwhile.
func (p *Picker) offer(search func(query string) []item) {
	p.search = search
	p.refresh()
}

func (p *Picker) refresh() {
	if p.search != nil {
		p.found = p.search(p.query.Text())
	}
	p.list = scroll.List{}
	p.list.SetCount(len(p.found))
}

// Title names the picker.
func (p *Picker) Title() cells.Line { return cells.Text(themes.Text, p.title) }

// Hints lists the keys for choosing.
func (p *Picker) Hints() []ui.Hint {
	return []ui.Hint{{Action: keys.Submit, Text: p.verb}, {Action: keys.Down, Text: "select"}}
}

// Typing is always true: letters go to the query.
func (p *Picker) Typing() bool { return true }

// Insert adds text to the query.
func (p *Picker) Insert(text string) {
	p.query.Insert(text)
	p.refresh()
}

// Do edits the query, moves in the list or chooses.
func (p *Picker) Do(action keys.Action) bool {
	switch count := max(len(p.found), 1); action {
	case keys.Up, keys.Older:
		p.list.Select((p.list.Cursor + count - 1) % count)
	case keys.Down, keys.Newer, keys.Complete:
		p.list.Select((p.list.Cursor + 1) % count)
	case keys.PageUp, keys.PageDown:
		p.list.Do(action)
	case keys.Submit:
		p.choose()
	case keys.Cancel:
		p.shell.Open(nil)
	default:
		before := p.query.Text()
		if !p.query.Do(action) {
			return false
		}
		if p.query.Text() != before {
			p.refresh()
		}
	}
	return true
}

func (p *Picker) choose() {
	if len(p.found) == 0 {
		return
	}
	chosen := p.found[p.list.Cursor]
	if chosen.unavailable != "" {
		p.shell.Notify(themes.Caution, chosen.unavailable)
		return
	}
	p.shell.Open(nil)
	chosen.choose()
}

// Click chooses a row.
func (p *Picker) Click(at image.Point) {
	if y := at.Y - head; y < p.list.Height() && p.list.Click(y) {
		p.choose()
	}
}

// Scroll moves the rows.
func (p *Picker) Scroll(rows int) { p.list.Scroll(rows) }

// The rows above the list are the query and a rule. Below it are a rule and the
// detail, where there is room.
const head, foot = 2, 3

// Place is near the top. The size does not follow the query, so nothing jumps.
func (p *Picker) Place(bounds image.Rectangle) image.Rectangle {
	const widest, fewest, most = 88, 3, 16
	size := image.Pt(ui.DialogWidth(widest, bounds), 2+head+min(max(p.rows, fewest), most)+foot)
	corner := bounds.Min.Add(image.Pt((bounds.Dx()-size.X)/2, min(2, max(0, bounds.Dy()-size.Y)/2)))
	return image.Rectangle{Min: corner, Max: corner.Add(size)}.Intersect(bounds)
}

// Draw shows the query, the rows in view and the selected one's detail.
func (p *Picker) Draw(area cells.Area, focused bool) ui.Caption {
	list := p.drawQuery(area, focused)
	if height := list.Height() - foot; height >= 3 {
		list.Row(height).Fill("─", cells.Style{Role: themes.Border})
		p.drawDetail(list.Sub(2, height+1, list.Width()-3, foot-1))
		list = list.Sub(0, 0, list.Width(), height)
	}
	if len(p.found) == 0 {
		ui.Placeholder(list.From(1), cmp.Or(p.empty, "Nothing matches."))
	}
	p.list.Draw(list, func(row cells.Area, i int) { p.drawItem(row, p.found[i], i == p.list.Cursor) })
	return ui.Caption{Note: cells.Text(themes.Muted, p.note), Position: p.list.Position()}
}

// drawQuery returns the area that is left for the list.
func (p *Picker) drawQuery(area cells.Area, focused bool) cells.Area {
	query := area.Row(0).From(2)
	if p.query.Text() == "" {
		query.Put(cells.Text(themes.Muted, p.prompt))
	}
	p.query.Draw(query, focused)
	area.Row(1).Fill("─", cells.Style{Role: themes.Border})
	return area.Below(head)
}

func (p *Picker) drawDetail(area cells.Area) {
	if len(p.found) == 0 {
		return
	}
	selected := p.found[p.list.Cursor]
	detail := cells.Text(themes.Text, selected.detail)
	if selected.unavailable != "" {
		detail = cells.Text(themes.Caution, "⊘ "+selected.unavailable)
	}
	area.PutRows(detail.WrapWithin(area.Width(), 0, foot-1))
}

func (p *Picker) drawItem(row cells.Area, it item, selected bool) {
	text := cells.Text(themes.Text, it.text)
	switch {
	case it.code:
		text = p.shell.Highlight(it.text)
	case it.muted > 0:
		text = cells.Text(themes.Text, it.text[:it.muted]).Add(themes.Muted, it.text[it.muted:])
	}
	right := cells.Text(themes.Text, "  ").Join(it.right.Cut(row.Width()/3)).Add(themes.Text, " ")
	row.PutRight(right).From(2).Put(it.lead.Join(marked(text, it.marks)))
	if it.unavailable != "" {
		row.Dim()
		row.Wash(themes.Surface)
		row.Put(cells.Text(themes.Muted, "⊘"))
	}
	if selected {
		row.MarkSelected()
	}
}
