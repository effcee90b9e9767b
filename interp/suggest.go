package interp

import (
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxEdits bounds how far apart two near names can be, however long they are.
const maxEdits = 3

// Nearest returns the candidate that name is most likely a slip for, or "" if
// none is near. Case aside, a near name needs at most one edit (a character
// added, dropped, changed or swapped with the next) for each three characters.
// The order of the candidates does not matter, and name itself is passed over.
func Nearest(name string, candidates iter.Seq[string]) string {
	typed := []rune(strings.ToLower(name))
	best, bestEdits := "", maxEdits
	for candidate := range candidates {
		length := utf8.RuneCountInString(candidate)
		limit := min(max(length, len(typed))/3, bestEdits)
		if candidate == name || max(length-len(typed), len(typed)-length) > limit {
			continue
		}
		edits := editDistance(typed, []rune(strings.ToLower(candidate)), limit)
		if edits <= limit && (best == "" || edits < bestEdits || likelier(name, candidate, best)) {
			best, bestEdits = candidate, edits
		}
	}
	return best
}

// likelier breaks a tie: people get the start of a name right.
func likelier(name, a, b string) bool {
	for i := range len(name) {
		inA, inB := i < len(a) && a[i] == name[i], i < len(b) && b[i] == name[i]
		if inA != inB {
			return inA
		}
		if !inA {
			break
		}
	}
	return a < b
}

// editDistance returns the Damerau distance, or more than limit if it is that.
// It branches only at a mismatch, so its time is linear for a small limit.
func editDistance(a, b []rune, limit int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 {
		return len(a) + len(b)
	}
	if limit == 0 {
		return 1
	}
	limit--
	rest := min(editDistance(a[1:], b[1:], limit), editDistance(a[1:], b, limit), editDistance(a, b[1:], limit))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rest = min(rest, editDistance(a[2:], b[2:], limit))
	}
	return 1 + rest
}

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
