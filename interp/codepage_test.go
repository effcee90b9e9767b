package interp_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

func named(t testing.TB, name string) interp.CodePage {
	t.Helper()
	page, err := interp.CodePageNamed(name)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func TestCodePagesGoByManyNames(t *testing.T) {
	for want, names := range map[string][]string{
		"Windows-1251":      {"windows-1251", "CP1251", "1251", "Windows 1251", "win-1251"},
		"Windows-1252":      {"latin1", "ISO-8859-1", "cp1252"},
		"Shift JIS":         {"shift_jis", "Shift JIS", "Shift-JIS", "sjis", "cp932"},
		"GBK":               {"gbk", "GB2312", "cp936"},
		"EUC-KR":            {"euc-kr", "euc_kr", "cp949"},
		"KOI8-R":            {"koi8-r", "koi8r"},
		"ISO 8859-2":        {"latin2", "iso8859_2"},
		"IBM Code Page 850": {"cp850", "ibm850"},
	} {
		for _, name := range names {
			if got := named(t, name).String(); got != want {
				t.Errorf("%s is %s, want %s", name, got, want)
			}
		}
	}
	for name, want := range map[string]string{"": "unknown", "cp": "unknown", "cp1259": "unknown", "iso-2022-jp": "not supported", "cp037": "not supported"} {
		if _, err := interp.CodePageNamed(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want an error with %q", name, err, want)
		}
	}
}

func TestUnicodeIgnoresTheCodePage(t *testing.T) {
	for _, f := range textFiles {
		if f.encoding == "Windows-1252" || f.name == "one stray byte" {
			continue
		}
		if source, err := named(t, "gbk").DecodeSource("f", strings.NewReader(f.data)); err != nil || source.Text != f.text {
			t.Errorf("%s: got %+v and %v", f.name, source, err)
		}
	}
}

func TestTheWrongCodePageIsRefusedAtItsLine(t *testing.T) {
	_, err := named(t, "sjis").DecodeSource("f.ilu", strings.NewReader("a\r\nb\r\n\xff\xff\r\n"))
	if want := "cannot read f.ilu: line 3 is neither UTF-8 nor Shift JIS; name the right code page with --encoding"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

// Shift JIS has ≒ at both 0x81E0 and 0x8790.
const twoSpellings = "\x87\x90\r\n\x81\xe0\r\n\x87\x90 x\r\n"

func TestLinesThatAreNotEditedKeepTheirBytes(t *testing.T) {
	text, enc, err := named(t, "sjis").DecodeExact([]byte(twoSpellings))
	if err != nil || text != "≒\r\n≒\r\n≒ x\r\n" {
		t.Fatalf("got %q and %v", text, err)
	}
	if data, err := enc.Encode("表\r\n" + text); err != nil || string(data) != "\x95\x5c\r\n"+twoSpellings {
		t.Errorf("got %q and %v", data, err)
	}
	if _, err := enc.Encode(text + "é"); err == nil || !strings.Contains(err.Error(), "Shift JIS cannot store the character 'é'") {
		t.Errorf("a character that the code page lacks gives %v", err)
	}
}

func FuzzCodePagesAreReversible(f *testing.F) {
	for _, data := range []string{twoSpellings, "\x80\xa2\xe3", "\x98\xc0\xff", "\x88\x62\xa4\x40"} {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, name := range []string{"cp1250", "cp1251", "cp1253", "gbk", "gb18030", "big5", "sjis", "euc-jp", "euc-kr"} {
			text, enc, err := named(t, name).DecodeExact(data)
			if err != nil {
				continue
			}
			if again, err := enc.Encode(text); err != nil || !bytes.Equal(again, data) {
				t.Errorf("%q as %s came back as %q, %v", data, enc, again, err)
			}
		}
	})
}
