package debugger

import (
	"cmp"
	"context"
	"errors"
	"fmt"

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

	tuning tuning
}

// Errors of moves.
var (
	ErrBusy  = errors.New("the program is running; pause it first")
	ErrEnded = errors.New("the program has exited")
)

// A Session is a program under the debugger.
type Session struct {
	config   Config
	history  *history
	recorder *recorder
	cursor   *cursor // where the session stands
	cause    cause   // why it stands there
	frame    int
	moves    int  // that have ended
	plan     plan // of the latest forward move, which input resumes

	functions []string // of Functions; nil until it is called

	breakpoints []*breakpoint
	lastID      int
	errorStops  ErrorStops
	traps       *trapSet // made from the above; nil after a change

	matches *matchSet // of the latest filter
	scribe  *cursor   // rebuilds rows, and waits between times if its machine cannot be copied
	changes changeTracker
	burst   struct { // see snapshotContext
		begun int64
		shown bool
	}

	pace         pacer
	interrupted  moment // where a pause last cut an evaluation short
	ticking      bool   // Config.Tick has control
	viewing      bool   // a snapshot has control
	progress     Progress
	progressBase int64 // added to a cursor's step, it gives progress.Done
}

// A cause is why a move ended.
type cause struct {
	reason  Reason
	hits    []Hit
	returns []interp.Return
}

// New starts a run and stops before its first step.
func New(config Config) *Session {
	config.HistoryBudget = cmp.Or(config.HistoryBudget, DefaultHistoryBudget)
	config.tuning = cmp.Or(config.tuning, defaultTuning)
	s := &Session{config: config, pace: pacer{length: config.tuning.slice}}
	s.begin()
	s.enter()
	return s
}

// begin starts a new run and its history. It stands before everything, even
// the first step's breakpoints.
func (s *Session) begin() {
	marking := s.recorder != nil && s.recorder.marking
	s.Close()
	s.config.Host.Script = s.config.Program.Sources()[0].Name
	s.history = newHistory(s.config)
	s.recorder = newRecorder(s.history, s.config.Host)
	s.recorder.marking = marking
	s.cursor = s.history.restore(s.history.checkpoints[0], &s.pace)
	s.frame, s.traps, s.interrupted = 0, nil, never
	s.fitBudget()
	for _, b := range s.breakpoints {
		b.forget(moment{})
	}
}

// enter goes from the beginning to the first step.
func (s *Session) enter() {
	s.pace.startSlice()
	_ = s.forward(context.Background(), plan{goal: moment{step: 1}, jump: true}) // nothing can fail on the way
}

// Close ends the run and any command that it started.
func (s *Session) Close() {
	if s.recorder == nil {
		return
	}
	s.recorder.host.Interrupt()
	_ = s.recorder.host.Close() // a failed write has ended the run already
	s.dropReaders()
	s.cursor.machine.Close()
	s.history.close()
	s.history, s.recorder, s.cursor, s.changes = nil, nil, nil, changeTracker{}
}

// StartIn sets the folder in which later runs begin; "" is the process's.
func (s *Session) StartIn(dir string) { s.config.Host.Dir = dir }

// Load starts a run of another program. Breakpoints stay, and are bound anew.
func (s *Session) Load(language interp.Language, program interp.Program, args []string) error {
	if s.ticking {
		return ErrBusy
	}
	s.config.Language, s.config.Program, s.config.Args = language, program, args
	s.functions = nil
	s.begin()
	s.enter()
	for _, b := range s.breakpoints {
		s.bind(b)
	}
	s.traps = nil
	return nil
}

// arrive ends a move where the cursor stands.
func (s *Session) arrive(cause cause) {
	s.cause, s.frame = cause, 0
	s.moves++
	if len(cause.hits) > 0 {
		s.history.marks[MarkBreakpoint].add(s.cursor.now.step)
	}
}

// State says where the session stands.
func (s *Session) State() State {
	c, h := s.cursor, s.history
	start := h.start(c.now)
	state := State{
		Reason: s.reason(), Step: c.now.step, Pos: c.machine.Frames(0, 1)[0].Pos, Depth: c.machine.Depth(),
		Frame: s.frame, Hits: s.cause.hits, Resolution: c.subject(), AtStart: start == c.now, Progress: s.progress,
		History: History{
			First: start.step, Last: h.end.step, Truncated: h.truncated(), Complete: h.end.phase >= atError,
			Bytes: h.bytes(), Budget: h.budget,
		},
	}
	for _, r := range s.cause.returns {
		state.Returns = append(state.Returns, Return{Name: r.Name, Value: r.Value.Format(trace.ValueLimit)})
	}
	switch state.Reason {
	case ReasonError, ReasonExit:
		state.Error, state.Caught, state.Status = c.stop.Error, c.stop.Caught, c.stop.Status
	case ReasonInput:
		state.Prompt = c.waiting.Text
	}
	return state
}

