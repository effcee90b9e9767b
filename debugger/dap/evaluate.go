package dap

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/debugger/console"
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
	if line, ok := s.asCommand(expr, a.Context); ok {
		return s.command(line)
	}
	if err := s.selectScope(a.FrameId, expr); err != nil {
		return nil, err
	}
	switch a.Context {
	case "repl":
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

// asCommand lets a variable win over a command: to look at n must not step. A
// marked command works in any context, since some clients name none.
func (s *server) asCommand(text, context string) (line string, ok bool) {
	if line, marked := strings.CutPrefix(text, commandMark); marked {
		return line, true
	}
	return text, context == "repl" && console.KindOf(text) != console.Unknown && !slices.Contains(s.variableNames(), strings.Fields(text)[0])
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
