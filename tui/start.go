package tui

import (
	"cmp"
	"strings"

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
	"github.com/illu-ide/illu/tui/internal/workspace/document"
	"github.com/illu-ide/illu/tui/internal/workspace/files"
	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

// start opens the workspace and makes the panes. Unless it fails, close must follow.
func (m *model) start(options Options, chosen config.Settings) (err error) {
	if options.Course != nil {
		m.course, options.Path, err = lesson.Resume(options.Course)
		if err != nil {
			return err
		}
	}
	options.Host.CodePage = cmp.Or(options.Host.CodePage, chosen.CodePage)
	state, _ := store.DefaultDir() // without one, the first write says so
	space, start, err := workspace.Open(workspace.Config{
		Path: options.Path, Args: options.Args, Languages: options.Languages, Language: options.Language,
		TabWidth: chosen.TabWidth, CodePage: options.Host.CodePage, State: state, Sandbox: options.Host.Sandbox,
		Report: func(err error) { go m.post(func() { m.autosave.warnOnce(err) }) },
	})
	if err != nil {
		return err
	}
	start.Editing = start.Editing || m.inLesson()
	var build run.Build
	if !start.Editing {
		build, err = space.Builder()()
		if err != nil {
			return err
		}
	}
	m.space = space
	m.connect(options, start.Breakpoints)
	m.makePanes()
	if m.inLesson() {
		m.makeModes(chosen.Keys.InLesson())
		m.beginLesson()
	} else {
		m.makeModes(chosen.Keys.OutsideLessons())
		m.switchTo(&m.editing)
	}
	if !start.Editing {
		m.runner.load(build)
		m.switchTo(&m.debugging)
	}
	m.complain(chosen, start.Trouble)
	m.files.OfferRecovery()
	m.After(autosaveInterval, m.autosave.round)
	m.screen.view.AltScreen = true
	return nil
}

// connect makes the parts that are not on the screen.
func (m *model) connect(options Options, stored []store.Breakpoint) {
	m.lesson, m.runner, m.autosave = noLesson{}, runner{model: m, begin: m.runner.runInDebugger}, autosaver{model: m}
	misread := problems.NewEncodingNotice(m)
	config := debugger.Config{Host: options.Host, HistoryBudget: options.HistoryBudget}
	config.Host.Warn = func(d interp.Diagnostic) { go m.post(func() { misread.Tell(d) }) }
	m.Link = run.New(config, m.post, run.Listener{
		Updated:  m.runner.updated,
		Finished: func(left []debugger.Breakpoint, sources []*interp.Source) { m.breakpoints.Sync(left, sources) },
	})
	m.breakpoints, m.files, m.navigator = breakpoints.NewSet(m.Link, m.space.Docs, stored), files.New(m, m.space), navigate.New(m)
	m.player = autoplay.New(m)
	m.quiz = quiz.New(m, m.player)
	m.checker = analysis.NewChecker(m, m.space, analysis.Start(func(event func()) { m.post(event) }),
		func(doc *document.Document) func() workspace.Program { return m.mode.programFor(doc) },
		func(main string, found []interp.Diagnostic) {
			m.panes.problems.Set(main, found)
			misread.Tell(found...)
		})
}

func (m *model) makePanes() {
	p := &m.panes
	p.snapshot = m.Snapshot
	p.editor, p.problems = editor.New(m, m.space.Docs, m.breakpoints, m.checker), problems.New(inText{m})
	p.source = source.New(m, m.space.Docs.TabWidth, func(name string) bool { return m.space.Outdated(m.Build().Source(name)) })
	p.variables, p.stack, p.trace = variables.New(m, &m.space.Watches), stack.New(m), tracepane.New(m)
	p.console, p.output, p.timeline = consolepane.New(m), output.New(m), timeline.New(m)
}

func (m *model) makeModes(table *keys.Map) {
	p, editingKeys := &m.panes, table.WhileEditing()
	m.debugging = mode{behaviour: debuggerBehaviour{m}, runningKeys: table, tabSet: tabSet{keys: table, foldable: true, tabs: []tab{
		{p.source, layout.Source, keys.FocusSource},
		{p.variables, layout.Variables, keys.FocusVariables},
		{p.stack, layout.Stack, keys.FocusStack},
		{p.trace, layout.Trace, keys.FocusTrace},
		{p.output, layout.Output, keys.FocusOutput},
		{p.problems, layout.Output, keys.FocusProblems},
		{p.console, layout.Trace, keys.Console},
	}}}
	m.editing = mode{behaviour: editorBehaviour{m}, runningKeys: editingKeys, tabSet: tabSet{keys: editingKeys, tabs: []tab{
		{p.editor, layout.Source, keys.FocusSource},
		{p.problems, layout.Trace, keys.FocusProblems},
		{p.output, layout.Output, keys.FocusOutput},
	}}}
	m.editing.offered = []keys.Action{keys.Run, keys.Save, keys.Debug, keys.ToggleBreakpoint}
}

// inText is the shell of a pane whose places are in the text, not in the run.
type inText struct{ *model }

func (t inText) Reveal(pos interp.Pos) { t.Edit(pos) }

// complain tells of the settings and stored state that could not be used.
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

// close keeps the text first, since ending a run may take a while.
func (m *model) close() error {
	m.lesson.Close()
	err := m.space.Close(m.breakpoints.OnDisk())
	m.checker.Close()
	m.Close()
	return err
}
