package query

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/internal/replay"
	"github.com/illu-ide/illu/interp"
)

// LastWrite returns the statement that last changed what expr means in a frame.
func LastWrite(ctx context.Context, run *replay.Run, frame int, expr string) (statement record.Moment, err error) {
	watch, err := run.Cursor.Machine.Pin(frame, expr)
	if err != nil {
		return statement, err
	}
	step, ok, err := lastChange(ctx, run, watch)
	switch {
	case err != nil:
		return statement, err
	case !ok && run.Truncated():
		return statement, fmt.Errorf("%s has not changed since step %d, where the history starts", expr, run.Earliest().Step)
	case !ok:
		return statement, fmt.Errorf("no statement has changed %s so far", expr)
	case step == watch.Frame.Entered && watch.Frame.Depth > 1: // a parameter got its value from the call
		return Statement(ctx, run, step, watch.Frame.Depth-1)
	}
	var depth int
	err = run.Look(ctx, record.Step(step), func(c *replay.Cursor) {
		writer := writerOf(c.Machine, watch)
		if writer > 0 {
			step = max(c.Machine.Frames(writer-1, 1)[0].ID.Entered, run.Earliest().Step)
		}
		depth = c.Machine.Depth() - writer
	})
	if err != nil {
		return statement, err
	}
	return Statement(ctx, run, step, depth)
}

// lastChange returns the step during which a watch last got a new value.
func lastChange(ctx context.Context, run *replay.Run, watch interp.Watch) (step int64, ok bool, err error) {
	now := run.Cursor.Now
	if now.Phase != record.AtStep {
		// A machine reports a change at the next step, and that has not come.
		if changed, err := changedWithinStep(ctx, run, watch); changed || err != nil {
			return now.Step, changed, err
		}
	}
	found, ok, err := run.FindLast(ctx, replay.Search{
		After: max(1, watch.Frame.Entered), UpTo: record.Step(now.Step),
		Traps: &replay.Traps{Traps: interp.Traps{Watches: []interp.Watch{watch}}},
		Accept: func(c *replay.Cursor) bool {
			return c.Stop.Kind == interp.StopStep && len(c.Stop.Changes) > 0 && c.Stop.Changes[0].New != nil
		},
	})
	return found.Step - 1, ok, err
}

func changedWithinStep(ctx context.Context, run *replay.Run, watch interp.Watch) (changed bool, err error) {
	value, step := run.Cursor.Machine.Read(watch), run.Cursor.Now.Step
	if value == nil || step == 0 {
		return false, nil
	}
	err = run.Look(ctx, record.Step(step), func(c *replay.Cursor) {
		old := c.Machine.Read(watch)
		changed = old == nil || !value.Same(old)
	})
	return changed, err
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
