package value

import (
	"cmp"
	"errors"
	"flag"
	"os"
	"testing"
)

var roomy = &Meter{Budget: 1 << 30}

// TestMain fixes the seed of the property tests; RAPID_SEED or -rapid.seed overrides it.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", cmp.Or(os.Getenv("RAPID_SEED"), "1")); err != nil {
		panic(err)
	}
	m.Run()
}

func array(items ...Value) Value { return NewArray(items) }

func ints(n int) Value {
	items := make([]Value, n)
	for i := range items {
		items[i] = Int(int64(i))
	}
	return NewArray(items)
}

// dict takes keys and values in turn.
func dict(entries ...Value) Value {
	d := NewDict()
	for i := 0; i < len(entries); i += 2 {
		d.Set(entries[i], entries[i+1].Share())
	}
	return d.Value()
}

func matrix(t *testing.T, rows ...Value) Value {
	t.Helper()
	m, err := NewMatrix(rows)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// outcome returns a value's printed form, or the kind of the error.
func outcome(v Value, err error) string {
	if failure, ok := errors.AsType[*Error](err); ok {
		return "error[" + failure.Kind.String() + "]"
	}
	return v.Format(0)
}
