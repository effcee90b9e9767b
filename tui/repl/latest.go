package repl

import (
	"time"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

const (
	burstLength = 64                    // resolutions that are described before a stretch begins
	stretchTime = 20 * time.Millisecond // which bounds both a stretch's log and its replay
)

// latest keeps the last resolution to end.
//
// Nobody knows which that is until the entry is over, and to describe them all
// would cost many times more than to run them. So after a burst of resolutions it
// copies the machine, and for a short stretch only counts them. If none ends
// after the stretch, the copy replays it and describes the last.
type latest struct {
	resolution *interp.Resolution // nil before the first
	burst      int
	copyable   bool
	stretch    *stretch // nil while resolutions are being described
}

// A stretch is a part of a run that can be replayed.
type stretch struct {
	start   interp.Machine
	began   time.Time
	answers []interp.Answer
	ended   int  // how many resolutions
	sealed  bool // it is over
}

// follow runs a machine to the end of its entry.
func (l *latest) follow(machine interp.Machine) interp.Stop {
	copier, copyable := machine.(interp.Copier)
	l.burst, l.copyable = 0, copyable
	machine.Observe(onEnd(l.ended))
	for {
		switch stop := machine.Run(interp.Until{}); stop.Kind {
		case interp.StopOutcome:
			l.burst, l.stretch = 0, &stretch{began: time.Now()}
			l.stretch.start = copier.Copy(l.stretch)
		case interp.StopExit:
			if l.stretch != nil && l.stretch.ended > 0 {
				l.resolution = l.stretch.replay()
			}
			l.dropStretch()
			return stop
		}
	}
}

func (l *latest) dropStretch() {
	if l.stretch != nil {
		l.stretch.start.Close()
		l.stretch = nil
	}
}

func (l *latest) recording() bool { return l.stretch != nil && !l.stretch.sealed }

// seal ends the stretch, before something that its replay could not repeat.
func (l *latest) seal() {
	if l.stretch != nil {
		l.stretch.sealed = true
	}
}

func (l *latest) polled(alarm interp.Alarm) {
	if l.recording() && (alarm != interp.AlarmNone || time.Since(l.stretch.began) > stretchTime) {
		l.seal()
	}
}

func (l *latest) answered(answer interp.Answer) {
	l.polled(interp.AlarmNone)
	if l.recording() {
		l.stretch.answers = append(l.stretch.answers, answer)
	}
}

func (l *latest) ended(r interp.Live) (stop bool) {
	if l.recording() {
		l.stretch.ended++
		return false
	}
	l.dropStretch()
	l.resolution = r.Describe(trace.ValueLimit)
	l.burst++
	return l.copyable && l.burst >= burstLength
}

// replay returns the stretch's last resolution.
func (s *stretch) replay() (last *interp.Resolution) {
	s.start.Observe(onEnd(func(r interp.Live) bool {
		s.ended--
		if s.ended == 0 {
			last = r.Describe(trace.ValueLimit)
		}
		return last != nil
	}))
	for last == nil {
		if s.start.Run(interp.Until{}).Kind == interp.StopExit {
			break
		}
	}
	return last
}

// A stretch is the host of its own replay.

func (*stretch) Print(string) error                              { return nil }
func (*stretch) Poll(int64, time.Duration) (interp.Alarm, int64) { return interp.AlarmNone, 0 }

func (s *stretch) Do(interp.Call) interp.Answer {
	answer := s.answers[0]
	s.answers = s.answers[1:]
	return answer
}

// onEnd is an [interp.Observer] that hears only of the ends of resolutions.
type onEnd func(r interp.Live) (stop bool)

func (onEnd) Began(interp.Live)                                           {}
func (onEnd) Ranked(interp.Live) bool                                     { return false }
func (onEnd) Judged(interp.Live, int, interp.Verdict, interp.Reason) bool { return false }
func (f onEnd) Ended(r interp.Live, _ interp.Outcome) bool                { return f(r) }
