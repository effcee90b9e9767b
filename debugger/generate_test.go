package debugger_test

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"
)

// A generator writes programs with intents, closures, errors and effects. A
// routine calls only those before it, so every program ends.
type generator struct {
	t        *rapid.T
	text     strings.Builder
	routines int  // that may be called from here
	chance   bool // the program may depend on the clock and on luck
	names    int
}

// A place is what a statement may use.
type place struct {
	numbers []string // variables
	depth   int
	handler bool
	routine bool
}

var globals = []string{"a", "b"}

func generate(t *rapid.T, chance bool) string {
	g := &generator{t: t, chance: chance}
	g.line("var a = 1")
	g.line("var b = 2")
	g.line("var xs = [0, 1, 2]")
	g.line("intent spin() {\nwhile true {\na = (a + 1) %% 7\n}\n}")
	for range 1 + g.pick(3) {
		g.routine()
		g.routines++
	}
	top := place{numbers: globals}
	g.line("for round in 0->%d {", 1+g.pick(2))
	g.line("b = %s", g.call(top))
	g.block(top)
	g.line("}")
	g.block(top)
	return g.text.String()
}

func (g *generator) pick(n int) int { return rapid.IntRange(0, n-1).Draw(g.t, "choice") }

func (g *generator) oneOf(choices ...string) string { return choices[g.pick(len(choices))] }

func (g *generator) line(format string, args ...any) { fmt.Fprintf(&g.text, format+"\n", args...) }

func (g *generator) name() string {
	g.names++
	return fmt.Sprint("v", g.names)
}

// routine writes a function, and the handlers of a goal with the same number.
func (g *generator) routine() {
	inside := place{numbers: append([]string{"n"}, globals...), depth: 1, routine: true}
	g.line("fn f%d(n) {", g.routines)
	g.block(inside)
	g.line("return %s\n}", g.number(inside))
	inside.handler = true
	for range g.pick(4) {
		clauses := g.oneOf("", " when n % 2 == 0", " when n > 1 and "+g.number(inside)+" > 2", " score ("+g.number(inside)+")")
		g.line("intent g%d(%s) priority %d%s {", g.routines, g.oneOf("n", "n", "n: int", "n: string", "n, m"), g.pick(3), clauses)
		g.block(inside)
		g.line("return %s\n}", g.number(inside))
	}
	if g.pick(2) == 0 {
		g.line("otherwise g%d(n) {\nreturn n\n}", g.routines)
	}
}

func (g *generator) block(p place) {
	for range 1 + g.pick(3) {
		g.statement(&p)
	}
}

func (g *generator) statement(p *place) {
	inner := *p
	inner.depth++
	kinds := 12
	if p.depth >= 2 {
		kinds = 9
	}
	switch g.pick(kinds) {
	case 0:
		name := g.name()
		g.line("var %s = %s", name, g.number(*p))
		p.numbers = append(p.numbers[:len(p.numbers):len(p.numbers)], name)
	case 1, 2:
		g.line("%s = (%s) %% 10", g.oneOf(p.numbers...), g.number(*p))
	case 3:
		g.line("xs[%d] = %s", g.pick(3), g.number(*p))
	case 4:
		g.line("display(%s, xs)", g.number(*p))
	case 5:
		g.line("xs = map(xs, fn(x) => (x + %s) %% 10)", g.oneOf(p.numbers...))
	case 6:
		g.effect(*p)
	case 7:
		g.exit(*p)
	case 8:
		g.line(g.oneOf("for k in 0->2 { a = (k + %s) %% 10; b += 1 }", "if %s > 1 { b = 1 } else { a = 2 }"), g.number(*p))
	case 9:
		g.line("if %s > 2 {", g.number(*p))
		g.block(inner)
		g.line("}")
	case 10:
		g.line("for %s in 0->2 {", g.name())
		g.block(inner)
		g.line("}")
	default:
		g.line("try {")
		g.block(inner)
		g.line("b = 6 // (%s %% 2)\n} instead {\n%s\n}", g.number(*p), g.oneOf("", "display(error)"))
	}
}

func (g *generator) effect(p place) {
	switch kind := g.pick(5); {
	case kind == 0:
		g.line(`append_file("log.txt", "x")`)
		g.line(`a = len(read_file("log.txt"))`)
	case kind == 1:
		g.line(`b = len(input("? "))`)
	case kind == 2 && g.chance:
		g.line("a = random_int(0, 9) + to_int(clock() * 1000000) %% 3")
	case kind == 3 && g.chance:
		g.line(`achieve("spin") within (0.01)`)
	default:
		g.line("display(%s)", g.call(p))
	}
}

func (g *generator) exit(p place) {
	ways := []string{`throw "odd"`, "display(a)"}
	if p.routine {
		ways = append(ways, "return 0")
	}
	if p.handler {
		ways = append(ways, "halt", "continue")
	}
	g.line("if %s %% 3 == 0 {\n%s\n}", g.number(p), g.oneOf(ways...))
}

func (g *generator) number(p place) string {
	switch g.pick(5) {
	case 0:
		return fmt.Sprint(g.pick(5))
	case 1:
		return "(" + g.oneOf(p.numbers...) + " + xs[1])"
	case 2:
		return g.call(p)
	}
	return g.oneOf(p.numbers...)
}

func (g *generator) call(p place) string {
	if g.routines == 0 {
		return `achieve("nobody")`
	}
	return fmt.Sprintf(g.oneOf("f%d(%s)", `achieve("g%d", %s)`, `achieve("g%d", %s)`), g.pick(g.routines), g.oneOf(p.numbers...))
}
