// Package autoplay plays a run to an audience: it narrates each move in a bar of its
// own, and can make the moves itself, one for each beat of a chosen pace.
package autoplay

import (
	"context"
	"fmt"
	"time"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/teach/narrate"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// paces are the times between beats.
var paces = [...]time.Duration{
	8 * time.Second, 5 * time.Second, 3 * time.Second, 2 * time.Second, time.Second, time.Second / 2, time.Second / 4, time.Second / 10,
}

const usualPace = 3

// A Beat is one move of a show, made on the debugger's goroutine. It returns what to
// say about it, or "" to have it narrated as any move is, and whether more follow.
type Beat func(ctx context.Context, s *debugger.Session) (words string, more bool)

// A Show is a series of beats.
type Show struct {
	Title string
	Beat  Beat
	Stop  string // what a key does to it

	// End, if not nil, runs a beat after the last, or as soon as the show is stopped.
	End func()

	action keys.Action // that began it
}

// A Stage belongs to the UI's goroutine.
type Stage struct {
	shell    ui.Workbench
	narrated bool
	pace     int
	show     *Show
	timer    int    // numbers the waits, so that the end of an old one is ignored
	next     func() // what the wait is for
	words    string

	scene *narrate.Scene // the latest, which only jobs touch
}

// New returns a stage that is silent.
func New(shell ui.Workbench) *Stage { return &Stage{shell: shell, pace: usualPace} }

// Narrated reports whether the bar is to be shown.
func (st *Stage) Narrated() bool { return st.narrated || st.Playing() }

// Playing reports whether a show is on.
func (st *Stage) Playing() bool { return st.show != nil }

// Do performs an action, and reports whether it is one of the stage's.
func (st *Stage) Do(action keys.Action) bool {
	switch action {
	case keys.Play:
		st.autoPlay(Show{Title: "▶ playing", Beat: forward, action: action})
	case keys.PlayBackwards:
		st.autoPlay(Show{Title: "◀ rewinding", Beat: backward, action: action})
	case keys.Faster:
		st.setPace(st.pace + 1)
	case keys.Slower:
		st.setPace(st.pace - 1)
	case keys.Narrate:
		st.narrated = !st.narrated
		st.Forget()
		st.Arrived()
	default:
		return false
	}
	return true
}

// Interrupt is what any key does during a show: stop it, unless the key steers it.
func (st *Stage) Interrupt(action keys.Action) {
	turns := st.show.action != "" && action != st.show.action && (action == keys.Play || action == keys.PlayBackwards)
	if turns || action == keys.Faster || action == keys.Slower {
		st.Do(action)
	} else {
		st.Stop()
	}
}

func (st *Stage) autoPlay(show Show) {
	if !st.narrated {
		st.Do(keys.Narrate)
	}
	show.Stop = "stop"
	st.Play(show)
}

func forward(ctx context.Context, s *debugger.Session) (string, bool) {
	switch state := s.State(); state.Reason {
	case debugger.ReasonInput:
		return "", false
	case debugger.ReasonExit:
		err := s.Move(ctx, debugger.Move{Kind: debugger.Goto, Step: state.History.First})
		return "The run is played again from its start.", err == nil
	}
	err := s.Move(ctx, debugger.Move{Kind: debugger.Step})
	return "", err == nil && s.State().Reason == debugger.ReasonStep
}

// backward spares a run without breakpoints the search for them.
func backward(ctx context.Context, s *debugger.Session) (string, bool) {
	move := debugger.Move{Kind: debugger.Back}
	if len(s.Breakpoints()) > 0 {
		move.Kind = debugger.ReverseStep
	}
	err := s.Move(ctx, move)
	state := s.State()
	return "", err == nil && state.Reason == debugger.ReasonStep && !state.AtStart
}

// Play begins a show at once, in place of any other.
func (st *Stage) Play(show Show) {
	st.show = &show
	st.beat(&show)
}

func (st *Stage) beat(show *Show) {
	st.wait(nil)
	st.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
		words, more := show.Beat(ctx, s)
		if told := st.observe(ctx, s); words == "" {
			words = told
		}
		return func() {
			st.say(words)
			switch {
			case st.show != show:
			case more:
				st.wait(func() { st.beat(show) })
			case show.End != nil:
				st.wait(st.Stop)
			default:
				st.Stop()
			}
		}
	})
}

// wait has next called after one beat's time, and forgets any earlier wait.
func (st *Stage) wait(next func()) {
	st.timer++
	timer := st.timer
	st.next = next
	if next != nil {
		st.shell.After(paces[st.pace], func() {
			if st.timer == timer {
				next()
			}
		})
	}
}

// Stop ends the show, if one is on.
func (st *Stage) Stop() {
	show := st.show
	st.show = nil
	st.wait(nil)
	if show != nil && show.End != nil {
		show.End()
	}
}

func (st *Stage) setPace(pace int) {
	st.pace = min(max(pace, 0), len(paces)-1)
	st.wait(st.next)
	if !st.Playing() {
		st.shell.Notify(themes.Info, "Auto-play will take "+st.speed()+".")
	}
}

func (st *Stage) speed() string { return fmt.Sprintf("%g s a step", paces[st.pace].Seconds()) }

// Forget says that another run has begun.
func (st *Stage) Forget() {
	st.show, st.words = nil, ""
	st.wait(nil)
	st.shell.Queue(func(context.Context, *debugger.Session) func() { st.scene = nil; return nil })
}

// Arrived narrates a move that the user has made.
func (st *Stage) Arrived() {
	if !st.narrated || st.Playing() || st.shell.Snapshot().Reason == debugger.ReasonRunning {
		return
	}
	st.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
		words := st.observe(ctx, s)
		return func() { st.say(words) }
	})
}

// observe tells of the move since the last scene, or returns "" if there was none.
func (st *Stage) observe(ctx context.Context, s *debugger.Session) string {
	from := st.scene
	if now := s.State(); from != nil && from.Step == now.Step && from.Reason == now.Reason {
		return ""
	}
	st.scene = narrate.Capture(ctx, s, from)
	return narrate.Move(from, st.scene)
}

func (st *Stage) say(words string) {
	if words != "" {
		st.words = words
	}
}

// Draw shows the sentence.
func (st *Stage) Draw(area cells.Area) {
	area.Wash(themes.CurrentLine)
	area.Sub(0, 0, 1, area.Height()).Fill("┃", cells.Style{Role: themes.Caution, Wash: themes.CurrentLine})
	for y, row := range cells.Text(themes.Strong, st.words).WrapWithin(area.Width()-3, 0, max(area.Height(), 1)) {
		area.Row(y).From(2).Put(row)
	}
}

// Status says what is playing and how fast, or is nil.
func (st *Stage) Status() cells.Line {
	if !st.Playing() {
		return nil
	}
	return cells.Text(themes.Good, st.show.Title).Add(themes.Muted, ", "+st.speed())
}

// Hints lists the keys that steer the show.
func (st *Stage) Hints() []ui.Hint {
	hints := []ui.Hint{{Action: keys.Fold, Text: st.show.Stop}, {Action: keys.Faster}, {Action: keys.Slower}}
	switch st.show.action {
	case keys.Play:
		return append(hints, ui.Hint{Action: keys.PlayBackwards})
	case keys.PlayBackwards:
		return append(hints, ui.Hint{Action: keys.Play, Text: "play forwards"})
	}
	return hints
}
