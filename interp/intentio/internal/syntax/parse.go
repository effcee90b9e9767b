package syntax

import "github.com/illu-ide/illu/interp"

// MostErrors is how many errors are worth reporting at once.
const MostErrors = 50

// mostJunk is how many stray characters show that a text is no program at all.
const mostJunk = 10_000

// Parse reads a module. If there are errors, the functions that have them are missing.
func Parse(source *interp.Source) (*File, []interp.Diagnostic) {
	p, file := newParser(source), &File{}
	for p.next.kind != End && len(p.errors) < MostErrors {
		if start := p.at; !p.attempt(func() { p.item(file) }) {
			for p.next.kind != End && (p.next.kind != Fun || p.at == start) {
				p.advance()
			}
		}
	}
	return file, p.errors
}

// ParseExpression reads a source that is one expression.
func ParseExpression(source *interp.Source) (node Node, err *interp.Diagnostic) {
	p := newParser(source)
	if !p.attempt(func() {
		node = p.expression()
		if p.next.kind != End {
			p.unexpected("an operator", "")
		}
	}) {
		return nil, &p.errors[0]
	}
	return node, nil
}

type parser struct {
	source *interp.Source
	tokens []packedToken // without comments; the last is End
	at     int
	next   token // tokens[at]
	end    int   // of the token before it
	depth  int
	errors []interp.Diagnostic
}

// A packedToken is a token in half the room, since all of a file's are held at once.
type packedToken struct {
	start, end int32
	kind       Kind

	// groups is set on a ( whose ) is not followed by {. Any other that opens a
	// condition opens a condition block.
	groups bool
}

func (t packedToken) unpack() token { return token{Span{int(t.start), int(t.end)}, t.kind} }

func newParser(source *interp.Source) *parser {
	p := &parser{source: source}
	end, junk := int32(0), 0
	for t := range tokens(source.Text) {
		if t.kind != Comment {
			end = int32(t.End)
			p.tokens = append(p.tokens, packedToken{start: int32(t.Start), end: end, kind: t.kind})
		}
		if t.kind == Invalid {
			junk++
			if junk == mostJunk {
				break
			}
		}
	}
	p.tokens = append(p.tokens, packedToken{start: end, end: end})
	p.next = p.tokens[0].unpack()
	var open []int
	for i, t := range p.tokens {
		if last := len(open) - 1; t.kind == LeftParen {
			open = append(open, i)
		} else if t.kind == RightParen && last >= 0 {
			p.tokens[open[last]].groups, open = p.tokens[i+1].kind != LeftBrace, open[:last]
		}
	}
	return p
}

func (p *parser) advance() token {
	t := p.next
	p.at++
	p.next, p.end = p.tokens[p.at].unpack(), t.End
	return t
}

func (p *parser) accept(kind Kind) bool {
	found := p.next.kind == kind
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(kind Kind) {
	if !p.accept(kind) {
		p.unexpected(kind.String(), "")
	}
}

// since returns the span from an offset to the end of the latest token.
func (p *parser) since(start int) Span { return Span{start, p.end} }

// item = "export" names | import | "fun" NAME names block
func (p *parser) item(file *File) {
	switch first := p.at == 0; {
	case p.next.kind == Export && !first:
		p.fail(p.next.Span, mistake{message: "a file has one export list, before its imports and functions"})
	case p.accept(Export):
		file.Exports = p.names()
	case p.accept(Import):
		file.Imports = append(file.Imports, p.use())
	case p.accept(Fun):
		file.Functions = append(file.Functions, &Function{Name: p.name(), Params: p.names(), Body: p.block()})
	case p.next.kind == Semicolon:
		p.unexpected("fun or import", "imports, the export list and functions take no ;")
	case p.next.kind == RightBrace:
		p.unexpected("fun or import", "this brace closes nothing")
	default:
		p.unexpected("fun or import", "all code belongs in a function, and a run starts with fun main() { … }")
	}
}

// import = "import" NAME ( [ ":" NAME ] [ "as" NAME ] | ":" "*" )
func (p *parser) use() Use {
	use := Use{Module: p.name()}
	if p.accept(Colon) {
		if use.All = p.accept(Times); use.All {
			return use
		}
		use.Item = p.name()
	}
	if p.accept(As) {
		use.Alias = p.name()
	}
	return use
}

func (p *parser) name() Ident {
	if p.next.kind != Name {
		p.unexpected("a name", "")
	}
	t := p.advance()
	return Ident{t.Span, t.In(p.source.Text)}
}

func (p *parser) names() []Ident { return list(p, p.name) }

// list = "(" [ item { "," item } [ "," ] ] ")"
func list[T any](p *parser, item func() T) (items []T) {
	for p.expect(LeftParen); !p.accept(RightParen); {
		items = append(items, item())
		if !p.accept(Comma) && p.next.kind != RightParen {
			p.unexpected(", or )", "")
		}
	}
	return items
}
