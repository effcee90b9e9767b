// Package timeline is the bar that shows where in its history a run stands, and
// moves it there.
package timeline

import (
	"context"
	"sync/atomic"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// notches is how many presses of a key cross the whole history.
const notches = 40

// A Bar is the timeline.
type Bar struct {
	shell  ui.Shell
	scale  scale
	target atomic.Int64 // where the mouse last pointed
}

// A scale spreads a history over columns.
type scale struct {
	first, last int64
	columns     int
}

func (s scale) column(step int64) int {
	if s.last <= s.first {
		return 0
	}
	span := s.last - s.first
	return int(((min(max(step, s.first), s.last)-s.first)*int64(s.columns-1) + span/2) / span)
}

func (s scale) step(column int) int64 {
	gaps := int64(max(s.columns-1, 1))
	return s.first + (min(max(int64(column), 0), gaps)*(s.last-s.first)+gaps/2)/gaps
}

// New returns the bar.
func New(shell ui.Shell) *Bar { return &Bar{shell: shell} }

// marks returns the most important mark of each column.
func (b *Bar) marks() map[int]debugger.Mark {
	marks := map[int]debugger.Mark{}
	for _, mark := range b.shell.Snapshot().Marks {
		x := b.scale.column(mark.Step)
		if old, ok := marks[x]; mark.Step >= b.scale.first && (!ok || mark.Kind > old.Kind) {
			marks[x] = mark
		}
	}
	return marks
}

// Draw shows the bar. An end is solid if it is an end of the whole run.
func (b *Bar) Draw(row cells.Area) {
	s := b.shell.Snapshot()
	track := row.Sub(1, 0, row.Width()-2, 1)
	b.scale = scale{s.History.First, s.History.Last, track.Width()}
	left, right := cells.Text(themes.Border, "├"), cells.Text(themes.Border, "┄")
	if s.History.Truncated {
		left = cells.Text(themes.Caution, "┄")
	}
	if s.History.Complete {
		right = cells.Text(themes.Border, "┤")
	}
	row.Put(left)
	row.PutRight(right)
	track.Fill("─", cells.Style{Role: themes.Border})
	if s.Step == 0 {
		return
	}
	now, marks := b.scale.column(s.Step), b.marks()
	track.Sub(0, 0, now, 1).Fill("━", cells.Style{Role: themes.Accent})
	for x, mark := range marks {
		track.From(x).Put(glyph(mark.Kind, x < now, len(marks) > track.Width()/3))
	}
	track.From(now).Put(cells.Text(themes.Caution, "█"))
}

// glyph draws resolutions as the ticks of a ruler where they are dense, so that
// rarer marks still stand out.
func glyph(kind debugger.MarkKind, past, dense bool) cells.Line {
	switch {
	case kind == debugger.MarkError:
		return cells.Text(themes.Bad, "✗")
	case kind == debugger.MarkBreakpoint:
		return cells.Text(themes.Bad, "●")
	case dense && past:
		return cells.Text(themes.Accent, "┷")
	case dense:
		return cells.Text(themes.Border, "┴")
	}
	return cells.Text(themes.Goal, "◆")
}

// Point goes to the step at column x of the bar, or to the mark there. Of the
// many points of a drag, only the latest is visited.
func (b *Bar) Point(x int) {
	step := b.scale.step(x - 1)
	if mark, ok := b.marks()[x-1]; ok && x > 1 && x < b.scale.columns {
		step = mark.Step
	}
	b.target.Store(step)
	b.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
		if b.target.Load() != step {
			return nil
		}
		return ui.Report(b.shell, "", s.Move(ctx, within(s.State().History, step)))
	})
}

// Scrub moves by one notch, forwards if direction is 1 and back if it is -1.
func (b *Bar) Scrub(direction int64) {
	b.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
		state := s.State()
		history := state.History
		if direction > 0 && state.Step >= history.Last && !history.Complete {
			return ui.Report(b.shell, "This is as far as the program has run. Step or continue to go on.", nil)
		}
		notch := max(1, (history.Last-history.First+notches-1)/notches)
		return ui.Report(b.shell, "", s.Move(ctx, within(history, state.Step+direction*notch)))
	})
}

// within returns a move to step that stays in the history, and so runs nothing new.
func within(history debugger.History, step int64) debugger.Move {
	if step >= history.Last {
		return debugger.Move{Kind: debugger.Present}
	}
	return debugger.Move{Kind: debugger.Goto, Step: max(step, history.First)}
}

// AskStep asks for a step to go to.
func (b *Bar) AskStep() {
	history := b.shell.Snapshot().History
	help := "The history holds steps " + ui.Number(history.First) + " to " + ui.Number(history.Last) + "."
	if !history.Complete {
		help += " A later one runs the program on."
	}
	dialog.AskNumber(b.shell, "Go to step", help, func(step int, retry func(error)) {
		b.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
			if err := s.Move(ctx, debugger.Move{Kind: debugger.Goto, Step: int64(step)}); err != nil {
				return func() { retry(err) }
			}
			return nil
		})
	})
}
