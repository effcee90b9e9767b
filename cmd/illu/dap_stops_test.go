package main

import (
	"strings"
	"testing"

	"github.com/google/go-dap"
)

const routing = `import "<time>"; intent route(n) priority 2 when n > 5 { return "big" }
intent route(n) priority 1 {
  if n == 2 { halt }
  if n == 3 { sleep(600000) }
}
achieve("route", 1)
achieve("route", 2)
achieve route(3) within 20ms
try { throw "soft" } instead { }
throw "hard"
`

func TestDAPBreakpointsAnswerInOrder(t *testing.T) {
	e := newEditor(t, counting, nil)
	early := e.breakAt(object{"line": 3})[0]
	e.same(early.Verified, false)
	e.launch(object{})
	bound := decode[dap.BreakpointEventBody](e, e.event("breakpoint")).Breakpoint
	e.same([]any{bound.Id, bound.Verified, bound.Line}, []any{early.Id, true, 4})
	e.same(e.stop("breakpoint", 4).HitBreakpointIds, []int{early.Id})

	set := e.breakAt(object{"line": 99}, object{"line": 10}, object{"line": 4, "hitCondition": "%0"}, object{"line": 4, "condition": "("})
	for i, want := range []bool{false, true, false, false} {
		e.same([]bool{set[i].Verified, set[i].Message == ""}, []bool{want, want})
	}
	e.move("continue", "breakpoint", 10)
	e.holds(string(e.do("setBreakpoints", object{"source": object{"path": "other.ilu"}, "lines": []int{1}})), `"verified":false`)
	e.same(string(e.do("setFunctionBreakpoints", nil)), `{"breakpoints":[]}`)
}

func TestDAPConditionsHoldInBothDirections(t *testing.T) {
	for clause, want := range map[[2]string]string{
		{"hitCondition", "2"}: "2", {"hitCondition", ">=3"}: "34", {"hitCondition", "> 1"}: "234",
		{"hitCondition", "% 2"}: "24", {"hitCondition", "<3"}: "12", {"hitCondition", "<= 3"}: "123",
		{"condition", "n % 2 == 1"}: "13",
	} {
		e := newEditor(t, counting, nil)
		e.breakAt(object{"line": 4, clause[0]: clause[1]}, object{"line": 10})
		e.launch(object{"stopOnEntry": true})
		e.stop("entry", 1)
		for _, n := range want {
			e.move("continue", "breakpoint", 4)
			e.same(e.eval("n"), string(n))
		}
		e.move("continue", "breakpoint", 10)
		for i := range want {
			e.move("reverseContinue", "breakpoint", 4)
			e.same(e.eval("n"), string(want[len(want)-1-i]))
		}
		e.move("reverseContinue", "entry", 1)
	}
}

func TestDAPStepsAndReplaysSilently(t *testing.T) {
	e := newEditor(t, counting, nil)
	e.breakAt(object{"line": 10}, object{"line": 5, "logMessage": "total {total}", "condition": "n > 2"})
	e.launch(object{})
	e.stop("breakpoint", 10)
	e.move("reverseContinue", "entry", 1)
	e.move("stepBack", "entry", 1)
	e.breakAt(object{"line": 8, "condition": "i == 2"}, object{"line": 5, "logMessage": "total {total}", "condition": "n > 2"})
	e.move("continue", "breakpoint", 8)
	e.move("stepIn", "step", 4)
	e.move("next", "step", 5)
	e.move("stepBack", "step", 4)
	e.move("stepOut", "step", 7)
	e.do("continue", nil)
	e.exit(0)
	e.same(e.output, map[string]string{"stdout": "1\n3\n6\n10\ndone\n", "console": "total 6\ntotal 10\n"})
}

func TestDAPStackAndReferences(t *testing.T) {
	e := stoppedAt(t, counting, 4)
	all := e.frames(object{"levels": 0})
	e.same([]any{len(all), all[0].Name, all[1].Line}, []any{2, "add", 8})
	e.same(len(e.frames(object{"levels": 1})), 1)
	e.same(e.frames(object{"startFrame": 1})[0].Id, all[1].Id)
	e.holds(string(e.do("stackTrace", object{"startFrame": 5})), `"stackFrames":[]`)
	e.refused("evaluate", object{"expression": "n", "frameId": all[1].Id}, "not declared")
	locals := e.scope("Locals")
	e.holds(string(e.do("variables", object{"variablesReference": locals})), `"variablesReference":0`)
	e.move("stepBack", "step", 8)
	e.scope("Globals")
	e.refused("variables", object{"variablesReference": locals}, "until the next move")
	e.refused("scopes", object{"frameId": all[0].Id}, "until the next move")
}

