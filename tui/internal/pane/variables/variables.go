// Package variables is the pane of watches and variables: a tree that the
// debugger flattens and pages, and of which the pane keeps what is unfolded.
package variables

import (
	"context"
	"image"
	"maps"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/scroll"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/pane/search"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// watchScope is the scope in which the debugger lists watches.
const watchScope = "Watches"

// A Pane shows the selected frame's variables.
type Pane struct {
	shell ui.Shell
	list  scroll.List
	key   string // of the row that the user chose, to find it again after a move
	query search.Query

	// Going back to where order.tax was first set stops before that statement has run,
	// so the chosen row does not exist yet. awaited is then its expression, and nearest
	// the key of the closest row that does exist, such as that of order, or "".
	awaited, nearest string

	// These are replaced, never changed: the debugger's goroutine reads them.
	watches  *[]string
	expanded map[string]bool
}

// New returns a pane that shows, and edits, a list of watches.
func New(shell ui.Shell, watches *[]string) *Pane {
	p := &Pane{shell: shell, watches: watches, expanded: map[string]bool{}}
	p.list.Rows = func(i int) int {
		if p.hasHeading(i) {
			return 2
		}
		return 1
	}
	return p
}

// Forget drops what the user chose about the variables of another program.
func (p *Pane) Forget() {
	p.key, p.awaited, p.expanded = "", "", map[string]bool{}
	p.list.Select(0)
}

func (p *Pane) row(i int) (debugger.VariableRow, bool) {
	return ui.Row(p.shell.Snapshot().Variables, i)
}

// Title names the pane.
func (p *Pane) Title() cells.Line { return cells.Text(themes.Text, "Variables") }

// Context is where the pane's keys are.
func (p *Pane) Context() keys.Context { return keys.Variables }

// Update keeps the cursor on its variable.
func (p *Pane) Update(bool) {
	page := p.shell.Snapshot().Variables
	p.list.SetCount(page.Total)
	if i := slices.IndexFunc(page.Rows, func(r debugger.VariableRow) bool { return r.Key == p.key }); i >= 0 {
		p.list.Select(page.Start + i)
		p.awaited = ""
	}
}

// selected returns the row at the cursor, unless the cursor is there only because
// the row that the user chose does not exist yet.
func (p *Pane) selected() (debugger.VariableRow, bool) {
	row, ok := p.row(p.list.Cursor)
	if p.awaited != "" && row.Key != p.nearest {
		return debugger.VariableRow{}, false
	}
	return row, ok
}

// Want asks for the rows around those in view.
func (p *Pane) Want(view *debugger.View) {
	view.Variables = ui.Around(p.list.Top, max(p.list.Height(), 16))
	view.Watches, view.Expanded = *p.watches, p.expanded
}

// Subject is the selected variable.
func (p *Pane) Subject() ui.Subject {
	row, ok := p.selected()
	if !ok {
		return ui.Subject{}
	}
	subject := ui.Subject{Expr: row.Expr, Text: []cells.Line{cells.Text(themes.Strong, row.Name+" ").Join(value(row))}}
	if row.Expr != "" {
		subject.Origin = &debugger.Move{Kind: debugger.Last, Expr: row.Expr}
	}
	return subject
}

// Hints lists what can be done to the selected row.
func (p *Pane) Hints() []ui.Hint {
	row, ok := p.selected()
	if !ok {
		return []ui.Hint{{Action: keys.AddWatch}}
	}
	hints := p.query.Hints()
	if row.Expandable {
		hints = append(hints, ui.Hint{Action: keys.Fold})
	}
	if isWatch(row) {
		hints = append(hints, ui.Hint{Action: keys.Remove})
	}
	return append(hints, ui.Hint{Action: keys.SetVariable}, ui.Hint{Action: keys.AddWatch},
		ui.Hint{Action: keys.Origin, Text: "last change"}, ui.Hint{Action: keys.Inspect},
		ui.Hint{Action: keys.ToggleBreakpoint, Text: "break on change"}, ui.Hint{Action: keys.Search}, ui.Hint{Action: keys.CopyRow})
}

func isWatch(row debugger.VariableRow) bool { return row.Scope == watchScope && row.Depth == 0 }

// Do acts on the selected row, or searches.
func (p *Pane) Do(action keys.Action) bool {
	row, _ := p.selected()
	switch {
	case action == keys.CopyRow:
		p.copy(row)
	case action == keys.Origin && row.Expr != "":
		p.goToOrigin(row)
	case action == keys.Origin && p.awaited != "":
		p.shell.Notify(themes.Info, "This statement is the one that makes "+p.awaited+".")
	case p.query.Do(p.shell, action, p.find):
	case p.edit(action, row):
		p.remember()
	default:
		if p.awaited == "" {
			p.remember() // a move may follow, after which the row is to be found again
		}
		return false
	}
	return true
}

// copy takes the whole value, of which the row shows only the start.
func (p *Pane) copy(row debugger.VariableRow) {
	p.shell.Interject(func(_ context.Context, s *debugger.Session) func() {
		text := row.Value
		if value, err := s.Eval(row.Expr); err == nil && (strings.HasSuffix(text, "…") || strings.HasPrefix(text, `"`)) {
			text = value.Text(ui.CopyLimit)
		}
		return func() { ui.Copy(p.shell, text) }
	})
}

// edit moves in the tree, or changes a variable or the watches.
func (p *Pane) edit(action keys.Action, row debugger.VariableRow) bool {
	switch action {
	case keys.Choose, keys.Fold:
		if !row.Expandable && action == keys.Choose {
			p.shell.Perform(keys.Inspect)
		}
		p.expand(row, !p.expanded[row.Key])
	case keys.Right:
		p.expand(row, true)
	case keys.Left:
		p.foldOrClimb(row)
	case keys.SetVariable:
		p.askValue(row)
	case keys.Remove:
		if isWatch(row) {
			*p.watches = slices.DeleteFunc(slices.Clone(*p.watches), func(w string) bool { return w == row.Name })
		}
	default:
		return p.list.Do(action)
	}
	return true
}

func (p *Pane) remember() {
	row, _ := p.row(p.list.Cursor)
	p.key, p.awaited = row.Key, ""
}

func (p *Pane) expand(row debugger.VariableRow, on bool) {
	if row.Expandable {
		p.expanded = maps.Clone(p.expanded)
		p.expanded[row.Key] = on
	}
}

func (p *Pane) foldOrClimb(row debugger.VariableRow) {
	if p.expanded[row.Key] || row.Depth == 0 {
		p.expand(row, false)
		return
	}
	for p.list.Cursor > 0 {
		p.list.Cursor--
		if above, ok := p.row(p.list.Cursor); !ok || above.Depth < row.Depth {
			return
		}
	}
}

func (p *Pane) askValue(row debugger.VariableRow) {
	if row.Expr == "" {
		p.shell.Notify(themes.Caution, "Select a variable, or a part of one, to set it.")
		return
	}
	question := dialog.Question{Title: "Set " + row.Expr, Help: "Type an expression for its new value."}
	if !strings.HasSuffix(row.Value, "…") {
		question.Text = row.Value
	}
	question.Answer = func(expr string, retry func(error)) {
		p.shell.Queue(func(_ context.Context, s *debugger.Session) func() {
			notice, err := s.Set(row.Expr, expr)
			if err != nil {
				return func() { retry(err) }
			}
			return ui.Report(p.shell, notice, nil)
		})
	}
	dialog.Ask(p.shell, question)
}

// AskWatch asks for an expression to show at every stop.
func (p *Pane) AskWatch(suggestion string) {
	dialog.Ask(p.shell, dialog.Question{
		Title: "Watch", Help: "An expression, shown above the variables at every stop.", Text: suggestion,
		Answer: func(expr string, _ func(error)) {
			expr = strings.TrimSpace(expr)
			if expr != "" && !slices.Contains(*p.watches, expr) {
				*p.watches, p.key = append(slices.Clip(*p.watches), expr), ""
				p.list.Select(0)
			}
		},
	})
}

// Click selects a row, and folds or unfolds it.
func (p *Pane) Click(at image.Point) {
	if p.list.Click(at.Y) {
		row, _ := p.row(p.list.Cursor)
		p.expand(row, !p.expanded[row.Key])
		p.remember()
	}
}

// Scroll moves the rows.
func (p *Pane) Scroll(rows int) {
	p.list.Scroll(rows)
	p.remember()
}
