package files

import (
	"fmt"

	"github.com/kballard/go-shellquote"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// MakeMain makes a document the file that runs.
func (m *Manager) MakeMain(doc *document.Document) {
	run := m.shell.Keys().Label(keys.Run)
	m.space.Pinned = !m.space.Pinned || m.docs.Find(m.space.Main) != doc
	defer m.docs.Changed() // the problems are now another program's
	if !m.space.Pinned {
		m.shell.Notify(themes.Info, run+" again runs the file that you edit, or the one that imports it.")
		return
	}
	m.shell.Notify(themes.Info, run+" now runs "+doc.Name+", whichever file you edit.")
	m.fail(m.space.SetMain(doc.Name))
}

// AskArguments asks for the script's arguments.
func (m *Manager) AskArguments(doc *document.Document) {
	compile := m.space.BuilderFor(doc)
	m.shell.Background(func() func() {
		build, err := compile()
		return func() {
			if err == nil {
				err = m.space.SetMain(build.Sources[0].Name)
			}
			m.fail(err)
			dialog.Ask(m.shell, dialog.Question{
				Title: "Arguments of " + m.space.Main, Text: shellquote.Join(m.space.Args...),
				Help: "Type them as in a shell, with quotes around spaces. They hold from the next run.", Answer: m.setArguments,
			})
		}
	})
}

func (m *Manager) setArguments(text string, retry func(error)) {
	args, err := shellquote.Split(text)
	if err != nil {
		retry(fmt.Errorf("these cannot be read: %w", err))
		return
	}
	m.space.Args = args
	m.shell.Notify(themes.Info, m.shell.Keys().Label(keys.Run)+" runs it with these arguments.")
}
