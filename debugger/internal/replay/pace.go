package replay

import "time"

// A Pace cuts the running of machines into slices, so that a front end gets a turn
// between them and can show how far a replay has come. It outlasts a run.
type Pace struct {
	Slice time.Duration
	Tick  func() // is called between slices; may be nil

	began   time.Time // the current slice
	polled  bool      // in the current slice
	ticking bool

	progress     Progress
	progressBase int64 // added to a cursor's step, it gives progress.Done

	interruption interruption
}

// Progress is how far a replay has come. The zero value means that none is under way.
type Progress struct {
	Doing       string
	Done, Total int64 // steps
}

// StartSlice must begin each piece of work, so that the time before it does not count.
func (p *Pace) StartSlice() { p.began, p.polled = time.Now(), false }

// sliceOver is false the first time, so that every slice gets somewhere.
func (p *Pace) sliceOver() bool {
	over := p.polled && time.Since(p.began) >= p.Slice
	p.polled = true
	return over
}

// Ticking reports whether Tick has control, in the middle of a move or a replay.
func (p *Pace) Ticking() bool { return p.ticking }

func (p *Pace) tick() {
	if p.Tick != nil && !p.ticking {
		p.ticking = true
		defer func() { p.ticking = false }()
		p.Tick()
	}
}

// Progress returns that of the replay which is under way.
func (p *Pace) Progress() Progress { return p.progress }

// report says what a replay from one step to another is for, until the returned
// function is called. The outermost report that says anything wins.
func (p *Pace) report(doing string, from, to int64) (done func()) {
	if doing == "" || p.progress.Doing != "" || p.ticking {
		return func() {}
	}
	p.progress, p.progressBase = Progress{Doing: doing, Total: to - from}, -from
	return func() { p.progress = Progress{} }
}

func (p *Pace) reached(step int64) {
	if p.progress.Doing != "" {
		p.progress.Done = min(max(p.progress.Done, p.progressBase+step), p.progress.Total)
	}
}
