package record_test

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/interp"
)

func TestAnAnswerIsOnlyForItsOwnCall(t *testing.T) {
	long := strings.Repeat("text ", 1000)
	write := interp.Call{Effect: interp.EffectWriteFile, Path: "a.txt", Text: long}
	var log record.Log
	log.AddCall(write, interp.Answer{N: 7})
	if answer, err := log.Answer(0, write); err != nil || answer.N != 7 {
		t.Errorf("the same call gets %v, %v", answer, err)
	}
	for name, change := range map[string]func(*interp.Call){
		"effect":          func(c *interp.Call) { c.Effect = interp.EffectAppendFile },
		"path":            func(c *interp.Call) { c.Path = "b.txt" },
		"folder":          func(c *interp.Call) { c.Dir = "elsewhere" },
		"end of the text": func(c *interp.Call) { c.Text = long[:len(long)-1] + "!" },
	} {
		other := write
		change(&other)
		if _, err := log.Answer(0, other); err == nil {
			t.Errorf("a call with another %s is answered", name)
		}
	}
	if log.Bytes() > int64(len(long))/4 {
		t.Errorf("writing %d bytes takes %d of the history", len(long), log.Bytes())
	}
}

func TestDroppedCallsGiveTheirRoomBack(t *testing.T) {
	var log record.Log
	read := interp.Call{Effect: interp.EffectReadFile, Path: "a.txt"}
	for range 3 {
		log.AddCall(read, interp.Answer{Text: "content"})
	}
	each := log.Bytes() / 3
	log.DropBefore(record.Point{Calls: 1})
	log.DropAfter(record.Point{Calls: 2})
	if log.Bytes() != each || log.Holds(record.Point{}) || !log.Holds(record.Point{Calls: 1}) || log.HasCall(2) {
		t.Errorf("the log has %d bytes, want one call of %d in the middle", log.Bytes(), each)
	}
}
