package interp

import (
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// decodeLegacy refuses bytes that mean nothing in the code page, since the file is
// then in another.
func (p CodePage) decodeLegacy(data string) (string, error) {
	text := p.decodeLossy(data)
	if at := strings.IndexRune(text, utf8.RuneError); at >= 0 {
		line := strings.Count(Normalize(text[:at]), "\n") + 1
		return "", fmt.Errorf("line %d is neither UTF-8 nor %s; name the right code page with --encoding", line, p.title())
	}
	return text, nil
}

// title is the name of the code page that is in force.
func (p CodePage) title() string {
	if p.codec == nil {
		return "Windows-1252"
	}
	return p.name
}

// table returns the code page in force if it has one byte for each character, or nil.
func (p CodePage) table() *charmap.Charmap {
	if p.codec == nil {
		return charmap.Windows1252
	}
	table, _ := p.codec.(*charmap.Charmap)
	return table
}

// decodeLossy gives U+FFFD for the bytes that it cannot read.
func (p CodePage) decodeLossy(data string) string {
	table := p.table()
	if table == nil {
		text, _ := p.codec.NewDecoder().String(data) // a decoder substitutes, and never fails
		return text
	}
	var text strings.Builder
	text.Grow(len(data))
	for _, b := range []byte(data) {
		text.WriteRune(runeOf(table, b))
	}
	return text.String()
}

// runeOf reads the unassigned bytes from 0x80 to 0x9F as the control characters of
// the same number, as Windows does, so that they can be written back.
func runeOf(table *charmap.Charmap, b byte) rune {
	r := table.DecodeByte(b)
	if r == utf8.RuneError && unicode.IsControl(rune(b)) {
		return rune(b)
	}
	return r
}

// encodeExact reports false unless the result would be read as the same text again.
func (p CodePage) encodeExact(text string) (string, bool) {
	table := p.table()
	if table == nil {
		data, err := p.codec.NewEncoder().String(text)
		return data, err == nil && p.decodeLossy(data) == text
	}
	data := make([]byte, 0, len(text))
	for _, r := range text {
		b, ok := table.EncodeRune(r)
		if !ok {
			b = byte(r)
		}
		if r == utf8.RuneError || runeOf(table, b) != r {
			return "", false
		}
		data = append(data, b)
	}
	return string(data), true
}

// cannotStore names the first character of a text that the code page cannot store.
func (p CodePage) cannotStore(text string) error {
	for _, r := range text {
		if _, ok := p.encodeExact(string(r)); !ok {
			return fmt.Errorf("%s cannot store the character %q (%U)", p.title(), r, r)
		}
	}
	return fmt.Errorf("%s cannot store the text %q", p.title(), Clip(text, 40))
}

// spellings remembers the bytes of a file's lines. Shift JIS, GBK and Big5 have two
// codes for some characters, and an encoder knows only one.
type spellings struct {
	ofLine map[string][]string // for each line's text, the bytes of each time it occurs
}

// spellingsOf returns nil if encoding the text gives the data back anyway.
func (p CodePage) spellingsOf(data, text string) *spellings {
	if again, ok := p.encodeExact(text); ok && again == data {
		return nil
	}
	s := &spellings{ofLine: map[string][]string{}}
	for line := range linesAndEnds(data) {
		text := p.decodeLossy(line)
		s.ofLine[text] = append(s.ofLine[text], line)
	}
	return s
}

// encodeLegacy writes the lines that the file had in the bytes that they had.
func (e Encoding) encodeLegacy(text string) ([]byte, error) {
	var known map[string][]string
	if e.spellings != nil {
		known = e.spellings.ofLine
	}
	data := make([]byte, 0, len(text))
	written := map[string]int{}
	for line := range linesAndEnds(text) {
		if forms := known[line]; written[line] < len(forms) {
			data = append(data, forms[written[line]]...)
			written[line]++
			continue
		}
		encoded, ok := e.page.encodeExact(line)
		if !ok {
			return nil, e.page.cannotStore(line)
		}
		data = append(data, encoded...)
	}
	return data, nil
}

// linesAndEnds yields the lines of a text, and each CR and LF by itself. No code page
// has either byte inside a character.
func linesAndEnds(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for text != "" {
			end := strings.IndexAny(text, "\r\n")
			if end < 0 {
				end = len(text)
			}
			end = max(end, 1)
			if !yield(text[:end]) {
				return
			}
			text = text[end:]
		}
	}
}
