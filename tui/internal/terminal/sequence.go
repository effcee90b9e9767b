package terminal

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// An extent says how the first character or escape sequence of some input ends.
type extent int

const (
	whole      extent = iota
	unfinished        // the input ends first
	broken            // at a byte that cannot be part of it
)

// measure returns the length of the first character or escape sequence of the input.
// That of a broken one leaves out the byte that broke it, which may well be a key.
func measure(input []byte) (int, extent) {
	if input[0] != ansi.ESC {
		return measureCharacter(input)
	}
	if len(input) == 1 {
		return 1, unfinished
	}
	switch input[1] {
	case '[':
		return measureCSI(input)
	case 'O':
		return measureParameters(input, "0123456789")
	case ']':
		return measureString(input, "0123456789")
	case 'P':
		return measureString(input, "0123456789>!")
	case '_':
		return measureString(input, "G")
	case ansi.ESC:
		if len(input) > 2 && input[2] == ansi.ESC {
			return 2, whole
		}
	}
	n, end := measure(input[1:]) // Alt sends ESC before the key
	return n + 1, end
}

func measureCharacter(input []byte) (int, extent) {
	if !utf8.FullRune(input) {
		return len(input), unfinished
	}
	r, n := utf8.DecodeRune(input)
	if r == utf8.RuneError && n == 1 {
		return 1, broken
	}
	return n, whole
}

// measureCSI knows the sequences that depart from ECMA-48's grammar.
func measureCSI(input []byte) (int, extent) {
	body := input[2:]
	afterDigits := bytes.TrimLeft(body, "0123456789")
	switch {
	case bytes.HasPrefix(body, []byte("[")): // the Linux console's F1 to F5
		return measureFixed(input, len("\x1b[[A"))
	case bytes.HasPrefix(body, []byte("M")): // the mouse, in terminals without SGR reports
		return measureFixed(input, len("\x1b[Mbxy"))
	case bytes.HasPrefix(afterDigits, []byte("$")): // rxvt's keys with Shift
		return len(input) - len(afterDigits) + 1, whole
	}
	n, end := measureParameters(input, "0123456789:;<=>? !\"#$%&'()*+,-./")
	if end == whole && isMouseReport(input) && input[n-1] != 'M' && input[n-1] != 'm' {
		return n - 1, broken
	}
	return n, end
}

func isMouseReport(sequence []byte) bool { return bytes.HasPrefix(sequence, []byte("\x1b[<")) }

func measureFixed(input []byte, length int) (int, extent) {
	if i := bytes.IndexByte(input[1:min(length, len(input))], ansi.ESC); i >= 0 {
		return i + 1, broken
	}
	if len(input) < length {
		return len(input), unfinished
	}
	return length, whole
}

// measureParameters measures two bytes of introduction, any parameters and a final byte.
func measureParameters(input []byte, parameters string) (int, extent) {
	rest := bytes.TrimLeft(input[2:], parameters)
	n := len(input) - len(rest)
	switch {
	case len(rest) == 0:
		return n, unfinished
	case rest[0] < '@' || rest[0] > '~':
		return n, broken
	}
	return n + 1, whole
}

// measureString measures a terminal's answer that ends in BEL or ST. Unless its text
// starts with one of the given bytes, the introduction is just a key with Alt.
func measureString(input []byte, starts string) (int, extent) {
	if len(input) > 2 && strings.IndexByte(starts, input[2]) < 0 {
		return 2, whole
	}
	for n := 2; n < len(input); n++ {
		switch b := input[n]; {
		case b >= ' ':
		case b == ansi.BEL:
			return n + 1, whole
		case b == ansi.ESC && n+1 == len(input):
			return n + 1, unfinished
		case b == ansi.ESC && input[n+1] == '\\':
			return n + 2, whole
		default:
			return n, broken
		}
	}
	return len(input), unfinished
}
