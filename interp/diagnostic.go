package interp

import (
	"errors"
	"fmt"
	"unicode/utf8"
)

// A Diagnostic is an error or a warning, found in the source or raised in a run.
type Diagnostic struct {
	Pos      Pos
	Width    int // how many columns of the line it concerns
	Warning  bool
	Kind     string // such as "syntax" or "type"
	Message  string
	Hint     string
	Constant string // the language's own name for the kind, if it has one
	Line     string // the text of the line at Pos

	Stack []StackEntry // of a run-time error, innermost first
}

// A StackEntry is one line of an error's stack.
type StackEntry struct {
	Name   string
	Pos    Pos
	Folded int // if not 0, the entry stands for this many frames that are left out
}

// FoldStack returns a stack of some depth with its middle folded if that is long.
// entry is asked for the frames that are kept, in order, the innermost being 0.
func FoldStack(depth int, entry func(frame int) StackEntry) []StackEntry {
	const kept = 10 // at each end
	var stack []StackEntry
	for frame := 0; frame < depth; frame++ {
		if folded := depth - 2*kept; frame == kept && folded > 1 {
			stack, frame = append(stack, StackEntry{Folded: folded}), frame+folded
		}
		stack = append(stack, entry(frame))
	}
	return stack
}

// Diagnose returns an error about the bytes from start to end.
func (s *Source) Diagnose(start, end int, kind, message string) Diagnostic {
	pos := s.Pos(start)
	line := s.Line(pos.Line)
	start = min(max(start, 0), len(s.Text))
	end = min(max(end, start), s.lineStarts[pos.Line-1]+len(line))
	return Diagnostic{
		Pos: pos, Width: max(1, utf8.RuneCountInString(s.Text[start:end])),
		Kind: kind, Message: message, Line: line,
	}
}

// Error returns the diagnostic's first line: FILE:LINE:COL: error[KIND]: message.
func (d *Diagnostic) Error() string {
	return fmt.Sprintf("%s: %s[%s]: %s", d.Pos, d.Severity(), d.Kind, d.Message)
}

// Summary returns the message and the hint in one line, without the place.
func (d *Diagnostic) Summary() string {
	if d.Hint == "" {
		return d.Message
	}
	return d.Message + " (" + d.Hint + ")"
}

// Plain returns the summary as an error, for a mistake in an expression that the
// user has just typed.
func (d *Diagnostic) Plain() error { return errors.New(d.Summary()) }

// Severity returns "error" or "warning".
func (d *Diagnostic) Severity() string {
	if d.Warning {
		return "warning"
	}
	return "error"
}
