package walk

import (
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/steps"
)

// A Site is a place in the source where a step starts, or that a frame or a
// resolution can stand at.
type Site struct {
	Source  *interp.Source
	Offset  int
	End     int      // of the code that an error here marks; 0 marks one character
	Assigns []string // the variables that the step can write

	Step *steps.Step // that it starts or lies in; nil if no callback can be written there

	breaks []armedBreak // those of the running machine that may stop here
}

// Place implements [steps.Placed].
func (s *Site) Place() *steps.Step { return s.Step }

// Pos returns the site's position.
func (s *Site) Pos() interp.Pos { return s.Source.Pos(s.Offset) }

// Diagnose returns an error at the site. It quotes no line of a sketch, which the
// user has never written.
func (s *Site) Diagnose(kind, message string) *interp.Diagnostic {
	d := s.Source.Diagnose(s.Offset, s.End, kind, message)
	if s.Source.Sketch {
		d.Line = ""
	}
	return &d
}

// A Program is the tables that a compiler fills for the debugger. Embedded in a
// type with a Start method, it makes an [interp.Program].
type Program struct {
	steps.Index[*Site]

	sources    []*interp.Source
	functions  map[string][]*Site
	candidates []interp.Candidate
	patched    *traps // whose breaks the sites hold
	latest     cursor // at the latest candidate
}

// AddSource adds a file. The main one comes first.
func (p *Program) AddSource(source *interp.Source) { p.sources = append(p.sources, source) }

// AddStep returns a new site at which breakpoints can be set. It fills in the step's line.
func (p *Program) AddStep(source *interp.Source, step steps.Step) *Site {
	step.Line = int32(source.LineOf(int(step.Start)))
	site := &Site{Source: source, Offset: int(step.Start), Step: &step}
	p.Add(source, site)
	return site
}

// AddFunction says that each call of a function takes its first step at a site,
// and takes it only once.
func (p *Program) AddFunction(name string, first *Site) {
	if p.functions == nil {
		p.functions = map[string][]*Site{}
	}
	p.functions[name] = append(p.functions[name], first)
}

// AddCandidate returns the number by which attempts refer to a candidate.
func (p *Program) AddCandidate(c interp.Candidate) int {
	p.candidates = append(p.candidates, c)
	return len(p.candidates) - 1
}

// AddCandidateAt is AddCandidate for the code between two offsets, which gives
// the candidate its place and its text.
func (p *Program) AddCandidateAt(source *interp.Source, start, end int, c interp.Candidate) int {
	c.Pos, c.EndLine, c.Text = p.latest.moveTo(source, start), source.LineOf(end), source.Text[start:end]
	return p.AddCandidate(c)
}

// A cursor counts columns from where it last was, or a long line of candidates
// would take quadratic time.
type cursor struct {
	offset int
	pos    interp.Pos
}

func (c *cursor) moveTo(source *interp.Source, offset int) interp.Pos {
	switch {
	case source.Name != c.pos.File || source.LineOf(offset) != c.pos.Line:
		c.pos = source.Pos(offset)
	case offset >= c.offset:
		c.pos.Col += utf8.RuneCountInString(source.Text[c.offset:offset])
	default:
		c.pos.Col -= utf8.RuneCountInString(source.Text[offset:c.offset])
	}
	c.offset = offset
	return c.pos
}

// Sources implements [interp.Program].
func (p *Program) Sources() []*interp.Source { return p.sources }

// Candidates implements [interp.Program].
func (p *Program) Candidates() []interp.Candidate { return p.candidates }

// BindFunction implements [interp.Program].
func (p *Program) BindFunction(name string) []interp.Pos {
	var places []interp.Pos
	for _, site := range p.functions[name] {
		places = append(places, site.Pos())
	}
	return places
}

func (p *Program) trapsOf(b interp.Break) (traps []steps.Trap[*Site]) {
	if b.Function == "" {
		return p.Traps(b)
	}
	for _, first := range p.functions[b.Function] {
		traps = append(traps, steps.Trap[*Site]{Step: first})
	}
	return traps
}
