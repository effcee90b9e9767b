//go:build unix

package tui

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/tui/course"
	"github.com/illu-ide/illu/tui/internal/config"
	"github.com/illu-ide/illu/tui/internal/dialog/picker"
	"github.com/illu-ide/illu/tui/internal/draw/theme"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
)

// A bench is the model with a real debugger, and the test as its event loop.
type bench struct {
	*model
	events chan run.Event
}

func newBench(t testing.TB, path string, width, height int) bench {
	return benchWith(t, Options{Path: path}, width, height)
}

func benchWith(t testing.TB, options Options, width, height int) bench {
	options.Languages = []interp.Language{illulang.Language{}}
	appearance, err := theme.New("dark", func(string) string { return "" })
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	b := bench{&model{theme: appearance}, make(chan run.Event)}
	ctx := t.Context()
	b.post = func(event run.Event) {
		select {
		case b.events <- event:
		case <-ctx.Done():
		}
	}
	if err := b.start(options, config.Load(filepath.Join(t.TempDir(), "none"), b.actions())); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := b.close(); err != nil {
			t.Error(err)
		}
	})
	b.send(tea.WindowSizeMsg{Width: width, Height: height})
	return b
}

// send delivers a message as if after a pause, the answers that have come, and
// those that keys would wait for.
func (b bench) send(msg tea.Msg) {
	b.typeahead.idle = rush
	b.update(msg)
	for !b.Settled() || b.typeahead.holds > 0 {
		b.update(<-b.events)
	}
	for {
		select {
		case event := <-b.events:
			b.send(event)
		default:
			return
		}
	}
}

func (b bench) typeText(text string) {
	for _, r := range text {
		b.send(letter(r))
	}
}

func letter(r rune) tea.KeyPressMsg {
	if r == tea.KeyEnter || r == tea.KeyTab {
		return tea.KeyPressMsg{Code: r}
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
	case n < 14:
		const controls = "acdeeefgklnopprstuwxyz]\\_"
		return tea.KeyPressMsg{Code: rune(controls[random.IntN(len(controls))]), Mod: tea.ModCtrl}
	case n < 16:
		return tea.KeyPressMsg{Code: special[random.IntN(len(special))], Mod: tea.ModShift}
	case n < 27:
		return tea.KeyPressMsg{Code: special[random.IntN(len(special))]}
	}
	return letter(letters[random.IntN(len(letters))])
}

func TestRandomUseAlwaysFillsTheScreenExactly(t *testing.T) {
	var letters []rune
	for _, binding := range defaultKeys().Bindings() {
		// A slash could make the name of a new file lead out of the test's folder.
		if names := binding.Keys(); len(names) > 0 && len(names[0]) == 1 && names[0] != "/" {
			letters = append(letters, rune(names[0][0]))
		}
	}
	deskText, err := os.ReadFile(desk)
	if err != nil {
		t.Fatal(err)
	}
	programs := [][]string{{string(deskText)}, {"var = 1", "fn ("}, {}, {
		"intent deep(n) when n > 0 { return achieve(\"deep\", n - 1) }", "otherwise deep(n) { return input(\"日本\\n? \") }",
		"var xs = [range(300), {k: \"é\"}]", "for n in range(40) { achieve deep(n % 5) }", "throw \"the end\""}}
	lessons, err := course.LoadFolder(classroom, []interp.Language{illulang.Language{}})
	if err != nil {
		t.Fatal(err)
	}
	reached := map[string]bool{}
	for seed := range uint64(3 * len(programs)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Setenv("XDG_CONFIG_HOME", t.TempDir())
			random := rand.New(rand.NewPCG(seed, 0))
			options := Options{Path: script(t, programs[int(seed)%len(programs)]...)}
			if int(seed) >= 2*len(programs) {
				options.Course = lessons
			}
			b := benchWith(t, options, 80, 24)
			if int(seed) == len(programs) { // chance seldom finds a prediction, and less so with each new key
				b.typeText("P")
				b.noteScene(reached)
			}
			for range 1000 {
				b.send(randomEvent(random, letters, b.screen.width, b.screen.height))
				b.noteScene(reached)
				if strings.Contains(b.View().Content, "\x1b[2J") {
					t.Fatalf("a pasted escape code is in the frame: %q", b.View().Content)
				}
				rows := strings.Split(b.View().Content, "\n")
				wrong := func(row string) bool { return ansi.StringWidthWc(row) != b.screen.width }
				if len(rows) != b.screen.height || slices.ContainsFunc(rows, wrong) || strings.Contains(b.notice.Text, "internal error") {
					t.Fatalf("at %dx%d, with the notice %q:\n%s", b.screen.width, b.screen.height, b.notice.Text, ansi.Strip(b.View().Content))
				}
			}
		})
	}
	for _, scene := range []string{"debugger", "editor", "lesson", "dialog", "prediction", "auto-play"} {
		if !reached[scene] {
			t.Errorf("no seed reaches the %s", scene)
		}
	}
}

