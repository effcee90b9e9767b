package layout

import (
	"image"
	"testing"
)

func TestPartsTileEveryScreen(t *testing.T) {
	for width := 1; width <= 130; width++ {
		for height := 1; height <= 45; height++ {
			for focus := range Slots {
				checkTiling(t, width, height, focus, false)
				checkTiling(t, width, height, focus, true)
			}
		}
	}
}

func checkTiling(t *testing.T, width, height int, focus Slot, zoom bool) {
	l := New(width, height, focus, zoom)
	parts := append(l.Panes[:], l.Header, l.Timeline, l.Footer)
	covered := 0
	for i, part := range parts {
		covered += part.Dx() * part.Dy()
		for _, other := range parts[:i] {
			if part.Overlaps(other) || !part.In(image.Rect(0, 0, width, height)) {
				t.Fatalf("%dx%d: %v overlaps %v or leaves the screen", width, height, part, other)
			}
		}
	}
	if covered != width*height || l.Panes[focus].Empty() {
		t.Fatalf("%dx%d, focus %d, zoom %t: %+v leaves a gap or hides the focus", width, height, focus, zoom, l)
	}
}

func TestEverySlotHasThreeRowsAt80x24(t *testing.T) {
	for slot, r := range New(80, 24, Source, false).Panes {
		if r.Dy()-2 < 3 || r.Dx()-2 < 28 {
			t.Errorf("slot %d is only %v", slot, r.Size())
		}
	}
}
