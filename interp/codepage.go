package interp

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// A CodePage says how to read files that are not Unicode, since such a file does not
// name its encoding. The zero value reads them as Windows-1252, and warns of those
// that do not come out as Western text.
type CodePage struct {
	name  string
	codec encoding.Encoding // nil unless a legacy code page is named
}

// commonCodePages are the examples in messages.
const commonCodePages = "windows-1250, windows-1251, windows-1252, gbk, big5, shift_jis or euc-kr"

// CodePageNamed returns the code page with a name such as "windows-1251", "cp932" or
// "Shift JIS". Unicode needs no name, so "utf-8" and "utf-16" read as the zero value does.
func CodePageNamed(name string) (CodePage, error) {
	if slices.Contains([]string{"utf8", "utf16", "utf16le", "utf16be", "utf32", "utf32le", "utf32be"}, bareName(name)) {
		return CodePage{name: strings.ToUpper(name)}, nil
	}
	codec := findCodec(name)
	if codec == nil {
		return CodePage{}, fmt.Errorf("unknown encoding %q: name a code page such as %s", name, commonCodePages)
	}
	page := CodePage{name: strings.Replace(fmt.Sprint(codec), "Windows ", "Windows-", 1), codec: codec}
	if !keepsASCII(codec) {
		return CodePage{}, errors.New("the encoding " + Visible(name) + " is not supported, since it does not keep ASCII as it is: convert the files to UTF-8")
	}
	return page, nil
}

// String names the code page. That of the zero value is "".
func (p CodePage) String() string { return p.name }

// findCodec knows the labels of the web, the titles of the single-byte code pages,
// and the numbers that Windows and DOS give them.
func findCodec(name string) encoding.Encoding {
	bare := bareName(name)
	number := strings.TrimLeftFunc(bare, unicode.IsLetter)
	if !slices.Contains([]string{"", "cp", "ibm", "ms", "win", "windows"}, strings.TrimSuffix(bare, number)) {
		number = ""
	}
	aliases := map[string]string{
		"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5",
		"shiftjis": "shift_jis", "eucjp": "euc-jp", "euckr": "euc-kr", "euccn": "gbk", "uhc": "euc-kr", "macroman": "macintosh",
	}
	for _, label := range []string{name, bare, aliases[bare], aliases[number], "windows-" + number} {
		if codec, err := htmlindex.Get(label); err == nil {
			return codec
		}
	}
	for _, codec := range charmap.All {
		if title := bareName(fmt.Sprint(codec)); title == bare || title == "ibmcodepage"+number {
			return codec
		}
	}
	return nil
}

// bareName drops what people write in several ways: case, spaces and dashes.
func bareName(name string) string {
	return strings.NewReplacer(" ", "", "-", "", "_", "").Replace(strings.ToLower(name))
}

// keepsASCII is false of EBCDIC, and of the encodings that shift by escapes. Files in
// the latter are valid UTF-8, and would never be read in the code page.
func keepsASCII(codec encoding.Encoding) bool {
	const probe = "a\x1b$B~{\n"
	text, err := codec.NewDecoder().String(probe)
	return err == nil && text == probe
}
