package tui

import (
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/tui/internal/run"
)

// A typeahead holds the keys that are typed before the screen shows the effect of
// the last one. So "step, then set a breakpoint here" means the same at any
// speed of typing, and what follows "continue" can be the answer to a prompt.
type typeahead struct {
	held    []heldInput
	holds   int  // how many pieces of work keys are waiting for
	timer   int  // numbers the waits, so that the end of an old one is ignored
	waiting bool // a timer runs
	overdue bool // it has run out, so keys flow again

	rested  time.Time     // when the last message had been dealt with
	idle    time.Duration // spent waiting for messages since the last key
	rushing bool          // the last key taken came faster than a person types
}

// heldInput is a key, a paste, or an event that must wait as they do.
type heldInput struct {
	msg    tea.Msg
	rushed bool
}

const (
	// longestHold is how long keys wait for work that shows no progress.
	longestHold = 2 * time.Second

	// rush is a gap between keys that is too short for a person, and so marks a paste.
	rush = 8 * time.Millisecond
)

// work keeps the time spent on a message from counting as a pause between keys.
func (t *typeahead) work() (done func()) {
	t.idle = min(t.idle+min(time.Since(t.rested), rush), rush)
	return func() { t.rested = time.Now() }
}

// add holds a key or a paste.
func (t *typeahead) add(msg tea.Msg) {
	t.held, t.idle = append(t.held, heldInput{msg, t.idle < rush}), 0
}

// whenSettled runs an event once the screen shows the effect of all jobs, before any key.
func (t *typeahead) whenSettled(event run.Event) {
	t.held = slices.Insert(t.held, 0, heldInput{msg: event})
}

// next takes the oldest input, and reports false if there is none or it must wait for
// the debugger or for other work. after is [ui.Workbench.After].
func (t *typeahead) next(link *run.Link, after func(time.Duration, func())) (input heldInput, ok bool) {
	if link.Settled() && t.holds == 0 {
		t.waiting, t.overdue = false, false
	}
	if len(t.held) == 0 {
		return input, false
	}
	if !t.overdue && (t.holds > 0 || !link.Settled() && !link.Lasting()) {
		t.startTimer(after)
		return input, false
	}
	input = t.held[0]
	t.held, t.rushing = t.held[1:], input.rushed
	return input, true
}

func (t *typeahead) startTimer(after func(time.Duration, func())) {
	if t.waiting {
		return
	}
	t.waiting = true
	t.timer++
	timer := t.timer
	after(longestHold, func() { t.overdue = t.overdue || t.waiting && t.timer == timer })
}
