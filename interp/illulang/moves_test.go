package illulang_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// As in TestValuesBehaveAsCopies, each program is written again with every read a deep
// copy. These programs pass records on and get them back, which is where values move.
func TestMovedValuesBehaveAsCopies(t *testing.T) {
	for n := range uint64(300) {
		seed := scripttest.Seed(0)*300 + n
		plain, copied := movingProgram(seed, "%s"), movingProgram(seed, "json_parse(json_stringify(%s))")
		got, want := output(t, plain), output(t, copied)
		if got != want || !strings.HasSuffix(got, "end\n") {
			t.Fatalf("seed %d:\n%s\nprints\n%.3000s\nbut with copies\n%.3000s", seed, plain, got, want)
		}
	}
}

// A mover writes statements about shops: {n: 0, list: [0, ...], kids: [shop, shop]}. The
// kids of a shop's kids are empty, so a function's depth says how far down it may reach.
type mover struct {
	*rand.Rand

	copying   string // the format of a read
	shops     []string
	functions int // how many may be called
	names     int
	inLoop    bool
}

func movingProgram(seed uint64, copying string) string {
	g := &mover{Rand: rand.New(rand.NewPCG(seed, 2)), copying: copying}
	size := []int{2, 30}[seed%2] // small arrays are copied, and large ones journalled
	text := fmt.Sprintf(`import "<time>"
fn leaf() => {n: 0, list: range(%d), kids: []}
fn shop() => {n: 0, list: range(%[1]d), kids: [leaf(), leaf()]}
fn grow(list, by) { push(list, by); list[0] += 1; return list }
fn touch(s, other = 0) { s.n += 1; s.list = grow(%s, s.n); display(other); return %s }
fn risky(s) { s.list[1] += 1; if s.list[1] %% 2 == 0 { throw "refused" }; return %[3]s }
intent slow(s) { s = touch(%[3]s); sleep(1000); return s }
intent fussy(s) priority 2 { s = touch(%[3]s); if s.n %% 2 == 0 { return s } }
intent fussy(s) priority 1 { return touch(%[3]s) }
`, size, g.read("s.list"), g.read("s"))
	for ; g.functions < 3; g.functions++ {
		g.shops = []string{"p", "q"}
		text += fmt.Sprintf("fn f%d(p, q) {\n%sreturn %s\n}\n", g.functions, g.statements(3, 1), g.shop())
		g.shops = []string{"p"}
		text += fmt.Sprintf("fn pair%d(p) {\n%sreturn (%s, %s)\n}\n", g.functions, g.statements(1, 1), g.shop(), g.shop())
	}
	g.shops = []string{"a", "b"}
	text += "fn main() {\nvar a = shop()\nvar b = shop()\n" + g.statements(6, 2) + "display(" + g.shop() + ")\n}\nmain()\n"
	g.shops = []string{"x", "y"}
	return text + "var x = shop()\nvar y = shop()\n" + g.statements(4, 2) + "display(x, y)\ndisplay(\"end\")\n"
}

func (g *mover) pick(options ...string) string { return options[g.IntN(len(options))] }

func (g *mover) read(place string) string { return fmt.Sprintf(g.copying, place) }

func (g *mover) variable() string { return g.pick(g.shops...) }

// shop returns an expression for a shop with kids.
func (g *mover) shop() string { return g.shopFrom(g.variable()) }

func (g *mover) shopFrom(name string) string {
	switch n := g.IntN(10); {
	case n < 2 && g.functions > 0:
		return fmt.Sprintf("f%d(%s, %s)", g.IntN(g.functions), g.shopFrom(name), g.pick("shop()", g.read(g.variable())))
	case n == 2:
		return "touch(" + g.shopFrom(name) + ", " + g.part() + ")"
	case n == 3:
		return "touch(" + g.shopFrom(name) + ")"
	case n == 4:
		return "{n: 1, list: " + g.read(g.variable()+".list") + ", kids: " + g.read(name+".kids") + "}"
	case n == 5:
		return "reduce([1, 2], fn(s, i) => touch(" + g.read("s") + "), " + g.read(name) + ")"
	}
	return g.read(name)
}

func (g *mover) part() string {
	return g.read(g.variable() + g.pick(".list", ".kids[0]", ".kids[1].list", ".n"))
}

func (g *mover) declare() string {
	g.names++
	return fmt.Sprint("v", g.names)
}

func (g *mover) statements(count, depth int) string {
	var text strings.Builder
	for range count {
		text.WriteString(g.statement(depth) + "\n")
	}
	return text.String()
}

func (g *mover) block(depth int, first string) string {
	outer := len(g.shops)
	defer func() { g.shops = g.shops[:outer] }()
	return "{\n" + g.statements(2, depth-1) + first + "\n}"
}

func (g *mover) statement(depth int) string {
	v := g.variable()
	kid := v + ".kids[" + g.pick("0", "1", "-1") + "]"
	switch n := g.IntN(18); {
	case n < 2:
		return v + " = " + g.shopFrom(v)
	case n == 2:
		return v + " = " + g.shop()
	case n == 3:
		return kid + " = touch(" + g.read(kid) + ", " + g.pick("0", g.part()) + ")"
	case n == 4:
		return kid + ".list = grow(" + g.read(kid+".list") + ", 7)"
	case n == 5:
		name, value := g.declare(), g.shopFrom(v)
		g.shops = append(g.shops, name)
		return "var " + name + " = " + value + g.pick("", "\n"+v+" = "+g.read(name))
	case n == 6 && g.functions > 0:
		first, second := g.declare(), g.declare()
		g.shops = append(g.shops, first, second)
		return fmt.Sprintf("var (%s, %s) = pair%d(%s)\n%s = %s", first, second, g.IntN(g.functions), g.read(v), v, g.read(second))
	case n == 7 && depth > 0:
		return "try " + g.block(depth, v+" = risky("+g.read(v)+")") + " instead { display(" + g.part() + ") }"
	case n == 8:
		return "try { " + kid + " = risky(" + g.read(kid) + ") } instead { }"
	case n == 9 && depth > 0:
		outer := g.inLoop
		g.inLoop = true
		defer func() { g.inLoop = outer }()
		return "for item in " + g.pick("0->2", g.read(v+".kids")) + " " + g.block(depth, "display(item)")
	case n == 10 && depth > 0:
		return "if " + v + ".n % 2 == 0 " + g.block(depth, "") + " else " + g.block(depth, "")
	case n == 11 && g.inLoop:
		return "if " + v + ".n % 3 == 0 { " + g.pick("break", "continue") + " }"
	case n == 12:
		return `display(achieve("slow", ` + g.read(v) + ") within 5ms)"
	case n == 13:
		return v + ` = achieve("fussy", ` + g.read(v) + ")"
	case n == 15:
		return "if true {\nvar " + v + " = " + g.shopFrom(v) + "\n" + v + " = shop()\n}"
	case n == 14:
		return "display(" + g.part() + ")"
	}
	return g.pick(v, kid) + g.pick(".n += 1", ".list[0] += 1")
}
