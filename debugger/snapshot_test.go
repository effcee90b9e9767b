package debugger_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// names lists rows, with a star for each that has changed.
func names(rows []debugger.VariableRow) string {
	var all []string
	for _, row := range rows {
		if row.Changed {
			row.Name += "*"
		}
		all = append(all, row.Name)
	}
	return strings.Join(all, " ")
}

func TestChangedValuesAreMarkedInBothDirections(t *testing.T) {
	s := start(t, "var d = {x: 1, y: 2}\nvar n = 0\nd.y = n\nvar e = \"n\" + d.x")
	view := debugger.View{Variables: allRows, Watches: []string{"n + 1", "e"}, Expanded: map[string]bool{"Globals/d": true}}
	s.until(3)
	same(t, "first look", names(s.look(view).Variables.Rows), "n + 1 e d .x .y n")
	s.do(debugger.Next)
	for range 2 {
		same(t, "after a step", names(s.look(view).Variables.Rows), "n + 1 e d* .x .y* n")
	}
	snap := s.look(view)
	same(t, "line", names(snap.LineValues), "d*")
	same(t, "a watch without a value has a problem", snap.Variables.Rows[1].Problem != "", true)
	s.do(debugger.Next)
	same(t, "a new variable", names(s.look(view).Variables.Rows), "n + 1 e* d .x .y n e*")
	s.goTo(3)
	same(t, "after going back", names(s.look(view).Variables.Rows), "n + 1 e d* .x .y* n")
}

func TestALargeValueTakesOneRowAndExpandsInRanges(t *testing.T) {
	s := start(t, "var xs = range(1000050)\nvar text = repeat(\"é\", 5000000)")
	s.do(debugger.Continue)
	view := debugger.View{Variables: allRows, Expanded: map[string]bool{}}
	for _, row := range s.look(view).Variables.Rows {
		same(t, row.Name+" is short, with a size", len(row.Value) < 200 && row.Size != "" && row.Expandable, true)
	}
	for _, name := range []string{"xs", "[0…999999]", "[990000…999999]", "[999900…999999]"} {
		rows := s.look(view).Variables.Rows
		view.Expanded[rows[slices.IndexFunc(rows, func(row debugger.VariableRow) bool { return row.Name == name })].Key] = true
	}
	view.Variables = debugger.Window{Start: debugger.End, Count: 3}
	page := s.look(view).Variables
	same(t, "rows", fmt.Sprint(page.Total, " ", names(page.Rows)), "304 [999999] [1000000…1000049] text")
	same(t, "the part's expression", s.eval(page.Rows[0].Expr), page.Rows[0].Value)
}

func TestOutputLinesLeadToTheirStatements(t *testing.T) {
	s := start(t, "fn twice(x) {\n  return x + x\n}\ndisplay(\"a\\nb\")\ndisplay(twice(repeat(\"é€\", 1000)))\ndisplay(\"end\")")
	s.do(debugger.Continue)
	lines := s.look(debugger.View{Output: allRows}).Output.Rows
	var places []int
	var text strings.Builder
	for _, line := range lines {
		same(t, "a whole number of characters", utf8.ValidString(line.Text), true)
		text.WriteString(line.Text)
		places = append(places, s.move(debugger.Move{Kind: debugger.ToOutput, Output: line.Number}).Pos.Line)
	}
	same(t, "text", text.String(), "ab"+strings.Repeat("é€", 2000)+"end")
	same(t, "statements", fmt.Sprint(places), "[4 4 5 5 5 6]")
}

func TestCommandErrorsJoinTheOutput(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the command needs a POSIX shell")
	}
	s := start(t, `display(system_exec("printf oops >&2; printf fine"))`)
	s.do(debugger.Continue)
	same(t, "lines", fmt.Sprint(s.look(debugger.View{Output: allRows}).Output.Rows), "[{0 oops 1 true} {1 fine 1 false}]")
}

func ids(page debugger.TracePage) string {
	var all []int64
	for _, row := range page.Rows {
		all = append(all, row.ID)
	}
	return fmt.Sprint(all)
}

func TestCollapsedRowsHideWhatTheyEnclose(t *testing.T) {
	s := start(t, "intent tree(n) when n > 0 { achieve(\"tree\", n - 1); return achieve(\"tree\", n - 1) }\nachieve(\"tree\", 2)\nachieve(\"end\")")
	s.do(debugger.Continue)
	for want, query := range map[string]debugger.TraceQuery{
		"[1 2 5 6 7 8]": {Anchor: 1, After: 9, Collapsed: []int64{2}},
		"[2 5 8]":       {Before: 3, Collapsed: []int64{5, 2}},
		"[1 8]":         {Anchor: 4, Before: 9, After: 9, Collapsed: []int64{2, 1, 99}},
		"[3 4 6 7]":     {Before: 9, Collapsed: []int64{1}, Filter: trace.Filter{Reason: interp.ReasonGuard}},
	} {
		same(t, fmt.Sprint(query), ids(s.Trace(t.Context(), query)), want)
	}
}