func TestDAPVariables(t *testing.T) {
	e := stoppedAt(t, "var big = range(1000000)\nvar user = {\"name\": \"Ada\", \"tags\": [1]}\ndisplay(user)\n", 3)
	big := e.variable(e.scope("Globals"), "big")
	e.same(big.IndexedVariables, 1000000)
	e.holds(big.Value, "… (1000000 items)")
	page := e.variables(object{"variablesReference": big.VariablesReference, "filter": "indexed", "start": 999998, "count": 5})
	e.same([]any{len(page), page[1].Value, page[1].EvaluateName}, []any{2, 999999, "big[999999]"})
	e.same(string(e.do("variables", object{"variablesReference": big.VariablesReference, "filter": "named"})), `{"variables":[]}`)
	rest := e.variable(big.VariablesReference, "…")
	e.same(e.variables(object{"variablesReference": rest.VariablesReference, "count": 1})[0].Name, "[5000]")

	user := e.variable(e.scope("Globals"), "user").VariablesReference
	name := e.variables(object{"variablesReference": user, "filter": "named"})[0].Name
	e.do("setVariable", object{"variablesReference": user, "name": name, "value": `"Bo"`})
	e.same(e.variable(user, name).Value, `"Bo"`)
	e.refused("setVariable", object{"variablesReference": user, "name": "age", "value": "1"}, "there is no age")
	e.do("setExpression", object{"expression": "user.tags[0]", "value": "7"})
	e.holds(string(e.do("completions", object{"text": "user.ta", "column": 8})), `"label":"tags"`)
	e.do("continue", nil)
	e.exit(0)
	e.holds(e.output["stdout"], `"Bo"`)
	e.holds(e.output["stdout"], "[7]")
}

func TestDAPDataBreakpoints(t *testing.T) {
	e := stoppedAt(t, counting, 4)
	e.breakAt()
	e.holds(string(e.do("dataBreakpointInfo", object{"name": "nothing"})), `"dataId":null`)
	info := decode[dap.DataBreakpointInfoResponseBody](e, e.do("dataBreakpointInfo", object{"variablesReference": e.scope("Globals"), "name": "total"}))
	set := e.set("setDataBreakpoints", object{"breakpoints": []object{{"dataId": info.DataId, "condition": "total > 1"}, {"dataId": "?"}}})
	e.same([]bool{set[0].Verified, set[1].Verified}, []bool{true, false})
	e.move("continue", "data breakpoint", 5)
	e.same(e.output["console"], "total changed from 1 to 3\n")
	e.do("restart", nil)
	e.stop("data breakpoint", 5)
}

func TestDAPExceptionFilters(t *testing.T) {
	for filters, want := range map[string][]string{
		"": nil, "default": {"hard"}, "caught": {"soft"}, "caught uncaught": {"soft", "hard"},
		"unhandled halted timed_out": {"route(1) unhandled", "route(2) halted", "route(3) timed_out"},
	} {
		e := newEditor(t, routing, nil)
		if filters != "default" {
			e.do("setExceptionBreakpoints", object{"filters": strings.Fields(filters)})
		}
		e.launch(object{})
		for _, description := range want {
			e.stop("exception", -1)
			e.holds(decode[dap.ExceptionInfoResponseBody](e, e.do("exceptionInfo", nil)).Description, description)
			e.do("continue", nil)
		}
		e.exit(1)
		e.same(strings.Count(e.output["stderr"], "main.ilu:10:1: error"), 1)
	}
}

func TestDAPResolutions(t *testing.T) {
	e := newEditor(t, routing, nil)
	e.do("launch", object{"program": "main.ilu"})
	set := e.set("setFunctionBreakpoints", object{"breakpoints": []object{{"name": "intent route halted"}, {"name": "intent rout"}}})
	e.holds(set[1].Message, "did you mean route?")
	e.do("configurationDone", nil)
	e.stop("function breakpoint", 2)
	e.refused("exceptionInfo", nil, "not stopped at an error")
	scope := e.scope("Resolution")
	e.same(e.variable(scope, "goal").Value, "route(2)")
	first := e.variable(scope, "1. main.ilu:1")
	e.holds(first.Value, "skipped: n > 5 is false")
	e.same(e.variable(first.VariablesReference, "n > 5").Value, "false (decisive)")
	e.refused("setVariable", object{"variablesReference": scope, "name": "goal", "value": "1"}, "not a variable")
	e.holds(e.eval("why 1"), "route(1) unhandled")
	e.holds(e.eval("trace outcome:unhandled"), "route(1)")
	e.holds(string(e.do("completions", object{"text": "> trace intent:r", "column": 17})), `{"label":"intent:route","text":"route","type":"keyword","length":1}`)
}

func TestDAPConsole(t *testing.T) {
	e := stoppedAt(t, counting, 4)
	e.same(e.eval("n + 1"), 2) // not the command
	e.same(e.eval("set n = 5"), "n = 5")
	e.refused("evaluate", typed("break 5"), "the editor keeps the breakpoints")
	e.refused("evaluate", typed("why x"), "whole number")
	e.refused("evaluate", object{"expression": "why", "context": "hover"}, "not declared")
	for _, move := range []struct {
		command string
		line    int
	}{{">n", 5}, {"last total", 4}} {
		e.eval(move.command)
		e.event("continued")
		e.stop("step", move.line)
	}
	e.breakAt()
	e.eval("continue")
	e.event("continued")
	e.exit(0)
	e.holds(e.output["stdout"], "5\n7\n")
}
