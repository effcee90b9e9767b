package buffer

import (
	"iter"
	"strings"
)

// The brackets, in pairs.
const (
	openers = "([{"
	closers = ")]}"
)

// How far a search for a bracket goes, so that one without a partner costs the
// same in any text.
const (
	reachLines = 500
	reachBytes = 32 << 10
)

// MatchBracket returns the bracket at the cursor or else just before it, and
// its partner. Brackets in strings and comments do not count.
func (b *Buffer) MatchBracket() (at, partner Pos, ok bool) {
	cursor := b.Cursor()
	for _, at := range []Pos{cursor, {cursor.Line, cursor.Byte - 1}} {
		if partner, ok := b.partnerOf(at); ok {
			return at, partner, true
		}
	}
	return Pos{}, Pos{}, false
}

func (b *Buffer) partnerOf(at Pos) (Pos, bool) {
	text := b.Line(at.Line)
	if at.Byte < 0 || at.Byte >= len(text) {
		return Pos{}, false
	}
	own, direction := text[at.Byte], 1
	kind := strings.IndexByte(openers, own)
	if kind < 0 {
		kind, direction = strings.IndexByte(closers, own), -1
	}
	if kind < 0 || !b.options.IsCode(at) {
		return Pos{}, false
	}
	depth := 1
	for p, bracket := range b.brackets(at, direction, reachLines, string([]byte{openers[kind], closers[kind]})) {
		if bracket == own {
			depth++
		} else {
			depth--
		}
		if depth == 0 {
			return p, true
		}
	}
	return Pos{}, false
}

// unclosed returns what would close the last bracket before p, on its line, that
// is still open there.
func (b *Buffer) unclosed(p Pos) (closer string, ok bool) {
	depth := 0
	for _, bracket := range b.brackets(p, -1, 1, openers+closers) {
		switch kind := strings.IndexByte(openers, bracket); {
		case kind < 0:
			depth++
		case depth == 0:
			return closers[kind : kind+1], true
		default:
			depth--
		}
	}
	return "", false
}

// brackets yields those of a set that are code, going away from a position in a
// direction, 1 or -1, over at most so many lines.
func (b *Buffer) brackets(from Pos, direction, lines int, set string) iter.Seq2[Pos, byte] {
	return func(yield func(Pos, byte) bool) {
		budget := reachBytes
		for n := from.Line; n >= 1 && n <= b.LineCount() && (n-from.Line)*direction < lines; n += direction {
			text, i := b.Line(n), 0
			if n == from.Line {
				i = from.Byte + direction
			} else if direction < 0 {
				i = len(text) - 1
			}
			for ; i >= 0 && i < len(text); i += direction {
				budget--
				if budget < 0 {
					return
				}
				p := Pos{n, i}
				if strings.IndexByte(set, text[i]) >= 0 && b.options.IsCode(p) && !yield(p, text[i]) {
					return
				}
			}
		}
	}
}
