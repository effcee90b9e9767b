package tui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/bars"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/workspace"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// compile has a build made off the UI's goroutine, from texts that have caught up with the disk.
func (m *model) compile(then func(run.Build)) {
	m.files.CatchUp(func() {
		compile := m.builder()
		m.Background(func() func() {
			build, err := compile()
			if err != nil {
				return ui.Report(m, "", err)
			}
			return func() { then(build) }
		})
	})
}

// builder compiles the program that the user is looking at.
func (m *model) builder() workspace.Builder {
	find := m.programFor(m.space.Docs.Active())
	return func() (run.Build, error) { return find().Compile() }
}

// programFor finds the program that would run: in the editor the one that a document
// is a part of, and in the debugger the one on the screen.
func (m *model) programFor(doc *document.Document) (find func() workspace.Program) {
	if m.isEditing() {
		return m.space.ProgramFor(doc)
	}
	program := m.space.Program()
	return func() workspace.Program { return program }
}

func (m *model) restart() {
	m.compile(func(build run.Build) {
		m.Notify(themes.Info, "Restarted.")
		m.load(build)
	})
}

// launch saves and runs. A program with an error leaves the last run as it is.
func (m *model) launch() {
	m.files.SaveAll(func() {
		m.compile(func(build run.Build) {
			if errors := build.Errors(); len(errors) > 0 {
				m.Edit(errors[0].Pos)
				if !m.inLesson() || !m.tutor.Explains(errors[0]) { // else it would cover the feedback
					m.Notify(themes.Bad, "It cannot run: "+errors[0].Summary())
				}
				return
			}
			m.load(build)
			if m.inLesson() && m.isEditing() {
				m.runInEditor()
				return
			}
			m.switchTo(&m.debugging)
			m.Move(debugger.Move{Kind: debugger.Launch})
		})
	})
}

func (m *model) load(build run.Build) {
	if old := m.Build(); len(old.Sources) > 0 && old.Source(build.Sources[0].Name) != old.Sources[0] {
		m.trace.SetFilter(trace.Filter{}) // these were about another program
		m.variables.Forget()
	}
	if err := m.space.SetMain(build.Sources[0].Name); err != nil {
		m.forgot(err)
	}
	m.space.Loaded()
	m.checker.Again()
	m.Load(build, m.space.Args, m.space.RunDir())
	m.adoptWords()
	m.source.Load(build.Language, build.Sources, build.Problems)
	m.trace.Forget()
	m.player.Forget()
	m.quiz.Forget()
	if m.inLesson() {
		m.tutor.Loaded(build.Sources[0].Name)
	}
	m.stood, m.recent = debugger.State{}, nil
	m.breakpoints.Begin()
	errors := build.Errors()
	if len(errors) == 0 {
		return
	}
	var places []string
	for _, e := range errors[:min(len(errors), 5)] {
		places = append(places, fmt.Sprintf("%s:%d", filepath.Base(e.Pos.File), e.Pos.Line))
	}
	m.Notify(themes.Bad, "Mend "+strings.Join(places, ", ")+" first: "+m.debugging.keys.Label(keys.Edit)+" edits it.")
}

// outdated reports whether the run is older than the text of any of its files.
func (m *model) outdated() bool { return slices.ContainsFunc(m.Build().Sources, m.space.Outdated) }

// updated hands a new snapshot to whatever shows a part of it.
func (m *model) updated(update debugger.Update) {
	before, now := m.stood, m.Snapshot().State
	m.stood = now
	arrived := now.Step != before.Step || now.Reason != before.Reason || now.Resolution != before.Resolution
	moved := arrived || now.Frame != before.Frame || now.Pos != before.Pos
	for _, s := range m.debugging.seats {
		s.pane.Update(moved)
	}
	if sheet, ok := m.dialog.(*dialog.Sheet); ok {
		sheet.Refresh()
	}
	if len(update.Lines) > 0 {
		m.console.Log(update.Lines)
		m.Notify(themes.Info, "¶ "+update.Lines[len(update.Lines)-1])
	}
	if m.State()&keys.Stopped != 0 && m.notice.Text == m.debugging.keys.WhileRunning() {
		m.notice = bars.Notice{}
	}
	if arrived {
		m.arrive(before, now)
	}
	for _, err := range update.Errors {
		m.Notify(themes.Bad, err.Error())
	}
}

func (m *model) arrive(before, now debugger.State) {
	if m.inLesson() && m.tutor.Answer() {
		return
	}
	m.failedUnseen = now.Error != nil && m.isEditing()
	m.quiz.Arrived()
	m.player.Arrived()
	if !m.isEditing() {
		m.announce(before, now)
		m.lendFocus()
	}
}

// lendFocus gives the output the focus while the program asks for input.
func (m *model) lendFocus() {
	switch {
	case m.stood.Reason == debugger.ReasonInput && m.focus != m.output:
		m.focus, m.resume = m.output, m.focus
	case !m.output.Typing() && m.resume != nil:
		if m.focus == m.output {
			m.focus = m.resume
		}
		m.resume = nil
	}
}

// announce says what the header has no room for about an arrival.
func (m *model) announce(before, now debugger.State) {
	switch {
	case now.Reason == debugger.ReasonError && now.Caught:
		m.Notify(themes.Caution, "The program is going to catch this error.")
	case now.AtStart && before.Step != 0 && !before.AtStart && !m.player.Playing():
		m.announceStart()
	case now.History.Truncated && !before.History.Truncated:
		m.Notify(themes.Caution, "The oldest history is gone, to stay within "+mebibytes(now.History.Budget)+".")
	case now.Reason == debugger.ReasonExit && m.notice.Text == "" && m.dialog == nil && !m.player.Narrated():
		m.Notify(themes.Info, m.debugging.keys.Unavailable(keys.Continue, m.State()))
	}
	for _, hit := range now.Hits {
		switch b := hit.Breakpoint; {
		case hit.Problem != "":
			m.Notify(themes.Bad, fmt.Sprintf("The condition of %s failed: %s", b, hit.Problem))
		case b.Watch != "" && hit.Old != "":
			m.Notify(themes.Caution, fmt.Sprintf("%s changed from %s to %s", b.Watch, hit.Old, hit.New))
		case b.Watch != "":
			m.Notify(themes.Caution, fmt.Sprintf("%s is now %s", b.Watch, hit.New))
		case b.Intent != "":
			m.Notify(themes.Caution, fmt.Sprintf("Stopped by %s. %s explains.", b, m.debugging.keys.Label(keys.Why)))
		}
	}
}

func (m *model) announceStart() {
	if history := m.Snapshot().History; history.Truncated {
		m.Notify(themes.Caution, "This is the start of the history. The steps before "+ui.Number(history.First)+
			" are gone, to stay within "+mebibytes(history.Budget)+".")
		return
	}
	m.Notify(themes.Info, "This is the start of the run.")
}

func mebibytes(n int64) string { return fmt.Sprintf("%.4g MiB", float64(n)/(1<<20)) }
