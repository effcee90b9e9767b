package analysis

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
)

// start returns a worker, and a way to run its events until a condition holds.
func start(t *testing.T) (*Worker, func(done func() bool)) {
	events := make(chan func(), 100)
	w := Start(func(event func()) { events <- event })
	t.Cleanup(w.Close)
	return w, func(done func() bool) {
		for !done() {
			(<-events)()
		}
	}
}

func text(name string, version int, content string) Text {
	return Text{name, version, func() string { return content }}
}

func TestABurstCostsOneMoreAnalysis(t *testing.T) {
	w, until := start(t)
	var read, reported, completed []int
	begun, resume := make(chan bool), make(chan bool)
	for version := 1; version <= 1000; version++ {
		main := Text{"main.ilu", version, func() string {
			if read = append(read, version); version == 1 {
				begun <- true
				<-resume
			}
			return "disp"
		}}
		w.Update(illulang.Language{}, main, nil, func(r Report) { reported = append(reported, r.Version) })
		if version == 1 {
			<-begun
		}
		w.Complete(1, 5, func(a Answer) { completed = append(completed, a.Version) })
	}
	close(resume)
	until(func() bool { return len(reported) > 0 })
	if last := []int{1000}; !slices.Equal(read, []int{1, 1000}) || !slices.Equal(reported, last) || !slices.Equal(completed, last) {
		t.Errorf("read %v, reported %v, completed %v", read, reported, completed)
	}
}

func TestAnEditDropsTheQuestionsBeforeIt(t *testing.T) {
	w, until := start(t)
	w.Update(illulang.Language{}, text("main.ilu", 1, "len"), nil, func(Report) {})
	w.Lookup(1, 1, func(Answer) { t.Error("a question about the old text was answered") })
	done := false
	w.Update(illulang.Language{}, text("main.ilu", 2, ""), nil, func(Report) { done = true })
	until(func() bool { return done })
}

func TestQuestionsSeeUnsavedImports(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{"open.ilu": "fn stale() { }", "closed.ilu": "intent go() { return 1 }"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(dir)
	main := text("main.ilu", 7, "import \"open.ilu\"\nimport \"closed.ilu\"\nimport \"new.ilu\"\nfn f() { achieve go() }\nfresh(unsaved, stale)")
	others := []Text{text(filepath.Join(dir, "open.ilu"), 1, "fn fresh(a, b) { }"), text(filepath.Join(dir, "new.ilu"), 1, "var unsaved")}
	w, until := start(t)
	var report Report
	w.Update(illulang.Language{}, main, others, func(r Report) { report = r })
	got := map[string]Answer{}
	w.Lookup(5, 1, func(a Answer) { got["fresh"] = a })
	w.Complete(4, 19, func(a Answer) { got["go"] = a })
	until(func() bool { return len(got) == 2 && report.Version == 7 })
	if d := report.Diagnostics; len(d) != 1 || !strings.Contains(d[0].Message, "stale") {
		t.Errorf("the diagnostics are %v", d)
	}
	for _, name := range []string{"fresh", "go"} {
		if a := got[name]; len(a.Symbols) != 1 || a.Symbols[0].Name != name || a.Version != 7 {
			t.Errorf("wanted %s, got %+v", name, a)
		}
	}
}

type faulty struct{ interp.Language }

func (faulty) Analyze(*interp.Source, interp.Loader) interp.Analysis { panic("a fault") }

func TestAPanicIsAQuietFailure(t *testing.T) {
	w, until := start(t)
	var report Report
	var answer Answer
	w.Update(faulty{}, text("main.ilu", 1, "oops"), nil, func(r Report) { report = r })
	w.Lookup(1, 1, func(a Answer) { answer = a })
	until(func() bool { return answer.Version == 1 && report.Version == 1 })
	if !report.Failed || len(answer.Symbols) > 0 {
		t.Errorf("got %+v and %+v", report, answer)
	}
	w.Update(illulang.Language{}, text("main.ilu", 2, "oops"), nil, func(r Report) { report = r })
	until(func() bool { return report.Version == 2 })
	if report.Failed || len(report.Diagnostics) != 1 {
		t.Errorf("afterwards: %+v", report)
	}
}
