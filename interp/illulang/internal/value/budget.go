package value

import "github.com/illu-ide/illu/interp"

// A Budget is the memory limit of a run, in bytes.
type Budget int64

// Allow refuses an allocation of count things of size bytes if that alone
// exceeds the budget.
func (b Budget) Allow(count int64, size int) error {
	const mostItems = 1<<31 - 1 // journals and key tables count in 32 bits
	if size > 0 && count > int64(b)/int64(size) || size >= Size && count > mostItems {
		return b.Exceeded()
	}
	return nil
}

// AllowJoin is Allow for a value that is made by joining others. It may fill only
// a quarter of the budget, because its parts and their garbage are there too.
func (b Budget) AllowJoin(count int64, size int) error {
	if (b/4).Allow(count, size) != nil {
		err := b.Exceeded()
		return err.WithHint(err.Hint + ", and a value that is joined from others can fill a quarter of it")
	}
	return nil
}

// Exceeded returns the error for a run that needs more than the budget.
func (b Budget) Exceeded() *Error {
	message, hint := interp.Options{MaxMemory: int64(b)}.MemoryExceeded()
	return &Error{Kind: ErrRuntime, Message: message, Hint: hint}
}
