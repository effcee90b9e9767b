// Package quiz asks which candidate will win a resolution or, where candidates do not
// compete, how it will end. Then it shows the answer.
//
// A round stops at a first turn and covers the screen, which would give the order
// away. Once the user has answered, the run goes on to the resolution's end unseen.
// The turns are then played from the history, so each is one beat however many
// steps, nested resolutions or lines of input it took.
package quiz

import (
	"context"
	"errors"
	"fmt"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/teach/autoplay"
	"github.com/illu-ide/illu/tui/internal/teach/narrate"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A guess names an outcome, or else a winner.
type guess struct {
	outcome interp.Outcome
	winner  int // a candidate, or nobody
}

// nobody is the winner of a resolution that no candidate wins.
const nobody = -1

func (g guess) meets(r *interp.Resolution) bool {
	if g.outcome != interp.OutcomeRunning {
		return g.outcome == r.Outcome
	}
	winner, won := narrate.Winner(r)
	return won && winner.Candidate == g.winner || !won && g.winner == nobody
}

// A Quiz keeps the score. It belongs to the UI's goroutine.
type Quiz struct {
	shell        ui.Shell
	player       *autoplay.Player
	right, asked int

	// resume goes on with the round once the program has had its input.
	resume  func()
	waiting int64 // the step that asked for it
}

// New returns a quiz whose rounds are shown by a player.
func New(shell ui.Shell, player *autoplay.Player) *Quiz { return &Quiz{shell: shell, player: player} }

// Forget says that another run has begun. The score stays.
func (q *Quiz) Forget() { q.resume = nil }

// Arrived says that the run has moved.
func (q *Quiz) Arrived() {
	s, resume := q.shell.Snapshot(), q.resume
	if resume == nil || s.Reason == debugger.ReasonRunning || s.Reason == debugger.ReasonInput && s.Step >= q.waiting {
		return
	}
	q.resume = nil
	if s.Step > q.waiting || s.Step == q.waiting && s.Reason != debugger.ReasonStep {
		resume()
	}
}

// Ask begins a round at the first turn that the run stands at, or else at the next
// resolution. After the last comes the first again.
func (q *Quiz) Ask() {
	s := q.shell.Snapshot()
	if atFirstTurn(s.Why, s.Step) && s.Reason != debugger.ReasonError {
		q.seek(s.Why.ID)
	} else {
		q.seek(s.Trace.Total + 1)
	}
}

func atFirstTurn(r *interp.Resolution, step int64) bool {
	if r == nil {
		return false
	}
	first, ok := narrate.FirstTurn(r)
	return ok && first.Step == step && first.Verdict == interp.VerdictRunning
}

var (
	errInput  = errors.New("the program waits for input")
	errNoMore = errors.New("there is nothing to predict")
)

// work runs a part of a round, and once more after any input that it had to stop for.
func (q *Quiz) work(job func(context.Context, *debugger.Session) (func(), error)) {
	q.resume = nil
	q.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
		then, err := job(ctx, s)
		switch step := s.State().Step; {
		case errors.Is(err, errInput):
			return func() {
				q.resume, q.waiting = func() { q.work(job) }, step
				q.shell.Notify(themes.Info, "Answer the program, and the prediction goes on.")
			}
		case ctx.Err() != nil:
			return ui.Report(q.shell, "The prediction was called off.", nil)
		case errors.Is(err, errNoMore):
			return ui.Report(q.shell, "", fmt.Errorf("the run asks for no %s, so %w", s.Words().Goal, err))
		case err != nil:
			return ui.Report(q.shell, "", err)
		}
		return then
	})
}

func (q *Quiz) seek(id int64) {
	q.work(func(ctx context.Context, s *debugger.Session) (func(), error) {
		r, err := reach(ctx, s, id)
		again := errors.Is(err, errNoMore) && id > 1
		if again {
			err = s.Move(ctx, debugger.Move{Kind: debugger.ToResolution, Resolution: 1})
			if err == nil {
				r, err = s.Resolution(ctx, 1)
			}
		}
		if err != nil {
			return nil, err
		}
		asked := question{r, s.Handlers(ctx), s.Sources(), globals(s), again}
		return func() { q.pose(asked) }, nil
	})
}

// reach runs on, past any breakpoints, until a resolution has been ranked.
func reach(ctx context.Context, s *debugger.Session, id int64) (*interp.Resolution, error) {
	for ctx.Err() == nil {
		r, err := s.Resolution(ctx, id)
		move := debugger.Move{Kind: debugger.NextResolution}
		if err == nil {
			if _, ranked := narrate.FirstTurn(r); ranked || !s.Words().Declared || r.Outcome != interp.OutcomeRunning || over(s) {
				return r, nil
			}
			move.Kind = debugger.Step
		}
		if s.State().Reason == debugger.ReasonInput {
			return nil, errInput
		}
		if over(s) || s.Move(ctx, move) != nil {
			return nil, errNoMore
		}
	}
	return nil, ctx.Err()
}

// over reports whether the run has ended, or stands at the error that ends it.
func over(s *debugger.Session) bool {
	state := s.State()
	return state.Reason == debugger.ReasonExit || state.Reason == debugger.ReasonError && !state.Caught
}

// finish runs on, past any breakpoints, until a resolution has ended. It leaves an
// error that ends the program to unwind, because that gives the last verdict.
func finish(ctx context.Context, s *debugger.Session, id int64) (*interp.Resolution, error) {
	for ctx.Err() == nil {
		r, err := s.Resolution(ctx, id)
		switch reason := s.State().Reason; {
		case err != nil || r.Outcome != interp.OutcomeRunning || reason == debugger.ReasonExit:
			return r, err
		case reason == debugger.ReasonInput:
			return nil, errInput
		}
		move := debugger.Move{Kind: debugger.Out}
		if s.Frames(0, 1)[0].ID.Entered < r.Start { // the frame that asked may go on long after
			move.Kind = debugger.Next
		}
		if err := s.Move(ctx, move); err != nil {
			return nil, err
		}
	}
	return nil, ctx.Err()
}

func (q *Quiz) answer(id int64, guess guess) {
	q.work(func(ctx context.Context, s *debugger.Session) (func(), error) {
		r, err := finish(ctx, s, id)
		if err != nil {
			return nil, err
		}
		turns := newReplay(narrate.Voice{Sources: s.Sources(), Words: s.Words(), Handlers: s.Handlers(ctx)}, r)
		turns.rewind(ctx, s)
		return func() {
			q.player.Play(autoplay.Show{Title: "▶ the " + q.shell.Words().Resolution, Beat: turns.beat, Stop: "skip to the answer", End: func() {
				q.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
					turns.leave(ctx, s)
					return func() { q.judge(r, guess) }
				})
			}})
		}, nil
	})
}