// noteScene adds what is on the screen to a set.
func (b bench) noteScene(reached map[string]bool) {
	for scene, shown := range map[string]bool{
		"debugger": !b.isEditing(), "editor": b.isEditing(), "lesson": b.inLesson(), "dialog": b.dialog != nil,
		"prediction": strings.Contains(b.View().Content, "Which handler will win"), "auto-play": b.player.Playing(),
	} {
		reached[scene] = reached[scene] || shown
	}
}

func TestTheTerminalsClipboardIsPastedBeforeLaterKeys(t *testing.T) {
	b := newBench(t, script(t), 80, 24)
	b.update(tea.KeyPressMsg{Code: 'v', Mod: tea.ModCtrl})
	b.update(letter('!'))
	b.send(tea.ClipboardMsg{Content: "from outside"})
	if got := b.space.Docs.Active().Line(1); got != "from outside!" {
		t.Errorf("the line is %q", got)
	}
}

func TestAPasteWithoutBracketsArrivesAsItIs(t *testing.T) {
	const text = "fn f(a) {\n  if a {\n\n\t\tdisp\t(a)\n  }\nreturn\n}\nf\n"
	b := newBench(t, script(t), 80, 24)
	b.send(tea.KeyPressMsg{Code: tea.KeyDelete})
	for i, r := range strings.ReplaceAll(text, "\n", "\r") {
		b.typeahead.held = append(b.typeahead.held, heldInput{letter(r), i > 0})
		b.send(nil)
	}
	if got := b.space.Docs.Active().String(); got != text {
		t.Errorf("got %q", got)
	}
}

// until takes the events that come, until the screen shows a text.
func (b bench) until(t *testing.T, text string) {
	t.Helper()
	for !b.shows(text) {
		select {
		case event := <-b.events:
			b.update(event)
		case <-time.After(30 * time.Second):
			t.Fatalf("%q never came:\n%s", text, ansi.Strip(b.View().Content))
		}
	}
}

func (b bench) shows(text string) bool { return strings.Contains(ansi.Strip(b.View().Content), text) }

func TestAHalfTypedNameIsNoProblemWhileCompletionsAreOffered(t *testing.T) {
	b := newBench(t, script(t, "display(1)"), 80, 24)
	b.typeText("e")
	b.send(tea.KeyPressMsg{Code: tea.KeyDown})
	b.typeText("disp")
	b.until(t, "Tab accept")
	calm := false
	for b.After(time.Second, func() { calm = true }); !calm; { // well after problems are due
		b.update(<-b.events)
	}
	if !b.shows("No problems") {
		t.Errorf("with the list open:\n%s", ansi.Strip(b.View().Content))
	}
	b.send(tea.KeyPressMsg{Code: tea.KeyEscape})
	b.until(t, "`disp` is not declared")
}

func TestASilentDebuggerIsShownToBeAtWork(t *testing.T) {
	b := newBench(t, desk, 80, 24)
	release := make(chan struct{})
	b.Queue(func(context.Context, *debugger.Session) func() { <-release; return nil })
	b.until(t, "working…")
	close(release)
	b.until(t, "paused: entry")
}

func TestTheNoticeThatTheProgramRunsEndsWithTheRun(t *testing.T) {
	b := newBench(t, script(t, "while true { }"), 80, 24)
	b.update(letter('c'))
	b.until(t, "running")
	b.update(letter('s'))
	b.until(t, "The program is running")
	b.Pause()
	b.until(t, "paused")
	if b.shows("The program is running") {
		t.Error("the notice is still there")
	}
}

