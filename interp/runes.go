package interp

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// lookalikes are what word processors and web pages put in place of ASCII.
var lookalikes = [...]struct{ runes, name, plain string }{
	{"“”„‟", "curly quote", `"`},
	{"‘’‚‛", "curly single quote", "'"},
	{"«»", "angle quote", `"`},
	{"″", "double prime", `"`},
	{"′", "prime", "'"},
	{"´", "acute accent", "'"},
	{"–", "en dash", "-"},
	{"—", "em dash", "-"},
	{"−", "minus sign", "-"},
	{"‐‑‒", "typographic hyphen", "-"},
	{"×", "multiplication sign", "*"},
	{"∗", "asterisk operator", "*"},
	{"÷", "division sign", "/"},
	{"⁄∕", "fraction slash", "/"},
	{"≤", "less-or-equal sign", "<="},
	{"≥", "greater-or-equal sign", ">="},
	{"≠", "not-equal sign", "!="},
	{"→", "arrow", "->"},
	{"←", "arrow", "<-"},
	{"⇒", "double arrow", "=>"},
	{"…", "ellipsis", "..."},
	{"\u037e", "Greek question mark", ";"},
	{"、", "ideographic comma", ","},
	{"。", "ideographic full stop", "."},
	{"\u00a0", "no-break space", " "},
	{"\u202f", "narrow no-break space", " "},
	{"\u3000", "ideographic space", " "},
	{"\u0085\u2028", "line separator", "\n"},
	{"\u2029", "paragraph separator", "\n"},
	{"\u00ad", "soft hyphen", ""},
	{"\u200b", "zero-width space", ""},
	{"\u200c", "zero-width non-joiner", ""},
	{"\u200d", "zero-width joiner", ""},
	{"\u2060", "zero-width word joiner", ""},
	{"\ufeff", "zero-width no-break space or byte-order mark", ""},
}

// A RuneHelp tells a user about a character that has no place in code.
type RuneHelp struct {
	Name  string // fit to follow "unexpected": `curly quote “ (U+201C)`, "no-break space (U+00A0)"
	Hint  string // what to do about it; "" if nothing is known
	Plain string // the ASCII that it stands for, if any, with which a scanner can carry on
}

// DescribeRune names a character that a scanner did not expect.
func DescribeRune(r rune) RuneHelp {
	kind, plain := classifyRune(r)
	help := RuneHelp{Name: fmt.Sprintf("%s %c (%U)", kind, r, r), Plain: plain}
	switch {
	case plain == " ":
		help.Hint = "type an ordinary space instead"
	case plain == "\n":
		help.Hint = "type an ordinary line break instead"
	case plain != "":
		help.Hint = "type " + plain + " instead"
	case r == utf8.RuneError:
		help.Hint = "a character was lost when this text was converted; type it again"
	case unseen(r):
		help.Hint = "it cannot be seen; delete it, or type the line again"
	case r < utf8.RuneSelf:
		help.Name = fmt.Sprintf("%s %q", kind, r)
	}
	if unseen(r) {
		help.Name = fmt.Sprintf("%s (%U)", kind, r)
	}
	return help
}

func unseen(r rune) bool { return !unicode.IsPrint(r) || unicode.IsMark(r) }

func classifyRune(r rune) (kind, plain string) {
	for _, l := range lookalikes {
		if strings.ContainsRune(l.runes, r) {
			return l.name, l.plain
		}
	}
	switch {
	case r >= '！' && r <= '～':
		return "full-width character", string(r - '！' + '!')
	case r != ' ' && unicode.Is(unicode.Zs, r):
		return "typographic space", " "
	case unicode.Is(unicode.Bidi_Control, r):
		return "text direction mark", ""
	case unicode.Is(unicode.Cf, r):
		return "zero-width character", ""
	case unicode.IsControl(r):
		return "control character", ""
	case unicode.IsMark(r):
		return "combining mark", ""
	}
	return "character", ""
}
