package tui

import (
	"context"
	"fmt"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/alecthomas/chroma/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/highlight"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/bars"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// These methods, with Edit, Perform and those of the link, make the model a [ui.Workbench].

func (m *model) Keys() *keys.Map { return m.mode.keys }

func (m *model) Words() interp.Words { return m.words }

func (m *model) Highlight(code string) cells.Line {
	tokens, err := chroma.Tokenise(highlight.NewLexer(m.mode.language()), nil, code)
	if err != nil {
		return cells.Text(themes.Text, code)
	}
	for i, token := range tokens {
		if token.Type == chroma.Error { // a signature or a fragment need not be valid
			tokens[i].Type = chroma.Punctuation
		}
	}
	return cells.Code(tokens)
}

func (m *model) Open(dialog ui.Dialog) { m.dialog = dialog }

func (m *model) Notify(role themes.Role, text string) { m.notice = bars.Notice{Role: role, Text: text} }

// warn puts a warning, if there is one, before the notice that is shown.
func (m *model) warn(text string) {
	if text != "" {
		m.Notify(themes.Caution, strings.TrimSpace(text+" "+m.notice.Text))
	}
}

func (m *model) Reveal(pos interp.Pos) { m.mode.reveal(pos) }

func (m *model) Filter(filter trace.Filter) {
	m.panes.trace.SetFilter(filter)
	m.panes.focus = m.panes.trace
}

func (m *model) Move(move debugger.Move) {
	m.Queue(func(ctx context.Context, s *debugger.Session) func() {
		return ui.Report(m, "", s.Move(ctx, move))
	})
}

func (m *model) Command(command tea.Cmd) { m.commands = append(m.commands, command) }

func (m *model) After(delay time.Duration, event func()) {
	time.AfterFunc(delay, func() { m.post(event) })
}

func (m *model) Hold() (release func()) {
	m.typeahead.holds++
	return func() { m.typeahead.holds-- }
}

func (m *model) Background(work func() (then func())) { m.detach(work, m.Hold()) }

func (m *model) Quietly(work func() (then func())) { m.detach(work, func() {}) }

// detach reports a panic of the work, which must not take the user's text with it.
func (m *model) detach(work func() (then func()), release func()) {
	go func() {
		var then func()
		defer func() {
			if fault := recover(); fault != nil {
				then = ui.Report(m, "", fmt.Errorf("internal error: %v", fault))
			}
			m.post(func() {
				release()
				if then != nil {
					then()
				}
			})
		}()
		then = work()
	}()
}
