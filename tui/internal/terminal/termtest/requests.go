//go:build unix

package termtest

import "github.com/charmbracelet/x/ansi"

// Requests are what the program has asked of the terminal that the screen does not show.
// They get no answer unless the test types one.
type Requests struct {
	KeyboardFlags  int // of the kitty protocol, as last pushed
	ClipboardReads int
}

// Requests returns those so far.
func (t *Terminal) Requests() Requests {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.requests
}

func (t *Terminal) noteRequests() {
	t.emulator.RegisterCsiHandler(ansi.Command('>', 0, 'u'), func(params ansi.Params) bool {
		t.requests.KeyboardFlags, _, _ = params.Param(0, 0)
		return true
	})
	t.emulator.RegisterOscHandler(52, func(data []byte) bool {
		if string(data) == "52;c;?" {
			t.requests.ClipboardReads++
		}
		return true
	})
}
