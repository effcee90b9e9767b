package keys

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp/illulang"
)

var update = flag.Bool("update", false, "rewrite docs/keys.md")

const pagePath = "../../../docs/keys.md"

const pageHead = `# Keys

<!-- Written by: go test ./tui/internal/keys -update -->

Press ` + "`?`" + ` in the IDE for this list, and see [the screen](screen.md) for a tour. A capital is the letter with Shift. In the
[editor](editing.md) letters are text, so there an action has only its other keys.

` + "`Ctrl-P`" + ` finds an action by its name. That reaches those with no key, and those whose key your terminal keeps to itself. The last
column is the action's name in the [settings](settings.md). In a [lesson](teaching.md), its keys replace their usual meanings.
The terms here are IlluLang's; the IDE uses those of the program's language.
`

func TestPageIsCurrent(t *testing.T) {
	var page strings.Builder
	page.WriteString(pageHead)
	m := Default()
	m.Reword(illulang.Language{}.Info().Words)
	for _, context := range m.Contexts() {
		fmt.Fprintf(&page, "\n## %s\n\n| Keys | Does | Name |\n| --- | --- | --- |\n", context)
		for _, b := range m.In(context) {
			keys := strings.TrimPrefix("`"+strings.Join(b.Labels(), "` `")+"`", "``")
			fmt.Fprintf(&page, "| %s | %s | `%s` |\n", keys, b.Description, b.Action)
		}
	}
	if *update {
		if err := os.WriteFile(pagePath, []byte(page.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(pagePath); err != nil || string(got) != page.String() {
		t.Errorf("docs/keys.md is stale (%v); run go test ./tui/internal/keys -update", err)
	}
}

func TestNoKeyHidesAnother(t *testing.T) {
	m := Default()
	for _, b := range Default().bindings {
		if displaced, err := m.Rebind(b.Action, b.Keys()); err != nil || len(displaced) > 0 {
			t.Errorf("the keys of %s: %v, and they displace %v", b.Action, err, displaced)
		}
	}
}

func TestEachActionHasOneRowAndCanBeReachedInTmux(t *testing.T) {
	risky := regexp.MustCompile(`alt\+|^esc$|^ctrl\+b$|f\d+$`)
	var seen []Action
	for _, b := range Default().bindings {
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
	editing := Default().WhileEditing()
	for action, want := range map[Action]string{Quit: "Ctrl-Q", ToggleBreakpoint: "Ctrl-K", Suspend: "", Why: "", Undo: "Ctrl-Z", Close: "q"} {
		if got := editing.Key(action); got != want {
			t.Errorf("%s is on %q, want %q", action, got, want)
		}
	}
}

func TestRebind(t *testing.T) {
	m := Default()
	displaced, err := m.Rebind(Step, []string{"n", "Shift+Ctrl+Right", "shift+x", "Ctrl-B"})
	if got := m.Binding(Step).Keys(); err != nil || !slices.Equal(got, []string{"n", "ctrl+shift+right", "X", "ctrl+b"}) {
		t.Errorf("step is on %q: %v", got, err)
	}
	if !slices.Equal(displaced, []Action{Next}) || m.Key(Next) != "F10" {
		t.Errorf("displaced %v, and next is on %s", displaced, m.Key(Next))
	}
	for name, want := range map[string]string{"ctrl+banana": "no key", "cntrl+s": "no key", "": "no key", "z": "is text"} {
		if _, err := m.Rebind(Undo, []string{"f2", name}); err == nil || !strings.Contains(err.Error(), want) || m.Key(Undo) != "Ctrl-Z" {
			t.Errorf("%q: %v, and undo is on %s", name, err, m.Key(Undo))
		}
	}
}

func TestAnActionWithoutAKeyIsNamedByThePalette(t *testing.T) {
	m := Default()
	if got := m.Label(NextResolution); got != "]" {
		t.Errorf("in the debugger it is %q", got)
	}
	if got := m.WhileEditing().Label(NextResolution); got != "“Next resolution” under Ctrl-P" {
		t.Errorf("in the editor it is %q", got)
	}
}
