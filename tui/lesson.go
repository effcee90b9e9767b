package tui

import (
	"context"
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/draw/layout"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// lessonHooks are the points at which a lesson takes part; see [lesson.Controller].
type lessonHooks interface {
	Loaded(main string)
	Explains(interp.Diagnostic) bool
	Answer() bool
	Autosave()
	Close()
}

// noLesson stands in for the lesson outside a course.
type noLesson struct{}

func (noLesson) Loaded(string)                   {}
func (noLesson) Explains(interp.Diagnostic) bool { return false }
func (noLesson) Answer() bool                    { return false }
func (noLesson) Autosave()                       {}
func (noLesson) Close()                          {}

func (m *model) inLesson() bool { return m.course != nil }

// beginLesson makes all the changes by which a course differs from the plain IDE.
func (m *model) beginLesson() {
	page := tab{m.course.Page, layout.Lesson, keys.FocusLesson}
	m.debugging.tabs = append(m.debugging.tabs, page)
	m.debugging.offered = []keys.Action{keys.Edit, keys.Step, keys.Back, keys.Predict, keys.Play}
	m.editing.tabs = append(slices.Insert(m.editing.tabs, 1, tab{m.panes.trace, layout.Trace, keys.FocusTrace}), page)
	m.editing.offered = []keys.Action{keys.Debug, keys.Undo, keys.Documentation, keys.ToggleBreakpoint} // saving is automatic
	m.editing.runningKeys = m.debugging.keys                                                            // the program runs behind the editor, so Ctrl-C must pause it there too
	m.lesson, m.runner.begin = m.course, m.runner.runBehindEditor
	m.switchTo(&m.editing)
	m.course.Begin(&m.runner, m.space, m.files)
}

// runBehindEditor keeps a learner at their text, unless the run stops to be looked at.
func (r *runner) runBehindEditor() {
	if !r.isEditing() {
		r.runInDebugger()
		return
	}
	answered := r.course.HasInput()
	r.Queue(func(ctx context.Context, s *debugger.Session) func() {
		err := s.Move(ctx, debugger.Move{Kind: debugger.Launch})
		if state := s.State(); err != nil || len(state.Hits) == 0 && (state.Reason != debugger.ReasonInput || answered) {
			return ui.Report(r, "", err)
		}
		return func() {
			r.switchTo(&r.debugging)
			r.typeahead.whenSettled(r.lendFocus)
		}
	})
}
