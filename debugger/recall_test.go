package debugger_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/debugger"
)

// The callees here change in place what their callers have given them.
const givingProgram = `fn add(list, n) {
  list[n % 3] += n
  if n % 1000 == 999 {
    display(n)
  }
  if n == 4500 { throw "full" }
  return list
}
fn stock(shop, n) {
  shop.sold += 1
  shop.shelf = add(shop.shelf, n)
  return (n, shop)
}
fn day(shop, n) {
  var (count, next) = stock(shop, n)
  shop = next
  for i in 0->2 { shop.sold += i }
  return shop
}
var town = {shelf: [0, 0, 0], sold: 0}
for n in 0->5000 { town = day(town, n) }
`

// variables lists those of every frame.
func (s subject) variables() string {
	var text strings.Builder
	for frame := range s.State().Depth {
		s.must(s.SelectFrame(frame))
		for _, scope := range s.Scopes() {
			for _, v := range scope.Variables {
				fmt.Fprintln(&text, frame, v.Name, v.Value.Format(0))
			}
		}
	}
	s.must(s.SelectFrame(0))
	return text.String()
}

// withoutMoves opens a program in a session that cannot recall, so that no value moves.
func withoutMoves(t *testing.T, text string) subject {
	config := configFor(t, text)
	config.Program = disguise{Program: config.Program}
	return open(t, config)
}

func TestCallersKeepTheValuesThatTheyHaveGiven(t *testing.T) {
	tunings := map[string]func(debugger.Config) debugger.Config{"many checkpoints": debugger.Restless, "none": debugger.Thrifty}
	for name, tune := range tunings {
		for _, spec := range []debugger.Spec{{Line: 4, Hit: 3}, {Line: 17, Hit: 2000}, {Line: 4, Hit: 99}} { // the last runs to the error
			t.Run(fmt.Sprint(name, " line ", spec.Line, " hit ", spec.Hit), func(t *testing.T) {
				s, reference := open(t, tune(configFor(t, givingProgram))), withoutMoves(t, givingProgram)
				for _, each := range []subject{s, reference} {
					each.add(spec)
					each.do(debugger.Continue)
				}
				same(t, "variables at the stop", s.variables(), reference.variables())
				for _, step := range []int64{s.State().Step - 1, 30_001, 20_005} {
					s.goTo(step)
					reference.goTo(step)
					same(t, fmt.Sprint("variables at step ", step), s.variables(), reference.variables())
				}
			})
		}
	}
}

func TestAGivenValueCanBeReadAndSet(t *testing.T) {
	s := start(t, givingProgram)
	s.add(debugger.Spec{Line: 4})
	s.do(debugger.Continue)
	same(t, "the callee's list", s.eval("list"), "[166833, 166167, 166500]")
	same(t, "the global", s.eval("town.shelf"), "[165834, 166167, 166500]")
	s.must(s.SelectFrame(1))
	s.set("shop.sold", "-1")
	s.do(debugger.Continue)
	same(t, "sold after the edit", s.eval("town.sold"), "1998")
}

func TestAConditionSeesAGivenValue(t *testing.T) {
	s := start(t, givingProgram)
	s.add(debugger.Spec{Line: 4})
	s.do(debugger.Continue)
	s.add(debugger.Spec{Line: 6, Cond: "town.sold == 1998"})
	same(t, "the line", s.do(debugger.Continue).Pos.Line, 6)
	same(t, "n", s.eval("n"), "999")
}

func TestAGivenValueOutlastsTheHistoryOfItsCall(t *testing.T) {
	config := configFor(t, `fn work(tally, n) {
  for i in 0->n { tally[0] += 1 + to_int(clock() < 0) }
  if n > 1 {
    display(n)
  }
  return tally
}
var tally = [0] + [0]
for pass in 0->40 { tally = work(tally, 1 + to_int(pass == 39) * 100000) }
`)
	config.HistoryBudget = 1 << 20
	s := open(t, config)
	s.add(debugger.Spec{Line: 4})
	same(t, "truncated", s.do(debugger.Continue).History.Truncated, true)
	for range 2 {
		s.must(s.SelectFrame(1))
		same(t, "the caller's tally", s.eval("tally"), "[39, 0]")
		s.goTo(s.State().History.First)
	}
}

func TestAFunctionThatTheUserSetsCanReadAGivenGlobal(t *testing.T) {
	s := start(t, `var hook = fn() => 0
fn bump(pair) { pair[0] += 1; pair[1] = hook(); return pair }
var counts = [0] + [0]
for i in 0->100 { counts = bump(counts) }
`)
	s.until(4)
	s.set("hook", "fn() => counts[0]")
	s.do(debugger.Continue)
	same(t, "counts", s.eval("counts"), "[100, 99]")
}
