package layout

import (
	"image"
	"testing"
)

func TestPartsTileEveryScreen(t *testing.T) {
	for width := 1; width <= 130; width++ {
		for height := 1; height <= 45; height++ {
			for variant := range 16 {
				s := Screen{Width: width, Height: height, Zoom: variant&1 != 0, Editing: variant&2 != 0, Lesson: variant&4 != 0, Narrated: variant&8 != 0}
				for s.Focus = range Slots {
					if s.Editing && s.Focus != Source && s.Focus != Trace || s.Focus == Lesson && !s.Lesson {
						continue
					}
					checkTiling(t, New(s), width, height, s.Focus)
				}
			}
		}
	}
}

func checkTiling(t *testing.T, l Layout, width, height int, focus Slot) {
	parts := append(l.Panes[:], l.Header, l.Narration, l.Timeline, l.LessonKeys, l.Footer)
	covered := 0
	for i, part := range parts {
		covered += part.Dx() * part.Dy()
		for _, other := range parts[:i] {
			if part.Overlaps(other) || !part.In(image.Rect(0, 0, width, height)) {
				t.Fatalf("%dx%d: %v overlaps %v or leaves the screen", width, height, part, other)
			}
		}
	}
	if covered != width*height || l.Panes[l.Home(focus)].Empty() {
		t.Fatalf("%dx%d, focus %d: %+v leaves a gap or hides the focus", width, height, focus, l)
	}
}

func TestEverySlotHasThreeRowsAt80x24(t *testing.T) {
	l := New(Screen{Width: 80, Height: 24})
	for slot, r := range l.Panes[:Lesson] {
		if r.Dy()-2 < 3 || r.Dx()-2 < 28 {
			t.Errorf("slot %d is only %v", slot, r.Size())
		}
	}
}
