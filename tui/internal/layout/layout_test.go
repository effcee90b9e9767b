package layout

import (
	"image"
	"testing"
)

func TestPartsTileEveryScreen(t *testing.T) {
	for width := 1; width <= 130; width++ {
		for height := 1; height <= 45; height++ {
			for focus := range Slots {
				checkTiling(t, New(width, height, focus, false), width, height, focus)
				checkTiling(t, New(width, height, focus, true), width, height, focus)
			}
			checkTiling(t, Editing(width, height, Source), width, height, Source)
			checkTiling(t, Editing(width, height, Trace), width, height, Trace)
		}
	}
}

func checkTiling(t *testing.T, l Layout, width, height int, focus Slot) {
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
		t.Fatalf("%dx%d, focus %d: %+v leaves a gap or hides the focus", width, height, focus, l)
	}
}

func TestEverySlotHasThreeRowsAt80x24(t *testing.T) {
	for slot, r := range New(80, 24, Source, false).Panes {
		if r.Dy()-2 < 3 || r.Dx()-2 < 28 {
			t.Errorf("slot %d is only %v", slot, r.Size())
		}
	}
}
