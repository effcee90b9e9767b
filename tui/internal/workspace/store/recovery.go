package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

// A Draft is a buffer's unsaved text.
type Draft struct {
	Path      string       // absolute
	Base      string       // the digest of the file that the edits began from
	Line, Col int          // the cursor
	Text      fmt.Stringer // must not change, since another goroutine reads it
}

var draftFormat = Format[storedDraft]{Name: "draft", Version: 1}

type storedDraft struct {
	Project Exact     `json:"project"`
	Path    Exact     `json:"path,omitempty"`
	Base    string    `json:"base,omitempty"`
	Line    int       `json:"line"`
	Col     int       `json:"column"`
	Written time.Time `json:"written"`
	Text    Exact     `json:"text"`
}

const (
	recoveryFolder = "recovery"

	// writePause is the rest between two writes, and so about the most typing
	// that a kill can cost.
	writePause = 300 * time.Millisecond
)

// A Recovery keeps one instance's drafts. It is safe for concurrent use.
//
// An instance has a random name, which starts the names of its files, and holds
// a lock on NAME.lock from before its first draft. The system releases the lock
// however the process ends, so a draft whose lock is free has no owner.
type Recovery struct {
	dir     Dir
	project string
	owner   string
	wake    chan struct{}
	closed  chan struct{}

	mu      sync.Mutex     // never held while waiting for the disk
	pending map[int]*Draft // nil removes the draft

	disk sync.Mutex // orders the changes on disk, and guards lock and closing
	lock *flock.Flock
}

// Recovery starts the writer for a project folder. report, unless nil, is called
// on another goroutine when writing begins to fail; the writer keeps trying.
func (d Dir) Recovery(project string, report func(error)) *Recovery {
	r := &Recovery{
		dir: d, project: canonical(project), owner: rand.Text(),
		wake: make(chan struct{}, 1), closed: make(chan struct{}), pending: map[int]*Draft{},
	}
	go r.writeInBackground(report)
	return r
}

// Keep has the draft of buffer id written soon. It never waits, so it can be
// called after every edit.
func (r *Recovery) Keep(id int, draft Draft) { r.queue(id, &draft, true) }

// Drop has the draft of buffer id removed, after a save or a discard. It never waits.
func (r *Recovery) Drop(id int) { r.queue(id, nil, true) }

// queue notes a change. One that is not the latest gives way to any other.
func (r *Recovery) queue(id int, draft *Draft, latest bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if _, waiting := r.pending[id]; latest || !waiting {
		r.pending[id] = draft
	}
	select {
	case r.wake <- struct{}{}:
	default:
	}
}

func (r *Recovery) writeInBackground(report func(error)) {
	failing := false
	for {
		select {
		case <-r.closed:
			return
		case <-r.wake:
		}
		err := r.Flush()
		if err != nil && !failing && report != nil {
			report(err)
		}
		failing = err != nil
		select {
		case <-r.closed:
			return
		case <-time.After(writePause):
		}
	}
}

// Flush returns when all that was kept or dropped is on disk.
func (r *Recovery) Flush() error {
	r.disk.Lock()
	defer r.disk.Unlock()
	return r.flush()
}

func (r *Recovery) flush() error {
	if r.isClosed() {
		return nil
	}
	r.mu.Lock()
	batch := r.pending
	r.pending = map[int]*Draft{}
	r.mu.Unlock()

	var failures []error
	for id, draft := range batch {
		if err := r.write(id, draft); err != nil {
			failures = append(failures, err)
			r.queue(id, draft, false)
		}
	}
	return errors.Join(failures...)
}

func (r *Recovery) write(id int, draft *Draft) error {
	name := draftName(r.owner, strconv.Itoa(id))
	if draft == nil {
		return r.remove(name)
	}
	if err := r.takeLock(); err != nil {
		return err
	}
	return draftFormat.Write(r.dir, name, storedDraft{
		Project: Exact(r.project), Path: Exact(draft.Path), Base: draft.Base, Line: draft.Line, Col: draft.Col,
		Written: time.Now(), Text: Exact(draft.Text.String()),
	})
}

func (r *Recovery) remove(name string) error {
	if r.lock == nil {
		return nil // this instance has never had a file
	}
	if err := os.Remove(r.dir.path(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return failure("remove", r.dir.path(name), err)
	}
	return nil
}

// takeLock marks this instance as alive, if it has not yet.
func (r *Recovery) takeLock() error {
	if r.dir == "" {
		return errNoDir
	}
	if r.lock != nil {
		return nil
	}
	folder, lock := r.dir.path(recoveryFolder), r.lockOf(r.owner)
	err := os.MkdirAll(folder, 0o700)
	if err == nil {
		err = lock.Lock()
	}
	if err != nil {
		return failure("keep unsaved text in", folder, err)
	}
	r.lock = lock
	return nil
}

// Close flushes and stops. The drafts that were not dropped become orphans.
func (r *Recovery) Close() error {
	r.disk.Lock()
	defer r.disk.Unlock()
	if r.isClosed() {
		return nil
	}
	err := r.flush()
	close(r.closed)
	if r.lock != nil {
		release(r.lock)
	}
	return err
}

func (r *Recovery) isClosed() bool {
	select {
	case <-r.closed:
		return true
	default:
		return false
	}
}

func (r *Recovery) lockOf(owner string) *flock.Flock {
	return flock.New(r.dir.path(recoveryFolder+"/"+owner+".lock"), flock.SetPermissions(0o600))
}

// release needs no report: a lock ends with its process, and a file that stays
// behind is cleared away later.
func release(lock *flock.Flock) {
	_ = lock.Unlock()
	os.Remove(lock.Path())
}

func draftName(owner, id string) string { return recoveryFolder + "/" + owner + "." + id + ".json" }
