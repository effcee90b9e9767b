package variables

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A value's last change is often in another call, which knows it by another name:
// the o.tax.rate of a callee is the order.tax.rate of its caller. So after going
// there, the pane looks for the value again.

// A root is a variable, with the key of its row.
type root struct {
	interp.Variable
	key    string
	global bool
}

func roots(s *debugger.Session) []root {
	var all []root
	for _, scope := range s.Scopes() {
		for _, v := range scope.Variables {
			all = append(all, root{v, scope.Name + "/" + v.Name, scope.Global})
		}
	}
	return all
}

// A selection is a row as it was before a move.
type selection struct {
	row   debugger.VariableRow
	root  root // the variable that the row is, or is a part of; zero for a watch
	frame interp.FrameID
}

func selectionOf(s *debugger.Session, row debugger.VariableRow) selection {
	selected := selection{row: row, frame: selectedFrame(s).ID}
	for _, r := range roots(s) {
		if isWithin(row.Key, r.key) {
			selected.root = r
		}
	}
	return selected
}

func selectedFrame(s *debugger.Session) interp.Frame {
	if frames := s.Frames(s.State().Frame, 1); len(frames) > 0 {
		return frames[0]
	}
	return interp.Frame{}
}

// isWithin reports whether a key is that of a row or of one below it.
func isWithin(key, outer string) bool {
	rest, ok := strings.CutPrefix(key, outer)
	return ok && (rest == "" || rest[0] == '.' || rest[0] == '[')
}

// findRoot returns the variable that now stands for the selection's root: the same
// variable, or else one that the current line names and that has its value, or else
// one with the same name.
func (was selection) findRoot(s *debugger.Session) (root, bool) {
	frame, visible := selectedFrame(s), roots(s)
	named := namesAt(s, frame.Pos)
	for _, fits := range []func(root) bool{
		func(r root) bool {
			return r.Name == was.root.Name && r.global == was.root.global && (r.global || frame.ID == was.frame)
		},
		func(r root) bool { return slices.Contains(named, r.Name) && r.Value.Same(was.root.Value) },
		func(r root) bool { return r.Name == was.root.Name },
	} {
		if i := slices.IndexFunc(visible, fits); i >= 0 {
			return visible[i], true
		}
	}
	return root{}, false
}

func namesAt(s *debugger.Session, pos interp.Pos) []string {
	source, err := s.Source(pos.File)
	if err != nil {
		return nil
	}
	return strings.FieldsFunc(source.Line(pos.Line), func(r rune) bool { return !interp.IsWordRune(r) })
}

// relocate returns the selection's key and expression under the name that its
// variable has now, and unfolds that variable as the old one was.
func (was selection) relocate(s *debugger.Session, expanded map[string]bool) (key, expr string, unfolded map[string]bool) {
	if was.root.Value == nil {
		return was.row.Key, was.row.Expr, expanded
	}
	now, ok := was.findRoot(s)
	if !ok {
		return was.row.Key, was.row.Expr, expanded
	}
	unfolded = maps.Clone(expanded)
	for key, open := range expanded {
		if isWithin(key, was.root.key) {
			unfolded[now.key+key[len(was.root.key):]] = open
		}
	}
	return now.key + was.row.Key[len(was.root.key):], now.Name + was.row.Expr[len(was.root.Name):], unfolded
}

// goToOrigin goes to the last change of a row's value, and keeps the cursor on it.
func (p *Pane) goToOrigin(row debugger.VariableRow) {
	view := debugger.View{Watches: *p.watches, Expanded: p.expanded}
	p.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
		was := selectionOf(s, row)
		if err := s.Move(ctx, debugger.Move{Kind: debugger.Last, Expr: row.Expr}); err != nil {
			return ui.Report(p.shell, "", err)
		}
		key, expr, unfolded := was.relocate(s, view.Expanded)
		view.Expanded = unfolded
		// Going backward meets the row itself before the rows that enclose it.
		match, err := s.FindVariable(ctx, debugger.VariableSearch{
			View: view, From: -1, Backward: true,
			Match: func(row debugger.VariableRow) bool { return isWithin(key, row.Key) },
		})
		if err != nil {
			return nil // interrupted; the move itself has been made
		}
		return func() { p.selectOrAwait(match, key, expr) }
	})
}

// selectOrAwait selects the row with a key. If the current statement is about to create that
// row, match is only a row that encloses it, or is empty, and the pane waits for it.
func (p *Pane) selectOrAwait(match debugger.VariableMatch, key, expr string) {
	if match.Key != "" {
		p.goTo(match)
	}
	if match.Key != key {
		p.key, p.awaited, p.nearest = key, expr, match.Key
	}
}
