package stdlib

import (
	"cmp"
	"errors"
	"flag"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// TestMain fixes the seed of the property tests; RAPID_SEED or -rapid.seed overrides it.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", cmp.Or(os.Getenv("RAPID_SEED"), "1")); err != nil {
		panic(err)
	}
	m.Run()
}

// A cannedHost gives every call the same answer, and has no effects.
type cannedHost struct {
	answer interp.Answer
	calls  int
	latest interp.Call
}

func (h *cannedHost) Print(string) error {
	h.calls++
	return h.answer.Err
}

func (h *cannedHost) Do(call interp.Call) interp.Answer {
	h.calls++
	h.latest = call
	return h.answer
}

func (*cannedHost) Poll(int64, time.Duration) (interp.Alarm, int64) { return interp.AlarmNone, 0 }

type idleMachine struct{}

func (idleMachine) Intents() []string         { return nil }
func (idleMachine) Handlers(string) []Handler { return nil }
func (idleMachine) Site() int                 { return 0 }

func newRuntime(budget value.Budget) (*Runtime, *cannedHost) {
	host := &cannedHost{}
	rt := NewRuntime(host, idleMachine{}, []string{"first"}, budget)
	return &rt, host
}

const (
	roomy = value.Budget(1 << 30)
	tight = value.Budget(1 << 16)
)

func builtinNamed(name string) *Builtin {
	index, ok := Lookup(name)
	if !ok {
		panic("no builtin is named " + name)
	}
	return All()[index]
}

// call runs a builtin as the machine does within an expression. For one that
// would go on to its routine, it returns the routine's arguments.
func call(rt *Runtime, name string, args ...value.Value) (value.Value, error) {
	b := builtinNamed(name)
	if b.Prepare != nil {
		if prepared, err := b.Prepare(args); err != nil || prepared != nil {
			return value.NewArray(slices.Clone(prepared)), err
		}
	}
	if b.Edit == nil {
		return b.Call(rt, args)
	}
	value.ShareAll(args)
	target := args[0]
	err := b.Edit(rt, &target, args[1:])
	return target, err
}

func mustCall(tb testing.TB, rt *Runtime, name string, args ...value.Value) {
	tb.Helper()
	if _, err := call(rt, name, args...); err != nil {
		tb.Fatal(err)
	}
}

// outcome returns a value's printed form, or the error as a program sees it.
func outcome(v value.Value, err error) string {
	if failure, ok := errors.AsType[*value.Error](err); ok {
		return "error[" + failure.Kind.String() + "]: " + failure.Told()
	}
	if err != nil {
		return err.Error()
	}
	return v.Format(0)
}

func text(s string) value.Value { return value.String(s) }

func array(items ...value.Value) value.Value { return value.NewArray(items) }

func ints(n int) value.Value {
	items := make([]value.Value, n)
	for i := range items {
		items[i] = count(i)
	}
	return value.NewArray(items)
}

func copies(v value.Value, n int) value.Value { return array(slices.Repeat([]value.Value{v}, n)...) }

func dictOf(key string, val value.Value) value.Value {
	return value.NewKeys([]value.Value{text(key)}).Fill([]value.Value{val.Share()})
}

// nested wraps v in depth arrays, each of which holds the next width times.
func nested(v value.Value, depth, width int) value.Value {
	for range depth {
		v = copies(v, width)
	}
	return v
}
