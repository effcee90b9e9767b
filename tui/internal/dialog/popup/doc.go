package popup

import (
	"cmp"
	"image"
	"path/filepath"
	"strconv"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Doc shows a symbol's signature and documentation. The zero value is hidden.
type Doc struct {
	shell  ui.Shell
	symbol interp.Symbol
}

// NewDoc returns the popup for a symbol.
func NewDoc(shell ui.Shell, symbol interp.Symbol) Doc {
	symbol.Signature = cmp.Or(symbol.Signature, symbol.Name)
	return Doc{shell, symbol}
}

// Shown reports whether there is anything to draw.
func (d Doc) Shown() bool { return d.shell != nil }

// Draw shows the popup within an area, beside the cursor.
func (d Doc) Draw(area cells.Area, cursor image.Point) {
	const widest, tallest = 72, 16
	if !d.Shown() {
		return
	}
	width := min(widest, area.Width()) - frame
	s := sideFor(area.Bounds(), cursor, len(describe(d.shell, d.symbol, width, tallest))+2)
	rows := describe(d.shell, d.symbol, width, min(tallest, s.room.Dy()-2))
	if len(rows) == 0 {
		return
	}
	note := d.symbol.Kind
	if pos := d.symbol.Pos; pos.Line > 0 {
		note += " · " + filepath.Base(pos.File) + ":" + strconv.Itoa(pos.Line)
	}
	used := cells.Width(note)
	for _, row := range rows {
		used = max(used, row.Width())
	}
	putRows(box(area.Within(s.place(cursor.X-frame/2, image.Pt(used+frame, len(rows)+2))), note), rows)
}
