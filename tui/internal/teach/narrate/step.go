package narrate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

// Move tells what happened between two scenes, in whichever direction. Without a
// scene to start from, it tells where the run stands.
func Move(from, to *Scene) string {
	switch {
	case from != nil && from.precedes(to):
		return sentence(span{from, to}.tell())
	case from != nil && to.precedes(from):
		return sentence("undone: " + span{to, from}.tell())
	}
	return sentence(to.standing())
}

func (s *Scene) place(pos interp.Pos) string { return Place(s.Sources, pos) }

func (s *Scene) voice() Voice { return VoiceOf(s.Snapshot) }

func (s *Scene) standing() string {
	r, turn := s.turn()
	switch {
	case s.Reason == debugger.ReasonExit:
		return "the program has ended"
	case s.Reason == debugger.ReasonError || s.Reason == debugger.ReasonInput:
		return s.interruption()
	case r != nil && r.Attempts[turn].Step == s.Step && s.Step > r.Start:
		return s.voice().who(r, r.Attempts[turn]) + " is about to have its turn at " + call(r)
	}
	return s.place(s.Pos) + " is about to run"
}

// interruption tells of an error or a wait for input, or is "".
func (s *Scene) interruption() string {
	switch {
	case s.Reason == debugger.ReasonInput:
		return s.place(s.Pos) + " waits for input"
	case s.Error == nil:
		return ""
	case s.Reason == debugger.ReasonExit:
		return "the program ends with the error: " + cut(s.Error.Summary(), longDetail)
	case s.Caught:
		return s.place(s.Error.Pos) + " raises an error that will be caught: " + cut(s.Error.Summary(), longDetail)
	}
	return s.place(s.Error.Pos) + " fails: " + cut(s.Error.Summary(), longDetail)
}

// A span is a stretch of a run, mostly of one step.
type span struct{ before, after *Scene }

func (s span) single() bool { return s.after.Step-s.before.Step <= 1 }

func (s span) tell() string {
	if text := s.after.interruption(); text != "" {
		return text
	}
	var text string
	if s.single() {
		text = cmp.Or(s.verdict(), s.resolved(), s.request(), s.entry(), s.statement())
	} else {
		text = s.stretch()
	}
	if s.after.Reason == debugger.ReasonExit {
		text += "; then the program ends"
	}
	return text
}

// verdict tells how the turn that was under way has ended, if it has.
func (s span) verdict() string {
	was, turn := s.before.turn()
	if was == nil {
		return ""
	}
	r := s.after.resolution(was.ID)
	if r == nil || turn >= len(r.Attempts) || r.Attempts[turn].Verdict == interp.VerdictRunning {
		return ""
	}
	text := s.after.voice().verdict(r, r.Attempts[turn])
	if last := lastTurn(r); r.Outcome != interp.OutcomeRunning && last.Candidate != r.Attempts[turn].Candidate && !s.after.Words.Declared {
		text = s.after.voice().ending(r) // the later attempts took no steps
	} else if r.Outcome == interp.OutcomeUnhandled {
		text += ", and nobody is left to try"
	}
	if next := s.after.resolution(s.before.Trace.Total + 1); next != nil && !s.instant(next) {
		return text + "; then " + s.after.place(next.Pos) + " asks for " + call(next)
	}
	return text + prefixed("; the program ", join(s.printed(), s.changes()))
}

// instant reports whether a resolution ended in the step in which it began, for any
// other reason than that nobody is declared for it.
func (s span) instant(r *interp.Resolution) bool {
	return r.End == r.Start && r.Outcome != interp.OutcomeRunning && (len(r.Attempts) > 0 || !s.after.Words.Declared)
}

// resolved tells of resolutions that took no steps of their own: of the first in which
// not all went well, or else of the last.
func (s span) resolved() string {
	var told *interp.Resolution
	for _, r := range s.after.resolutions {
		if r.ID > s.before.Trace.Total && s.instant(r) {
			told = r
			if len(r.Attempts) == 0 || !r.Attempts[0].Verdict.Wins() {
				break
			}
		}
	}
	if told == nil {
		return ""
	}
	return s.after.voice().ending(told) + prefixed("; the program ", join(s.printed(), s.changes()))
}

// request tells of a resolution that has begun, and whose turns are steps.
func (s span) request() string {
	r := s.after.resolution(s.before.Trace.Total + 1)
	if r == nil {
		return ""
	}
	asks := s.after.place(r.Pos) + " asks for " + call(r)
	switch first, ok := FirstTurn(r); {
	case ok && first.Step == r.Start, !ok && r.Outcome == interp.OutcomeRunning && !s.after.Words.Declared:
		return ""
	case ok:
		return asks + ", and " + s.after.voice().opening(r, first)
	case r.Outcome != interp.OutcomeRunning:
		return asks + s.after.Words.Say(", but there is no {candidate} to try")
	}
	return asks + s.after.Words.Say(", and its {candidates} are being ranked")
}

