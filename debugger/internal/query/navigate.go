package query

import (
	"context"
	"errors"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/internal/replay"
	"github.com/illu-ide/illu/debugger/trace"
)

// FirstTurn returns the moment of a recorded resolution's first turn, or of its
// end if nobody had one.
func FirstTurn(ctx context.Context, run *replay.Run, id int64) (turn record.Moment, err error) {
	if id < 1 || id > run.Log.End.Begun {
		return turn, noSuchResolution(id)
	}
	from, ok := run.LatestBefore(func(p *replay.Position) bool { return p.Begun >= id })
	if !ok {
		return turn, replay.ErrGone
	}
	err = run.Scan(ctx, replay.Scan{
		Doing: "replaying", From: from, To: run.Log.End.Now,
		Traps: &replay.Traps{Events: []replay.EventTrap{{At: replay.FirstTurn, Resolution: id}}},
		Visit: func(c *replay.Cursor) bool {
			turn = c.Now
			return len(c.Asked) == 0
		},
	})
	return turn, err
}

// NextMatch returns the first turn of the next recorded resolution that matches a filter.
func (t *Trace) NextMatch(ctx context.Context, filter trace.Filter) (record.Moment, error) {
	end := t.run.Log.End
	ids, err := t.Replaying().matching(ctx, filter, end.Now)
	if err != nil {
		return record.Moment{}, err
	}
	id, ok := ids.first(t.run.Cursor.Begun+1, end.Begun)
	if !ok {
		return record.Moment{}, errors.New("no later resolution matches in the run so far")
	}
	return FirstTurn(ctx, t.run, id)
}

// PreviousMatch returns the latest first turn before now of a resolution that matches a filter.
func (t *Trace) PreviousMatch(ctx context.Context, filter trace.Filter) (turn record.Moment, err error) {
	var list idList = everyID{}
	if filter != (trace.Filter{}) {
		if list, err = t.Replaying().matchingNow(ctx, filter); err != nil {
			return turn, err
		}
	}
	c, oldest := t.run.Cursor, t.dropped()+1
	for id, ok := list.last(oldest, c.Begun); ok; id, ok = list.last(oldest, id-1) {
		if turn, err = FirstTurn(ctx, t.run, id); err != nil || turn.Before(c.Now) {
			return turn, err
		}
	}
	return turn, errors.New("there is no earlier resolution")
}

// Statement returns the step that the frame at depth was in during step: the latest
// one, up to that, which is no deeper.
func Statement(ctx context.Context, run *replay.Run, step int64, depth int) (record.Moment, error) {
	during := record.Step(step)
	found, ok, err := run.FindLast(ctx, replay.Search{
		UpTo: during, Depth: depth, Accept: func(c *replay.Cursor) bool { return c.AtStepWithin(depth) },
	})
	switch {
	case ok || err != nil:
		return found, err
	case !run.Reaches(during):
		return found, replay.ErrGone
	}
	return record.Earlier(during, run.Earliest()), nil
}

// Printer returns the statement that printed a line of output.
func Printer(ctx context.Context, run *replay.Run, line int) (record.Moment, error) {
	printed, ok := run.Log.Output.Origin(line)
	if !ok {
		return record.Moment{}, errors.New("there is no such line of output")
	}
	return Statement(ctx, run, printed.Step, int(printed.Depth))
}
