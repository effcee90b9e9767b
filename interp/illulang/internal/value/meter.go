package value

import "time"

// A Meter counts the work of one operation, in items touched, and calls its
// supervisor about every millisecond.
//
// The supervisor may abandon the operation, by a panic, or hold it up while the
// debugger looks at the run. So code that spends must not yet have changed
// anything that a program can see: it builds a new value, and stores that last.
//
// A nil Meter serves the methods that need no budget, and counts nothing.
type Meter struct {
	Budget

	supervisor Supervisor // nil between operations
	unchecked  int        // the work since the supervisor was last called
}

// A Supervisor decides whether a long operation goes on.
type Supervisor interface{ CheckOperation() }

const workPerCheck = 1 << 15

// Start begins an operation.
func (m *Meter) Start(s Supervisor) { m.supervisor, m.unchecked = s, 0 }

// Stop ends the operation, and returns the work that its supervisor has not heard of.
func (m *Meter) Stop() int {
	m.supervisor = nil
	return m.unchecked
}

// Spend counts work.
func (m *Meter) Spend(work int) {
	if m == nil {
		return
	}
	m.unchecked += work
	if m.unchecked >= workPerCheck {
		m.check()
	}
}

// check is kept out of line, which leaves Spend cheap enough to be inlined.
//
//go:noinline
func (m *Meter) check() {
	m.unchecked = 0
	if m.supervisor != nil {
		m.supervisor.CheckOperation()
	}
}

// SpendOn counts the work of reading v, but not its items.
func (m *Meter) SpendOn(v Value) {
	work := 1
	if v.IsString() {
		work += v.ByteLen() / Size
	}
	m.Spend(work)
}

// Await runs task on another goroutine, and calls the supervisor meanwhile. It serves
// work that cannot be divided. An abandoned task goes on to its end, so it must be
// finite and read nothing but Go strings.
func (m *Meter) Await(task func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		task()
	}()
	ticker := time.NewTicker(time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			m.Spend(workPerCheck)
		case <-done:
			return
		}
	}
}

// Running reports whether an operation has started and not stopped.
func (m *Meter) Running() bool { return m.supervisor != nil }

// IsBulky reports whether v is a collection or a long string, over which an operator
// may take long.
func (v Value) IsBulky() bool {
	const longText = 4096
	return !v.isScalar() && (v.n >= longText<<tagBits || v.n-uint64(KindArray) <= uint64(KindDict-KindArray))
}