// entry tells of a call that has begun, or of a handler that has been let in.
func (s span) entry() string {
	if len(s.before.frames) == 0 || len(s.after.frames) == 0 {
		return ""
	}
	callee := s.after.frames[0]
	if _, old := s.before.frame(callee.id); !old && callee.id.Entered >= s.before.Step {
		text := s.before.place(s.before.Pos) + " calls " + cmp.Or(callee.named(), "the code at "+s.after.place(s.after.Pos))
		return text + prefixed(" with ", list(callee.args, func(v variable) string { return v.name + " = " + v.brief() }))
	}
	if r, turn := s.before.turn(); r != nil && r.Attempts[turn].Step == s.before.Step && s.before.Words.Declared {
		return s.after.voice().who(r, r.Attempts[turn]) + " fits " + call(r) + ", so its body runs"
	}
	return ""
}

// statement tells what a line did, or else where it led.
func (s span) statement() string {
	line, next := s.before.place(s.before.Pos), s.after.place(s.after.Pos)
	effects := join(s.printed(), s.changes())
	declared := slices.IndexFunc(s.before.Handlers, func(h debugger.Handler) bool {
		return s.before.Words.Declared && h.Pos.File == s.before.Pos.File && h.Pos.Line == s.before.Pos.Line
	})
	switch ended := s.after.Reason == debugger.ReasonExit; {
	case s.after.Depth < s.before.Depth && !ended && len(s.before.frames) > 0:
		return line + " ends " + cmp.Or(s.before.frames[0].named(), "the call") + ", and the program " + cmp.Or(effects, "goes on at "+next)
	case effects != "":
		return line + " " + effects
	case declared >= 0 && s.before.frames[0].name != s.before.Handlers[declared].Goal:
		return line + " declares a " + s.after.voice().noun(s.before.Handlers[declared].Fallback) + " for " + s.before.Handlers[declared].Goal
	case ended:
		return line + " runs"
	}
	way := "goes on to "
	if s.after.Pos.File == s.before.Pos.File && s.after.Pos.Line <= s.before.Pos.Line {
		way = "goes back to "
		if s.after.Pos.Line == s.before.Pos.Line && s.after.Pos.Col > s.before.Pos.Col {
			way = "goes on within "
		}
	}
	sees := list(s.before.LineValues, func(v debugger.VariableRow) string { return v.Name + " is " + cut(v.Value, shortValue) })
	return line + cmp.Or(prefixed(" sees that ", sees), " runs") + ", and the program " + way + next
}

// stretch sums up many steps.
func (s span) stretch() string {
	text := fmt.Sprintf("in %d steps from %s the program ", s.after.Step-s.before.Step, s.before.place(s.before.Pos))
	arrival := ""
	if s.after.Reason != debugger.ReasonExit {
		arrival = "reaches " + s.after.place(s.after.Pos)
	}
	return text + cmp.Or(join(s.printed(), s.changes(), arrival), "runs on")
}

// printed is a verb phrase for the new output, or "".
func (s span) printed() string {
	old, now := s.before.Output.Rows, s.after.Output.Rows
	if len(now) == 0 {
		return ""
	}
	last := now[len(now)-1]
	lines, text := last.Number+1, last.Text
	if len(old) > 0 {
		seen := old[len(old)-1]
		lines = last.Number - seen.Number
		if lines == 0 {
			text = strings.TrimPrefix(text, seen.Text)
			if text == "" {
				return ""
			}
		}
	}
	switch {
	case lines > 1:
		return fmt.Sprintf("prints %d lines", lines)
	case text == "":
		return "prints an empty line"
	}
	return "prints “" + cut(text, longDetail) + "”"
}

// changes is a verb phrase for the variables with new values, or "". It looks at the
// innermost frame that both scenes have.
func (s span) changes() string {
	for _, now := range s.after.frames {
		was, known := s.before.frame(now.id)
		if !known {
			continue
		}
		assigned := was.assigns
		if !s.single() || s.before.frames[0].id != now.id {
			assigned = nil
		}
		phrases := changed(was.locals, now.locals, assigned)
		if was.file == now.file {
			assigned = slices.DeleteFunc(slices.Clone(assigned), func(name string) bool { return find(now.locals, name) >= 0 })
			phrases = append(phrases, changed(was.globals, now.globals, assigned)...)
		}
		return list(phrases, func(phrase string) string { return phrase })
	}
	return ""
}

func find(variables []variable, name string) int {
	return slices.IndexFunc(variables, func(v variable) bool { return v.name == name })
}

// changed also names what was assigned and looks the same, since the change may lie
// beyond what is printed.
func changed(was, now []variable, assigned []string) []string {
	old := map[string][]variable{} // an inner scope may hide an outer one's name
	for _, v := range was {
		old[v.name] = append(old[v.name], v)
	}
	var phrases []string
	for _, v := range now {
		switch before := old[v.name]; {
		case slices.Contains(before, v):
			if slices.Contains(assigned, v.name) && strings.HasSuffix(v.value, "…") {
				phrases = append(phrases, "writes to "+v.name)
			}
		case len(before) == 0 || v.size != "" && v.brief() == v.value:
			phrases = append(phrases, "sets "+v.name+" to "+v.brief())
		case v.brief() != v.value || before[0].brief() != before[0].value:
			phrases = append(phrases, "changes "+v.name+" to "+v.brief())
		default:
			phrases = append(phrases, "changes "+v.name+" from "+before[0].value+" to "+v.value)
		}
	}
	return phrases
}

func (v variable) brief() string {
	short := cut(v.value, shortValue)
	if short != v.value && v.size != "" {
		return short + " (" + v.size + ")"
	}
	return short
}
