package debugger

import (
	"context"
	"errors"
	"fmt"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/interp"
)

// SelectFrame picks the frame that Eval, Set, Last, watchpoints and snapshots
// mean, until the next move.
func (s *Session) SelectFrame(frame int) error {
	if s.cause.reason == ReasonRunning {
		return ErrBusy
	}
	if frame < 0 {
		return errors.New("there is no frame further in than 0")
	}
	if depth := s.run.Cursor.Machine.Depth(); frame >= depth {
		return fmt.Errorf("there is no frame %d; the outermost is %d", frame, depth-1)
	}
	s.frame = frame
	return nil
}

// Frames returns a page of the call stack, the innermost frame first.
func (s *Session) Frames(start, count int) []interp.Frame {
	if count = min(count, s.run.Cursor.Machine.Depth()-start); start < 0 || count <= 0 {
		return nil
	}
	return s.run.Cursor.Machine.Frames(start, count)
}

func (s *Session) selected() interp.Frame { return s.Frames(s.frame, 1)[0] }

// Scopes returns the variables that the selected frame sees.
func (s *Session) Scopes() []interp.Scope { return s.run.Cursor.Machine.Scopes(s.frame) }

// Returns lists the results of the calls that the latest move has left, as
// [State.Returns] does.
func (s *Session) Returns() []interp.Return { return s.cause.returns }

// Eval evaluates an expression in the selected frame, and changes nothing.
func (s *Session) Eval(expr string) (interp.Value, error) { return s.run.Cursor.Eval(s.frame, expr) }

// Parse reports whether expr is a well-formed expression.
func (s *Session) Parse(expr string) error { return s.run.Cursor.Machine.Parse(expr) }

// InterruptOn makes [Session.Eval] and [Session.Set] fail soon after ctx has ended,
// until the returned function is called. A breakpoint's condition and a logpoint give
// up too, and their move pauses if its own context has ended by the next Config.Tick.
func (s *Session) InterruptOn(ctx context.Context) (restore func()) { return s.pace.InterruptOn(ctx) }

// Set assigns expr to target in the selected frame. In the past this drops the
// recorded future; notice then says so, in words for the user.
func (s *Session) Set(target, expr string) (notice string, err error) {
	now, end := s.run.Cursor.Now, s.run.Log.End.Now
	switch {
	case s.pace.Ticking():
		return "", ErrBusy
	case now.Phase == record.AtExit:
		return "", s.ended()
	case now.Phase == record.AtEnd:
		return "", errors.New("the program has run its last statement; go back to change a variable")
	}
	if err := s.run.Set(s.frame, target, expr); err != nil || now == end {
		return "", err
	}
	s.trace.Close()
	s.breakpoints.forget(now)
	return fmt.Sprintf("a new future starts here, in place of the one up to step %d; "+
		"files already written stay written, and commands stay run", end.Step), nil
}

// Output returns some lines of what the program has printed so far. A line that
// redraws itself, as with a carriage return, is as a terminal would leave it.
func (s *Session) Output(window Window) Page[OutputLine] {
	output, event := &s.run.Log.Output, s.run.Cursor.Events
	count := output.Count(event)
	if count == 0 {
		return Page[OutputLine]{}
	}
	return pageOf(window, count, func(row int) OutputLine {
		number := output.Dropped() + row
		line := output.Line(number, event)
		return OutputLine{Number: number, Text: line.Text, Step: line.Step, Stderr: line.Stderr}
	})
}
