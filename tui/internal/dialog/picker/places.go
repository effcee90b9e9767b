package picker

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// Outline returns a picker of a file's declarations, which starts at the one that
// the cursor is in or after. Choosing reveals it.
func Outline(shell ui.Shell, symbols []interp.Symbol, cursor interp.Pos) *Picker {
	items := make([]item, len(symbols))
	start, kindWidth := 0, 0
	for _, symbol := range symbols {
		kindWidth = max(kindWidth, len(symbol.Kind))
	}
	for i, symbol := range symbols {
		it := place(shell, symbol, cursor)
		it.lead = cells.Text(themes.Muted, fmt.Sprintf("%-*s  ", kindWidth, symbol.Kind))
		it.text, it.muted = symbol.Name, len(symbol.Name)
		if _, rest, named := strings.Cut(symbol.Signature, symbol.Name+"("); named {
			it.text += "(" + rest
		}
		items[i] = it
		if symbol.Pos.Line <= cursor.Line {
			start = i
		}
	}
	p := &Picker{shell: shell, title: "Outline", prompt: "Type a name", verb: "go there", rows: len(items)}
	if len(items) == 0 {
		p.empty = "This file declares nothing yet."
	}
	p.offer(among(items, true))
	p.list.Reveal(start)
	return p
}

// Related returns a picker of numbered places, whose order means something and is
// kept. Choosing reveals one.
func Related(shell ui.Shell, title string, places []interp.Symbol, cursor interp.Pos) *Picker {
	items := make([]item, len(places))
	digits := len(strconv.Itoa(len(places)))
	for i, symbol := range places {
		it := place(shell, symbol, cursor)
		it.lead = cells.Text(themes.Muted, fmt.Sprintf("%*d  ", digits, i+1))
		it.text, it.code = cmp.Or(symbol.Signature, symbol.Name), true
		items[i] = it
	}
	p := &Picker{shell: shell, title: title, prompt: "Type to narrow the list", verb: "go there", rows: len(items)}
	if len(items) == 0 {
		p.empty = "There are none."
	}
	p.offer(among(items, false))
	return p
}

func place(shell ui.Shell, symbol interp.Symbol, cursor interp.Pos) item {
	where := ":" + strconv.Itoa(symbol.Pos.Line)
	if symbol.Pos.File != cursor.File {
		where = filepath.Base(symbol.Pos.File) + where
	}
	return item{
		right:  cells.Text(themes.Muted, where),
		detail: cmp.Or(symbol.Doc, symbol.Signature),
		choose: func() { shell.Reveal(symbol.Pos) },
	}
}
