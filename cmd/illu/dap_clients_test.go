package main

import "testing"

const doubling = `var size = 1
fn double(size) {
  return {twice: size * 2}
}
var s = "😀"; var all = map([7, 8], fn(x) => double(x))
display(all)
`

func TestDAPColumnPicksAnInnerStep(t *testing.T) {
	e := stoppedAt(t, doubling, 5)
	source := e.frames(nil)[0].Source
	e.same(string(e.do("breakpointLocations", object{"source": source, "line": 4, "endLine": 5, "endColumn": 60})),
		`{"breakpoints":[{"line":5,"column":1},{"line":5,"column":15},{"line":5,"column":46}]}`)
	e.same(string(e.do("breakpointLocations", object{"source": source, "line": 5, "column": 16})), `{"breakpoints":[{"line":5,"column":46}]}`)
	e.same(string(e.do("breakpointLocations", object{"source": object{"path": "other.ilu"}, "line": 1})), `{"breakpoints":[]}`)

	bound := e.breakAt(object{"line": 5, "column": 38})[0]
	e.same([]int{bound.Line, bound.Column}, []int{5, 46})
	for _, x := range []string{"7", "8"} {
		e.move("continue", "breakpoint", 5)
		e.same(e.eval("x"), x)
	}
}

func TestDAPShowsWhatACallReturned(t *testing.T) {
	e := stoppedAt(t, doubling, 3)
	e.breakAt()
	e.move("stepOut", "step", 5)
	result := e.variable(e.scope("Returned"), "double()")
	e.same([]string{result.Value, result.EvaluateName}, []string{`{"twice": 14}`, ""})
	e.same(e.variable(result.VariablesReference, ".twice").Value, "14")
	e.refused("setVariable", object{"variablesReference": result.VariablesReference, "name": ".twice", "value": "1"}, "result")
}

func TestDAPServesAClientThatNamesNoContextOrFrame(t *testing.T) {
	e := stoppedAt(t, doubling, 3)
	e.holds(string(e.do("evaluate", object{"expression": "size"})), `"result":"1"`)
	e.holds(string(e.do("evaluate", object{"expression": "size", "frameId": e.frames(nil)[0].Id})), `"result":"7"`)
	e.holds(string(e.do("evaluate", object{"expression": ">print size"})), `"result":"size = 7"`)
	e.refused("evaluate", object{"expression": "stack"}, "not declared")
	e.do("evaluate", object{"expression": ">back"})
	e.event("continued")
	e.stop("step", 5)
}

func TestDAPCompletesFunctionNames(t *testing.T) {
	e := stoppedAt(t, doubling, 3)
	e.same(string(e.do("completions", object{"text": "1 + dou", "column": 8})), `{"targets":[{"label":"double","type":"function","length":3}]}`)
}
