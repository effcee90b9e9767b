package dap

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/console"
	"github.com/illu-ide/illu/interp"
)

var (
	errNoProgram = errors.New("no program is loaded yet")
	errNoDebug   = errors.New("the program runs without debugging")
)

// A kind of breakpoint is named by the reason of its stops.
type kind string

const (
	sourceKind    kind = "breakpoint"
	functionKind  kind = "function breakpoint"
	dataKind      kind = "data breakpoint"
	exceptionKind kind = "exception"
)

// A group is the breakpoints that one request replaces.
type group struct {
	kind kind
	file string
}

// A wish is a breakpoint as the client asks for it.
type wish struct {
	line, column   int    // the column is the client's own; 0 for the whole line
	name           string // of a function, a data id or an exception filter
	cond, hit, log string
}

// A breakpoint is a wish and what has come of it. It outlives sessions: it may
// come before the launch, and stays through a restart.
type breakpoint struct {
	wish
	id      int
	group   group
	held    debugger.Breakpoint // zero if the session does not hold it
	problem error
}

type breakpointSet struct {
	list   []*breakpoint
	lastID int
}

// init sets the default of a client that never sends exception filters. Having
// no id, it is never mentioned.
func (set *breakpointSet) init() {
	set.list = []*breakpoint{{wish: wish{name: filterUncaught}, group: group{kind: exceptionKind}}}
}

func (set *breakpointSet) holding(sessionID int) (*breakpoint, bool) {
	i := slices.IndexFunc(set.list, func(b *breakpoint) bool { return b.held.ID == sessionID })
	if i < 0 {
		return nil, false
	}
	return set.list[i], true
}

// A status is the protocol's breakpoint, whose own type would leave out a line or column 0.
type status struct {
	protocol.Breakpoint
	Line   *int `json:"line,omitempty"`
	Column *int `json:"column,omitempty"`
}

type statuses struct {
	Breakpoints []status `json:"breakpoints"`
}

func (s *server) setBreakpoints(a protocol.SetBreakpointsArguments) (body, error) {
	file, err := s.fileOf(a.Source)
	if err != nil {
		return nil, err
	}
	if a.Breakpoints == nil {
		for _, line := range a.Lines {
			a.Breakpoints = append(a.Breakpoints, protocol.SourceBreakpoint{Line: line})
		}
	}
	var wishes []wish
	for _, b := range a.Breakpoints {
		wishes = append(wishes, wish{
			line: s.client.lineIn(b.Line), column: b.Column, cond: b.Condition, hit: b.HitCondition, log: b.LogMessage,
		})
	}
	return s.replace(group{sourceKind, file}, wishes), nil
}

// fileOf returns the name of a source, the same by whichever link the client came to it.
func (s *server) fileOf(source protocol.Source) (string, error) {
	file := pathIn(source.Path)
	if known, err := s.sourceByReference(source.SourceReference); err == nil {
		file = known.Name
	}
	if file == "" {
		return "", errors.New("the source has no path")
	}
	return realPath(file), nil
}

func (s *server) setFunctionBreakpoints(a protocol.SetFunctionBreakpointsArguments) (body, error) {
	var wishes []wish
	for _, b := range a.Breakpoints {
		wishes = append(wishes, wish{name: strings.TrimSpace(b.Name), cond: b.Condition, hit: b.HitCondition})
	}
	return s.replace(group{kind: functionKind}, wishes), nil
}

// replace keeps the id and the hit count of a breakpoint that is there already.
func (s *server) replace(g group, wishes []wish) statuses {
	set := &s.breakpoints
	old := slices.DeleteFunc(slices.Clone(set.list), func(b *breakpoint) bool { return b.group != g })
	set.list = slices.DeleteFunc(set.list, func(b *breakpoint) bool { return b.group == g })
	result := statuses{Breakpoints: []status{}}
	for _, w := range wishes {
		b := &breakpoint{wish: w, group: g}
		if i := slices.IndexFunc(old, func(b *breakpoint) bool { return b.wish == w && b.id != 0 }); i >= 0 {
			b = old[i]
			old = slices.Delete(old, i, i+1)
		} else {
			set.lastID++
			b.id = set.lastID
		}
		if b.held.ID == 0 {
			b.held, b.problem = s.bind(b)
		}
		set.list, result.Breakpoints = append(set.list, b), append(result.Breakpoints, s.statusOf(b))
	}
	for _, b := range old {
		if b.held.ID != 0 && s.session != nil {
			_ = s.session.DeleteBreakpoint(b.held.ID) // it is there
		}
	}
	return result
}

