package debugger

import (
	"slices"
	"time"
	"unsafe"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// The log may take half of the budget and the output an eighth. Checkpoints
// have whatever those two leave.
const (
	logShare    = 2
	outputShare = 8
)

// A history is the record of one run: enough to bring a machine to any moment
// between its first checkpoint and its end.
type history struct {
	program    interp.Program
	options    interp.Options
	candidates []interp.Candidate
	budget     int64
	tuning

	// The furthest moment reached, and the events and resolutions before it.
	end           moment
	events, begun int64

	answers      tape[interp.Answer]
	answerBytes  int64
	alarms       tape[loggedAlarm]
	edits        []edit
	printFailure printFailure

	checkpoints     []*checkpoint // in order; empty if there is no way back
	checkpointBytes int64
	spacing         time.Duration // the work between checkpoints
	worked          time.Duration // in the whole run

	logged, loggedAtCheckpoint int64 // bytes of answers, those dropped included

	output outputLog
	marks  [markKinds]markList
	rows   rowCache
}

type loggedAlarm struct {
	at    interp.Operation // its number is 0 for an alarm before the step
	alarm interp.Alarm
}

func (a loggedAlarm) before(op interp.Operation) bool {
	return a.at.Step < op.Step || a.at.Step == op.Step && a.at.Number < op.Number
}

// An edit is a variable that the user has set.
type edit struct {
	at           moment
	frame        int
	target, expr string
}

type printFailure struct {
	event int64
	err   error
}

func newHistory(config Config) *history {
	h := &history{
		program: config.Program, candidates: config.Program.Candidates(), budget: config.HistoryBudget,
		options: config.Host.Options(config.Args),
		tuning:  config.tuning, spacing: config.tuning.minSpacing,
	}
	h.output.limit = h.budget / outputShare
	origin := &checkpoint{}
	for _, tally := range trace.Tallies(h.candidates) {
		origin.handlers = append(origin.handlers, Handler{Tally: tally})
	}
	h.checkpoints = []*checkpoint{origin}
	return h
}

func (h *history) close() {
	for len(h.checkpoints) > 0 {
		h.discard(len(h.checkpoints) - 1)
	}
}

// start is the earliest moment that can be gone to from now.
func (h *history) start(now moment) moment {
	if len(h.checkpoints) == 0 {
		return now
	}
	return earlier(now, moment{step: max(1, h.checkpoints[0].now.step)})
}

func (h *history) truncated() bool { return len(h.checkpoints) == 0 || h.checkpoints[0].machine != nil }

// holds reports whether the log still has all that c needs to go on.
func (h *history) holds(c *cursor) bool {
	return c.answers >= h.answers.start && c.alarms >= h.alarms.start
}

func (h *history) logBytes() int64 {
	return h.answerBytes + int64(h.alarms.end-h.alarms.start)*int64(unsafe.Sizeof(loggedAlarm{}))
}

func (h *history) bytes() int64 { return h.logBytes() + h.output.bytes + h.checkpointBytes }

func (h *history) logAnswer(a interp.Answer) {
	h.answers.push(a)
	h.answerBytes += answerSize(a)
	h.logged += answerSize(a)
}

func answerSize(a interp.Answer) int64 {
	size := int(unsafe.Sizeof(a)) + len(a.Text)
	for _, item := range a.List {
		size += int(unsafe.Sizeof(item)) + len(item)
	}
	return int64(size)
}

func (h *history) printError(event int64) error {
	if event >= h.printFailure.event {
		return h.printFailure.err
	}
	return nil
}

// editAfter returns the moment of the next edit that c has to repeat.
func (h *history) editAfter(c *cursor) moment {
	if c.edits < len(h.edits) {
		return h.edits[c.edits].at
	}
	return never
}

// repeatEdits makes the edits that belong to the moment at which c stands.
func (h *history) repeatEdits(c *cursor) {
	for c.edits < len(h.edits) && h.edits[c.edits].at == c.now {
		e := h.edits[c.edits]
		c.edits++
		c.repeatingEdit = true
		_ = c.machine.Set(e.frame, e.target, e.expr) // it worked the first time, so it does again
		c.repeatingEdit = false
		c.rearm() // watchpoints are for what the program changes
	}
}

// trimLog gives up the oldest history while the log is too large. c stands at
// the end.
func (h *history) trimLog(c *cursor) {
	for h.logBytes() > h.budget/logShare {
		if len(h.checkpoints) > 0 {
			h.discard(0)
		}
		oldest := &c.position
		if len(h.checkpoints) > 0 {
			oldest = &h.checkpoints[0].position
		}
		for h.answers.start < oldest.answers {
			h.answerBytes -= answerSize(h.answers.shift())
		}
		for h.alarms.start < oldest.alarms {
			h.alarms.shift()
		}
		for kind := range h.marks {
			h.marks[kind].keep(oldest.now.step, h.end.step)
		}
	}
}

// dropFuture makes the moment at which c stands the end of the history.
func (h *history) dropFuture(c *cursor) {
	h.end, h.events, h.begun = c.now, c.events, c.begun
	for h.answers.end > c.answers {
		h.answerBytes -= answerSize(h.answers.pop())
	}
	for h.alarms.end > c.alarms {
		h.alarms.pop()
	}
	h.edits = slices.Delete(h.edits, c.edits, len(h.edits))
	if h.printFailure.event > c.events {
		h.printFailure = printFailure{}
	}
	for n := len(h.checkpoints); n > 0 && c.now.before(h.checkpoints[n-1].now); n-- {
		h.discard(n - 1)
	}
	h.output.dropAfter(c.events)
	for kind := range h.marks {
		h.marks[kind].keep(0, c.now.stepBefore().step)
	}
	h.rows = rowCache{}
}
