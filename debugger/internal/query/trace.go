// Package query answers questions about a run by scanning it: the rows of its trace,
// which of them match a filter, and where something last happened.
//
// While a program runs, its resolutions are only counted. Their rows are rebuilt when
// somebody looks, so a trace of any length takes no memory. No question moves the user.
package query

import (
	"context"
	"errors"

	"github.com/illu-ide/illu/debugger/internal/replay"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// ErrNotAtHand is the error of a [Reader] for what only a replay could tell.
var ErrNotAtHand = errors.New("the program is running; pause it first")

// liveRows is how many resolutions are described as they end, after each [Trace.Follow].
const liveRows = 128

// A Trace is what is known of the resolutions of one run.
type Trace struct {
	run   *replay.Run
	cache rowCache

	// Where machines cannot be copied, every new scan starts from the beginning. So the
	// scanner that rebuilds rows is kept there, and follows the user forward.
	rebuilder *replay.Scanner

	matches  *matchSet // of the latest filter
	liveLeft int       // how many more resolutions are to be described as they end
}

// NewTrace returns the trace of a run. It must be closed before the run is.
func NewTrace(run *replay.Run) *Trace { return &Trace{run: run, rebuilder: run.Scanner()} }

// Close forgets all that is known, as it must when the run gets a new future. The trace
// can be used again afterwards.
func (t *Trace) Close() {
	t.dropMatches()
	t.rebuilder.Close()
	t.cache = rowCache{}
}

// Follow has the next few resolutions of a forward move described as they end. It
// lets a screen follow a run without replaying it.
func (t *Trace) Follow() { t.liveLeft = liveRows }

// Listener is that of forward moves.
func (t *Trace) Listener() replay.Listener {
	return replay.Listener{Ended: func(c *replay.Cursor, r interp.Live, _ interp.Outcome) bool {
		if t.liveLeft > 0 {
			t.liveLeft--
			t.cache.put(endedRow(c, r))
		}
		return false
	}}
}

// dropped is the number of resolutions that began before the history does.
func (t *Trace) dropped() int64 {
	if oldest, ok := t.run.Oldest(); ok {
		return oldest.Begun
	}
	return t.run.Cursor.Begun
}

// A Reader reads a trace as it stands at the run's cursor.
type Reader struct {
	*Trace

	replays bool // what is not in the cache
	pins    bool // what it reads stays in the cache, however much that is
}

// Replaying returns a reader that replays for what it lacks, until its context ends.
func (t *Trace) Replaying() Reader { return Reader{Trace: t, replays: true} }

// AtHand returns a reader that never replays, for use in the middle of a move or a scan.
func (t *Trace) AtHand() Reader { return Reader{Trace: t} }

// mayReplay says why not, or returns nil.
func (r Reader) mayReplay(ctx context.Context) error {
	if !r.replays {
		return ErrNotAtHand
	}
	return ctx.Err()
}

// A Screen is all that a snapshot shows of the trace.
type Screen struct {
	Page     Page
	Handlers []Handler
	Subject  *interp.Resolution // the current or latest one, if it could be had
}

// Screen reads a page, and what goes with it.
func (r Reader) Screen(ctx context.Context, q Query) Screen {
	c := r.run.Cursor
	if r.replays {
		r.pins = true
		r.cache.unpinOldest()
	}
	if !c.Copies() && r.mayReplay(ctx) == nil {
		// One replay fetches what the three parts would each start one for.
		ids := append(detailed(c), c.Subject())
		if q.Filter == (trace.Filter{}) {
			ids = append(ids, around(everyID{}, q.anchored(c.Begun), r.dropped()+1, c.Begun)...)
		}
		r.rows(ctx, ids)
	}
	screen := Screen{Page: r.Page(ctx, q), Handlers: r.Handlers(ctx)}
	screen.Subject, _ = r.Resolution(ctx, c.Subject()) // a screen makes do without
	return screen
}