// rebindBreakpoints hands the breakpoints to a new session.
func (s *server) rebindBreakpoints() {
	for _, b := range s.breakpoints.list {
		b.held, b.problem = s.bind(b)
		if b.id != 0 {
			s.out.event("breakpoint", struct {
				Reason     string `json:"reason"`
				Breakpoint status `json:"breakpoint"`
			}{"changed", s.statusOf(b)})
		}
	}
	s.chooseErrorStops()
}

func (s *server) bind(b *breakpoint) (held debugger.Breakpoint, err error) {
	spec := debugger.Spec{Cond: strings.TrimSpace(b.cond), Log: b.log}
	if err := parseHitCondition(b.hit, &spec); err != nil {
		return held, err
	}
	switch {
	case s.session == nil:
		return held, errNoProgram
	case s.launch.NoDebug:
		return held, errNoDebug
	case b.group.kind == exceptionKind:
		return s.bindFilter(b.name)
	case b.group.kind == dataKind:
		spec.Watch, err = s.selectData(b.name)
	case b.group.kind == functionKind && b.name == "":
		err = errors.New("name a function, or write intent NAME [VERDICT]")
	case b.group.kind == functionKind:
		err = console.ParsePlace(b.name, &spec, s.session.Words())
	default:
		spec.File, spec.Line = b.group.file, b.line
		if source, err := s.session.Source(spec.File); err == nil && b.column != 0 {
			spec.Col = s.client.columnIn(source.Line(b.line), b.column)
		}
	}
	if err != nil {
		return held, err
	}
	return s.session.AddBreakpoint(spec)
}

func (s *server) statusOf(b *breakpoint) status {
	result := status{Breakpoint: protocol.Breakpoint{Id: b.id, Verified: b.problem == nil}}
	pos := interp.Pos{Line: b.line}
	if b.problem != nil {
		result.Message = b.problem.Error()
	} else if len(b.held.Bound) == 1 && b.group.kind != exceptionKind && s.session != nil {
		pos = b.held.Bound[0]
	}
	if pos.Line > 0 {
		result.Line = new(s.client.lineOut(pos.Line))
	}
	if _, source := s.source(pos.File); source != nil && b.held.Col != 0 {
		result.Column = new(s.client.columnOut(source.Line(pos.Line), pos.Col))
	}
	// A source breakpoint stays in the file as the client has named it.
	if pos.File != "" && b.group.kind == functionKind {
		result.Source, _ = s.source(pos.File)
	}
	return result
}

// parseHitCondition reads "5", "== 5", ">= 5", "> 4", "<= 5", "< 6" and "% 5" into spec.
func parseHitCondition(text string, spec *debugger.Spec) error {
	if text = strings.TrimSpace(text); text == "" {
		return nil
	}
	digits := strings.TrimLeft(text, "=<>% ")
	n, err := strconv.ParseUint(digits, 10, 30)
	hit := int(n)
	switch operator := strings.TrimSpace(strings.TrimSuffix(text, digits)); operator {
	case "", "=", "==", "===":
	case ">=":
		hit, spec.Onward = max(hit, 1), true
	case ">":
		hit, spec.Onward = hit+1, true
	case "<=":
		spec.UpTo = true
	case "<":
		hit, spec.UpTo = hit-1, true
	case "%":
		spec.Every = true
	default:
		hit = 0
	}
	if err != nil || hit < 1 {
		return fmt.Errorf("a hit count is N, == N, >= N, > N, <= N, < N or %% N, counted from 1, not %q", text)
	}
	spec.Hit = hit
	return nil
}
