package walk

import "github.com/illu-ide/illu/interp"

// An armedWatch is an [interp.Watch] made ready for one machine.
type armedWatch struct {
	interp.Watch

	last *snapshot // at the previous step

	// The last statement of a block or call is followed by no step that can see
	// its variables. So the watch remembers where it saw them, and reads them there once more.
	seenAt   *Site     // nil if they have ended
	final    *snapshot // nil if there is none, or the watch's condition is falsy
	finalErr error     // of the condition
}

// A snapshot is a value with its printed form at one step. The program may change a
// list in place, and then only the text still tells what it was.
type snapshot struct {
	interp.Value

	printed string
}

// snapshotLimit is how much of a value's printed form a watch compares.
const snapshotLimit = 16 << 10

func snapshotOf(v interp.Value) *snapshot {
	if v == nil {
		return nil
	}
	return &snapshot{v, v.Format(snapshotLimit)}
}

func (s *snapshot) Format(limit int) string { return interp.Clip(s.printed, limit) }

func (s *snapshot) Same(other interp.Value) bool {
	o, ok := other.(*snapshot)
	return ok && s.printed == o.printed && s.Value.Same(o.Value)
}

// orNil keeps a nil pointer from becoming a value.
func (s *snapshot) orNil() interp.Value {
	if s == nil {
		return nil
	}
	return s
}

// Pin implements [interp.Inspector].
func (m *Machine[S]) Pin(number int, expr string) (interp.Watch, error) {
	f, err := m.frameAt(number)
	if err != nil {
		return interp.Watch{}, err
	}
	local, err := m.interpreter.Resolve(f.state, f.site, expr)
	w := interp.Watch{Expr: expr, File: f.site.Source.Name}
	if local {
		w.Frame = interp.FrameID{Depth: len(m.frames) - number, Entered: f.entered}
	}
	return w, err
}

// Read implements [interp.Inspector].
func (m *Machine[S]) Read(w interp.Watch) interp.Value { return m.read(&armedWatch{Watch: w}).orNil() }

// frameOf returns the number of the frame that a watch reads, if that is still there.
func (m *Machine[S]) frameOf(w interp.Watch) (number int, ok bool) {
	depth := max(w.Frame.Depth, 1)
	return len(m.frames) - depth, depth <= len(m.frames) && m.frames[depth-1].entered == w.Frame.Entered
}

func (m *Machine[S]) read(w *armedWatch) *snapshot {
	number, ok := m.frameOf(w.Watch)
	if !ok {
		return nil
	}
	v, err := m.Eval(number, w.Expr)
	if err != nil {
		return nil
	}
	w.seenAt = m.frames[len(m.frames)-1-number].site
	return snapshotOf(v)
}

// readFinalValues takes the final values of the watches on calls that are deeper
// than depth, and about to end.
func (m *Machine[S]) readFinalValues(depth int) {
	if m.traps == nil || m.eval != nil {
		return
	}
	for i := range m.traps.watches {
		if w := &m.traps.watches[i]; w.Frame.Depth > depth {
			m.readFinal(w)
		}
	}
}

func (m *Machine[S]) readFinal(w *armedWatch) {
	at := w.seenAt
	number, ok := m.frameOf(w.Watch)
	w.seenAt = nil
	if at == nil || !ok {
		return
	}
	v, _ := m.evalAt(number, at, w.Expr) // a failure is having no value
	w.final, w.finalErr = snapshotOf(v), nil
	if w.Cond == "" {
		return
	}
	holds, err := m.evalAt(number, at, w.Cond)
	w.finalErr = err
	if err == nil && !holds.Truthy() {
		w.final = nil
	}
}

func (m *Machine[S]) changedWatches() []interp.Change {
	if m.traps == nil {
		return nil
	}
	var changes []interp.Change
	for i := range m.traps.watches {
		if change, changed := m.compare(&m.traps.watches[i]); changed {
			change.Index = i
			changes = append(changes, change)
		}
	}
	return changes
}

// compare brings a watch up to date, and returns how its value has changed.
func (m *Machine[S]) compare(w *armedWatch) (change interp.Change, changed bool) {
	old, now := w.last, m.read(w)
	w.last = now
	if now == nil {
		m.readFinal(w)
		if w.final != nil && differ(old, w.final) {
			now, change.Final, change.Err = w.final, true, w.finalErr
		}
	}
	w.final = nil
	change.Old, change.New = old.orNil(), now.orNil()
	return change, differ(old, now)
}

func differ(a, b *snapshot) bool { return (a == nil) != (b == nil) || a != nil && !a.Same(b) }
