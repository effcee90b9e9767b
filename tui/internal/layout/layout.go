// Package layout divides a screen of any size among the panes.
//
// A layout is a pure function of the size, the focus and the zoom. Nothing is
// remembered, so shrinking the window and growing it again changes nothing.
package layout

import "image"

// A Slot is a place for a pane. Panes that share one take turns in it.
type Slot uint8

// The slots.
const (
	Source Slot = iota
	Variables
	Stack
	Trace
	Output

	Slots // how many there are
)

// A Layout says where everything goes. What has no room gets an empty rectangle.
type Layout struct {
	Header, Timeline, Footer image.Rectangle

	Body  image.Rectangle // all the panes together
	Panes [Slots]image.Rectangle
}

// The smallest body in which all slots are of use, and the smallest in which two are.
const (
	gridWidth, gridHeight = 64, 15
	pairHeight            = 14
)

// New lays out a screen. The focused slot always has a place, and with zoom it
// has the only one.
func New(width, height int, focus Slot, zoom bool) Layout {
	var l Layout
	l.Body = image.Rect(0, 0, max(width, 0), max(height, 0))
	if height >= 4 {
		l.Body, l.Footer = cutRows(l.Body, l.Body.Dy()-1)
	}
	if height >= 6 {
		l.Header, l.Body = cutRows(l.Body, 1)
	}
	if height >= 9 {
		l.Body, l.Timeline = cutRows(l.Body, l.Body.Dy()-1)
	}
	switch {
	case !zoom && width >= gridWidth && l.Body.Dy() >= gridHeight:
		l.grid()
	case !zoom && l.Body.Dy() >= pairHeight:
		if focus == Source {
			focus = Trace
		}
		l.Panes[Source], l.Panes[focus] = cutRows(l.Body, l.Body.Dy()*3/5)
	default:
		l.Panes[focus] = l.Body
	}
	return l
}

// Editing lays out a screen for writing: the source in the whole width, and under
// it, if there is room, the slots of the trace and the output.
func Editing(width, height int, focus Slot) Layout {
	l := New(width, height, focus, true)
	l.Body, l.Timeline = l.Body.Union(l.Timeline), image.Rectangle{}
	if l.Panes[focus] = l.Body; l.Body.Dy() < gridHeight {
		return l
	}
	l.Panes[Source], l.Panes[Trace] = cutRows(l.Body, l.Body.Dy()-min(max(5, l.Body.Dy()/5), 9))
	if width >= gridWidth {
		l.Panes[Trace], l.Panes[Output] = cutColumns(l.Panes[Trace], width*5/8)
	}
	return l
}

func (l *Layout) grid() {
	left, right := cutColumns(l.Body, l.Body.Dx()*5/8)
	upper := l.Body.Dy() * 5 / 8
	l.Panes[Source], l.Panes[Trace] = cutRows(left, upper)
	right, l.Panes[Output] = cutRows(right, upper)
	l.Panes[Variables], l.Panes[Stack] = cutRows(right, upper-max(4, (upper+2)/3))
}

func cutRows(r image.Rectangle, n int) (above, below image.Rectangle) {
	above, below = r, r
	above.Max.Y, below.Min.Y = r.Min.Y+n, r.Min.Y+n
	return above, below
}

func cutColumns(r image.Rectangle, n int) (left, right image.Rectangle) {
	left, right = r, r
	left.Max.X, right.Min.X = r.Min.X+n, r.Min.X+n
	return left, right
}
