package chil_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// frozen returns a program that version 1 wrote. The file must never change.
func frozen(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("testdata/version1.cic.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func stored(t testing.TB, text string) interp.Program {
	t.Helper()
	program, diagnostics := files{"app.cic.json": text}.compile("app.cic.json")
	if program == nil {
		t.Fatal(diagnostics[0].Report())
	}
	return program
}

func store(t testing.TB, program interp.Program) string {
	t.Helper()
	data, err := program.(interp.Builder).Build()
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestVersion1StillRunsAndIsStillWritten(t *testing.T) {
	const want = "ready\n5\n11\n" + `shop.layout:4:5: error[type]: lib/tally ->main rejects -1: value does not fit {"more than ?":0}`
	if got := output(stored(t, frozen(t)), "3\nskip\n6\n-1"); got != want {
		t.Errorf("the sample prints\n%s", got)
	}
	program, _ := files{
		"shop.layout":      "source |echo: ready\nmain |pipe:\n  - filter: number\n  - lib/tally @: 2\n  - sink: pass",
		"lib/tally.layout": "main |pipe:\n  - add @sum: $\n  - branch: add @sum ->state",
		"lib/tally.domain": "main:\n  more than ?: 0",
	}.compile("shop.layout")
	if got := store(t, program); got != frozen(t) {
		t.Errorf("its sources now build to\n%s", got)
	}
}

// The first release built till.cic.json from the sources in testdata/till. It has
// every connector and every key of the format, and must never be built again.
func TestReleasedCICRunsAndKeepsItsPositions(t *testing.T) {
	data, err := os.ReadFile("testdata/till.cic.json")
	if err != nil {
		t.Fatal(err)
	}
	program := stored(t, string(data))
	const orders = `{"item":"tea","price":4,"notes":["hot"]}` + "\n" + `{"item":"cake","price":6}`
	const want = `open
tea for 4
{"item":"tea","style":{"sizes":[1.5,true,null],"unit":"€"}}
cake for 6
{"item":"cake","style":{"sizes":[1.5,true,null],"unit":"€"}}
total 110
`
	if got := output(program, orders); got != want {
		t.Errorf("it prints\n%s", got)
	}
	if got := output(program, `{"item":"tea","price":4,"note":3}`); !strings.HasPrefix(got, "open\ntill.layout:2:1: error[type]: till ->main rejects") {
		t.Errorf("with an order outside its domain it prints\n%s", got)
	}

	m := program.Start(&scripttest.Host{Input: orders}, interp.Options{})
	defer m.Close()
	for _, stop := range []struct {
		at          interp.Pos
		expr, value string
	}{
		{interp.Pos{File: "till.layout", Line: 6, Col: 13}, "value.item", `"tea"`},
		{interp.Pos{File: filepath.FromSlash("lib/tally.layout"), Line: 3, Col: 13}, "[sales.sum, value]", "[100,104]"},
		{interp.Pos{File: filepath.FromSlash("lib/label.layout"), Line: 8, Col: 9}, "value.unit", `"€"`},
		{interp.Pos{File: "till.layout", Line: 13, Col: 5}, "[last, clock]", "[110,5]"},
	} {
		m.Arm(interp.Traps{Breaks: []interp.Break{{File: stop.at.File, Line: stop.at.Line}}})
		m.Run(interp.Until{})
		if at, value := m.Frames(0, 1)[0].Pos, scripttest.Show(m, stop.expr); at != stop.at || value != stop.value {
			t.Errorf("stopped at %v with %s, want %v with %s", at, value, stop.at, stop.value)
		}
	}
}

func TestAStoredProgramIsDebuggedOnSketches(t *testing.T) {
	program := stored(t, frozen(t))
	const want = "source |echo: \"ready\"\nmain\n    filter: \"number\"\n    lib/tally @\n    sink  pass\n# A sketch of this file, made from app.cic.json\n"
	if got := program.Sources()[1].Text; got != want {
		t.Errorf("the sketch is\n%s", got)
	}
	tally := program.Sources()[2].Name
	m := program.Start(&scripttest.Host{Input: "3\n4"}, interp.Options{})
	defer m.Close()
	m.Arm(interp.Traps{Breaks: []interp.Break{{File: tally, Line: 3, Cond: "sum == 5"}}})
	m.Run(interp.Until{})
	if at := m.Frames(0, 1)[0].Pos; at != (interp.Pos{File: tally, Line: 3, Col: 13}) || scripttest.Show(m, "value") != "9" {
		t.Errorf("stopped at %v with %s", at, scripttest.Show(m, "value"))
	}
}

func TestNoErrorQuotesASketch(t *testing.T) {
	for _, options := range []interp.Options{{}, {MaxSteps: 2}} {
		m := stored(t, frozen(t)).Start(&scripttest.Host{Input: "-1"}, options)
		if stop := m.Run(interp.Until{}); stop.Error == nil || stop.Error.Line != "" {
			t.Errorf("with %+v the error is %#v", options, stop.Error)
		}
		m.Close()
	}
}

func TestMalformedCIC(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`"cic":1,`, `"cic":1,"later":[],`, ""},
		{`"cic":1`, `"cic":1.5`, "this is CIC version 1.5, and illu reads version 1"},
		{`"cic":1`, `"cic":"1"`, `this is CIC version "1"`},
		{`"cic":1,`, ``, `it has no key "cic"`},
		{`"cic":1,`, "\n,", "is not JSON: invalid character ',' looking for beginning of object key string, at line 2, column 1"},
		{`"root"`, `"Root"`, "root is missing"},
		{`"file":"shop.layout"`, `"file":""`, "root.file is empty"},
		{`"name":"main"`, `"name":"source"`, `root.streams[1] is a second stream named "source"`},
		{`"name":"source"`, `"name":"source","type":"any"`, "`source` is no input"},
		{`"at":[1,1]`, `"at":[1]`, "root.streams[0].at must be a line and a column"},
		{`"at":[1,1]`, `"at":[0,1]`, "root.streams[0].at[0] must be a whole number"},
		{`"child":0`, `"child":0.5`, "must be a whole number"},
		{`"child":2`, `"child":4`, "root.children[1].to[0] leads to child 4, but the layout has 4 children"},
		{`"child":2,"input":"main"`, `"child":2,"input":"source"`, "leads to the input `source`, which `lib/tally` does not have"},
		{`"output":true`, `"output":false`, "child is missing"},
		{`"output":true`, `"output":true,"child":0`, "leads both to a child and to the output"},
		{`"leaf":"pass"`, `"leaf":"jump"`, "root.children[3] is the unknown leaf `jump`"},
		{`"constructor":2`, `"constructor":"2"`, "root.children[2].children[0] is a bad leaf"},
		{`"constructor":2`, `"constructor":2e999`, "has a number that is not finite"},
		{`"constructor":"number"`, `"constructor":"int"`, "is a bad leaf: unknown type `int`"},
		{`"more than ?":0`, `"more than ?":null`, "root.children[2].streams[0].type is a bad type"},
		{`"id":""`, `"id":7`, "root.children[2].id must be a string, not 7"},
	} {
		_, diagnostics := files{"a.cic.json": strings.Replace(frozen(t), c.old, c.new, 1)}.compile("a.cic.json")
		got := ""
		for _, d := range diagnostics {
			got += d.Error()
		}
		if !strings.Contains(got, c.want) || strings.HasPrefix(got, "a.cic.json:1:1: error[cic]: ") != (c.want != "") {
			t.Errorf("with %s: got %q, want %q", c.new, got, c.want)
		}
	}
}
