package walk

import "github.com/illu-ide/illu/interp"

type frame[S any] struct {
	name    string
	state   S
	site    *Site
	entered int64
	nesting int       // of the frames below it
	callers *Stack[S] // those frames, once they have been captured
}

// mostNesting bounds the Go stack, at a few hundred bytes for each level.
const mostNesting = 1_500_000

// Call starts a frame that stands at a site until its first step. nesting is how
// deep the interpreter can recurse within it, in levels of the tree. Runaway
// recursion is an error[runtime] at the caller.
func (m *Machine[S]) Call(name string, state S, at *Site, nesting int) {
	if len(m.frames) > interp.MaxCallDepth || m.nesting > mostNesting {
		m.tooDeep()
	}
	m.frames = append(m.frames, frame[S]{name, state, at, m.steps, m.nesting, nil})
	m.nesting += nesting
}

func (m *Machine[S]) tooDeep() {
	failure := m.Errorf("runtime", "calls are nested too deeply: the limit is %d", len(m.frames)-1)
	failure.Hint = "something probably reaches itself without end"
	m.Fail(failure)
}

// Return ends the innermost frame. If the debugger [Machine.AwaitsReturn],
// [Machine.Returning] comes first.
func (m *Machine[S]) Return() {
	last := len(m.frames) - 1
	m.nesting, m.frames = m.frames[last].nesting, m.frames[:last]
}

// AwaitsReturn reports whether the debugger must hear of the innermost call's end.
func (m *Machine[S]) AwaitsReturn() bool {
	return len(m.frames) <= m.returns.Awaited() || m.traps != nil && m.traps.watches != nil
}

// Returning tells the debugger that the innermost call is about to end. result is
// nil in a language whose calls have none.
func (m *Machine[S]) Returning(result interp.Value) {
	last := len(m.frames) - 1
	m.readFinalValues(last)
	if result != nil && last < m.returns.Awaited() {
		m.returns.Add(m.frames[last].name, result)
	}
	m.returns.Shrink(last)
}

// TrackReturns implements [interp.ReturnTracker].
func (m *Machine[S]) TrackReturns(on bool) {
	m.returns.Await(0)
	if on {
		m.returns.Await(len(m.frames))
	}
}

// Returns implements [interp.ReturnTracker].
func (m *Machine[S]) Returns() []interp.Return { return m.returns.Returns() }

// StandAt moves the innermost frame within its step, to a call or an error.
func (m *Machine[S]) StandAt(site *Site) { m.frames[len(m.frames)-1].site = site }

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
