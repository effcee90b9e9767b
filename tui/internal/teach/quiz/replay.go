package quiz

import (
	"context"
	"slices"
	"strconv"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/teach/narrate"
)

// Of a long dispatch, only so many turns at each end are played.
const endTurns = 4

// A replay is the turns of a resolution that has ended. Only jobs touch it.
type replay struct {
	cues []cue
	last int64 // the step in which it ended
	left bool  // the run stands after it
}

// A cue is something to say, at the step where it can be seen. Step 0 is after the end.
type cue struct {
	step  int64
	words string
}

func newReplay(voice narrate.Voice, r *interp.Resolution) *replay {
	if !voice.Words.Declared && len(r.Attempts) < 2 { // there is no order to play
		return &replay{cues: []cue{{words: voice.Outcome(r)}}, last: r.End}
	}
	turns := slices.DeleteFunc(slices.Clone(r.Attempts), func(a interp.Attempt) bool { return a.Step == 0 })
	cues := []cue{{words: voice.Opening(r)}}
	for i, a := range turns {
		cues[i].step = a.Step // a verdict shows once the next turn has come
		cues = append(cues, cue{words: voice.Verdict(r, a)})
	}
	if skipped := len(turns) - 2*endTurns; skipped > 1 {
		rest := cues[1+endTurns+skipped:]
		summary := cue{cues[endTurns+skipped].step, strconv.Itoa(skipped) + voice.Words.Say(" more {candidates} have their turns, and none wins.")}
		cues = slices.Concat(cues[:1+endTurns], []cue{summary}, rest)
	}
	return &replay{cues: cues, last: r.End}
}

// goTo stays where it is if the step has left the history: the words still hold.
func goTo(ctx context.Context, s *debugger.Session, step int64) bool {
	return s.Move(ctx, debugger.Move{Kind: debugger.Goto, Step: step}) == nil
}

func (p *replay) rewind(ctx context.Context, s *debugger.Session) { goTo(ctx, s, p.cues[0].step) }

func (p *replay) beat(ctx context.Context, s *debugger.Session) (words string, more bool) {
	next := p.cues[0]
	p.cues = p.cues[1:]
	if next.step == 0 {
		p.leave(ctx, s)
	} else {
		goTo(ctx, s, next.step)
	}
	return next.words, len(p.cues) > 0
}

// leave goes to the first stop after the resolution, which may be its error.
func (p *replay) leave(ctx context.Context, s *debugger.Session) {
	if p.left {
		return
	}
	move := debugger.Move{Kind: debugger.Present}
	p.left = true
	if goTo(ctx, s, p.last) {
		move.Kind = debugger.Step
	}
	_ = s.Move(ctx, move) // the answer does not depend on where the run stands
}
