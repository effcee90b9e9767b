package walk

import (
	"errors"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/steps"
)

// traps are an [interp.Traps] made ready for one machine.
type traps struct {
	interp.Traps

	breaks  []armedBreak
	watches []armedWatch
}

// An armedBreak is a break at one of its sites.
type armedBreak struct {
	steps.Trap[*Site]

	index int
	last  bool // of the break's sites
}

// Arm implements [interp.Machine].
func (m *Machine[S]) Arm(set interp.Traps) {
	armed := &traps{Traps: set}
	for index, b := range set.Breaks {
		sites := m.program.trapsOf(b)
		for i, trap := range sites {
			if !trap.Follows || b.Cond != "" {
				armed.breaks = append(armed.breaks, armedBreak{trap, index, i == len(sites)-1})
			}
		}
	}
	for _, w := range set.Watches {
		watch := armedWatch{Watch: w}
		watch.last = m.read(&watch)
		armed.watches = append(armed.watches, watch)
	}
	m.traps = armed
}

// patch makes the sites trap for set, which may be nil, and for no other.
func (p *Program) patch(set *traps) {
	if p.patched == set {
		return
	}
	if p.patched != nil {
		for _, b := range p.patched.breaks {
			b.Step.breaks = nil
		}
	}
	p.patched = set
	if set != nil {
		for _, b := range set.breaks {
			b.Step.breaks = append(b.Step.breaks, b)
		}
	}
}

func (m *Machine[S]) hitBreaks(site *Site) []interp.BreakHit {
	var hits []interp.BreakHit
	for _, b := range site.breaks {
		if hit, err := m.hits(b); hit {
			hits = append(hits, interp.BreakHit{Index: b.index, Err: err})
		}
	}
	return hits
}

// hits reports whether a break stops at the current step, and how its condition failed.
func (m *Machine[S]) hits(b armedBreak) (bool, error) {
	cond, begun := m.traps.Breaks[b.index].Cond, m.lineBegunAt(b)
	if cond == "" {
		return begun == nil, nil
	}
	holds, err := m.Eval(0, cond)
	switch {
	case errors.Is(err, ErrUnknownName):
		return b.last, err // a later step of the line may be able to see the name
	case err == nil && !holds.Truthy():
		return false, nil
	}
	return begun == nil || m.interpreter.SeesMore(m.frames[len(m.frames)-1].state, begun, cond), err
}

// lineBegunAt returns the site that shows the line of a break to be running
// already, or nil if the current step begins a run of it.
func (m *Machine[S]) lineBegunAt(b armedBreak) *Site {
	if b.Follows {
		return b.After
	}
	if b.MayBeCallback {
		for _, outer := range slices.Backward(m.frames[:len(m.frames)-1]) {
			if at := outer.site; at.Step != nil && at.Source == b.Step.Source && b.Step.Step.IsPartOf(at.Step) {
				return at
			}
		}
	}
	return nil
}
