// Package ui is the vocabulary that the parts of the screen share.
//
// Panes never import each other. Each pane or dialog is a [Widget] that owns its
// state, reads the latest snapshot and asks the [Shell] for everything else.
// All of it happens on the UI's goroutine, except the body of a [Job].
package ui

import (
	"context"
	"image"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
)

// A Widget is a part of the screen that can have the focus.
type Widget interface {
	// Draw fills the inside of the widget's border, and says what goes on it.
	Draw(area cells.Area, focused bool) Caption

	// Hints lists the keys that are most worth knowing here.
	Hints() []Hint

	// Do performs an action, and reports whether it means anything here.
	Do(action keys.Action) bool

	// Click is a press of the mouse, in the coordinates of Draw's area.
	Click(at image.Point)

	// Scroll is a turn of the mouse's wheel, by so many rows.
	Scroll(rows int)
}

// A Pane is a widget with a place in the layout.
type Pane interface {
	Widget

	// Title names the pane.
	Title() cells.Line

	// Context is where the pane's own keys are in the table; "" if it has none.
	Context() keys.Context

	// Update says that there is a new snapshot. With moved, it is of another
	// moment or frame than the last.
	Update(moved bool)

	// Want fills in the pane's part of what snapshots must hold.
	Want(view *debugger.View)

	// Subject is what the cursor is on.
	Subject() Subject
}

// A Dialog is a widget that floats over the panes and takes all keys.
type Dialog interface {
	Widget

	Title() cells.Line

	// Place returns the dialog's rectangle, border included, within bounds.
	Place(bounds image.Rectangle) image.Rectangle
}

// DialogWidth is the width wanted, or that of bounds if only slivers of the panes
// would be left beside it.
func DialogWidth(wanted int, bounds image.Rectangle) int {
	const sliver = 6
	if wanted > bounds.Dx()-2*sliver {
		return bounds.Dx()
	}
	return wanted
}

// A Typist is a widget that can take text. While it is typing, letters are
// never keys.
type Typist interface {
	Typing() bool
	Insert(text string)
}

// A Caption is what stands on a widget's lower border.
type Caption struct {
	Note     cells.Line // on the left
	Position string     // on the right
}

// A Hint offers an action in the footer. An empty Text is the table's.
type Hint struct {
	Action keys.Action
	Text   string
}

// A Subject is what a cursor is on, in terms that every command understands.
// Fields that do not apply are zero.
type Subject struct {
	Pos        interp.Pos
	Expr       string
	Resolution *interp.Resolution
	Attempt    *interp.Attempt // one of Resolution's
	Handler    *debugger.Handler
	Origin     *debugger.Move // to the moment that produced it
	Text       []cells.Line   // the row, uncut
}

// A Job runs on the debugger's goroutine, where it must not touch the screen's
// state. What it returns, if not nil, then runs on the UI's.
type Job func(ctx context.Context, s *debugger.Session) (then func())

// A Shell is the rest of the IDE, as a widget sees it. No method waits.
type Shell interface {
	// Snapshot is the latest one. It is never nil.
	Snapshot() *debugger.Snapshot
	Keys() *keys.Map

	// Words are the terms of the program's language, with no gaps.
	Words() interp.Words

	// Highlight colours a piece of code in the program's language.
	Highlight(code string) cells.Line

	Move(debugger.Move)
	Queue(Job)     // after the jobs before it
	Interject(Job) // even during a run; it may read the state and change breakpoints

	// Perform does what an action's key does.
	Perform(keys.Action)

	// Reveal focuses the source at a line, in the editor if that is in use.
	Reveal(interp.Pos)

	// Filter focuses the trace, with only the rows that match.
	Filter(trace.Filter)

	// Open shows a dialog in place of any other; nil closes it.
	Open(Dialog)

	// Notify shows a sentence until the next key.
	Notify(role themes.Role, text string)

	// Command has Bubble Tea do something with the terminal.
	Command(tea.Cmd)
}

// A Workbench is the shell as the parts that deal in files see it.
type Workbench interface {
	Shell

	// Edit shows a place in the editor, and opens its file if need be. With
	// no line, the file's cursor stays where it is.
	Edit(interp.Pos)

	// Background does work on a goroutine of its own, and then runs what that
	// returns, if not nil, on the UI's. Keys wait for it, for a moment.
	Background(work func() (then func()))

	// Quietly is like Background, for work that keys need not wait for.
	Quietly(work func() (then func()))

	// Hold makes keys wait, for a moment, until release is called.
	Hold() (release func())

	// After runs an event on the UI's goroutine once some time has passed.
	After(delay time.Duration, event func())
}

// Report returns the end of a job that tells the user of err, or else of news.
func Report(shell Shell, news string, err error) (then func()) {
	return func() {
		if err != nil {
			shell.Notify(themes.Bad, err.Error())
		} else if news != "" {
			shell.Notify(themes.Info, news)
		}
	}
}

// Around returns the window to ask for around a list's rows in view. The
// margins let the user scroll on while the next page is on its way.
func Around(top, height int) debugger.Window {
	return debugger.Window{Start: max(0, (top/height-2)*height), Count: 6 * height}
}

// Row returns row i of a list if the page holds it.
func Row[T any](page debugger.Page[T], i int) (row T, ok bool) {
	i -= page.Start
	if i < 0 || i >= len(page.Rows) {
		return row, false
	}
	return page.Rows[i], true
}
