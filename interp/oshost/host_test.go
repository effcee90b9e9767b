package oshost

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/illu-ide/illu/interp"
)

func ended() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

func expect(t *testing.T, got, want interp.Answer) {
	t.Helper()
	if got.Text != want.Text || got.N != want.N || fmt.Sprint(got.List) != fmt.Sprint(want.List) || !errors.Is(got.Err, want.Err) {
		t.Fatalf("got %+v, want %+v", got, want)
	}
}

func TestFiles(t *testing.T) {
	dir := t.TempDir()
	sub := filepath.Join(dir, "sub")
	if err := os.Mkdir(sub, 0o777); err != nil {
		t.Fatal(err)
	}
	h := New(Config{Dir: dir, MaxMemory: 64})
	for _, step := range []struct {
		call interp.Call
		want interp.Answer
	}{
		{call: interp.Call{Effect: interp.EffectWriteFile, Path: "a", Text: "\ufeffone\r\n"}},
		{call: interp.Call{Effect: interp.EffectAppendFile, Path: "a", Text: "two"}},
		{interp.Call{Effect: interp.EffectCopyFile, Path: "a", Text: "./a"}, interp.Answer{Err: errSameFile}},
		{call: interp.Call{Effect: interp.EffectCopyFile, Path: "a", Text: "sub/c"}},
		{call: interp.Call{Effect: interp.EffectMoveFile, Path: "../a", Text: "b", Dir: sub}},
		{interp.Call{Effect: interp.EffectReadFile, Path: "c", Dir: sub}, interp.Answer{Text: "one\ntwo"}},
		{interp.Call{Effect: interp.EffectListDir, Path: "sub"}, interp.Answer{List: []string{"b", "c"}}},
		{interp.Call{Effect: interp.EffectFindDir, Path: "sub/../sub/"}, interp.Answer{Text: sub}},
		{interp.Call{Effect: interp.EffectFindDir, Path: "sub/b"}, interp.Answer{Err: errNotFolder}},
		{interp.Call{Effect: interp.EffectStat, Path: "sub"}, interp.Answer{N: int64(interp.FileFolder)}},
		{interp.Call{Effect: interp.EffectStat, Path: "sub/b"}, interp.Answer{N: int64(interp.FileRegular)}},
		{interp.Call{Effect: interp.EffectStat, Path: sub[len(filepath.VolumeName(sub)):]}, interp.Answer{N: int64(interp.FileFolder)}},
		{call: interp.Call{Effect: interp.EffectStat, Path: ""}},
		{call: interp.Call{Effect: interp.EffectDeleteFile, Path: "sub/b"}},
		{interp.Call{Effect: interp.EffectDeleteFile, Path: "sub"}, interp.Answer{Err: errFolder}},
		{interp.Call{Effect: interp.EffectReadFile, Path: "sub"}, interp.Answer{Err: errFolder}},
		{interp.Call{Effect: interp.EffectReadFile, Path: "sub/b"}, interp.Answer{Err: fs.ErrNotExist}},
		{call: interp.Call{Effect: interp.EffectWriteFile, Path: "big", Text: strings.Repeat("x", 65)}},
	} {
		t.Log(step.call)
		expect(t, h.Do(step.call), step.want)
	}
	if err := h.Do(interp.Call{Effect: interp.EffectReadFile, Path: "big"}).Err; !strings.Contains(fmt.Sprint(err), "limit") {
		t.Errorf("reading a file beyond the limit: %v", err)
	}
}

// A writes is an output that tells of each write.
type writes chan string

func (w writes) Write(p []byte) (int, error) {
	w <- string(p)
	return len(p), nil
}

func TestOutputComesWithoutAFlush(t *testing.T) {
	out := make(writes, 1)
	h := New(Config{Stdout: out})
	for _, text := range []string{"no newline", strings.Repeat("x", 2*outputBuffer), "again"} {
		if err := h.Print(text); err != nil || <-out != text {
			t.Fatalf("printing %.20q: %v", text, err)
		}
	}
}

func TestAFailedWriteFailsLaterPrints(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	h := New(Config{Stdout: w})
	_ = h.Print("lost") // it may only be buffered
	if flush, later := h.Flush(), h.Print("more"); !errors.Is(flush, io.ErrClosedPipe) || !errors.Is(later, io.ErrClosedPipe) {
		t.Errorf("Flush: %v; Print: %v", flush, later)
	}
}

