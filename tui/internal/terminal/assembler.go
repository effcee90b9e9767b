package terminal

import (
	"bytes"
	"regexp"
	"time"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
)

const (
	// escapeWait is how long ESC waits for more before it is the Esc key.
	escapeWait = 50 * time.Millisecond

	// altWait is the same for what is more likely a sequence's start than a key, such
	// as ESC [, which is also Alt-[.
	altWait = 500 * time.Millisecond

	// sequenceWait is how long the rest of anything else may take over a slow link.
	sequenceWait = 2 * time.Second

	// longSequence is the most bytes that a sequence passed on as bytes may have.
	longSequence = 1024

	// escapeKey is the kitty protocol's Esc, for which the decoder need not wait again.
	escapeKey = "\x1b[27u"
)

// linuxKeys gives xterm's form of the keys that the Linux console sends otherwise.
var linuxKeys = map[string]string{
	"\x1b[[A": "\x1bOP", "\x1b[[B": "\x1bOQ", "\x1b[[C": "\x1bOR", "\x1b[[D": "\x1bOS", "\x1b[[E": "\x1b[15~",
	"\x1b\t": "\x1b[Z",
}

// sequenceTail matches what follows ESC in the sequences of keys, the mouse and
// answers. Nobody types that much at one instant, just after Esc.
var sequenceTail = regexp.MustCompile(`^(\[([A-DFHZ]|\[[A-E]|<|\?\d|\d+[;:~u])|O[A-DFHP-S]|\]\d+;)`)

// kittyAnswer matches a terminal's word that the kitty protocol's first flag is on.
var kittyAnswer = regexp.MustCompile(`^\x1b\[\?\d*[13579]u$`)

// An assembler passes on only whole characters and sequences, however they were
// cut up on the way. The decoder would give up on a part after 50 ms, and take
// the rest for typing.
type assembler struct {
	ready bytes.Buffer   // for the decoder
	long  func(uv.Event) // gets the sequences that are too long for that

	held       []byte // an unfinished character or sequence
	escaped    bool   // the last input was a lone ESC, passed on as the Esc key
	afterMouse bool   // held arrived together with a report of the mouse
	kitty      bool   // the terminal sends Esc as escapeKey, so a lone ESC is a sequence's start
	pasting    bool
}

// add takes the bytes that have arrived after a silence.
func (a *assembler) add(input []byte, silence time.Duration) {
	if silence > sequenceWait && !a.pasting {
		a.held = nil
	} else if a.escaped && silence < altWait && sequenceTail.Match(input) {
		a.held = []byte{ansi.ESC} // too late to take Esc back, but not to keep this from being typed
	}
	a.held = append(a.held, input...)
	a.escaped, a.afterMouse = false, false
	if a.insideLongString(len(input)) {
		return
	}
	for len(a.held) > 0 {
		n, end := measure(a.held)
		if end == unfinished {
			return
		}
		if end == whole {
			a.pass(a.held[:n])
		}
		a.held = a.held[n:]
	}
}

// insideLongString spares a large clipboard from being measured again for each piece.
func (a *assembler) insideLongString(added int) bool {
	before := len(a.held) - added
	return before > longSequence && a.held[1] == ']' &&
		!bytes.ContainsFunc(a.held[before-1:], func(r rune) bool { return r < ' ' })
}

func (a *assembler) pass(sequence []byte) {
	a.afterMouse = isMouseReport(sequence)
	a.kitty = a.kitty || kittyAnswer.Match(sequence)
	switch { // an ESC just before either would be part of the sequence
	case bytes.HasSuffix(sequence, []byte(ansi.BracketedPasteStart)):
		a.pasting = true
	case bytes.HasSuffix(sequence, []byte(ansi.BracketedPasteEnd)):
		a.pasting = false
	}
	if key, ok := linuxKeys[string(sequence)]; ok && !a.pasting {
		a.ready.WriteString(key)
	} else if len(sequence) <= longSequence {
		a.ready.Write(sequence)
	} else if !a.pasting {
		_, event := new(uv.EventDecoder).Decode(bytes.Clone(sequence))
		a.long(event)
	}
}

// keyWait returns how long to wait for more input before calling takeAsKey, or 0 if
// what is held is no key.
func (a *assembler) keyWait() time.Duration {
	switch {
	case len(a.held) == 0 || len(a.held) > 2 || a.held[0] != ansi.ESC || a.pasting:
		return 0
	case a.held[len(a.held)-1] == ansi.ESC && !a.afterMouse && !a.kitty:
		return escapeWait
	}
	return altWait
}

// takeAsKey passes on what is held as Esc, or as a key with Alt.
func (a *assembler) takeAsKey() {
	a.held, a.escaped = bytes.CutSuffix(a.held, []byte{ansi.ESC})
	a.ready.Write(a.held)
	if a.escaped {
		a.ready.WriteString(escapeKey)
	}
	a.held = nil
}
