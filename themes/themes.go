// Package themes holds illu's colour schemes.
//
// A theme is only data: a palette of named colours. Both the Lip Gloss style of
// each [Role] on the screen and the Chroma style for source code are derived
// from it, so the two always agree. Colour never carries a meaning alone;
// [Plain] has none, and marks the same roles with weight and inversion.
package themes

import (
	"fmt"
	"image/color"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/alecthomas/chroma/v2"
)

// A Role is what a piece of the screen means.
type Role uint8

// The roles of text.
const (
	Text      Role = iota
	Muted          // secondary text
	Strong         // names and headings
	Border         // lines that frame or divide
	Accent         // the focus, and keys to press
	Goal           // goals and their resolutions
	Good           // success
	Caution        // the current step, and what has changed
	Bad            // errors and breakpoints
	Info           // neutral news
	Badge          // a label that stands out from everything
	EditBadge      // the same, while text is being edited

	firstWash
)

// The roles of backgrounds, which are laid under text of any role.
const (
	Surface     Role = firstWash + iota // dialogs and bars
	CurrentLine                         // where the program stands
	ErrorLine                           // where it failed
	Selection                           // the cursor's row in the focused pane
	Marked                              // text that the user has selected
	Match                               // text that a search found
)

// A Theme is one colour scheme. Themes can be compared with ==.
type Theme struct {
	palette palette
}

// Names lists the themes that [Named] knows.
func Names() []string {
	var names []string
	for _, p := range palettes() {
		names = append(names, p.name)
	}
	return names
}

// Named returns the theme with one of the [Names].
func Named(name string) (Theme, error) {
	for _, p := range palettes() {
		if strings.EqualFold(p.name, name) {
			return Theme{p}, nil
		}
	}
	return Theme{}, fmt.Errorf("unknown theme %q: the themes are %s", name, strings.Join(Names(), ", "))
}

// Dark returns the theme for dark terminals.
func Dark() Theme { return Theme{dark()} }

// Light returns the theme for light terminals.
func Light() Theme { return Theme{light()} }

// HighContrast returns a theme of pure colours on black. It also survives a
// terminal that has only sixteen.
func HighContrast() Theme { return Theme{highContrast()} }

// Plain returns the theme without colours.
func Plain() Theme { return Theme{plain()} }

// In256Colours returns the theme in colours that a terminal with 256 has exactly.
func (t Theme) In256Colours() Theme {
	for _, p := range []palette{dark256(), light256(), highContrast256()} {
		if p.name == t.palette.name {
			return Theme{p}
		}
	}
	return t
}

// Name is the theme's name.
func (t Theme) Name() string { return t.palette.name }

// Background is the colour that the theme is made to be read on, or nil for any.
func (t Theme) Background() color.Color {
	if t.palette.colourless() {
		return nil
	}
	return lipgloss.Color(t.palette.background)
}

// Style returns the look of a role.
func (t Theme) Style(role Role) lipgloss.Style {
	p := t.palette
	style := lipgloss.NewStyle().Bold(role == Strong || role == Accent || role == Badge || role == EditBadge)
	switch {
	case p.colourless():
		return plainStyle(style, role)
	case role == Badge:
		return style.Foreground(t.Background()).Background(lipgloss.Color(p.blue))
	case role == EditBadge:
		return style.Foreground(t.Background()).Background(lipgloss.Color(p.green))
	case role >= firstWash:
		return style.Background(lipgloss.Color(p.colour(role)))
	}
	return style.Foreground(lipgloss.Color(p.colour(role)))
}

func plainStyle(style lipgloss.Style, role Role) lipgloss.Style {
	switch role {
	case Muted, Border:
		return style.Faint(true)
	case Bad, Caution, CurrentLine, ErrorLine:
		return style.Bold(true)
	case Badge, EditBadge, Selection, Marked:
		return style.Reverse(true)
	case Match:
		return style.Underline(true)
	}
	return style
}

// Chroma returns the style for source code.
func (t Theme) Chroma() *chroma.Style {
	p := t.palette
	entries := chroma.StyleEntries{
		chroma.Background:      p.text,
		chroma.Keyword:         p.violet,
		chroma.KeywordReserved: "bold " + p.pink,
		chroma.KeywordType:     p.cyan,
		chroma.KeywordConstant: p.orange,
		chroma.NameBuiltin:     p.cyan,
		chroma.NameFunction:    p.blue,
		chroma.Number:          p.orange,
		chroma.String:          p.green,
		chroma.StringEscape:    p.yellow,
		chroma.Comment:         "italic " + p.muted,
		chroma.Operator:        p.text,
		chroma.Punctuation:     p.muted,
		chroma.Error:           "underline " + p.red,
	}
	if !p.colourless() {
		entries[chroma.Background] += " bg:" + p.background
	}
	return chroma.MustNewStyle(p.name, entries)
}
