package terminal

import (
	"strings"
	"testing"
	"time"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
)

func TestNothingIsPassedOnUntilItIsWhole(t *testing.T) {
	for _, sequence := range []string{
		"é", "😀", "\x1bя", "\x1b[A", "\x1b\x1b[A", "\x1bOP", "\x1b[1;5C", "\x1b[3$", "\x1b[<0;120;40m", "\x1b[M !\xff",
		"\x1b[1099::115;5u", "\x1b[?2027;2$y", "\x1b]52;c;aGk=\a", "\x1b]11;rgb:00/00/00\x1b\\", "\x1bP>|xterm(390)\x1b\\",
	} {
		var a assembler
		for i := range len(sequence) {
			if a.ready.Len() > 0 {
				t.Errorf("%q of %q was passed on", &a.ready, sequence)
			}
			a.add([]byte{sequence[i]}, time.Second)
		}
		if got := a.ready.String(); got != sequence {
			t.Errorf("%q became %q", sequence, got)
		}
	}
}

func TestWhatIsPassedOn(t *testing.T) {
	for input, want := range map[string]string{
		"\x1b[[A\x1b[[Ex":               "\x1bOP\x1b[15~x",
		"\x1b\t":                        "\x1b[Z",
		"\x1b[200~\x1b\t\x1b[201~":      "\x1b[200~\x1b\t\x1b[201~",
		"\x1b[200~\x1b[M\x1b[201~":      "\x1b[200~\x1b[201~",
		"\x1b[1;\x03":                   "\x03",
		"\x1b[<0;4x":                    "x",
		"\x1b]52;c;aG\x1b[A":            "\x1b[A",
		"\x1b]x":                        "\x1b]x",
		"caf\xe9 \x9bA":                 "caf A",
		strings.Repeat("\x1b", 4) + "x": strings.Repeat("\x1b", 4) + "x",
	} {
		var a assembler
		a.add([]byte(input), 0)
		if got := a.ready.String(); got != want {
			t.Errorf("%q became %q, want %q", input, got, want)
		}
	}
}

func TestAPartIsGivenUpInTheEnd(t *testing.T) {
	var a assembler
	a.add([]byte("\x1b[1;"), 0)
	a.add([]byte("5 apples"), sequenceWait+1)
	if got := a.ready.String(); got != "5 apples" {
		t.Errorf("got %q", got)
	}
}

func TestOnlyWhatMayBeAKeyIsTimed(t *testing.T) {
	for input, want := range map[string]time.Duration{
		"\x1b": escapeWait, "text\x1b": escapeWait, "\x1b\x1b": escapeWait,
		"\x1b[": altWait, "\x1b[<32;1;1M\x1b": altWait,
		"\x1b[?5u\x1b": altWait, "\x1b[?0u\x1b": escapeWait,
		"x": 0, "\xc3": 0, "\x1b[1": 0, "\x1b[200~\x1b": 0,
	} {
		var a assembler
		a.add([]byte(input), 0)
		if got := a.keyWait(); got != want {
			t.Errorf("after %q the wait is %v, want %v", input, got, want)
		}
	}
}

func TestWhatFollowsEsc(t *testing.T) {
	for _, c := range []struct {
		input   string
		silence time.Duration
		want    string
	}{
		{"[<0;4;4M", 2 * escapeWait, "\x1b[<0;4;4M"},
		{"OP", 2 * escapeWait, "\x1bOP"},
		{"[", 2 * escapeWait, "["},
		{"[s", 2 * escapeWait, "[s"},
		{"OP", altWait, "OP"},
	} {
		var a assembler
		a.add([]byte{ansi.ESC}, 0)
		a.takeAsKey()
		a.add([]byte(c.input), c.silence)
		if got := a.ready.String(); got != escapeKey+c.want {
			t.Errorf("%q after %v gives %q", c.input, c.silence, got)
		}
	}
}

func TestALongAnswerIsDecodedApart(t *testing.T) {
	text := strings.Repeat("clipboard ", 1000)
	var got uv.Event
	a := assembler{long: func(event uv.Event) { got = event }}
	for _, b := range []byte(strings.TrimSuffix(ansi.SetSystemClipboard(text), "\a") + "\x1b\\x") {
		a.add([]byte{b}, 0)
	}
	if answer, _ := got.(uv.ClipboardEvent); answer.Content != text || a.ready.String() != "x" {
		t.Errorf("got %.40q apart, and %.40q", answer.Content, &a.ready)
	}
}

func FuzzAssembler(f *testing.F) {
	f.Add("a\x1b[1;5Cé\x1b]52;c;aGk=\x1b\\\x1b[[A", 4)
	f.Add("\x1b\x1b\x1b[200~\x1b[M\x1b[201~\xf0\x9f", 2)
	f.Fuzz(func(t *testing.T, input string, cut int) {
		if cut < 0 || cut > len(input) {
			return
		}
		atOnce, inTwo := assembler{long: func(uv.Event) {}}, assembler{long: func(uv.Event) {}}
		atOnce.add([]byte(input), 0)
		inTwo.add([]byte(input[:cut]), 0)
		inTwo.add([]byte(input[cut:]), 0)
		if atOnce.ready.String() != inTwo.ready.String() {
			t.Errorf("%q at once, but %q in two", &atOnce.ready, &inTwo.ready)
		}
	})
}
