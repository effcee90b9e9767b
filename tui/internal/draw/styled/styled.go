// Package styled colours text that is printed between a shell's prompts.
//
// Such text lies on the terminal's own background, which a theme would have to
// ask for. So this package uses only the terminal's own sixteen colours, which suit it.
package styled

import (
	"os"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"

	"github.com/illu-ide/illu/interp"
)

// A Style is the parameters of the escape sequence that selects it.
type Style string

// The styles.
const (
	Plain  Style = ""
	Strong Style = "1"
	Muted  Style = "2"
	Bad    Style = "31"
	Accent Style = "36"
)

var tokenStyles = [interp.TokenInvalid + 1]Style{
	interp.TokenKeyword:     "35",
	interp.TokenGoalKeyword: "1;35",
	interp.TokenType:        Accent,
	interp.TokenBuiltin:     Accent,
	interp.TokenFunction:    Strong,
	interp.TokenConstant:    "33",
	interp.TokenNumber:      "33",
	interp.TokenString:      "32",
	interp.TokenEscape:      Accent,
	interp.TokenComment:     Muted,
	interp.TokenInvalid:     Bad,
}

// A Styler writes for one file. The zero value adds no escape codes.
type Styler struct{ coloured bool }

// For returns the styler for a file, which colours only a terminal that wants it.
func For(file *os.File) Styler {
	if !Capable(file) {
		return Styler{}
	}
	lipgloss.EnableLegacyWindowsANSI(file)
	return Styler{coloured: os.Getenv("NO_COLOR") == ""}
}

// Capable reports whether a file is a terminal that obeys escape codes.
func Capable(file *os.File) bool {
	return term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// Size returns a terminal's columns and rows, or the customary ones.
func Size(file *os.File) (width, height int) {
	width, height, err := term.GetSize(int(file.Fd()))
	if err != nil || width <= 0 || height <= 0 {
		return 80, 24
	}
	return width, height
}

// Paint returns text in a style. No style reaches over a line's end, so the
// lines can be indented or shown apart.
func (s Styler) Paint(style Style, text string) string {
	if !s.coloured || style == Plain || text == "" {
		return text
	}
	start := "\x1b[" + string(style) + "m"
	return start + strings.ReplaceAll(text, "\n", ansi.ResetStyle+"\n"+start) + ansi.ResetStyle
}

// Code returns highlighted source text.
func (s Styler) Code(language interp.Language, text string) string {
	var out strings.Builder
	styles, start := Styles(language, text), 0
	for end := 1; end <= len(text); end++ {
		if end == len(text) || styles[end] != styles[start] {
			out.WriteString(s.Paint(styles[start], text[start:end]))
			start = end
		}
	}
	return out.String()
}

// Styles returns the style of each byte of source text.
func Styles(language interp.Language, text string) []Style {
	styles := make([]Style, len(text))
	for token := range language.Scan(text) {
		for i := token.Start; i < token.End; i++ {
			styles[i] = tokenStyles[token.Class]
		}
	}
	return styles
}

// Fill sets words in rows of at most width cells, with gap between them. A word
// that is wider has a row to itself.
func Fill(words []string, gap string, width int) (rows []string) {
	used := 0
	for _, word := range words {
		size := ansi.StringWidth(word)
		used += len(gap) + size
		if len(rows) == 0 || used > width {
			rows, used = append(rows, word), size
		} else {
			rows[len(rows)-1] += gap + word
		}
	}
	return rows
}
