package replay

import (
	"context"

	"github.com/illu-ide/illu/debugger/internal/record"
)

// A Scan replays a recorded stretch of a run on a machine of its own.
type Scan struct {
	Doing    string        // what the progress calls it
	From, To record.Moment // it visits the stops after From, up to To

	Traps    *Traps // nil for none
	Depth    int    // also stop at each step that is no deeper; 0 for none
	Listener Listener

	// Visit, unless it is nil, is called at each stop and ends the scan by returning
	// false. Not every stop is for a trap: a machine also stops at the end of a slice.
	Visit func(*Cursor) (more bool)
}

// Scan makes a scan. It fails if ctx ends first, or if From has been dropped.
func (r *Run) Scan(ctx context.Context, scan Scan) error {
	scanner := r.Scanner()
	defer scanner.Close()
	return scanner.Scan(ctx, scan)
}

// Look shows a function the machine as it stood at a moment.
func (r *Run) Look(ctx context.Context, at record.Moment, look func(*Cursor)) error {
	scanner := r.Scanner()
	defer scanner.Close()
	err := scanner.Scan(ctx, Scan{From: at, To: at})
	if err == nil {
		look(scanner.cursor)
	}
	return err
}

// A Scanner makes scans that each go on where the last one ended, so that work which
// is interrupted or comes in parts replays each stretch once.
type Scanner struct {
	run     *Run
	cursor  *Cursor // nil before the first scan
	recalls bool    // it was made while machines could rely on recalling the whole run
}

// Scanner returns a scanner, which must be closed.
func (r *Run) Scanner() *Scanner { return &Scanner{run: r} }

// Position returns where the last scan ended, if the next can go on from there.
func (s *Scanner) Position() (*Position, bool) {
	if s.cursor == nil || !s.run.Log.Holds(s.cursor.Point) || s.recalls && s.run.drops > 0 {
		return nil, false
	}
	return &s.cursor.Position, true
}

// Close frees the scanner's machine. A scan after that starts afresh.
func (s *Scanner) Close() {
	if s.cursor != nil {
		s.cursor.Machine.Close()
		s.cursor = nil
	}
}

// Scan is [Run.Scan], without whatever lies before the end of the last scan.
func (s *Scanner) Scan(ctx context.Context, scan Scan) (err error) {
	defer s.run.Pace.report(scan.Doing, scan.From.Step, scan.To.Step)()
	if at, ok := s.Position(); !ok || at.Now.Before(scan.From) {
		s.Close()
		s.recalls = s.run.drops == 0
		if s.cursor, err = s.run.newCursor(ctx, scan.From); err != nil {
			return err
		}
	}
	c := s.cursor
	c.arm(scan.Traps)
	c.listener = scan.Listener
	for more := true; more && c.Now.Before(scan.To); {
		if err := s.run.advance(ctx, c, scan.To, scan.Depth); err != nil {
			return err
		}
		more = scan.Visit == nil || scan.Visit(c)
	}
	return nil
}

// A Search looks for the latest stop that Accept takes.
type Search struct {
	After int64         // nothing is to be found at or before this step
	UpTo  record.Moment // nor after this
	Traps *Traps        // as in a Scan
	Depth int           // likewise

	// The last call of Accept that returns true is for the stop that is found.
	Accept func(*Cursor) bool
}

// FindLast makes a search. It scans one window after another, from the latest back.
func (r *Run) FindLast(ctx context.Context, search Search) (found record.Moment, ok bool, err error) {
	defer r.Pace.report("searching backwards", search.After, search.UpTo.Step)()
	visit := func(c *Cursor) bool {
		if search.Accept(c) {
			found, ok = c.Now, true
		}
		return true
	}
	high, tuning := search.UpTo, r.config.Tuning
	for width := tuning.FirstWindow; !ok && err == nil; width = min(width*tuning.WindowGrowth, search.UpTo.Step) {
		from := r.checkpoints.nearest(high.StepBefore())
		if from == nil || !record.Step(search.After).Before(high) {
			break
		}
		low := record.Step(max(from.Now.Step, high.Step-width, search.After))
		r.Pace.reportWindow(search, from.Now.Step, low.Step, high.Step)
		err = r.Scan(ctx, Scan{From: low, To: high, Traps: search.Traps, Depth: search.Depth, Visit: visit})
		high = low
	}
	return found, ok && err == nil, err
}

// reportWindow sets the progress for a replay from one step to the window from low to
// high. That is the share of the whole search, unless the way to the window is so
// long that it would seem to stand still.
func (p *Pace) reportWindow(search Search, from, low, high int64) {
	searched, all := search.UpTo.Step-high, search.UpTo.Step-search.After
	p.progress.Done, p.progress.Total, p.progressBase = searched, all, searched-low
	if low-from > all/4 {
		p.progress.Done, p.progress.Total, p.progressBase = 0, high-from, -from
	}
}
