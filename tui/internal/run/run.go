// Package run connects the screen to the debugger.
//
// The debugger's session lives on its driver's goroutine. A [Link] sends it jobs
// and views, and what comes back arrives as an [Event] in the UI's own loop, so
// the screen needs no locks and never waits.
package run

import (
	"context"
	"reflect"
	"sync/atomic"
	"time"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// maxSilence is how long the debugger may work unheard before the user is told.
const maxSilence = 500 * time.Millisecond

// An Event is work that has come back to the UI's goroutine, to be called there.
type Event func()

// A Listener hears of the session, on the UI's goroutine.
type Listener struct {
	// Updated is called after each new snapshot.
	Updated func(debugger.Update)

	// Finished is called after each job, in their order, with what it has left.
	Finished func(breakpoints []debugger.Breakpoint, sources []*interp.Source)
}

// A Link is the UI's end of a debugging session.
type Link struct {
	config   debugger.Config
	post     func(Event)
	listener Listener

	driver   *debugger.Driver // nil until a program has compiled
	build    Build
	snapshot *debugger.Snapshot
	view     debugger.View

	sent, done int // the numbers of the latest jobs
	settled    bool
	frames     int // the updates since it was last settled

	silence *time.Timer // runs while the debugger works, from its latest update
	silent  bool        // it has run out

	views atomic.Int64 // how many were sent; the listening goroutine reads it
}

// New returns a link with no program. post must hand an event to the UI's
// goroutine from any other.
func New(config debugger.Config, post func(Event), listener Listener) *Link {
	return &Link{config: config, post: post, listener: listener, snapshot: &debugger.Snapshot{}, settled: true}
}

// Load starts a new run of a build in a folder. One with errors leaves the session
// waiting, out of sight, for the next.
func (l *Link) Load(build Build, args []string, dir string) {
	l.build = build
	switch {
	case !build.Runnable():
		l.Pause()
		l.snapshot = &debugger.Snapshot{Sources: build.Sources}
	case l.driver == nil:
		config := l.config
		config.Language, config.Program, config.Args, config.Host.Dir = build.Language, build.program, args, dir
		l.driver = debugger.Drive(config, l.view)
		l.unsettle()
		go l.listen(l.driver)
	default:
		l.Pause()
		l.Queue(func(_ context.Context, s *debugger.Session) func() {
			s.StartIn(dir)
			if err := s.Load(build.Language, build.program, args); err != nil {
				return func() { l.listener.Updated(debugger.Update{Snapshot: l.snapshot, Errors: []error{err}}) }
			}
			return nil
		})
	}
}

// Preview shows breakpoints in a program that cannot run, and so has no snapshots.
func (l *Link) Preview(breakpoints []debugger.Breakpoint) {
	if !l.build.Runnable() {
		l.snapshot = &debugger.Snapshot{Sources: l.build.Sources, Breakpoints: breakpoints}
		l.listener.Updated(debugger.Update{})
	}
}

func (l *Link) listen(driver *debugger.Driver) {
	for {
		update, ok := driver.Next()
		if !ok {
			return
		}
		views := l.views.Load()
		l.post(func() {
			update.Busy = update.Busy || views != l.views.Load() // it lacks the rows of a newer view
			l.receive(update)
		})
	}
}

func (l *Link) receive(update debugger.Update) {
	l.frames++
	l.settled = l.settled || l.done == l.sent && !update.Busy
	if l.settled {
		l.frames = 0
	}
	l.timeSilence()
	// A step would flicker if its one frame of running were shown.
	flicker := l.frames == 1 && !stands(update.Snapshot) && stands(l.snapshot)
	if l.build.Runnable() && !flicker {
		l.snapshot = update.Snapshot
	}
	l.listener.Updated(update)
}

func (l *Link) unsettle() {
	if l.settled {
		l.settled = false
		l.timeSilence()
	}
}

func (l *Link) timeSilence() {
	if l.silence != nil {
		l.silence.Stop()
	}
	l.silence, l.silent = nil, false
	if l.settled {
		return
	}
	var timer *time.Timer
	timer = time.AfterFunc(maxSilence, func() {
		l.post(func() { l.silent = l.silent || l.silence == timer })
	})
	l.silence = timer
}

// Silent reports whether the debugger has been at work for a while, though the
// snapshot says that it stands: one copy or comparison of a huge value takes seconds.
func (l *Link) Silent() bool { return l.silent && l.build.Runnable() && stands(l.snapshot) }

func stands(s *debugger.Snapshot) bool {
	return s.Reason != debugger.ReasonRunning && (s.Progress.Doing == "" || s.Progress.Aside)
}

// Build is the latest that was loaded.
func (l *Link) Build() Build { return l.build }

// Snapshot is the latest one, and never nil.
func (l *Link) Snapshot() *debugger.Snapshot { return l.snapshot }

// State is what decides which actions are available.
func (l *Link) State() keys.State {
	var state keys.State
	if l.build.Runnable() {
		state |= keys.Compiled
	}
	if stands(l.snapshot) {
		state |= keys.Stopped
	}
	if l.snapshot.Reason != debugger.ReasonExit {
		state |= keys.Unended
	}
	return state
}

// Settled reports whether the snapshot shows the effect of every job and view sent.
func (l *Link) Settled() bool { return l.settled }

// Lasting reports whether the debugger has been at work for some frames, about
// a fifth of a second. Counting frames, not time, keeps a stall of the whole
// machine from passing for a long job.
func (l *Link) Lasting() bool { return l.frames > 6 }

// Queue runs a job after those before it. With no program it is dropped.
func (l *Link) Queue(job ui.Job) {
	if l.build.Runnable() {
		l.driver.Queue(l.wrap(job))
	}
}

// Interject is like Queue, but does not wait for a run to stop.
func (l *Link) Interject(job ui.Job) {
	if l.build.Runnable() {
		l.driver.Interject(l.wrap(job))
	}
}

func (l *Link) wrap(job ui.Job) debugger.Job {
	l.sent++
	l.unsettle()
	number := l.sent
	return func(ctx context.Context, s *debugger.Session) error {
		then := job(ctx, s)
		breakpoints, sources := s.Breakpoints(), s.Sources()
		l.post(func() {
			l.done = max(l.done, number)
			if then != nil {
				then()
			}
			l.listener.Finished(breakpoints, sources)
		})
		return nil
	}
}

// Pause interrupts the job that is running, and drops those that wait.
func (l *Link) Pause() {
	if l.driver != nil {
		l.driver.Pause()
		l.done = l.sent
	}
}

// SetView says what snapshots must hold from now on.
func (l *Link) SetView(view debugger.View) {
	if reflect.DeepEqual(view, l.view) {
		return
	}
	l.view = view
	if l.driver != nil {
		l.views.Add(1)
		l.driver.SetView(view)
		l.unsettle()
	}
}

// Close ends the run and waits for that. Events must no longer wait for the UI.
func (l *Link) Close() {
	if l.driver != nil {
		l.driver.Close()
	}
}
