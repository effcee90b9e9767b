package buffer

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Matches returns where a query occurs in line n of a text. A query is plain text
// within one line, and ignores case unless it holds a capital.
func Matches(lines Lines, query string, n int) []Range {
	if query == "" {
		return nil
	}
	text := lines.Line(n)
	if !strings.ContainsFunc(query, unicode.IsUpper) {
		text, query = Fold(text), Fold(query)
	}
	var matches []Range
	for at := 0; ; {
		i := strings.Index(text[at:], query)
		if i < 0 {
			return matches
		}
		at += i + len(query)
		matches = append(matches, within(n, at-len(query), at))
	}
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
func (s Snapshot) Count(query string, p Pos) (index, total int) {
	for n := 1; n <= s.LineCount(); n++ {
		for _, match := range Matches(s, query, n) {
			if total++; match.From == p {
				index = total
			}
		}
	}
	return index, total
}

// Find selects the first match that starts at or after from or, backward, the
// last that starts before it. It goes on from the other end if need be.
func (b *Buffer) Find(query string, from Pos, backward bool) {
	from, direction := b.clamp(from), 1
	if backward {
		direction = -1
	}
	count := b.LineCount()
	for i := range count + 1 { // the first line comes twice, for its other part
		n := from.Line + i*direction
		matches := Matches(b, query, (n-1+count)%count+1)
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

// ReplaceMatch replaces the selection if it is a match, and selects the next.
func (b *Buffer) ReplaceMatch(query, with string) {
	if r := b.Selection(); slices.Contains(Matches(b, query, r.From.Line), r) {
		b.Replace(r, with)
	}
	b.Find(query, b.Selection().From, false)
}

// ReplaceAll replaces every match in one undo step, and counts them.
func (b *Buffer) ReplaceAll(query, with string) (count int) {
	b.step(single, func() {
		for n := b.LineCount(); n >= 1; n-- {
			matches := Matches(b, query, n)
			if matches == nil {
				continue
			}
			// One edit for each line, or a long one would be copied for each match.
			text, kept := b.Line(n), []string{""}
			for i, match := range matches[1:] {
				kept = append(kept, text[matches[i].To.Byte:match.From.Byte])
			}
			b.replace(Range{matches[0].From, matches[len(matches)-1].To}, strings.Join(kept, with)+with)
			count += len(matches)
		}
	})
	return count
}
