package interp

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrBinary reports data that is not text in any known [Encoding].
var ErrBinary = errors.New("it is a binary file, not text")

// An Encoding is the way in which a file stores its characters. The zero value
// is UTF-8 without a byte-order mark.
type Encoding struct {
	charset charset
	marked  bool // the file starts with a byte-order mark

	page      CodePage   // of charsetLegacy
	spellings *spellings // nil unless the code page's encoder would change the file
}

type charset uint8

// UTF-32 comes before UTF-16 because its little-endian mark starts with the
// other's.
const (
	charsetUTF8 charset = iota
	charsetUTF32LE
	charsetUTF32BE
	charsetUTF16LE
	charsetUTF16BE
	charsetLegacy
)

var charsets = [...]struct{ name, mark string }{
	charsetUTF8:    {"UTF-8", "\xef\xbb\xbf"},
	charsetUTF32LE: {"UTF-32LE", "\xff\xfe\x00\x00"},
	charsetUTF32BE: {"UTF-32BE", "\x00\x00\xfe\xff"},
	charsetUTF16LE: {"UTF-16LE", "\xff\xfe"},
	charsetUTF16BE: {"UTF-16BE", "\xfe\xff"},
	charsetLegacy:  {}, // its CodePage has the name
}

// Decode returns a text file's content as valid UTF-8 with "\n" line ends. It
// is [DecodeExact] followed by [Normalize].
func Decode(data []byte) (text string, enc Encoding, err error) {
	text, enc, err = DecodeExact(data)
	return Normalize(text), enc, err
}

// DecodeExact returns a text file's characters in such a way that
// enc.Encode(text) is data again: line ends stay as they are, and so do stray
// bytes in a file that is otherwise UTF-8.
//
// It reads UTF-8, UTF-16 (also without a byte-order mark, if much of the text
// is ASCII), UTF-32 with a mark, and Windows-1252.
func DecodeExact(data []byte) (text string, enc Encoding, err error) {
	return CodePage{}.DecodeExact(data)
}

// DecodeExact is like the function [DecodeExact], with p in place of Windows-1252.
func (p CodePage) DecodeExact(data []byte) (text string, enc Encoding, err error) {
	enc = p.detect(data)
	text, err = enc.decode(data)
	if strings.Contains(text, "\x00") {
		err = ErrBinary
	}
	if err != nil {
		return "", Encoding{}, err
	}
	if enc.charset == charsetLegacy && p.table() == nil {
		enc.spellings = p.spellingsOf(string(data), text)
	}
	return text, enc, nil
}

// DecodeData is [Decode] for what a program reads, which unlike its source may
// hold NULs, as long as it is valid UTF-8 or names its encoding.
func DecodeData(data []byte) (string, error) {
	text, _, err := CodePage{}.DecodeData("", data)
	return text, err
}

// DecodeData is like the function [DecodeData], with p in place of Windows-1252. The
// warning is as [Source.Warning], about the file of that name.
func (p CodePage) DecodeData(name string, data []byte) (text string, warning *Diagnostic, err error) {
	enc := p.detect(data)
	text, err = enc.decode(data)
	if !enc.marked && enc.charset != charsetUTF8 && utf8.Valid(data) && (err != nil || !mostlyAlphabetic(text)) {
		text, err = string(data), nil // NULs between words only looked like UTF-16
	}
	if err != nil {
		return "", nil, err
	}
	if enc.firstMisread(text) < 0 {
		return Normalize(text), nil, nil // sparing a large file the index of its lines
	}
	source := enc.Source(name, text)
	return source.Text, source.Warning, nil
}

// mostlyAlphabetic tells real UTF-16 from pairs of ASCII bytes that were taken
// for it, which come out as ideographs and symbols.
func mostlyAlphabetic(text string) bool {
	const firstPair = '\t' << 8
	balance := 0
	for _, r := range text {
		if r < firstPair {
			balance++
		} else {
			balance -= 3
		}
	}
	return balance >= 0
}

func (e Encoding) decode(data []byte) (text string, err error) {
	body := data[len(e.mark()):]
	switch e.charset {
	case charsetUTF8:
		text = string(body)
	case charsetLegacy:
		if manyControls(string(body)) {
			return "", ErrBinary
		}
		return e.page.decodeLegacy(string(body))
	default:
		text, err = e.decodeWide(body)
	}
	// Control characters count against the data only if its encoding is a guess.
	guessed := !e.marked && (e.charset != charsetUTF8 || !utf8.ValidString(text))
	if guessed && (err != nil || strings.Contains(text, "\x00") || manyControls(text)) {
		err = ErrBinary
	}
	return text, err
}

