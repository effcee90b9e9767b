package debugger_test

import (
	"context"
	"testing"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A ledger is a program whose machines cannot be copied, and counts their work.
type ledger struct {
	interp.Program
	open  int
	steps int64
}

func (l *ledger) Start(host interp.Host, options interp.Options) interp.Machine {
	l.open++
	return counted{disguise{Program: l.Program, pollEvery: 100, noCopies: true}.Start(host, options), l}
}

type counted struct {
	interp.Machine
	ledger *ledger
}

func (c counted) Run(until interp.Until) interp.Stop {
	before := c.Step()
	defer func() { c.ledger.steps += c.Step() - before }()
	return c.Machine.Run(until)
}

func (c counted) Close() {
	c.ledger.open--
	c.Machine.Close()
}

const rounds = `intent once(n) { return true }
intent f(n) when n % 2 == 0 { return true }
achieve("once", 0)
var total = 0
for round in range(20) {
  for n in range(1000) { achieve("f", n) }
  total += 1
}
`

// uncopied opens a session that ticks at every poll, and checks at the end that
// it has closed each machine once.
func uncopied(t *testing.T, text string, tick func()) (subject, *ledger) {
	config := debugger.Restless(configFor(t, text))
	work := &ledger{Program: config.Program}
	config.Program, config.Tick = work, tick
	t.Cleanup(func() { same(t, "machines left open", work.open, 0) })
	return open(t, config), work
}

var screen = debugger.View{Trace: debugger.TraceQuery{Before: 24, After: 24}}

func TestWithoutCopiesTheScreenReplaysEachStretchOnce(t *testing.T) {
	s, work := uncopied(t, rounds, nil)
	s.add(debugger.Spec{Line: 7})
	for s.State().Reason != debugger.ReasonExit {
		s.do(debugger.Continue)
		for range 3 {
			page := s.look(screen).Trace
			same(t, "the last row", page.Rows[len(page.Rows)-1].ID, page.Total)
		}
	}
	if run := s.State().Step; work.steps > 2*run {
		t.Errorf("%d steps were taken for a run of %d", work.steps, run)
	}
}

func TestWithoutCopiesAStepBackTakesOneReplay(t *testing.T) {
	const backs = 40
	s, work := uncopied(t, rounds, nil)
	run := s.do(debugger.Continue).Step
	s.look(screen)
	work.steps = 0
	for range backs {
		s.do(debugger.Back)
		same(t, "partial", s.look(screen).Trace.Partial, false)
	}
	if work.steps > backs*run {
		t.Errorf("%d steps back took %d replays", backs, work.steps/run)
	}
}

func TestRowsTooHeavyForTheCacheAreNotReplayedAgain(t *testing.T) {
	s, work := uncopied(t, "for n in range(3000) { intent f() { return true } }\nfor n in range(12) { achieve(\"f\") }\n", nil)
	s.do(debugger.Continue)
	same(t, "attempts", len(s.look(screen).Trace.Rows[0].Attempts), 3000)
	work.steps = 0
	s.look(screen)
	s.look(screen)
	same(t, "steps replayed", work.steps, 0)
}

func TestWithoutCopiesEveryReplayShowsProgressAndCanBeInterrupted(t *testing.T) {
	handled := trace.Filter{Outcome: interp.OutcomeHandled}
	for name, move := range map[string]debugger.Move{
		"back":                {Kind: debugger.Back},
		"reverse-continue":    {Kind: debugger.ReverseContinue},
		"reverse-next":        {Kind: debugger.ReverseNext},
		"last":                {Kind: debugger.Last, Expr: "total"},
		"previous resolution": {Kind: debugger.PreviousResolution},
		"previous match":      {Kind: debugger.PreviousResolution, Filter: handled},
	} {
		t.Run(name, func(t *testing.T) {
			var s subject
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			s, work := uncopied(t, rounds, func() {
				if s.Session == nil {
					return
				}
				if p := s.State().Progress; p.Done > p.Total/4 && !p.Aside {
					cancel()
				}
			})
			end := s.do(debugger.Continue).Step
			s.add(debugger.Spec{Line: 4})
			work.steps = 0
			s.must(s.Move(ctx, move))
			if state := s.State(); state.Step != end || work.steps > end/2 {
				t.Errorf("at step %d of %d, after replaying %d", state.Step, end, work.steps)
			}
		})
	}
}

func TestAnAbandonedSnapshotLosesNoWork(t *testing.T) {
	var abandon context.CancelFunc
	s, work := uncopied(t, rounds, func() {
		if abandon != nil {
			abandon()
		}
	})
	run := s.do(debugger.Continue).Step
	for partial := true; partial && work.steps <= 2*run; {
		var ctx context.Context
		ctx, abandon = context.WithCancel(t.Context())
		partial = s.Snapshot(ctx, screen).Trace.Partial
		abandon()
	}
	if work.steps > 2*run {
		t.Errorf("%d steps were taken for a run of %d", work.steps, run)
	}
}