func (s *Session) reason() Reason {
	switch now := s.cursor.now; {
	case s.cause.reason == ReasonRunning:
		return ReasonRunning
	case now == moment{step: 1}:
		return ReasonEntry
	case now.phase == atExit:
		return ReasonExit
	case now.phase == atError, now.phase == atCaughtError:
		return ReasonError
	case s.recorder.wantsInput(s.cursor):
		return ReasonInput
	case now.phase == atHostCall:
		return ReasonPause
	}
	return s.cause.reason
}

// subject returns the resolution that is in progress or has just ended.
func (c *cursor) subject() int64 {
	if len(c.open) == 0 || c.now.phase == atOutcome && c.endEvent == c.events {
		return c.lastEnded
	}
	return c.open[len(c.open)-1]
}

// Sources lists the files that are being run, the main one first.
func (s *Session) Sources() []*interp.Source { return s.config.Program.Sources() }

// Candidates lists the places that can be tried for a goal.
func (s *Session) Candidates() []interp.Candidate { return s.history.candidates }

// Words are the terms of the program's language, with no gaps.
func (s *Session) Words() interp.Words { return s.config.Language.Info().Words.OrGeneral() }

// SelectFrame picks the frame that Eval, Set, Last, watchpoints and snapshots
// mean, until the next move.
func (s *Session) SelectFrame(frame int) error {
	if s.cause.reason == ReasonRunning {
		return ErrBusy
	}
	if frame < 0 {
		return errors.New("there is no frame further in than 0")
	}
	if depth := s.cursor.machine.Depth(); frame >= depth {
		return fmt.Errorf("there is no frame %d; the outermost is %d", frame, depth-1)
	}
	s.frame = frame
	return nil
}

// Frames returns a page of the call stack, the innermost frame first.
func (s *Session) Frames(start, count int) []interp.Frame {
	if count = min(count, s.cursor.machine.Depth()-start); start < 0 || count <= 0 {
		return nil
	}
	return s.cursor.machine.Frames(start, count)
}

func (s *Session) selected() interp.Frame { return s.Frames(s.frame, 1)[0] }

// Scopes returns the variables that the selected frame sees.
func (s *Session) Scopes() []interp.Scope { return s.cursor.machine.Scopes(s.frame) }

// Returns lists the results of the calls that the latest move has left, as
// [State.Returns] does.
func (s *Session) Returns() []interp.Return { return s.cause.returns }

// Eval evaluates an expression in the selected frame, and changes nothing.
func (s *Session) Eval(expr string) (interp.Value, error) {
	value, err := s.cursor.machine.Eval(s.frame, expr)
	return value, explainInterruption(err)
}

// Parse reports whether expr is a well-formed expression.
func (s *Session) Parse(expr string) error { return s.cursor.machine.Parse(expr) }

// Set assigns expr to target in the selected frame. In the past this drops the
// recorded future; notice then says so, in words for the user.
func (s *Session) Set(target, expr string) (notice string, err error) {
	c, h := s.cursor, s.history
	if s.ticking {
		return "", ErrBusy
	}
	if c.now.phase == atExit {
		return "", s.ended()
	}
	if c.now.phase == atEnd {
		return "", errors.New("the program has run its last statement; go back to change a variable")
	}
	if err := c.machine.Set(s.frame, target, expr); err != nil {
		return "", explainInterruption(err)
	}
	if c.now.before(h.end) {
		notice = fmt.Sprintf("a new future starts here, in place of the one up to step %d; "+
			"files already written stay written, and commands stay run", h.end.step)
		s.dropFuture()
	}
	h.edits = append(h.edits, edit{at: c.now, frame: s.frame, target: target, expr: expr})
	c.edits++
	c.rearm()
	return notice, nil
}

func (s *Session) dropFuture() {
	c := s.cursor
	s.dropReaders()
	s.history.dropFuture(c)
	s.recorder.host.Rewind(c.elapsed, c.inputs)
	for _, b := range s.breakpoints {
		b.forget(c.now)
	}
	s.traps = nil
}

// dropReaders closes the cursors that follow the history for the trace.
func (s *Session) dropReaders() {
	s.dropMatches()
	s.dropScribe()
}

func (s *Session) ended() error {
	return fmt.Errorf("%w with status %d; go back, or restart", ErrEnded, s.cursor.stop.Status)
}
