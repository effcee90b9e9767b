package breakpoints

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

type menu struct {
	shell   ui.Shell
	subject ui.Subject
}

// Menu offers every kind of breakpoint, those that suit the subject first.
func Menu(shell ui.Shell, subject ui.Subject) {
	m, words := menu{shell, subject}, shell.Words()
	var items []dialog.Item
	if subject.Pos.Line != 0 {
		items = append(items, dialog.Heading("At "+ui.Place(shell.Snapshot(), subject.Pos)),
			dialog.Option("Stop if a condition holds…", m.askCondition),
			dialog.Option("Stop at the Nth arrival…", m.askHit),
			dialog.Option("Log a message and go on…", m.askLog))
		if subject.Handler != nil {
			items = append(items, dialog.Option(words.Say("Stop at a verdict of this {candidate}…"), m.chooseVerdict))
		}
		items = append(items, dialog.Gap())
	}
	caught := "Stop at caught errors too"
	if shell.Snapshot().ErrorStops == debugger.AllErrors {
		caught = "Stop at uncaught errors only"
	}
	dialog.Show(shell, "Break on", append(items, dialog.Heading("Anywhere"),
		dialog.Option(words.Say("{A goal}, its outcome or a verdict…"), m.chooseIntent),
		dialog.Option("A call of a function…", m.askFunction),
		dialog.Option("A change of a value…", m.askWatch),
		dialog.Option(caught, m.toggleCaught),
		dialog.Gap(),
		dialog.Option("List the breakpoints…", func() { List(shell) }))...)
}

// atLine returns the line's breakpoint, to be changed, or else a new one.
func (m menu) atLine() (spec debugger.Spec, id int) {
	spec = debugger.Spec{File: m.subject.Pos.File, Line: m.subject.Pos.Line}
	for _, b := range m.shell.Snapshot().Breakpoints {
		if b.Function == "" && covers(b, spec) {
			return b.Spec, b.ID
		}
	}
	return spec, 0
}

// ask sets spec, in place of the breakpoint numbered old, once the answer to q
// is in its field.
func (m menu) ask(q dialog.Question, spec *debugger.Spec, field *string, old int) {
	q.Text = *field
	q.Answer = func(text string, retry func(error)) {
		*field = strings.TrimSpace(text)
		if *field == "" && old == 0 {
			retry(errors.New("nothing was typed. " + q.Help))
			return
		}
		add(m.shell, *spec, old, retry)
	}
	dialog.Ask(m.shell, q)
}

func (m menu) askCondition() {
	spec, old := m.atLine()
	m.ask(dialog.Question{Title: "Stop if", Help: "Type an expression, such as n > 3."}, &spec, &spec.Cond, old)
}

func (m menu) askLog() {
	spec, old := m.atLine()
	m.ask(dialog.Question{Title: "Log", Help: "Type a message for the console. Each {expr} in it becomes its value."}, &spec, &spec.Log, old)
}

func (m menu) askHit() {
	spec, old := m.atLine()
	dialog.AskNumber(m.shell, "Stop at the Nth arrival", "Type N. Arrivals count from now.", func(n int, retry func(error)) {
		spec.Hit = n
		add(m.shell, spec, old, retry)
	})
}

func (m menu) askFunction() {
	var spec debugger.Spec
	m.ask(dialog.Question{Title: "Stop in a function", Help: "Type its name."}, &spec, &spec.Function, 0)
}

func (m menu) askWatch() {
	spec := debugger.Spec{Watch: m.subject.Expr}
	m.ask(dialog.Question{Title: "Stop when a value changes", Help: "Type a variable or an expression."}, &spec, &spec.Watch, 0)
}

func (m menu) toggleCaught() {
	stops, news := debugger.AllErrors, "Runs now stop at every error, caught or not."
	if m.shell.Snapshot().ErrorStops == debugger.AllErrors {
		stops, news = debugger.UncaughtErrors, "Runs now stop only at uncaught errors."
	}
	m.shell.Interject(func(_ context.Context, s *debugger.Session) func() {
		s.StopAt(stops)
		return ui.Report(m.shell, news, nil)
	})
}

func (m menu) offer(line cells.Line, spec debugger.Spec) dialog.Item {
	return dialog.Choice(line, func() { add(m.shell, spec, 0, nil) })
}

func (m menu) verdicts(spec debugger.Spec) []dialog.Item {
	var items []dialog.Item
	for _, spec.Verdict = range m.shell.Words().Verdicts {
		items = append(items, m.offer(ui.Verdict(spec.Verdict), spec))
	}
	return items
}

func (m menu) chooseVerdict() {
	h := m.subject.Handler
	dialog.Show(m.shell, m.shell.Words().Say("Stop when this {candidate} is"), m.verdicts(debugger.Spec{Intent: h.Goal, File: h.Pos.File, Line: h.Pos.Line})...)
}

// chooseIntent lists the subject's own intent first.
func (m menu) chooseIntent() {
	var goals []string
	if r := m.subject.Resolution; r != nil {
		goals = append(goals, r.Goal)
	} else if h := m.subject.Handler; h != nil {
		goals = append(goals, h.Goal)
	}
	for _, h := range m.shell.Snapshot().Handlers {
		if !slices.Contains(goals, h.Goal) {
			goals = append(goals, h.Goal)
		}
	}
	var items []dialog.Item
	for _, goal := range goals {
		items = append(items, dialog.Choice(cells.Text(themes.Goal, goal), func() { m.chooseMoment(goal, goal) }))
	}
	noun := m.shell.Words().Goal
	dialog.Show(m.shell, "Which "+noun+"?", append(items, dialog.Option("any "+noun, func() { m.chooseMoment("*", "any "+noun) }))...)
}

func (m menu) chooseMoment(goal, name string) {
	items := []dialog.Item{m.offer(cells.Text(themes.Text, "When it begins"), debugger.Spec{Intent: goal}), dialog.Heading("When it ends as")}
	for _, outcome := range m.shell.Words().Outcomes {
		items = append(items, m.offer(ui.Outcome(outcome), debugger.Spec{Intent: goal, Outcome: outcome}))
	}
	items = append(items, dialog.Heading(m.shell.Words().Say("When one of its {candidates} is")))
	dialog.Show(m.shell, "Stop at "+name, append(items, m.verdicts(debugger.Spec{Intent: goal})...)...)
}
