package debugger

import "time"

// A tuning holds the figures that trade speed for memory and responsiveness.
// None of them changes a result, which tests show by using extreme ones.
type tuning struct {
	// slice is how long a machine runs before the session gets a turn.
	slice time.Duration

	// Between the checkpoints of a run lies at least the work minSpacing, and
	// at least costRatio times what one costs.
	minSpacing time.Duration
	costRatio  time.Duration

	maxCheckpoints int

	// What a backward search seeks is usually near, and every candidate costs
	// a stop. So it looks at firstWindow steps first, and then at more and more.
	firstWindow, windowGrowth int64
}

var defaultTuning = tuning{
	slice: time.Millisecond, minSpacing: 2 * time.Millisecond, costRatio: 12, maxCheckpoints: 256,
	firstWindow: 512, windowGrowth: 32,
}
