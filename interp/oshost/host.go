// Package oshost is the real [interp.Host].
package oshost

import "io"

// Config is what a run is connected to.
type Config struct {
	Stdout io.Writer // nil drops the output
	Stderr io.Writer // where commands write their errors; nil drops them
	Input  *Input    // nil is an input that has ended

	Dir string   // the run's first folder; "" is the process's
	Env []string // the run's first environment; nil is the process's

	MaxMemory int64 // 0 means interp.DefaultMaxMemory
}

// An Input is a source of lines.
type Input struct{}
