// Package layout divides a screen of any size among the panes.
//
// A layout is a pure function of a [Screen]. Nothing is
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
	Lesson

	Slots // how many there are
)

// A Layout says where everything goes. What has no room gets an empty rectangle.
type Layout struct {
	Header, Narration, Timeline, LessonKeys, Footer image.Rectangle

	Body  image.Rectangle // all the panes together
	Panes [Slots]image.Rectangle

	// Folded is set if the panes that show the run all take turns in the trace's slot.
	Folded bool
}

// Home returns the slot in which the panes of a slot are shown.
func (l Layout) Home(slot Slot) Slot {
	if l.Folded && slot != Source && slot != Lesson {
		return Trace
	}
	return slot
}

// A Screen is what a layout depends on.
type Screen struct {
	Width, Height int
	Focus         Slot // always has a place
	Zoom          bool // the focused slot has the only place
	Editing       bool
	Lesson        bool
	Narrated      bool
}

// The smallest body in which all slots are of use, and the smallest in which two are.
const (
	gridWidth, gridHeight = 64, 15
	pairHeight            = 14
)

// New lays out a screen.
func New(s Screen) Layout {
	l := bars(s)
	switch {
	case s.Zoom && !s.Editing:
		l.Panes[s.Focus] = l.Body
	case s.Lesson:
		l.lesson(s)
	case s.Editing:
		l.editing(l.Body, s.Focus)
	default:
		l.debugging(l.Body, s.Focus)
	}
	return l
}

// bars takes the rows around the panes, as far as there is room for them.
func bars(s Screen) Layout {
	l := Layout{Body: image.Rect(0, 0, max(s.Width, 0), max(s.Height, 0))}
	take := func(bar *image.Rectangle, rows int, wanted bool) {
		if wanted {
			l.Body, *bar = cutRows(l.Body, l.Body.Dy()-rows)
		}
	}
	take(&l.Footer, 1, s.Height >= 4)
	take(&l.LessonKeys, 1, s.Height >= 8 && s.Lesson)
	take(&l.Timeline, 1, s.Height >= 9 && !s.Editing)
	take(&l.Narration, 2, s.Height >= 12 && s.Narrated)
	if s.Height >= 6 {
		l.Header, l.Body = cutRows(l.Body, 1)
	}
	return l
}

func (l *Layout) debugging(room image.Rectangle, focus Slot) {
	switch {
	case room.Dx() >= gridWidth && room.Dy() >= gridHeight:
		l.grid(room)
	case room.Dy() >= pairHeight:
		if focus == Source {
			focus = Trace
		}
		l.Panes[Source], l.Panes[focus] = cutRows(room, room.Dy()*3/5)
	default:
		l.Panes[focus] = room
	}
}

// editing gives the source the whole width, and puts the slots of the trace and the
// output under it if there is room.
func (l *Layout) editing(room image.Rectangle, focus Slot) {
	l.Panes[focus] = room
	if room.Dy() < gridHeight {
		return
	}
	l.Panes[Source], l.Panes[Trace] = cutRows(room, room.Dy()-min(max(5, room.Dy()/5), 9))
	if room.Dx() >= gridWidth {
		l.Panes[Trace], l.Panes[Output] = cutColumns(l.Panes[Trace], room.Dx()*5/8)
	}
}

func (l *Layout) grid(room image.Rectangle) {
	left, right := cutColumns(room, room.Dx()*5/8)
	upper := room.Dy() * 5 / 8
	l.Panes[Source], l.Panes[Trace] = cutRows(left, upper)
	right, l.Panes[Output] = cutRows(right, upper)
	l.Panes[Variables], l.Panes[Stack] = cutRows(right, upper-max(4, (upper+2)/3))
}

// lesson puts the lesson on the left, or on top of a narrow screen. The source keeps
// all the width that is left, since cut code cannot be learnt from.
func (l *Layout) lesson(s Screen) {
	const narrowest, widest, roomy = 32, 56, 72
	var room image.Rectangle
	switch body := l.Body; {
	case body.Dx() >= gridWidth:
		l.Panes[Lesson], room = cutColumns(body, min(max(narrowest, body.Dx()*3/8), widest))
	case body.Dy() >= pairHeight:
		l.Panes[Lesson], room = cutRows(body, body.Dy()*2/5)
	default:
		l.Panes[s.Focus] = body
		return
	}
	l.Folded = room.Dx() < roomy || room.Dy() < 2*pairHeight
	switch {
	case room.Dy() < pairHeight && l.Home(s.Focus) == Trace:
		l.Panes[Trace] = room
	case room.Dy() < pairHeight:
		l.Panes[Source] = room
	case l.Folded:
		l.Panes[Source], l.Panes[Trace] = cutRows(room, room.Dy()-max(6, room.Dy()*2/5))
	default:
		l.underSource(room, s.Editing)
	}
}

// underSource gives the trace a row of its own, and the rest one under that.
func (l *Layout) underSource(room image.Rectangle, editing bool) {
	l.Panes[Source], room = cutRows(room, room.Dy()/2)
	l.Panes[Trace], l.Panes[Output] = cutRows(room, room.Dy()*3/5)
	if editing {
		return
	}
	l.Panes[Variables], room = cutColumns(l.Panes[Output], room.Dx()*3/8)
	l.Panes[Stack], l.Panes[Output] = cutColumns(room, room.Dx()*2/5)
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
