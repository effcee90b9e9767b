package debugger

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"
)

const (
	frameInterval = 33 * time.Millisecond

	// maxLines is how much of a log waits for a front end that is slow
	// to take it.
	maxLines = 5000
)

// A Job is work for the goroutine that owns a session. It must not let the
// session, or an [interp.Value], escape to another goroutine.
type Job func(ctx context.Context, s *Session) error

// An Update is what a driver has to tell since the last one.
type Update struct {
	Snapshot *Snapshot
	Busy     bool     // a job is running or queued, or the snapshot is still being completed
	Lines    []string // from logpoints; of a flood, the latest
	Errors   []error  // returned by jobs, or their panics
}

// A Driver runs a session on a goroutine of its own, which alone touches the
// session and ends in Close. The driver's methods may be called from any other
// goroutine, and only Next and Close wait.
type Driver struct {
	// These belong to the session's goroutine.
	session   *Session
	inJob     bool
	published time.Time

	mu      sync.Mutex
	changed sync.Cond // whenever something below changes
	jobs    []queuedJob
	ctx     context.Context // of the jobs since the last pause
	pause   context.CancelFunc
	view    View
	stale   bool               // the latest snapshot is not up to date
	abandon context.CancelFunc // cuts short the snapshot that is being made
	update  Update
	ready   bool // update has a snapshot that nobody has taken
	closed  bool

	done chan struct{}
}

type queuedJob struct {
	job    Job
	ctx    context.Context
	urgent bool
}

// Drive starts a session. The driver takes over config.Tick, and config.Log
// if that is nil.
func Drive(config Config, view View) *Driver {
	d := &Driver{view: view, stale: true, abandon: func() {}, done: make(chan struct{})}
	d.changed.L, d.update.Snapshot = &d.mu, &Snapshot{}
	d.ctx, d.pause = context.WithCancel(context.Background())
	config.Tick = d.tick
	if config.Log == nil {
		config.Log = d.log
	}
	go d.serve(config)
	return d
}

func (d *Driver) serve(config Config) {
	defer close(d.done)
	d.guard(func() error { d.session = New(config); return nil })
	if d.session == nil {
		d.change(func() { d.stale, d.ready = false, true })
		return
	}
	for work := d.nextWork(); work != nil; work = d.nextWork() {
		work()
	}
	d.guard(func() error { d.session.Close(); return nil })
}

// nextWork waits for a job, or for the need of a snapshot. It returns nil when
// the driver is closed.
func (d *Driver) nextWork() func() {
	d.mu.Lock()
	defer d.mu.Unlock()
	for !d.closed && len(d.jobs) == 0 && !d.stale {
		d.changed.Wait()
	}
	if d.closed {
		return nil
	}
	if len(d.jobs) > 0 {
		next := d.jobs[0]
		d.jobs, d.stale = slices.Delete(d.jobs, 0, 1), true
		return func() { d.run(next) }
	}
	ctx, cancel := context.WithCancel(d.ctx)
	d.stale, d.abandon = false, cancel
	return func() {
		defer cancel()
		d.publish(d.snapshot(func(view View) *Snapshot { return d.session.Snapshot(ctx, view) }), false)
	}
}

func (d *Driver) run(next queuedJob) {
	d.inJob = true
	d.do(next)
	d.inJob = false
}

func (d *Driver) do(next queuedJob) {
	defer d.session.InterruptOn(next.ctx)()
	d.guard(func() error { return next.job(next.ctx, d.session) })
}

// tick serves the front end in the middle of a job or a snapshot.
func (d *Driver) tick() {
	for next, ok := d.nextUrgent(); ok; next, ok = d.nextUrgent() {
		d.do(next)
	}
	d.mu.Lock()
	wanted := !d.ready
	d.mu.Unlock()
	if wanted && d.session != nil && time.Since(d.published) >= frameInterval {
		d.publish(d.snapshot(d.session.snapshotInPassing), true)
	}
}

func (d *Driver) nextUrgent() (next queuedJob, ok bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	i := slices.IndexFunc(d.jobs, func(j queuedJob) bool { return j.urgent })
	if i < 0 || !d.inJob { // a snapshot gives way by itself
		return queuedJob{}, false
	}
	next = d.jobs[i]
	d.jobs = slices.Delete(d.jobs, i, i+1)
	return next, true
}

// snapshot takes one of the latest view. It is nil after a fault.
func (d *Driver) snapshot(take func(View) *Snapshot) (snapshot *Snapshot) {
	d.mu.Lock()
	view := d.view
	d.mu.Unlock()
	d.guard(func() error { snapshot = take(view); return nil })
	return snapshot
}

// publish keeps the previous snapshot if there is no new one.
func (d *Driver) publish(snapshot *Snapshot, busy bool) {
	d.published = time.Now()
	d.change(func() {
		if snapshot != nil {
			d.update.Snapshot = snapshot
		}
		d.update.Busy, d.ready = busy, true
	})
}

// guard reports work's error or panic in the next update, so that a fault never
// takes the front end down with the user's text.
func (d *Driver) guard(work func() error) {
	var err error
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error: %v", fault)
		}
		if err != nil {
			d.change(func() { d.update.Errors = append(d.update.Errors, err) })
		}
	}()
	err = work()
}

func (d *Driver) change(apply func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	apply()
	d.changed.Broadcast()
}

// Next waits for an update. There is one after each change, and about thirty a
// second during a move. It reports false once the driver is closed.
func (d *Driver) Next() (Update, bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for !d.ready && !d.closed {
		d.changed.Wait()
	}
	update := d.update
	update.Busy = update.Busy || d.stale || len(d.jobs) > 0
	update.Lines = update.Lines[max(0, len(update.Lines)-maxLines):]
	d.update, d.ready = Update{Snapshot: update.Snapshot}, false
	return update, !d.closed
}

// Move queues a move.
func (d *Driver) Move(move Move) {
	d.Queue(func(ctx context.Context, s *Session) error { return s.Move(ctx, move) })
}

// Queue runs a job after those before it have ended.
func (d *Driver) Queue(job Job) { d.enqueue(job, false) }

// Interject runs a job as soon as it can, even in the middle of a move. The job
// may look and change breakpoints; moving or setting may fail with ErrBusy.
func (d *Driver) Interject(job Job) { d.enqueue(job, true) }

func (d *Driver) enqueue(job Job, urgent bool) {
	d.change(func() {
		d.jobs = append(d.jobs, queuedJob{job: job, ctx: d.ctx, urgent: urgent})
		d.abandon()
	})
}

// SetView says what snapshots show from now on. The view's slices and maps
// must not be changed afterwards.
func (d *Driver) SetView(view View) {
	d.change(func() {
		if !reflect.DeepEqual(view, d.view) {
			d.view, d.stale = view, true
			d.abandon()
		}
	})
}

// Pause cancels the running job and the queued ones. It never waits behind them.
func (d *Driver) Pause() {
	d.change(func() {
		d.pause()
		d.ctx, d.pause = context.WithCancel(context.Background())
	})
}

// log keeps a logpoint's message for the next update.
func (d *Driver) log(message string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.update.Lines = append(d.update.Lines, strings.Split(message, "\n")...)
	if excess := len(d.update.Lines) - maxLines; excess > maxLines {
		d.update.Lines = slices.Delete(d.update.Lines, 0, excess)
	}
}

// Close ends the session and waits for its goroutine.
func (d *Driver) Close() {
	d.change(func() {
		d.closed = true
		d.pause()
	})
	<-d.done
}
