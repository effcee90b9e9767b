package chil_test

import (
	"fmt"
	"strings"
	"testing"
)

// tower returns layouts that each hold the next, as often as stream names it.
func tower(height int, stream, last string) files {
	f := files{"app.layout": "source |c0: 1", fmt.Sprintf("c%d.layout", height): last}
	for i := range height {
		f[fmt.Sprintf("c%d.layout", i)] = "main: " + strings.ReplaceAll(stream, "NEXT", fmt.Sprint("c", i+1))
	}
	return f
}

func app(layout string) files { return files{"app.layout": layout} }

func passes(n int) string { return strings.Repeat("  - pass\n", n) }

func TestLimits(t *testing.T) {
	const deep = 20_000
	// A line of so many deliveries: two, and one for each element.
	turn := func(n int) string { return "[" + strings.Repeat("0,", n-3) + "0]" }
	drain := app("main |pipe: [each, {gate: false}]")
	for name, c := range map[string]struct {
		files       files
		input, want string
	}{
		"longest chain":       {files: app("source |pipe:\n" + passes(9998)), want: "null\n"},
		"one longer":          {files: app("source |pipe:\n" + passes(9999)), want: "1:1: error[limit]: this chain"},
		"longest release":     {files: app("source |pipe:\n  - delay: 0\n" + passes(9999)), want: "null\n"},
		"one longer release":  {files: app("source |pipe:\n  - delay: 0\n" + passes(10_000)), want: "error[limit]: this chain"},
		"longest turns":       {files: app("main |pipe: [each, {gate: false}]\nend |map: done"), input: turn(1_000_000) + "\n[0]", want: "done\n"},
		"one longer turn":     {files: drain, input: turn(1_000_001), want: "1:21: error[limit]: this turn"},
		"endless delay":       {files: app("source |pipe: [{delay @: 1}, delay @]"), want: "error[limit]: this turn"},
		"most connections":    {files: app("source |fork:\n" + passes(50_000)), want: "null\nnull\n"},
		"more connections":    {files: app("source |fork:\n" + passes(50_001)), want: "limit of 100000 connections"},
		"doubling instances":  {files: tower(60, "{fork: [{NEXT: $}, {NEXT: $}]}", "main |map: $"), want: "error[limit]: with this the program"},
		"doubling $":          {files: tower(60, "{NEXT: [$, $]}", "main |map: $"), want: "error[limit]: with $ filled in, a value is larger"},
		"doubling type":       {files: tower(21, "{NEXT: {union: [$, $]}}", "main |filter: $"), want: "error[limit]: with $ filled in"},
		"deepening $":         {files: tower(600, "{NEXT: [[$]]}", "main |map: $"), want: "error[limit]: with $ filled in, this is nested"},
		"deep components":     {files: tower(1100, "{NEXT: $}", "main |map: $"), want: "error[limit]: components are nested"},
		"deep YAML":           {files: app("main |map: " + strings.Repeat("[", 2000) + strings.Repeat("]", 2000)), want: "1:1011: error[limit]"},
		"deeper YAML":         {files: app("main |map: " + strings.Repeat("[", deep)), want: "error[limit]: this is nested"},
		"deep bars":           {files: app("main: " + strings.Repeat("sink |", deep) + "pass"), want: "error[limit]: streams are nested"},
		"deep input":          {files: drain, input: strings.Repeat("[", deep) + strings.Repeat("]", deep), want: "1:1: error[limit]: in this line"},
		"deepening value":     {files: app("source |pipe: [{append @: []}, {delay: 0}, append @]"), want: "error[limit]: append: a value is nested"},
		"ever-growing string": {files: app("source |pipe: [{template @: '" + strings.Repeat("{}", 500) + "'}, template @]"), want: "error[limit]: template"},
		"control character":   {files: app("main: pass\nend |echo: a\x01"), want: "2:13: error[syntax]: unexpected control character"},
		"line separator":      {files: app("source |map: [a\u2028b\u0085]"), want: "[\"a\u2028b\u0085\"]"},
	} {
		t.Run(name, func(t *testing.T) {
			var got string
			if program, diagnostics := c.files.compile("app.layout"); program == nil {
				got = diagnostics[0].Error()
			} else {
				got = output(program, c.input)
			}
			if !strings.Contains(got, c.want) || strings.Contains(got, "error[") != strings.ContainsAny(c.want, ": ") {
				t.Errorf("got %.300q, want %q", got, c.want)
			}
		})
	}
}

// The unclosed quote at the end would be the error if the whole file were parsed.
func TestALongFileIsRefusedByItsStart(t *testing.T) {
	const unclosed = "\nlast: '"
	numbered := func(format string) string {
		var text strings.Builder
		for i := range 30_000 {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	for want, f := range map[string]files{
		"a layout is a mapping":    app(numbered("- item %d\n") + unclosed),
		"1:2: error[syntax]: a la": app(" [" + numbered("%d, 0, 0, ") + unclosed),
		"not a list":               app(`{"data": [` + numbered(`{"n": "a, %d, b"}, `) + unclosed),
		"has only one key":         app("{\n" + numbered(" \"%d\": {\n  \"x\": 1,\n  \"y\": 2\n },\n") + unclosed),
		"is given twice":           app(numbered("key: %d\n") + unclosed),
		"unknown component `up`":   app(numbered("log %d: up\n") + unclosed),
		"has no input `log 0`":     {"app.layout": "main: pass", "app.domain": numbered("log %d: any\n") + unclosed},
		"quote is never closed":    app(numbered("# remark %d\n") + unclosed),
	} {
		if _, diagnostics := f.compile("app.layout"); len(diagnostics) == 0 || !strings.Contains(diagnostics[0].Error(), want) {
			t.Errorf("got %v, want %s", diagnostics[:min(1, len(diagnostics))], want)
		}
	}
}

func TestTheRestOfALongFileCanCompleteItsStart(t *testing.T) {
	remarks := strings.Repeat("# a remark\n", 30_000)
	for name, f := range map[string]files{
		"constructor": {"app.layout": "source: part @\nidle: pass\n" + remarks + "other |part @: 7", "part.layout": "main |map: $"},
		"entry":       app("idle: pass\nsource |pipe:\n" + remarks + "- map: 7"),
		"bracket":     app("source |pipe: [pass,\n" + remarks + " {map: 7}]"),
		"type":        {"app.layout": "source |map: 7\nidle: pass", "app.domain": "idle:\n intersect:\n - number\n - union:\n   - list\n   - string\n" + remarks + "   - number"},
		"document":    app("---\n" + remarks + "source |map: 7"),
	} {
		if program, diagnostics := f.compile("app.layout"); len(diagnostics) > 0 {
			t.Errorf("%s: %s", name, diagnostics[0].Error())
		} else if got := output(program, ""); got != "7\n" {
			t.Errorf("%s: the run prints %q", name, got)
		}
	}
}

func TestExtensionsMayBeInCapitals(t *testing.T) {
	program, _ := files{"APP.LAYOUT": "main: part", "part.LAYOUT": "main: pass", "part.Domain": "main: list"}.compile("APP.LAYOUT")
	if got := output(program, "[]\n1"); got != "[]\nAPP.LAYOUT:1:7: error[type]: part ->main rejects 1: value does not fit list" {
		t.Error(got)
	}
}

func TestADomainIsCheckedWithoutItsLayout(t *testing.T) {
	_, diagnostics := files{"app.domain": "\nmain: lst"}.compile("app.domain")
	if len(diagnostics) != 2 || diagnostics[0].Kind != "name" || diagnostics[1].Kind != "syntax" {
		t.Error(diagnostics)
	}
}
