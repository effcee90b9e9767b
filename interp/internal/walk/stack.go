package walk

// A Stack is the frames as they once stood. It serves languages in which an
// error is a value, and turns out to be uncaught only after its frames are gone.
type Stack[S any] struct {
	top   frame[S]
	depth int
}

// Capture returns the present stack. Stacks share their callers, so the cost is
// that of the frames not captured before. keep is called with the state of each.
func (m *Machine[S]) Capture(keep func(S)) *Stack[S] {
	first := len(m.frames) - 1
	for first > 0 && m.frames[first].callers == nil {
		first--
	}
	stack := m.frames[first].callers
	for i := first; i < len(m.frames); i++ {
		keep(m.frames[i].state)
		m.frames[i].callers = stack
		stack = &Stack[S]{m.frames[i], i + 1}
	}
	return stack
}

// Reinstate puts a stack in place of the present one, just before Main returns
// the error that it belongs to.
func (m *Machine[S]) Reinstate(stack *Stack[S]) {
	m.frames = make([]frame[S], stack.depth)
	for ; stack != nil; stack = stack.top.callers {
		m.frames[stack.depth-1] = stack.top
	}
}
