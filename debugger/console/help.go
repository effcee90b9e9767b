package console

import (
	"context"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/interp"
)

const helpWidth = 78

func (c *console) help(_ context.Context, name string) error {
	if name != "" {
		return c.explain(name)
	}
	const column = 18
	for _, g := range groups() {
		c.printf("%s", g.title)
		for _, cmd := range g.commands {
			head := cmd.name()
			if names := strings.Fields(cmd.names); len(names) > 1 && len(head)+len(names[1]) < column-2 {
				head += ", " + names[1]
			}
			for _, line := range wrap(c.session.Words().Say(cmd.summary), helpWidth-column-2) {
				c.printf("  %-*s%s", column, head, line)
				head = ""
			}
		}
	}
	c.printf("`help COMMAND` shows its arguments.")
	return nil
}

func (c *console) explain(name string) error {
	cmd, err := lookUp(name)
	if err != nil {
		return err
	}
	c.printf("%s", cmd.usage())
	for _, line := range wrap(cmd.meaning(c.session.Words()), helpWidth-2) {
		c.printf("  %s", line)
	}
	if others := strings.Fields(cmd.names)[1:]; len(others) > 0 {
		c.printf("  Also: %s", strings.Join(others, ", "))
	}
	return nil
}

func (cmd command) meaning(words interp.Words) string {
	return words.Say(strings.TrimSpace(strings.ToUpper(cmd.summary[:1]) + cmd.summary[1:] + ". " + cmd.details))
}

func wrap(text string, width int) []string {
	return strings.Split(ansi.Wordwrap(text, width, ""), "\n")
}
