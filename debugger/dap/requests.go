package dap

import (
	"encoding/json"
	"fmt"

	"github.com/illu-ide/illu/debugger"
)

// A body is that of a response or an event: whatever encodes as JSON, or nil.
type body any

// A timing says when a request can be served.
type timing uint8

const (
	whenever       timing = iota // also in the middle of a move
	whenStopped                  // it is refused otherwise
	whenOvertaking               // it cuts a move short, which then reports no stop
)

type handler struct {
	when  timing
	serve func(*server, json.RawMessage) (body, error)
}

// handle makes a handler of a method that takes its arguments decoded.
func handle[Arguments any](when timing, method func(*server, Arguments) (body, error)) handler {
	return handler{when, func(s *server, raw json.RawMessage) (body, error) {
		var arguments Arguments
		if len(raw) > 0 {
			if err := json.Unmarshal(raw, &arguments); err != nil {
				return nil, fmt.Errorf("wrong arguments: %w", plainJSONError(err))
			}
		}
		return method(s, arguments)
	}}
}

// handlerOf is the list of the requests that are served.
func handlerOf(command string) handler {
	switch command {
	case "initialize":
		return handle(whenever, (*server).initialize)
	case "launch":
		return handle(whenever, (*server).launchProgram)
	case "configurationDone":
		return handle(whenever, (*server).configurationDone)
	case "restart":
		return handle(whenOvertaking, (*server).restart)
	case "terminate":
		return handle(whenOvertaking, (*server).terminate)
	case "disconnect":
		return handler{whenOvertaking, (*server).disconnect}

	case "setBreakpoints":
		return handle(whenever, (*server).setBreakpoints)
	case "breakpointLocations":
		return handle(whenever, (*server).breakpointLocations)
	case "setFunctionBreakpoints":
		return handle(whenever, (*server).setFunctionBreakpoints)
	case "setExceptionBreakpoints":
		return handle(whenever, (*server).setExceptionBreakpoints)
	case "setDataBreakpoints":
		return handle(whenever, (*server).setDataBreakpoints)
	case "dataBreakpointInfo":
		return handle(whenStopped, (*server).dataBreakpointInfo)

	case "continue":
		return moves(debugger.Continue)
	case "next":
		return moves(debugger.Next)
	case "stepIn":
		return moves(debugger.Step)
	case "stepOut":
		return moves(debugger.Out)
	case "stepBack":
		return moves(debugger.ReverseNext)
	case "reverseContinue":
		return moves(debugger.ReverseContinue)
	case "pause":
		return handle(whenever, (*server).pause)

	case "threads":
		return handle(whenever, (*server).threads)
	case "source":
		return handle(whenever, (*server).sourceText)
	case "stackTrace":
		return handle(whenStopped, (*server).stackTrace)
	case "exceptionInfo":
		return handle(whenStopped, (*server).exceptionInfo)
	case "scopes":
		return handle(whenStopped, (*server).scopes)
	case "variables":
		return handle(whenStopped, (*server).variables)
	case "setVariable":
		return handle(whenStopped, (*server).setVariable)
	case "setExpression":
		return handle(whenStopped, (*server).setExpression)
	case "evaluate":
		return handle(whenStopped, (*server).evaluate)
	case "completions":
		return handle(whenStopped, (*server).completions)
	}
	return handler{}
}
