package cells

import (
	"image/color"
	"strings"
	"unicode/utf8"

	"charm.land/lipgloss/v2"
	"github.com/alecthomas/chroma/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/themes"
)

// A Terminal is what a painter needs to know of the terminal.
type Terminal struct {
	// KeepBackground leaves the terminal's own background in place of the
	// theme's.
	KeepBackground bool

	// JoinsCharacters is set if the terminal has promised to draw a joined
	// emoji as one character. Others disagree on its width, so they are sent
	// only its first part.
	JoinsCharacters bool
}

// A Painter turns canvases into text for the terminal, in one theme.
type Painter struct {
	theme     themes.Theme
	code      *chroma.Style
	terminal  Terminal
	sequences map[Style]string
}

// NewPainter returns a painter for a theme.
func NewPainter(theme themes.Theme, terminal Terminal) *Painter {
	return &Painter{theme: theme, code: theme.Chroma(), terminal: terminal, sequences: map[Style]string{}}
}

// Paint returns the canvas as styled lines.
func (p *Painter) Paint(c *Canvas) string {
	var out strings.Builder
	out.Grow(3 * len(c.cells))
	for y := range c.size.Y {
		if y > 0 {
			out.WriteByte('\n')
		}
		var style Style
		for x, cell := range c.row(y) {
			if x == 0 || cell.style != style {
				style = cell.style
				out.WriteString(p.sequence(style))
			}
			out.WriteString(p.text(cell))
		}
		out.WriteString(ansi.ResetStyle)
	}
	return out.String()
}

func (p *Painter) text(c cell) string {
	_, size := utf8.DecodeRuneInString(c.text)
	if size == len(c.text) || p.terminal.JoinsCharacters {
		return c.text
	}
	if ansi.StringWidthWc(c.text) == int(c.width) && !strings.ContainsAny(c.text, "\u200d\ufe0f") {
		return c.text
	}
	first := c.text[:size]
	if spare := int(c.width) - ansi.StringWidthWc(first); spare >= 0 {
		return first + strings.Repeat(" ", spare)
	}
	return "?"
}

// sequence returns the escape sequence that resets the pen and selects a style.
func (p *Painter) sequence(s Style) string {
	sequence, ok := p.sequences[s]
	if !ok {
		sequence = pen(p.resolve(s)).String()
		p.sequences[s] = sequence
	}
	return sequence
}

func (p *Painter) resolve(s Style) lipgloss.Style {
	style := p.theme.Style(s.Role)
	if s.Token != 0 {
		entry := p.code.Get(s.Token)
		style = lipgloss.NewStyle().
			Bold(entry.Bold == chroma.Yes).Italic(entry.Italic == chroma.Yes).Underline(entry.Underline == chroma.Yes)
		if entry.Colour.IsSet() {
			style = style.Foreground(lipgloss.Color(entry.Colour.String()))
		}
	}
	wash := p.theme.Style(s.Wash)
	for _, background := range []color.Color{wash.GetBackground(), p.background()} {
		if !isSet(style.GetBackground()) && isSet(background) {
			style = style.Background(background)
		}
	}
	return style.
		Bold(style.GetBold() || wash.GetBold()).
		Underline(s.Underline || style.GetUnderline() || wash.GetUnderline()).
		Reverse(style.GetReverse() || wash.GetReverse()).
		Faint(style.GetFaint() && !wash.GetReverse() && !wash.GetBold())
}

func (p *Painter) background() color.Color {
	if p.terminal.KeepBackground {
		return nil
	}
	return p.theme.Background()
}

func isSet(c color.Color) bool { return c != nil && c != lipgloss.NoColor{} }

func pen(style lipgloss.Style) ansi.Style {
	pen := ansi.Style{}.Reset()
	if c := style.GetForeground(); isSet(c) {
		pen = pen.ForegroundColor(c)
	}
	if c := style.GetBackground(); isSet(c) {
		pen = pen.BackgroundColor(c)
	}
	if style.GetBold() {
		pen = pen.Bold()
	}
	if style.GetFaint() {
		pen = pen.Faint()
	}
	if style.GetItalic() {
		pen = pen.Italic(true)
	}
	if style.GetUnderline() {
		pen = pen.Underline(true)
	}
	if style.GetReverse() {
		pen = pen.Reverse(true)
	}
	return pen
}
