package loell_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

const shop = `Item = <.tags = ['new']; .price = 1>
pen = Item<.name = 'pen'; .(2) = 'two'>
sold = 0
sell = {\count
  $.sum = count * pen.price
  sold += count
  sum
}
[$ sell 2; sold; pen.tags; pen.name; 1 + 1]
`

func stopAt(t *testing.T, b interp.Break) (interp.Machine, *scripttest.Host) {
	t.Helper()
	m, host := start(t, shop, interp.Options{})
	b.File = "main.loell"
	m.Arm(interp.Traps{Breaks: []interp.Break{b}})
	if stop := m.Run(interp.Until{}); len(stop.Breaks) != 1 || stop.Breaks[0].Err != nil {
		t.Fatalf("stopped with %+v", stop)
	}
	return m, host
}

func TestEvalChangesNothing(t *testing.T) {
	m, host := stopAt(t, interp.Break{Line: 6})
	for _, c := range []struct{ expr, want string }{
		{"sum + count", "4"},
		{"pen", `Item<.name = "pen"; .(2) = "two"; .price = 1>`},
		{"<.a = [1; <.b = 2>]>", "<.a = [1; <.b = 2>]>"},
		{"$ sell 5; sold", "5"},
		{"sold", "0"},
		{"pen.tags.hd = 'old'; pen.tags", `["old"]`},
		{"pen.tags[0]", `"new"`},
		{"Number.+ = {'plus'}; 1 + 1", `"plus"`},
		{"1 to 40 all {pen.(that) = 1}; pen.(40)", "1"},
		{"pen.(40)", "failure"},
		{"pen.name print", `"pen"`},
		{"sold = 9; x = [1]; x.tl = x; x some {failure}", "error: gave up after 1000000 steps"},
		{"cuont", "error: unknown name cuont (did you mean count?)"},
		{"cuont else 3", "3"},
		{"sum * 'a'", `error: * needs a number on its right, not the string "a"`},
		{"sum > 1", "error: this > closes nothing (< and > are brackets; compare with lt, gt, lte or gte)"},
	} {
		if got := scripttest.Show(m, c.expr); got != c.want {
			t.Errorf("%s is %s, want %s", c.expr, got, c.want)
		}
	}
	if got, want := finish(m, host), "[2; 2; [new]; pen; 2]"; got != want {
		t.Errorf("the run gives %s, want %s", got, want)
	}
}

func TestSet(t *testing.T) {
	m, host := stopAt(t, interp.Break{Function: "sell", Cond: "count == 2"})
	for _, c := range [][2]string{{"count", "sold = 50; 3"}, {"pen.price", "10"}, {"pen.tags[0]", "'old'"}} {
		if err := m.Set(0, c[0], c[1]); err != nil {
			t.Errorf("set %s = %s: %v", c[0], c[1], err)
		}
	}
	for _, c := range [][2]string{
		{"nobody", "1"}, {"sold", "1 nosuch"}, {"pen.proto", "1"}, {"sold.x", "1"}, {"pen.tags[4]", "1"}, {"1 + 1", "1"},
		{"(pen.name = 'ink').x", "1"},
	} {
		if m.Set(0, c[0], c[1]) == nil {
			t.Errorf("set %s = %s is accepted", c[0], c[1])
		}
	}
	if got := scripttest.Show(m, "Item.tags"); got != `["new"]` {
		t.Errorf("the prototype's tags are %s", got)
	}
	if got, want := finish(m, host), "[30; 3; [old]; pen; 2]"; got != want {
		t.Errorf("the run gives %s, want %s", got, want)
	}
}

func TestPartsAreNamedBySelectors(t *testing.T) {
	m, _ := stopAt(t, interp.Break{Line: 6})
	for expr, want := range map[string]string{
		"pen": ".name .(2) .price .proto", "[1; 2]": "[0] [1]", "<.('a b') = 1; .+ = 2>": `.("a b") .+`,
		"'" + strings.Repeat("é", 200) + "'": "[0] [1]",
	} {
		v, err := m.Eval(0, expr)
		if err != nil {
			t.Fatal(err)
		}
		var names []string
		for _, part := range v.Parts(0, v.Len()) {
			names = append(names, part.Name)
			if scripttest.Show(m, expr+part.Name) != part.Value.Format(0) {
				t.Errorf("%s%s is not that part", expr, part.Name)
			}
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("the parts of %s are %s, want %s", expr, got, want)
		}
	}
}

func TestWatches(t *testing.T) {
	m, _ := stopAt(t, interp.Break{Line: 5})
	for expr, local := range map[string]bool{"sum": true, "count + sold": true, "sold": false, "pen.tags": false} {
		if w, err := m.Pin(0, expr); err != nil || (w.Frame != interp.FrameID{}) != local {
			t.Errorf("%s is pinned to %+v, %v", expr, w.Frame, err)
		}
	}
	if _, err := m.Pin(0, "nobody"); err == nil {
		t.Error("an unknown name can be watched")
	}
	m.Arm(interp.Traps{Watches: []interp.Watch{{Expr: "pen.tags"}, {Expr: "sold"}}})
	if stop := m.Run(interp.Until{}); len(stop.Changes) != 1 || stop.Changes[0].Index != 1 || m.Frames(0, 1)[0].Pos.Line != 7 {
		t.Errorf("stopped with %+v", stop)
	}
}

func TestWatchSeesALongListReplaced(t *testing.T) {
	m, _ := start(t, "xs = 1 to 9000\nxs = 1 to 9000\nxs = xs + [7]\n0", interp.Options{})
	m.Run(interp.Until{Step: 2})
	m.Arm(interp.Traps{Watches: []interp.Watch{{Expr: "xs"}}})
	if stop := m.Run(interp.Until{}); len(stop.Changes) != 1 || m.Step() != 4 {
		t.Errorf("stopped at step %d with %+v", m.Step(), stop)
	}
}

func TestUncaughtErrorHasItsFrames(t *testing.T) {
	m, _ := start(t, `half = {\n
  n / 'two'
}
both = {$ half 1} | {$ half that}
(e = $ both 8) else {$ both 9} else 0
e`, interp.Options{})
	if stop := m.Run(interp.Until{}); stop.Kind != interp.StopError || stop.Caught {
		t.Fatalf("stopped with %+v", stop)
	}
	var got []string
	for _, f := range m.Frames(0, m.Depth()) {
		got = append(got, fmt.Sprintf("%s (%s) %d", f.Name, f.Note, f.Pos.Line))
	}
	got = append(got, scripttest.Show(m, "n"))
	if got, want := strings.Join(got, ", "), "half () 2, both (alternative 2) 4, <main> () 5, 8"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
