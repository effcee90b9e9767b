package syntax

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
)

// A mistake is a syntax error without its place.
type mistake struct{ message, hint string }

// A bailout unwinds the parser after an error.
type bailout struct{}

func (p *parser) attempt(parse func()) (ok bool) {
	defer func() {
		if fault := recover(); fault != nil && fault != (bailout{}) {
			panic(fault)
		}
	}()
	p.depth = 0
	parse()
	return true
}

func (p *parser) fail(at Span, wrong mistake) {
	d := p.source.Diagnose(at.Start, at.End, "syntax", wrong.message)
	d.Hint = wrong.hint
	p.errors = append(p.errors, d)
	panic(bailout{})
}

// unexpected reports the next token.
func (p *parser) unexpected(wanted, hint string) {
	found, _, _ := strings.Cut(clip(p.next.In(p.source.Text)), "\n")
	rest, before := p.source.Text[p.next.Start:], End
	if p.at > 0 {
		before = p.tokens[p.at-1].kind
	}
	switch {
	case p.next.kind == Invalid:
		p.fail(p.next.Span, strayCharacter(rest))
	case p.next.kind == Reserved:
		p.fail(p.next.Span, mistake{found + " is a reserved word", cmp.Or(foreignWord(found), "it has no meaning yet, and cannot be a name")})
	case p.next.kind == End:
		found = "the end of the text"
	case p.next.kind == Becomes && before >= Plus && before <= Divide, p.next.kind == Plus && before == Plus:
		hint = "write it out, as in n = n + 1"
	case p.next.kind == Becomes:
		hint = "== compares; = needs a plain name on its left, and is a statement of its own"
	case p.next.kind == Else && before == Semicolon:
		hint = "no ; comes between } and else"
	case p.next.kind == Divide && before == Divide, strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "/*"):
		hint = "a comment starts with #"
	}
	p.fail(p.next.Span, mistake{"expected " + wanted + ", found " + found, hint})
}

func clip(text string) string { return interp.Clip(text, 30) }

// strayCharacter explains the invalid token with which a text starts.
func strayCharacter(text string) mistake {
	r, _ := utf8.DecodeRuneInString(text)
	help := interp.DescribeRune(r)
	switch r {
	case '%':
		help.Hint = "the remainder of a by b is a - a / b * b"
	case '!':
		help.Hint = "write not"
	case '&':
		help.Hint = "write and"
	case '|':
		help.Hint = "write or"
	case '[', ']':
		help.Hint = "there are no lists; get(i, s) gives a character of a String"
	case '\'':
		help.Hint = `a String is written "a", and a Char c"a"`
	case '.':
		help.Hint = "a Float needs a digit before its point, and a module's function is written m:f"
	}
	return mistake{"unexpected " + help.Name, help.Hint}
}

// foreignWord says what Intentio has in place of another language's keyword, or "".
func foreignWord(word string) string {
	switch word {
	case "let", "var", "const":
		return "the first assignment declares a variable, as in n = 1"
	case "for", "do", "loop":
		return "the only loop is while"
	case "break":
		return "a loop ends when its condition fails, or by return"
	case "continue":
		return "a failure in the body of a loop, such as false(), ends that pass"
	case "elif", "elsif", "elseif":
		return "write else if"
	}
	return ""
}