func TestALongTraceIsRebuiltAroundAnyRow(t *testing.T) {
	s := start(t, "intent all() {\n  for n in 0->50000 { achieve(\"one\", n) }\n  return \"done\"\n}\nintent one(n) { return n % 9999 }\nachieve(\"all\")")
	s.do(debugger.Continue)
	page := s.Trace(t.Context(), debugger.TraceQuery{Anchor: 2, Before: 1, After: 1})
	same(t, "the enclosing row", fmt.Sprint(page.Rows[0].Result, page.Rows[0].Nested, page.Rows[1].Depth), `"done"50000 1`)
	page = s.Trace(t.Context(), debugger.TraceQuery{Filter: trace.Filter{Outcome: interp.OutcomeUnhandled}, Anchor: 25000, Before: 1, After: 1})
	same(t, "matches", fmt.Sprint(ids(page), page.Matches, page.Offset, page.Total), "[20000 29999]6 2 50001")

	marks := s.look(debugger.View{}).Marks
	same(t, "marks are thinned", len(marks) > 100 && len(marks) < 2000, true)
	same(t, "and reach the end", marks[len(marks)-1].Step > s.State().Step*99/100, true)
}

func TestTimelineMarks(t *testing.T) {
	s := start(t, "try { throw \"a\" } instead { }\nachieve(\"x\")\nvar n = 0\ndisplay(1 / n)")
	s.look(debugger.View{})
	s.add(debugger.Spec{Line: 3})
	s.do(debugger.Continue)
	s.do(debugger.Continue)
	want := []debugger.Mark{
		{Step: 2, Kind: debugger.MarkError}, {Step: 3, Kind: debugger.MarkResolution},
		{Step: 4, Kind: debugger.MarkBreakpoint}, {Step: 5, Kind: debugger.MarkError},
	}
	same(t, "marks", fmt.Sprint(s.look(debugger.View{}).Marks), fmt.Sprint(want))
	s.do(debugger.Back)
	s.set("n", "1")
	same(t, "marks of the new future", fmt.Sprint(s.look(debugger.View{}).Marks), fmt.Sprint(want[:3]))
}

func TestALineThatRedrawsItselfIsShownAsATerminalLeavesIt(t *testing.T) {
	for printed, want := range map[string]string{
		`"10%\r100%"`:                          "100%",
		`"wait\rok"`:                           "okit",
		`"windows\r"`:                          "windows",
		`"é日\u0008x"`:                          "éx",
		`"waiting\r\u001b[Kok"`:                "ok",
		`"waiting\u001b[2K\rok"`:               "ok",
		`"\u001b[1mwaiting\rok"`:               "ok",
		`"a\u001b[Ab\rc"`:                      "a\x1b[Ab\rc",
		`repeat("\rworking", 5000) + "\rDONE"`: "DONEing",
	} {
		s := start(t, "display("+printed+")")
		s.do(debugger.Continue)
		lines := s.Output(allRows).Rows
		if len(lines) != 1 || strings.TrimRight(lines[0].Text, " ") != want {
			t.Errorf("%s gives %+v, want one line %q", printed, lines, want)
		}
	}
}

func TestFindVariableUnfoldsWhatHidesAMatch(t *testing.T) {
	s := start(t, "var rows = map(range(250), fn(i) => {n: i, odd: i == 7 or i == 205})\nvar last = true")
	s.do(debugger.Continue)
	search := debugger.VariableSearch{Folded: true, Match: func(row debugger.VariableRow) bool { return row.Value == "true" }}
	find := func(step int) string {
		search.From, search.Backward = search.From+step, step < 0
		match, err := s.FindVariable(t.Context(), search)
		if err != nil {
			t.Fatal(err)
		}
		search.From, search.View.Expanded = match.Row, match.Expanded
		return s.look(debugger.View{Variables: debugger.Window{Start: match.Row, Count: 1}, Expanded: match.Expanded}).Variables.Rows[0].Expr
	}
	same(t, "backward from the top", find(-1)+" "+find(-1), "last rows[205].odd")
	same(t, "forward, around the end", find(1)+" "+find(1)+" "+find(1), "last rows[7].odd rows[205].odd")
}

func TestASnapshotChangesNothingThatIsRecorded(t *testing.T) {
	marksAfter := func(look bool) string {
		s := start(t, "try { throw \"soft\" } instead { }\nachieve(\"nobody\")\n")
		if look {
			s.look(debugger.View{})
		}
		s.do(debugger.Continue)
		return fmt.Sprint(s.look(debugger.View{}).Marks)
	}
	same(t, "marks", marksAfter(false), marksAfter(true))
	same(t, "marks", marksAfter(false), fmt.Sprint([]debugger.Mark{{Step: 2, Kind: debugger.MarkError}, {Step: 3, Kind: debugger.MarkResolution}}))
}
