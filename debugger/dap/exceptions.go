package dap

import (
	"fmt"
	"slices"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// The filters for errors. The others are named after an outcome.
const (
	filterUncaught = "uncaught"
	filterCaught   = "caught"
)

func exceptionFilters() []protocol.ExceptionBreakpointsFilter {
	return []protocol.ExceptionBreakpointsFilter{
		{Filter: filterUncaught, Label: "Uncaught errors", Default: true},
		{Filter: filterCaught, Label: "Caught errors"},
		{Filter: interp.OutcomeUnhandled.String(), Label: "Unhandled intents"},
		{Filter: interp.OutcomeHalted.String(), Label: "Halted intents"},
		{Filter: interp.OutcomeTimedOut.String(), Label: "Timed-out intents"},
	}
}

func (s *server) setExceptionBreakpoints(a protocol.SetExceptionBreakpointsArguments) (body, error) {
	var wishes []wish
	for _, filter := range a.Filters {
		wishes = append(wishes, wish{name: filter})
	}
	result := s.replace(group{kind: exceptionKind}, wishes)
	s.chooseErrorStops()
	return result, nil
}

func (s *server) bindFilter(name string) (held debugger.Breakpoint, err error) {
	if name == filterUncaught || name == filterCaught {
		return held, nil // see chooseErrorStops
	}
	if !slices.ContainsFunc(exceptionFilters(), func(f protocol.ExceptionBreakpointsFilter) bool { return f.Filter == name }) {
		return held, fmt.Errorf("there is no exception filter %q", name)
	}
	var filter trace.Filter
	if err := filter.Set("outcome", name, s.session.Words()); err != nil {
		return held, err
	}
	return s.session.AddBreakpoint(debugger.Spec{Intent: "*", Outcome: filter.Outcome})
}

func (s *server) stopsAt(filter string) bool {
	return !s.launch.NoDebug && slices.ContainsFunc(s.breakpoints.list, func(b *breakpoint) bool {
		return b.group.kind == exceptionKind && b.name == filter
	})
}

func (s *server) chooseErrorStops() {
	switch {
	case s.session == nil:
	case s.stopsAt(filterCaught):
		s.session.StopAt(debugger.AllErrors)
	case s.stopsAt(filterUncaught):
		s.session.StopAt(debugger.UncaughtErrors)
	default:
		s.session.StopAt(debugger.NoErrors)
	}
}
