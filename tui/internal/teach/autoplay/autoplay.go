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

// A Player narrates moves and plays shows. It belongs to the UI's goroutine.
type Player struct {
	shell    ui.Workbench
	narrated bool
	pace     int
	show     *Show
	timer    int    // numbers the waits, so that the end of an old one is ignored
	next     func() // what the wait is for
	words    string

	scene *narrate.Scene // the latest, which only jobs touch
}

// New returns a player that is silent.
func New(shell ui.Workbench) *Player { return &Player{shell: shell, pace: usualPace} }

// Narrated reports whether the bar is to be shown.
func (p *Player) Narrated() bool { return p.narrated || p.Playing() }

// Playing reports whether a show is on.
func (p *Player) Playing() bool { return p.show != nil }

// Do performs an action, and reports whether it is one of the player's.
func (p *Player) Do(action keys.Action) bool {
	switch action {
	case keys.Play:
		p.autoPlay(Show{Title: "▶ playing", Beat: forward, action: action})
	case keys.PlayBackwards:
		p.autoPlay(Show{Title: "◀ rewinding", Beat: backward, action: action})
	case keys.Faster:
		p.setPace(p.pace + 1)
	case keys.Slower:
		p.setPace(p.pace - 1)
	case keys.Narrate:
		p.narrated = !p.narrated
		p.Forget()
		p.Arrived()
	default:
		return false
	}
	return true
}

// Interrupt is what any key does during a show: stop it, unless the key steers it.
func (p *Player) Interrupt(action keys.Action) {
	turns := p.show.action != "" && action != p.show.action && (action == keys.Play || action == keys.PlayBackwards)
	if turns || action == keys.Faster || action == keys.Slower {
		p.Do(action)
	} else {
		p.Stop()
	}
}

func (p *Player) autoPlay(show Show) {
	if !p.narrated {
		p.Do(keys.Narrate)
	}
	show.Stop = "stop"
	p.Play(show)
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
func (p *Player) Play(show Show) {
	p.show = &show
	p.beat(&show)
}

func (p *Player) beat(show *Show) {
	p.wait(nil)
	p.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
		words, more := show.Beat(ctx, s)
		if told := p.observe(ctx, s); words == "" {
			words = told
		}
		return func() {
			p.say(words)
			switch {
			case p.show != show:
			case more:
				p.wait(func() { p.beat(show) })
			case show.End != nil:
				p.wait(p.Stop)
			default:
				p.Stop()
			}
		}
	})
}

// wait has next called after one beat's time, and forgets any earlier wait.
func (p *Player) wait(next func()) {
	p.timer++
	timer := p.timer
	p.next = next
	if next != nil {
		p.shell.After(paces[p.pace], func() {
			if p.timer == timer {
				next()
			}
		})
	}
}

// Stop ends the show, if one is on.
func (p *Player) Stop() {
	show := p.show
	p.show = nil
	p.wait(nil)
	if show != nil && show.End != nil {
		show.End()
	}
}

func (p *Player) setPace(pace int) {
	p.pace = min(max(pace, 0), len(paces)-1)
	p.wait(p.next)
	if !p.Playing() {
		p.shell.Notify(themes.Info, "Auto-play will take "+p.speed()+".")
	}
}

func (p *Player) speed() string { return fmt.Sprintf("%g s a step", paces[p.pace].Seconds()) }

// Forget says that another run has begun.
func (p *Player) Forget() {
	p.show, p.words = nil, ""
	p.wait(nil)
	p.shell.Queue(func(context.Context, *debugger.Session) func() { p.scene = nil; return nil })
}

// Arrived narrates a move that the user has made.
func (p *Player) Arrived() {
	if !p.narrated || p.Playing() || p.shell.Snapshot().Reason == debugger.ReasonRunning {
		return
	}
	p.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
		words := p.observe(ctx, s)
		return func() { p.say(words) }
	})
}

// observe tells of the move since the last scene, or returns "" if there was none.
func (p *Player) observe(ctx context.Context, s *debugger.Session) string {
	from := p.scene
	if now := s.State(); from != nil && from.Step == now.Step && from.Reason == now.Reason {
		return ""
	}
	p.scene = narrate.Capture(ctx, s, from)
	return narrate.Move(from, p.scene)
}

func (p *Player) say(words string) {
	if words != "" {
		p.words = words
	}
}

// Draw shows the sentence.
func (p *Player) Draw(area cells.Area) {
	area.Wash(themes.CurrentLine)
	area.Sub(0, 0, 1, area.Height()).Fill("┃", cells.Style{Role: themes.Caution, Wash: themes.CurrentLine})
	for y, row := range cells.Text(themes.Strong, p.words).WrapWithin(area.Width()-3, 0, max(area.Height(), 1)) {
		area.Row(y).From(2).Put(row)
	}
}

// Status says what is playing and how fast, or is nil.
func (p *Player) Status() cells.Line {
	if !p.Playing() {
		return nil
	}
	return cells.Text(themes.Good, p.show.Title).Add(themes.Muted, ", "+p.speed())
}

// Hints lists the keys that steer the show.
func (p *Player) Hints() []ui.Hint {
	hints := []ui.Hint{{Action: keys.Fold, Text: p.show.Stop}, {Action: keys.Faster}, {Action: keys.Slower}}
	switch p.show.action {
	case keys.Play:
		return append(hints, ui.Hint{Action: keys.PlayBackwards})
	case keys.PlayBackwards:
		return append(hints, ui.Hint{Action: keys.Play, Text: "play forwards"})
	}
	return hints
}
