package illulang_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// The compiler leaves out a copy wherever it can prove that nobody could tell.
// This test writes each random program twice: as it is, and with every read
// made a deep copy through JSON, which no optimisation sees through.
func TestValuesBehaveAsCopies(t *testing.T) {
	for n := range uint64(100) {
		seed := scripttest.Seed(0)*100 + n
		plain, copied := aliasingProgram(seed, "%s"), aliasingProgram(seed, "json_parse(json_stringify(%s))")
		if got, want := output(t, plain), output(t, copied); got != want {
			t.Fatalf("seed %d:\n%s\nprints\n%.3000s\nbut with copies\n%.3000s", seed, plain, got, want)
		}
	}
}

// An aliaser writes statements about tables: arrays of arrays of ints.
type aliaser struct {
	*rand.Rand

	copying string // the format of a read
	tables  []string
	calls   bool
}

func aliasingProgram(seed uint64, copying string) string {
	g := &aliaser{Rand: rand.New(rand.NewPCG(seed, 1)), copying: copying, tables: []string{"a", "b", "box.t"}}
	size := []int{3, 30}[seed%2] // small arrays are copied, and large ones journalled
	text := fmt.Sprintf("var a = map(range(%d), fn(i) => range(2 + to_int(i == 1) * %[1]d))\nvar b = a\nvar box = {t: a}\n", size)
	g.tables = append(g.tables, "p")
	text += "fn meddle(p) {\n" + g.statements(3, 1) + "return " + g.pick("p", g.table()) + "\n}\n"
	text += "intent goal(p) when len(p) > 0 {\n" + g.statements(2, 1) + "}\notherwise goal(p) { return p }\n"
	text += "fn look(p) {\n" + "var q = p\nq[0][0] = -1\nreturn " + g.pick("p", "q", "[p[0], p[1]]") + "\n}\n"
	g.calls = true
	text += "fn work(p) {\n" + g.statements(6, 2) + "display(p)\n}\n"
	g.tables = g.tables[:3]
	return text + g.statements(6, 2) + "work(" + g.table() + ")\n" + g.statements(3, 2) + "display(a, b, box)\n"
}

func (g *aliaser) pick(options ...string) string { return options[g.IntN(len(options))] }

func (g *aliaser) read(place string) string { return fmt.Sprintf(g.copying, place) }

func (g *aliaser) table() string {
	switch n := g.IntN(8); {
	case n == 0 && g.calls:
		return g.pick("meddle(", "look(") + g.table() + ")"
	case n == 1 && g.calls:
		return `achieve("goal", ` + g.table() + ")"
	case n == 2:
		return "push(" + g.table() + ", " + g.row() + ")"
	}
	return g.read(g.pick(g.tables...))
}

func (g *aliaser) row() string {
	if g.IntN(5) == 0 {
		return "(" + g.row() + " + [" + g.cell() + "])"
	}
	return g.table() + "[" + g.index() + "]"
}

func (g *aliaser) index() string {
	if g.IntN(5) == 0 {
		return g.cell() + " % 2"
	}
	return g.pick("0", "1", "-1")
}

func (g *aliaser) cell() string {
	if g.IntN(3) == 0 {
		return g.row() + "[" + g.index() + "]"
	}
	return fmt.Sprint(g.IntN(1000))
}

func (g *aliaser) statements(count, depth int) string {
	var text strings.Builder
	for range count {
		text.WriteString(g.statement(depth) + "\n")
	}
	return text.String()
}

func (g *aliaser) statement(depth int) string {
	table := g.pick(g.tables...)
	row := table + "[" + g.index() + "]"
	switch n := g.IntN(11); {
	case n == 0:
		return table + " = " + g.table()
	case n == 1:
		return row + " = " + g.row()
	case n == 2:
		return "push(" + row + ", " + g.cell() + ")"
	case n == 3:
		return table + " = push(" + g.read(table) + ", " + g.row() + ")"
	case n == 4:
		return "reverse(" + g.pick(table, row) + ")"
	case n == 5 && depth > 0:
		return "var n = 0\nfor r in " + g.table() + " {\n" + g.statements(2, depth-1) + "display(r)\nn += 1\nif n == 3 { break }\n}"
	case n == 6 && depth > 0:
		return "if true {\nvar r = " + g.row() + "\nvar get = fn() => r\n" + g.statements(2, depth-1) + "r[0] += 1\ndisplay(r, get())\n}"
	case n == 7:
		return "display(" + g.row() + ", " + g.row() + " == " + g.row() + ")"
	}
	return row + "[" + g.index() + "] " + g.pick("=", "+=") + " " + g.cell()
}
