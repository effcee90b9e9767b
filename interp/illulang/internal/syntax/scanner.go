package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
)

// A scanner splits text into tokens. A copy goes on independently.
type scanner struct {
	text   string
	pos    int
	indent int32
	last   kind // of the latest token that was not trivia

	template *template // the innermost open backtick literal
	inText   bool      // in its fixed text, not in an interpolation
	braces   int       // open within the current interpolation

	// guessComments makes // start a comment where it can hardly be a
	// division. It is for text that is known to have errors.
	guessComments bool
	groups        int // open parentheses and square brackets
}

// A template is an open backtick literal and the state to return to after it.
type template struct {
	outer  *template
	braces int
}

func (s *scanner) next() token {
	var t token
	if !s.inText {
		t.newline = s.skipSpace()
	}
	t.Start, t.indent = s.pos, s.indent
	switch {
	case s.pos == len(s.text):
		t.kind = tEOF
	case s.inText:
		t.kind = s.templatePart()
	default:
		s.code(&t)
	}
	t.End = s.pos
	if !t.kind.isTrivia() {
		s.last = t.kind
	}
	return t
}

// skipSpace reports whether it came to a new line.
func (s *scanner) skipSpace() bool {
	newline := s.pos == 0
	for ; s.pos < len(s.text); s.pos++ {
		width := int32(1)
		switch s.text[s.pos] {
		case '\n':
			newline, s.indent = true, 0
			continue
		case '\t':
			width = 4
		case ' ', '\r', '\f':
		default:
			return newline
		}
		if newline {
			s.indent += width
		}
	}
	return newline
}

func (s *scanner) code(t *token) {
	rest := s.text[s.pos:]
	switch c := rest[0]; {
	case isLetter(c):
		s.word(t)
	case isDigit(c) || c == '.' && s.atFraction():
		s.number()
		t.kind = tNumber
	case c == '"':
		s.string(t)
	case c == '\'':
		s.quoted(1, "'")
		t.kind, t.fault = tString, faultQuotes
	case c == '`':
		s.backtick(t)
	case c == '#':
		s.comment(t)
	case strings.HasPrefix(rest, "/*"):
		s.skipPast("*/")
		t.kind, t.fault = tComment, faultComment
	case s.guessComments && strings.HasPrefix(rest, "//") && s.atSlashComment(t.newline):
		s.pos = s.lineEnd()
		t.kind, t.fault = tComment, faultComment
	default:
		s.symbol(t)
	}
}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }

// byteAt returns 0 outside the text.
func (s *scanner) byteAt(i int) byte {
	if i < 0 || i >= len(s.text) {
		return 0
	}
	return s.text[i]
}

func (s *scanner) lineEnd() int {
	if i := strings.IndexByte(s.text[s.pos:], '\n'); i >= 0 {
		return s.pos + i
	}
	return len(s.text)
}

func (s *scanner) skipPast(closer string) {
	_, after, _ := strings.Cut(s.text[s.pos:], closer)
	s.pos = len(s.text) - len(after)
}

func (s *scanner) word(t *token) {
	s.skipWord()
	t.kind, t.op = wordKind(s.text[t.Start:s.pos])
}

// skipWord takes in combining marks too, without which many scripts cannot be written.
func (s *scanner) skipWord() {
	for s.pos < len(s.text) {
		c := s.text[s.pos]
		if isLetter(c) || isDigit(c) {
			s.pos++
			continue
		}
		if c < utf8.RuneSelf {
			return
		}
		r, size := utf8.DecodeRuneInString(s.text[s.pos:])
		if !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) {
			return
		}
		s.pos += size
	}
}

// atFraction tells the dot of .5 from that of pair.0.
func (s *scanner) atFraction() bool {
	before := s.byteAt(s.pos - 1)
	return isDigit(s.byteAt(s.pos+1)) && !isLetter(before) && !isDigit(before) && before != ')' && before != ']'
}

// number takes in any letters that follow, and leaves it to the parser to judge them.
func (s *scanner) number() {
	_, prefixed := basePrefix(s.text[s.pos:])
	for {
		s.skipWord()
		c := s.byteAt(s.pos)
		signsExponent := (c == '+' || c == '-') && !prefixed && s.byteAt(s.pos-1)|0x20 == 'e'
		if c != '.' && !signsExponent || !isDigit(s.byteAt(s.pos+1)) {
			return
		}
		s.pos++
	}
}

func (s *scanner) string(t *token) {
	t.kind = tString
	var closed bool
	if strings.HasPrefix(s.text[s.pos:], tripleQuote) {
		closed = s.tripleQuoted()
	} else {
		closed = s.quoted(1, `"`)
	}
	if !closed {
		t.fault = faultUnclosed
	}
}

const tripleQuote = `"""`

// tripleQuoted ends at the last three of a run of quotes, so the text may end in one.
func (s *scanner) tripleQuoted() (closed bool) {
	for s.pos += len(tripleQuote); s.pos < len(s.text); s.pos++ {
		if s.text[s.pos] == '\\' {
			s.pos++
		} else if strings.HasPrefix(s.text[s.pos:], tripleQuote) {
			s.pos = len(s.text) - len(strings.TrimLeft(s.text[s.pos:], `"`))
			return true
		}
	}
	s.pos = len(s.text)
	return false
}

