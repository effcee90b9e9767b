// Package theme chooses how the screen is painted, from what the user asked for
// and what the terminal says about itself. It never waits for an answer: the
// first frames are painted by a safe guess.
package theme

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
)

// A Look is the theme in force.
type Look struct {
	chosen  *themes.Theme // nil to go by the terminal
	noColor bool
	profile colorprofile.Profile

	light    bool // the terminal's background
	reported bool // light is the terminal's own word, not a guess
	joins    bool

	theme   themes.Theme
	painter *cells.Painter
}

// New returns the look for a theme's name, or "" or "auto".
func New(name string, getenv func(string) string) (*Look, error) {
	background := getenv("COLORFGBG")
	l := &Look{
		noColor: getenv("NO_COLOR") != "", profile: colorprofile.TrueColor,
		light: strings.HasSuffix(background, ";15") || strings.HasSuffix(background, ";7"),
	}
	if name != "" && name != "auto" {
		theme, err := themes.Named(name)
		if err != nil {
			return nil, err
		}
		l.chosen = &theme
	}
	l.choose()
	return l, nil
}

// Hear takes note of a message, if it says something about the terminal.
func (l *Look) Hear(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.BackgroundColorMsg:
		l.light, l.reported = !msg.IsDark(), true
	case tea.ColorProfileMsg:
		l.profile = msg.Profile
	case tea.ModeReportMsg:
		// On these answers Bubble Tea turns the mode on.
		l.joins = l.joins || msg.Mode == ansi.ModeUnicodeCore &&
			(msg.Value == ansi.ModeReset || msg.Value == ansi.ModeSet || msg.Value == ansi.ModePermanentlySet)
	default:
		return
	}
	l.choose()
}

func (l *Look) choose() {
	native := themes.Dark()
	if l.light {
		native = themes.Light()
	}
	switch {
	case l.noColor || l.profile <= colorprofile.ASCII:
		l.theme = themes.Plain()
	case l.chosen != nil:
		l.theme = *l.chosen
	case l.profile == colorprofile.ANSI:
		l.theme = themes.HighContrast()
	default:
		l.theme = native
	}
	painted := l.theme
	if l.profile == colorprofile.ANSI256 {
		painted = painted.In256Colours()
	}
	// A theme brings its own background unless the terminal's is known to suit it.
	l.painter = cells.NewPainter(painted, cells.Terminal{KeepBackground: l.reported && l.theme == native, JoinsCharacters: l.joins})
}

// Next switches to the next theme, and returns the name of the one in force.
func (l *Look) Next() string {
	names := themes.Names()
	if theme, err := themes.Named(names[(slices.Index(names, l.theme.Name())+1)%len(names)]); err == nil {
		l.chosen = &theme
	}
	l.choose()
	return l.theme.Name()
}

// Stark reports whether the focus must show by shape, not by colour alone.
func (l *Look) Stark() bool { return l.theme == themes.Plain() || l.theme == themes.HighContrast() }

// Paint returns a canvas as text for the terminal.
func (l *Look) Paint(canvas *cells.Canvas) string { return l.painter.Paint(canvas) }
