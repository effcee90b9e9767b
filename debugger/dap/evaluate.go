package dap

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/console"
	"github.com/illu-ide/illu/interp"
)

// The lengths in bytes at which results are cut.
const (
	consoleLimit   = 8192
	clipboardLimit = 16 << 20
)

// commandMark starts a line of the debug console that is a command, whatever
// variables there are.
const commandMark = ">"

func (s *server) evaluate(a protocol.EvaluateArguments) (body, error) {
	if err := s.selectFrame(a.FrameId); err != nil {
		return nil, err
	}
	expr, limit := strings.TrimSpace(a.Expression), previewLimit
	switch a.Context {
	case "repl":
		if line, ok := s.asCommand(expr); ok {
			return s.command(line)
		}
		limit = consoleLimit
	case "clipboard":
		limit = clipboardLimit
	}
	value, err := s.session.Eval(expr)
	if err != nil {
		return nil, err
	}
	if strings.Contains(expr, " ") {
		expr = "(" + expr + ")" // so that a part's name can follow
	}
	row := s.row(value, place{frame: s.session.State().Frame, expr: expr}, limit)
	return protocol.EvaluateResponseBody{
		Result: row.Value, Type: row.Type, VariablesReference: row.VariablesReference,
		NamedVariables: row.NamedVariables, IndexedVariables: row.IndexedVariables,
	}, nil
}

// asCommand lets a variable win over a command: to look at n must not step.
func (s *server) asCommand(text string) (line string, ok bool) {
	if line, marked := strings.CutPrefix(text, commandMark); marked {
		return line, true
	}
	return text, console.KindOf(text) != console.Unknown && !slices.Contains(s.variableNames(), strings.Fields(text)[0])
}

func (s *server) variableNames() (names []string) {
	for _, scope := range s.session.Scopes() {
		for _, v := range scope.Variables {
			names = append(names, v.Name)
		}
	}
	return names
}

func (s *server) command(line string) (body, error) {
	kind := console.KindOf(line)
	switch kind {
	case console.Manages:
		return nil, fmt.Errorf("%s is not available here: the editor keeps the breakpoints, picks the frame, restarts and quits",
			strings.Fields(line)[0])
	case console.Moves:
		s.followUp = func() {
			s.out.event("continued", protocol.ContinuedEventBody{ThreadId: threadID, AllThreadsContinued: true})
			s.travel(func(ctx context.Context) {
				console.Exec(ctx, s.session, line, &outputStream{out: s.out, category: "console"})
			})
		}
		return protocol.EvaluateResponseBody{}, nil
	}
	var out strings.Builder
	s.interruptibly(func(ctx context.Context) { console.Exec(ctx, s.session, line, &out) })
	text := strings.TrimSuffix(out.String(), "\n")
	if problem, failed := strings.CutPrefix(text, "error: "); failed {
		return nil, errors.New(problem)
	}
	if kind == console.Assigns {
		s.edited()
	}
	return protocol.EvaluateResponseBody{Result: text}, nil
}

// A completion is the protocol's item, whose own type would leave out column 0.
type completion struct {
	Label  string `json:"label"`
	Type   string `json:"type"`
	Start  int    `json:"start"`
	Length int    `json:"length"`
}

func (s *server) completions(a protocol.CompletionsArguments) (body, error) {
	if err := s.selectFrame(a.FrameId); err != nil {
		return nil, err
	}
	lines := strings.Split(a.Text, "\n")
	line := lines[min(max(s.client.lineIn(a.Line), 1), len(lines))-1]
	typed := s.client.before(line, a.Column)

	targets := []completion{}
	offer := func(start, word, kind string) {
		known := slices.ContainsFunc(targets, func(c completion) bool { return c.Label == word })
		if !known && strings.HasPrefix(start+word, typed) {
			targets = append(targets, completion{word, kind, s.client.columnAfter(start), units(typed[len(start):])})
		}
	}
	start := strings.TrimRightFunc(typed, interp.IsWordRune)
	for _, name := range s.namesAfter(start) {
		offer(start, name, "variable")
	}
	command := strings.TrimPrefix(typed, commandMark)
	start = typed[:max(strings.LastIndexByte(typed, ' ')+1, len(typed)-len(command))]
	for _, whole := range console.Complete(command, s.vocabulary()) {
		if console.KindOf(whole) != console.Manages {
			offer(start, whole[len(start)-len(typed)+len(command):], "keyword")
		}
	}
	return struct {
		Targets []completion `json:"targets"`
	}{targets}, nil
}

// namesAfter lists the variables or, after a dot, the fields of what precedes it.
func (s *server) namesAfter(start string) (names []string) {
	whole, selects := strings.CutSuffix(start, ".")
	if !selects {
		return s.variableNames()
	}
	rest := strings.TrimRightFunc(whole, func(r rune) bool { return interp.IsWordRune(r) || r == '.' })
	var parts []interp.Variable
	if value, err := s.session.Eval(whole[len(rest):]); err == nil && value.Len() > 0 {
		parts = value.Parts(0, min(value.Len(), maxUnpaged))
	}
	for _, part := range parts {
		if field, ok := strings.CutPrefix(part.Name, "."); ok {
			names = append(names, field)
		}
	}
	return names
}

// vocabulary is as much of a snapshot as commands are completed from. A whole
// one could take a replay.
func (s *server) vocabulary() *debugger.Snapshot {
	snapshot := &debugger.Snapshot{Sources: s.session.Sources(), Words: s.session.Words()}
	for _, candidate := range s.session.Candidates() {
		var h debugger.Handler
		h.Candidate = candidate
		snapshot.Handlers = append(snapshot.Handlers, h)
	}
	return snapshot
}
