package bars

import (
	"cmp"
	"slices"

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

// Draw shows the pinned hints on the right, and as many of the others as fit.
// A key is offered once, with its first meaning.
func (f *Footer) Draw(row cells.Area, table *keys.Map, hints, pinned []ui.Hint) {
	const gap = 2
	f.buttons = f.buttons[:0]
	row.Wash(themes.Surface)
	offered := map[string]bool{"": true} // an action with no key is never offered
	label := func(hint ui.Hint) cells.Line {
		help := table.Binding(hint.Action).Help()
		return cells.Text(themes.Accent, help.Key).Add(themes.Text, " "+cmp.Or(hint.Text, help.Desc))
	}
	put := func(x int, hint ui.Hint) int {
		end := x + row.From(x).Put(label(hint))
		offered[table.Key(hint.Action)] = true
		f.buttons = append(f.buttons, button{x, end, hint.Action})
		return end + gap
	}
	pinned = slices.DeleteFunc(slices.Clone(pinned), func(hint ui.Hint) bool { return table.Key(hint.Action) == "" })
	limit := row.Width() + gap
	for _, hint := range pinned {
		limit -= label(hint).Width() + gap
	}
	x := max(limit, 0)
	for _, hint := range pinned {
		x = put(x, hint)
	}
	x = 0
	for _, hint := range hints {
		if !offered[table.Key(hint.Action)] && x+label(hint).Width()+gap <= limit {
			x = put(x, hint)
		}
	}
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
