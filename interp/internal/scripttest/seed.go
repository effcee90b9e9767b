package scripttest

import (
	"os"
	"strconv"
)

// Seed returns the seed of a property test: the number in the variable RAPID_SEED,
// which the tests that use rapid read too, or else the usual one.
func Seed(usual uint64) uint64 {
	if seed, err := strconv.ParseUint(os.Getenv("RAPID_SEED"), 10, 64); err == nil {
		return seed
	}
	return usual
}
