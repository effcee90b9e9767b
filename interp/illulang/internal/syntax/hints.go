package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
)

const commentHint = "a comment starts with ##, or goes between #* and *#"

// reportFault explains what is wrong with a token.
func (p *parser) reportFault(t token) {
	text := p.text(t)
	switch t.fault {
	case faultForeign:
		p.report(t.Span, "there is no "+quote(text)+" operator", symbolAt(text).hint)
	case faultRune:
		p.reportRune(t.Start)
	case faultQuotes:
		p.report(t.Span, "a string cannot be in single quotes", `use double quotes: "text"`)
	case faultComment:
		opener := text[:1]
		if opener == "/" {
			opener = text[:2]
		}
		p.report(Span{t.Start, t.Start + len(opener)}, quote(opener)+" does not start a comment", commentHint)
		return
	case faultUnclosed:
		p.reportUnclosed(t)
	case faultInterp:
		p.report(t.Span, `expected "}" to close the "${" before the text ends`, `write \${ for those characters themselves`)
	}
	p.damage(t.Start)
}

func (p *parser) reportRune(offset int) {
	r, size := utf8.DecodeRuneInString(p.src.Text[offset:])
	help := interp.DescribeRune(r)
	switch {
	case help.Plain == "'":
		help.Hint = `a string goes in straight double quotes: "text"`
	case r == '$':
		help.Hint = "names need no $, and ${...} works only between backticks"
	}
	p.report(Span{offset, offset + size}, "unexpected "+help.Name, help.Hint)
}

func (p *parser) reportUnclosed(t token) {
	text, line := p.text(t), p.src.LineOf(t.Start)
	switch curly := strings.LastIndexAny(text, "“”"); {
	case t.kind == tComment:
		p.report(Span{t.Start, t.Start + 2}, "this comment is never closed", "end it with *#; comments nest, so each #* needs its own")
	case strings.HasPrefix(text, tripleQuote):
		p.report(Span{t.Start, t.Start + 3}, "this string is never closed", `end it with """`)
	case curly >= 0:
		p.reportRune(t.Start + curly)
	case text == `"` && p.openString > 0 && p.openString == line-1:
		return // it was meant to end that string
	case strings.HasSuffix(text, `\"`):
		p.report(t.Span, "this string is never closed", `\" is a quote inside the string; write \\ for a backslash`)
	default:
		p.report(t.Span, "this string is never closed", `end it with " on the same line; only """ and backticks can span lines`)
		p.openString = line
	}
}

// foreignHint translates a word that starts a statement in other languages.
func foreignHint(word string) string {
	switch word {
	case "def", "function", "func", "fun", "lambda":
		return `a function starts with "fn"`
	case "elif", "elseif", "elsif":
		return `write "else if"`
	case "catch", "except", "rescue":
		return `write "instead { ... }", in which error holds the message`
	case "const", "val", "local", "auto":
		return `declare a variable with "var", or with "let" to fix its type`
	case "int", "float", "bool", "string":
		return "declare a typed variable with let name: " + word + " = value"
	case "finally":
		return "put what must always run after the instead block"
	case "switch", "match", "case":
		return `use "if" and "else if", or handlers with "when"`
	case "do", "loop", "repeat", "until", "foreach":
		return "the loops are while condition { ... } and for item in items { ... }"
	case "class", "struct":
		return "there are no classes; keep the fields in a dict"
	case "enum":
		return "write makenum Name { Key: value }"
	case "raise":
		return `write "throw"`
	case "delete":
		return `write "del"`
	case "from", "require", "include", "use":
		return `write import "file.ilu"`
	case "print", "println", "echo", "puts", "display":
		return "write display(value)"
	case "priority", "score", "when":
		return "a clause goes between a handler's parameters and its body"
	}
	return ""
}

// guessIntent returns a hint for an unexpected token, from it and its statement.
func (p *parser) guessIntent() string {
	if p.lastDivision > 0 && p.src.LineOf(p.lastDivision) == p.src.LineOf(p.tok.Start) {
		return `"//" divides; ` + commentHint
	}
	if p.first.kind == tName && !p.mode.multiline && (p.prev == p.first || p.at(tLBrace)) {
		if hint := statementHint(p.text(p.first), p.tok); hint != "" {
			return hint
		}
	}
	if !p.prev.kind.endsOperand() || p.tok == p.first {
		return ""
	}
	return p.hintAfterOperand()
}

func statementHint(word string, next token) string {
	if hint := foreignHint(word); hint != "" || !next.startsOperand() {
		return hint
	}
	if near := interp.Nearest(word, slices.Values(Keywords())); near != "" {
		return "did you mean " + quote(near) + "?"
	}
	return ""
}

func (p *parser) hintAfterOperand() string {
	switch p.text(p.tok) {
	case "in", "not":
		return "to look for a value use contains(array, value), dict_has(dict, key) or index_of(text, part)"
	case "is":
		return `compare with "==" or "!="`
	case "if":
		return "choose between values with if and else statements"
	case "for":
		return "build an array with map, filter or a for loop"
	case "within":
		return `"within" can only follow an achieve`
	case "=>":
		return `a function is written fn(x) => value, and "at least" is ">="`
	case "=":
		return "an assignment is a statement of its own, and arguments have no names"
	case ",":
		return "several values go in parentheses, as a tuple: (a, b)"
	case ":":
		if p.prev == p.first {
			return `a "{" that starts a statement opens a block, not a dict; a variable is declared with "var" or "let"`
		}
	}
	switch {
	case p.at(tString) && p.prev.End == p.tok.Start && p.text(p.prev) == "f":
		return "put values in text with backticks: `total: ${total}`"
	case p.at(tLBrace) && p.mode.multiline:
		return "a function is written fn(x) { ... }"
	case p.prev.kind == tString || p.at(tString):
		return `join strings with "+"; a quote inside a string is written \"`
	}
	return ""
}
