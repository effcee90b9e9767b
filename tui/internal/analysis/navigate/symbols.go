package navigate

import (
	"cmp"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/prose"
	"github.com/illu-ide/illu/tui/internal/ui"
)

func chooseSymbol(shell ui.Shell, title string, symbols []interp.Symbol, use func(interp.Symbol)) {
	var items []dialog.Item
	for _, symbol := range symbols {
		line := cells.Text(themes.Strong, symbol.Name).Add(themes.Muted, "  "+symbol.Kind)
		items = append(items, dialog.Choice(line, func() { use(symbol) }))
	}
	dialog.Show(shell, title, items...)
}

// ShowDocumentation explains a symbol in a dialog, for where there is no cursor to do it at.
func ShowDocumentation(shell ui.Shell, symbol interp.Symbol) {
	lines := []cells.Line{shell.Highlight(cmp.Or(symbol.Signature, symbol.Name))}
	for line := range strings.Lines(symbol.Doc) {
		lines = append(lines, prose.Inline(strings.TrimSuffix(line, "\n")))
	}
	dialog.Show(shell, symbol.Name+" · "+symbol.Kind, dialog.Lines(lines...))
}
