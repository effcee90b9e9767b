package store

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"
)

func start(t *testing.T, d Dir, project string) *Recovery {
	r := d.Recovery(project, nil)
	t.Cleanup(func() { must(t, r.Close()) })
	return r
}

// leave plays an instance that ends with unsaved text.
func leave(t *testing.T, d Dir, project string, drafts ...Draft) {
	r := start(t, d, project)
	for id, draft := range drafts {
		r.Keep(id, draft)
	}
	must(t, r.Close())
}

func offered(t *testing.T, r *Recovery, want ...string) []Orphan {
	t.Helper()
	orphans, err := r.Orphans()
	must(t, err)
	got := convert(orphans, func(o Orphan) string { return o.Text.String() })
	slices.Sort(got)
	if !slices.Equal(got, want) {
		t.Fatalf("offered %q, want %q", got, want)
	}
	return orphans
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting for", what)
		}
	}
}

func draftCount(d Dir) int {
	names, _ := filepath.Glob(d.path("recovery/*.json"))
	return len(names)
}

func TestRecoveryAfterAKill(t *testing.T) {
	const variable, text = "ILLU_TEST_OWNER", "a\r\n\xff\tb"
	if d := Dir(os.Getenv(variable)); d != "" {
		start(t, d, "/shop").Keep(1, Draft{Text: draftText(text)})
		eventually(t, "the background writer", func() bool { return draftCount(d) == 1 })
		fmt.Println("written")
		_, _ = io.ReadAll(os.Stdin)
		return
	}
	d := newDir(t)
	owner := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	owner.Env = append(os.Environ(), variable+"="+string(d))
	_, err := owner.StdinPipe()
	must(t, err)
	output, err := owner.StdoutPipe()
	must(t, errors.Join(err, owner.Start()))
	if line, _ := bufio.NewReader(output).ReadString('\n'); line != "written\n" {
		t.Fatalf("the owner said %q", line)
	}
	r := start(t, d, "/shop")
	offered(t, r)
	must(t, owner.Process.Kill())
	_ = owner.Wait()
	eventually(t, "the lock", func() bool { // Windows releases it a little later
		orphans, _ := r.Orphans()
		return len(orphans) == 1 && orphans[0].Text.String() == text
	})
}

func TestInstancesKeepApart(t *testing.T) {
	d := newDir(t)
	first, second := start(t, d, "/shop"), start(t, d, "/shop")
	for i, r := range []*Recovery{first, second} {
		r.Keep(1, Draft{Path: "/shop/a", Text: draftText("outdated")})
		r.Keep(1, Draft{Path: "/shop/a", Text: draftText(fmt.Sprint(i))})
		must(t, r.Flush())
	}
	offered(t, second)
	second.Drop(1)
	must(t, errors.Join(first.Close(), second.Close()))
	offered(t, start(t, d, "/shop"), "0")
}

func TestAnOrphanStaysUntilItIsDecided(t *testing.T) {
	d := newDir(t)
	leave(t, d, "/shop", Draft{Text: draftText("x")}, Draft{Text: draftText("x")})
	undecided := start(t, d, "/shop")
	offered(t, undecided, "x", "x")
	offered(t, start(t, d, "/shop"))
	must(t, undecided.Close())

	r := start(t, d, "/shop")
	orphans := offered(t, r, "x", "x")
	must(t, errors.Join(r.Adopt(orphans[0], 7), r.Discard(orphans[1])))
	if files := contents(t, d); draftCount(d) != 1 {
		t.Errorf("after adopting one: %q", files)
	}
	r.Drop(7)
	must(t, r.Close())
	if files := contents(t, d); files != nil {
		t.Errorf("left behind: %q", files)
	}
}

func TestOrphansGoToTheirProject(t *testing.T) {
	d := newDir(t)
	leave(t, d, "/shop", Draft{Text: draftText("unnamed")}, Draft{Path: "/shop/lib/a", Text: draftText("below")})
	offered(t, start(t, d, "/shop/li"))
	offered(t, start(t, d, "/shop/lib"), "below")
	offered(t, start(t, d, "/shop"), "unnamed")
}

func TestOnlyOneInstanceGetsAnOrphan(t *testing.T) {
	d := newDir(t)
	leave(t, d, "/shop", Draft{Text: draftText("x")})
	var group sync.WaitGroup
	found := make([][]Orphan, 8)
	for i := range found {
		r := start(t, d, "/shop")
		group.Go(func() { found[i], _ = r.Orphans() })
	}
	group.Wait()
	if all := slices.Concat(found...); len(all) != 1 {
		t.Errorf("offered %d times", len(all))
	}
}

func TestDraftOfVersion1AmongUnreadableOnes(t *testing.T) {
	d := newDir(t)
	plant(t, d, draftName("gone", "1"), read(t, "testdata/draft-v1.json"))
	plant(t, d, draftName("gone", "2"), "{")
	plant(t, d, draftName("gone", "3"), `{"version": 2}`)
	orphans, err := start(t, d, "/shop").Orphans()
	if !errors.Is(err, ErrDamaged) || !errors.Is(err, ErrNewer) || len(orphans) != 1 || draftCount(d) != 3 {
		t.Fatalf("got %+v, %v", orphans, err)
	}
	want := Draft{
		Path: "/shop/main.ilu", Base: "2d711642b726b04401627ca9fbac32f5c8530fb1903cc4db02258717921a4881",
		Line: 2, Col: 5, Text: draftText("var n = 1\r\n\tprint(n)"),
	}
	if o := orphans[0]; o.Draft != want || o.Written.Format(time.RFC3339) != "2026-01-02T03:04:05Z" {
		t.Errorf("got %+v", o)
	}
}

func TestAFailedWriteIsReportedAndTriedAgain(t *testing.T) {
	d := newDir(t)
	plant(t, d, recoveryFolder, "a file in the folder's way")
	reports := make(chan error, 1)
	r := d.Recovery("/shop", func(err error) { reports <- err })
	r.Keep(1, Draft{Text: draftText("x")})
	t.Log(<-reports)
	must(t, os.Remove(d.path(recoveryFolder)))
	eventually(t, "the next try", func() bool { return draftCount(d) == 1 })
	must(t, r.Close())
}

// A stalledText holds up the writer, as a slow disk would.
type stalledText chan struct{}

func (s stalledText) String() string {
	s <- struct{}{}
	<-s
	return "stalled"
}

func TestKeepDoesNotWaitForTheWriter(t *testing.T) {
	d, stall := newDir(t), make(stalledText)
	r := start(t, d, "/shop")
	r.Keep(1, Draft{Text: stall})
	<-stall
	r.Drop(1)
	r.Keep(2, Draft{Text: draftText("latest")})
	close(stall)
	must(t, r.Close())
	offered(t, start(t, d, "/shop"), "latest")
}
