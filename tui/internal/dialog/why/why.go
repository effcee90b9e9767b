// Package why explains: how one resolution came out, how one handler has fared,
// and how all of them have. It shows only what was recorded when it happened.
package why

import (
	"context"
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// Explain opens the explanation that suits what the cursor is on: a resolution,
// a handler, a line that asked for a resolution, or else the current one.
func Explain(shell ui.Shell, subject ui.Subject) {
	snapshot := shell.Snapshot()
	switch {
	case subject.Resolution != nil:
		show(shell, subject.Resolution, subject.Attempt)
		return
	case aboutHandler(snapshot, subject):
		explainHandler(shell, *subject.Handler)
		return
	}
	id := askedAt(snapshot, subject.Pos)
	if id == 0 {
		id = snapshot.Resolution
	}
	if id == 0 {
		shell.Notify(themes.Info, shell.Words().Say("No {goal} has been resolved yet. ")+shell.Keys().Label(keys.NextResolution)+" runs to the first.")
		return
	}
	fetch(shell, id, func(r *interp.Resolution, err error) {
		if err != nil {
			shell.Notify(themes.Bad, err.Error())
			return
		}
		show(shell, r, nil)
	})
}

// aboutHandler reports whether to explain the candidate under the cursor, not a resolution.
// In a language whose candidates are parts of statements, not declarations, a line that
// has asked for a resolution or is being run means the resolution.
func aboutHandler(snapshot *debugger.Snapshot, subject ui.Subject) bool {
	h, asks := subject.Handler, askedAt(snapshot, subject.Pos) != 0
	switch {
	case h == nil:
		return false
	case snapshot.Words.Declared:
		return subject.Pos.Line == h.Pos.Line || !asks
	}
	return !asks && (subject.Pos.File != snapshot.Pos.File || subject.Pos.Line != snapshot.Pos.Line)
}

// askedAt returns the latest resolution in the snapshot that a line asked for, or 0. It
// ignores the current line, where the cursor rests without the user having chosen it.
func askedAt(snapshot *debugger.Snapshot, pos interp.Pos) int64 {
	onLine := func(other interp.Pos) bool { return other.File == pos.File && other.Line == pos.Line }
	for _, row := range slices.Backward(snapshot.Trace.Rows) {
		if onLine(row.Pos) && !onLine(snapshot.Pos) {
			return row.ID
		}
	}
	return 0
}

func fetch(shell ui.Shell, id int64, then func(*interp.Resolution, error)) {
	shell.Interject(func(ctx context.Context, s *debugger.Session) func() {
		r, err := s.Resolution(ctx, id)
		return func() { then(r, err) }
	})
}
