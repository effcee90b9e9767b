package themes

import (
	"image/color"
	"math"
	"strings"
	"testing"

	"charm.land/lipgloss/v2"
	"github.com/alecthomas/chroma/v2"
	"github.com/charmbracelet/x/ansi"
)

// contrast is the WCAG 2 contrast ratio of two colours.
func contrast(a, b string) float64 {
	luminance := func(hex string) float64 {
		linear := func(v uint8) float64 {
			s := float64(v) / 255
			if s <= 0.04045 {
				return s / 12.92
			}
			return math.Pow((s+0.055)/1.055, 2.4)
		}
		c := chroma.MustParseColour(hex)
		return 0.2126*linear(c.Red()) + 0.7152*linear(c.Green()) + 0.0722*linear(c.Blue()) + 0.05
	}
	return max(luminance(a), luminance(b)) / min(luminance(a), luminance(b))
}

func TestEveryInkIsReadableOnEveryBackground(t *testing.T) {
	for _, p := range []palette{dark(), light(), highContrast(), dark256(), light256(), highContrast256()} {
		least := map[string]float64{
			p.background: 4.5, p.surface: 4.5, p.currentLine: 4.5, p.errorLine: 4.5, p.selection: 4.5, p.match: 3, p.marked: 2.9,
		}
		if p == highContrast() {
			least[p.background] = 7
		}
		for _, ink := range []string{p.text, p.muted, p.blue, p.cyan, p.green, p.yellow, p.orange, p.red, p.pink, p.violet} {
			for paper, want := range least {
				if got := contrast(ink, paper); got < want {
					t.Errorf("%s: %s on %s has contrast %.2f, want %.1f", p.name, ink, paper, got, want)
				}
			}
		}
	}
}

func TestPlainMarksRolesWithoutColour(t *testing.T) {
	seen := map[string]Role{}
	for _, role := range []Role{Text, Muted, CurrentLine, Selection, Match} {
		look := Plain().Style(role).Render("x")
		if other, ok := seen[look]; ok {
			t.Errorf("roles %d and %d look the same", role, other)
		}
		seen[look] = role
	}
	for role := Text; role <= Match; role++ {
		style := Plain().Style(role)
		if style.GetForeground() != (lipgloss.NoColor{}) || style.GetBackground() != (lipgloss.NoColor{}) {
			t.Errorf("role %d has a colour", role)
		}
	}
	if entry := Plain().Chroma().Get(chroma.String); entry.Colour.IsSet() {
		t.Errorf("strings have the colour %s", entry.Colour)
	}
}

func TestCodeAndScreenShareThePalette(t *testing.T) {
	for _, theme := range []Theme{Dark(), Light(), HighContrast()} {
		keyword := lipgloss.Color(theme.Chroma().Get(chroma.KeywordReserved).Colour.String())
		if goal := theme.Style(Goal).GetForeground(); goal != keyword {
			t.Errorf("%s: goals are %v, but their keywords %v", theme.Name(), goal, keyword)
		}
	}
}

func TestNothingIsRoundedIn256Colours(t *testing.T) {
	for _, theme := range []Theme{Dark(), Light(), HighContrast()} {
		for role := Text; role <= Match; role++ {
			style := theme.In256Colours().Style(role)
			for _, c := range []color.Color{style.GetForeground(), style.GetBackground()} {
				if c != (lipgloss.NoColor{}) && color.RGBAModel.Convert(ansi.Convert256(c)) != color.RGBAModel.Convert(c) {
					t.Errorf("%s: role %d has %v, which becomes colour %d", theme.Name(), role, c, ansi.Convert256(c))
				}
			}
		}
	}
}

func TestNamed(t *testing.T) {
	for _, name := range Names() {
		if theme, err := Named(name); err != nil || theme.Name() != name {
			t.Errorf("Named(%q) = %q, %v", name, theme.Name(), err)
		}
	}
	if _, err := Named("sepia"); err == nil || !strings.Contains(err.Error(), "high-contrast") {
		t.Errorf("the error for an unknown theme does not list the themes: %v", err)
	}
}
