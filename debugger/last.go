package debugger

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
)

// last goes to the statement that last changed what expr means in the selected frame.
func (s *Session) last(ctx context.Context, expr string) error {
	watch, err := s.cursor.machine.Pin(s.frame, expr)
	if err != nil {
		return err
	}
	step, ok, err := s.lastChange(ctx, watch)
	switch {
	case err != nil:
		return err
	case !ok && s.history.truncated():
		return fmt.Errorf("%s has not changed since step %d, where the history starts", expr, s.history.start(s.cursor.now).step)
	case !ok:
		return fmt.Errorf("no statement has changed %s so far", expr)
	case step == watch.Frame.Entered && watch.Frame.Depth > 1: // a parameter got its value from the call
		return s.toStatement(ctx, step, watch.Frame.Depth-1)
	}
	c, err := s.replay(ctx, moment{step: step})
	if err != nil {
		return err
	}
	defer c.machine.Close()
	writer := writerOf(c.machine, watch)
	if writer > 0 {
		step = max(c.machine.Frames(writer-1, 1)[0].ID.Entered, s.history.start(c.now).step)
	}
	return s.toStatement(ctx, step, c.machine.Depth()-writer)
}

// lastChange returns the step during which a watch last got a new value.
func (s *Session) lastChange(ctx context.Context, watch interp.Watch) (step int64, ok bool, err error) {
	now := s.cursor.now
	if now.phase != atStep {
		// A machine reports a change at the next step, and that has not come.
		if changed, err := s.changedWithinStep(ctx, watch); changed || err != nil {
			return now.step, changed, err
		}
	}
	found, ok, err := s.find(ctx, search{
		upTo: moment{step: now.step}, floor: max(1, watch.Frame.Entered), traps: &trapSet{watches: []interp.Watch{watch}},
		accept: func(c *cursor) bool {
			return c.stop.Kind == interp.StopStep && len(c.stop.Changes) > 0 && c.stop.Changes[0].New != nil
		},
	})
	return found.step - 1, ok, err
}

func (s *Session) changedWithinStep(ctx context.Context, watch interp.Watch) (bool, error) {
	value := s.cursor.machine.Read(watch)
	if value == nil || s.cursor.now.step == 0 {
		return false, nil
	}
	c, err := s.replay(ctx, moment{step: s.cursor.now.step})
	if err != nil {
		return false, err
	}
	defer c.machine.Close()
	old := c.machine.Read(watch)
	return old == nil || !value.Same(old), nil
}

// writerOf returns the number of the frame whose statement is about to change
// a watch. In "x = f()" that is not f, although f's last step is the current one.
func writerOf(m interp.Machine, watch interp.Watch) int {
	for i, frame := range m.Frames(0, m.Depth()) {
		if !slices.ContainsFunc(frame.Assigns, func(name string) bool { return hasName(watch.Expr, name) }) {
			continue
		}
		// The frame may have a variable of its own by that name.
		if meant, err := m.Pin(i, watch.Expr); err != nil || meant == watch || frame.ID == watch.Frame {
			return i
		}
	}
	return 0
}

// hasName reports whether a name, of whatever characters, is in expr and is not a
// part of a longer word there.
func hasName(expr, name string) bool {
	for at := range expr {
		if rest, ok := strings.CutPrefix(expr[at:], name); ok {
			before, _ := utf8.DecodeLastRuneInString(expr[:at])
			if after, _ := utf8.DecodeRuneInString(rest); !interp.IsWordRune(before) && !interp.IsWordRune(after) {
				return true
			}
		}
	}
	return false
}
