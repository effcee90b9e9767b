package steps

import "github.com/illu-ide/illu/interp"

// A Trap is a step at which a break may have to stop, and what can rule that out.
type Trap[S Placed] struct {
	Step S

	// Follows is set if the line is running already when the step comes, since
	// the step After has run. Only a condition that means something else here
	// than there stops at it.
	Follows bool
	After   S

	// MayBeCallback is set if the step can be a part of a statement that runs in
	// an outer frame. [Step.IsPartOf] tells.
	MayBeCallback bool
}

// IsPartOf reports whether s is in a function that is written inside the given
// statement of the same file, and on its line.
func (s *Step) IsPartOf(statement *Step) bool {
	return statement.Line == s.Line && statement.contains(s.Start) && statement.function() < s.function()
}

// Traps returns the traps of a break on a line or a column, in order of source.
func (x *Index[S]) Traps(b interp.Break) []Trap[S] {
	f := x.file(b.File)
	if b.Arrivals && b.Col == 0 {
		return f.arrivals(b.Line)
	}
	var traps []Trap[S]
	for _, s := range f.onLine(b.Line) {
		if step := s.Place(); step.Kind != Declaration && (b.Col == 0 || f.source.Pos(int(step.Start)).Col == b.Col) {
			traps = append(traps, Trap[S]{Step: s})
		}
	}
	return traps
}

// arrivals returns the traps that stop once for each run of a line.
func (f *file[S]) arrivals(line int) []Trap[S] {
	steps := f.onLine(line)
	passes := loopsWithAPassOn(steps)
	var traps []Trap[S]
	var earlier leaders[S]
	for _, s := range steps {
		step := s.Place()
		trap := Trap[S]{Step: s, MayBeCallback: step.function() != steps[0].Place().function()}
		switch {
		case step.Kind == Declaration, step.Kind == LoopTest && passes[step.Start]:
			continue
		case step.Kind == LoopStart && (passes[step.Start] || f.source.LineOf(int(step.End)-1) == line):
			// The passes count in its place. Its condition's steps are still a part of it.
			earlier.add(s, true)
			continue
		case step.Kind != LoopTest:
			trap.After, trap.Follows = earlier.of(step)
			earlier.add(s, false)
		}
		traps = append(traps, trap)
	}
	return traps
}

// loopsWithAPassOn returns the starts of the loops whose bodies have one of the steps.
func loopsWithAPassOn[S Placed](steps []S) map[int32]bool {
	loops := map[int32]bool{}
	for _, s := range steps {
		step := s.Place()
		if loop := step.Block.enclosing(Loop); loop != nil && loop.Kind == Loop && step.Kind != LoopTest {
			loops[loop.Start] = true
		}
	}
	return loops
}

// leaders are the steps on a line that later ones can follow, the innermost last.
type leaders[S Placed] []leader[S]

type leader[S Placed] struct {
	step       S
	onlyInside bool // it leads only its own parts, and not the rest of its block
}

func (l *leaders[S]) add(step S, onlyInside bool) { *l = append(*l, leader[S]{step, onlyInside}) }

// of returns the step that has always run before another, in the same call and the
// same pass of a loop. It must be asked in order of source.
func (l *leaders[S]) of(step *Step) (found S, ok bool) {
	for ; len(*l) > 0; *l = (*l)[:len(*l)-1] {
		top := (*l)[len(*l)-1]
		earlier := top.step.Place()
		if earlier.Start < step.Start && earlier.Block.contains(step.Start) && (!top.onlyInside || earlier.contains(step.Start)) {
			return top.step, earlier.Block.enclosing(Loop).start() == step.Block.enclosing(Loop).start()
		}
	}
	return found, false
}
