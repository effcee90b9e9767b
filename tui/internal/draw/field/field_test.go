package field

import (
	"testing"

	"github.com/illu-ide/illu/tui/internal/keys"
)

func TestEditing(t *testing.T) {
	for _, c := range []struct {
		name, text string
		actions    []keys.Action
		want       string // with | at the cursor
	}{
		{"a joined emoji is one character", "a👨\u200d👩\u200d👧", []keys.Action{keys.EraseLeft}, "a|"},
		{"so is an accented letter", "ae\u0301", []keys.Action{keys.CharLeft}, "a|e\u0301"},
		{"nothing lies beyond the ends", "", []keys.Action{keys.CharLeft, keys.EraseLeft, keys.CharRight, keys.EraseRight}, "|"},
		{"erase forward", "日本語", []keys.Action{keys.LineStart, keys.CharRight, keys.EraseRight}, "日|語"},
		{"erase a word", "print total ", []keys.Action{keys.EraseWord}, "print |"},
		{"a paste stays on one line", "a\r\nb\n", nil, "a b|"},
		{"history", "draft", []keys.Action{keys.Older, keys.Older, keys.Older}, "first|"},
		{"history keeps the draft", "draft", []keys.Action{keys.Older, keys.Newer, keys.Newer}, "draft|"},
	} {
		var f Field
		for _, earlier := range []string{"first", "second", "second"} {
			f.Insert(earlier)
			f.Take()
		}
		f.Insert(c.text)
		for _, action := range c.actions {
			f.Do(action)
		}
		if got := f.before + "|" + f.after; got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
