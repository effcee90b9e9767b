package tui

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/analysis/navigate"
	"github.com/illu-ide/illu/tui/internal/dialog/picker"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/ui"
)

func (m *model) inLesson() bool { return m.tutor != nil }

// pausingKeys is the table in which to look for the key that pauses. A lesson runs
// behind the editor, so there it must do that even while the editor has the key.
func (m *model) pausingKeys() *keys.Map {
	if m.inLesson() && m.State()&keys.Stopped == 0 {
		return m.debugging.keys
	}
	return m.Keys()
}

// pressInClass takes the keys that come before all others: any during a show, and a
// lesson's wherever the focus is.
func (m *model) pressInClass(key tea.KeyPressMsg) bool {
	if m.player.Playing() {
		m.player.Interrupt(m.Keys().Find(key, keys.Teaching))
		return true
	}
	action := m.Keys().Find(key, keys.Lesson)
	if action == "" || m.dialog != nil || key.Text != "" && m.typist() != nil {
		return false
	}
	m.Perform(action)
	return true
}

// teach performs the actions of prediction and of the stage. Neither is of any use
// on an old text once its run is over.
func (m *model) teach(action keys.Action) bool {
	switch {
	case (action == keys.Predict || action == keys.Play) && m.outdated() && (m.inLesson() || m.State()&keys.Unended == 0):
		m.compile(func(build run.Build) {
			m.load(build)
			m.whenSettled(func() { m.Perform(action) })
		})
	case action == keys.Predict:
		m.quiz.Ask()
	default:
		return m.player.Do(action)
	}
	return true
}

// Start is a lesson's way to load and to run.
func (m *model) Start(andRun bool) {
	if andRun {
		m.launch()
		return
	}
	m.compile(func(build run.Build) {
		notice := m.notice
		m.load(build)
		m.notice = notice // an error in the starter may be the very task
	})
}

// runInEditor keeps a learner at their text, unless the run stops to be looked at.
func (m *model) runInEditor() {
	answered := m.tutor.HasInput()
	m.Queue(func(ctx context.Context, s *debugger.Session) func() {
		err := s.Move(ctx, debugger.Move{Kind: debugger.Launch})
		if state := s.State(); err != nil || len(state.Hits) == 0 && (state.Reason != debugger.ReasonInput || answered) {
			return ui.Report(m, "", err)
		}
		return func() {
			m.switchTo(&m.debugging)
			m.whenSettled(m.lendFocus)
		}
	})
}

func (m *model) openReference() {
	language := m.language()
	documented, ok := language.(interp.Documented)
	if !ok {
		m.Notify(themes.Info, "This language has no reference.")
		return
	}
	m.Open(picker.NewReference(m, documented.Topics(), navigate.Words(m.site()), func(topic interp.Topic) {
		path, err := m.space.OpenExample(topic, language)
		if err != nil {
			m.Notify(themes.Bad, err.Error())
			return
		}
		m.Edit(interp.Pos{File: path})
		m.launch()
	}))
}
