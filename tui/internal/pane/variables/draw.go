package variables

import (
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// hasHeading reports whether row i begins a scope, in a pane with rows to spare.
func (p *Pane) hasHeading(i int) bool {
	row, ok := p.row(i)
	above, known := p.row(i - 1)
	return ok && p.list.Height() >= 8 && (i == 0 || known && above.Scope != row.Scope)
}

// Draw shows the rows in view.
func (p *Pane) Draw(area cells.Area, focused bool) ui.Caption {
	snapshot := p.shell.Snapshot()
	if snapshot.Variables.Total == 0 && snapshot.Reason != debugger.ReasonRunning {
		ui.Placeholder(area, "No variables yet.")
	}
	names := p.nameWidth(area)
	selected, isSelected := p.selected()
	p.list.Draw(area, func(rows cells.Area, i int) {
		row, ok := p.row(i)
		if !ok {
			return
		}
		if p.hasHeading(i) {
			rows.From(1).Put(cells.Text(themes.Muted, row.Scope))
			rows = rows.Below(1)
		}
		if focused && isSelected && i == p.list.Cursor {
			rows.Wash(themes.Selection)
		}
		p.drawRow(rows, row, names)
	})
	caption := ui.Caption{Position: p.list.Position(), Note: p.query.Caption()}
	switch {
	case p.awaited != "":
		caption = ui.Caption{Note: cells.Text(themes.Muted, "not yet: ").Add(themes.Text, p.awaited)}
	case focused && isSelected && p.query != "" && selected.Depth > 0: // the rows above it may be out of view
		caption = ui.Caption{Note: cells.Text(themes.Muted, selected.Expr)}
	case focused && isSelected:
		facts := slices.DeleteFunc([]string{selected.Type, selected.Size, selected.Scope}, func(fact string) bool { return fact == "" })
		caption.Note = cells.Text(themes.Muted, strings.Join(facts, " · "))
	}
	return caption
}

// nameWidth is where the values of the outermost rows line up.
func (p *Pane) nameWidth(area cells.Area) int {
	width := 0
	for _, row := range p.shell.Snapshot().Variables.Rows {
		if w := cells.Width(row.Name); row.Depth == 0 && w <= area.Width()/3 {
			width = max(width, w)
		}
	}
	return width
}

func (p *Pane) drawRow(area cells.Area, row debugger.VariableRow, names int) {
	fold, role := " ", themes.Strong
	switch {
	case row.Expanded:
		fold = "▾"
	case row.Expandable:
		fold = "▸"
	}
	switch {
	case row.Changed:
		role = themes.Caution
	case isWatch(row):
		role = themes.Info
	case row.Depth > 0:
		role = themes.Text
	}
	if row.Depth > 0 {
		names = 0
	}
	changed := " "
	if row.Changed {
		changed = "*"
	}
	name := cells.Text(role, row.Name).Cut(area.Width()/2).Add(themes.Caution, changed).Pad(names + 1)
	lead := cells.Line{}.Pad(min(2*row.Depth, area.Width()/3)).Add(themes.Muted, fold+" ").Join(p.query.Mark(name)).Add(themes.Text, " ")
	p.drawValue(area.From(area.Put(lead)), row, area.Width()*2/5)
}

// drawValue shows the type only if the value leaves room for it. A value that is cut has
// its size beside it, in at most sizeWidth, unless that would hide a record's naming field.
func (p *Pane) drawValue(area cells.Area, row debugger.VariableRow, sizeWidth int) {
	room := area.Width() - value(row).WidthUpTo(area.Width())
	size := cells.Text(themes.Muted, " "+shortSize(row.Size, sizeWidth)+" ")
	fields, _ := trace.Fields(row.Value)
	crowded := len(fields) > 0 && cells.Width(trace.Shorten(row.Value, 0, nil))+size.Width() > area.Width()
	switch {
	case room < 0 && row.Size != "" && !crowded:
		area = area.PutRight(size)
	case cells.Width(row.Type)+2 <= room:
		area.PutRight(cells.Text(themes.Muted, row.Type+" "))
	}
	row.Value = trace.Shorten(row.Value, area.Width(), nil)
	area.Put(p.query.Mark(value(row)))
}

// shortSize rounds a size such as "10485760 characters", and then drops its unit,
// until it fits in width.
func shortSize(size string, width int) string {
	digits, unit, _ := strings.Cut(size, " ")
	n, err := strconv.ParseFloat(digits, 64)
	if err != nil || cells.Width(size) <= width {
		return size
	}
	for _, prefix := range []string{"k", "M", "G"} {
		if n >= 999.5 {
			n /= 1000
			digits = strconv.FormatFloat(n, 'g', 3, 64) + prefix
		}
	}
	size = digits + " " + unit
	if cells.Width(size) <= width {
		return size
	}
	return "(" + digits + ")"
}

func value(row debugger.VariableRow) cells.Line {
	if row.Problem != "" {
		return cells.Text(themes.Muted, "✗ "+row.Problem)
	}
	return ui.Value(row.Value)
}
