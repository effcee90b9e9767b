package steps

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/interp"
)

// BindLine implements [interp.Program].
func (x *Index[S]) BindLine(name string, line int) (int, bool) {
	f := x.file(name)
	line = max(line, 1)
	if len(f.onLine(line)) > 0 {
		return line, true
	}
	step := f.bind(interp.Pos{Line: line, Col: 1})
	if step == nil {
		return 0, false
	}
	return int(step.Line), true
}

// BindColumn implements [interp.StepFinder].
func (x *Index[S]) BindColumn(pos interp.Pos) (interp.Pos, bool) {
	f := x.file(pos.File)
	step := f.bind(pos)
	if own := f.onLine(pos.Line); len(own) > 0 && (step == nil || int(step.Line) != pos.Line) {
		step = nearest(own, f.offset(pos))
	}
	if step == nil {
		return interp.Pos{}, false
	}
	return f.source.Pos(int(step.Start)), true
}

// nearest returns the last of some steps that starts by an offset, or else the first.
func nearest[S Placed](steps []S, offset int32) *Step {
	return steps[max(0, countUpTo(steps, offset)-1)].Place()
}

func countUpTo[S Placed](steps []S, offset int32) int {
	return sort.Search(len(steps), func(i int) bool { return steps[i].Place().Start > offset })
}

// offset returns where the first code at or after a column is, or else the end of its line.
func (f *file[S]) offset(pos interp.Pos) int32 {
	text := f.source.Text
	start := sort.Search(len(text), func(offset int) bool { return f.source.LineOf(offset) >= pos.Line })
	line := f.source.Line(pos.Line)
	rest, column := "", 1
	for i := range line {
		if column >= pos.Col {
			rest = line[i:]
			break
		}
		column++
	}
	return int32(start + len(line) - len(strings.TrimLeftFunc(rest, unicode.IsSpace)))
}

// bind returns the step that a place in the text means, or nil. That is the
// statement which the place is a part of. Between statements it is the next one,
// unless that lies outside the statement or function around the place.
func (f *file[S]) bind(pos interp.Pos) *Step {
	if pos.Line > f.source.LineCount() {
		return nil
	}
	offset := f.offset(pos)
	count := countUpTo(f.steps, offset)
	before := f.steps[:count]
	var previous, next *Step
	if count > 0 {
		previous = before[count-1].Place()
	}
	if count < len(f.steps) {
		next = f.steps[count].Place()
	}
	statement := last(before, func(s *Step) bool { return s.contains(offset) })
	function := innermostFunction(offset, previous, next)
	switch {
	case function != nil && (statement == nil || statement.Start < function.Start):
		if next != nil && function.contains(next.Start) {
			return next
		}
		return cmp.Or(statement, last(before, func(s *Step) bool { return s.Block == function }))
	case statement == nil, next != nil && leadsOn(statement, offset, before, next):
		return next
	}
	return statement
}

func last[S Placed](steps []S, wanted func(*Step) bool) *Step {
	for _, s := range slices.Backward(steps) {
		if wanted(s.Place()) {
			return s.Place()
		}
	}
	return nil
}

// innermostFunction returns the function around an offset, or nil. If it has any
// step, one of those beside the offset is in it.
func innermostFunction(offset int32, beside ...*Step) (found *Block) {
	for _, s := range beside {
		if s == nil {
			continue
		}
		function := s.Block.enclosing(Function)
		for !function.contains(offset) {
			function = function.Outer.enclosing(Function)
		}
		if function.start() > found.start() {
			found = function
		}
	}
	return found
}

// leadsOn reports whether an offset lies among the blocks of a statement, before
// the step next in one of them, as a comment in a loop or an "else" does.
func leadsOn[S Placed](statement *Step, offset int32, before []S, next *Step) bool {
	if !statement.contains(next.Start) || next.function() != statement.function() {
		return false
	}
	previous := last(before, func(s *Step) bool { return s.function() == statement.function() })
	return previous.Start > statement.Start || next.Block.start() <= offset && next.Block.start() > statement.Start
}
