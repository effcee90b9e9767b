// Package scan splits layouts, domains and CIC into tokens for highlighting, and
// counts them before a file is parsed.
//
// The YAML parser shows no tokens and stops at the first error, so this is a
// scanner of its own. It knows just enough YAML to find scalars, and remembers
// nothing from one line to the next but open brackets.
package scan

import (
	"iter"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/compile"
	"github.com/illu-ide/illu/interp/chil/internal/document"
	"github.com/illu-ide/illu/interp/chil/internal/domain"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

const blanks = " \t\n"

// Tokens is [interp.Language.Scan].
func Tokens(text string) iter.Seq[interp.Token] {
	return func(yield func(interp.Token) bool) {
		s := scanner{text: text, yield: yield}
		s.run()
	}
}

type scanner struct {
	text    string
	yield   func(interp.Token) bool
	stopped bool

	// trustsBrackets keeps a bracket open until it is closed, as the parser does.
	trustsBrackets bool

	at, lineStart int
	data          bool   // in a constructor or a literal, where words mean nothing
	brackets      []bool // data, as it was at each open one
}

func (s *scanner) run() {
	for s.skipBlanks(); s.at < len(s.text) && !s.stopped; s.skipBlanks() {
		s.token()
	}
}

func (s *scanner) emit(start, end int, class interp.TokenClass) {
	s.at = end
	if start < end && !s.stopped {
		s.stopped = !s.yield(interp.Token{Start: start, End: end, Class: class, Nested: len(s.brackets) > 0})
	}
}

func (s *scanner) skipBlanks() {
	for ; s.at < len(s.text) && s.blankAt(s.at); s.at++ {
		if s.text[s.at] != '\n' {
			continue
		}
		// A word at the margin starts a stream, so a bracket left open spoils no more.
		s.lineStart = s.at + 1
		if !s.trustsBrackets && value.NameLength(s.text[s.lineStart:]) > 0 {
			s.brackets = nil
		}
		s.data = s.data && len(s.brackets) > 0
	}
}

func (s *scanner) blankAt(i int) bool {
	return i >= len(s.text) || strings.Contains(blanks, s.text[i:i+1])
}

func (s *scanner) lineEnd(from int) int {
	if n := strings.IndexByte(s.text[from:], '\n'); n >= 0 {
		return from + n
	}
	return len(s.text)
}

func (s *scanner) token() {
	start, inside := s.at, len(s.brackets) > 0
	switch b := s.text[start]; {
	case b == '#' || b == '%' && start == s.lineStart:
		s.emit(start, s.lineEnd(start), interp.TokenComment)
	case start == s.lineStart && strings.HasPrefix(s.text[start:], "---") && s.blankAt(start+3):
		s.emit(start, start+3, interp.TokenPunctuation)
	case b == '[' || b == '{':
		s.emit(start, start+1, interp.TokenPunctuation)
		s.brackets = append(s.brackets, s.data)
	case inside && (b == ']' || b == '}' || b == ','):
		s.emit(start, start+1, interp.TokenPunctuation)
		s.data = s.brackets[len(s.brackets)-1]
		if b != ',' {
			s.brackets = s.brackets[:len(s.brackets)-1]
		}
	case b == ':' && inside, strings.IndexByte("-?:", b) >= 0 && s.blankAt(start+1):
		s.emit(start, start+1, interp.TokenPunctuation)
	case b == '"' || b == '\'':
		s.emit(start, s.quoteEnd(start), interp.TokenString)
	case !inside && (b == '|' || b == '>'):
		s.emit(start, s.blockEnd(start), interp.TokenString)
	case b == '&':
		s.emit(start, s.propertyEnd(start), interp.TokenName)
	case b == '!':
		s.emit(start, s.propertyEnd(start), interp.TokenInvalid)
	case strings.IndexByte("*@`]},", b) >= 0:
		s.emit(start, s.plainEnd(start), interp.TokenInvalid)
	default:
		s.plain(start, s.plainEnd(start))
	}
}

// propertyEnd finds the end of an anchor or a tag, which a value can follow.
func (s *scanner) propertyEnd(start int) int {
	if n := strings.IndexAny(s.text[start:], blanks+",[]{}"); n >= 0 {
		return start + n
	}
	return len(s.text)
}

func (s *scanner) quoteEnd(start int) int {
	quote := s.text[start]
	for i := start + 1; i < len(s.text); i++ {
		if s.text[i] == quote {
			return i + 1
		} else if s.text[i] == '\\' && quote == '"' {
			i++
		}
	}
	return len(s.text)
}

// blockEnd finds the last line that is indented more than the key of a block scalar.
func (s *scanner) blockEnd(start int) int {
	before := s.text[s.lineStart:start]
	key := strings.TrimLeft(before, " -")
	parent := len(before) - len(key)
	if key == "" {
		parent = max(strings.LastIndexByte(before, '-'), 0)
	}
	end := s.lineEnd(start)
	for next := end; next < len(s.text); {
		line := s.text[next+1 : s.lineEnd(next+1)]
		next += 1 + len(line)
		if rest := strings.TrimLeft(line, " "); rest != "" && len(line)-len(rest) <= parent {
			break
		} else if rest != "" {
			end = next
		}
	}
	return end
}

func (s *scanner) plainEnd(start int) int {
	end := start + 1
	for ; end < len(s.text); end++ {
		b := s.text[end]
		if b == '\n' || b == ':' && s.blankAt(end+1) || b == '#' && s.blankAt(end-1) ||
			len(s.brackets) > 0 && strings.IndexByte(",[]{}", b) >= 0 {
			break
		}
	}
	return start + len(strings.TrimRight(s.text[start:end], blanks))
}

func (s *scanner) plain(start, end int) {
	text := s.text[start:end]
	isKey := strings.HasPrefix(strings.TrimLeft(s.text[end:], " \t"), ":")
	switch v := document.Resolve(text); {
	case isKey && s.data:
		s.emit(start, end, interp.TokenName)
	case isKey:
		s.words(start, end, true)
	case v == nil:
		s.emit(start, end, interp.TokenInvalid)
	case v.Kind() == value.KindNumber:
		s.emit(start, end, interp.TokenNumber)
	case v.Kind() != value.KindString || text == "$":
		s.emit(start, end, interp.TokenConstant)
	case s.data:
		s.emit(start, end, interp.TokenString)
	default:
		s.words(start, end, false)
	}
}

// words splits a scalar at each |, @ and ->.
func (s *scanner) words(start, end int, isKey bool) {
	mark := ""
	for at := start; ; at++ {
		next := markAt(s.text[at:end])
		if next == "" && at < end {
			continue
		}
		word := strings.TrimLeft(s.text[start:at], blanks)
		start, word = at-len(word), strings.TrimRight(word, blanks)
		class := interp.TokenName
		if isKey && start == s.lineStart && len(s.brackets) == 0 {
			class = interp.TokenFunction
		} else if mark == "" || mark == "|" {
			class = classOf(word)
			s.data = isKey && (word == "?" || class == interp.TokenBuiltin && word != "filter")
		}
		s.emit(start, start+len(word), class)
		s.emit(at, at+len(next), interp.TokenOperator)
		if at == end {
			return
		}
		mark, start, at = next, at+len(next), at+len(next)-1
	}
}

func markAt(text string) string {
	for _, mark := range [...]string{"|", "@", "->"} {
		if strings.HasPrefix(text, mark) {
			return mark
		}
	}
	return ""
}

func classOf(word string) interp.TokenClass {
	switch {
	case slices.Contains(compile.Connectors(), word):
		return interp.TokenKeyword
	case leaf.Find(word) != nil:
		return interp.TokenBuiltin
	case domain.IsWord(word):
		return interp.TokenType
	}
	return interp.TokenName
}
