package picker

import (
	"strings"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// Palette returns a picker of the key table's commands. unavailable says why
// one cannot be done now, or returns "". Those that can come first.
func Palette(shell ui.Shell, unavailable func(keys.Binding) string, perform func(keys.Binding)) *Picker {
	var ready, disabled []item
	for _, b := range shell.Keys().Bindings() {
		if b.InPalette() {
			it := command(b)
			it.choose = func() { perform(b) }
			it.unavailable = unavailable(b)
			if it.unavailable == "" {
				ready = append(ready, it)
			} else {
				disabled = append(disabled, it)
			}
		}
	}
	p := &Picker{shell: shell, title: "Commands", prompt: "Type what you want to do", verb: "do it", rows: len(ready) + len(disabled)}
	p.offer(among(append(ready, disabled...), true))
	return p
}

func command(b keys.Binding) item {
	const nameWidth = 20
	name := b.Action.Title()
	it := item{
		text:   name + strings.Repeat(" ", max(0, nameWidth-len(name))+2) + b.Description,
		muted:  len(name),
		detail: string(b.Context) + ": " + b.Description + ".",
	}
	if labels := b.Labels(); len(labels) > 0 {
		it.right = cells.Text(themes.Accent, labels[0])
		if len(labels) > 1 {
			it.detail += " Also " + strings.Join(labels[1:], " or ") + "."
		}
	}
	return it
}
