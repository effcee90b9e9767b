package debugger

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/illu-ide/illu/debugger/internal/query"
	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/internal/replay"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A Move is a request to go somewhere in a run. Its kind says which of the
// other fields count.
type Move struct {
	Kind       MoveKind
	Step       int64
	File       string // "" is the selected frame's
	Line       int
	Expr       string
	Resolution int64
	Output     int
	Filter     trace.Filter
}

// A MoveKind is a way to move. Breakpoints cut short the kinds before Back.
type MoveKind uint8

// The kinds of move.
const (
	Continue MoveKind = iota
	Step              // to the next step
	Next              // to the next step that is no deeper in the stack
	Out               // to the next step that is shallower
	Until             // to File and Line
	Launch            // Restart and Continue, heeding a breakpoint on the first step too

	ReverseContinue
	ReverseNext // to the previous step that is no deeper
	ReverseOut  // to the previous step that is shallower
	ReverseStep // to the previous step, heeding breakpoints as Back does not
	Back        // to the previous step; from within a step, to its start

	Goto               // to Step, running on if it lies beyond the history
	Present            // to the furthest point that the run has reached
	Last               // to the statement that last changed Expr, before it runs
	ToOutput           // to the statement that printed the line numbered Output
	ToResolution       // to the first turn of Resolution
	NextResolution     // to the next one; with a Filter, to the next match in the history
	PreviousResolution // to the previous one that matches Filter
	Restart            // to the entry of a new run, with a new history
)

// Move goes somewhere and returns when it stands there. Cancelling ctx pauses
// it: a forward move stops where it is, a backward one where it began. After
// an error the session has not moved.
func (s *Session) Move(ctx context.Context, move Move) error {
	return s.pausable(ctx, func() error { return s.move(ctx, move) })
}

// pausable makes a move, and turns the end of ctx into a pause.
func (s *Session) pausable(ctx context.Context, move func() error) error {
	if s.pace.Ticking() {
		return ErrBusy
	}
	if ctx.Err() != nil {
		return nil
	}
	s.pace.StartSlice()
	err := move()
	if err != nil && errors.Is(err, ctx.Err()) {
		s.arrive(cause{reason: ReasonPause, interrupted: s.cause.interrupted})
		return nil
	}
	return err
}

func (s *Session) move(ctx context.Context, move Move) error {
	now, machine := s.run.Cursor.Now, s.run.Cursor.Machine
	depth := machine.Depth()
	if tracker, ok := machine.(interp.ReturnTracker); ok {
		tracker.TrackReturns(move.Kind == Step || move.Kind == Next || move.Kind == Out)
	}
	switch move.Kind {
	case Continue:
		return s.forward(ctx, plan{goal: record.Never})
	case Step:
		return s.forward(ctx, plan{goal: record.Step(now.Step + 1)})
	case Next:
		return s.forward(ctx, plan{goal: record.Never, depth: depth})
	case Out:
		return s.forward(ctx, plan{goal: record.Never, depth: depth - 1})
	case Until:
		return s.until(ctx, move.File, move.Line)
	case Launch:
		s.begin()
		return s.forward(ctx, plan{goal: record.Never})
	case Restart:
		s.begin()
		s.enter()
		return nil
	case ReverseContinue:
		return s.backward(ctx, 0)
	case ReverseNext:
		return s.backward(ctx, depth)
	case ReverseOut:
		return s.reverseOut(ctx, depth)
	case ReverseStep:
		return s.backward(ctx, math.MaxInt32)
	case Goto:
		return s.goTo(ctx, move.Step)
	case Present:
		s.plan = plan{goal: record.Step(s.run.Log.End.Now.Step + 1)} // if input is wanted there, it leads one step on
	case NextResolution:
		if move.Filter == (trace.Filter{}) {
			return s.nextResolution(ctx)
		}
	}
	goal, err := s.destination(ctx, move)
	if err != nil {
		return err
	}
	return s.jump(ctx, goal, stepped)
}

// destination finds the recorded moment that a move leads to, if it heeds no breakpoints.
func (s *Session) destination(ctx context.Context, move Move) (record.Moment, error) {
	switch move.Kind {
	case Back:
		return record.Later(s.run.Cursor.Now.StepBefore(), s.run.Earliest()), nil
	case Present:
		return s.run.Log.End.Now, nil
	case Last:
		return query.LastWrite(ctx, s.run, s.frame, move.Expr)
	case ToOutput:
		return query.Printer(ctx, s.run, move.Output)
	case ToResolution:
		return query.FirstTurn(ctx, s.run, move.Resolution)
	case NextResolution:
		return s.trace.NextMatch(ctx, move.Filter)
	case PreviousResolution:
		return s.trace.PreviousMatch(ctx, move.Filter)
	}
	return record.Moment{}, fmt.Errorf("there is no move of kind %d", move.Kind)
}

var stepped = cause{reason: ReasonStep}

func (s *Session) until(ctx context.Context, file string, line int) error {
	pos, err := s.bindLine(file, line, 0)
	if err != nil {
		return err
	}
	return s.forward(ctx, plan{goal: record.Never, line: &interp.Break{File: pos.File, Line: pos.Line}})
}

func (s *Session) nextResolution(ctx context.Context) error {
	end, begun := s.run.Log.End, s.run.Cursor.Begun
	if end.Now.Phase >= record.AtError && begun == end.Begun {
		return errors.New("there is no later resolution")
	}
	return s.forward(ctx, plan{goal: record.Never, resolution: begun + 1})
}

func (s *Session) goTo(ctx context.Context, step int64) error {
	goal, end := record.Step(step), s.run.Log.End.Now
	switch {
	case step < 1:
		return errors.New("steps count from 1")
	case goal.Before(s.run.Earliest()):
		return replay.ErrGone
	case step <= end.Step:
		return s.jump(ctx, goal, stepped)
	case end.Phase >= record.AtError:
		return fmt.Errorf("the run ends at step %d", end.Step)
	}
	if err := s.jump(ctx, end, stepped); err != nil {
		return err
	}
	return s.forward(ctx, plan{goal: goal, jump: true})
}

// Answer gives a line to a script that stopped with ReasonInput, and goes on
// with the move that was under way.
func (s *Session) Answer(ctx context.Context, line string) error {
	return s.resume(ctx, interp.Answer{Text: line})
}

// EndInput is like Answer, but tells the script that its input has ended.
func (s *Session) EndInput(ctx context.Context) error {
	return s.resume(ctx, interp.Answer{Err: io.EOF})
}

func (s *Session) resume(ctx context.Context, typed interp.Answer) error {
	if s.reason() != ReasonInput {
		return errors.New("the program is not waiting for input")
	}
	s.run.Type(&typed)
	defer s.run.Type(nil)
	return s.pausable(ctx, func() error { return s.forward(ctx, s.plan) })
}
