package debugger

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/interp"
)

// A Spec describes a breakpoint, a logpoint or a watchpoint. One of Line,
// Function, Intent and Watch says which kind it is.
type Spec struct {
	File     string // "" is the selected frame's; any path to one of the program's files will do
	Line     int    // with Intent, it narrows that to the verdicts of the handler declared there
	Function string
	Watch    string // an expression; stop at the step after its value changes

	// Intent is a goal's name, or "*" for any. The stop is at a resolution's
	// first turn, or else just after the given Verdict or Outcome.
	Intent  string
	Verdict interp.Verdict
	Outcome interp.Outcome

	Cond     string // count only the arrivals at which this is truthy
	Hit      int    // stop only at this arrival, counted from when it is set
	Onward   bool   // with Hit: stop at each later arrival too
	Log      string // do not stop, but log this text, with each {expr} replaced
	Disabled bool

	Col   int  // with Line, unless it is 0: stop at each step that starts here, not once for each run of the line
	UpTo  bool // with Hit: stop at each earlier arrival too
	Every bool // with Hit: stop at each multiple of it too
}

// A Breakpoint is a Spec that a session holds.
type Breakpoint struct {
	ID int // from 1, never reused
	Spec
	Bound   []interp.Pos // where it stops, or the handlers that it is about
	Unbound string       // why it can never stop; "" if it can
}

// String describes the breakpoint, as in "breakpoint 2 at FILE:7 if n > 3".
func (b Breakpoint) String() string {
	noun := "breakpoint"
	if b.Log != "" {
		noun = "logpoint"
	} else if b.Watch != "" {
		noun = "watchpoint"
	}
	var text strings.Builder
	add := func(set bool, format string, value any) {
		if set {
			fmt.Fprintf(&text, format, value)
		}
	}
	fmt.Fprintf(&text, "%s %d %s", noun, b.ID, b.place())
	add(b.Verdict != interp.VerdictWaiting, " %s", b.Verdict)
	add(b.Outcome != interp.OutcomeRunning, " %s", b.Outcome)
	add(b.Cond != "", " if %s", b.Cond)
	add(b.Hit != 0, " hit %d", b.Hit)
	add(b.Hit != 0 && b.Onward, " %s", "onward")
	add(b.Hit != 0 && b.UpTo, " %s", "or earlier")
	add(b.Hit != 0 && b.Every, " %s", "and its multiples")
	add(b.Log != "", ": %s", b.Log)
	add(b.Disabled, " (%s)", "disabled")
	add(b.Unbound != "", " (unbound: %s)", b.Unbound)
	return text.String()
}

func (b Breakpoint) place() string {
	switch {
	case b.Watch != "":
		return "on " + b.Watch
	case b.Intent != "" && b.Line != 0:
		return fmt.Sprintf("on intent %s at %s:%d", b.Intent, b.File, b.Line)
	case b.Intent != "":
		return "on intent " + b.Intent
	case b.Function != "" && len(b.Bound) == 1:
		return fmt.Sprintf("in %s at %s:%d", b.Function, b.Bound[0].File, b.Bound[0].Line)
	case b.Function != "":
		return "in " + b.Function
	case len(b.Bound) == 1 && b.Col != 0:
		return "at " + b.Bound[0].String()
	case len(b.Bound) == 1:
		return fmt.Sprintf("at %s:%d", b.Bound[0].File, b.Bound[0].Line)
	}
	return fmt.Sprintf("at %s:%d", b.File, b.Line)
}

// A breakpoint is a Breakpoint and what the session has learnt about it.
type breakpoint struct {
	Breakpoint
	watch    interp.Watch
	handlers []int // the candidates that an intent breakpoint is about
	message  template
	count    hitCount
	logged   logRecord
}

func (b *breakpoint) aboutGoal(goal string) bool { return b.Intent == "*" || b.Intent == goal }

// A breakpointSet is the breakpoints of a session.
type breakpointSet struct {
	list       []*breakpoint
	lastID     int
	errorStops ErrorStops
	compiled   *trapSet // made from the above; nil after a change
}

func (set *breakpointSet) changed() { set.compiled = nil }

