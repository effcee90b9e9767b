package dap

import (
	"cmp"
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
	line           int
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

// A status is the protocol's breakpoint, whose own type would leave out line 0.
type status struct {
	protocol.Breakpoint
	Line *int `json:"line,omitempty"`
}

type statuses struct {
	Breakpoints []status `json:"breakpoints"`
}

func (s *server) setBreakpoints(a protocol.SetBreakpointsArguments) (body, error) {
	file := pathIn(a.Source.Path)
	if source, err := s.sourceByReference(a.Source.SourceReference); err == nil {
		file = source.Name
	}
	if file == "" {
		return nil, errors.New("the source has no path")
	}
	if a.Breakpoints == nil {
		for _, line := range a.Lines {
			a.Breakpoints = append(a.Breakpoints, protocol.SourceBreakpoint{Line: line})
		}
	}
	var wishes []wish
	for _, b := range a.Breakpoints {
		wishes = append(wishes, wish{line: s.client.lineIn(b.Line), cond: b.Condition, hit: b.HitCondition, log: b.LogMessage})
	}
	return s.replace(group{sourceKind, realPath(file)}, wishes), nil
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
		if b.held, b.problem = s.bind(b); b.id != 0 {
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
	if spec.Hit, spec.Onward, err = parseHitCondition(b.hit); err != nil {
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
	// A source breakpoint stays in the file as the client has named it.
	if pos.File != "" && b.group.kind == functionKind {
		result.Source, _ = s.source(pos.File)
	}
	return result
}

// parseHitCondition reads "5", "== 5", ">= 5" and "> 4".
func parseHitCondition(text string) (hit int, onward bool, err error) {
	text = strings.TrimSpace(text)
	digits := strings.TrimLeft(text, "=> ")
	n, err := strconv.ParseInt(digits, 10, 31)
	switch operator := cmp.Or(strings.TrimSpace(strings.TrimSuffix(text, digits)), "="); {
	case text == "":
		return 0, false, nil
	case err != nil:
	case operator == ">" && n >= 0:
		return int(n) + 1, true, nil
	case operator == ">=" && n >= 0:
		return int(n), true, nil
	case (operator == "=" || operator == "==" || operator == "===") && n >= 1:
		return int(n), false, nil
	}
	return 0, false, fmt.Errorf("a hit count is N, == N, >= N or > N, counted from 1, not %q", text)
}
