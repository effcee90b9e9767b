package scroll

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
)

// shown draws the list and returns how many rows of each item are in view.
func shown(l *List, height int) map[int]int {
	var canvas cells.Canvas
	rows := map[int]int{}
	l.Draw(canvas.Reset(10, height), func(area cells.Area, i int) { rows[i] = area.Height() })
	return rows
}

func TestTheCursorIsAlwaysWhollyInView(t *testing.T) {
	actions := rapid.SampledFrom([]keys.Action{keys.Up, keys.Down, keys.PageUp, keys.PageDown, keys.Top, keys.Bottom})
	rapid.Check(t, func(t *rapid.T) {
		sizes := rapid.SliceOfN(rapid.IntRange(1, 4), 1, 40).Draw(t, "sizes")
		height := 5
		l := List{Rows: func(i int) int { return sizes[i] }}
		l.SetCount(len(sizes))
		t.Repeat(map[string]func(*rapid.T){
			"key":    func(t *rapid.T) { l.Do(actions.Draw(t, "action")) },
			"wheel":  func(t *rapid.T) { l.Scroll(rapid.IntRange(-5, 5).Draw(t, "items")) },
			"click":  func(t *rapid.T) { l.Click(rapid.IntRange(-1, height).Draw(t, "y")) },
			"reveal": func(t *rapid.T) { l.Reveal(rapid.IntRange(-1, 50).Draw(t, "item")) },
			"resize": func(t *rapid.T) { height = rapid.IntRange(1, 12).Draw(t, "height") },
			"": func(t *rapid.T) {
				if rows := shown(&l, height); rows[l.Cursor] != min(sizes[l.Cursor], height) {
					t.Fatalf("the cursor is on %d, and in view are %v", l.Cursor, rows)
				}
			},
		})
	})
}

func TestAnEmptyListAsksAboutNoItem(t *testing.T) {
	l := List{Rows: func(i int) int { t.Errorf("asked about item %d", i); return 1 }}
	l.Do(keys.PageDown)
	l.Scroll(3)
	l.Reveal(2)
	if rows := shown(&l, 5); len(rows) != 0 {
		t.Errorf("drew %v", rows)
	}
}

func TestOnlyItemsNearTheWindowAreMeasured(t *testing.T) {
	asked := 0
	l := List{Rows: func(int) int { asked++; return 1 }}
	l.SetCount(1_000_000)
	l.Reveal(500_000)
	if rows := shown(&l, 20); rows[499_997] != 1 || rows[500_003] != 1 || asked > 200 {
		t.Errorf("measured %d items to show %v", asked, rows)
	}
}

func TestSidewaysScrollingEndsWithTheLongestRow(t *testing.T) {
	var canvas cells.Canvas
	var l List
	l.SetCount(1)
	for range 10 {
		l.Draw(canvas.Reset(10, 1), func(row cells.Area, _ int) { row.PutScrolled(cells.Line{}.Pad(25), l.Left) })
		l.Do(keys.Right)
	}
	if l.Left != 16 {
		t.Errorf("scrolled by %d columns", l.Left)
	}
}
