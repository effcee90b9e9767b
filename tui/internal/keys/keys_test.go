package keys

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/keys.md")

const pagePath = "../../../docs/keys.md"

const pageHead = `# Keys

<!-- Written by: go test ./tui/internal/keys -update -->

Press ` + "`?`" + ` in the IDE for this list, and see [the screen](screen.md) for a tour. The first key of each action works in any
terminal and inside tmux. A capital is the letter with Shift.
`

func TestPageIsCurrent(t *testing.T) {
	var page strings.Builder
	page.WriteString(pageHead)
	m := Default()
	for _, context := range m.Contexts() {
		fmt.Fprintf(&page, "\n## %s\n\n| Keys | Does |\n| --- | --- |\n", context)
		for _, b := range m.In(context) {
			fmt.Fprintf(&page, "| `%s` | %s |\n", strings.Join(b.Labels(), "` `"), b.Description)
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
	together := [][]Context{{Dialog, Lists}, {Typing}}
	for _, pane := range []Context{Source, Variables, Trace} {
		together = append(together, append(Global(), Lists, pane))
	}
	for _, contexts := range together {
		meanings := map[string]Action{}
		for _, context := range contexts {
			for _, b := range m.In(context) {
				for _, key := range b.Keys() {
					if other, taken := meanings[key]; taken {
						t.Errorf("%s means both %s and %s", key, other, b.Action)
					}
					meanings[key] = b.Action
				}
			}
		}
	}
}

func TestEachActionHasOneRowAndAPortableKey(t *testing.T) {
	risky := regexp.MustCompile(`alt\+|^esc$|^ctrl\+b$|f\d+$`)
	var seen []Action
	for _, b := range Default().bindings {
		if slices.Contains(seen, b.Action) {
			t.Errorf("%s has two rows", b.Action)
		}
		if seen = append(seen, b.Action); risky.MatchString(b.Keys()[0]) {
			t.Errorf("%s needs %s, which tmux or the terminal may keep", b.Action, b.Keys()[0])
		}
	}
}
