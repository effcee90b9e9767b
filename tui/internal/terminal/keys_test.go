package terminal

import (
	"testing"

	tea "charm.land/bubbletea/v2"
	uv "github.com/charmbracelet/ultraviolet"
)

func decodeKey(t *testing.T, sequence string) tea.KeyPressMsg {
	t.Helper()
	_, event := new(uv.EventDecoder).Decode([]byte(sequence))
	key, ok := event.(uv.KeyPressEvent)
	if !ok {
		t.Fatalf("%q is %#v", sequence, event)
	}
	return tea.KeyPressMsg(Normalize(uv.Key(key)))
}

func TestNormalize(t *testing.T) {
	for _, c := range []struct{ what, sequence, want string }{
		{"Russian", "\x1b[1089::99;5u", "ctrl+c"},
		{"Russian with Shift", "\x1b[1103:1071:122;6u", "ctrl+shift+z"},
		{"Russian with both locks", "\x1b[1099::115;197u", "ctrl+s"},
		{"Russian with no base key", "\x1b[1099;5u", "ctrl+s"},
		{"Russian in xterm", "\x1b[27;6;1071~", "ctrl+shift+z"},
		{"Russian with Alt", "\x1bи", "alt+b"},
		{"Bulgarian, unlike Russian", "\x1b[1103::115;5u", "ctrl+s"},
		{"Greek with no base key", "\x1b[963;5u", "ctrl+s"},
		{"Hebrew with no base key", "\x1b[1491;5u", "ctrl+s"},
		{"Thai", "\x1b[3627::115;5u", "ctrl+s"},
		{"AZERTY", "\x1b[122::119;5u", "ctrl+z"},
		{"Dvorak", "\x1b[115::59;5u", "ctrl+s"},
		{"Dvorak's sign where Q is", "\x1b[39::113;5u", "ctrl+'"},
		{"German", "\x1b[246::59;5u", "ctrl+ö"},
		{"xterm with Shift", "\x1b[27;6;90~", "ctrl+shift+z"},
		{"xterm with Caps Lock", "\x1b[27;5;90~", "ctrl+z"},
		{"xterm's capital", "\x1b[27;2;90~", "Z"},
		{"text", "ы", "ы"},
		{"text as a sequence", "\x1b[1099:1067:115;2u", "Ы"},
		{"the keypad", "\x1b[57414u", "enter"},
		{"the keypad with Shift", "\x1b[57417;2u", "shift+left"},
	} {
		if got := decodeKey(t, c.sequence).String(); got != c.want {
			t.Errorf("%s: %q is %s, want %s", c.what, c.sequence, got, c.want)
		}
	}
}

func TestAsCommand(t *testing.T) {
	for sequence, want := range map[string]string{
		"т": "n", "Т": "N", "ъ": "]", "ψ": "c", "N": "N", "?": "?", "é": "é", "日": "日", "\x1b[A": "up", "\x13": "ctrl+s",
	} {
		if got := AsCommand(decodeKey(t, sequence)).String(); got != want {
			t.Errorf("%q is %s, want %s", sequence, got, want)
		}
	}
}
