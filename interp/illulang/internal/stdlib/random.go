package stdlib

import (
	"math/rand/v2"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

func randomBuiltins() []Builtin {
	return inGroup(mathGroup, []Builtin{
		{
			Name: "random", Quick: true, Call: random,
			Signature: "random() -> float",
			Doc:       "Draws a number that is at least 0 and less than 1. Each run has its own seed; the numbers are not fit for secrets.",
			Example:   "var x = random()\ndisplay(x >= 0 and x < 1)",
			Output:    "true",
		},
		{
			Name: "random_int", Min: 2, Max: 2, Quick: true, Call: randomInt,
			Signature: "random_int(low, high) -> int",
			Doc:       "Draws an int from low to high, both included.",
			Example:   "var die = random_int(1, 6)\ndisplay(contains(1->7, die))",
			Output:    "true",
		},
	})
}

// seed asks the host once; every later number follows from the runtime's state.
func (rt *Runtime) seed(builtin string) error {
	if rt.seeded {
		return nil
	}
	answer, err := rt.demand(builtin, interp.Call{Effect: interp.EffectSeed})
	if err == nil {
		rt.random.Seed(uint64(answer.N), ^uint64(answer.N))
		rt.seeded = true
	}
	return err
}

func random(rt *Runtime, _ []value.Value) (value.Value, error) {
	if err := rt.seed("random"); err != nil {
		return value.Value{}, err
	}
	return value.Float(rand.New(&rt.random).Float64()), nil
}

func randomInt(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("random_int", args)
	low, high := in.whole(0), in.whole(1)
	if in.err != nil {
		return value.Value{}, in.err
	}
	if low > high {
		return value.Value{}, value.Errorf(value.ErrRuntime, "random_int: the low bound %d is above the high bound %d", low, high)
	}
	if err := rt.seed("random_int"); err != nil {
		return value.Value{}, err
	}
	choices := uint64(high-low) + 1
	if choices == 0 { // every int there is
		return value.Int(int64(rt.random.Uint64())), nil
	}
	return value.Int(low + int64(rand.New(&rt.random).Uint64N(choices))), nil
}
