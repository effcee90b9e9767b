package tui

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/tui/internal/keys"
)

var update = flag.Bool("update", false, "rewrite docs/keys.md")

const pagePath = "../docs/keys.md"

const pageHead = `# Keys

<!-- Written by: go test ./tui -run TestKeysPage -update -->

Press ` + "`?`" + ` in the IDE for this list, and see [the screen](screen.md) for a tour. A capital is the letter with Shift. In the
[editor](editing.md) letters are text, so there an action has only its other keys.

` + "`Ctrl-P`" + ` finds an action by its name. That reaches those with no key, and those whose key your terminal keeps to itself. The last
column is the action's name in the [settings](settings.md). In a [lesson](teaching.md), its keys replace their usual meanings.
The terms here are IlluLang's; the IDE uses those of the program's language.
`

func TestKeysPageIsCurrent(t *testing.T) {
	var page strings.Builder
	page.WriteString(pageHead)
	m := defaultKeys()
	m.Reword(illulang.Language{}.Info().Words)
	for _, context := range m.Contexts() {
		fmt.Fprintf(&page, "\n## %s\n\n| Keys | Does | Name |\n| --- | --- | --- |\n", context)
		for _, b := range m.In(context) {
			labels := strings.TrimPrefix("`"+strings.Join(b.Labels(), "` `")+"`", "``")
			fmt.Fprintf(&page, "| %s | %s | `%s` |\n", labels, b.Description, b.Action)
		}
	}
	if *update {
		if err := os.WriteFile(pagePath, []byte(page.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(pagePath); err != nil || string(got) != page.String() {
		t.Errorf("docs/keys.md is stale (%v); run go test ./tui -run TestKeysPage -update", err)
	}
}

func defaultKeys() *keys.Map { return new(model).actions() }

func TestEveryActionHasAHandler(t *testing.T) {
	for _, b := range defaultKeys().Bindings() {
		if b.Handler == nil {
			t.Errorf("%s has no handler", b.Action)
		}
	}
}

func TestNoKeyHidesAnother(t *testing.T) {
	m := defaultKeys()
	for _, b := range defaultKeys().Bindings() {
		if displaced, err := m.Rebind(b.Action, b.Keys()); err != nil || len(displaced) > 0 {
			t.Errorf("the keys of %s: %v, and they displace %v", b.Action, err, displaced)
		}
	}
}

func TestEachActionHasOneRowAndCanBeReachedInTmux(t *testing.T) {
	risky := regexp.MustCompile(`alt\+|^esc$|^ctrl\+b$|f\d+$`)
	var seen []keys.Action
	for _, b := range defaultKeys().Bindings() {
		if slices.Contains(seen, b.Action) {
			t.Errorf("%s has two rows", b.Action)
		}
		seen = append(seen, b.Action)
		if !b.InPalette() && (len(b.Keys()) == 0 || risky.MatchString(b.Keys()[0])) {
			t.Errorf("%s needs %v, which tmux or the terminal may keep", b.Action, b.Keys())
		}
	}
}

func TestTheEditorKeepsItsOwnKeysAndAllText(t *testing.T) {
	editing := defaultKeys().WhileEditing()
	for action, want := range map[keys.Action]string{keys.Quit: "Ctrl-Q", keys.ToggleBreakpoint: "Ctrl-K", keys.Suspend: "", keys.Why: "", keys.Undo: "Ctrl-Z", keys.Close: "q"} {
		if got := editing.Key(action); got != want {
			t.Errorf("%s is on %q, want %q", action, got, want)
		}
	}
}

func TestRebind(t *testing.T) {
	m := defaultKeys()
	displaced, err := m.Rebind(keys.Step, []string{"n", "Shift+Ctrl+Right", "shift+x", "Ctrl-B"})
	if got := m.Binding(keys.Step).Keys(); err != nil || !slices.Equal(got, []string{"n", "ctrl+shift+right", "X", "ctrl+b"}) {
		t.Errorf("step is on %q: %v", got, err)
	}
	if !slices.Equal(displaced, []keys.Action{keys.Next}) || m.Key(keys.Next) != "F10" {
		t.Errorf("displaced %v, and next is on %s", displaced, m.Key(keys.Next))
	}
	for name, want := range map[string]string{"ctrl+banana": "no key", "cntrl+s": "no key", "": "no key", "z": "is text"} {
		if _, err := m.Rebind(keys.Undo, []string{"f2", name}); err == nil || !strings.Contains(err.Error(), want) || m.Key(keys.Undo) != "Ctrl-Z" {
			t.Errorf("%q: %v, and undo is on %s", name, err, m.Key(keys.Undo))
		}
	}
}

func TestAnActionWithoutAKeyIsNamedByThePalette(t *testing.T) {
	m := defaultKeys()
	if got := m.Label(keys.NextResolution); got != "]" {
		t.Errorf("in the debugger it is %q", got)
	}
	if got := m.WhileEditing().Label(keys.NextResolution); got != "“Next resolution” under Ctrl-P" {
		t.Errorf("in the editor it is %q", got)
	}
}
