package debugger

import (
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A View says which parts of a session a front end has room for.
type View struct {
	Stack     Window
	Variables Window
	Output    Window
	Trace     TraceQuery

	// Watches are expressions to show above the variables. They never stop a
	// move; a [Spec] does that.
	Watches []string

	// Expanded holds the [VariableRow.Key] of each row that shows its parts.
	Expanded map[string]bool
}

// A Window selects rows of a list. One that reaches beyond the list is moved
// back to fit, so a Start of [End] follows the last rows.
type Window struct{ Start, Count int }

// End is a [Window.Start] beyond every list.
const End = int(^uint(0) >> 2)

// A Page is the rows of a list that a window selects.
type Page[Row any] struct {
	Start int // the number of Rows[0], from 0
	Total int
	Rows  []Row
}

// fit returns the rows that the window selects in a list of the given length.
func (w Window) fit(total int) (start, count int) {
	count = max(0, min(w.Count, total))
	return max(0, min(w.Start, total-count)), count
}

// pageOf builds only the rows that a window selects.
func pageOf[Row any](w Window, total int, row func(i int) Row) Page[Row] {
	start, count := w.fit(total)
	page := Page[Row]{Start: start, Total: total, Rows: make([]Row, count)}
	for i := range page.Rows {
		page.Rows[i] = row(start + i)
	}
	return page
}

// A Snapshot is what a view shows at one moment. It is plain data and never
// changes. Its texts are the program's own, control characters included,
// except that an output line that redraws itself is as a terminal leaves it.
type Snapshot struct {
	State
	Sources   []*interp.Source // as they are being run
	Words     interp.Words     // of their language
	Functions []string         // as from [Session.Functions]

	Selected   FrameRow // the frame numbered State.Frame
	Stack      Page[FrameRow]
	Variables  Page[VariableRow]
	LineValues []VariableRow // the variables named on the selected frame's line

	Breakpoints []Breakpoint
	ErrorStops  ErrorStops

	Handlers []Handler
	Trace    TracePage
	Why      *interp.Resolution // the one numbered State.Resolution, if it is at hand

	Output        Page[OutputLine]
	OutputDropped int // how many older lines are gone
	Marks         []Mark
}

// A FrameRow is one call in progress.
type FrameRow struct {
	Name, Note string // as in [interp.Frame]
	Pos        interp.Pos
	Args       string // such as `n = 3, name = "Ada"`
}

// A VariableRow is one row of the tree of watches and variables. A value with
// many parts expands to ranges of them, so no row has more than 100 below it.
type VariableRow struct {
	Key   string // the same from one stop to the next
	Scope string // "Watches", "Returned", or the name of an [interp.Scope]
	Depth int
	Name  string // such as "xs", "[3]" or "[100…199]"
	Expr  string // what to give to Eval, Set, Last or a watchpoint; "" for a range or a result

	Value, Type, Size string // as from [interp.Value]; Value is cut to about a line
	Problem           string // why a watch has no value

	Changed    bool // since the previous stop
	Expandable bool
	Expanded   bool
}

// A Handler is a candidate and how it has fared so far.
type Handler struct {
	trace.Tally // its verdicts, and the turn that is shown as running

	// Its part in the latest resolution for which it was a candidate.
	Resolution int64 // 0 if there has been none
	Verdict    interp.Verdict
	Detail     string // "" if that resolution is not at hand
}

// A TraceQuery selects trace rows around one resolution.
type TraceQuery struct {
	Filter trace.Filter

	// The page holds up to Before rows with numbers below Anchor, and up to
	// After rows from Anchor on. An Anchor of 0 lies beyond the latest row.
	Anchor        int64
	Before, After int

	// Collapsed lists resolutions whose nested ones are left out.
	Collapsed []int64
}

// A TracePage is a stretch of the resolutions so far, in order of beginning.
type TracePage struct {
	Rows    []TraceRow
	Total   int64 // the resolutions so far
	Matches int64 // those that match the filter and are not dropped
	Offset  int64 // the matches before Rows[0]
	Dropped int64 // those that are gone with the oldest history

	// Partial is set if there was no time to replay. Rows then holds the
	// nearest that are at hand, and Matches and Offset may be too low.
	Partial bool
}

// A TraceRow is a resolution and its place in the tree.
type TraceRow struct {
	*interp.Resolution
	Depth  int   // how many resolutions enclose it
	Nested int64 // how many it encloses; they have the numbers after its own
}

// An OutputLine is a line of the program's output, without its ending. A very
// long line comes as several.
type OutputLine struct {
	Number int // from 0 at the start of the run; see [ToOutput]
	Text   string
	Step   int64 // in which its first character was printed
	Stderr bool  // a command wrote it to its standard error
}

// A Mark is an event on the timeline. Where events are dense, some are left out.
type Mark struct {
	Step int64
	Kind MarkKind
}

// A MarkKind is a kind of event, in rising order of importance.
type MarkKind uint8

// The kinds of mark.
const (
	MarkResolution MarkKind = iota
	MarkBreakpoint
	MarkError
)
