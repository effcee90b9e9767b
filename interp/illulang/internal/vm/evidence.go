package vm

import (
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A testimony is a guard's parts and the values in their registers when it
// turned out falsy.
type testimony struct {
	parts    []bytecode.GuardPart
	values   []value.Value // undefined for a part that was not evaluated
	decisive []bool
	evidence []interp.Evidence
	facts    []string
}

// explainGuard says why a guard was falsy, from the values that it saw.
func explainGuard(h *bytecode.Handler, seen []value.Value, limit int) (string, []interp.Evidence) {
	t := testimony{parts: h.Guard, values: slices.Clone(seen[:len(h.Guard)]), decisive: make([]bool, len(h.Guard))}
	for i, part := range t.parts {
		if part.Literal.Defined() {
			t.values[i] = part.Literal
		}
	}
	t.evidence, t.facts = make([]interp.Evidence, 0, len(t.parts)), make([]string, 0, len(t.parts))
	t.dropSkipped()
	t.blame(0)
	const widest = 200
	if limit <= 0 || limit > widest {
		limit = widest
	}
	for i, part := range t.parts {
		if i > 0 && part.Literal.Defined() && !t.decisive[i] {
			continue
		}
		text := h.Body.Source.Text[part.Span.Start:part.Span.End]
		e := interp.Evidence{Depth: part.Depth, Text: oneLine(interp.Clip(text, 2*widest)), Decisive: t.decisive[i]}
		if t.values[i].Defined() {
			e.Value = t.values[i].Format(limit)
			if i > 0 {
				t.state(e, part.Role)
			}
		}
		t.evidence = append(t.evidence, e)
	}
	return t.summary(), t.evidence
}

func oneLine(text string) string {
	if !strings.Contains(text, "\n") {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return strings.Join(lines, " ")
}

// after returns the first part that is not within part i.
func (t *testimony) after(i int) int {
	end := i + 1
	for end < len(t.parts) && t.parts[end].Depth > t.parts[i].Depth {
		end++
	}
	return end
}

// dropSkipped clears the right side of each and or or that did not need it,
// whose registers hold whatever they did before.
func (t *testimony) dropSkipped() {
	for i, part := range t.parts {
		if part.Role != bytecode.RoleAnd && part.Role != bytecode.RoleOr {
			continue
		}
		if left := t.values[i+1]; left.Defined() && !left.IsNumber() && left.Truthy() == (part.Role == bytecode.RoleOr) {
			clear(t.values[t.after(i+1):t.after(i)])
		}
	}
}

// blame marks what made part i falsy: the first falsy side of an and, both sides
// of an or, or else the part itself.
func (t *testimony) blame(i int) {
	role := t.parts[i].Role
	if role != bytecode.RoleAnd && role != bytecode.RoleOr {
		t.decisive[i] = true
		return
	}
	left, right := i+1, t.after(i+1)
	switch {
	case role == bytecode.RoleOr && !t.values[left].Truthy() && !t.values[right].Truthy():
		t.blame(left)
		t.blame(right)
	case role == bytecode.RoleAnd && !t.values[left].Truthy():
		t.blame(left)
	case role == bytecode.RoleAnd && !t.values[right].Truthy():
		t.blame(right)
	default: // two numbers with no bit in common
		t.decisive[i] = true
	}
}

// summary is one line: the guard, its value, and the values of its parts.
func (t *testimony) summary() string {
	whole := t.evidence[0]
	text := whole.Text + " is " + whole.Value
	if !t.values[0].IsBool() {
		text += ", which is falsy"
	}
	if len(t.facts) == 0 {
		return text
	}
	return text + ": " + strings.Join(t.facts, ", ")
}

// state adds a part to the summary, unless it is only logic that did not decide.
func (t *testimony) state(e interp.Evidence, role bytecode.Role) {
	fact := e.Text + " = " + interp.Clip(e.Value, 60)
	if role != bytecode.RoleValue {
		fact = e.Text + " is " + e.Value
	}
	if (role == bytecode.RoleValue || e.Decisive) && e.Text != e.Value && !slices.Contains(t.facts, fact) {
		t.facts = append(t.facts, fact)
	}
}
