package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

func pipe(t *testing.T) (r, w *os.File) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { r.Close(); w.Close() })
	return r, w
}

func TestConversationThroughPipes(t *testing.T) {
	in, entries := pipe(t)
	answers, out := pipe(t)
	interrupts, ended := make(chan os.Signal, 1), make(chan error, 1)
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, err := Run(ctx, Options{Language: illulang.Language{}, In: in, Out: out, Err: out, Interrupts: interrupts})
		ended <- err
	}()
	_ = answers.SetReadDeadline(time.Now().Add(time.Minute)) // where pipes have deadlines
	lines := bufio.NewScanner(answers)
	ask := func(entry, want string) {
		t.Helper()
		fmt.Fprintln(entries, entry)
		for lines.Text() != want {
			if !lines.Scan() {
				t.Fatalf("%s was not answered with %s: %v", entry, want, lines.Err())
			}
		}
	}
	ask(`import "<time>"; var kept = 41; true and true`, "true")
	for _, endless := range []string{"while true { }\n", "sleep(1e9)"} {
		ask(`display("running"); `+endless, "running")
		interrupts <- os.Interrupt
		ask("sleep(1); kept + 1", "42")
	}
	cancel()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("the session ended with %v", err)
	}
}

func TestLanguageWithoutAPrompt(t *testing.T) {
	_, err := Run(t.Context(), Options{Language: struct{ interp.Language }{illulang.Language{}}})
	if err == nil || !strings.Contains(err.Error(), "has no REPL") {
		t.Errorf("got %v", err)
	}
}

func TestSessionsShareAHistory(t *testing.T) {
	dir := store.Dir(t.TempDir())
	open := func() *history { return openHistory(dir, "any", func(err error) { t.Error(err) }) }
	a, b := open(), open()
	a.add("one")
	b.add("two {\n}")
	a.add(strings.Repeat("x", longestKept+1))
	b.add(" \n")
	a.add("one ")
	if got, want := open().entries, []string{"two {\n}", "one"}; !slices.Equal(got, want) {
		t.Errorf("kept %.20q, want %q", got, want)
	}
}

// The sample is frozen: a new version adds its own.
func TestHistoryOfVersion1(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "history"), os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	got := openHistory(store.Dir(dir), "history-v1", func(err error) { t.Error(err) }).entries
	if want := []string{`var café = "日本 <&>"`, "fn twice(n) {\n  return 2 * n\n}", ":help"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestHistoryWithoutAFolderComplainsOnce(t *testing.T) {
	complaints := 0
	h := openHistory("", "any", func(error) { complaints++ })
	h.add("one")
	h.add("two")
	if complaints != 1 || len(h.entries) != 2 {
		t.Errorf("%d complaints, and the entries %q", complaints, h.entries)
	}
}

// BenchmarkLongEntry shows by its time per line that a piped entry costs linear time.
func BenchmarkLongEntry(b *testing.B) {
	for _, lines := range []int{2000, 20000} {
		b.Run(fmt.Sprint(lines, " lines"), func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "entry")
			if err := os.WriteFile(path, []byte("var xs = [\n"+strings.Repeat("1,\n", lines)+"]\n"), 0o644); err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				in, err := os.Open(path)
				if err != nil {
					b.Fatal(err)
				}
				_, err = Run(b.Context(), Options{Language: illulang.Language{}, In: in, Out: os.Stdout, Err: os.Stderr})
				err = errors.Join(err, in.Close())
				if err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*lines), "ns/line")
		})
	}
}
