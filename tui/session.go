package tui

import (
	"fmt"
	"path/filepath"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// restart reads and compiles the files again, off the UI's goroutine.
func (m *model) restart() {
	m.backlog.compiling = true
	m.commands = append(m.commands, func() tea.Msg {
		build, err := run.Compile(m.options.Language, m.options.Path)
		return run.Event(func() {
			m.backlog.compiling = false
			if err != nil {
				m.Notify(themes.Bad, err.Error())
				return
			}
			m.Notify(themes.Info, "Restarted.")
			m.load(build)
		})
	})
}

func (m *model) load(build run.Build) {
	m.Load(build)
	m.source.Load(build.Sources, build.Problems)
	m.trace.Forget()
	m.stood = debugger.State{}
	errors := build.Errors()
	if len(errors) == 0 {
		return
	}
	m.updated(debugger.Update{})
	var places []string
	for _, e := range errors[:min(len(errors), 5)] {
		places = append(places, fmt.Sprintf("%s:%d", filepath.Base(e.Pos.File), e.Pos.Line))
	}
	m.Notify(themes.Bad, "Mend "+strings.Join(places, ", ")+", then press "+m.keys.Label(keys.Restart)+" to load it again.")
}

// updated hands a new snapshot to whatever shows a part of it.
func (m *model) updated(update debugger.Update) {
	before, now := m.stood, m.Snapshot().State
	m.stood = now
	arrived := now.Step != before.Step || now.Reason != before.Reason || now.Resolution != before.Resolution
	moved := arrived || now.Frame != before.Frame || now.Pos != before.Pos
	for _, s := range m.seats {
		s.pane.Update(moved)
	}
	if sheet, ok := m.dialog.(*dialog.Sheet); ok {
		sheet.Refresh()
	}
	if len(update.Lines) > 0 {
		m.console.Log(update.Lines)
		m.Notify(themes.Info, "¶ "+update.Lines[len(update.Lines)-1])
	}
	if arrived {
		m.announce(before, now)
		m.lendFocus()
	}
	for _, err := range update.Errors {
		m.Notify(themes.Bad, err.Error())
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
	case now.AtStart && before.Step != 0 && !before.AtStart:
		m.announceStart()
	case now.History.Truncated && !before.History.Truncated:
		m.Notify(themes.Caution, "The oldest history is gone, to stay within "+mebibytes(now.History.Budget)+".")
	case now.Reason == debugger.ReasonExit && m.notice.Text == "":
		m.Notify(themes.Info, m.keys.Unavailable(keys.Continue, m.State()))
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
			m.Notify(themes.Caution, fmt.Sprintf("Stopped by %s. %s explains.", b, m.keys.Label(keys.Why)))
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
