// Package uitest lets a test draw and drive one widget, without the rest of the IDE.
package uitest

import (
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Shell notes what a widget asks of the screen. It has no debugger.
type Shell struct {
	ui.Shell

	Dialog   ui.Dialog
	Notice   string
	Revealed interp.Pos
	Commands []tea.Cmd
}

// Keys is a table of three actions.
func (*Shell) Keys() *keys.Map {
	return keys.New(keys.Section{Context: keys.Screen, Rows: []keys.Binding{
		keys.Bind(keys.NextPane, "tab", "pane", "Focus the next pane", 0, nil),
		keys.Bind(keys.Help, "? f1", "help", "Show the keys and symbols", 0, nil),
		keys.Bind(keys.Quit, "q ctrl+q", "quit", "Quit", 0, nil),
	}})
}

// Words are the general ones.
func (*Shell) Words() interp.Words { return interp.Words{}.OrGeneral() }

// Highlight leaves code plain.
func (*Shell) Highlight(code string) cells.Line { return cells.Text(themes.Text, code) }

// Open notes the dialog.
func (s *Shell) Open(dialog ui.Dialog) { s.Dialog = dialog }

// Notify notes the text.
func (s *Shell) Notify(_ themes.Role, text string) { s.Notice = text }

// Command notes the command.
func (s *Shell) Command(command tea.Cmd) { s.Commands = append(s.Commands, command) }

// Reveal notes the place.
func (s *Shell) Reveal(pos interp.Pos) { s.Revealed = pos }

// Screen returns the text that draw leaves on a canvas, without the spaces that
// end its rows.
func Screen(width, height int, draw func(cells.Area)) string {
	var canvas cells.Canvas
	draw(canvas.Reset(width, height))
	rows := strings.Split(ansi.Strip(cells.NewPainter(themes.Plain(), cells.Terminal{}).Paint(&canvas)), "\n")
	for i, row := range rows {
		rows[i] = strings.TrimRight(row, " ")
	}
	return strings.Join(rows, "\n")
}
