//go:build checked

package value

import "fmt"

// Checked reports whether the build has the tag "checked", with which the machine
// checks each access to a register or an instruction. It is for tests and fuzzing.
const Checked = true

// A Window is a frame's registers.
type Window struct {
	stack []Value // up to the end of the frame
	base  int
}

// WindowAt returns the window that starts at stack[base], and ends where stack does.
func WindowAt(stack []Value, base int) Window { return Window{stack, base} }

// At returns register i, which is -1 for the running function.
func (w Window) At(i int32) *Value {
	if i < -1 || w.base+int(i) >= len(w.stack) {
		panic(fmt.Sprintf("register %d lies outside a window of %d", i, len(w.stack)-w.base))
	}
	return &w.stack[w.base+int(i)]
}

// From returns the window that starts at register i.
func (w Window) From(i int32) Window { return Window{w.stack, w.base + int(i)} }
