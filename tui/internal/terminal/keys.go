package terminal

import (
	"strings"
	"unicode"
	"unicode/utf8"

	tea "charm.land/bubbletea/v2"
	uv "github.com/charmbracelet/ultraviolet"
)

// usKeys maps the letters of the standard Russian, Ukrainian, Greek and Hebrew layouts
// to what the same keys type on a US keyboard, for terminals that do not tell.
var usKeys = pairLetters(
	"йцукенгшщзхъфывапролджэячсмитьбюё", "qwertyuiop[]asdfghjkl;'zxcvbnm,.`",
	"їіє", "]s'",
	"ςερτυθιοπασδφγηξκλζχψωβνμ", "wertyuiopasdfghjklzxcvbnm",
	"קראטוןםפשדגכעיחלךףזסבהנמצתץ", "ertyuiopasdfghjkl;zxcvbnm,.",
)

func pairLetters(rows ...string) map[rune]rune {
	pairs := map[rune]rune{}
	for i := 0; i < len(rows); i += 2 {
		for column, letter := range []rune(rows[i]) {
			pairs[letter] = rune(rows[i+1][column])
		}
	}
	return pairs
}

// keypadKeys maps the keypad without Num Lock to the keys that it stands for.
var keypadKeys = map[rune]rune{
	uv.KeyKpEnter: uv.KeyEnter, uv.KeyKpInsert: uv.KeyInsert, uv.KeyKpDelete: uv.KeyDelete,
	uv.KeyKpLeft: uv.KeyLeft, uv.KeyKpRight: uv.KeyRight, uv.KeyKpUp: uv.KeyUp, uv.KeyKpDown: uv.KeyDown,
	uv.KeyKpHome: uv.KeyHome, uv.KeyKpEnd: uv.KeyEnd, uv.KeyKpPgUp: uv.KeyPgUp, uv.KeyKpPgDown: uv.KeyPgDown,
}

// Normalize gives a key the name that bindings use, whatever the terminal and the
// layout: Ctrl-ы is "ctrl+s", and xterm's "ctrl+shift+Z" is "ctrl+shift+z". A key that
// types text still types that text.
func Normalize(key uv.Key) uv.Key {
	if code, ok := keypadKeys[key.Code]; ok {
		key.Code = code
	}
	if key.Text == "" {
		key.Code = latinCode(key)
		key.BaseCode = 0 // it would name the key, and AZERTY's Ctrl-A would be Ctrl-Q
	} else if key.Text == string(key.BaseCode) && key.Code != key.BaseCode && unicode.IsLetter(key.Code) {
		key.Text = string(unicode.ToUpper(key.Code)) // the decoder takes the base key for the shifted one
	}
	return key
}

// AsCommand returns a key for use where letters are commands: т is n, and Т is N.
func AsCommand(key tea.KeyPressMsg) tea.KeyPressMsg {
	letter, size := utf8.DecodeRuneInString(key.Text)
	code := latinCode(uv.Key{Code: letter, BaseCode: key.BaseCode})
	if size != len(key.Text) || key.Text == "" || code == unicode.ToLower(letter) {
		return key
	}
	key.Code, key.Text = code, string(code)
	if unicode.IsUpper(letter) {
		key.Text = strings.ToUpper(key.Text)
	}
	return key
}

// latinCode returns a key's own small letter or sign if that is Latin, so that AZERTY
// and Dvorak keep theirs, and otherwise that of the same key on a US keyboard.
func latinCode(key uv.Key) rune {
	code := unicode.ToLower(key.Code)
	switch {
	case code < utf8.RuneSelf || code > unicode.MaxRune || unicode.Is(unicode.Latin, code):
		return code
	case key.BaseCode != 0:
		return key.BaseCode
	case usKeys[code] != 0:
		return usKeys[code]
	}
	return code
}
