package problems

import (
	"image"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui/uitest"
)

func TestPane(t *testing.T) {
	slip := interp.Diagnostic{Pos: interp.Pos{File: "main.ilu", Line: 2, Col: 3}, Warning: true, Message: "`totl` is not declared", Hint: "did you mean `total`?"}
	fault := interp.Diagnostic{Pos: interp.Pos{File: "lib/geo.ilu", Line: 9, Col: 1}, Message: `this "(" is never closed`}
	shell := &uitest.Shell{}
	p := New(shell)
	screen := func(width, height int) string {
		return uitest.Screen(width, height, func(a cells.Area) { p.Draw(a, true) })
	}
	p.Set("main.ilu", []interp.Diagnostic{slip, fault})
	const want = ` ✗ error this "(" is never   geo.ilu:9
   closed
 ▲ warning ` + "`totl`" + ` is not declared   :2
   did you mean ` + "`total`?"
	if got := screen(39, 4); got != want || p.Title().String() != "Problems ✗1 ▲1" {
		t.Errorf("%s\n%s\nwant\n%s", p.Title(), got, want)
	}
	p.Click(image.Pt(5, 3))
	if shell.Revealed != slip.Pos {
		t.Errorf("a click on the hint went to %v", shell.Revealed)
	}

	slip.Pos.Line++
	p.Set("main.ilu", []interp.Diagnostic{slip, {Warning: true, Message: "another"}})
	p.Do(keys.Choose)
	if shell.Revealed != slip.Pos {
		t.Errorf("the cursor left its problem for %v", shell.Revealed)
	}
	for size := range 12 {
		screen(size, size/3)
		p.Scroll(1)
	}

	shell.Revealed = interp.Pos{}
	p.Set("main.ilu", nil)
	p.Do(keys.Choose)
	if shell.Revealed.Line != 0 || p.Title().String() != "Problems" {
		t.Errorf("with no problems: %v, %s", shell.Revealed, p.Title())
	}
}
