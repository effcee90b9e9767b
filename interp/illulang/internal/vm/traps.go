package vm

import (
	"fmt"
	"math"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/compile"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A trapSet is an [interp.Traps] made ready for one machine.
type trapSet struct {
	breaks       map[int32][]armedBreak // by instruction
	probes       []probe                // numbered from 1
	watches      []armedWatch
	caughtErrors bool

	hits    []interp.BreakHit
	changes []interp.Change
}

type armedBreak struct {
	index int
	cond  compiledSnippet // zero for none
}

// A probe is the condition of the only break at an instruction, as code that the
// inner loop runs in passing. It is only a quick way to rule the break out: if
// it holds or fails, the condition is evaluated again in the usual way.
type probe struct {
	pc          int32
	entry, size int32
}

type armedWatch struct {
	interp.Watch

	global *compile.Snippet // if it is tied to no frame
	slot   int32            // if it is just the name of a global
	last   value.Value
}

// Arm implements [interp.Machine].
func (m *Machine) Arm(traps interp.Traps) {
	set := &trapSet{breaks: map[int32][]armedBreak{}, caughtErrors: traps.CaughtErrors}
	for i, b := range traps.Breaks {
		m.program.armBreak(set, i, b)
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
		set.watches = append(set.watches, armed)
	}
	m.traps = set
}

func (p *Program) armBreak(set *trapSet, index int, b interp.Break) {
	sites := p.lineSites(b.File, b.Line)
	if b.Function != "" {
		sites = p.functionSites(b.Function)
	}
	conds := make([]compiledSnippet, len(sites))
	if b.Cond != "" {
		for i, s := range sites {
			conds[i] = p.condition(b.Cond, compile.Context{Module: s.proto.Module, Proto: s.proto, PC: s.pc()})
		}
	}
	sees := func(cond compiledSnippet) bool { return cond.Snippet != nil && cond.Unknown == "" }
	someSee := slices.ContainsFunc(conds, sees)
	for i, s := range sites {
		if !someSee || sees(conds[i]) {
			set.breaks[s.pc()] = append(set.breaks[s.pc()], armedBreak{index, conds[i]})
		}
	}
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
	if p.patched = set; set != nil {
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
		holds, err := value.Bool(true), b.cond.err
		if b.cond.Snippet != nil {
			holds, err = m.evaluate(b.cond.Snippet, m.base)
		}
		if err != nil || holds.Truthy() {
			hits = append(hits, interp.BreakHit{Index: b.index, Err: err})
		}
	}
	m.traps.hits = hits
	return hits
}

// Pin implements [interp.Inspector].
func (m *Machine) Pin(frame int, expr string) (interp.Watch, error) {
	s, c, err := m.snippetIn(frame, "", expr)
	if err != nil {
		return interp.Watch{}, err
	}
	if s.Unknown != "" {
		return interp.Watch{}, fmt.Errorf("`%s` is not declared here", s.Unknown)
	}
	w := interp.Watch{Expr: expr, Block: s.Block, File: c.proto.Module.Name}
	if len(s.Inputs) > 0 {
		w.Frame = interp.FrameID{Depth: m.Depth() - frame, Entered: m.entered(c)}
	}
	return w, nil
}

// Read implements [interp.Inspector].
func (m *Machine) Read(w interp.Watch) interp.Value {
	armed := m.armWatch(w)
	return m.viewOrNil(m.readWatch(&armed))
}

func (m *Machine) viewOrNil(v value.Value) interp.Value {
	if !v.Defined() {
		return nil
	}
	return m.view(v)
}

func (m *Machine) armWatch(w interp.Watch) armedWatch {
	armed := armedWatch{Watch: w}
	i := slices.IndexFunc(m.program.Modules, func(module *bytecode.Module) bool { return module.Name == w.File })
	if w.Frame.Depth == 0 && i >= 0 {
		// One that does not compile never has a value.
		armed.global, _ = m.program.snippet("", w.Expr, compile.Context{Module: m.program.Modules[i]})
		armed.slot, _ = m.program.Modules[i].Lookup(w.Expr)
	}
	return armed
}

// readWatch returns a watch's value, or undefined.
func (m *Machine) readWatch(w *armedWatch) value.Value {
	if w.slot != 0 && m.stack[w.slot].Defined() {
		return m.stack[w.slot]
	}
	s, base := w.global, 0
	if s == nil {
		c, ok := m.visibleCall(m.Depth() - w.Frame.Depth)
		if !ok || m.entered(c) != w.Frame.Entered {
			return value.Value{}
		}
		at := m.contextOf(c)
		at.Blocks = w.Block
		s, _ = m.program.snippet("", w.Expr, at)
		// Once its block has ended, the name may mean a variable further out.
		if base = c.base; s == nil || s.Block != w.Block || s.Unknown != "" {
			return value.Value{}
		}
	}
	v, _ := m.evaluate(s, base) // a failure is having no value
	return v
}

func (m *Machine) changedWatches() []interp.Change {
	changes := m.traps.changes[:0]
	for i := range m.traps.watches {
		w := &m.traps.watches[i]
		now := m.readWatch(w).Share()
		if now == w.last {
			continue
		}
		if m.chargeDeeply(now); !value.Same(w.last, now) {
			changes = append(changes, interp.Change{Index: i, Old: m.viewOrNil(w.last), New: m.viewOrNil(now)})
		}
		w.last = now
	}
	m.traps.changes = changes
	return changes
}
