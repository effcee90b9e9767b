package files

import (
	"fmt"

	"github.com/kballard/go-shellquote"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// makeMain also undoes itself.
func (c *Clerk) makeMain(doc *document.Document) {
	run := c.shell.Keys().Label(keys.Run)
	c.space.Pinned = !c.space.Pinned || c.docs.Find(c.space.Main) != doc
	defer c.docs.Changed() // the problems are now another program's
	if !c.space.Pinned {
		c.shell.Notify(themes.Info, run+" again runs the file that you edit, or the one that imports it.")
		return
	}
	c.shell.Notify(themes.Info, run+" now runs "+doc.Name+", whichever file you edit.")
	c.fail(c.space.SetMain(doc.Name))
}

// askArguments first finds the program that the document would run.
func (c *Clerk) askArguments(doc *document.Document) {
	compile := c.space.BuilderFor(doc)
	c.shell.Background(func() func() {
		build, err := compile()
		return func() {
			if err == nil {
				err = c.space.SetMain(build.Sources[0].Name)
			}
			c.fail(err)
			dialog.Ask(c.shell, dialog.Question{
				Title: "Arguments of " + c.space.Main, Text: shellquote.Join(c.space.Args...),
				Help: "Type them as in a shell, with quotes around spaces. They hold from the next run.", Answer: c.setArguments,
			})
		}
	})
}

func (c *Clerk) setArguments(text string, retry func(error)) {
	args, err := shellquote.Split(text)
	if err != nil {
		retry(fmt.Errorf("these cannot be read: %w", err))
		return
	}
	c.space.Args = args
	c.shell.Notify(themes.Info, c.shell.Keys().Label(keys.Run)+" runs it with these arguments.")
}
