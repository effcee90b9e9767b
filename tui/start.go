package tui

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/analysis"
	"github.com/illu-ide/illu/tui/internal/analysis/navigate"
	"github.com/illu-ide/illu/tui/internal/config"
	"github.com/illu-ide/illu/tui/internal/draw/layout"
	"github.com/illu-ide/illu/tui/internal/keys"
	consolepane "github.com/illu-ide/illu/tui/internal/pane/console"
	"github.com/illu-ide/illu/tui/internal/pane/editor"
	"github.com/illu-ide/illu/tui/internal/pane/output"
	"github.com/illu-ide/illu/tui/internal/pane/problems"
	"github.com/illu-ide/illu/tui/internal/pane/source"
	"github.com/illu-ide/illu/tui/internal/pane/stack"
	"github.com/illu-ide/illu/tui/internal/pane/timeline"
	tracepane "github.com/illu-ide/illu/tui/internal/pane/trace"
	"github.com/illu-ide/illu/tui/internal/pane/variables"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/teach/autoplay"
	"github.com/illu-ide/illu/tui/internal/teach/lesson"
	"github.com/illu-ide/illu/tui/internal/teach/quiz"
	"github.com/illu-ide/illu/tui/internal/workspace"
	"github.com/illu-ide/illu/tui/internal/workspace/breakpoints"
	"github.com/illu-ide/illu/tui/internal/workspace/files"
	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

// housekeeping is the time between looks at the disk.
const housekeeping = time.Second

// start opens the workspace and makes the panes. Unless it fails, close must follow.
func (m *model) start(options Options, chosen config.Settings) (err error) {
	if options.Course != nil {
		if m.tutor, options.Path, err = lesson.Resume(options.Course); err != nil {
			return err
		}
	}
	options.Host.CodePage = cmp.Or(options.Host.CodePage, chosen.CodePage)
	state, _ := store.DefaultDir() // without one, the first write says so
	space, start, err := workspace.Open(workspace.Config{
		Path: options.Path, Args: options.Args, Languages: options.Languages, Language: options.Language,
		TabWidth: chosen.TabWidth, CodePage: options.Host.CodePage, State: state, Sandbox: options.Host.Sandbox,
		Report: func(err error) { go m.post(func() { m.forgot(err) }) },
	})
	if err != nil {
		return err
	}
	start.Editing = start.Editing || m.inLesson()
	var build run.Build
	if !start.Editing {
		if build, err = space.Builder()(); err != nil {
			return err
		}
	}
	m.space = space
	m.connect(options, start.Breakpoints)
	m.seat(chosen.Keys)
	m.switchTo(&m.editing)
	if !start.Editing {
		m.load(build)
		m.switchTo(&m.debugging)
	}
	if m.inLesson() {
		m.tutor.Begin(m, space, m.files)
	}
	m.complain(chosen, start.Trouble)
	m.files.OfferRecovery()
	m.After(housekeeping, m.keepHouse)
	m.screen.view.AltScreen = true
	return nil
}

// connect makes the parts that are not on the screen.
func (m *model) connect(options Options, stored []store.Breakpoint) {
	misread := problems.NewEncodingNotice(m)
	config := debugger.Config{Host: options.Host, HistoryBudget: options.HistoryBudget}
	config.Host.Warn = func(d interp.Diagnostic) { go m.post(func() { misread.Tell(d) }) }
	m.Link = run.New(config, m.post, run.Listener{
		Updated:  m.updated,
		Finished: func(left []debugger.Breakpoint, sources []*interp.Source) { m.breakpoints.Sync(left, sources) },
	})
	m.breakpoints, m.files, m.navigator = breakpoints.NewSet(m.Link, m.space.Docs, stored), files.New(m, m.space), navigate.New(m)
	m.player = autoplay.New(m)
	m.quiz = quiz.New(m, m.player)
	m.checker = analysis.NewChecker(m, m.space, analysis.Start(func(event func()) { m.post(event) }), m.programFor,
		func(main string, found []interp.Diagnostic) {
			m.problems.Set(main, found)
			misread.Tell(found...)
		})
}

// seat makes the panes, and gives each mode its own.
func (m *model) seat(table *keys.Map) {
	if m.inLesson() {
		table = table.InLesson()
	} else {
		table = table.OutsideLessons()
	}
	m.editor, m.problems = editor.New(m, m.space.Docs, m.breakpoints, m.checker), problems.New(inText{m})
	m.source = source.New(m, m.space.Docs.TabWidth, func(name string) bool { return m.space.Outdated(m.Build().Source(name)) })
	m.variables, m.stack, m.trace = variables.New(m, &m.space.Watches), stack.New(m), tracepane.New(m)
	m.console, m.output, m.timeline = consolepane.New(m), output.New(m), timeline.New(m)
	m.debugging = mode{keys: table, seats: []seat{
		{m.source, layout.Source, keys.FocusSource},
		{m.variables, layout.Variables, keys.FocusVariables},
		{m.stack, layout.Stack, keys.FocusStack},
		{m.trace, layout.Trace, keys.FocusTrace},
		{m.output, layout.Output, keys.FocusOutput},
		{m.problems, layout.Output, keys.FocusProblems},
		{m.console, layout.Trace, keys.Console},
	}}
	m.editing = mode{keys: table.WhileEditing(), seats: []seat{
		{m.editor, layout.Source, keys.FocusSource},
		{m.problems, layout.Trace, keys.FocusProblems},
		{m.output, layout.Output, keys.FocusOutput},
	}}
	if m.inLesson() {
		page := seat{m.tutor.Page, layout.Lesson, keys.FocusLesson}
		m.debugging.seats = append(m.debugging.seats, page)
		m.editing.seats = append(slices.Insert(m.editing.seats, 1, seat{m.trace, layout.Trace, keys.FocusTrace}), page)
	}
}

// inText is the shell of a pane whose places are in the text, not in the run.
type inText struct{ *model }

func (t inText) Reveal(pos interp.Pos) { t.Edit(pos) }

// complain names what was passed over at the start.
func (m *model) complain(chosen config.Settings, trouble error) {
	var complaints []string
	for _, problem := range chosen.Problems {
		complaints = append(complaints, problem.Error())
	}
	if trouble != nil {
		complaints = append(complaints, trouble.Error())
	}
	if len(complaints) > 0 {
		m.Notify(themes.Caution, strings.Join(complaints, " · "))
	}
}

// keepHouse notices files that other programs have changed, and stores the workspace.
func (m *model) keepHouse() {
	if m.inLesson() {
		m.tutor.Autosave()
	}
	if write := m.space.Remember(m.breakpoints.OnDisk()); write != nil {
		m.Quietly(func() func() {
			err := write()
			return func() { m.forgot(err) }
		})
	}
	m.files.Poll(m.Build().Sources, func() { m.After(housekeeping, m.keepHouse) })
}

// forgot tells of a failure of the state folder, once.
func (m *model) forgot(err error) {
	if err != nil && !m.forgetful {
		m.forgetful = true
		m.Notify(themes.Caution, "Unsaved text and breakpoints may not come back next time: "+err.Error())
	}
}

// close keeps the text first, since ending a run may take a while.
func (m *model) close() error {
	if m.inLesson() {
		m.tutor.Close()
	}
	err := m.space.Close(m.breakpoints.OnDisk())
	m.checker.Close()
	m.Close()
	return err
}
