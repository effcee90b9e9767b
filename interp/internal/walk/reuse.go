package walk

// Reuse pushes an item on a stack: the one that was last popped from that place,
// just as it was left, or else a new one.
func Reuse[T any](stack *[]*T) *T {
	n := len(*stack)
	if n < cap(*stack) && (*stack)[:n+1][n] != nil {
		*stack = (*stack)[:n+1]
	} else {
		*stack = append(*stack, new(T))
	}
	return (*stack)[n]
}

// Queries keeps the debugger's expressions in compiled form, since conditions and
// watches come again at every step. The zero value is empty.
type Queries[K comparable, Q any] struct{ kept map[K]compiled[Q] }

type compiled[Q any] struct {
	query Q
	err   error
}

// Get returns what compile gives, or gave not long ago for the same key.
func (q *Queries[K, Q]) Get(key K, compile func() (Q, error)) (Q, error) {
	const mostKept = 1024
	c, ok := q.kept[key]
	if !ok {
		if q.kept == nil || len(q.kept) == mostKept {
			q.kept = map[K]compiled[Q]{}
		}
		c.query, c.err = compile()
		q.kept[key] = c
	}
	return c.query, c.err
}
