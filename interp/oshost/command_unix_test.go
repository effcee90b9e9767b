//go:build unix

package oshost

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/illu-ide/illu/interp"
)

func TestCommandUsesTheRunsFolderAndEnvironment(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "here"), nil, 0o666); err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	h := New(Config{Stderr: &stderr})
	call := interp.Call{Effect: interp.EffectCommand, Text: `read x; echo * $WHO; echo oops >&2; exit 3`, Dir: dir, Env: []string{"WHO=me"}}
	expect(t, h.Do(call), interp.Answer{Text: "here me\n"})
	if stderr.String() != "oops\n" {
		t.Errorf("its errors: %q", stderr.String())
	}
}

func TestEndlessOutputIsCutOff(t *testing.T) {
	answer := New(Config{MaxMemory: 1 << 20}).Do(interp.Call{Effect: interp.EffectCommand, Text: "yes"})
	if got := fmt.Sprint(answer.Err); got != "the command's output is larger than the limit of 1 MiB" {
		t.Error(got)
	}
}

// The command and its child hold a pipe open, which ends only when both have.
func TestNoProcessOutlivesAnAbandonedCommand(t *testing.T) {
	for name, abandon := range map[string]func(*testing.T, *Host, interp.Call){
		"deadline": func(t *testing.T, h *Host, call interp.Call) {
			call.Due = h.clock.after(time.Millisecond)
			expect(t, h.Do(call), interp.Answer{Err: interp.ErrDeadline})
		},
		"interrupt": func(t *testing.T, h *Host, call interp.Call) {
			go h.Interrupt()
			expect(t, h.Do(call), interp.Answer{Err: interp.ErrInterrupted})
		},
		"rewind while stopped": func(_ *testing.T, h *Host, _ interp.Call) {
			h.Stop()
			h.Rewind(0, 0)
		},
	} {
		t.Run(name, func(t *testing.T) {
			r, w, err := os.Pipe()
			if err != nil {
				t.Fatal(err)
			}
			defer r.Close()
			h := New(Config{Stderr: w})
			call := interp.Call{Effect: interp.EffectCommand, Text: "sleep 1000 & echo started >&2; sleep 1000"}
			expect(t, h.DoContext(ended(), call), interp.Answer{Err: interp.ErrPaused})
			w.Close()
			if _, err := bufio.NewReader(r).ReadString('\n'); err != nil {
				t.Fatal(err)
			}
			abandon(t, h, call)
			if _, err := io.ReadAll(r); err != nil {
				t.Fatal(err)
			}
		})
	}
}

func TestPausedCallsGoOnWhereTheyWere(t *testing.T) {
	for _, call := range []interp.Call{
		{Effect: interp.EffectCommand, Text: "cat pipe"},
		{Effect: interp.EffectReadFile, Path: "pipe"},
	} {
		dir := t.TempDir()
		if err := syscall.Mkfifo(filepath.Join(dir, "pipe"), 0o666); err != nil {
			t.Fatal(err)
		}
		h := New(Config{Dir: dir})
		expect(t, h.DoContext(ended(), call), interp.Answer{Err: interp.ErrPaused})
		h.Stop()
		h.Start()
		if err := os.WriteFile(filepath.Join(dir, "pipe"), []byte("through"), 0o666); err != nil {
			t.Fatal(err)
		}
		expect(t, h.Do(call), interp.Answer{Text: "through"})
	}
}
