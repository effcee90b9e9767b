package stdlib

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A hotCall is a call that programs make in their inner loops.
type hotCall struct {
	name        string
	args        []value.Value
	allocations float64 // what the result itself needs
}

func hotCalls() []hotCall {
	word, wide, one, stock := text("teapot"), text(strings.Repeat("é", 1000)), count(1), dictOf("teapot", count(4))
	return []hotCall{
		{"len", []value.Value{wide}, 0},
		{"type", []value.Value{one}, 0},
		{"to_string", []value.Value{count(12345)}, 1},
		{"to_int", []value.Value{text("12345")}, 0},
		{"dict_get", []value.Value{stock, word}, 0},
		{"dict_has", []value.Value{stock, word}, 0},
		{"substr", []value.Value{wide, count(900), count(5)}, 0},
		{"char_at", []value.Value{wide, count(900)}, 0},
		{"trim", []value.Value{text(" tea ")}, 0},
		{"ord", []value.Value{word}, 0},
		{"char", []value.Value{count(65)}, 0},
		{"abs", []value.Value{count(-1)}, 0},
		{"min", []value.Value{one, count(2)}, 0},
		{"max", []value.Value{value.Float(2), one}, 0},
		{"sqrt", []value.Value{one}, 0},
		{"floor", []value.Value{value.Float(1.5)}, 0},
		{"random_int", []value.Value{one, count(6)}, 0},
		{"sb_append", []value.Value{one, wide.Substring(0, 1)}, 0},
		{"deref", []value.Value{one}, 0},
		{"ref_set", []value.Value{one, word}, 0},
		{"contains", []value.Value{ints(20), count(19)}, 0},
		{"split", []value.Value{text("tea for two")}, 2},
		{"join", []value.Value{array(word, word, word), text(", ")}, 1},
		{"format", []value.Value{text("%5d %s %.2f"), one, word, value.Float(1.5)}, 1},
		{"display", []value.Value{word, one, value.Float(1.5)}, 1},
	}
}

// caller returns a function that makes the call in a runtime with a cell and a builder.
func (c hotCall) caller(tb testing.TB) func() {
	rt, _ := newRuntime(roomy)
	mustCall(tb, rt, "ref", count(0))
	mustCall(tb, rt, "sb_new")
	builtin := builtinNamed(c.name).Call
	return func() {
		if _, err := builtin(rt, c.args); err != nil {
			tb.Fatal(err)
		}
	}
}

func TestHotBuiltinsAllocateOnlyTheirResult(t *testing.T) {
	for _, c := range hotCalls() {
		if got := testing.AllocsPerRun(200, c.caller(t)); got > c.allocations {
			t.Errorf("%s allocates %v times, want %v", c.name, got, c.allocations)
		}
	}
}

func BenchmarkHot(b *testing.B) {
	for _, c := range hotCalls() {
		b.Run(c.name, func(b *testing.B) {
			for run := c.caller(b); b.Loop(); {
				run()
			}
		})
	}
}

// BenchmarkScaling shows the time for each item at two sizes.
func BenchmarkScaling(b *testing.B) {
	rt, _ := newRuntime(roomy)
	for _, n := range []int{1e4, 1e5} {
		var numbers, words, records []value.Value
		for _, i := range rand.New(rand.NewPCG(1, 2)).Perm(n) {
			word := text(fmt.Sprint("w", i))
			numbers, words, records = append(numbers, count(i)), append(words, word), append(records, dictOf("k", word))
		}
		written, _ := call(rt, "json_stringify", array(records...))
		for _, test := range []struct {
			name, of string
			arg      value.Value
		}{
			{"sort", "ints", array(numbers...)},
			{"sort", "strings", array(words...)},
			{"unique", "ints", array(numbers...)},
			{"unique", "dicts", array(records...)},
			{"json_stringify", "dicts", array(records...)},
			{"json_parse", "dicts", written},
		} {
			b.Run(fmt.Sprintf("%s/%s/%d", test.name, test.of, n), func(b *testing.B) {
				for b.Loop() {
					if _, err := call(rt, test.name, test.arg); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(n), "ns/item")
			})
		}
	}
}
