package cells

import (
	"strconv"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/themes"
)

// A Bubbles component draws itself as a string with colours in it, but cells hold roles.
// So the component is given each role's number as an indexed colour, which [FromView]
// turns back into the role. The theme and NO_COLOR then apply as to all other cells.

// ViewColor is the colour to give a Bubbles component for text of a role.
func ViewColor(role themes.Role) ansi.IndexedColor { return ansi.IndexedColor(role) }

// ViewStyle is like ViewColor, for a component that takes a style.
func ViewStyle(role themes.Role) lipgloss.Style {
	return lipgloss.NewStyle().Foreground(ViewColor(role))
}

// FromView returns one row of a component's view. Any escape sequence that does not come
// from [ViewColor] stays text, and so never reaches the terminal.
func FromView(view string) Line {
	const setColor = "\x1b[38;5;"
	var line Line
	for piece := range strings.SplitSeq(view, ansi.ResetStyle) {
		plain, coloured, _ := strings.Cut(piece, setColor)
		number, text, _ := strings.Cut(coloured, "m")
		role, _ := strconv.ParseUint(number, 10, 8) // with no colour, there is no text either
		line = append(line, Span{Text: plain}, Span{Text: text, Style: Style{Role: themes.Role(role)}})
	}
	return line
}
