package popup

import (
	"image"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui/uitest"
)

// An editor is one line of text, whose questions are answered when the test says.
type editor struct {
	*Completion
	line  string
	asked []func([]interp.Symbol)
}

func newEditor() *editor {
	e := &editor{}
	e.Completion = NewCompletion(&uitest.Shell{}, e, func(typed, name string) { e.line = strings.TrimSuffix(e.line, typed) + name })
	return e
}

func (e *editor) Complete(_, _ int, then func([]interp.Symbol)) { e.asked = append(e.asked, then) }

func (e *editor) cursor() Cursor { return Cursor{"main.ilu", 1, e.line} }

func (e *editor) write(text string) {
	for _, r := range text {
		e.line += string(r)
		e.Typed(e.cursor())
	}
}

func (e *editor) answer(question int, names ...string) {
	var symbols []interp.Symbol
	for _, name := range names {
		symbols = append(symbols, interp.Symbol{Name: name, Kind: "builtin", Signature: name + "(text)", Doc: "About " + name + "."})
	}
	e.asked[question](symbols)
}

func TestCompleting(t *testing.T) {
	for name, c := range map[string]struct {
		story func(e *editor)
		last  keys.Action
		want  string
	}{
		"narrows before the next answer": {func(e *editor) { e.write("s"); e.answer(0, "sort", "split"); e.write("p") }, keys.Complete, "split"},
		"a late answer is narrowed":      {func(e *editor) { e.write("x=SP"); e.answer(1, "sort", "split") }, keys.Complete, "x=split"},
		"a late answer that is no fit":   {func(e *editor) { e.write("sx"); e.answer(0, "sort") }, keys.Complete, "sx"},
		"an answer for an earlier word":  {func(e *editor) { e.write("s s"); e.answer(0, "sort") }, keys.Complete, "s s"},
		"an answer after closing":        {func(e *editor) { e.write("s"); e.Close(); e.answer(0, "sort") }, keys.Complete, "s"},
		"a dot opens it":                 {func(e *editor) { e.write("é."); e.answer(1, "size") }, keys.Complete, "é.size"},
		"Enter only ends the line":       {func(e *editor) { e.write("s"); e.answer(0, "sort") }, keys.Submit, "s"},
		"Enter after asking":             {func(e *editor) { e.Open(e.cursor()); e.answer(0, "sort") }, keys.Submit, "sort"},
		"the word itself comes first":    {func(e *editor) { e.write("in"); e.answer(1, "input", "in") }, keys.Complete, "in"},
		"a new answer keeps the selection": {func(e *editor) {
			e.write("so")
			e.answer(0, "sole", "sort")
			e.Do(keys.Down)
			e.answer(1, "soap", "sole", "sort")
		}, keys.Submit, "sort"},
		"erasing widens it": {func(e *editor) {
			e.write("s")
			e.answer(0, "sort")
			e.write("x")
			e.line = "s"
			e.Erased(e.cursor())
		}, keys.Complete, "sort"},
	} {
		e := newEditor()
		c.story(e)
		e.Do(c.last)
		if e.line != c.want {
			t.Errorf("%s: the line is %q, want %q", name, e.line, c.want)
		}
	}
}

func TestCompletionLooksAndClicks(t *testing.T) {
	e := newEditor()
	e.write("s")
	e.answer(0, "sort", "split")
	const want = `
  ╭──────────────────────────────╮
  │›sort                 builtin │
  │ split                builtin │
  │──────────────────────────────│
  │ sort(text)                   │
  │ About sort.                  │
  ╰──────────────────────────────╯`
	if got := uitest.Screen(34, 8, func(a cells.Area) { e.Draw(a.From(2), image.Pt(5, 0)) }); got != want {
		t.Errorf("got%s\nwant%s", got, want)
	}
	if e.Click(image.Pt(0, 3)) || !e.Click(image.Pt(6, 3)) || e.line != "split" {
		t.Errorf("after the clicks the line is %q", e.line)
	}
}

func TestPopupsFitAndLeaveTheCursorsLine(t *testing.T) {
	e := newEditor()
	e.write("s")
	e.answer(0, strings.Fields("sa sb sc sd se sf sg sh si")...)
	doc := NewDoc(&uitest.Shell{}, interp.Symbol{Name: "sa", Doc: strings.Repeat("long ", 400)})
	for _, size := range []image.Point{{80, 21}, {30, 7}, {5, 3}, {1, 1}} {
		for y := range size.Y {
			for _, draw := range []func(cells.Area, image.Point){e.Draw, doc.Draw} {
				screen := uitest.Screen(size.X, size.Y, func(a cells.Area) { draw(a, image.Pt(size.X-1, y)) })
				whole := strings.Contains(screen, "╭") && strings.Contains(screen, "╯") && strings.Contains(screen, "sa")
				if strings.Split(screen, "\n")[y] != "" || size.Y >= 7 && !whole {
					t.Fatalf("%v, cursor on row %d:\n%s", size, y, screen)
				}
			}
		}
	}
}
