//go:build unix

package tui

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/look"
	"github.com/illu-ide/illu/tui/internal/run"
)

// A bench is the model with a real debugger, and the test as its event loop.
type bench struct {
	*model
	events chan run.Event
}

func newBench(t testing.TB, path string, width, height int) bench {
	appearance, err := look.New("dark", func(string) string { return "" })
	if err != nil {
		t.Fatal(err)
	}
	build, err := run.Compile(illulang.Language{}, path)
	if err != nil {
		t.Fatal(err)
	}
	b := bench{events: make(chan run.Event)}
	b.model = newModel(Options{Path: path, Language: illulang.Language{}}, appearance, func(event run.Event) {
		select {
		case b.events <- event:
		case <-t.Context().Done():
		}
	})
	t.Cleanup(b.Close)
	b.load(build)
	b.send(tea.WindowSizeMsg{Width: width, Height: height})
	return b
}

// send delivers a message, and then the debugger's answers until there are no more.
func (b bench) send(msg tea.Msg) {
	command := b.update(msg)
	if b.backlog.compiling {
		b.update(command())
	}
	for !b.Settled() {
		b.update(<-b.events)
	}
}

func (b bench) typeText(text string) {
	for _, r := range text {
		b.send(letter(r))
	}
}

func letter(r rune) tea.KeyPressMsg {
	if r == '\r' {
		return tea.KeyPressMsg{Code: tea.KeyEnter}
	}
	return tea.KeyPressMsg{Code: r, Text: string(r)}
}

func randomEvent(random *rand.Rand, letters []rune, width, height int) tea.Msg {
	special := []rune{
		tea.KeyEnter, tea.KeyEnter, tea.KeyEscape, tea.KeyEscape, tea.KeyTab, tea.KeySpace, tea.KeyBackspace,
		tea.KeyUp, tea.KeyDown, tea.KeyDown, tea.KeyLeft, tea.KeyRight, tea.KeyPgUp, tea.KeyPgDown, tea.KeyHome, tea.KeyEnd,
	}
	mouse := tea.Mouse{X: random.IntN(width + 1), Y: random.IntN(height + 1), Button: tea.MouseLeft}
	switch n := random.IntN(40); {
	case n == 0:
		return tea.WindowSizeMsg{Width: 1 + random.IntN(20), Height: 1 + random.IntN(10)}
	case n == 1:
		return tea.WindowSizeMsg{Width: 20 + random.IntN(100), Height: 8 + random.IntN(30)}
	case n == 2:
		return tea.PasteMsg{Content: "日本\x1b[2J\n1"}
	case n == 3:
		return tea.MouseMotionMsg(mouse)
	case n < 6:
		mouse.Button = tea.MouseWheelUp + tea.MouseButton(random.IntN(2))
		return tea.MouseWheelMsg(mouse)
	case n < 9:
		return tea.MouseClickMsg(mouse)
	case n < 24:
		return tea.KeyPressMsg{Code: special[random.IntN(len(special))]}
	}
	return letter(letters[random.IntN(len(letters))])
}

func TestRandomUseAlwaysFillsTheScreenExactly(t *testing.T) {
	var letters []rune
	for _, context := range keys.Default().Contexts() {
		for _, binding := range keys.Default().In(context) {
			if key := binding.Keys()[0]; len(key) == 1 {
				letters = append(letters, rune(key[0]))
			}
		}
	}
	paths := []string{desk, script(t, "var = 1", "fn ("), script(t), script(t,
		"intent deep(n) when n > 0 { return achieve(\"deep\", n - 1) }", "otherwise deep(n) { return input(\"日本\\n? \") }",
		"var xs = [range(300), {k: \"é\"}]", "for n in range(40) { achieve deep(n % 5) }", "throw \"the end\"")}
	for seed := range uint64(2 * len(paths)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			b := newBench(t, paths[int(seed)%len(paths)], 80, 24)
			for range 1000 {
				b.send(randomEvent(random, letters, b.screen.width, b.screen.height))
				rows := strings.Split(b.View().Content, "\n")
				wrong := func(row string) bool { return ansi.StringWidthWc(row) != b.screen.width }
				if len(rows) != b.screen.height || slices.ContainsFunc(rows, wrong) || strings.Contains(b.notice.Text, "internal error") {
					t.Fatalf("at %dx%d, with the notice %q:\n%s", b.screen.width, b.screen.height, b.notice.Text, ansi.Strip(b.View().Content))
				}
			}
		})
	}
}

// BenchmarkKey measures one move of the cursor, with its frame, at 200x60. The
// cost must not grow with the file.
func BenchmarkKey(b *testing.B) {
	const line = `total = achieve("add", total); display("the total is now " + total); `
	for _, c := range []struct {
		name  string
		lines []string
	}{
		{"200 lines", slices.Repeat([]string{line}, 200)},
		{"20000 lines", slices.Repeat([]string{line}, 20_000)},
		{"a 300 kB line", []string{line, line, strings.Repeat(line, 300_000/len(line)), line, line}},
	} {
		b.Run(c.name, func(b *testing.B) {
			head := []string{"intent add(n) priority 1 when n < 0 { halt }", "intent add(n) { return n + 1 }", "var total = 0"}
			screen := newBench(b, script(b, append(head, c.lines...)...), 200, 60)
			screen.typeText(goToLine(len(head)+len(c.lines)/2) + "t")
			for i := 0; b.Loop(); i++ {
				screen.send(letter(rune("jk"[i/90%2])))
			}
		})
	}
}
