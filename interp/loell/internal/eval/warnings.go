package eval

import (
	"maps"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// isImplicit reports whether a name can be bound without an assignment.
func isImplicit(name string) bool {
	bound := [...]string{"this", "that", "closure", "current", "scope", "proto", "hd", "tl", "message"}
	return slices.Contains(bound[:], name) || slices.Contains(predefinedNames[:], name) || IsBuiltin(name)
}

// Warnings reports the variables that nothing can have bound. Reading one is a
// plain failure, which does not say that a name was mistyped.
func (p *Program) Warnings() (warnings []interp.Diagnostic) {
	const most = 50
	if p.names.ComputesKeys {
		return nil
	}
	known := slices.AppendSeq([]string{"this", "that", "closure", "current"}, maps.Keys(p.names.Assigned))
	known = append(known, predefinedNames[:]...)
	for _, t := range p.names.Reads {
		if p.names.Assigned[t.Name] || isImplicit(t.Name) || len(warnings) == most {
			continue
		}
		d := p.Sources()[0].Diagnose(t.Start, t.End, "unbound", t.Name+" is never assigned, so reading it fails")
		d.Warning, d.Hint = true, phrase.DidYouMean(t.Name, slices.Values(known))
		if t.Name == "true" || t.Name == "false" {
			d.Hint = "Loell has success and failure"
		}
		warnings = append(warnings, d)
	}
	return warnings
}
