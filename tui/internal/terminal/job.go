package terminal

import "errors"

// ErrNoShell says why the process was not suspended.
var ErrNoShell = errors.New("there is no shell to return to")

// A Holder is the part of a program that has taken the terminal over.
type Holder interface {
	// ReleaseTerminal leaves the terminal fit for a shell.
	ReleaseTerminal() error

	// RestoreTerminal takes it over again, and redraws.
	RestoreTerminal() error
}

// A Handover passes the terminal between its holder and the shell, and returns when the
// holder has it again. If the process is told to end in the background, the terminal
// stays the shell's and the error is [context.Canceled].
type Handover func(Holder) error
