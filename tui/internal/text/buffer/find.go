package buffer

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Query is plain text to find, within one line.
type Query struct {
	Text       string
	MatchCase  bool
	WholeWords bool  // a match may not start or end in the middle of a word
	Within     Range // where to look; if it is empty, everywhere
}

// NewQuery returns a query that ignores case unless it holds a capital.
func NewQuery(text string) Query {
	return Query{Text: text, MatchCase: strings.ContainsFunc(text, unicode.IsUpper)}
}

// Matches returns where the [NewQuery] of a text occurs in line n.
func Matches(lines Lines, text string, n int) []Range { return NewQuery(text).InLine(lines, n) }

// InLine returns the matches in line n.
func (q Query) InLine(lines Lines, n int) []Range {
	line, wanted := lines.Line(n), q.Text
	at, end := q.bounds(n, len(line))
	if wanted == "" || at >= end {
		return nil
	}
	if !q.MatchCase {
		line, wanted = Fold(line), Fold(wanted)
	}
	var matches []Range
	for {
		i := strings.Index(line[at:end], wanted)
		if i < 0 {
			return matches
		}
		from, to := at+i, at+i+len(wanted)
		if q.WholeWords && (insideWord(line, from) || insideWord(line, to)) {
			at = from + 1
			continue
		}
		matches, at = append(matches, within(n, from, to)), to
	}
}

// bounds returns the bytes of line n in which to look.
func (q Query) bounds(n, length int) (from, to int) {
	if q.Within.Empty() {
		return 0, length
	}
	if n < q.Within.From.Line || n > q.Within.To.Line {
		return 0, 0
	}
	if n == q.Within.From.Line {
		from = q.Within.From.Byte
	}
	if n == q.Within.To.Line {
		return from, min(q.Within.To.Byte, length)
	}
	return from, length
}

// insideWord reports whether there is a part of a word on both sides of an offset.
func insideWord(line string, i int) bool {
	_, size := utf8.DecodeLastRuneInString(line[:i])
	return classOf(line[i-size:i]) == word && classOf(line[i:]) == word
}

// Fold puts text in lower case, as far as that leaves every offset as it is.
func Fold(text string) string {
	var folded []byte
	for i, r := range text {
		if r < utf8.RuneSelf && (r < 'A' || r > 'Z') {
			continue
		}
		// Going through upper case joins variants, such as the two small sigmas.
		if lower := unicode.ToLower(unicode.ToUpper(r)); lower != r && utf8.RuneLen(lower) == utf8.RuneLen(r) {
			if folded == nil {
				folded = []byte(text)
			}
			utf8.EncodeRune(folded[i:], lower)
		}
	}
	if folded == nil {
		return text
	}
	return string(folded)
}

// Count returns how many matches there are, and which of them, from 1, starts
// at p; 0 if none does.
func (s Snapshot) Count(query Query, p Pos) (index, total int) {
	for n := 1; n <= s.LineCount(); n++ {
		for _, match := range query.InLine(s, n) {
			total++
			if match.From == p {
				index = total
			}
		}
	}
	return index, total
}

// Find selects the first match that starts at or after from or, backward, the
// last that starts before it. It goes on from the other end if need be.
func (b *Buffer) Find(query Query, from Pos, backward bool) {
	from, direction := b.clamp(from), 1
	if backward {
		direction = -1
	}
	count := b.LineCount()
	for i := range count + 1 { // the first line comes twice, for its other part
		n := from.Line + i*direction
		matches := query.InLine(b, (n-1+count)%count+1)
		if backward {
			slices.Reverse(matches)
		}
		for _, match := range matches {
			if i > 0 || match.From.Before(from) == backward {
				b.jump(match.From, false)
				b.jump(match.To, true)
				return
			}
		}
	}
}
