package debugger

import (
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
)

const (
	previewLimit = 160
	fanOut       = 100 // the most rows below one row

	watchScope  = "Watches"
	returnScope = "Returned"
)

// A node is a row of the variable tree, before its value is formatted.
type node struct {
	VariableRow
	value interp.Value
	past  past

	// A range stands for some parts of value, which whole evaluates to.
	isRange      bool
	start, count int
	whole        string
}

// A past is what a node was at the previous stop.
type past struct {
	known   bool         // its owner was looked at then
	value   interp.Value // nil if it did not exist
	preview string       // of a variable; it shows a change to an object that both values share
}

// An owner is what variables belong to: a call, or the globals of a file.
type owner struct {
	frame interp.FrameID
	file  string
	scope string
}

// A changeTracker remembers the values that were shown at the previous stop.
type changeTracker struct {
	stop              int // the one that current belongs to
	previous, current map[owner]map[string]past
}

func (t *changeTracker) turnTo(stop int) {
	if t.stop != stop {
		t.stop, t.previous, t.current = stop, t.current, map[owner]map[string]past{}
	}
}

// compare gives nodes their pasts, and notes their values for the next stop.
func (t *changeTracker) compare(of owner, nodes []node) {
	before, known := t.previous[of]
	now := make(map[string]past, len(nodes))
	for i, n := range nodes {
		nodes[i].past = before[n.Key]
		nodes[i].past.known = known
		if n.value != nil {
			now[n.Key] = past{value: n.value, preview: n.value.Format(previewLimit)}
		}
	}
	t.current[of] = now
}

// variables returns the top of the tree: the watches, what the latest move saw
// returned, and then what frame sees.
func (s *Session) variables(frame interp.Frame, watches []string) []node {
	var watched, locals, globals []node
	for _, expr := range watches {
		watched = append(watched, s.watchNode(expr))
	}
	for _, scope := range s.Scopes() {
		list := &locals
		if scope.Global {
			list = &globals
		}
		for _, v := range scope.Variables {
			row := VariableRow{Key: scope.Name + "/" + v.Name, Scope: scope.Name, Name: v.Name, Expr: v.Name}
			*list = append(*list, node{VariableRow: row, value: v.Value})
		}
	}
	if s.cause.reason != ReasonRunning {
		s.screen.changes.turnTo(s.moves)
		for i, expr := range watches {
			s.screen.changes.compare(owner{scope: expr}, watched[i:i+1])
		}
		s.screen.changes.compare(owner{frame: frame.ID}, locals)
		s.screen.changes.compare(owner{file: frame.Pos.File}, globals)
	}
	return slices.Concat(watched, s.returnNodes(), locals, globals)
}

// returnNodes have no Expr, since no expression leads to a result.
func (s *Session) returnNodes() (nodes []node) {
	for i, r := range s.cause.returns {
		row := VariableRow{Key: fmt.Sprintf("%s/%d", returnScope, i), Scope: returnScope, Name: r.Name + "()"}
		nodes = append(nodes, node{VariableRow: row, value: r.Value})
	}
	return nodes
}

func (s *Session) watchNode(expr string) node {
	n := node{VariableRow: VariableRow{Key: watchScope + "/" + expr, Scope: watchScope, Name: expr, Expr: expr}}
	if value, err := s.Eval(expr); err != nil {
		n.Problem = err.Error()
	} else {
		n.value = value
	}
	return n
}

func variablePage(top []node, view View) Page[VariableRow] {
	visible := visibleNodes(top, view.Expanded)
	return pageOf(view.Variables, len(visible), func(i int) VariableRow { return visible[i].row() })
}

func (n node) parts() int {
	switch {
	case n.isRange:
		return n.count
	case n.value == nil:
		return 0
	}
	return n.value.Len()
}

func (n node) row() VariableRow {
	row := n.VariableRow
	row.Expandable, row.Changed = n.parts() > 0, n.changed()
	if n.value != nil && !n.isRange {
		row.Value, row.Type, row.Size = n.value.Format(previewLimit), n.value.Type(), n.value.Size()
	}
	return row
}

func (n node) changed() bool {
	switch {
	case !n.past.known || n.value == nil:
		return false
	case n.isRange:
		return n.count <= fanOut && slices.ContainsFunc(n.children(), node.changed)
	}
	return n.past.value == nil || !n.value.Same(n.past.value) ||
		n.past.preview != "" && n.past.preview != n.value.Format(previewLimit)
}

// children returns a node's parts, or ranges of them if there are too many.
func (n node) children() []node {
	if !n.isRange {
		n.count, n.whole = n.value.Len(), n.Expr
		if n.Depth == 0 && strings.Contains(n.Expr, " ") {
			n.whole = "(" + n.Expr + ")"
		}
	}
	if n.count > fanOut {
		return n.ranges()
	}
	before := map[string]interp.Value{}
	if old := n.past.value; old != nil && n.start < old.Len() {
		for _, part := range old.Parts(n.start, min(fanOut, old.Len()-n.start)) {
			before[part.Name] = part.Value
		}
	}
	var children []node
	for _, part := range n.value.Parts(n.start, n.count) {
		child := node{VariableRow: n.below(part.Name), value: part.Value}
		child.past = past{known: n.past.known, value: before[part.Name]}
		if n.whole != "" {
			child.Expr = n.whole + part.Name
		}
		children = append(children, child)
	}
	return children
}

func (n node) ranges() []node {
	span := fanOut
	for n.count > span*fanOut {
		span *= fanOut
	}
	var ranges []node
	for start, end := n.start, n.start+n.count; start < end; start += span {
		r := n
		r.isRange, r.start, r.count = true, start, min(span, end-start)
		r.VariableRow = n.below(fmt.Sprintf("[%d…%d]", start, start+r.count-1))
		r.Key = fmt.Sprintf("%s[%d…]", n.Key, start) // the same when the last range grows
		ranges = append(ranges, r)
	}
	return ranges
}

func (n node) below(name string) VariableRow {
	return VariableRow{Key: n.Key + name, Scope: n.Scope, Depth: n.Depth + 1, Name: name}
}
