package files

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

// OfferRecovery asks about the unsaved text that an earlier illu left behind, if any.
func (m *Manager) OfferRecovery() {
	orphans, err := m.space.Recovery.Orphans()
	m.fail(err)
	if len(orphans) == 0 {
		return
	}
	var names []string
	for _, o := range orphans {
		names = append(names, document.Short(o.Path)+" ("+o.Written.Local().Format(time.DateTime)+")")
	}
	m.ask("Unsaved text was found", "illu ended with changes that were not saved in "+strings.Join(names, ", ")+".",
		dialog.Option("Recover it", func() {
			m.shell.Notify(themes.Good, "Recovered. "+m.shell.Keys().Label(keys.Save)+" saves it, and "+m.shell.Keys().Label(keys.Undo)+" goes back to what is on disk.")
			for _, o := range orphans {
				m.fail(m.docs.Recover(o, m.homeOf(o)))
			}
			m.shell.Edit(interp.Pos{File: m.docs.Active().Name})
		}),
		dialog.Option("Ask me next time", func() {}),
		dialog.Option("Discard it", func() {
			for _, o := range orphans {
				m.fail(m.space.Recovery.Discard(o))
			}
		}))
}

// homeOf is a draft's own file, unless that holds another draft or cannot be opened.
// Then it is a new one beside it.
func (m *Manager) homeOf(o store.Orphan) string {
	if doc, err := m.docs.Open(o.Path); err == nil && !doc.Modified() {
		return o.Path
	}
	extension := filepath.Ext(o.Path)
	return fmt.Sprintf("%s.recovered-%s%s", strings.TrimSuffix(o.Path, extension), o.Written.Local().Format("150405.000"), extension)
}
