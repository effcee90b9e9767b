package vm

import (
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/compile"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A watch is due at every step, and most steps change nothing that it reads. So the machine
// keeps the variables that it has read, shared, so that any write replaces them. A step at
// which they are all identical is quiet, and needs no evaluation.

// A watchedVariable is a place on the stack that a watch reads.
type watchedVariable struct {
	place int
	value value.Value

	// For a local: its call's base, and the instructions there in which it has the same meaning.
	base     int
	from, to int32
}

const noBase = -1

// isQuiet reports whether the step at the current instruction can begin unlooked at, and
// if so provides for it.
func (m *Machine) isQuiet() bool {
	for i := range m.traps.variables {
		v := &m.traps.variables[i]
		if m.stack[v.place] != v.value || v.base == m.base && (m.pc <= v.from || m.pc > v.to) {
			return false
		}
	}
	m.quietSteps--
	m.horizon++
	m.fuel++
	return true
}

// noteWatchedVariables follows the reading of all watches. It reports false if one of them
// may change while its variables do not.
func (m *Machine) noteWatchedVariables() bool {
	m.traps.variables = m.traps.variables[:0]
	for i := range m.traps.watches {
		if !m.noteVariablesOf(&m.traps.watches[i]) {
			return false
		}
	}
	return true
}

func (m *Machine) noteVariablesOf(w *armedWatch) bool {
	s := w.global
	if s == nil {
		if w.seenIn.proto == nil {
			return w.ended
		}
		s = w.local.snippet
	}
	if s.Reach != compile.ReachesNothing || w.readsModule {
		return false
	}
	note := func(v watchedVariable) bool {
		v.value = m.stack[v.place].Share()
		m.traps.variables = append(m.traps.variables, v)
		return v.value.Defined() // or else its name may come to mean another file's variable
	}
	if c := w.seenIn; w.global == nil {
		for _, input := range s.Inputs {
			place := c.base + int(input.From)
			if input.Captured {
				place = c.base - 1 // the function
			}
			note(watchedVariable{place: place, base: c.base, from: w.local.from, to: w.local.to})
		}
	}
	for _, in := range m.program.Code[s.Proto.Entry:][:len(s.Proto.Spans)] {
		if in.Op == bytecode.GetGlobal && !note(watchedVariable{place: int(in.B), base: noBase}) {
			return false
		}
	}
	return true
}

// A scopedSnippet is an expression as it is compiled for a stretch of code in which no
// variable begins or ends.
type scopedSnippet struct {
	snippet  *compile.Snippet // nil if it does not compile
	from, to int32
}

func (s *scopedSnippet) serves(pc int32) bool { return s.from <= pc && pc < s.to }

// compileAt makes s serve an instruction. Of the open blocks only so many count; 0 is all.
func (s *scopedSnippet) compileAt(p *Program, expr string, c call, blocks int) {
	at := c.context()
	at.Blocks = blocks
	s.snippet, _ = p.snippet("", expr, at)
	s.from, s.to = c.proto.Entry, c.proto.Entry+int32(len(c.proto.Spans))
	for _, local := range c.proto.Locals {
		if blocks > 0 && local.Block > blocks {
			continue
		}
		for _, edge := range [...]int32{c.proto.Entry + local.From, c.proto.Entry + local.To} {
			if edge <= c.pc {
				s.from = max(s.from, edge)
			} else {
				s.to = min(s.to, edge)
			}
		}
	}
}
