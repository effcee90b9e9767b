package vm

import (
	"cmp"
	"slices"
	"sort"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/compile"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
)

// A Program is a compiled unit that machines can be started from.
type Program struct {
	*compile.Unit

	builtins     []*stdlib.Builtin
	protos       []*bytecode.Proto  // those of the source files, without snippets
	sites        map[string][]site  // by file, in order of line; made when first needed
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

// sitesFrom returns a file's steps from a line on.
func (p *Program) sitesFrom(file string, line int) []site {
	if p.sites == nil {
		p.sites = map[string][]site{}
		for _, proto := range p.protos {
			for i := range proto.Steps {
				p.sites[proto.Source.Name] = append(p.sites[proto.Source.Name], site{proto, &proto.Steps[i]})
			}
		}
		for _, sites := range p.sites {
			slices.SortStableFunc(sites, func(a, b site) int { return cmp.Compare(a.step.Offset, b.step.Offset) })
		}
	}
	sites := p.sites[file]
	return sites[sort.Search(len(sites), func(i int) bool { return int(sites[i].step.Line) >= line }):]
}

// BindLine implements [interp.Program].
func (p *Program) BindLine(file string, line int) (int, bool) {
	sites := p.sitesFrom(file, line)
	if len(sites) == 0 {
		return 0, false
	}
	return int(sites[0].step.Line), true
}

// lineSites returns the steps at which a breakpoint on a line stops.
func (p *Program) lineSites(file string, line int) []site {
	var sites []site
	for _, s := range p.sitesFrom(file, line) {
		if int(s.step.Line) != line {
			break
		}
		if !s.step.Declares {
			sites = append(sites, s)
		}
	}
	return sites
}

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
		places = append(places, s.proto.Source.Pos(int(s.step.Offset)))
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
