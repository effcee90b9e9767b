package bars

import (
	"cmp"
	"math"
	"slices"

	"charm.land/bubbles/v2/help"
	"charm.land/bubbles/v2/key"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Footer shows the keys worth knowing, each of which can be clicked too.
type Footer struct {
	buttons []button
}

type button struct {
	from, to int
	action   keys.Action
}

// hintGap stands between two hints.
const hintGap = "  "

// Draw shows the pinned hints on the right, and as many of the others as fit.
// A key is offered once, with its first meaning.
func (f *Footer) Draw(row cells.Area, table *keys.Map, hints, pinned []ui.Hint) {
	row.Wash(themes.Surface)
	offered := map[string]bool{"": true} // an action with no key is never offered
	right, rightButtons := hintLine(table, pinned, math.MaxInt, offered)
	room := row.PutRight(right).Width()
	for i := range rightButtons {
		rightButtons[i].from += room
		rightButtons[i].to += room
	}
	if len(rightButtons) > 0 {
		room -= len(hintGap)
	}
	left, leftButtons := hintLine(table, hints, room, offered)
	row.Put(left)
	f.buttons = slices.Concat(leftButtons, rightButtons)
}

// hintLine sets in a row the hints that fit in width and whose keys are not yet offered,
// and says where each one is.
func hintLine(table *keys.Map, hints []ui.Hint, width int, offered map[string]bool) (cells.Line, []button) {
	var bindings []key.Binding
	var buttons []button
	x := 0
	for _, hint := range hints {
		label := table.Binding(hint.Action).Help()
		text := cmp.Or(hint.Text, label.Desc)
		if end := x + cells.Width(label.Key+" "+text); end <= width && !offered[label.Key] {
			bindings = append(bindings, key.NewBinding(key.WithKeys(label.Key), key.WithHelp(label.Key, text)))
			buttons = append(buttons, button{x, end, hint.Action})
			offered[label.Key], x = true, end+len(hintGap)
		}
	}
	view := help.Model{ShortSeparator: hintGap, Styles: help.Styles{ShortKey: cells.ViewStyle(themes.Accent)}}
	return cells.FromView(view.ShortHelpView(bindings)), buttons
}

// At returns the action that is offered at a column, or "".
func (f *Footer) At(x int) keys.Action {
	for _, b := range f.buttons {
		if b.from <= x && x < b.to {
			return b.action
		}
	}
	return ""
}
