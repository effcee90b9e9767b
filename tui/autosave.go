package tui

import (
	"time"

	"github.com/illu-ide/illu/themes"
)

// autosaveInterval is the time between two rounds of an autosaver.
const autosaveInterval = time.Second

// An autosaver stores the workspace, and notices files that other programs have changed.
type autosaver struct {
	*model
	warned bool // the user has been told that the state folder fails
}

// round does the work once, and sets the timer for the next time.
func (a *autosaver) round() {
	a.lesson.Autosave()
	if write := a.space.Remember(a.breakpoints.OnDisk()); write != nil {
		a.Quietly(func() func() {
			err := write()
			return func() { a.warnOnce(err) }
		})
	}
	a.files.Poll(a.Build().Sources, func() { a.After(autosaveInterval, a.round) })
}

// warnOnce tells of the first failure of the state folder.
func (a *autosaver) warnOnce(err error) {
	if err != nil && !a.warned {
		a.warned = true
		a.Notify(themes.Caution, "Unsaved text and breakpoints may not come back next time: "+err.Error())
	}
}
