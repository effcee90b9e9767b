package walk

import (
	"errors"

	"github.com/illu-ide/illu/interp"
)

// traps are an [interp.Traps] made ready for one machine.
type traps struct {
	interp.Traps

	sites   [][]*Site // of each break
	watched []*sighting
}

// A sighting is a value and how it looked, since the value itself may change.
type sighting struct {
	interp.Value

	looked string
}

// sightingLimit is how much of a value's printed form a watch compares.
const sightingLimit = 16 << 10

func sight(v interp.Value) *sighting {
	if v == nil {
		return nil
	}
	return &sighting{v, v.Format(sightingLimit)}
}

func (s *sighting) Format(limit int) string { return interp.Clip(s.looked, limit) }

func (s *sighting) Same(other interp.Value) bool {
	o, ok := other.(*sighting)
	return ok && s.looked == o.looked && s.Value.Same(o.Value)
}

// orNil keeps a nil pointer from becoming a value.
func (s *sighting) orNil() interp.Value {
	if s == nil {
		return nil
	}
	return s
}

// Arm implements [interp.Machine].
func (m *Machine[S]) Arm(set interp.Traps) {
	armed := &traps{Traps: set}
	for _, b := range set.Breaks {
		armed.sites = append(armed.sites, m.program.sitesOf(b))
	}
	for _, w := range set.Watches {
		armed.watched = append(armed.watched, m.read(w))
	}
	m.traps = armed
}

// patch makes the sites trap for set, which may be nil, and for no other.
func (p *Program) patch(set *traps) {
	if p.patched == set {
		return
	}
	if p.patched != nil {
		for _, sites := range p.patched.sites {
			for _, site := range sites {
				site.breaks = nil
			}
		}
	}
	if p.patched = set; set != nil {
		for i, sites := range set.sites {
			for _, site := range sites {
				site.breaks = append(site.breaks, i)
			}
		}
	}
}

func (m *Machine[S]) hitBreaks(site *Site) []interp.BreakHit {
	var hits []interp.BreakHit
	for _, i := range site.breaks {
		hit := interp.BreakHit{Index: i}
		if cond := m.traps.Breaks[i].Cond; cond != "" {
			holds, err := m.Eval(0, cond)
			// A later step of the line may be able to see the name.
			sites := m.traps.sites[i]
			if hit.Err = err; err == nil && !holds.Truthy() || errors.Is(err, ErrUnknownName) && site != sites[len(sites)-1] {
				continue
			}
		}
		hits = append(hits, hit)
	}
	return hits
}

// Pin implements [interp.Inspector].
func (m *Machine[S]) Pin(number int, expr string) (interp.Watch, error) {
	f, err := m.frameAt(number)
	if err != nil {
		return interp.Watch{}, err
	}
	local, err := m.interpreter.Resolve(f.state, f.site, expr)
	w := interp.Watch{Expr: expr, File: f.site.Source.Name}
	if local {
		w.Frame = interp.FrameID{Depth: len(m.frames) - number, Entered: f.entered}
	}
	return w, err
}

// Read implements [interp.Inspector].
func (m *Machine[S]) Read(w interp.Watch) interp.Value { return m.read(w).orNil() }

func (m *Machine[S]) read(w interp.Watch) *sighting {
	depth := max(w.Frame.Depth, 1)
	if depth > len(m.frames) || m.frames[depth-1].entered != w.Frame.Entered {
		return nil
	}
	v, err := m.Eval(len(m.frames)-depth, w.Expr)
	if err != nil {
		return nil
	}
	return sight(v)
}

func (m *Machine[S]) changedWatches() []interp.Change {
	var changes []interp.Change
	for i, w := range m.traps.Watches {
		old, now := m.traps.watched[i], m.read(w)
		if (old == nil) != (now == nil) || old != nil && !old.Same(now) {
			changes = append(changes, interp.Change{Index: i, Old: old.orNil(), New: now.orNil()})
		}
		m.traps.watched[i] = now
	}
	return changes
}
