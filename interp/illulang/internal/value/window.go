//go:build !checked

package value

import "unsafe"

// Checked reports whether the build has the tag "checked", with which the machine
// checks each access to a register or an instruction. It is for tests and fuzzing.
const Checked = false

// A Window is a frame's registers, without bounds checks.
type Window struct{ first unsafe.Pointer }

// WindowAt returns the window that starts at stack[base].
func WindowAt(stack []Value, base int) Window { return Window{unsafe.Pointer(&stack[base])} }

// At returns register i.
func (w Window) At(i int32) *Value { return (*Value)(unsafe.Add(w.first, int(i)*Size)) }

// From returns the window that starts at register i.
func (w Window) From(i int32) Window { return Window{unsafe.Pointer(w.At(i))} }
