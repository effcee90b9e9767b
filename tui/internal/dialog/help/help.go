// Package help shows the keys and the symbols, and any row in full.
package help

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// keyWidth is the width of the column of keys and symbols.
const keyWidth = 15

func entry(key cells.Line, meaning string) dialog.Item {
	line := cells.Line{}.Pad(2).Join(key.Add(themes.Text, " ").Pad(keyWidth)).Add(themes.Text, meaning)
	return dialog.Item{Lines: []cells.Line{line}, Hang: keyWidth}
}

// Show opens the help for a whole table of keys, in the order that suits the mode.
func Show(shell ui.Shell, table *keys.Map, editing bool) {
	var items []dialog.Item
	if !editing {
		items = append(items, overview(table))
	}
	for _, context := range shell.Keys().Contexts() {
		items = append(items, dialog.Lines(cells.Text(themes.Strong, string(context))))
		for _, b := range table.In(context) {
			key := cells.Text(themes.Muted, table.Key(keys.Palette)+" …")
			if labels := b.Labels(); len(labels) > 0 {
				key = cells.Text(themes.Accent, labels[0]).Add(themes.Muted, " "+strings.Join(labels[1:], " "))
			}
			items = append(items, entry(key, b.Description))
		}
		items = append(items, dialog.Gap())
	}
	dialog.Show(shell, "Help", slices.Concat(items, endings(shell.Words()), symbols(shell.Words()))...)
}

// overview is the keys that hold everywhere, in columns that fit a small screen.
func overview(table *keys.Map) dialog.Item {
	const width = 19
	var rows []cells.Line
	for x, contexts := range [][]keys.Context{{keys.Forward}, {keys.Backward}, {keys.Breakpoints, keys.Inspecting}, {keys.Screen}} {
		var column []cells.Line
		for _, context := range contexts {
			column = append(column, cells.Text(themes.Strong, string(context)))
			for _, b := range table.In(context) {
				column = append(column, cells.Text(themes.Accent, b.Help().Key).Add(themes.Text, " "+b.Help().Desc))
			}
		}
		for y, line := range column {
			if y == len(rows) {
				rows = append(rows, nil)
			}
			rows[y] = rows[y].Pad(x * width).Join(line)
		}
	}
	return dialog.Item{Lines: append(rows, nil), Table: true}
}

// endings explains the verdicts and outcomes that a language has. Those without a
// general meaning say all by their names.
func endings(words interp.Words) []dialog.Item {
	items := []dialog.Item{dialog.Lines(cells.Text(themes.Strong, "Verdicts and outcomes"))}
	for _, ending := range []struct{ word, meaning string }{
		{"handled", "It ran and met the goal"},
		{"accepted", "It fitted, and was taken"},
		{"skipped", "Its parameters or its guard did not fit"},
		{"declined", "It ran, and its result did not count"},
		{"continued", "It passed the goal on to the next"},
		{"stored", "It kept a failure for later"},
		{"rejected", "It did not fit"},
		{"dropped", "It was held back"},
		{"halted", "It ended the resolution with no result"},
		{"timed_out", ""},
		{"failed", ""},
		{"unreached", "The resolution ended before its turn"},
		{"fallback", "Only the fallback met the goal"},
		{"unhandled", "Nothing met the goal"},
	} {
		used := slices.Contains(trace.Choices("verdict", words), ending.word) || slices.Contains(trace.Choices("outcome", words), ending.word)
		if meaning := cmp.Or(words.Meanings[ending.word], ending.meaning); used && meaning != "" {
			items = append(items, entry(ui.Signed(ending.word), meaning))
		}
	}
	return items
}

func symbols(words interp.Words) []dialog.Item {
	glyph := func(spec debugger.Spec) cells.Line { return ui.BreakpointGlyph(debugger.Breakpoint{Spec: spec}) }
	return []dialog.Item{
		dialog.Gap(),
		dialog.Lines(cells.Text(themes.Strong, "Symbols")),
		entry(cells.Text(themes.Caution, "▶ ▷"), "The step about to run; the line of a calling frame"),
		entry(glyph(debugger.Spec{}).Add(themes.Text, " ").Join(glyph(debugger.Spec{Hit: 1})), "A breakpoint; one with a condition or a count"),
		entry(glyph(debugger.Spec{Intent: "*"}), words.Say("{A goal} breakpoint; on the timeline, a resolution")),
		entry(glyph(debugger.Spec{Log: "text"}), "A logpoint"),
		entry(glyph(debugger.Spec{Disabled: true}), "A breakpoint that is off, or can never stop"),
		entry(cells.Text(themes.Bad, "✗ ").Add(themes.Caution, "▲"), "An error; a warning"),
		entry(cells.Text(themes.Caution, "●"), "After a file's name: it has unsaved changes"),
		entry(cells.Text(themes.Caution, "*"), "A value that changed since the last stop"),
		entry(cells.Text(themes.Muted, "p").Add(themes.Strong, "5+2"), "In the trace: a priority of 5, and a score of 2"),
		entry(cells.Text(themes.Muted, "was … in #3"), "In the source: a verdict in resolution 3, which has ended"),
		entry(cells.Text(themes.Text, "{id: 7, …}"), "A record, by the field that tells it from its neighbours"),
		entry(cells.Text(themes.Muted, "…"), "Text that is cut"),
	}
}

// inspectLimit is how much of a value is shown at once. Its parts have the rest.
const inspectLimit = 64 << 10

// Inspect shows what the cursor is on, with nothing cut.
func Inspect(shell ui.Shell, subject ui.Subject) {
	show := func() { dialog.Show(shell, "In full", dialog.Lines(subject.Text...)) }
	switch {
	case subject.Expr != "":
		shell.Interject(func(_ context.Context, s *debugger.Session) func() {
			value, err := s.Eval(subject.Expr)
			if err != nil {
				return show
			}
			lines := []cells.Line{cells.Text(themes.Muted, strings.TrimSuffix(value.Type()+", "+value.Size(), ", "))}
			for line := range strings.SplitSeq(value.Text(inspectLimit), "\n") {
				lines = append(lines, cells.Text(themes.Text, line))
			}
			return func() { dialog.Show(shell, subject.Expr, dialog.Lines(lines...)) }
		})
	case len(subject.Text) > 0:
		show()
	}
}
