package store

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// An Orphan is a draft whose owner is gone.
type Orphan struct {
	Draft
	Written time.Time

	name string
}

type draftText string

func (t draftText) String() string { return string(t) }

// lockGrace is how long a lock file with no drafts is left alone, since its
// owner may be about to lock it.
const lockGrace = time.Hour

// Orphans returns the project's orphans and those of files below its folder,
// newest first, and reserves them for this instance. One that is neither adopted
// nor discarded is offered again next time. The error names the files that could
// not be read, and the list holds even then.
func (r *Recovery) Orphans() ([]Orphan, error) {
	r.disk.Lock()
	defer r.disk.Unlock()
	drafts, err := r.draftsByOwner()
	var orphans []Orphan
	for owner, names := range drafts {
		claimed, failed := r.claimFrom(owner, names)
		orphans, err = append(orphans, claimed...), errors.Join(err, failed)
	}
	slices.SortFunc(orphans, func(a, b Orphan) int { return b.Written.Compare(a.Written) })
	return orphans, err
}

// draftsByOwner also lists the owners that have left only an old lock file.
func (r *Recovery) draftsByOwner() (map[string][]string, error) {
	if r.dir == "" {
		return nil, nil
	}
	entries, err := os.ReadDir(r.dir.path(recoveryFolder))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, failure("read", r.dir.path(recoveryFolder), err)
	}
	drafts := map[string][]string{}
	for _, entry := range entries {
		owner, _, _ := strings.Cut(entry.Name(), ".")
		switch filepath.Ext(entry.Name()) {
		case ".json":
			drafts[owner] = append(drafts[owner], recoveryFolder+"/"+entry.Name())
		case ".lock":
			if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > lockGrace && drafts[owner] == nil {
				drafts[owner] = []string{}
			}
		}
	}
	delete(drafts, r.owner)
	return drafts, nil
}

// claimFrom takes the drafts that concern this project, if their owner is gone.
func (r *Recovery) claimFrom(owner string, names []string) (orphans []Orphan, err error) {
	lock := r.lockOf(owner)
	if gone, err := lock.TryLock(); err != nil {
		return nil, failure("lock", lock.Path(), err)
	} else if !gone {
		return nil, nil
	}
	defer release(lock)
	for _, name := range names {
		draft, failed := draftFormat.Read(r.dir, name)
		if failed == nil && r.concerns(draft) {
			var orphan Orphan
			orphan, failed = r.claim(name, draft)
			if failed == nil {
				orphans = append(orphans, orphan)
			}
		}
		if !errors.Is(failed, fs.ErrNotExist) { // or another instance was quicker
			err = errors.Join(err, failed)
		}
	}
	return orphans, err
}

func (r *Recovery) concerns(draft storedDraft) bool {
	if string(draft.Project) == r.project {
		return true
	}
	if draft.Path == "" {
		return false
	}
	// The file itself may be a link that leads out of the project.
	below, err := filepath.Rel(r.project, canonical(filepath.Dir(string(draft.Path))))
	return err == nil && filepath.IsLocal(below)
}

// claim renames a draft to be this instance's, which only one can do.
func (r *Recovery) claim(name string, draft storedDraft) (Orphan, error) {
	if err := r.takeLock(); err != nil {
		return Orphan{}, err
	}
	own := draftName(r.owner, rand.Text())
	if err := os.Rename(r.dir.path(name), r.dir.path(own)); err != nil {
		return Orphan{}, failure("recover", r.dir.path(name), err)
	}
	return Orphan{
		Draft:   Draft{Path: string(draft.Path), Base: draft.Base, Line: draft.Line, Col: draft.Col, Text: draftText(draft.Text)},
		Written: draft.Written, name: own,
	}, nil
}

// Adopt makes an orphan the draft of buffer id. Its text is on disk throughout.
func (r *Recovery) Adopt(o Orphan, id int) error {
	r.Keep(id, o.Draft)
	if err := r.Flush(); err != nil {
		return err
	}
	return r.Discard(o)
}

// Discard removes an orphan.
func (r *Recovery) Discard(o Orphan) error {
	r.disk.Lock()
	defer r.disk.Unlock()
	if r.isClosed() {
		return fs.ErrClosed // it is no longer this instance's to remove
	}
	return r.remove(o.name)
}
