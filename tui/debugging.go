package tui

import (
	"cmp"
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/analysis/navigate"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/workspace"
	"github.com/illu-ide/illu/tui/internal/workspace/breakpoints"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// debuggerBehaviour is the IDE while it shows a run: the cursor is in the sources as they
// were compiled, which may be older than the documents.
type debuggerBehaviour struct{ *model }

func (d debuggerBehaviour) unavailable(action keys.Action) string {
	return d.debugging.keys.Unavailable(action, d.State())
}

func (d debuggerBehaviour) hints() (hints, pinned []ui.Hint) {
	hints = d.withPause(d.panes.focus.Hints())
	switch {
	case d.typist() != nil:
		return hints, nil
	case d.Snapshot().Reason == debugger.ReasonInput:
		hints = slices.Insert(hints, 0, ui.Hint{Action: keys.FocusOutput, Text: "answer"})
	case d.runner.outdated():
		hints = slices.Insert(hints, 0, ui.Hint{Action: keys.Run, Text: "run the new text"})
	case d.panes.zoom:
		hints = slices.Insert(hints, 0, ui.Hint{Action: keys.Zoom, Text: "unzoom"})
	}
	hints = append(hints, hintsFor(d.debugging.offered...)...)
	if d.player.Narrated() && !slices.Contains(d.debugging.offered, keys.Play) {
		hints = append(hints, ui.Hint{Action: keys.Play})
	}
	hints = append(hints, hintsFor(
		keys.Continue, keys.Next, keys.Step, keys.Back, keys.ToggleBreakpoint, keys.Why, keys.Edit, keys.Finish, keys.Restart,
		keys.NextPane, keys.Palette, keys.Predict, keys.Play, keys.ReverseContinue, keys.Earlier, keys.BreakpointMenu, keys.Handlers, keys.AddWatch, keys.Zoom,
	)...)
	return slices.DeleteFunc(hints, func(h ui.Hint) bool { return d.unavailable(h.Action) != "" }), hintsFor(keys.Help, keys.Quit)
}

func (d debuggerBehaviour) textAtCursor() (*document.Document, int) {
	pos := d.panes.source.Cursor()
	if source := d.Build().Source(pos.File); source != nil && source.Sketch {
		pos = interp.Pos{File: d.Build().Sources[0].Name, Line: 1} // what it was made from
	}
	doc, err := d.space.Docs.Open(pos.File)
	if err != nil {
		d.Notify(themes.Bad, err.Error())
		return nil, 0
	}
	if source := d.Build().Source(pos.File); d.space.Outdated(source) {
		pos.Line, _ = buffer.MapLines(source, doc).Forward(pos.Line)
	}
	return doc, pos.Line
}

func (d debuggerBehaviour) programFor(*document.Document) func() workspace.Program {
	program := d.space.Program()
	return func() workspace.Program { return program }
}

func (d debuggerBehaviour) site() navigate.Site {
	build, pos := d.Build(), d.panes.source.Cursor()
	return navigate.Site{
		Pos: pos, Language: build.Language, Main: build.Sources[0].Name,
		Load: d.space.Confine(pos.File, build.Load), Explain: func(symbol interp.Symbol) { navigate.ShowDocumentation(d, symbol) },
	}
}

func (d debuggerBehaviour) checked() *document.Document {
	return cmp.Or(d.space.Docs.Find(d.space.Main), d.space.Docs.Active())
}

func (d debuggerBehaviour) language() interp.Language {
	if language := d.Build().Language; language != nil {
		return language
	}
	return d.space.Language()
}

func (d debuggerBehaviour) programShown() string { return d.Build().Sources[0].Name }

func (d debuggerBehaviour) likelyFiles() (names []string) {
	for _, source := range d.Build().Sources {
		names = append(names, source.Name)
	}
	return names
}

func (d debuggerBehaviour) reveal(pos interp.Pos) {
	source := d.Build().Source(pos.File)
	if source == nil {
		d.Edit(pos)
		return
	}
	d.panes.focus, pos.File = d.panes.source, source.Name
	if pos.Line == 0 {
		d.panes.source.Show(pos.File)
	} else {
		d.panes.source.Reveal(pos)
	}
}

// editAtCursor edits what the cursor is on: at the error, if the line has one.
func (d debuggerBehaviour) editAtCursor() {
	if pos := d.panes.focus.Subject().Pos; pos.Line != 0 {
		if d.panes.focus == d.panes.problems {
			d.Edit(pos)
			return
		}
		d.panes.source.Reveal(pos)
	}
	doc, line := d.textAtCursor()
	if doc == nil {
		return
	}
	pos := interp.Pos{File: doc.Name, Line: line}
	errors := d.Build().Errors()
	if failure := d.Snapshot().Error; failure != nil {
		errors = append(errors, *failure)
	}
	if i := slices.IndexFunc(errors, func(e interp.Diagnostic) bool { return e.Pos.Line == line && e.Line == doc.Line(line) }); i >= 0 {
		pos.Col = errors[i].Pos.Col
	} else if doc.Cursor().Line == line {
		pos.Line = 0
	}
	d.Edit(pos)
}

// toggleBreakpoint goes to the text itself while there is no run to ask.
func (d debuggerBehaviour) toggleBreakpoint() {
	if d.Build().Runnable() {
		breakpoints.Toggle(d, d.panes.focus.Subject())
	} else if doc, line := d.textAtCursor(); doc != nil {
		d.breakpoints.Toggle(doc, line)
	}
}

func (d debuggerBehaviour) drawExtras(all cells.Area) {
	d.panes.timeline.Draw(all.Within(d.panes.layout.Timeline))
	d.player.Draw(all.Within(d.panes.layout.Narration))
}
