// Package expr is the small language in which the debugger looks at a Chil run.
// Chil itself has no expressions.
//
//	or      = and {"or" and}
//	and     = not {"and" not}
//	not     = "not" not | sum [("==" | "!=" | "<" | "<=" | ">" | ">=") sum]
//	sum     = product {("+" | "-") product}
//	product = unary {("*" | "/" | "%") unary}
//	unary   = "-" unary | primary {"." NAME | "[" or "]" | "[" or ":" or "]"}
//	primary = NAME | NUMBER | STRING | "(" or ")" | "[" [or {"," or}] "]" | "{" [KEY ":" or {"," KEY ":" or}] "}"
//
// An expression is parsed straight into closures.
package expr

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// maxLength also bounds the recursion over a chain of operators.
const maxLength = 64 << 10

// IsKeyword reports whether a word cannot name a variable.
func IsKeyword(word string) bool {
	return slices.Contains([]string{"and", "or", "not", "true", "false", "null"}, word)
}

// Parse reads an expression.
func Parse(text string) (*Expr, error) {
	if len(text) > maxLength {
		return nil, fmt.Errorf("the expression is longer than the limit of %s", interp.ByteSize(maxLength))
	}
	p := parser{text: text}
	p.advance()
	e := &Expr{root: p.or()}
	if p.token != "" {
		p.unexpected("the end")
	}
	e.Paths = p.paths
	if len(p.paths) > 0 && p.paths[0].Offset == len(text)-len(strings.TrimLeft(text, " \t")) &&
		strings.TrimSpace(text[p.paths[0].end:]) == "" {
		e.target = p.paths[0]
	}
	return e, p.err
}

// A parser keeps its first error, after which it sees only the end of the text.
type parser struct {
	text       string
	token      string // "" at the end
	start, end int    // of the token
	depth      int
	paths      []*Path
	err        error
}

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.token, p.end = "", len(p.text)
}

func (p *parser) unexpected(wanted string) {
	r, _ := utf8.DecodeRuneInString(p.token)
	switch help := interp.DescribeRune(r); {
	case p.token == "":
		p.fail(fmt.Errorf("expected %s, but the expression ends", wanted))
	case help.Hint != "":
		p.fail(fmt.Errorf("unexpected %s (%s)", help.Name, help.Hint))
	case p.token == "&" || p.token == "|" || p.token == "!":
		p.fail(fmt.Errorf("unexpected `%s` (write and, or, not)", p.token))
	case p.token == "=":
		p.fail(errors.New("unexpected `=` (compare with ==)"))
	default:
		p.fail(fmt.Errorf("expected %s, not `%s`", wanted, interp.Clip(p.token, 40)))
	}
}

// advance returns the token, and reads the next.
func (p *parser) advance() string {
	passed, rest := p.token, strings.TrimLeft(p.text[p.end:], " \t\n")
	p.start, p.token = len(p.text)-len(rest), rest[:tokenLength(rest)]
	p.end = p.start + len(p.token)
	return passed
}

func tokenLength(text string) int {
	switch {
	case text == "":
		return 0
	case value.NameLength(text) > 0:
		return value.NameLength(text)
	case len(text) > 1 && text[1] == '=' && oneOf(text[0], "=!<>"):
		return 2
	}
	_, n := utf8.DecodeRuneInString(text)
	if text[0] == '"' {
		for ; n < len(text) && text[n] != '"'; n++ {
			if text[n] == '\\' {
				n++
			}
		}
		return min(n+1, len(text))
	}
	const digits = "0123456789"
	for oneOf(text[0], digits) && n < len(text) && (oneOf(text[n], digits+".eE") || oneOf(text[n], "+-") && oneOf(text[n-1], "eE")) {
		n++
	}
	return n
}

func oneOf(b byte, set string) bool { return strings.IndexByte(set, b) >= 0 }

func (p *parser) accept(token string) bool {
	found := p.token == token
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.unexpected("`" + token + "`")
	}
}

// nested parses something that can contain itself.
func (p *parser) nested(parse func() node) node {
	p.depth++
	if p.depth > interp.MaxNesting {
		p.fail(fmt.Errorf("the expression is nested deeper than the limit of %d levels", interp.MaxNesting))
	}
	defer func() { p.depth-- }()
	return parse()
}

func (p *parser) chain(operand func() node, join func(string, node, node) node, operators ...string) node {
	left := operand()
	for slices.Contains(operators, p.token) {
		operator := p.advance()
		left = join(operator, left, operand())
	}
	return left
}

func (p *parser) or() node      { return p.chain(p.and, logic, "or") }
func (p *parser) and() node     { return p.chain(p.not, logic, "and") }
func (p *parser) sum() node     { return p.chain(p.product, arithmetic, "+", "-") }
func (p *parser) product() node { return p.chain(p.unary, arithmetic, "*", "/", "%") }

func (p *parser) not() node {
	if p.accept("not") {
		return negation(p.nested(p.not))
	}
	left := p.sum()
	if slices.Contains([]string{"==", "!=", "<", "<=", ">", ">="}, p.token) {
		operator := p.advance()
		return comparison(operator, left, p.sum())
	}
	return left
}

func (p *parser) unary() node {
	if p.accept("-") {
		return arithmetic("-", constant(value.Number(0)), p.nested(p.unary))
	}
	if value.NameLength(p.token) > 0 && !IsKeyword(p.token) {
		return p.path().read
	}
	whole := p.primary()
	selectors, _ := p.selectors()
	return selection(whole, selectors)
}

func (p *parser) path() *Path {
	path := &Path{Offset: p.start, end: p.end}
	path.Names, p.paths = []string{p.advance()}, append(p.paths, path)
	for p.token == "." {
		p.advance()
		path.end = p.end
		path.Names = append(path.Names, p.name())
	}
	var end int
	path.selectors, end = p.selectors()
	path.end = max(path.end, end)
	return path
}

func (p *parser) name() string {
	if value.NameLength(p.token) == 0 {
		p.unexpected("a name")
	}
	return p.advance()
}

// selectors also returns the offset at which the last one ends.
func (p *parser) selectors() (selectors []selector, end int) {
	for {
		var s selector
		switch {
		case p.accept("."):
			end = p.end
			s.at = constant(value.String(p.name()))
		case p.accept("["):
			s.at = p.nested(p.or)
			if p.accept(":") {
				s.upTo = p.nested(p.or)
			}
			end = p.end
			p.expect("]")
		default:
			return selectors, end
		}
		selectors = append(selectors, s)
	}
}

func (p *parser) primary() node {
	switch {
	case p.accept("("):
		inner := p.nested(p.or)
		p.expect(")")
		return inner
	case p.accept("["):
		var items []node
		p.series("]", func() { items = append(items, p.nested(p.or)) })
		return collection(nil, items)
	case p.accept("{"):
		keys, items := []string{}, []node(nil)
		p.series("}", func() {
			keys = append(keys, p.key())
			p.expect(":")
			items = append(items, p.nested(p.or))
		})
		return collection(keys, items)
	}
	return constant(p.literal())
}

func (p *parser) series(shut string, element func()) {
	if p.accept(shut) {
		return
	}
	for element(); p.accept(","); {
		element()
	}
	p.expect(shut)
}

func (p *parser) key() string {
	if strings.HasPrefix(p.token, `"`) {
		return value.Text(p.literal(), 0)
	}
	return p.name()
}

func (p *parser) literal() value.Value {
	v, err := value.Parse(p.token)
	if err != nil {
		p.unexpected("a name or a JSON value")
		return value.Null{}
	}
	p.advance()
	return v
}
