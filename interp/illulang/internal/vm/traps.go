package vm

import (
	"math"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/compile"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/steps"
)

// A trapSet is an [interp.Traps] made ready for one machine.
type trapSet struct {
	breaks        map[int32][]armedBreak // by instruction
	probes        []probe                // numbered from 1
	watches       []armedWatch
	watchesCalls  bool // some watch reads the variables of a call
	readVariables bool // there is a condition or a watch
	caughtErrors  bool

	justRead  bool              // the watches are up to date at this step
	variables []watchedVariable // that they have read

	hits    []interp.BreakHit
	changes []interp.Change
}

type armedBreak struct {
	index int
	cond  compiledSnippet // zero for none

	// mayBeCallback is set if the step does not count while the statement that it
	// is written in runs.
	mayBeCallback bool

	// hidden is set if a name of the condition means a variable of its own at another
	// step of the line. That is probably the one meant, so a failure here is no hit.
	hidden bool
}

// A probe is the condition of the only break at an instruction, as code that the
// inner loop runs in passing. It is only a quick way to rule the break out: if
// it holds or fails, the condition is evaluated again in the usual way.
type probe struct {
	pc          int32
	entry, size int32
}

// Arm implements [interp.Machine].
func (m *Machine) Arm(traps interp.Traps) {
	set := &trapSet{breaks: map[int32][]armedBreak{}, caughtErrors: traps.CaughtErrors}
	set.readVariables = len(traps.Watches) > 0
	for i, b := range traps.Breaks {
		m.program.armBreak(set, i, b)
		set.readVariables = set.readVariables || b.Cond != ""
	}
	if set.readVariables {
		m.recallAll()
		m.moves.allowed = false
	}
	const mostProbes = math.MaxUint16 - bytecode.TrapCost
	for pc, breaks := range set.breaks {
		if code := breaks[0].cond.probe; len(breaks) == 1 && code != nil && len(set.probes) < mostProbes {
			set.probes = append(set.probes, probe{pc, code.Entry, code.Size})
		}
	}
	for _, w := range traps.Watches {
		armed := m.armWatch(w)
		armed.last = m.readWatch(&armed).Share()
		set.watches, set.watchesCalls = append(set.watches, armed), set.watchesCalls || armed.global == nil
	}
	m.traps = set
}

func (p *Program) armBreak(set *trapSet, index int, b interp.Break) {
	traps := p.trapsOf(b)
	conditionAt := func(s site) compiledSnippet {
		if b.Cond == "" {
			return compiledSnippet{}
		}
		return p.condition(b.Cond, compile.Context{Module: s.proto.Module, Proto: s.proto, PC: s.pc()})
	}
	someSee, mostInputs := false, 0
	for _, t := range traps {
		if cond := conditionAt(t.Step); cond.seesAll() {
			someSee, mostInputs = true, max(mostInputs, len(cond.Inputs))
		}
	}
	for _, t := range traps {
		cond := conditionAt(t.Step)
		if someSee && !cond.seesAll() || t.Follows && !cond.seesMoreThan(conditionAt(t.After)) {
			continue
		}
		armed := armedBreak{index: index, cond: cond, mayBeCallback: t.MayBeCallback && !cond.readsLocals()}
		armed.hidden = b.Function == "" && someSee && len(cond.Inputs) < mostInputs
		set.breaks[t.Step.pc()] = append(set.breaks[t.Step.pc()], armed)
	}
}

func (p *Program) trapsOf(b interp.Break) (traps []steps.Trap[site]) {
	if b.Function == "" {
		return p.index().Traps(b)
	}
	for _, first := range p.functionSites(b.Function) {
		traps = append(traps, steps.Trap[site]{Step: first})
	}
	return traps
}

// seesAll reports whether there is a condition, and all its names mean something.
func (c compiledSnippet) seesAll() bool { return c.Snippet != nil && c.Unknown == "" }

// seesMoreThan compares a condition with itself at an earlier step of the same call.
func (c compiledSnippet) seesMoreThan(earlier compiledSnippet) bool {
	return c.seesAll() && (!earlier.seesAll() || !slices.Equal(c.Inputs, earlier.Inputs))
}

// readsLocals reports whether a condition names a variable of its function's own.
func (c compiledSnippet) readsLocals() bool {
	return c.seesAll() && slices.ContainsFunc(c.Inputs, func(in compile.Input) bool { return !in.Captured })
}

// inCallback reports whether the current step is written inside a statement that
// is still running.
func (m *Machine) inCallback() bool {
	here := m.callAt(len(m.frames))
	step := here.proto.StepAt(here.pc)
	for outer := range m.visibleFrom(1) {
		statement := outer.proto.StepAt(outer.pc)
		if h := outer.proto.Handler; h != nil && outer.proto == h.Score {
			statement = &h.Body.Steps[0] // a score takes no step, but is written in the handler's header
		}
		if statement != nil && outer.proto.Source == here.proto.Source && step.IsPartOf(&statement.Step) {
			return true
		}
	}
	return false
}

// patch makes the code trap at the breaks of set, which may be nil, and no others.
func (p *Program) patch(set *trapSet) {
	if p.patched == set {
		return
	}
	for _, change := range [...]struct {
		set  *trapSet
		cost uint16
	}{{p.patched, bytecode.StepCost}, {set, bytecode.TrapCost}} {
		if change.set != nil {
			for pc := range change.set.breaks {
				p.Code[pc].Cost = change.cost
			}
		}
	}
	p.patched = set
	if set != nil {
		for i, probe := range set.probes {
			p.Code[probe.pc].Cost += uint16(i + 1)
		}
	}
}

// probeFor returns the probe for an instruction of that cost, if it can run now.
func (m *Machine) probeFor(cost uint16) *probe {
	if i := uint(cost) - bytecode.TrapCost - 1; m.traps != nil && i < uint(len(m.traps.probes)) {
		if probe := &m.traps.probes[i]; m.base+int(probe.size) <= len(m.stack) {
			return probe
		}
	}
	return nil
}

// abandonProbe takes the usual way to the step that a probe was for.
func (m *Machine) abandonProbe() {
	m.pc, m.probing = m.probing+1, 0
	m.arrive()
}

func (m *Machine) hitBreaks() []interp.BreakHit {
	hits := m.traps.hits[:0]
	for _, b := range m.traps.breaks[m.pc-1] {
		if b.mayBeCallback && m.inCallback() {
			continue
		}
		holds, err := value.Bool(true), b.cond.err
		if b.cond.Snippet != nil {
			holds, err = m.evaluate(b.cond.Snippet, m.base)
		}
		if err != nil && !b.hidden || err == nil && holds.Truthy() {
			hits = append(hits, interp.BreakHit{Index: b.index, Err: err})
		}
	}
	m.traps.hits = hits
	return hits
}
