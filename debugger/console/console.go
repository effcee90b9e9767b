// Package console is the debugger's command language.
package console

import (
	"context"
	"io"

	"github.com/illu-ide/illu/debugger"
)

// Exec runs one command line and writes its answer to out. A wrong command
// writes "error: ..." and changes nothing. It reports whether the user quits.
func Exec(ctx context.Context, s *debugger.Session, line string, out io.Writer) (quit bool) {
	return false
}

// Complete returns the whole lines that line could be the start of. Names come
// from the snapshot, which may be nil.
func Complete(line string, snapshot *debugger.Snapshot) []string { return nil }

// Describe returns the lines that announce a stop: where, and what caused it.
func Describe(state debugger.State) []string { return nil }
