package tui

import (
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// hints lists the keys for the footer, the most useful first. The pinned ones
// are always shown.
func (m *model) hints() (hints, pinned []ui.Hint) {
	if m.player.Playing() {
		return m.player.Hints(), nil
	}
	hints = m.active().Hints()
	state := m.State()
	if state&keys.Stopped == 0 {
		hints = append([]ui.Hint{{Action: keys.Pause}}, hints...)
	}
	switch typing := m.typist() != nil; {
	case m.dialog != nil && typing:
		return hints, []ui.Hint{{Action: keys.Cancel}}
	case m.dialog != nil:
		return hints, []ui.Hint{{Action: keys.Close}}
	case m.isEditing():
		return m.editingHints()
	case typing:
		return hints, nil
	case m.Snapshot().Reason == debugger.ReasonInput:
		hints = append([]ui.Hint{{Action: keys.FocusOutput, Text: "answer"}}, hints...)
	case m.outdated():
		hints = append([]ui.Hint{{Action: keys.Run, Text: "run the new text"}}, hints...)
	case m.zoom:
		hints = append([]ui.Hint{{Action: keys.Zoom, Text: "unzoom"}}, hints...)
	}
	if m.inLesson() {
		hints = append(hints, ui.Hint{Action: keys.Edit}, ui.Hint{Action: keys.Step}, ui.Hint{Action: keys.Back}, ui.Hint{Action: keys.Predict})
	}
	if m.inLesson() || m.player.Narrated() {
		hints = append(hints, ui.Hint{Action: keys.Play})
	}
	general := []keys.Action{
		keys.Continue, keys.Next, keys.Step, keys.Back, keys.ToggleBreakpoint, keys.Why, keys.Edit, keys.Finish, keys.Restart,
		keys.NextPane, keys.Palette, keys.Predict, keys.Play, keys.ReverseContinue, keys.Earlier, keys.BreakpointMenu, keys.Handlers, keys.AddWatch, keys.Zoom,
	}
	for _, action := range general {
		hints = append(hints, ui.Hint{Action: action})
	}
	hints = slices.DeleteFunc(hints, func(h ui.Hint) bool { return m.Keys().Unavailable(h.Action, state) != "" })
	return hints, []ui.Hint{{Action: keys.Help}, {Action: keys.Quit}}
}

func (m *model) editingHints() (hints, pinned []ui.Hint) {
	hints = m.focus.Hints()
	if m.focus != m.editor {
		return append(hints, ui.Hint{Action: keys.Cancel, Text: "back to the text"}), nil
	} else if len(hints) > 0 {
		return hints, nil
	}
	general := []keys.Action{keys.Run, keys.Save, keys.Debug, keys.ToggleBreakpoint}
	if m.inLesson() { // where saving is not the learner's job
		general = []keys.Action{keys.Debug, keys.Undo, keys.Documentation, keys.ToggleBreakpoint}
	}
	if len(m.checker.Problems()) > 0 {
		general = append(general, keys.NextProblem)
	}
	for _, action := range append(general, keys.OpenFile, keys.Find, keys.Related, keys.Definition, keys.Outline, keys.Undo, keys.Comment) {
		hints = append(hints, ui.Hint{Action: action})
	}
	return hints, []ui.Hint{{Action: keys.Palette, Text: "menu"}, {Action: keys.Quit}}
}
