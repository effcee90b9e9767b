// Package store keeps versioned files in the user's state folder.
package store

import (
	"fmt"
	"time"

	"github.com/illu-ide/illu/debugger"
)

// A Dir is a state folder. It is made on the first write.
type Dir string

// DefaultDir returns the user's state folder for illu.
func DefaultDir() (Dir, error) { panic("unwritten") }

// A Workspace is what comes back when a project is opened again. Paths are absolute.
type Workspace struct {
	Main        string
	Args        []string
	Files       []OpenFile
	Active      string
	Breakpoints []debugger.Spec
	Watches     []string
}

// An OpenFile is a file with its cursor, as in interp.Pos.
type OpenFile struct {
	Path      string
	Line, Col int
}

// LoadWorkspace returns a project folder's workspace, empty if it has none. Show an error and go on.
func (d Dir) LoadWorkspace(project string) (Workspace, error) { panic("unwritten") }

// SaveWorkspace stores a project folder's workspace.
func (d Dir) SaveWorkspace(project string, w Workspace) error { panic("unwritten") }

// A Draft is a buffer's unsaved text.
type Draft struct {
	Path      string // "" for a buffer with no name
	Base      string // the textfile.File.Digest that the edits began from
	Line, Col int
	Text      fmt.Stringer // a buffer.Snapshot; read on another goroutine
}

// An Orphan is a draft whose owner is gone.
type Orphan struct {
	Draft
	Written time.Time
}

// A Recovery keeps one instance's drafts. It is safe for concurrent use.
type Recovery struct{ _ int }

// Recovery starts the writer for a project folder. report hears of its failures, on another goroutine; it may be nil.
func (d Dir) Recovery(project string, report func(error)) *Recovery { panic("unwritten") }

// Keep has the draft of buffer id written soon. It never waits, so call it after every edit.
func (r *Recovery) Keep(id int, draft Draft) { panic("unwritten") }

// Drop has the draft of buffer id removed, after a save or a discard. It never waits.
func (r *Recovery) Drop(id int) { panic("unwritten") }

// Flush returns when all that was kept or dropped is on disk.
func (r *Recovery) Flush() error { panic("unwritten") }

// Close flushes and stops. Drafts that were not dropped become orphans.
func (r *Recovery) Close() error { panic("unwritten") }

// Orphans returns the project's orphans and those of files below it, newest first, and reserves them for this instance. The error names unreadable ones; the list holds even then.
func (r *Recovery) Orphans() ([]Orphan, error) { panic("unwritten") }

// Adopt makes an orphan the draft of buffer id.
func (r *Recovery) Adopt(o Orphan, id int) error { panic("unwritten") }

// Discard removes an orphan. One that is neither adopted nor discarded is offered next time.
func (r *Recovery) Discard(o Orphan) error { panic("unwritten") }
