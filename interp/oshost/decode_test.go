package oshost

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

const thanks1251 = "\xd1\xef\xe0\xf1\xe8\xe1\xee\n"

// cyrillicHost has a file and two lines of input in Windows-1251.
func cyrillicHost(t *testing.T, config Config) (h *Host, file string) {
	t.Helper()
	config.Dir, config.Input = t.TempDir(), TextInput(thanks1251+thanks1251)
	file = filepath.Join(config.Dir, "a.txt")
	if err := os.WriteFile(file, []byte(thanks1251), 0o600); err != nil {
		t.Fatal(err)
	}
	return New(config), file
}

func TestWhatIsMisreadIsNamedOnce(t *testing.T) {
	var stderr strings.Builder
	h, file := cyrillicHost(t, Config{Stderr: &stderr})
	for _, path := range []string{"a.txt", "./a.txt", file} {
		h.Do(interp.Call{Effect: interp.EffectReadFile, Path: path})
		h.Do(interp.Call{Effect: interp.EffectInput})
	}
	got := stderr.String()
	if !strings.HasPrefix(got, "a.txt:1:1: warning") || !strings.Contains(got, "<stdin>:1:1: warning") || strings.Count(got, "--encoding") != 2 {
		t.Errorf("the warnings are:\n%s", got)
	}
}

func TestANamedCodePageHoldsForInputAndAppending(t *testing.T) {
	page, err := interp.CodePageNamed("windows-1251")
	if err != nil {
		t.Fatal(err)
	}
	h, file := cyrillicHost(t, Config{CodePage: page, Warn: func(d interp.Diagnostic) { t.Error(d.Report()) }})
	expect(t, h.Do(interp.Call{Effect: interp.EffectInput}), interp.Answer{Text: "Спасибо"})
	for path, want := range map[string]string{"a.txt": "Спасибо\nдруг", "new.txt": "друг"} {
		expect(t, h.Do(interp.Call{Effect: interp.EffectAppendFile, Path: path, Text: "друг"}), interp.Answer{})
		expect(t, h.Do(interp.Call{Effect: interp.EffectReadFile, Path: path}), interp.Answer{Text: want})
	}
	if answer := h.Do(interp.Call{Effect: interp.EffectAppendFile, Path: "a.txt", Text: "é"}); answer.Err == nil {
		t.Error("a character that the code page lacks was appended")
	}
	if data, _ := os.ReadFile(file); string(data) != thanks1251+"\xe4\xf0\xf3\xe3" {
		t.Errorf("the file holds %q", data)
	}
}

// The first line alone would be valid UTF-8.
func TestAFileOfInputIsDecodedAsAWhole(t *testing.T) {
	page, err := interp.CodePageNamed("gbk")
	if err != nil {
		t.Fatal(err)
	}
	h := New(Config{CodePage: page, Input: FileInput("in.txt", []byte("\xd2\xbb\r\n\xc4\xe3\xba\xc3\r\n"))})
	for _, want := range []string{"一", "你好"} {
		expect(t, h.Do(interp.Call{Effect: interp.EffectInput}), interp.Answer{Text: want})
	}
}
