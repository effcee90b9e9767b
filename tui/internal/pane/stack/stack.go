// Package stack is the pane of the call stack. Its cursor is the selected
// frame, which the other panes follow.
package stack

import (
	"context"
	"image"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/scroll"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/pane"
	"github.com/illu-ide/illu/tui/internal/pane/search"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Pane shows the calls in progress, the innermost first.
type Pane struct {
	pane.Defaults
	shell ui.Shell
	list  scroll.List
	query search.Query
}

// New returns the pane.
func New(shell ui.Shell) *Pane { return &Pane{shell: shell} }

// Title names the pane.
func (p *Pane) Title() cells.Line { return cells.Text(themes.Text, "Call stack") }

// Update puts the cursor on the selected frame.
func (p *Pane) Update(moved bool) {
	p.list.SetCount(p.shell.Snapshot().Stack.Total)
	if moved {
		p.list.Select(p.shell.Snapshot().Frame)
	}
}

// Want asks for the frames around those in view.
func (p *Pane) Want(view *debugger.View) { view.Stack = ui.Around(p.list.Top, p.list.Height()) }

// Subject is the selected frame.
func (p *Pane) Subject() ui.Subject {
	snapshot := p.shell.Snapshot()
	frame, ok := ui.Row(snapshot.Stack, p.list.Cursor)
	if !ok {
		return ui.Subject{}
	}
	return ui.Subject{Pos: frame.Pos, Text: []cells.Line{describe(frame), cells.Text(themes.Muted, frame.Pos.String())}}
}

func describe(frame debugger.FrameRow) cells.Line {
	line := cells.Text(themes.Strong, frame.Name)
	if frame.Args != "" {
		line = line.Add(themes.Muted, "(").Add(themes.Text, frame.Args).Add(themes.Muted, ")")
	}
	if frame.Note != "" {
		line = line.Add(themes.Goal, " "+frame.Note)
	}
	return line
}

// Draw shows the frames in view.
func (p *Pane) Draw(area cells.Area, focused bool) ui.Caption {
	snapshot := p.shell.Snapshot()
	if snapshot.Reason == debugger.ReasonExit {
		ui.Placeholder(area, "The run has ended.")
		return ui.Caption{}
	}
	p.list.Draw(area, func(row cells.Area, i int) {
		frame, ok := ui.Row(snapshot.Stack, i)
		if !ok {
			return
		}
		if focused && i == p.list.Cursor {
			row.Wash(themes.Selection)
		}
		switch {
		case i == 0 && snapshot.Frame == 0:
			row.Put(cells.Text(themes.Caution, "▶"))
		case i == snapshot.Frame:
			row.Put(cells.Text(themes.Caution, "▷"))
		}
		p.drawFrame(row.From(2), frame)
	})
	return ui.Caption{Note: p.query.Caption(), Position: p.list.Position()}
}

// drawFrame makes room for the arguments: their records are shortened, and the note
// is left out, since the line number also tells apart frames with the same name.
func (p *Pane) drawFrame(row cells.Area, frame debugger.FrameRow) {
	place := ui.Locate(p.shell.Snapshot(), frame.Pos, row.Width())
	row = row.PutRight(cells.Text(themes.Muted, " "+place+" "))
	if p.list.Left == 0 && frame.Args != "" && describe(frame).Width() > row.Width() {
		frame.Note = ""
		rest := describe(frame).Width() - cells.Width(frame.Args)
		frame.Args = trace.ShortenAll(frame.Args, max(1, row.Width()-rest))
	}
	row.PutScrolled(p.query.Mark(describe(frame)), p.list.Left)
}

// Hints lists the keys for frames.
func (p *Pane) Hints() []ui.Hint {
	return append(p.query.Hints(), ui.Hint{Action: keys.Down, Text: "pick frame"}, ui.Hint{Action: keys.Choose, Text: "source"}, ui.Hint{Action: keys.Inspect})
}

// Do picks a frame, searches or copies.
func (p *Pane) Do(action keys.Action) bool {
	before := p.list.Cursor
	switch action {
	case keys.Choose:
		p.shell.Reveal(p.Subject().Pos)
	case keys.CopyRow:
		ui.CopyLines(p.shell, p.Subject().Text)
	case keys.Caller:
		p.list.Do(keys.Down)
	case keys.Callee:
		p.list.Do(keys.Up)
	default:
		if !p.query.Do(p.shell, action, p.find) && !p.list.Do(action) {
			return false
		}
	}
	p.pick(before)
	return true
}

// find picks the nearest frame whose call or place matches.
func (p *Pane) find(walk search.Walk) {
	listing := search.Listing{Name: "The call stack", Cursor: p.list.Cursor, Total: p.shell.Snapshot().Stack.Total, Read: readFrames}
	p.query.FindIn(p.shell, listing, walk, func(row int) {
		defer p.pick(p.list.Cursor)
		p.list.Reveal(row)
	})
}

func readFrames(s *debugger.Session, start, count int) (texts []string) {
	for _, frame := range s.Frames(start, count) {
		texts = append(texts, searchText(frame))
	}
	return texts
}

// searchText is a frame as its row has it, with more of each argument.
func searchText(frame interp.Frame) string {
	const argumentLimit = 200
	args := make([]string, len(frame.Args))
	for i, arg := range frame.Args {
		args[i] = arg.Name + " = " + arg.Value.Format(argumentLimit)
	}
	call := describe(debugger.FrameRow{Name: frame.Name, Note: frame.Note, Args: strings.Join(args, ", ")})
	return call.String() + " " + filepath.Base(frame.Pos.File) + ":" + strconv.Itoa(frame.Pos.Line)
}

// pick selects the cursor's frame in the debugger, if the cursor has left the row before.
func (p *Pane) pick(before int) {
	if frame := p.list.Cursor; frame != before && p.shell.Snapshot().Reason != debugger.ReasonRunning {
		p.shell.Queue(func(_ context.Context, s *debugger.Session) func() {
			return ui.Report(p.shell, "", s.SelectFrame(frame))
		})
	}
}

// Click picks a frame.
func (p *Pane) Click(at image.Point) {
	defer p.pick(p.list.Cursor)
	p.list.Click(at.Y)
}

// Scroll moves the frames.
func (p *Pane) Scroll(rows int) {
	defer p.pick(p.list.Cursor)
	p.list.Scroll(rows)
}
