package tui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A runner compiles and starts runs, and tells the rest of the IDE where they arrive.
type runner struct {
	*model

	begin        func()         // sets a loaded run going
	previous     debugger.State // at the last snapshot
	failedUnseen bool           // the run met its error while the editor was in use
}

// compile has a build made off the UI's goroutine, from texts that have caught up with the disk.
func (r *runner) compile(then func(run.Build)) {
	r.files.CatchUp(func() {
		find := r.mode.programFor(r.space.Docs.Active())
		r.Background(func() func() {
			build, err := find().Compile()
			if err != nil {
				return ui.Report(r, "", err)
			}
			return func() { then(build) }
		})
	})
}

func (r *runner) restart() {
	r.compile(func(build run.Build) {
		r.Notify(themes.Info, "Restarted.")
		r.load(build)
	})
}

// Reload is like restart, but leaves the notice alone: an error in a lesson's starter
// code may be the very task.
func (r *runner) Reload() {
	r.compile(func(build run.Build) {
		notice := r.notice
		r.load(build)
		r.notice = notice
	})
}

// Launch saves and runs. A program with an error leaves the last run as it is.
func (r *runner) Launch() {
	r.files.SaveAll(func() {
		r.compile(func(build run.Build) {
			if errors := build.Errors(); len(errors) > 0 {
				r.Edit(errors[0].Pos)
				if !r.lesson.Explains(errors[0]) { // else it would cover the feedback
					r.Notify(themes.Bad, "It cannot run: "+errors[0].Summary())
				}
				return
			}
			r.load(build)
			r.begin()
		})
	})
}

func (r *runner) runInDebugger() {
	r.switchTo(&r.debugging)
	r.Move(debugger.Move{Kind: debugger.Launch})
}

// load replaces the run by a new one of a build, which stands before its first step.
func (r *runner) load(build run.Build) {
	if old := r.Build(); len(old.Sources) > 0 && old.Source(build.Sources[0].Name) != old.Sources[0] {
		r.panes.trace.SetFilter(trace.Filter{}) // these were about another program
		r.panes.variables.Forget()
	}
	r.autosave.warnOnce(r.space.SetMain(build.Sources[0].Name))
	r.space.Loaded()
	r.checker.Again()
	r.Load(build, r.space.Args, r.space.RunDir())
	r.adoptWords()
	r.panes.source.Load(build.Language, build.Sources, build.Problems)
	r.panes.trace.Forget()
	r.player.Forget()
	r.quiz.Forget()
	r.lesson.Loaded(build.Sources[0].Name)
	r.previous, r.panes.recent = debugger.State{}, nil
	r.breakpoints.Begin()
	errors := build.Errors()
	if len(errors) == 0 {
		return
	}
	var places []string
	for _, e := range errors[:min(len(errors), 5)] {
		places = append(places, fmt.Sprintf("%s:%d", filepath.Base(e.Pos.File), e.Pos.Line))
	}
	r.Notify(themes.Bad, "Mend "+strings.Join(places, ", ")+" first: "+r.debugging.keys.Label(keys.Edit)+" edits it.")
}

// outdated reports whether the run is older than the text of any of its files.
func (r *runner) outdated() bool { return slices.ContainsFunc(r.Build().Sources, r.space.Outdated) }

// begun reports whether the run has got anywhere that the user may want to go back to.
func (r *runner) begun() bool {
	s := r.Snapshot()
	return r.Build().Runnable() && (s.History.Last > 1 || s.Reason != debugger.ReasonEntry)
}

// resumable reports whether the run can go on, and is of the text as it is now.
func (r *runner) resumable() bool { return r.begun() && r.State()&keys.Unended != 0 && !r.outdated() }

// advance moves forward, unless the program can go nowhere without an answer.
func (r *runner) advance(move debugger.Move) {
	if r.Snapshot().Reason == debugger.ReasonInput {
		r.lendFocus()
		return
	}
	r.Move(move)
}

// carryCursor puts the debugger's cursor where the editor's is, unless it shows an error.
func (r *runner) carryCursor() {
	doc := r.space.Docs.Active()
	if source := r.Build().Source(doc.Name); source != nil && r.Build().Runnable() && !r.failedUnseen {
		line, _ := buffer.MapLines(source, doc).Backward(doc.Cursor().Line)
		r.panes.source.Reveal(interp.Pos{File: source.Name, Line: line})
	}
	r.failedUnseen = false
}
