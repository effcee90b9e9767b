// Package breakpoints sets, lists and deletes every kind of breakpoint from the
// screen, starting from whatever the cursor is on. Its [Set] carries them through
// edits, from one run to the next.
package breakpoints

import (
	"context"
	"fmt"
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// Toggle sets the breakpoint that suits a subject, or deletes it if it is there.
func Toggle(shell ui.Shell, subject ui.Subject) {
	spec, ok := specOf(subject)
	if !ok {
		shell.Notify(themes.Info, "Select a line, a variable or a row of the trace to break on it.")
		return
	}
	shell.Interject(func(_ context.Context, s *debugger.Session) func() {
		found := slices.DeleteFunc(s.Breakpoints(), func(b debugger.Breakpoint) bool { return !covers(b, spec) })
		if len(found) > 0 {
			return remove(shell, s, found...)
		}
		added, err := s.AddBreakpoint(spec)
		if err != nil || spec.Intent != "" || len(added.Bound) == 0 {
			return ui.Report(shell, announce(added, spec), err)
		}
		// A line with no step stands for the next that has one, which may be taken.
		bound := debugger.Spec{File: added.Bound[0].File, Line: added.Bound[0].Line}
		found = slices.DeleteFunc(s.Breakpoints(), func(b debugger.Breakpoint) bool { return !covers(b, bound) })
		if len(found) > 1 {
			return ui.Report(shell, fmt.Sprintf("Line %d has no step, and line %d has a breakpoint already.", spec.Line, bound.Line), s.DeleteBreakpoint(added.ID))
		}
		return ui.Report(shell, announce(added, spec), nil)
	})
}

func specOf(subject ui.Subject) (debugger.Spec, bool) {
	switch a := subject.Attempt; {
	case a != nil && slices.Contains(interp.Verdicts(), a.Verdict):
		return debugger.Spec{Intent: subject.Resolution.Goal, Verdict: a.Verdict, File: a.Pos.File, Line: a.Pos.Line}, true
	case a == nil && subject.Resolution != nil:
		return debugger.Spec{Intent: subject.Resolution.Goal}, true
	case subject.Expr != "":
		return debugger.Spec{Watch: subject.Expr}, true
	}
	return debugger.Spec{File: subject.Pos.File, Line: subject.Pos.Line}, subject.Pos.Line != 0
}

// covers reports whether b is what toggling spec should delete.
func covers(b debugger.Breakpoint, spec debugger.Spec) bool {
	if spec.Intent != "" || spec.Watch != "" {
		return b.Spec == spec
	}
	onLine := func(pos interp.Pos) bool { return pos.File == spec.File && pos.Line == spec.Line }
	return b.Intent == "" && (onLine(interp.Pos{File: b.File, Line: b.Line}) || slices.ContainsFunc(b.Bound, onLine))
}

func announce(b debugger.Breakpoint, asked debugger.Spec) string {
	if asked.Line != 0 && asked.Intent == "" && len(b.Bound) > 0 && b.Bound[0].Line != asked.Line {
		return fmt.Sprintf("Line %d has no step, so it moved on: %s.", asked.Line, b)
	}
	return fmt.Sprintf("Set %s.", b)
}

func remove(shell ui.Shell, s *debugger.Session, breakpoints ...debugger.Breakpoint) (then func()) {
	for _, b := range breakpoints {
		if err := s.DeleteBreakpoint(b.ID); err != nil {
			return ui.Report(shell, "", err)
		}
	}
	return ui.Report(shell, fmt.Sprintf("Deleted %s.", breakpoints[0]), nil)
}

// add sets a breakpoint in place of the one numbered old, if that is not 0.
func add(shell ui.Shell, spec debugger.Spec, old int, failed func(error)) {
	shell.Interject(func(_ context.Context, s *debugger.Session) func() {
		added, err := s.AddBreakpoint(spec)
		if err != nil && failed != nil {
			return func() { failed(err) }
		}
		if err == nil && old != 0 {
			err = s.DeleteBreakpoint(old)
		}
		return ui.Report(shell, announce(added, spec), err)
	})
}

// List opens the list of breakpoints.
func List(shell ui.Shell) {
	shell.Open(dialog.NewSheet(shell, "Breakpoints", func() []dialog.Item {
		var items []dialog.Item
		for _, b := range shell.Snapshot().Breakpoints {
			items = append(items, entry(shell, b))
		}
		if len(items) == 0 {
			table := shell.Keys()
			items = append(items, dialog.Lines(cells.Text(themes.Muted,
				"None yet. "+table.Label(keys.ToggleBreakpoint)+" sets one on a line, and "+table.Label(keys.BreakpointMenu)+" offers the other kinds.")))
		}
		return items
	}))
}

func entry(shell ui.Shell, b debugger.Breakpoint) dialog.Item {
	role, turn := themes.Text, "turn off"
	if b.Disabled {
		role, turn = themes.Muted, "turn on"
	}
	stay := func(action keys.Action, hint string, change func(s *debugger.Session) error) dialog.Command {
		return dialog.Command{Hint: ui.Hint{Action: action, Text: hint}, Stay: true, Run: func() {
			shell.Interject(func(_ context.Context, s *debugger.Session) func() { return ui.Report(shell, "", change(s)) })
		}}
	}
	item := dialog.Item{Lines: []cells.Line{ui.BreakpointGlyph(b).Add(role, " "+b.String())}, Hang: 2, Commands: []dialog.Command{
		stay(keys.Remove, "", func(s *debugger.Session) error { return s.DeleteBreakpoint(b.ID) }),
		stay(keys.Fold, turn, func(s *debugger.Session) error { return s.EnableBreakpoint(b.ID, b.Disabled) }),
	}}
	if len(b.Bound) > 0 {
		item.Commands = append(item.Commands, dialog.On(keys.Choose, "source", func() { shell.Reveal(b.Bound[0]) }))
	}
	return item
}