func TestADoubleClickSelectsAWord(t *testing.T) {
	b := newBench(t, script(t, "var needle = 1"), 80, 24)
	b.typeText("e")
	doc := b.space.Docs.Active()
	for try := 0; try < 100 && doc.Copy() != "needle"; try++ { // a stall may part two clicks
		b.update(tea.MouseClickMsg{X: 12, Y: 2, Button: tea.MouseLeft})
	}
	if doc.Copy() != "needle" {
		t.Errorf("selected %q", doc.Copy())
	}
}

func TestEveryActionInThePaletteIsHarmlessInBothModes(t *testing.T) {
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	for _, program := range []string{"var a = 1\ndisplay(a)", "var = (", ""} {
		b := newBench(t, script(t, program), 80, 24)
		for _, binding := range defaultKeys().Bindings() {
			for _, mode := range []keys.Action{keys.Edit, keys.Debug} {
				for _, action := range []keys.Action{mode, binding.Action} {
					b.dialog = nil
					if binding.InPalette() {
						b.send(run.Event(func() { b.invoke(action) }))
					}
					if strings.Contains(b.notice.Text, "internal error") {
						t.Fatalf("%s after %s: %s", action, mode, b.notice.Text)
					}
				}
			}
		}
	}
}

func TestThePaletteFindsEveryActionByName(t *testing.T) {
	b := newBench(t, desk, 80, 24)
	for _, binding := range b.Keys().Bindings() {
		if !binding.InPalette() {
			continue
		}
		var chosen keys.Action
		palette := picker.Palette(b, func(keys.Binding) string { return "" }, func(row keys.Binding) { chosen = row.Action })
		palette.Insert(strings.ReplaceAll(string(binding.Action), "-", " "))
		palette.Do(keys.Submit)
		if chosen != binding.Action {
			t.Errorf("typing %s chose %s", binding.Action, chosen)
		}
	}
}

// sizes runs a benchmark at 200x60, with the cursor in the middle of each of some
// files. The cost of a key must not grow with the number of lines.
func sizes(b *testing.B, measure func(b *testing.B, screen bench)) {
	const line = `total = achieve("add", total); display("the total is now " + total); `
	for _, c := range []struct {
		name  string
		lines []string
	}{
		{"200 lines", slices.Repeat([]string{line}, 200)},
		{"20000 lines", slices.Repeat([]string{line}, 20_000)},
		{"a 300 kB line", []string{line, strings.Repeat(line, 300_000/len(line)), line, line, line}},
	} {
		b.Run(c.name, func(b *testing.B) {
			head := []string{"intent add(n) priority 1 when n < 0 { halt }", "intent add(n) { return n + 1 }", "var total = 0"}
			screen := newBench(b, script(b, append(head, c.lines...)...), 200, 60)
			screen.typeText(goToLine(len(head) + len(c.lines)/2))
			measure(b, screen)
		})
	}
}

// BenchmarkKey measures one move of the debugger's cursor, with its frame.
func BenchmarkKey(b *testing.B) {
	sizes(b, func(b *testing.B, screen bench) {
		screen.typeText("t")
		for i := 0; b.Loop(); i++ {
			screen.send(letter(rune("jk"[i/90%2])))
		}
	})
}

// BenchmarkKeystroke measures the update and the frame of one key in the editor,
// while a statement is typed and erased again, and analysed in the background.
func BenchmarkKeystroke(b *testing.B) {
	sizes(b, func(b *testing.B, screen bench) {
		const statement = "display(total)\r"
		screen.typeText("e")
		screen.send(tea.KeyPressMsg{Code: tea.KeyEnd})
		for i := 0; b.Loop(); i++ {
			key := tea.KeyPressMsg{Code: tea.KeyBackspace}
			if at := i % (2 * len(statement)); at < len(statement) {
				key = letter(rune(statement[at]))
			}
			screen.typeahead.idle = rush
			screen.update(key)
			b.StopTimer()
			screen.send(nil)
			b.StartTimer()
		}
	})
}
