package debugger

import (
	"time"

	"github.com/illu-ide/illu/debugger/internal/replay"
)

// Restless returns config with a tuning that keeps a checkpoint at every poll,
// thins them at once and searches in the smallest windows. A short program then
// crosses as many boundaries as a long one.
func Restless(config Config) Config {
	config.tuning = replay.Tuning{MaxCheckpoints: 6, FirstWindow: 2, WindowGrowth: 2}
	return config
}

// Thrifty is like Restless, but no amount of work is worth a checkpoint.
func Thrifty(config Config) Config {
	config = Restless(config)
	config.tuning.MinSpacing = time.Hour
	return config
}