func TestPausedInputPromptsOnceAndLosesNoLine(t *testing.T) {
	var out strings.Builder
	r, w := io.Pipe()
	in := NewInput(r)
	h := New(Config{Stdout: &out, Input: in})
	call := interp.Call{Effect: interp.EffectInput, Text: "name? "}
	for range 2 {
		expect(t, h.DoContext(ended(), call), interp.Answer{Err: interp.ErrPaused})
	}
	go func() {
		fmt.Fprint(w, "continue\nAda\r\nlast")
		w.Close()
	}()
	if line, err := in.ReadLine(t.Context()); line != "continue" || err != nil {
		t.Fatalf("the console read %q, %v", line, err)
	}
	expect(t, h.Do(call), interp.Answer{Text: "Ada"})
	call.Text = ""
	expect(t, h.Do(call), interp.Answer{Text: "last"})
	expect(t, h.Do(call), interp.Answer{Err: io.EOF})
	if h.Close() != nil || out.String() != "name? " {
		t.Errorf("it printed %q", out.String())
	}
}

func TestRewindGivesTextAndTimeAgain(t *testing.T) {
	h := New(Config{Input: TextInput("a\nb\n")})
	for range 3 {
		h.Do(interp.Call{Effect: interp.EffectInput})
	}
	h.Stop()
	h.Rewind(time.Hour, 1)
	expect(t, h.Do(interp.Call{Effect: interp.EffectInput}), interp.Answer{Text: "b"})
	expect(t, h.Do(interp.Call{Effect: interp.EffectElapsed}), interp.Answer{N: int64(time.Hour)})
	for due, want := range map[time.Duration]interp.Alarm{0: interp.AlarmNone, time.Hour: interp.AlarmDeadline, time.Hour + 1: interp.AlarmNone} {
		if alarm, _ := h.Poll(1, due); alarm != want {
			t.Errorf("with the deadline %v: alarm %d, want %d", due, alarm, want)
		}
	}
}

func TestSleep(t *testing.T) {
	h := New(Config{})
	hour := interp.Call{Effect: interp.EffectSleep, Wait: time.Hour}
	expect(t, h.DoContext(ended(), hour), interp.Answer{Err: interp.ErrPaused})
	h.clock.set(h.clock.now() + time.Hour) // only the remainder is left to sleep
	expect(t, h.Do(hour), interp.Answer{})

	hour.Due = h.clock.after(time.Millisecond)
	expect(t, h.Do(hour), interp.Answer{Err: interp.ErrDeadline})

	go h.Interrupt()
	expect(t, h.Do(interp.Call{Effect: interp.EffectSleep, Wait: 1<<63 - 1}), interp.Answer{Err: interp.ErrInterrupted})
	if alarm, _ := h.Poll(1, 0); alarm != interp.AlarmInterrupt {
		t.Errorf("alarm %d after an interrupt", alarm)
	}
}

func TestMemoryAlarmCountsOnlyWhatTheScriptKeeps(t *testing.T) {
	const size = 64 << 20
	h := New(Config{MaxMemory: size / 2})
	alarmed := func() bool {
		h.clock.set(h.clock.now() + time.Second)
		alarm, _ := h.Poll(1, 0)
		return alarm == interp.AlarmMemory
	}
	kept := make([]byte, size)
	over := alarmed()
	h.Exempt(size)
	exempt := alarmed()
	runtime.KeepAlive(kept)
	h.Exempt(0)
	if garbage := alarmed(); !over || exempt || garbage {
		t.Errorf("alarms: over the limit %t, exempt %t, garbage %t", over, exempt, garbage)
	}
}

// BenchmarkPoll compares a poll with one reading of the clock.
func BenchmarkPoll(b *testing.B) {
	h, began := New(Config{}), time.Now()
	b.Run("poll", func(b *testing.B) {
		for b.Loop() {
			h.Poll(1, 0)
		}
	})
	b.Run("clock", func(b *testing.B) {
		for b.Loop() {
			_ = time.Since(began)
		}
	})
}

func TestPeekedLineGoesToTheNextReader(t *testing.T) {
	in := NewInput(strings.NewReader("one\ntwo\n"))
	for range 2 {
		if line, err := in.PeekLine(t.Context()); line != "one" || err != nil || in.Lines() != 0 {
			t.Fatalf("peeked %q, %v, with %d lines read", line, err, in.Lines())
		}
	}
	h := New(Config{Input: in})
	for _, want := range []interp.Answer{{Text: "one"}, {Text: "two"}, {Err: io.EOF}} {
		expect(t, h.Do(interp.Call{Effect: interp.EffectInput}), want)
	}
}
