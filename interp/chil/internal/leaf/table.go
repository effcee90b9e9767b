package leaf

import (
	"math"

	"github.com/illu-ide/illu/interp/chil/internal/domain"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

var (
	numbers = domain.Of(value.KindNumber)
	texts   = domain.Of(value.KindString)
	lists   = domain.Of(value.KindList)
)

var table = []Kind{
	{
		Name: "echo", Takes: TakesOptional, receive: echo, explain: "prints {out}",
		Doc:     "Prints v on a line, or X if that is given. Nothing comes out.",
		Example: "source |echo: Good morning", Output: "Good morning",
	},
	{
		Name: "pass", receive: func(d Delivery) Effect { return emit(d.Value) }, explain: "passes it on",
		Doc:     "Gives v. With an ID, it marks a place to jump to.",
		Example: "source |pipe: [{map: 5}, pass]", Output: "5",
	},
	{
		Name: "map", Takes: TakesState, receive: func(d Delivery) Effect { return emit(d.State) }, explain: "gives its state, {s}",
		Doc:     "Gives s, whatever v is.",
		Example: "source |map: {open: true}", Output: `{"open":true}`,
	},
	arithmetic("add", "+", "Gives v + s.", "9", func(v, s float64) float64 { return v + s }),
	arithmetic("subtract", "-", "Gives v - s.", "5", func(v, s float64) float64 { return v - s }),
	arithmetic("multiply", "*", "Gives v * s.", "14", func(v, s float64) float64 { return v * s }),
	arithmetic("divide", "/", "Gives v / s.", "3.5", func(v, s float64) float64 { return v / s }),
	arithmetic("mod", "mod", "Gives what is left of v / s, with v's sign.", "1", math.Mod),
	{
		Name: "equals", Takes: TakesState, receive: equals, reads: true, explain: "{v} equals {s} is {out}",
		Doc:     "Gives true if v and s are alike in every part, and else false.",
		Example: "source |pipe: [{map: [1]}, {equals: [1.0]}]", Output: "true",
	},
	{
		Name: "gate", Takes: TakesState, State: domain.Of(value.KindBool), receive: gate, explain: "open, since its state is true",
		Doc:     "Lets v through while s is true, and drops it while s is false.",
		Example: "source |pipe: [{map: in}, {gate: true}]", Output: "in",
	},
	{
		Name: "filter", Takes: TakesType, receive: filter, reads: true,
		Doc:     "Lets v through if it fits TYPE, and else drops it.",
		Example: "source |pipe: [{map: [1, a]}, each, {filter: string}]", Output: "a",
	},
	{
		Name: "cast", Main: texts, receive: cast, reads: true, explain: "reads it as {out}",
		Doc:     "Gives the value that v spells in JSON, or v itself if it spells none.",
		Example: `source |pipe: [{map: "41"}, cast, {add: 1}]`, Output: "42",
	},
	{
		Name: "split", Takes: TakesState, Main: texts, State: texts, receive: split, reads: true, explain: "splits it at {s}",
		Doc:     "Cuts v at each s, and gives the list of pieces. An empty s cuts between code points.",
		Example: "source |pipe: [{map: a-b-}, {split: '-'}]", Output: `["a","b",""]`,
	},
	{
		Name: "join", Takes: TakesState, Main: lists, State: texts, receive: join, reads: true, explain: "joins it with {s}",
		Doc:     "Gives one string: the texts of v's elements, with s between them.",
		Example: "source |pipe: [{map: [1, a]}, {join: /}]", Output: "1/a",
	},
	{
		Name: "template", Takes: TakesState, State: texts, receive: template, reads: true, explain: "fills in {s}",
		Doc:     "Gives s with the text of v for each `{}`, and that of v's entry for each `{KEY}`.",
		Example: "source |pipe: [{map: {n: 3}}, {template: '{n} left'}]", Output: "3 left",
	},
	{
		Name: "each", Main: lists, receive: func(d Delivery) Effect { return Effect{Action: EmitEach, Value: d.Value} },
		Doc:     "Gives v's elements one by one.",
		Example: "source |pipe: [{map: [a, b]}, each]", Output: "a\nb",
	},
	{
		Name: "append", Takes: TakesState, State: lists, receive: appendTo, explain: "adds it after {s}",
		Doc:     "Gives a list of s's elements and then v. The state does not change.",
		Example: "source |pipe: [{map: 3}, {append: [1, 2]}]", Output: "[1,2,3]",
	},
	{
		Name: "get", Takes: TakesState, receive: get, explain: "takes the entry at {s}",
		Doc:     "Gives the entry of v at s: a key of a lookup, or an index from 0 of a list.",
		Example: "source |pipe: [{map: [a, b]}, {get: 1}]", Output: "b",
	},
	{
		Name: "combine", Takes: TakesNames, receive: combine, explain: "has every input, and forgets them",
		Doc:     "Has an input for each NAME. Once all have had a value, gives the latest of each as a lookup, and starts afresh.",
		Example: "source |fork: [{combine @ ->x: [x, y]}, combine @ ->y]", Output: `{"x":null,"y":null}`,
	},
	{
		Name: "delay", Takes: TakesState, State: domain.AtLeast(0), explain: "holds it for {s} ms",
		receive: func(d Delivery) Effect { return Effect{Action: Delay, Value: d.Value} },
		Doc:     "Gives v when the virtual clock has moved on by s milliseconds.",
		Example: "source |fork: [{pipe: [{delay: 9}, {map: late}]}, {map: soon}]", Output: "soon\nlate",
	},
}

func arithmetic(name, sign, doc, output string, operate func(v, s float64) float64) Kind {
	return Kind{
		Name: name, Takes: TakesState, Main: numbers, State: numbers, explain: "{v} " + sign + " {s} = {out}",
		Doc: doc, Example: "source |pipe: [{map: 7}, {" + name + ": 2}]", Output: output,
		receive: func(d Delivery) Effect {
			n := operate(float64(d.Value.(value.Number)), float64(d.State.(value.Number)))
			if math.IsInf(n, 0) || math.IsNaN(n) {
				return failf("%s %s %s is not a finite number", brief(d.Value), sign, brief(d.State))
			}
			return emit(value.Number(n))
		},
	}
}
