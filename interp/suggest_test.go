package interp_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

func TestNearest(t *testing.T) {
	long := strings.Repeat("ab", 100_000)
	names := []string{"total", "totals", "x", "cart", "part", "card", "größe", "read_lines", long}
	for name, want := range map[string]string{
		"totla":     "total",
		"TOTAL":     "total",
		"total":     "totals",
		"X":         "x",
		"y":         "",
		"":          "",
		"carx":      "card",
		"pcart":     "part",
		"grüße":     "größe",
		"readlins":  "read_lines",
		"subtotals": "totals",
		"tax":       "",
		"c" + long:  long,
	} {
		for range 2 {
			if got := interp.Nearest(name, slices.Values(names)); got != want {
				t.Errorf("Nearest(%.20q) = %.20q, want %.20q", name, got, want)
			}
			slices.Reverse(names)
		}
	}
}

func TestDescribeRune(t *testing.T) {
	const unseen = "it cannot be seen; delete it, or type the line again"
	for r, want := range map[rune]interp.RuneHelp{
		'“':      {Name: "curly quote “ (U+201C)", Hint: `type " instead`, Plain: `"`},
		'–':      {Name: "en dash – (U+2013)", Hint: "type - instead", Plain: "-"},
		'（':      {Name: "full-width character （ (U+FF08)", Hint: "type ( instead", Plain: "("},
		'\u00a0': {Name: "no-break space (U+00A0)", Hint: "type an ordinary space instead", Plain: " "},
		'\u200b': {Name: "zero-width space (U+200B)", Hint: unseen},
		'\x1b':   {Name: "control character (U+001B)", Hint: unseen},
		'@':      {Name: "character '@'"},
		'€':      {Name: "character € (U+20AC)"},
	} {
		if got := interp.DescribeRune(r); got != want {
			t.Errorf("DescribeRune(%q) = %+v, want %+v", r, got, want)
		}
	}
}
