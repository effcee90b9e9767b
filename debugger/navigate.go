package debugger

import (
	"context"
	"errors"
	"fmt"
	"sort"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A turnProbe stops at the first turn of one resolution.
type turnProbe struct {
	deaf
	id      int64
	reached bool
}

func (p *turnProbe) ranked(r interp.Live) bool {
	p.reached = p.reached || r.ID() == p.id
	return p.reached
}

// ended stops at a resolution that fails before anybody is ranked.
func (p *turnProbe) ended(_ *cursor, r interp.Live, _ interp.Outcome) bool { return p.ranked(r) }

// firstTurn returns the moment of a recorded resolution's first turn, or of its
// end if nobody had one.
func (s *Session) firstTurn(ctx context.Context, id int64) (moment, error) {
	h := s.history
	if id < 1 || id > h.begun {
		return moment{}, fmt.Errorf("there is no resolution %d so far", id)
	}
	from := sort.Search(len(h.checkpoints), func(i int) bool { return h.checkpoints[i].begun >= id }) - 1
	if from < 0 {
		return moment{}, errHistoryGone
	}
	c, turn := h.restore(h.checkpoints[from], &s.pace), &turnProbe{id: id}
	defer c.machine.Close()
	defer s.report("replaying", c.now.step, h.end.step)()
	for c.probe = turn; !turn.reached && c.now.before(h.end); {
		if err := s.advance(ctx, c, h.end, 0); err != nil {
			return moment{}, err
		}
	}
	return c.now, nil
}

func (s *Session) toResolution(ctx context.Context, id int64) error {
	turn, err := s.firstTurn(ctx, id)
	if err != nil {
		return err
	}
	return s.jump(ctx, turn, stepped)
}

func (s *Session) nextResolution(ctx context.Context, filter trace.Filter) error {
	if filter == (trace.Filter{}) {
		if s.history.end.phase >= atError && s.cursor.begun == s.history.begun {
			return errors.New("there is no later resolution")
		}
		return s.forward(ctx, plan{goal: never, resolution: s.cursor.begun + 1})
	}
	ids, err := s.matching(ctx, filter, s.history.end)
	if err != nil {
		return err
	}
	id, ok := ids.first(s.cursor.begun+1, s.history.begun)
	if !ok {
		return errors.New("no later resolution matches in the run so far")
	}
	return s.toResolution(ctx, id)
}

func (s *Session) previousResolution(ctx context.Context, filter trace.Filter) (err error) {
	var list idList = everyID{}
	if filter != (trace.Filter{}) {
		if list, err = s.matchingNow(ctx, filter); err != nil {
			return err
		}
	}
	oldest := s.droppedRows() + 1
	for id, ok := list.last(oldest, s.cursor.begun); ok; id, ok = list.last(oldest, id-1) {
		turn, err := s.firstTurn(ctx, id)
		if err != nil {
			return err
		}
		if turn.before(s.cursor.now) {
			return s.jump(ctx, turn, stepped)
		}
	}
	return errors.New("there is no earlier resolution")
}
