package debugger

import (
	"cmp"
	"context"
	"errors"

	"github.com/illu-ide/illu/debugger/internal/query"
	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/internal/replay"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// DefaultHistoryBudget is the memory that history may take, in bytes.
const DefaultHistoryBudget = 256 << 20

// Config describes the runs of a session.
type Config struct {
	Language interp.Language
	Program  interp.Program // the session's alone from now on
	Args     []string       // the script's own arguments

	// Host sets up each run's host. Without a Stdout, output is kept for
	// [Session.Snapshot] instead. Without an Input, a script that reads stops
	// with ReasonInput.
	Host oshost.Config

	HistoryBudget int64 // in bytes; 0 means DefaultHistoryBudget

	// Log receives the messages of logpoints.
	Log func(message string)

	// Tick is called every few milliseconds during a move or a long replay.
	// It may look at the session and change breakpoints, but not move or set.
	Tick func()

	tuning replay.Tuning
}

// Errors of moves.
var (
	ErrBusy  = errors.New("the program is running; pause it first")
	ErrEnded = errors.New("the program has exited")
)

// A Session is a program under the debugger.
type Session struct {
	config Config
	pace   replay.Pace
	run    *replay.Run  // nil once the session is closed
	trace  *query.Trace // of run

	breakpoints breakpointSet
	functions   []string // of Functions; nil until it is called

	cause cause // why the run's cursor stands where it does
	frame int   // the selected one
	moves int   // how many have ended
	plan  plan  // of the latest forward move, which input resumes

	screen screen
}

// A cause is why a move ended.
type cause struct {
	reason  Reason
	hits    []Hit
	returns []interp.Return

	interrupted bool // a pause cut an evaluation short
}

// New starts a run and stops before its first step.
func New(config Config) *Session {
	config.HistoryBudget = cmp.Or(config.HistoryBudget, DefaultHistoryBudget)
	config.tuning = cmp.Or(config.tuning, replay.DefaultTuning)
	s := &Session{config: config, pace: replay.Pace{Slice: config.tuning.Slice, Tick: config.Tick}}
	s.begin()
	s.enter()
	return s
}

// begin starts a new run. It stands before everything, even the first step's breakpoints.
func (s *Session) begin() {
	s.Close()
	c := &s.config
	c.Host.Script = c.Program.Sources()[0].Name
	s.run = replay.Start(replay.Config{Program: c.Program, Args: c.Args, Host: c.Host, Budget: c.HistoryBudget, Tuning: c.tuning}, &s.pace)
	s.trace, s.frame = query.NewTrace(s.run), 0
	s.breakpoints.forget(record.Moment{})
}

// enter goes from the beginning to the first step.
func (s *Session) enter() {
	s.pace.StartSlice()
	_ = s.forward(context.Background(), plan{goal: record.Step(1), jump: true}) // nothing can fail on the way
}

// Close ends the run and any command that it started.
func (s *Session) Close() {
	if s.run != nil {
		s.trace.Close()
		s.run.Close()
		s.run, s.trace, s.screen = nil, nil, screen{}
	}
}

// StartIn sets the folder in which later runs begin; "" is the process's.
func (s *Session) StartIn(dir string) { s.config.Host.Dir = dir }

// Load starts a run of another program. Breakpoints stay, and are bound anew.
func (s *Session) Load(language interp.Language, program interp.Program, args []string) error {
	if s.pace.Ticking() {
		return ErrBusy
	}
	s.config.Language, s.config.Program, s.config.Args = language, program, args
	s.functions = nil
	s.begin()
	s.enter()
	for _, b := range s.breakpoints.list {
		s.bind(b)
	}
	s.breakpoints.changed()
	return nil
}

// arrive ends a move where the cursor stands.
func (s *Session) arrive(cause cause) {
	s.cause, s.frame = cause, 0
	s.moves++
	if len(cause.hits) > 0 {
		s.run.Log.Marks.Breakpoints.Add(s.run.Cursor.Now.Step)
	}
}

// State says where the session stands.
func (s *Session) State() State {
	c, start, end := s.run.Cursor, s.run.Earliest(), s.run.Log.End.Now
	state := State{
		Reason: s.reason(), Step: c.Now.Step, Pos: c.Machine.Frames(0, 1)[0].Pos, Depth: c.Machine.Depth(),
		Frame: s.frame, Hits: s.cause.hits, Resolution: c.Subject(), AtStart: start == c.Now,
		History: History{
			First: start.Step, Last: end.Step, Truncated: s.run.Truncated(), Complete: end.Phase >= record.AtError,
			Bytes: s.run.Bytes(), Budget: s.config.HistoryBudget,
		},
	}
	if p := s.pace.Progress(); p.Doing != "" {
		state.Progress = Progress{Doing: p.Doing, Done: p.Done, Total: p.Total, Aside: s.screen.replaying}
	}
	for _, r := range s.cause.returns {
		state.Returns = append(state.Returns, Return{Name: r.Name, Value: r.Value.Format(trace.ValueLimit)})
	}
	switch state.Reason {
	case ReasonError, ReasonExit:
		state.Error, state.Caught, state.Status = c.Stop.Error, c.Stop.Caught, c.Stop.Status
	case ReasonInput:
		state.Prompt, _ = s.run.Prompt()
	}
	return state
}

func (s *Session) reason() Reason {
	_, wantsInput := s.run.Prompt()
	switch now := s.run.Cursor.Now; {
	case s.cause.reason == ReasonRunning:
		return ReasonRunning
	case now == record.Step(1):
		return ReasonEntry
	case now.Phase == record.AtExit:
		return ReasonExit
	case now.Phase == record.AtError, now.Phase == record.AtCaughtError:
		return ReasonError
	case wantsInput:
		return ReasonInput
	case now.Phase == record.AtHostCall:
		return ReasonPause
	}
	return s.cause.reason
}

// Sources lists the files that are being run, the main one first.
func (s *Session) Sources() []*interp.Source { return s.config.Program.Sources() }

// Candidates lists the places that can be tried for a goal.
func (s *Session) Candidates() []interp.Candidate { return s.run.Candidates }

// Words are the terms of the program's language, with no gaps.
func (s *Session) Words() interp.Words { return s.config.Language.Info().Words.OrGeneral() }
