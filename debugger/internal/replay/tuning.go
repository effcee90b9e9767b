package replay

import "time"

// A Tuning holds the figures that trade speed for memory and responsiveness.
// None of them changes a result, which tests show by using extreme ones.
type Tuning struct {
	// Slice is how long a machine runs before [Pace.Tick] gets a turn.
	Slice time.Duration

	// Between the checkpoints of a run lies at least the work MinSpacing, and
	// at least CostRatio times what one costs.
	MinSpacing time.Duration
	CostRatio  time.Duration

	MaxCheckpoints int

	// What a backward search seeks is usually near, and every candidate costs
	// a stop. So it looks at FirstWindow steps first, and then at more and more.
	FirstWindow, WindowGrowth int64
}

// DefaultTuning is for every run outside the tests.
var DefaultTuning = Tuning{
	Slice: time.Millisecond, MinSpacing: 8 * time.Millisecond, CostRatio: 12, MaxCheckpoints: 256,
	FirstWindow: 512, WindowGrowth: 32,
}
