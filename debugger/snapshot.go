package debugger

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/illu-ide/illu/debugger/internal/query"
	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/interp"
)

const (
	// catchUp is how long a snapshot may hold up a run to replay.
	catchUp = 10 * time.Millisecond

	argumentLimit = 40
)

// A screen is what a session keeps from one snapshot to the next. None of it is recorded.
type screen struct {
	changes   changeTracker
	replaying bool // for a snapshot, while the session stands still

	begun    int64 // resolutions, by the latest snapshot
	caughtUp bool  // a snapshot has replayed for them
}

// Snapshot returns what a view shows. It may replay to rebuild trace rows; if
// ctx is cancelled, or from within Config.Tick, it makes do with those at hand.
func (s *Session) Snapshot(ctx context.Context, view View) *Snapshot {
	if s.pace.Ticking() {
		return s.snapshotInPassing(view)
	}
	// The replays come first, since a Config.Tick during them may change what the rest reads.
	resolutions := s.replayForScreen(ctx, view)
	if s.cause.interrupted {
		defer s.pace.InterruptSlow()() // or slow watch expressions would keep the pause from showing
	} else {
		defer s.InterruptOn(ctx)()
	}
	return s.snapshot(view, resolutions)
}

func (s *Session) replayForScreen(ctx context.Context, view View) query.Screen {
	s.screen.replaying = true
	defer func() { s.screen.replaying = false }()
	return s.traceReader().Screen(ctx, query.Query(view.Trace))
}

// snapshotInPassing is Snapshot in the middle of a move or a replay. Only a run that has
// turned to other work after a burst of resolutions is held up, once, to show the last of them.
func (s *Session) snapshotInPassing(view View) *Snapshot {
	ctx, cancel := context.WithTimeout(context.Background(), catchUp)
	defer cancel()
	reader := s.trace.AtHand()
	if s.cause.reason == ReasonRunning && s.screen.begun == s.run.Cursor.Begun && !s.screen.caughtUp {
		s.screen.caughtUp, reader = true, s.trace.Replaying()
		s.pace.StartSlice()
	}
	return s.snapshot(view, reader.Screen(ctx, query.Query(view.Trace)))
}

// snapshot runs no machine on, so Config.Tick is not called meanwhile.
func (s *Session) snapshot(view View, resolutions query.Screen) *Snapshot {
	s.trace.Follow()
	if begun := s.run.Cursor.Begun; s.screen.begun != begun {
		s.screen.begun, s.screen.caughtUp = begun, false
	}
	frame := s.selected()
	variables := s.variables(frame, view.Watches)
	return &Snapshot{
		State: s.State(), Sources: s.Sources(), Words: s.Words(), Functions: s.Functions(),
		Selected: frameRow(frame), Stack: s.stack(view.Stack),
		Variables: variablePage(variables, view), LineValues: s.lineValues(frame.Pos, variables[len(view.Watches):]),
		Breakpoints: s.Breakpoints(), ErrorStops: s.breakpoints.errorStops,
		Handlers: handlers(resolutions.Handlers), Trace: tracePage(resolutions.Page), Why: resolutions.Subject,
		Output: s.Output(view.Output), OutputDropped: s.run.Log.Output.Dropped(), Marks: timeline(&s.run.Log.Marks),
	}
}

// timeline returns all marks, in order.
func timeline(all *record.Marks) []Mark {
	var marks []Mark
	for kind, list := range [...]*record.MarkList{MarkResolution: &all.Resolutions, MarkBreakpoint: &all.Breakpoints, MarkError: &all.Errors} {
		for _, step := range list.Steps() {
			marks = append(marks, Mark{Step: step, Kind: MarkKind(kind)})
		}
	}
	slices.SortStableFunc(marks, func(a, b Mark) int { return cmp.Compare(a.Step, b.Step) })
	return marks
}

func (s *Session) stack(window Window) Page[FrameRow] {
	depth := s.run.Cursor.Machine.Depth()
	start, count := window.fit(depth)
	frames := s.Frames(start, count)
	return pageOf(window, depth, func(i int) FrameRow { return frameRow(frames[i-start]) })
}

func frameRow(frame interp.Frame) FrameRow {
	args := make([]string, len(frame.Args))
	for i, arg := range frame.Args {
		args[i] = arg.Name + " = " + arg.Value.Format(argumentLimit)
	}
	return FrameRow{Name: frame.Name, Note: frame.Note, Pos: frame.Pos, Args: strings.Join(args, ", ")}
}

// lineValues returns the variables that a line names, in its order.
func (s *Session) lineValues(pos interp.Pos, variables []node) []VariableRow {
	const most, longest = 16, 4096 // no screen shows more
	source, err := s.Source(pos.File)
	if err != nil {
		return nil
	}
	line := source.Line(pos.Line)
	line = line[:min(len(line), longest)]
	var rows []VariableRow
	for token := range s.config.Language.Scan(line) {
		name := line[token.Start:token.End]
		isName := token.Class == interp.TokenName || token.Class == interp.TokenBuiltin || token.Class == interp.TokenType
		if !isName || strings.HasSuffix(line[:token.Start], ".") || len(rows) == most ||
			slices.ContainsFunc(rows, func(row VariableRow) bool { return row.Name == name }) {
			continue
		}
		if i := slices.IndexFunc(variables, func(n node) bool { return n.Name == name }); i >= 0 {
			rows = append(rows, variables[i].row())
		}
	}
	return rows
}
