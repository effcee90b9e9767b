package vm

import (
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/compile"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/internal/steps"
)

// A Program is a compiled unit that machines can be started from.
type Program struct {
	*compile.Unit

	builtins     []*stdlib.Builtin
	protos       []*bytecode.Proto  // those of the source files, without snippets
	sites        *steps.Index[site] // made when first needed
	patched      *trapSet           // whose breaks are in the code
	declarations map[string][]int32 // of handlers, by goal; made when first needed
	snippets     map[snippetKey]compiledSnippet
}

// A site is a step and the function that it is in.
type site struct {
	proto *bytecode.Proto
	step  *bytecode.Step
}

func (s site) pc() int32 { return s.proto.Entry + s.step.PC }

// Place implements [steps.Placed].
func (s site) Place() *steps.Step { return &s.step.Step }

var _ interp.StepFinder = (*Program)(nil)

// NewProgram returns the program of a unit.
func NewProgram(unit *compile.Unit) *Program {
	return &Program{
		Unit: unit, builtins: stdlib.All(), protos: slices.Clip(unit.Protos),
		snippets: map[snippetKey]compiledSnippet{},
	}
}

// Candidates implements [interp.Program].
func (p *Program) Candidates() []interp.Candidate {
	candidates := make([]interp.Candidate, len(p.Handlers))
	for i, h := range p.Handlers {
		candidates[i] = h.Candidate
	}
	return candidates
}

func (p *Program) index() *steps.Index[site] {
	if p.sites == nil {
		p.sites = new(steps.Index[site])
		for _, proto := range p.protos {
			for i := range proto.Steps {
				p.sites.Add(proto.Source, site{proto, &proto.Steps[i]})
			}
		}
	}
	return p.sites
}

// BindLine implements [interp.Program].
func (p *Program) BindLine(file string, line int) (int, bool) { return p.index().BindLine(file, line) }

// BindColumn implements [interp.StepFinder].
func (p *Program) BindColumn(pos interp.Pos) (interp.Pos, bool) { return p.index().BindColumn(pos) }

// StepsOn implements [interp.StepFinder].
func (p *Program) StepsOn(file string, line int) []interp.Pos { return p.index().StepsOn(file, line) }

func (p *Program) functionSites(name string) []site {
	var sites []site
	for _, proto := range p.protos {
		if (proto.Name == name || proto.Holder == name) && len(proto.Steps) > 0 {
			sites = append(sites, site{proto, &proto.Steps[0]})
		}
	}
	return sites
}

// BindFunction implements [interp.Program].
func (p *Program) BindFunction(name string) []interp.Pos {
	var places []interp.Pos
	for _, s := range p.functionSites(name) {
		places = append(places, s.proto.Source.Pos(int(s.step.Start)))
	}
	return places
}

// posAt returns the source position of an instruction.
func (p *Program) posAt(pc int32) interp.Pos {
	proto := p.ProtoAt(pc)
	if proto.Source == nil {
		return interp.Pos{File: proto.Module.Name}
	}
	return proto.Source.Pos(int(proto.Spans[pc-proto.Entry].Start))
}
