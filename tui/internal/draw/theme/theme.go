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

// A Selector keeps the theme in force.
type Selector struct {
	chosen  *themes.Theme // nil to go by the terminal
	noColor bool
	profile colorprofile.Profile

	light    bool // the terminal's background
	reported bool // light is the terminal's own word, not a guess
	joins    bool

	theme   themes.Theme
	painter *cells.Painter
}

// New returns the selector for a theme's name, or "" or "auto".
func New(name string, getenv func(string) string) (*Selector, error) {
	background := getenv("COLORFGBG")
	s := &Selector{
		noColor: getenv("NO_COLOR") != "", profile: colorprofile.TrueColor,
		light: strings.HasSuffix(background, ";15") || strings.HasSuffix(background, ";7"),
	}
	if name != "" && name != "auto" {
		theme, err := themes.Named(name)
		if err != nil {
			return nil, err
		}
		s.chosen = &theme
	}
	s.choose()
	return s, nil
}

// Update takes note of a message, if it says something about the terminal.
func (s *Selector) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.BackgroundColorMsg:
		s.light, s.reported = !msg.IsDark(), true
	case tea.ColorProfileMsg:
		s.profile = msg.Profile
	case tea.ModeReportMsg:
		// On these answers Bubble Tea turns the mode on.
		s.joins = s.joins || msg.Mode == ansi.ModeUnicodeCore &&
			(msg.Value == ansi.ModeReset || msg.Value == ansi.ModeSet || msg.Value == ansi.ModePermanentlySet)
	default:
		return
	}
	s.choose()
}

func (s *Selector) choose() {
	native := themes.Dark()
	if s.light {
		native = themes.Light()
	}
	switch {
	case s.noColor || s.profile <= colorprofile.ASCII:
		s.theme = themes.Plain()
	case s.chosen != nil:
		s.theme = *s.chosen
	case s.profile == colorprofile.ANSI:
		s.theme = themes.HighContrast()
	default:
		s.theme = native
	}
	painted := s.theme
	if s.profile == colorprofile.ANSI256 {
		painted = painted.In256Colours()
	}
	// A theme brings its own background unless the terminal's is known to suit it.
	s.painter = cells.NewPainter(painted, cells.Terminal{KeepBackground: s.reported && s.theme == native, JoinsCharacters: s.joins})
}

// Next switches to the next theme, and returns the name of the one in force.
func (s *Selector) Next() string {
	names := themes.Names()
	if theme, err := themes.Named(names[(slices.Index(names, s.theme.Name())+1)%len(names)]); err == nil {
		s.chosen = &theme
	}
	s.choose()
	return s.theme.Name()
}

// NeedsHeavyBorders reports whether the focus must show by shape, not by colour alone.
func (s *Selector) NeedsHeavyBorders() bool {
	return s.theme == themes.Plain() || s.theme == themes.HighContrast()
}

// Paint returns a canvas as text for the terminal.
func (s *Selector) Paint(canvas *cells.Canvas) string { return s.painter.Paint(canvas) }