// Normalize turns text from [DecodeExact] into what programs see: CRLF and CR
// become "\n", and a stray byte becomes the character that it is in
// Windows-1252. Each takes one column, before as after.
func Normalize(text string) string {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	text = strings.ReplaceAll(text, "\r", "\n")
	if utf8.ValidString(text) {
		return text
	}
	var b strings.Builder
	b.Grow(len(text))
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			r = runeOf(charmap.Windows1252, text[i])
		}
		b.WriteRune(r)
	}
	return b.String()
}

// Encode returns the bytes of a file that holds text. It fails, and names the
// character, rather than store something else in its place.
func (e Encoding) Encode(text string) ([]byte, error) {
	data := []byte(e.mark())
	if e.charset == charsetUTF8 {
		return append(data, text...), nil
	}
	if !utf8.ValidString(text) {
		return nil, fmt.Errorf("%s cannot store bytes that are not valid text", e)
	}
	if e.charset == charsetLegacy {
		return e.encodeLegacy(text)
	}
	body, err := e.wide().NewEncoder().String(text)
	return append(data, body...), err
}

// String names the encoding, such as "UTF-8" or "UTF-16LE with BOM".
func (e Encoding) String() string {
	if e.charset == charsetLegacy {
		return e.page.title()
	}
	if e.marked {
		return charsets[e.charset].name + " with BOM"
	}
	return charsets[e.charset].name
}

func (e Encoding) mark() string {
	if e.marked {
		return charsets[e.charset].mark
	}
	return ""
}

// wide returns the codec of a UTF-16 or UTF-32 encoding.
func (e Encoding) wide() encoding.Encoding {
	switch e.charset {
	case charsetUTF32LE:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case charsetUTF32BE:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case charsetUTF16LE:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	default:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
}

// decodeWide refuses damaged data, which could not be saved as it came.
func (e Encoding) decodeWide(body []byte) (string, error) {
	text, err := e.wide().NewDecoder().String(string(body))
	if err == nil && strings.ContainsRune(text, utf8.RuneError) {
		if again, _ := e.wide().NewEncoder().String(text); again != string(body) {
			err = fmt.Errorf("it starts as %s text, but holds an incomplete character", charsets[e.charset].name)
		}
	}
	return text, err
}

func (p CodePage) detect(data []byte) Encoding {
	for c, set := range charsets {
		if set.mark != "" && bytes.HasPrefix(data, []byte(set.mark)) {
			return Encoding{charset: charset(c), marked: true}
		}
	}
	switch {
	case bytes.IndexByte(data, 0) >= 0:
		return Encoding{charset: guessUTF16(data)}
	case utf8.Valid(data) || p.mostlyUTF8(data):
		return Encoding{}
	}
	return Encoding{charset: charsetLegacy, page: p}
}

// guessUTF16 looks for the zero bytes that ASCII leaves on one side of each
// unit. Failing that it gives UTF-8, in which they mark the data as binary.
func guessUTF16(data []byte) charset {
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	evident := func(side int) bool { return zeros[side]*8 >= len(data) && zeros[side] > 4*zeros[1-side] }
	switch {
	case evident(1):
		return charsetUTF16LE
	case evident(0):
		return charsetUTF16BE
	}
	return charsetUTF8
}

// mostlyUTF8 tells UTF-8 with a few stray bytes from the code page.
func (p CodePage) mostlyUTF8(data []byte) bool {
	var sound, stray int
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		switch {
		case size == 1 && r == utf8.RuneError:
			stray++
		case size == 2 && data[0] >= 0xc7 && strings.ContainsRune("’“”…«»\u00a0", runeOf(charmap.Windows1252, data[1])):
			// Just as likely the end of a word in Windows-1252, as in „groß“.
		case size > 1:
			sound++
		}
		data = data[size:]
	}
	if p.codec != nil && p.codec != charmap.Windows1252 {
		// In GBK and EUC-KR about one character in five is valid UTF-8 by chance.
		return sound > 4*stray
	}
	return sound >= stray
}

// manyControls reports whether text has more odd control characters than a
// text file would. In random bytes about one in ten is such.
func manyControls(text string) bool {
	controls := 0
	for _, b := range []byte(text) {
		if b < '\t' || b > '\r' && b < ' ' && b != '\x1b' {
			controls++
		}
	}
	return controls*32 > len(text)
}
