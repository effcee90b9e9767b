package prose

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
)

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		"one\ntwo three four five six":           "one two three four|five six",
		"a\n\n\n# Head\nb":                       "a||Head|b",
		"- first item that\n  goes on\n- second": "• first item that|  goes on|• second",
		"`a*b` **very `x`** 2 * 3":               "a*b very x 2 * 3",
		"an `open mark":                          "an `open mark",
		"so:\n```x\nif a {\n\n  b\n```\ndone":    "so:|▏if a {|▏|▏  b|done",
		"```\nnever closed":                      "▏never closed",
	} {
		c := Column{Width: 19, Highlight: func(code string) cells.Line { return cells.Text(themes.Text, code) }}
		c.Text(text)
		var rows []string
		for _, row := range c.Rows {
			rows = append(rows, strings.TrimRight(row.String(), " "))
		}
		if got := strings.Join(rows, "|"); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