// quoted scans a one-line string that ends at any of closers. An unclosed one
// leaves out the brackets at the end of its line, which are most likely code.
func (s *scanner) quoted(openerSize int, closers string) (closed bool) {
	start := s.pos + openerSize
	escaped := false
	for s.pos = start; s.pos < len(s.text) && s.text[s.pos] != '\n'; {
		r, size := utf8.DecodeRuneInString(s.text[s.pos:])
		s.pos += size
		if !escaped && strings.ContainsRune(closers, r) {
			return true
		}
		escaped = !escaped && r == '\\'
	}
	s.pos = start + len(strings.TrimRight(s.text[start:s.pos], ")]}{,; \t\r"))
	return false
}

func (s *scanner) backtick(t *token) {
	if s.template != nil && s.braces == 0 && s.last.endsOperand() {
		// No literal can start here, so this one ends the enclosing literal.
		t.kind, t.fault, s.inText = tInterpClose, faultInterp, true
		return
	}
	s.pos++
	s.template, s.braces, s.inText = &template{s.template, s.braces}, 0, true
	t.kind = tTemplateOpen
}

func (s *scanner) templatePart() kind {
	start := s.pos
	for s.pos < len(s.text) && s.text[s.pos] != '`' && !strings.HasPrefix(s.text[s.pos:], "${") {
		if s.text[s.pos] == '\\' && s.pos+1 < len(s.text) {
			s.pos++
		}
		s.pos++
	}
	if s.pos > start {
		return tText
	}
	s.inText = false
	if s.text[s.pos] == '$' {
		s.pos += len("${")
		return tInterpOpen
	}
	s.pos++
	s.template, s.braces = s.template.outer, s.template.braces
	return tTemplateClose
}

func (s *scanner) comment(t *token) {
	t.kind = tComment
	second := s.byteAt(s.pos + 1)
	if second == '*' {
		t.fault = s.blockComment()
		return
	}
	if second != '#' && (second != '!' || s.pos > 0) {
		t.fault = faultComment
	}
	s.pos = s.lineEnd()
}

func (s *scanner) blockComment() fault {
	for depth := 0; s.pos < len(s.text); {
		switch rest := s.text[s.pos:]; {
		case strings.HasPrefix(rest, "#*"):
			depth++
			s.pos += 2
		case strings.HasPrefix(rest, "*#"):
			depth--
			s.pos += 2
		default:
			s.pos++
		}
		if depth == 0 {
			return faultNone
		}
	}
	return faultUnclosed
}

// atSlashComment reports whether the // at hand lacks a left operand, or is
// followed by what can only be prose.
func (s *scanner) atSlashComment(newline bool) bool {
	if newline && s.groups <= 0 || !s.last.endsOperand() && !s.last.isKeyword() || s.last == tRBrace {
		return true
	}
	ahead := scanner{text: s.text, pos: s.pos + len("//")}
	first, second := ahead.next(), ahead.next()
	if first.newline || second.newline || !first.kind.isWord() {
		return false
	}
	if second.kind == tName {
		return first.kind == tName && !slices.Contains(contextualWords, s.text[second.Start:second.End])
	}
	return first.kind == tName && (second.kind == tNumber || second.kind == tString)
}

func (s *scanner) symbol(t *token) {
	sym := symbolAt(s.text[s.pos:])
	if sym.text == "" {
		s.otherRune(t)
		return
	}
	s.pos += len(sym.text)
	t.kind, t.op = sym.kind, sym.op
	if sym.hint != "" {
		t.fault = faultForeign
	}
	switch t.kind {
	case tLParen, tLBrack:
		s.groups++
	case tRParen, tRBrack:
		s.groups--
	case tLBrace:
		s.braces++
	case tRBrace:
		if s.template != nil && s.braces == 0 {
			t.kind, s.inText = tInterpClose, true
		} else {
			s.braces--
		}
	}
}

// otherRune scans a name outside ASCII, or takes a pasted character for the one
// that it looks like.
func (s *scanner) otherRune(t *token) {
	r, size := utf8.DecodeRuneInString(s.text[s.pos:])
	if unicode.IsLetter(r) {
		s.word(t)
		return
	}
	t.kind, t.fault = tInvalid, faultRune
	plain := ""
	if r >= utf8.RuneSelf {
		plain = interp.DescribeRune(r).Plain
	}
	switch {
	case plain == `"`:
		s.quoted(size, `"“”«»″＂`)
		t.kind = tString
	case plain == "'":
		s.quoted(size, "'‘’′´＇")
		t.kind = tString
	case isBlank(r):
		s.pos = len(s.text) - len(strings.TrimLeftFunc(s.text[s.pos:], isBlank))
		t.kind = tIgnored
	case plain != "":
		sym := symbolAt(plain)
		s.pos += size
		t.kind, t.op = sym.kind, sym.op
	default:
		s.pos += size
	}
}

// isBlank reports whether r is invisible, yet not white space to the scanner.
func isBlank(r rune) bool { return !unicode.IsPrint(r) && !strings.ContainsRune("\n\t\r\f", r) }
