package source

import (
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
)

// values shows the variables that a line of code names, each in its share of a width.
func values(rows []debugger.VariableRow, code string, width int) cells.Line {
	const leastShare = 13
	var line cells.Line
	share := max(leastShare, width/max(len(rows), 1))
	for i, row := range rows {
		if i > 0 {
			line = line.Add(themes.Muted, ", ")
		}
		role := themes.Info
		if row.Changed {
			role = themes.Caution
		}
		value := shortValue(row, code, max(leastShare, share-cells.Width(row.Name+" = , ")))
		line = line.Add(themes.Muted, row.Name+" = ").Join(cells.Text(role, value).Cut(share))
	}
	return line
}

// shortValue shows a record that does not fit by one field: the one that the code
// reads, if it reads any.
func shortValue(row debugger.VariableRow, code string, width int) string {
	if cells.Width(row.Value) <= width {
		return row.Value
	}
	isRead := func(path string) bool { return strings.Contains(code, row.Name+"."+path) }
	oneField := trace.Shorten(row.Value, 0, isRead)
	return trace.Shorten(row.Value, min(width, cells.Width(oneField)), isRead)
}
