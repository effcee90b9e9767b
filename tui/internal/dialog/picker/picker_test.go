package picker

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui/uitest"
	"github.com/illu-ide/illu/tui/internal/workspace/project"
)

func screen(p *Picker, width, height int) string {
	return uitest.Screen(width, height, func(a cells.Area) { p.Draw(a, true) })
}

// found lists a picker's rows, with the matched characters in brackets.
func found(p *Picker) string {
	var rows []string
	for _, it := range p.found {
		row := it.lead.String()
		for _, span := range marked(cells.Text(themes.Text, it.text), it.marks) {
			if span.Style.Role == themes.Accent {
				span.Text = "[" + span.Text + "]"
			}
			row += span.Text
		}
		rows = append(rows, strings.ReplaceAll(row, "][", ""))
	}
	return strings.Join(rows, ", ")
}

func TestMatching(t *testing.T) {
	items := []item{{text: "Pause: stop", muted: 5}, {text: "setup"}, {text: "misstep"}, {text: "go to step"}, {text: "Step"}, {text: "Ünïcode"}}
	for query, want := range map[string]string{
		"step":    "[Step], go to [step], mis[step]",
		"stp":     "[s]e[t]u[p], mi[s]s[t]e[p], go to [st]e[p], [St]e[p]",
		"stop":    "Pause: [stop]",
		"step GO": "[go] to [step]",
		"üc":      "[Ü]nï[c]ode",
		"zebra":   "",
	} {
		p := &Picker{}
		p.Insert(query)
		p.offer(among(items, true))
		if found(p) != want {
			t.Errorf("%q finds %q, want %q", query, found(p), want)
		}
	}
}

func TestPaletteFindsEveryActionByName(t *testing.T) {
	shell := &uitest.Shell{}
	for _, b := range shell.Keys().Bindings() {
		if b.InPalette() {
			var done keys.Action
			p := Palette(shell, func(keys.Binding) string { return "" }, func(b keys.Binding) { done = b.Action })
			p.Insert(strings.ReplaceAll(string(b.Action), "-", " "))
			row := strings.Split(screen(p, 78, 19), "\n")[head]
			p.Do(keys.Submit)
			if done != b.Action || !strings.HasSuffix(row, b.Help().Key) {
				t.Errorf("typing %s did %s, from the row %q", b.Action, done, row)
			}
		}
	}
}

func TestAnUnavailableActionSaysWhy(t *testing.T) {
	shell := &uitest.Shell{}
	p := Palette(shell, func(keys.Binding) string { return "Not now." }, func(keys.Binding) { t.Error("it was done") })
	shell.Open(p)
	p.Do(keys.Submit)
	if shell.Dialog == nil || shell.Notice != "Not now." || !strings.Contains(screen(p, 78, 19), "⊘ Not now.") {
		t.Errorf("the notice is %q, under\n%s", shell.Notice, screen(p, 78, 19))
	}
	for size := range 30 {
		screen(p, size, size/2)
		p.Do(keys.PageDown)
	}
}

func TestPlaces(t *testing.T) {
	var symbols []interp.Symbol
	for i, guard := range []string{"when retour", "when false", "when tour"} {
		pos := interp.Pos{File: []string{"main.ilu", "lib/more.ilu"}[i/2], Line: 10 * (i + 1)}
		symbols = append(symbols, interp.Symbol{Name: "go", Kind: "intent", Signature: "intent go() " + guard, Doc: fmt.Sprint("Doc ", i), Pos: pos})
	}
	shell, cursor := &uitest.Shell{}, interp.Pos{File: "main.ilu", Line: 25}
	p := Related(shell, "Handlers", symbols, cursor)
	p.Insert("tour")
	const want = `  tour
────────────────────────────────────────────
› 1  intent go() when retour            :10
  3  intent go() when tour      more.ilu:30

────────────────────────────────────────────
  Doc 0
`
	if got := screen(p, 44, 8); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	p.Click(image.Pt(4, 0))
	p.Click(image.Pt(4, 3))
	if shell.Revealed != symbols[2].Pos {
		t.Errorf("a click went to %v", shell.Revealed)
	}
	Outline(shell, symbols, cursor).Do(keys.Submit)
	if shell.Revealed != symbols[1].Pos {
		t.Errorf("the outline started at %v", shell.Revealed)
	}
}

func TestFinder(t *testing.T) {
	root := t.TempDir()
	for _, name := range []string{"main.ilu", "maps.ilu", ".hidden"} {
		if err := os.WriteFile(filepath.Join(root, name), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for query, want := range map[string]struct{ rows, chosen string }{
		"":         {"draft.ilu, main.ilu, maps.ilu", "draft.ilu"},
		"map":      {"[map]s.ilu, + Create map.ilu", "maps.ilu"},
		"maps":     {"[maps].ilu", "maps.ilu"},
		"draft":    {"[draft].ilu", "draft.ilu"},
		"lib/geo":  {"+ Create lib/geo.ilu", "lib/geo.ilu"},
		"notes.md": {"+ Create notes.md", "notes.md"},
		".hidden":  {".hidden", ".hidden"},
	} {
		var chosen string
		f := NewFinder(&uitest.Shell{}, Files{
			Root: root, Open: []OpenFile{{Path: filepath.Join(root, "draft.ilu")}}, Extension: ".ilu", Choose: func(path string) { chosen = path },
		})
		f.Insert(query)
		f.SetListing(project.List(root, []string{".ilu"}))
		f.Do(keys.Submit)
		if found(f.Picker) != want.rows || chosen != filepath.Join(root, want.chosen) {
			t.Errorf("%q finds %q and opens %s, want %v", query, found(f.Picker), chosen, want)
		}
	}
}