// traps returns the traps of the breakpoints as they are now.
func (set *breakpointSet) traps() *trapSet {
	if set.compiled == nil {
		set.compiled = newTrapSet(set.list, set.errorStops)
	}
	return set.compiled
}

func (set *breakpointSet) add(b *breakpoint) {
	set.lastID++
	b.ID = set.lastID
	set.list = append(set.list, b)
	set.changed()
}

func (set *breakpointSet) indexOf(id int) (int, error) {
	i := slices.IndexFunc(set.list, func(b *breakpoint) bool { return b.ID == id })
	if i < 0 {
		return 0, fmt.Errorf("there is no breakpoint %d", id)
	}
	return i, nil
}

// forget drops what the breakpoints know of the time after now.
func (set *breakpointSet) forget(now record.Moment) {
	for _, b := range set.list {
		b.count.forget(now)
		b.logged.forget(now)
	}
	set.changed()
}

// AddBreakpoint adds a breakpoint, unless it could never stop.
func (s *Session) AddBreakpoint(spec Spec) (Breakpoint, error) {
	b := s.newBreakpoint(spec)
	if b.Unbound != "" {
		return Breakpoint{}, errors.New(b.Unbound)
	}
	s.breakpoints.add(b)
	return b.Breakpoint, nil
}

func (s *Session) newBreakpoint(spec Spec) *breakpoint {
	b := &breakpoint{Breakpoint: Breakpoint{Spec: s.normalize(spec)}}
	s.bind(b)
	b.count = newHitCount(s.run.Cursor.Now)
	return b
}

// ReplaceBreakpoints replaces the breakpoints that old selects, for a front
// end that keeps its own list. A spec that is there already keeps its number
// and count, and one that can never stop is kept as unbound. The result is in
// the order of specs.
func (s *Session) ReplaceBreakpoints(old func(Spec) bool, specs []Spec) []Breakpoint {
	dropped := slices.DeleteFunc(slices.Clone(s.breakpoints.list), func(b *breakpoint) bool { return !old(b.Spec) })
	result := make([]Breakpoint, len(specs))
	for i, spec := range specs {
		spec = s.normalize(spec)
		if same := slices.IndexFunc(dropped, func(b *breakpoint) bool { return b.Spec == spec }); same >= 0 {
			result[i] = dropped[same].Breakpoint
			dropped = slices.Delete(dropped, same, same+1)
			continue
		}
		b := s.newBreakpoint(spec)
		s.breakpoints.add(b)
		result[i] = b.Breakpoint
	}
	for _, b := range dropped {
		_ = s.DeleteBreakpoint(b.ID) // it is there
	}
	return result
}

// DeleteBreakpoint removes a breakpoint.
func (s *Session) DeleteBreakpoint(id int) error {
	i, err := s.breakpoints.indexOf(id)
	if err == nil {
		s.breakpoints.list = slices.Delete(s.breakpoints.list, i, i+1)
		s.breakpoints.changed()
	}
	return err
}

// EnableBreakpoint turns a breakpoint on or off. Its hit count starts again
// when it is turned on.
func (s *Session) EnableBreakpoint(id int, on bool) error {
	i, err := s.breakpoints.indexOf(id)
	if err != nil {
		return err
	}
	if b := s.breakpoints.list[i]; b.Disabled == on {
		b.Disabled, b.count = !on, newHitCount(s.run.Cursor.Now)
		s.breakpoints.changed()
	}
	return nil
}

// Breakpoints lists the breakpoints by number.
func (s *Session) Breakpoints() []Breakpoint {
	list := make([]Breakpoint, len(s.breakpoints.list))
	for i, b := range s.breakpoints.list {
		list[i] = b.Breakpoint
	}
	return list
}

// ErrorStops says at which errors moves stop.
type ErrorStops uint8

// The choices of errors.
const (
	UncaughtErrors ErrorStops = iota
	AllErrors
	NoErrors
)

// StopAt chooses the errors at which moves stop.
func (s *Session) StopAt(errors ErrorStops) {
	s.breakpoints.errorStops = errors
	s.breakpoints.changed()
}
