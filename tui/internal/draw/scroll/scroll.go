// Package scroll keeps the place in what is taller than its pane: a [Page] of text, or a
// [List] with a cursor. A list may be of any length, since only the items near the window
// are ever asked about.
package scroll

import (
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// sideways is how many columns one key scrolls.
const sideways = 8

// A List is a place in some items, which it knows by number from 0.
type List struct {
	Cursor int
	Top    int // the first item in view
	Left   int // how many columns are scrolled out of view

	// Rows says how many rows an item takes. If it is nil, each takes one.
	Rows func(i int) int

	count, height int
	reveal        bool
	wider         bool // some row in view goes on beyond the right edge

	// Shrinking the terminal may scroll the list to keep the cursor in view. So that growing
	// it again undoes that, the list is fitted from restTop until the user moves from drawn.
	drawn   place
	restTop int
}

type place struct{ cursor, top int }

// SetCount says how many items there are.
func (l *List) SetCount(count int) { l.count = count }

// Height is the number of rows when the list was last drawn.
func (l *List) Height() int { return max(l.height, 1) }

// Select moves the cursor to an item, or to the nearest that there is.
func (l *List) Select(i int) { l.Cursor = clamp(i, 0, l.count-1) }

// Reveal is like Select, and shows the item with some of its surroundings.
func (l *List) Reveal(i int) {
	l.Select(i)
	l.reveal = true
}

// AtEnd reports whether the cursor is on the last item.
func (l *List) AtEnd() bool { return l.Cursor >= l.count-1 }

// Scroll moves the window, and the cursor only if it would be left behind.
func (l *List) Scroll(items int) {
	l.Top = clamp(l.Top+items, 0, l.topFor(l.count-1, l.height))
	last, _, _ := l.At(l.height - 1)
	if l.topFor(last, l.height) > l.Top {
		last--
	}
	l.Select(clamp(l.Cursor, l.Top, last))
}

// At returns the item that is drawn at row y, and which of its rows that is.
func (l *List) At(y int) (i, row int, ok bool) {
	for i = l.Top; i < l.count; i++ {
		if y < l.rows(i) {
			return i, y, y >= 0
		}
		y -= l.rows(i)
	}
	return l.count - 1, 0, false
}

// Click selects the item at row y, and reports whether there is one.
func (l *List) Click(y int) bool {
	i, _, ok := l.At(y)
	if ok {
		l.Cursor = i
	}
	return ok
}

// Do performs an action that moves in a list, and reports whether it is one.
func (l *List) Do(action keys.Action) bool {
	switch action {
	case keys.Up:
		l.Select(l.Cursor - 1)
	case keys.Down:
		l.Select(l.Cursor + 1)
	case keys.PageUp:
		page := max(1, l.Top-l.topFor(l.Top-1, l.height))
		if l.Top == 0 {
			page = l.Cursor
		}
		l.Top = max(0, l.Top-page)
		l.Select(l.Cursor - page)
	case keys.PageDown:
		next, _, _ := l.At(l.height)
		page := max(1, next-l.Top)
		l.Top += page
		l.Select(l.Cursor + page)
	case keys.Top:
		l.Left = 0
		l.Select(0)
	case keys.Bottom:
		l.Select(l.count - 1)
	case keys.Left:
		l.Left = max(0, l.Left-sideways)
	case keys.Right:
		if l.wider {
			l.Left += sideways
		}
	default:
		return false
	}
	return true
}

// Draw brings the cursor into view and draws each item that can be seen.
func (l *List) Draw(area cells.Area, draw func(rows cells.Area, i int)) {
	l.fit(area.Height())
	cuts := area.Cuts()
	for i, y := l.Top, 0; i < l.count && y < area.Height(); i++ {
		rows := l.rows(i)
		draw(area.Sub(0, y, area.Width(), rows), i)
		y += rows
	}
	l.wider = area.Cuts() > cuts
}

func (l *List) fit(height int) {
	l.height = height
	l.Select(l.Cursor)
	resting := !l.reveal && l.drawn == place{l.Cursor, l.Top}
	if resting {
		l.Top = l.restTop
	}
	if l.reveal {
		margin := min(height/4, 5)
		if l.Cursor < l.Top-1 || l.topFor(l.Cursor, height) > l.Top+margin {
			l.Top = l.topFor(l.Cursor-1, height/3)
		}
		l.Top = max(min(l.Top, l.Cursor-margin), l.topFor(min(l.Cursor+margin, l.count-1), height))
		l.reveal = false
	}
	l.Top = min(max(l.Top, l.topFor(l.Cursor, height)), l.Cursor, l.topFor(l.count-1, height))
	l.drawn = place{l.Cursor, l.Top}
	if !resting {
		l.restTop = l.Top
	}
}

// topFor returns the earliest item from which all up to last fit in height.
func (l *List) topFor(last, height int) int {
	top := last
	for ; top >= 0; top-- {
		height -= l.rows(top)
		if height < 0 {
			break
		}
	}
	return clamp(top+1, 0, last)
}

func (l *List) rows(i int) int {
	if l.Rows == nil || i >= l.count {
		return 1
	}
	return l.Rows(i)
}

// Position says where the cursor is, or is "" if everything is in view.
func (l *List) Position() string {
	if l.topFor(l.count-1, l.height) == 0 {
		return ""
	}
	return ui.Number(l.Cursor+1) + " of " + ui.Number(l.count)
}

// clamp favours low if the bounds cross.
func clamp(n, low, high int) int { return max(low, min(n, high)) }
