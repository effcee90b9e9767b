package value

import "unsafe"

// This file and window.go are for the machine's inner loop, which would otherwise spend more on
// bounds checks and write barriers than on the program. The compiler knows each
// frame's size and each jump's target, and the machine checks for room once, at
// a call.

// Beyond returns the element that lies n after p in p's slice, which must have it.
func Beyond[T any](p *T, n int32) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(p), int(n)*int(unsafe.Sizeof(*p))))
}

// IndexOf returns the position of p, which must be an element of s.
func IndexOf[T any](s []T, p *T) int32 {
	return int32((uintptr(unsafe.Pointer(p)) - uintptr(unsafe.Pointer(unsafe.SliceData(s)))) / unsafe.Sizeof(*p))
}

// Set is *v = to. A variable mostly keeps its kind, and while the collector runs
// it is much cheaper not to write a pointer that stays the same.
func (v *Value) Set(to Value) {
	v.n = to.n
	if v.p != to.p {
		v.p = to.p
	}
}

// CopyFresh is copy, for a few values that were written a moment ago. It reads
// them a word at a time, as they were written: a wider read would stall.
func CopyFresh(dst, src []Value) {
	for i := range min(len(dst), len(src)) {
		dst[i].Set(Value{src[i].p, src[i].n})
	}
}
