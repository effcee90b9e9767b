package debugger

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

const (
	// liveRows is how many resolutions are described as they end, between one
	// snapshot and the next.
	liveRows = 128

	// catchUp is how long a snapshot may hold up a run to replay.
	catchUp = 10 * time.Millisecond

	argumentLimit = 40
)

// Snapshot returns what a view shows. It may replay to rebuild trace rows; if
// ctx is cancelled, or from within Config.Tick, it makes do with those at hand.
func (s *Session) Snapshot(ctx context.Context, view View) *Snapshot {
	s.recorder.marking, s.history.rows.allowance = true, liveRows
	defer s.interruptWatchesOn(ctx)()
	ctx, cancel := s.snapshotContext(ctx)
	defer cancel()
	if !s.ticking {
		s.viewing = true
		defer func() { s.viewing = false }()
	}

	// Replays come first: they let Config.Tick change what the rest reads.
	s.history.rows.turnPage()
	s.gatherRows(ctx, view.Trace)
	snap := &Snapshot{Trace: s.tracePage(ctx, view.Trace), Handlers: s.handlers(ctx)}
	subject := s.cursor.subject()
	snap.Why = s.rows(ctx, []int64{subject})[subject].Resolution

	snap.State, snap.Sources, snap.Words, snap.Functions = s.State(), s.Sources(), s.Words(), s.Functions()
	snap.Breakpoints, snap.ErrorStops = s.Breakpoints(), s.errorStops
	snap.Output, snap.OutputDropped = s.history.output.page(view.Output, s.cursor.events), s.history.output.dropped()
	snap.Marks = s.history.timeline()

	frame := s.selected()
	snap.Selected, snap.Stack = frameRow(frame), s.stack(view.Stack)
	variables := s.variables(frame, view.Watches)
	snap.Variables = variablePage(variables, view)
	snap.LineValues = s.lineValues(frame.Pos, variables[len(view.Watches):])
	return snap
}

// gatherRows fetches in one replay what the parts of a snapshot would each start
// one for.
func (s *Session) gatherRows(ctx context.Context, q TraceQuery) {
	if s.cursor.copies() || ctx.Err() != nil {
		return
	}
	ids := append(s.detailed(), s.cursor.subject())
	if q.Filter == (trace.Filter{}) {
		ids = append(ids, around(everyID{}, q.anchored(s.cursor.begun), s.droppedRows()+1, s.cursor.begun)...)
	}
	s.rows(ctx, ids)
}

// snapshotContext lets a run that has turned to other work after a burst of
// resolutions show the last of them, by one short replay.
func (s *Session) snapshotContext(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.burst.begun != s.cursor.begun {
		s.burst.begun, s.burst.shown = s.cursor.begun, false
	} else if s.ticking && s.cause.reason == ReasonRunning && !s.burst.shown {
		s.burst.shown = true
		s.pace.startSlice()
		return context.WithTimeout(ctx, catchUp)
	}
	return s.mayReplay(ctx), func() {}
}

func (s *Session) stack(window Window) Page[FrameRow] {
	depth := s.cursor.machine.Depth()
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
